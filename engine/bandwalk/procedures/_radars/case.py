"""What the two radar cases have in common, and how one is cut down to what a single station may see."""

from __future__ import annotations

import json
from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, ModelWrapValidatorHandler, PrivateAttr, ValidationInfo, model_validator

from bandwalk.core.case import Case, CaseValidationContext, Refinement
from bandwalk.core.context import AnyContext
from bandwalk.core.facts import lacking
from bandwalk.core.paths import setting, with_value
from bandwalk.core.rulebook import REFINEMENT_KINDS
from bandwalk.errors import InputError, Place, suggestion
from bandwalk.messages import Message, say
from bandwalk.parsing.fields import Text, Time, as_list, text_or
from bandwalk.parsing.footprints import footprint_format
from bandwalk.parsing.names import name_key
from bandwalk.parsing.validation import Model, context_of
from bandwalk.procedures._radars.acquisitions import CataloguedAcquisition, satellites_of
from bandwalk.procedures._radars.orbit import Orbit
from bandwalk.procedures.stations import StationRow, listed_station
from bandwalk.quantities import format_time

if TYPE_CHECKING:
    from bandwalk.parsing.orbit_files import ElementSet, History


class Covers(Model):
    """What a plan is complete for. An earlier scene inside this scope that the plan does not hold is withdrawn."""

    satellites: Annotated[tuple[Text, ...] | None, BeforeValidator(as_list)] = Field(
        None, description="By default, those that the plan names"
    )
    start: Time | None = Field(None, alias="from", description="The earliest start that the plan covers")
    until: Time | None = Field(None, description="The latest start that the plan covers")
    modes: Annotated[tuple[Literal["routine", "emergency"], ...], BeforeValidator(as_list)] = Field(
        ("routine",), description="Emergency scenes are withdrawn only if this names them"
    )

    @model_validator(mode="after")
    def _is_in_order(self) -> Self:
        if self.start and self.until and self.until < self.start:
            raise InputError("'until' is before 'from'", "Check both times.", Place(field="until"))
        return self


CoversField = Annotated[Literal["additions"] | Covers, text_or(Covers, Literal["additions"])]


AS_STATED = " (as stated)"
_LOSSES = ("filter", "isolation")
_ELEMENTS_FILE = "elements.json"


def as_written(model: Model, *left_out: str) -> dict[str, Any]:
    """Return only the keys that were read, so no remark and no unknown column."""
    return model.model_dump(mode="json", exclude_unset=True, exclude_none=True, exclude=set(left_out))


def without(data: dict[str, Any], *keys: str) -> dict[str, Any]:
    return {key: value for key, value in data.items() if key not in keys}


class RadarCase(Case):
    only_stations: tuple[Text, ...] = Field(
        (), description="Assess only these stations. A result that the others would spoil is conditional"
    )
    columns: dict[Text, Text] = Field(
        default_factory=dict, description="The plan's own headings or properties, each with the key that it stands for"
    )
    covers: CoversField | None = Field(
        None, description="For the docket: the earlier scenes that this plan replaces, or 'additions' for none"
    )
    _context: Any = PrivateAttr(None)
    _unread_links: Sequence[Message] = PrivateAttr(())

    @model_validator(mode="wrap")
    @classmethod
    def _keep_context(cls, data: Any, handler: ModelWrapValidatorHandler[Self], info: ValidationInfo) -> Self:
        context = context_of(info)
        context.unread = []
        case = handler(data)
        case._context, case._unread_links = context, tuple(context.unread)
        return case

    def note_unread_links(self, context: AnyContext) -> None:
        """Note the links that were not read. Such a plan can be flagged, but not cleared."""
        for why in self._unread_links:
            context.leave_open(lacking("acquisitions", why=why))

    @property
    def is_partial(self) -> bool:
        """Whether the plan's file shows that it holds only some of the scenes."""
        return bool(self._unread_links)

    def excerpt(
        self, written: dict[str, Any], station: str, events: Collection[str]
    ) -> tuple[dict[str, Any], dict[str, bytes]]:
        """Return the case and its files, cut down to these events at one station.

        What the refinements set is worked in. Left to a later pass, it would not be reached if one was clear.
        """
        context: CaseValidationContext = self._context.afresh()
        written_offers = written.get("refinements") or ()
        offers = [Refinement.model_validate(given, context=context) for given in written_offers]
        data = without(written, "refinements")
        for offer in sorted(offers, key=lambda offer: REFINEMENT_KINDS.index(offer.kind)):
            for path, value in offer.set.items():
                data = with_value(data, path, value)
        case = self.model_validate(data, context=context)
        kept = []
        for offer, given in zip(offers, written_offers, strict=True):
            unused = ("set", *(() if case._counts_at(offer, station) else _LOSSES))
            if any(getattr(offer, key) for key in (*_LOSSES, "guard_band") if key not in unused):
                kept.append(without(given, *unused))
        data, files = case._cut_down(data, station, frozenset(events))
        data = without(data, "columns", "covers") | {"only_stations": [station]}
        return data | ({"refinements": kept} if kept else {}), files

    def _counts_at(self, offer: Refinement, station: str) -> bool:
        """Return whether this refinement's filter or isolation can reach the station's figures."""
        raise NotImplementedError

    def _cut_down(
        self, data: dict[str, Any], station: str, events: Collection[str]
    ) -> tuple[dict[str, Any], dict[str, bytes]]:
        raise NotImplementedError


def plan_from_file(model: type[Model], given: Any, info: ValidationInfo) -> Any:
    """Read a file of footprints, and pass anything else on. For a validator that runs before the table's."""
    context, headings = context_of(info), info.data.get("columns", {})
    if not isinstance(given, str) or not footprint_format(context.attachments.read(given), given):
        return given
    from bandwalk.parsing.footprints.reading import scenes_in

    return context.read_once(given, (model, *headings.items()), lambda own: scenes_in(model, given, headings, own))


def assessed_names(context: AnyContext, names: Collection[str], listed: list[StationRow]) -> set[str]:
    """Return those of a case's stations that `only_stations` leaves."""
    if not context.case.only_stations:
        return set(names)
    known, chosen = {name_key(name): name for name in names}, set()
    for index, name in enumerate(context.case.only_stations):
        row = listed_station(listed, name)
        if not (found := known.get(name_key(name)) or (row and known.get(name_key(row.name)))):
            place = Place(field=f"only_stations.{index}")
            raise InputError(f"the case has no station called '{name}'", suggestion(name, names), place)
        chosen.add(found)
    if len(chosen) < len(known):
        context.assume(say("Only these stations are assessed: {names}.", names=sorted(chosen)))
        context.claim("only-some-stations", setting("only_stations", ()), names=sorted(chosen))
    return chosen


def is_station(name: str, station: str, listed: Sequence[StationRow]) -> bool:
    """Return whether a name in a case means the station of a notice."""
    row = listed_station(listed, name)
    return name_key(row.name if row else name) in (name_key(station), name_key(station.removesuffix(AS_STATED)))


def _as_omm(element_set: ElementSet) -> dict[str, Any]:
    return {
        "OBJECT_NAME": element_set.name,
        "NORAD_CAT_ID": element_set.number,
        "EPOCH": format_time(element_set.epoch),
        "MEAN_MOTION": element_set.mean_motion,
        "ECCENTRICITY": element_set.eccentricity,
        "INCLINATION": element_set.inclination,
        "RA_OF_ASC_NODE": element_set.raan,
        "ARG_OF_PERICENTER": element_set.argument_of_perigee,
        "MEAN_ANOMALY": element_set.mean_anomaly,
        "BSTAR": element_set.bstar,
    }


def plan_excerpt(
    data: dict[str, Any], plan: Sequence[CataloguedAcquisition], orbit: Orbit | None, events: Collection[str]
) -> tuple[dict[str, Any], dict[str, bytes]]:
    """Return the case with these acquisitions inline, and an orbit file that holds their satellites alone."""
    data, kept = dict(data), [acquisition for acquisition in plan if acquisition.id in events]
    if plan:
        data["acquisitions"] = [as_written(acquisition) for acquisition in kept]
    if not orbit:
        return data, {}
    # A plan with no scene left still needs an orbit.
    names = satellites_of(kept or plan[:1]) or [None]
    histories = {name: history for name, history in orbit.histories(satellites_of(plan)).items() if name in names}
    data["sar"] = {**data["sar"], "orbit": _orbit_excerpt(orbit, histories)}
    sets = dict.fromkeys(elements for history in histories.values() for elements in history)
    return data, {_ELEMENTS_FILE: json.dumps(list(map(_as_omm, sets)), indent=1).encode()}


def _orbit_excerpt(orbit: Orbit, histories: dict[str | None, History]) -> dict[str, Any]:
    """Return the orbit as a case writes it, with the catalogue numbers of these satellites alone."""
    numbers = {name: str(history[0].number) for name, history in histories.items() if history[0].number}
    own: dict[str, Any] = {"elements": _ELEMENTS_FILE}
    if None in numbers and orbit.catalog_number:
        own["catalog_number"] = numbers[None]
    if renamed := {name: number for name, number in numbers.items() if name and orbit.satellites}:
        own["satellites"] = renamed
    return own
