"""What the stations need to know: a matter's plans, each laid over the earlier ones within its scope."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from itertools import accumulate

from bandwalk.docket.entries import seconds
from bandwalk.docket.exposures import Exposure, Neighbours, lies_inside, overlap, pairs, stays_as_told
from bandwalk.docket.legacy_plans import legacy_plans_in
from bandwalk.docket.matters import Matter
from bandwalk.docket.owed import Grounds
from bandwalk.docket.plans import Plan, plans_in
from bandwalk.docket.policy import Policy
from bandwalk.docket.store import Docket


@dataclass(frozen=True, slots=True)
class Source:
    """The plan that an exposure comes from, and when the docket first knew of it."""

    plan: Plan
    entered: float


Held = dict[Exposure, Source]
_DAY_S = 86_400


@dataclass
class Needs:
    """The exposures that are `needed`, and those that were `withdrawn`, with the grounds, the latest last.

    `plans` are those since the last withdrawal, oldest first. See `Plan` for the rest.
    """

    plans: list[Plan] = field(default_factory=list)
    needed: Held = field(default_factory=dict)
    undecided: Held = field(default_factory=dict)
    relied: Held = field(default_factory=dict)
    withdrawn: dict[Exposure, Grounds] = field(default_factory=dict)


def in_scope(plan: Plan, exposure: Exposure, source: Source) -> bool:
    """Return whether a plan speaks for an earlier exposure.

    It cannot undo a known one that began before it was entered.
    """
    is_past = exposure.start <= plan.date or source.entered < exposure.start <= plan.entered
    return not is_past and plan.scope.holds(exposure.satellite, exposure.mode, exposure.start, source.plan.under)


def left_undecided(exposures: Iterable[Exposure], undecided: Collection[Exposure], policy: Policy) -> set[Exposure]:
    """Return those of the exposures that an undecided scene may still need, by its label or by its time."""
    labels, near = {(scene.satellite, scene.station, scene.label) for scene in undecided}, Neighbours(undecided, policy)
    return {
        exposure
        for exposure in (exposures if undecided else ())
        for station in ("", exposure.station)
        if (exposure.satellite, station, exposure.label) in labels
        or any(overlap(scene, exposure, policy) for scene in near.of(exposure, station))
    }


def _grounds(plan: Plan, exposure: Exposure, source: Source) -> Grounds:
    if (exposure.satellite, exposure.start) not in plan.still_planned:
        return "covers" if plan.scope.is_stated else "plan"
    if plan.entry.details["rules"] != source.plan.entry.details["rules"]:
        return "rules"
    return "measures" if plan.details["rests_on_measures"] else "reassessed"


def _add(held: Held, plan: Plan, exposures: list[Exposure], policy: Policy) -> None:
    """Add a plan's exposures. One that an earlier plan left in place is not held twice."""

    def repeats(new: Exposure, old: Exposure) -> bool:
        has_shifted = old.label == new.label and (overlap(old, new, policy) or stays_as_told(new, old, policy))
        is_same = has_shifted or lies_inside(old, new, policy)
        return is_same and old.mode == new.mode

    # A scene that was already over when it was entered needs nothing.
    ahead = [exposure for exposure in exposures if plan.entry.is_legacy or exposure.end(policy) > plan.horizon]
    repeated = pairs(ahead, held, repeats, policy)
    for exposure in ahead:
        earlier = held.pop(repeated[exposure]).entered if exposure in repeated else math.inf
        held[exposure] = Source(plan, min(plan.entered, earlier))


def _reinstate(withdrawn: dict[Exposure, Grounds], exposures: list[Exposure], policy: Policy) -> None:
    """Forget the withdrawal of what a plan holds again, whatever it is now called."""
    for old in pairs(exposures, reversed(withdrawn), lambda new, old: lies_inside(new, old, policy), policy).values():
        del withdrawn[old]


def _lay_over(needs: Needs, plan: Plan, policy: Policy) -> None:
    def replaced(held: Held) -> list[Exposure]:
        inside = (exposure for exposure, source in held.items() if in_scope(plan, exposure, source))
        return [exposure for exposure in inside if plan.assessed(exposure.station)]

    gone = replaced(needs.needed)
    standing = left_undecided(gone, plan.undecided, policy)
    for exposure in gone:
        if exposure not in standing:
            needs.withdrawn[exposure] = _grounds(plan, exposure, needs.needed.pop(exposure))
    decided = [
        scene
        for scene in needs.undecided
        if (scene.satellite, scene.start) in plan.still_planned and scene.start > plan.date
        if plan.assessed(scene.station)
    ]
    for held, outdated in (
        (needs.undecided, [*replaced(needs.undecided), *decided]),
        (needs.relied, replaced(needs.relied)),
    ):
        for exposure in outdated:
            held.pop(exposure, None)
    _reinstate(needs.withdrawn, plan.lifted, policy)
    needs.withdrawn |= dict.fromkeys(plan.lifted, "offer")
    _reinstate(needs.withdrawn, plan.exposures, policy)
    for held, exposures in (
        (needs.needed, plan.exposures),
        (needs.undecided, plan.undecided),
        (needs.relied, plan.relied),
    ):
        _add(held, plan, exposures, policy)
    needs.plans.append(plan)


def _withdraw(needs: Needs, time: float) -> None:
    needs.withdrawn |= dict.fromkeys((exposure for exposure in needs.needed if exposure.start > time), "withdrawal")
    needs.needed = {exposure: source for exposure, source in needs.needed.items() if exposure.start <= time}
    needs.plans, needs.undecided, needs.relied = [], {}, {}


def _count_once(needed: Held, policy: Policy) -> None:
    """Drop the copy of a scene that one plan gives as routine, and another as an emergency."""

    def repeats(urgent: Exposure, routine: Exposure) -> bool:
        return needed[urgent].plan is not needed[routine].plan and lies_inside(urgent, routine, policy)

    emergencies = [exposure for exposure in needed if exposure.mode == "emergency"]
    others = (exposure for exposure in needed if exposure.mode != "emergency")
    for urgent in pairs(emergencies, others, repeats, policy) if emergencies else ():
        del needed[urgent]


def _lay_in_turn(needs: Needs, plans: list[Plan], past: Held, policy: Policy) -> None:
    """Lay plans over each other. What none of the rest can reach moves to `past`, for speed."""
    horizons = list(accumulate((plan.horizon for plan in plans[::-1]), min))[::-1]
    for plan, horizon in zip(plans, horizons, strict=True):
        for exposure in [exposure for exposure in needs.needed if exposure.start < horizon - _DAY_S]:
            past[exposure] = needs.needed.pop(exposure)
        _lay_over(needs, plan, policy)


def needs_in(docket: Docket, matter: Matter, policy: Policy) -> Needs:
    needs, past, plans = Needs(), Held(), [*legacy_plans_in(docket, matter), *plans_in(docket, matter)]
    plans.sort(key=lambda plan: (plan.moment, plan.entry.number))
    for closure in matter.closures:
        if closure.details["outcome"] == "withdrawn":
            _lay_in_turn(needs, [plan for plan in plans if matter.ends(closure, plan.entry)], past, policy)
            plans = [plan for plan in plans if not matter.ends(closure, plan.entry)]
            _withdraw(needs, seconds(matter.times[closure.number]))
    _lay_in_turn(needs, plans, past, policy)
    needs.needed = past | needs.needed
    _count_once(needs.needed, policy)
    return needs


def live_plans(needs: Needs, now: float) -> list[Plan]:
    """Return the plans that still speak for a scene ahead, whether or not it needs a notice."""
    held = (*needs.needed.items(), *needs.undecided.items(), *needs.relied.items())
    holding = {source.plan for exposure, source in held if exposure.start > now}

    def is_replaced(plan: Plan, group: dict[str, str], later: list[Plan]) -> bool:
        first, last = max(seconds(group["first"]), now), seconds(group["last"])
        return last <= now or any(
            all(other.scope.holds(group["satellite"], group["mode"], time, plan.under) for time in (first, last))
            and other.assessed("")
            for other in later
        )

    return [
        plan
        for at, plan in enumerate(needs.plans, 1)
        if plan in holding
        or not all(is_replaced(plan, group, needs.plans[at:]) for group in plan.details.get("scenes", ()))
    ]
