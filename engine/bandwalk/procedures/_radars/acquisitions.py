"""A radar's plan: its acquisitions, and the system that the case names."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import Field, ValidationError, ValidationInfo, model_validator

from bandwalk.core.context import AnyContext
from bandwalk.core.facts import words
from bandwalk.errors import Fault, InputError, Place, suggestion
from bandwalk.parsing import limits
from bandwalk.parsing.fields import Latitude, Longitude, Text, Time, quantity_field
from bandwalk.parsing.footprints.field import Footprint, FootprintField, read_footprint
from bandwalk.parsing.names import name_key
from bandwalk.parsing.validation import Model
from bandwalk.procedures._radars.fields import CentreFrequency, Squint
from bandwalk.procedures._radars.findings import SceneOrigin
from bandwalk.quantities import Kind, Quantity
from bandwalk.radio.earth import site_position

MODE = words("routine", "emergency")
LONGEST_ACQUISITION_S = 3600


class Acquisition(Model):
    """One spell of imaging."""

    id: Text = Field(description="Your name for the acquisition, which notices quote")
    start: Time = Field(description="When it begins; UTC, if no zone is given")
    duration: Annotated[Quantity | None, quantity_field(Kind.DURATION, above=0, maximum=LONGEST_ACQUISITION_S)] = Field(
        None, description="How long the radar transmits"
    )
    mode: Literal["routine", "emergency"] = Field(
        "routine", description="Emergency is for disaster relief and the like, and shortens the notice"
    )

    @property
    def middle_s(self) -> float:
        """Its middle in POSIX seconds, or its start if it has no duration."""
        return self.start.timestamp() + (self.duration.value / 2 if self.duration else 0)


class CataloguedAcquisition(Acquisition):
    """What a planning system adds. List it as the first base, so that its keys come last in a row of values."""

    satellite: Text | None = Field(None, description="Which satellite of a fleet takes it")
    frequency: CentreFrequency | None = Field(None, description="The radar's centre frequency in this acquisition")
    squint: Squint | None = Field(None, description="How far the beam is ahead of or behind abeam")
    footprint: FootprintField | None = Field(
        None, description="The scene's outline as well-known text, in place of its position and size"
    )
    end: Time | None = Field(None, description="When it ends, in place of its duration")

    @model_validator(mode="after")
    def _end_gives_the_duration(self) -> Self:
        if not self.end:
            return self
        if not 0 <= (seconds := (self.end - self.start).total_seconds()) <= LONGEST_ACQUISITION_S:
            problem = f"the end must be within {LONGEST_ACQUISITION_S} s after the start"
            raise InputError(problem, "Check both times and their zones.", Place(field="end"))
        seconds = max(seconds, self.duration.value if self.duration else 0)
        return self.model_copy(update={"end": None, "duration": Quantity.of(seconds, "s") if seconds else None})

    @model_validator(mode="before")
    @classmethod
    def _placed_by_its_footprint(cls, data: Any, info: ValidationInfo) -> Any:
        if not isinstance(data, dict) or not isinstance(data.get("footprint"), str | Footprint):
            return data
        try:
            footprint = read_footprint(data["footprint"], info)
        except InputError as error:
            raise error.at(Place(field="footprint")) from None
        if data.get("latitude") or data.get("longitude"):
            _check_position(data, footprint)
        centre = {"latitude": f"{footprint.latitude_deg:.6f} deg", "longitude": f"{footprint.longitude_deg:.6f} deg"}
        return {**data, **centre, "footprint": footprint}


class _Position(Model):
    latitude: Latitude
    longitude: Longitude


def _check_position(data: dict[str, Any], footprint: Footprint) -> None:
    try:
        stated = _Position.model_validate({key: data.get(key) for key in _Position.model_fields})
    except ValidationError:
        raise InputError("the position beside this footprint cannot be read", "Leave it out.") from None
    centre = site_position(footprint.latitude_deg, footprint.longitude_deg)
    if math.dist(centre, site_position(stated.latitude.value, stated.longitude.value)) > footprint.reach_m:
        remedy = "Correct one, or leave the position out."
        raise InputError("the position lies outside the footprint", remedy, id="position-outside-footprint")


def frequencies_of(plan: Iterable[CataloguedAcquisition]) -> set[float]:
    return {acquisition.frequency.value for acquisition in plan if acquisition.frequency}


def satellites_of(plan: Iterable[CataloguedAcquisition]) -> list[str | None]:
    return list(dict.fromkeys(acquisition.satellite for acquisition in plan))


def sole_satellite(plan: Iterable[CataloguedAcquisition]) -> str | None:
    names = satellites_of(plan)
    return names[0] if len(names) == 1 else None


AcquisitionT = TypeVar("AcquisitionT", bound=Acquisition)


def unique_ids(plan: tuple[AcquisitionT, ...]) -> tuple[AcquisitionT, ...]:
    """Refuse a repeated id, since a notice names its acquisition by id alone."""
    counts = Counter(acquisition.id for acquisition in plan)
    if repeated := [(name, count) for name, count in counts.items() if count > 1]:
        raise InputError(
            Fault(f"{count} acquisitions have the id '{name}'", "Give each its own.")
            for name, count in repeated[: limits.FAULTS_SHOWN]
        )
    return plan


def note_unstated_modes(context: AnyContext, plan: Sequence[Acquisition]) -> None:
    if any("mode" not in acquisition.model_fields_set for acquisition in plan):
        context.default("acquisitions.mode", "acquisitions")


def known_system(name: str, systems: Iterable[str]) -> str:
    """Return a radar's name as the rule files spell it."""
    known = {name_key(system): system for system in systems}
    if name_key(name) not in known:
        raise InputError(f"there is no radar called '{name}'", suggestion(name, known.values()))
    return known[name_key(name)]


def origin_of(scene: CataloguedAcquisition, radar_name: str | None, epoch: datetime | None) -> SceneOrigin:
    origin: SceneOrigin = {"satellite": scene.satellite or radar_name}
    if scene.frequency:
        origin["frequency_mhz"] = round(scene.frequency.value / 1e6, 3)
    if epoch:
        origin["elements_epoch"] = epoch
    if scene.footprint:
        origin["footprint_digest"] = scene.footprint.digest
    return origin
