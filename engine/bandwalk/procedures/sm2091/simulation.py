"""How a constellation is to be studied, as a case describes it."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import Field

from bandwalk.errors import InputError
from bandwalk.parsing.fields import Count, Duration, Flag, Pfd, Scalar, Text, quantity_field
from bandwalk.parsing.validation import Model
from bandwalk.procedures.sm2091.modes import Mode
from bandwalk.quantities import Kind, Quantity

_LONGEST_WINDOW_S = 366 * 86_400


def _read_seed(text: str) -> int:
    if not (text.strip().isdecimal() and len(text) < 16):
        raise InputError("a seed is a whole number", "Write up to 15 digits.")
    return int(text)


Seed = Annotated[int, Scalar(_read_seed, "a whole number, 0 or more", ("number",), (1,), "integer")]


class PublishedLimit(Model):
    """The result of another study of this constellation. The other modes' limits follow by equation (9)."""

    mode: Mode = Field(description="The kind of observation that it is for")
    pfd: Pfd = Field(description="For each satellite, in the bandwidth of that mode's check")
    source: Text = Field(description="Where it was published")


class Simulation(Model):
    """The epfd study of Recommendation ITU-R M.1583. The rule files hold the defaults."""

    trials: Count | None = Field(None, description="Each draws a start time, and a pointing in every sky cell")
    seed: Seed | None = Field(None, description="The same seed gives the same record")
    pfd: Literal["constant", "range"] | None = Field(
        None, description="Whether each satellite keeps its overhead pfd, or that falls with its range"
    )
    step: Duration | None = Field(
        None, description="Also gives the figure from samples this far apart, which does not decide"
    )
    start_window: Annotated[Quantity | None, quantity_field(Kind.DURATION, above=0, maximum=_LONGEST_WINDOW_S)] = Field(
        None, description="How long after the epoch a trial may start"
    )
    sensitivity: Flag = Field(False, description="Also shows how far the margin moves with each main assumption")
    least_avoidance: Flag = Field(False, description="Also finds the least boresight-avoidance angle that would do")
    least_exclusion: Flag = Field(False, description="Also finds the least exclusion zone for steered beams")
    published_limit: PublishedLimit | None = Field(None, description="Used in place of a simulation")
