"""The orbit that a radar's acquisitions are taken from."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import datetime
from functools import partial
from typing import TYPE_CHECKING, Any, Self

from pydantic import Field, PrivateAttr, ValidationInfo, model_validator

from bandwalk.core.context import AnyContext
from bandwalk.errors import InputError, Place
from bandwalk.messages import Message, say
from bandwalk.parsing.fields import Count, Text
from bandwalk.parsing.validation import Model, context_of
from bandwalk.procedures._radars.acquisitions import LONGEST_ACQUISITION_S, Acquisition
from bandwalk.quantities import Quantity, format_time

if TYPE_CHECKING:
    from bandwalk.parsing.orbit_files import ElementSet
    from bandwalk.radio.sar.viewing import Track


class Orbit(Model):
    """The satellite's mean elements."""

    elements: Text = Field(
        description="A TLE or OMM file, relative to the case", json_schema_extra={"x-kind": ["file"]}
    )
    catalog_number: Count | None = Field(None, description="Which satellite, if the file holds several")
    _chosen: Any = PrivateAttr()

    @model_validator(mode="after")
    def _choose(self, info: ValidationInfo) -> Self:
        from bandwalk.parsing.orbit_files import read_element_sets

        name, number = self.elements, self.catalog_number
        try:
            held = context_of(info).attachments.parsed(name, "orbits", partial(read_element_sets, name=name))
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


def check_orbit(context: AnyContext, orbit: Orbit, plan: Sequence[Acquisition], fresh_for: Quantity) -> None:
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
        context.warn(
            say(
                "The orbit elements date from {epoch}, up to {age} from an acquisition. Beyond {limit} the predicted "
                "geometry is doubtful: run the case again with newer elements.",
                epoch=elements.epoch.replace(microsecond=0),
                age=Quantity.of(round(Quantity.of(age, "s").to("days"), 1), "days"),
                limit=fresh_for,
            )
        )
