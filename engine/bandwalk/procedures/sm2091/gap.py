"""Block (iii): how wide the gap is, and what would close it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial

from bandwalk.core.context import CheckResult
from bandwalk.core.facts import Unknown
from bandwalk.core.procedure import calculation
from bandwalk.messages import Message, say
from bandwalk.procedures.mitigation import closing_loss, rounded_up
from bandwalk.procedures.sm2091.emission import Emission
from bandwalk.procedures.sm2091.findings import Context, Gap
from bandwalk.procedures.sm2091.remedies import lower_emission, lower_side_lobe
from bandwalk.procedures.sm2091.thresholds import Observations
from bandwalk.quantities import Quantity, frequency
from bandwalk.radio.link import decibels, linear, spreading_loss

_SCAN_STEPS = 64
_PRECISION = 5e-4


@dataclass(frozen=True)
class _Gap:
    """A check that was compared, with its emission, and its level for any further guard band."""

    result: CheckResult
    emission: Emission
    pfd: Callable[[float], float]
    ceiling: float
    bandwidth: float
    # From this station's pfd to the kind of level that the case states.
    spreading: float

    @property
    def excess(self) -> float:
        return self.pfd(0.0) - self.ceiling

    @property
    def highest_flat_density(self) -> float:
        return self.ceiling - self.emission.pfd_per_flat_density(self.bandwidth) + self.spreading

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


def _is_another_system(result: CheckResult) -> bool:
    return bool(result.subject and result.subject.facts["system"])


def _ceiling(result: CheckResult, pfd: float) -> float | None:
    """The most that the active system may give. None if other satellites leave it no room."""
    assert result.margin_db is not None
    if not (result.value and result.subject and result.subject.facts["system"] is None):
        return pfd + result.margin_db
    room = linear(result.value.value + result.margin_db) - (linear(result.value.value) - linear(pfd))
    return decibels(room) if room > 0 else None


@calculation(gathers=True)
def close_the_gap(
    context: Context,
    observations: list[Observations | Unknown],
    emission: list[Emission | Unknown],
    slant_range: list[Quantity | Unknown],
    pfd_limits: list[dict[str, float] | Unknown],
    basis: str,
    reference_gain: Quantity,
    sidelobe_credit: bool,
) -> None:
    """For each exceeded check, and for all together: the filtering or the guard band that would be enough."""
    emissions = {id(each): found for each, found in zip(context.subjects, emission, strict=True)}
    spreadings = {
        id(found): spreading_loss(distance.value)
        for found, distance in zip(emission, slant_range, strict=True)
        if isinstance(distance, Quantity) and context.case.active.level_is_radiated
    }
    limits = {id(each): found for each, found in zip(context.subjects, pfd_limits, strict=True)}
    bandwidths = {
        (id(each), str(mode)): observation.bandwidth
        for each, found in zip(context.subjects, observations, strict=True)
        if isinstance(found, dict)
        for mode, observation in found.items()
    }
    gaps = []
    # Checks in one bandwidth, and the searches for each check and for all, try the same guard bands.
    levels: dict[tuple[int, float], Callable[[float], float]] = {}
    for result in context.checks:
        found, bandwidth = emissions.get(id(result.subject)), bandwidths.get((id(result.subject), result.id))
        if (
            isinstance(found, Emission)
            and bandwidth
            and result.margin_db is not None
            and not _is_another_system(result)
        ):
            pfd = levels.setdefault((id(found), bandwidth), cache(partial(found.pfd_in, bandwidth)))
            # An epfd that other systems add to does not fall decibel for decibel with this one's level.
            simulated = limits[id(result.subject)]
            ceiling = simulated.get(result.id) if isinstance(simulated, dict) else _ceiling(result, pfd(0.0))
            if ceiling is not None:
                gaps.append(_Gap(result, found, pfd, ceiling, bandwidth, spreadings.get(id(found), 0.0)))
    exceeded = [gap for gap in gaps if gap.result.status == "exceeded"]
    if not exceeded:
        return
    each_check: list[Gap] = []
    for check_id in dict.fromkeys(gap.result.id for gap in exceeded):
        own = [gap for gap in exceeded if gap.result.id == check_id]
        excess = max(gap.excess for gap in own)
        each_check.append(
            {
                "check": check_id,
                "title": say(own[0].result.entry["title"]),
                "gap": Quantity.of(excess, "dB"),
                "loss": closing_loss(excess),
                "guard_band": _least_guard(own),
            }
        )
    context.report({"gaps": each_check})
    has_one_gain = sidelobe_credit and basis in ("link-budget", "aggregate")
    _remedies(context, basis, gaps, each_check, reference_gain if has_one_gain else None)


def _remedies(
    context: Context, basis: str, gaps: list[_Gap], each_check: list[Gap], reference_gain: Quantity | None
) -> None:
    loss = max((each["loss"] for each in each_check), key=lambda loss: loss.value)
    # An undetermined check, or one that an overlay added, is not known to be cleared.
    judged = [result for result in context.checks if result.status != "not-applicable"]
    covers_all = len(gaps) == sum(not (_is_another_system(result) and result.status == "met") for result in judged)
    cleared = say("every check") if covers_all else say("the gaps that could be measured")
    if (lacks := next((gap.emission.lacks for gap in gaps if gap.emission.lacks is not None), None)) is not None:
        # The level is only a lower bound, so no measure but a stated level is known to be enough.
        says = say(
            "At least {loss} more filtering is needed. How much more cannot be told without: {paths}.",
            loss=loss,
            paths=list(lacks.missing),
        )
        context.remedy(says)
        lower_emission(context, basis, min(gap.highest_flat_density for gap in gaps), cleared)
        return
    says = say("{loss} more filtering or isolation would clear {cleared}.", loss=loss, cleared=cleared)
    context.remedy(says, refinement=_offer("Added filter", filter=loss))
    _guard_band_remedy(context, gaps, each_check, cleared)
    lower_emission(context, basis, min(gap.highest_flat_density for gap in gaps), cleared)
    if reference_gain:
        worst = max(-result.margin_db for result in judged if result.margin_db is not None)
        lower_side_lobe(context, reference_gain, closing_loss(worst), cleared)


def _guard_band_remedy(context: Context, gaps: list[_Gap], each_check: list[Gap], cleared: Message) -> None:
    guards = [each["guard_band"] for each in each_check if each["guard_band"]]
    guard = None
    if len(guards) == len(each_check):
        steady = all(gap.emission.falls_steadily for gap in gaps)
        guard = max(guards, key=lambda guard: guard.value) if steady else _least_guard(gaps)
    if guard:
        says = say("A further guard band of {guard} would clear {cleared}.", guard=guard, cleared=cleared)
        context.remedy(says, refinement=_offer("Added guard band", guard_band=guard))
    elif room := min(gap.room for gap in gaps):
        context.remedy(
            say(
                "No further guard band up to {room} will do, and the case leaves room for no more.",
                room=frequency(round(room)),
            )
        )
    elif gaps[0].emission.known_up_to > gaps[0].emission.guard:
        context.remedy(say("No guard band will do: the active band has no room left for one."))
    else:
        context.remedy(say("No guard band will do: nothing in the case shows the emission falling further out."))
