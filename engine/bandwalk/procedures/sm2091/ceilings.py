"""For each level that was compared, the most that the active system may give."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from bandwalk.core.context import CheckResult
from bandwalk.core.facts import Unknown
from bandwalk.procedures.sm2091.emission import Emission
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.procedures.sm2091.thresholds import Observations
from bandwalk.quantities import Quantity
from bandwalk.radio.link import decibels, linear, spreading_loss

if TYPE_CHECKING:
    from bandwalk.procedures.sm2091.simulation import Judgement


@dataclass(frozen=True)
class PfdCeiling:
    """A check with its emission. `level` is the highest pfd that would meet it in `bandwidth`."""

    result: CheckResult
    emission: Emission
    level: float
    bandwidth: float
    # From this station's pfd to the kind of level that the case states.
    spreading: float
    judgement: Judgement | None = None

    @property
    def excess(self) -> float:
        return self.emission.pfd_in(self.bandwidth) - self.level

    @property
    def highest_flat_density(self) -> float:
        return self.level - self.emission.pfd_per_flat_density(self.bandwidth) + self.spreading

    @property
    def room(self) -> float:
        return max(0.0, min(self.emission.known_up_to, self.emission.spare_bandwidth) - self.emission.guard)

    def is_met_with(self, more_guard: float) -> bool:
        return self.emission.pfd_in(self.bandwidth, more_guard) <= self.level


def spreading_to_stated(context: Context, slant_range: Quantity | Unknown) -> float:
    is_radiated = context.case.active.level_is_radiated
    return spreading_loss(slant_range.value) if is_radiated and isinstance(slant_range, Quantity) else 0.0


def is_another_system(result: CheckResult) -> bool:
    return bool(result.subject and result.subject.facts["system"])


def _highest_pfd(result: CheckResult, pfd: float) -> float | None:
    """Return the highest pfd allowed, or None if other satellites leave the active one no room."""
    if result.margin_db is None:
        is_alone = result.subject and result.subject.facts["system"] is not None
        return result.entry["limit"] if is_alone else None
    if not (result.value and result.subject and result.subject.facts["system"] is None):
        return pfd + result.margin_db
    room = linear(result.value.value + result.margin_db) - (linear(result.value.value) - linear(pfd))
    return decibels(room) if room > 0 else None


def own_ceilings(
    context: Context,
    observations: Sequence[Observations | Unknown],
    emissions: Sequence[Emission | Unknown],
    slant_ranges: Sequence[Quantity | Unknown],
    pfd_limits: Sequence[dict[str, float] | Unknown],
) -> list[PfdCeiling]:
    """Return those of the Report's checks. Each list is in the order of the subjects.

    A check that is undetermined because its level is only bounded has one too, since its threshold must still be met.
    """
    position = {id(subject): index for index, subject in enumerate(context.subjects)}
    ceilings = []
    for result in context.checks:
        if (
            (at := position.get(id(result.subject))) is None
            or result.status == "not-applicable"
            or is_another_system(result)
        ):
            continue
        emission, observed, simulated = emissions[at], observations[at], pfd_limits[at]
        if isinstance(emission, Unknown) or isinstance(observed, Unknown):
            continue
        if result.margin_db is None and emission.lacks is None and emission.fill is None:
            continue
        for bandwidth in (observed_mode.bandwidth for mode, observed_mode in observed.items() if mode == result.id):
            pfd = emission.pfd_in(bandwidth)
            # An epfd that other systems add to does not fall decibel for decibel with this one's level.
            level = simulated.get(result.id) if isinstance(simulated, dict) else _highest_pfd(result, pfd)
            if level is not None:
                spreading = spreading_to_stated(context, slant_ranges[at])
                ceilings.append(PfdCeiling(result, emission, level, bandwidth, spreading))
    return ceilings


def ceilings_of_provisions(by_subject: list[list[PfdCeiling] | Unknown] | Unknown) -> list[PfdCeiling]:
    """Return the provisions' ceilings. An administration's own flow may leave the provisions out."""
    lists = () if isinstance(by_subject, Unknown) else by_subject
    return [ceiling for listed in lists if isinstance(listed, list) for ceiling in listed]
