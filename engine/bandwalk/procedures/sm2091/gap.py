"""Block (iii): how wide the gap is, and what would close it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from bandwalk.core.facts import Unknown
from bandwalk.core.procedure import calculation
from bandwalk.core.study import CheckResult, Study
from bandwalk.messages import say
from bandwalk.procedures.mitigation import closing_loss, rounded_up
from bandwalk.procedures.sm2091.case import SharingCase
from bandwalk.procedures.sm2091.emission import Emission
from bandwalk.procedures.sm2091.thresholds import Observations
from bandwalk.quantities import Quantity, frequency

_SCAN_STEPS = 64
_PRECISION = 5e-4


@dataclass(frozen=True)
class _Gap:
    """A check that was compared, with its emission, and its level for any further guard band."""

    result: CheckResult
    emission: Emission
    pfd: Callable[[float], float]
    ceiling: float

    @property
    def room(self) -> float:
        return max(0.0, min(self.emission.known_up_to, self.emission.spare_bandwidth) - self.emission.guard)

    def is_closed_by(self, more_guard: float) -> bool:
        return self.pfd(more_guard) <= self.ceiling


def _least_guard(gaps: Sequence[_Gap]) -> Quantity | None:
    """The narrowest further guard band that meets all these checks, if the active band has room for one."""
    room = min(gap.room for gap in gaps)

    def will_do(guard: float) -> bool:
        return all(gap.is_closed_by(guard) for gap in gaps)

    steps = 1 if all(gap.emission.falls_steadily for gap in gaps) else _SCAN_STEPS
    enough = next((step for step in range(1, steps + 1) if room and will_do(room * step / steps)), None)
    if enough is None:
        return None
    exact = _bisect(will_do, room * (enough - 1) / steps, room * enough / steps)
    printed = min(rounded_up(exact), room)
    return frequency(printed if will_do(printed) else exact)


def _bisect(will_do: Callable[[float], bool], too_narrow: float, enough: float) -> float:
    while enough - too_narrow > max(enough * _PRECISION, 1.0):
        middle = (too_narrow + enough) / 2
        too_narrow, enough = (too_narrow, middle) if will_do(middle) else (middle, enough)
    return enough


def _offer(title: str, **change: Quantity) -> dict[str, str]:
    return {"title": title, "kind": "mitigation", **{key: value.in_full() for key, value in change.items()}}


@calculation(gathers=True)
def close_the_gap(study: Study[SharingCase], observations: Observations, emission: list[Emission | Unknown]) -> None:
    """For each exceeded check, and for all together: the filtering or the guard band that would be enough."""
    emissions = {id(each): found for each, found in zip(study.subjects, emission, strict=True)}
    bandwidths = {str(mode): observation.bandwidth for mode, observation in observations.items()}
    gaps = []
    # Checks in one bandwidth, and the searches for each check and for all, try the same guard bands.
    levels: dict[tuple[int, float], Callable[[float], float]] = {}
    for result in study.checks:
        found, bandwidth = emissions.get(id(result.subject)), bandwidths.get(result.id)
        if isinstance(found, Emission) and bandwidth and result.margin_db is not None:
            pfd = levels.setdefault((id(found), bandwidth), cache(partial(found.pfd_in, bandwidth)))
            gaps.append(_Gap(result, found, pfd, pfd(0.0) + result.margin_db))
    exceeded = [gap for gap in gaps if gap.result.status == "exceeded"]
    if not exceeded:
        return
    each_check = []
    for check_id in dict.fromkeys(gap.result.id for gap in exceeded):
        own = [gap for gap in exceeded if gap.result.id == check_id]
        excess = max(-(gap.result.margin_db or 0.0) for gap in own)
        each_check.append(
            {
                "check": check_id,
                "title": say(own[0].result.entry["title"]),
                "gap": Quantity.of(excess, "dB"),
                "loss": closing_loss(excess),
                "guard_band": _least_guard(own),
            }
        )
    study.report(gaps=each_check)
    _remedies(study, gaps, each_check)


def _remedies(study: Study[SharingCase], gaps: list[_Gap], each_check: list[dict[str, Any]]) -> None:
    loss = max((each["loss"] for each in each_check), key=lambda loss: loss.value)
    # An undetermined check, or one that an overlay added, is not known to be cleared.
    covers_all = len(gaps) == sum(result.status != "not-applicable" for result in study.checks)
    cleared = say("every check") if covers_all else say("the gaps that could be measured")
    says = say("{loss} more filtering or isolation would clear {cleared}.", loss=loss, cleared=cleared)
    study.remedy(says, refinement=_offer("Added filter", filter=loss))

    guards = [each["guard_band"] for each in each_check]
    guard = None
    if all(guards):
        steady = all(gap.emission.falls_steadily for gap in gaps)
        guard = max(guards, key=lambda guard: guard.value) if steady else _least_guard(gaps)
    if guard:
        says = say("A further guard band of {guard} would clear {cleared}.", guard=guard, cleared=cleared)
        study.remedy(says, refinement=_offer("Added guard band", guard_band=guard))
    elif room := min(gap.room for gap in gaps):
        study.remedy(
            say(
                "No further guard band up to {room} will do, and the case leaves room for no more.",
                room=frequency(round(room)),
            )
        )
    elif gaps[0].emission.known_up_to > gaps[0].emission.guard:
        study.remedy(say("No guard band will do: the active band has no room left for one."))
    else:
        study.remedy(say("No guard band will do: nothing in the case shows the emission falling further out."))
