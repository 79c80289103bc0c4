"""What the radar procedures share: an acquisition, and the orbit that it is taken from."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import datetime
from functools import partial
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self, TypeVar

from pydantic import Field, PrivateAttr, ValidationInfo, model_validator

from bandwalk.core.facts import words
from bandwalk.core.study import Study
from bandwalk.errors import Fault, InputError, Place, suggestion
from bandwalk.inputs import limits
from bandwalk.inputs.fields import Count, Text, Time, quantity_field
from bandwalk.inputs.names import name_key
from bandwalk.inputs.validation import Model, reading_of
from bandwalk.messages import Message, say
from bandwalk.quantities import Kind, Quantity, format_time

if TYPE_CHECKING:
    from bandwalk.inputs.orbit_files import ElementSet
    from bandwalk.radio.sar.viewing import Track

MODE = words("routine", "emergency")
LONGEST_ACQUISITION_S = 3600
_DAY_S = 86_400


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


AcquisitionT = TypeVar("AcquisitionT", bound=Acquisition)


def unique_ids(plan: tuple[AcquisitionT, ...]) -> tuple[AcquisitionT, ...]:
    """For `AfterValidator`. A notice names its acquisition by id alone."""
    counts = Counter(each.id for each in plan)
    if repeated := [(name, count) for name, count in counts.items() if count > 1]:
        raise InputError(
            Fault(f"{count} acquisitions have the id '{name}'", "Give each its own.")
            for name, count in repeated[: limits.FAULTS_SHOWN]
        )
    return plan


def note_unstated_modes(study: Study[Any], plan: Sequence[Acquisition]) -> None:
    if any("mode" not in each.model_fields_set for each in plan):
        study.assume(say("An acquisition with no mode is routine."), "acquisitions")


def known_system(name: str, systems: Iterable[str]) -> str:
    """A radar's name as the rule files spell it."""
    known = {name_key(each): each for each in systems}
    if name_key(name) not in known:
        raise InputError(f"there is no radar called '{name}'", suggestion(name, known.values()))
    return known[name_key(name)]


class Orbit(Model):
    """The satellite's mean elements."""

    elements: Text = Field(
        description="A TLE or OMM file, relative to the case", json_schema_extra={"x-kind": ["file"]}
    )
    catalog_number: Count | None = Field(None, description="Which satellite, if the file holds several")
    _chosen: Any = PrivateAttr()

    @model_validator(mode="after")
    def _choose(self, info: ValidationInfo) -> Self:
        from bandwalk.inputs.orbit_files import read_element_sets

        name, number = self.elements, self.catalog_number
        try:
            held = reading_of(info).attachments.parsed(name, "orbits", partial(read_element_sets, name=name))
        except InputError as error:
            raise error.at(Place(field="elements")) from None
        matching = [each for each in held if number in (None, each.number)]
        if len(matching) == 1:
            self._chosen = matching[0]
            return self
        holds = f"It holds {', '.join(each.label for each in held[:5])}{', ...' if held[5:] else '.'}"
        if number is None:
            raise InputError(f"'{name}' holds {len(held)} satellites", f"Add 'catalog_number'. {holds}")
        if matching:
            problem = f"'{name}' holds {len(matching)} different orbits for satellite {number}"
            raise InputError(problem, "Keep one of them.", Place(field="catalog_number"))
        raise InputError(f"'{name}' does not hold satellite {number}", holds, Place(field="catalog_number"))

    @property
    def element_set(self) -> ElementSet:
        chosen: ElementSet = self._chosen
        return chosen

    @property
    def track(self) -> Track:
        """Call `check_orbit` first, for the times that matter."""
        from bandwalk.radio.orbits import earth_fixed_state

        return partial(earth_fixed_state, self.element_set)

    def fails_at(self, start_s: float, end_s: float) -> datetime | None:
        """When the elements cease to be an orbit on the way from their epoch through this span, if they do."""
        from bandwalk.radio.orbits import usable_orbits

        _, left_out = usable_orbits([self.element_set], start_s, end_s)
        return left_out[0].time if left_out else None


def orbit_particulars(orbit: Orbit | None) -> list[tuple[Message, Any]]:
    """Rows for a table of the radar's particulars."""
    if not orbit:
        return []
    elements = orbit.element_set
    return [
        (say("Orbit elements"), elements.label),
        (say("Epoch of the elements"), elements.epoch.replace(microsecond=0)),
    ]


def check_orbit(study: Study[Any], orbit: Orbit, plan: Sequence[Acquisition], fresh_for: Quantity) -> None:
    """Refuses elements that do not last through the plan, and warns if they are further from it than `fresh_for`."""
    if not plan:
        return
    elements, starts = orbit.element_set, [each.start.timestamp() for each in plan]
    first, last, epoch = min(starts), max(starts), elements.epoch.timestamp()
    if failure := orbit.fails_at(first, last + LONGEST_ACQUISITION_S):
        raise InputError(
            f"the elements of {elements.label}, dated {format_time(elements.epoch)}, "
            f"give no usable orbit at {format_time(failure)}",
            "Use elements whose epoch is nearer to the acquisitions.",
            Place(field="sar.orbit.elements"),
        )
    if (age := max(abs(first - epoch), abs(last - epoch))) > fresh_for.value:
        study.warn(
            say(
                "The orbit elements date from {epoch}, up to {age} from an acquisition. Beyond {limit} the predicted "
                "geometry is doubtful: run the case again with newer elements.",
                epoch=elements.epoch.replace(microsecond=0),
                age=Quantity.of(round(age / _DAY_S, 1), "days"),
                limit=fresh_for,
            )
        )
