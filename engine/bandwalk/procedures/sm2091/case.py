"""An SM.2091 case: one active system, and one radio astronomy band."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from bandwalk.core.case import Case
from bandwalk.errors import InputError, Place
from bandwalk.parsing.fields import Count, Duration, Flag, Pfd, Scalar, Text, quantity_field
from bandwalk.parsing.validation import Model
from bandwalk.procedures.sm2091.active import Active
from bandwalk.procedures.sm2091.passive import Mode, Passive
from bandwalk.quantities import Band, Kind, Quantity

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


_MOST_OTHER_SYSTEMS = 20
Basis = Literal["link-budget", "simulation", "published-limit", "aggregate"]


def system_path(index: int) -> str:
    """Return the case path of one of `SharingCase.systems`."""
    return f"other_systems.{index - 1}" if index else "active"


class SharingCase(Case):
    """A satellite system's unwanted emissions in a nearby radio astronomy band (Report ITU-R SM.2091)."""

    active: Active = Field(description="The satellite system")
    passive: Passive = Field(description="The radio astronomy band, and where it is observed")
    simulation: Simulation = Field(Simulation(), description="For a non-geostationary system")
    other_systems: tuple[Active, ...] = Field(
        (), max_length=_MOST_OTHER_SYSTEMS, description="Other systems of the same kind of orbit, which add to this one"
    )

    @model_validator(mode="after")
    def _bands_are_apart(self) -> Self:
        for index, system in enumerate(self.systems):
            if system.band and system.band.overlaps(self.passive.band) and (index or not system.inside_passive_band):
                raise InputError(
                    f"{system.band} overlaps the passive band, {self.passive.band}",
                    "SM.2091 covers adjacent and nearby bands only. Correct one of the two."
                    + ("" if index else " If the downlink really lies there, add 'inside_passive_band: true'."),
                    Place(field=f"{system_path(index)}.band"),
                )
        return self

    @model_validator(mode="after")
    def _systems_can_be_added(self) -> Self:
        if self.simulation.published_limit and self.active.unwanted.aggregate:
            problem = "a per-satellite limit cannot judge an aggregate level"
            raise InputError(problem, "Keep one of them.", Place(field="simulation.published_limit"))
        is_simulated = self.offered_basis == "simulation" and self.active.constellation
        if self.other_systems and not (is_simulated or self.active.is_geostationary):
            remedy = "Remove them, or give the active system's orbits and its level per satellite."
            problem = "only geostationary satellites, or simulated constellations, can be added up"
            raise InputError(problem, remedy, Place(field="other_systems"))
        return self

    @model_validator(mode="after")
    def _other_systems_are_alike(self) -> Self:
        is_simulated = self.offered_basis == "simulation" and self.active.constellation
        names = [system.name for system in self.systems]
        for index, other in enumerate(self.other_systems, 1):
            path = system_path(index)
            if not other.name or names.count(other.name) > 1:
                raise InputError("each system needs a name of its own", "Give it one.", Place(field=f"{path}.name"))
            if not (other.constellation if is_simulated else other.is_geostationary):
                remedy = "Give 'shells', 'satellites' or 'elements'." if is_simulated else "Give 'gso'."
                problem = (
                    f"another system must be {'a constellation' if is_simulated else 'geostationary'}, like the "
                    "active one"
                )
                raise InputError(problem, remedy, Place(field=f"{path}.orbit"))
            if other.in_band or other.unwanted.aggregate or not other.unwanted.is_stated:
                remedy = "Give 'pfd', 'eirp', 'spectrum' or 'pfd_by_satellite', and no 'in_band'."
                problem = "another system needs a stated level per satellite"
                raise InputError(problem, remedy, Place(field=f"{path}.unwanted"))
        return self

    @property
    def systems(self) -> tuple[Active, ...]:
        return self.active, *self.other_systems

    @property
    def overlap(self) -> Band | None:
        """The part of the passive band that the downlink itself occupies."""
        return self.active.band and self.active.band.shared_with(self.passive.band)

    @property
    def offered_basis(self) -> Basis:
        """What the case offers to be judged on."""
        if self.active.is_geostationary or not self.active.orbit:
            return "link-budget"
        if self.active.unwanted.aggregate:
            return "aggregate"
        return "published-limit" if self.simulation.published_limit else "simulation"
