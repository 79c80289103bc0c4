"""A radar's plan: its acquisitions, and the system that the case names."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Annotated, Literal, TypeVar

from pydantic import Field

from bandwalk.core.context import AnyContext
from bandwalk.core.facts import words
from bandwalk.errors import Fault, InputError, suggestion
from bandwalk.parsing import limits
from bandwalk.parsing.fields import Text, Time, quantity_field
from bandwalk.parsing.names import name_key
from bandwalk.parsing.validation import Model
from bandwalk.quantities import Kind, Quantity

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


def note_unstated_modes(context: AnyContext, plan: Sequence[Acquisition]) -> None:
    if any("mode" not in each.model_fields_set for each in plan):
        context.default("acquisitions.mode", "acquisitions")


def known_system(name: str, systems: Iterable[str]) -> str:
    """A radar's name as the rule files spell it."""
    known = {name_key(each): each for each in systems}
    if name_key(name) not in known:
        raise InputError(f"there is no radar called '{name}'", suggestion(name, known.values()))
    return known[name_key(name)]
