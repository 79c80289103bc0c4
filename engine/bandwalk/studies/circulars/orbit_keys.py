"""A fleet as a case states it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from bandwalk.documents.formats.tables import TABLE_WRITERS
from bandwalk.parsing.circulars.notices import Notice
from bandwalk.procedures.sm2091.orbit import MOST_SATELLITES
from bandwalk.studies.circulars.fleets import Fleet, Plane

_MOST_INLINE = 30
_COLUMNS = {"name": "", "apogee": "km", "perigee": "km", "inclination": "deg", "raan": "deg"}
_COLUMNS |= {"argument_of_perigee": "deg", "true_anomaly": "deg", "mean_anomaly": "deg"}


@dataclass(frozen=True)
class Sourced:
    """A value of a case, and the comment that says where it came from. None is a value that is missing."""

    value: Any
    source: str


@dataclass
class OrbitKeys:
    """Keys of `active`, and the table of satellites that they name, if any."""

    keys: dict[str, Any]
    files: dict[str, bytes] = field(default_factory=dict)


def with_unit(number: float | None, unit: str) -> str | None:
    return None if number is None else f"{number:.12g} {unit}"


def _satellites(planes: list[Plane]) -> Iterator[tuple[Any, ...]]:
    """A phase counts from the ascending node. Left at zero, unknown angles would bunch the satellites together."""
    for at, plane in enumerate(planes):
        node = round(360 * at / len(planes), 4) if plane.node is None else plane.node
        argument = plane.perigee_argument or 0.0
        shape = plane.apogee, plane.perigee, plane.inclination, node, argument
        for index in range(plane.count):
            if plane.phases:
                name = f"orbit row {plane.row.index + 1} phase row {plane.phase_rows[index].index + 1}"
                yield name, *shape, round((plane.phases[index] - argument) % 360, 6), None
            else:
                yield f"orbit row {plane.row.index + 1}", *shape, None, round(360 * index / plane.count, 4)


def _rows_named(planes: list[Plane]) -> str:
    if len(planes) == 1:
        return str(planes[0].row)
    return f"{len(planes)} planes, from {planes[0].row} to {planes[-1].row}"


def _shell(planes: list[Plane]) -> Sourced:
    first = planes[0]
    shell: dict[str, Any] = {"altitude": with_unit(first.apogee, "km")}
    shell |= {"inclination": with_unit(first.inclination, "deg"), "planes": len(planes), "per_plane": first.count}
    if first.node is not None:
        shell["nodes"] = [with_unit(plane.node, "deg") for plane in planes]
    return Sourced(shell, f"{_rows_named(planes)}. The table phase does not place these satellites.")


def _constellation(fleet: Fleet, table_name: str) -> OrbitKeys:
    planes = sorted(fleet.planes, key=lambda plane: plane.row.index)
    shells: dict[tuple[Any, ...], list[Plane]] = {}
    listed = []
    for plane in planes:
        if plane.phases or plane.apogee != plane.perigee:
            listed.append(plane)
        else:
            shells.setdefault((plane.apogee, plane.inclination, plane.count, plane.node is None), []).append(plane)
    orbit: dict[str, Any] = {"shells": list(map(_shell, shells.values()))} if shells else {}
    files = {}
    if rows := list(_satellites(listed)):
        source = f"{_rows_named(listed)}. Each satellite's name gives its rows."
        if not all(plane.phases for plane in listed):
            source += " Satellites with no phase_ang are spaced evenly in their plane."
        if any(plane.node is None for plane in listed):
            source += " Planes with no right_asc or long_asc are spread evenly."
        if len(rows) > _MOST_INLINE:
            header = [f"{key} ({unit})" if unit else key for key, unit in _COLUMNS.items()]
            files[table_name] = TABLE_WRITERS[".csv"](header, rows)
        inline = (
            {key: with_unit(cell, unit) if unit else cell for (key, unit), cell in pairs if cell is not None}
            for pairs in (zip(_COLUMNS.items(), row, strict=True) for row in rows)
        )
        orbit["satellites"] = Sourced(table_name if files else list(inline), source)
    one_set = f"Orbit set {fleet.orbit_set} alone, since the sets exclude each other." if fleet.orbit_set else ""
    keys: dict[str, Any] = {"orbit": Sourced(orbit, f"{one_set} {fleet.remark}".strip())}
    lowest = min(planes, key=_lowest_height)
    if (height := _lowest_height(lowest)) > min(plane.perigee for plane in planes):
        column = "op_ht_km" if height == lowest.lowest_height else "perig_km"
        keys["active_arc"] = {"min_altitude": Sourced(with_unit(height, "km"), f"{lowest.row}: {column}")}
    return OrbitKeys(keys, files)


def _lowest_height(plane: Plane) -> float:
    """A height that the plane never rises above earns nothing."""
    height = plane.lowest_height or 0
    return height if plane.perigee < height < plane.apogee else plane.perigee


def orbit_keys(fleet: Fleet, notice: Notice, table_name: str) -> OrbitKeys:
    if fleet.position:
        longitude, inclination = (with_unit(each, "deg") for each in fleet.position)
        position = {
            "gso": Sourced(longitude, f"{notice.geo}: long_nom"),
            "inclination": Sourced(inclination, f"{notice.geo}: inclin_exc"),
        }
        return OrbitKeys({"orbit": position})
    if fleet.count > MOST_SATELLITES:
        remark = f"Its {fleet.count:,} satellites are over the limit of {MOST_SATELLITES:,}."
        return OrbitKeys({"orbit": Sourced(fleet.kind, remark)})
    if fleet.planes:
        return _constellation(fleet, table_name)
    return OrbitKeys({"orbit": Sourced(fleet.kind or None, fleet.remark)})
