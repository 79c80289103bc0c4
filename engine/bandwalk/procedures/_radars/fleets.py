"""A fleet whose satellites carry different radars."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Generic, TypeVar

from pydantic import BeforeValidator, Field

from bandwalk.core.context import AnyContext
from bandwalk.errors import InputError, Place
from bandwalk.messages import say
from bandwalk.parsing.fields import Text, as_list
from bandwalk.parsing.footprints.repairs import some_of
from bandwalk.parsing.names import satellite_key
from bandwalk.parsing.validation import Model
from bandwalk.phrases import phrase
from bandwalk.procedures._radars.acquisitions import CataloguedAcquisition
from bandwalk.procedures.particulars import Particular

SarT = TypeVar("SarT", bound=Model)


class CarriedBy(Model):
    """List it as the last base of a radar's description."""

    satellites: Annotated[tuple[Text, ...], BeforeValidator(as_list), Field(min_length=1)] = Field(
        description="The satellites that carry this radar, as the plan names them"
    )


@dataclass(frozen=True)
class RadarGroup(Generic[SarT]):
    """One radar, described at `path` in the case, with the `rows` of the plan that it takes and their `satellites`."""

    path: str
    sar: SarT
    rows: list[int]
    satellites: list[str]


def one_radar_each(radars: tuple[Any, ...]) -> tuple[Any, ...]:
    """Refuse a satellite that is given two radars."""
    seen: set[str] = set()
    for index, radar in enumerate(radars):
        for name in radar.satellites:
            if satellite_key(name) in seen:
                place = Place(field=f"{index}.satellites")
                raise InputError(f"the satellite '{name}' is given twice", "Keep it under one radar.", place)
            seen.add(satellite_key(name))
    return radars


def radar_groups(sar: Any, radars: Sequence[CarriedBy], plan: Sequence[CataloguedAcquisition]) -> list[RadarGroup[Any]]:
    """Return the radars that a plan uses, or all of them if it is empty.

    An entry of `radars` takes no figure from `sar`, only what it has no key for, such as the orbit.
    """
    if not radars:
        return [RadarGroup("sar", sar, list(range(len(plan))), [])]
    groups = [RadarGroup("sar", sar, [], [])]
    for index, radar in enumerate(radars):
        own = {key: value for key, value in radar if key != "satellites"}
        groups.append(RadarGroup(f"radars.{index}", sar.model_copy(update=own), [], []))
    carried = {
        satellite_key(name): group for radar, group in zip(radars, groups[1:], strict=True) for name in radar.satellites
    }
    for row, scene in enumerate(plan):
        name = scene.satellite or sar.name
        group = carried.get(satellite_key(name), groups[0])
        group.rows.append(row)
        if name and name not in group.satellites:
            group.satellites.append(name)
    return [group for group in groups if group.rows] or groups[1:]


def note_other_satellites(context: AnyContext, groups: Sequence[RadarGroup[Any]]) -> None:
    """Say which satellites have no radar of their own, since a misspelt name would give one the wrong radar."""
    if context.case.radars and groups[0].path == "sar" and groups[0].satellites:
        says = say(
            "These satellites take the general description of the radar: {names}.", names=some_of(groups[0].satellites)
        )
        context.warn(says, for_author=True)


def fleet_particulars(groups: Sequence[RadarGroup[Any]], tables: Iterable[list[Particular]]) -> list[Particular]:
    """Return the radars' particulars as one table. Where there are several, each line names its satellites."""
    lines: list[Particular] = []
    for group, table in zip(groups, tables, strict=True):
        for line in table:
            is_named = groups[1:] and group.satellites
            item = (
                phrase("particulars.item-satellites", item=line["item"], satellites=group.satellites)
                if is_named
                else line["item"]
            )
            lines.append({"item": item, "value": line["value"]})
    return lines


def _satellites_in(data: dict[str, Any]) -> set[str]:
    """Return the key of each satellite that takes a scene of a case as it is written."""
    usual = (data.get("sar") or {}).get("name")
    return {satellite_key(scene.get("satellite") or usual) for scene in data.get("acquisitions") or ()}


def radars_excerpt(
    data: dict[str, Any], groups: Sequence[RadarGroup[Any]], frequencies: Sequence[Any], kept: Iterable[int]
) -> dict[str, Any]:
    """Return a case with only the radars of these rows. Each keeps its frequency, which other rows may have given."""
    data, rows, radars = dict(data), set(kept), list[dict[str, Any]]()
    sar, names = data.get("sar") or {}, _satellites_in(data)
    for group, frequency in zip(groups, frequencies, strict=True):
        pinned = {"frequency": frequency.in_full()} if frequency else {}
        if group.path == "sar":
            data |= {"sar": sar | pinned} if pinned else {}
        elif rows.intersection(group.rows) or not (rows or radars):
            own = [name for name in group.satellites if satellite_key(name) in names] or group.satellites[:1]
            written = data["radars"][int(group.path.partition(".")[2])]
            radars.append({**written, **pinned, "satellites": own or written["satellites"]})
    return {key: value for key, value in (data | {"radars": radars}).items() if key != "radars" or radars}
