"""What the author of a draft should know about the case that was just entered, and its addressees need not."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from bandwalk.docket.entries import seconds
from bandwalk.docket.exposures import Exposure, lies_inside, pairs
from bandwalk.docket.needs import in_scope
from bandwalk.docket.plans import Plan
from bandwalk.docket.state import State

_MOST_NAMED = 5


def _some(names: Iterable[str]) -> str:
    listed = list(dict.fromkeys(names))
    more = f" and {len(listed) - _MOST_NAMED} more" if listed[_MOST_NAMED:] else ""
    return ", ".join(listed[:_MOST_NAMED]) + more


def _satellites(exposures: Iterable[Exposure]) -> str:
    return _some(exposure.notice.get("satellite") or "the unnamed satellite" for exposure in exposures)


def _unstated_scope(state: State, plan: Plan) -> Iterator[str]:
    items = [item for owed in state.owed for item in owed.items if item.get("grounds") == "plan"]
    if items and not plan.scope.is_stated:
        whose = _satellites(Exposure.of(item["notice"]) for item in items)
        yield (
            f"This draft cancels {_some(item['event'] for item in items)} on a scope that the case does not state: "
            f"the plan is taken to be complete for {whose}. If it is, say so with 'covers: {{satellites: [...]}}'. "
            f"If it only adds scenes, strike it with 'bandwalk docket correct', and draft it with 'covers: additions'."
        )


def _left_standing(state: State, plan: Plan) -> Iterator[str]:
    now, outside, undecided = seconds(state.now), [], dict[str, list[str]]()
    own = {group["satellite"] for group in plan.details["scenes"]} or {plan.under}
    for exposure, source in state.needs.needed.items():
        if source.plan is plan or exposure.start <= now or source.plan.moment > plan.moment:
            continue
        if in_scope(plan, exposure, source) or (
            plan.is_incomplete and not plan.scope.satellites and exposure.satellite in own
        ):
            undecided.setdefault(exposure.notice["station"], []).append(exposure.label)
        else:
            outside.append(exposure)
    for station, labels in undecided.items():
        why = "since the case no longer shows whether it is needed"
        yield f"The notice to {station} stands for {_some(labels)}, {why}."
    if outside:
        count = "1 notice stands" if len(outside) == 1 else f"{len(outside)} notices stand"
        remedy = "" if plan.scope.is_stated else " To withdraw such a notice, name its satellite and mode in 'covers'."
        scenes = _some(exposure.label for exposure in outside)
        yield f"{count} outside this plan's scope, for {_satellites(outside)}: {scenes}.{remedy}"


def _older_plan(state: State, plan: Plan) -> Iterator[str]:
    own = plan.scope.satellites | {group["satellite"] for group in plan.details["scenes"]}
    for other in state.needs.plans[::-1]:
        is_shared = own & other.scope.satellites or plan.under in (
            other.scope.under,
            other.under if plan.scope.under is not None else None,
        )
        if other.moment > plan.moment and is_shared:
            yield (
                f"This plan is older than that of entry {other.entry.number}, as of {other.entry.details['as_of']}, so "
                "it changes nothing inside that plan's scope. If that one was a mistake, strike it with "
                f"'bandwalk docket correct {other.entry.number}'."
            )
            return


def _renamed_satellite(state: State, plan: Plan) -> Iterator[str]:
    told = [row.exposure for row in state.told.in_force]
    known = {exposure.satellite for exposure in told}
    # Both sides lose their satellite, so that only the station and the window are compared.
    new = {replace(exposure, satellite=""): exposure for exposure in plan.exposures if exposure.satellite not in known}
    old = {replace(exposure, satellite=""): exposure for exposure in told if new}
    if paired := pairs(new, old, lambda scene, other: lies_inside(scene, other, state.policy), state.policy):
        name, earlier = (
            _satellites(new[scene] for scene in paired),
            _satellites(old[other] for other in paired.values()),
        )
        yield (
            f"The plan gives {name} a window that was told under {earlier}, for "
            f"{_some(scene.label for scene in paired)}. If they are one satellite, keep its earlier name, or list "
            "both names in 'covers'."
        )


def _past_scenes(state: State, plan: Plan) -> Iterator[str]:
    over = [exposure for exposure in plan.exposures if exposure.end(state.policy) <= plan.date]
    foreseen = (row for row, source in state.needs.needed.items() if source.entered < row.end(state.policy))
    known = pairs(over, foreseen, lambda scene, other: lies_inside(scene, other, state.policy), state.policy)
    if unknown := [exposure for exposure in over if exposure not in known]:
        yield (
            f"No letter is written for {_some(exposure.label for exposure in unknown)}, which had ended by the "
            f"date of this draft. Unless {_some(row.notice['station'] for row in unknown)} had notice by other means, "
            "ask the station to check its receiver."
        )


def _dropped_rules(state: State) -> Iterator[str]:
    *earlier, latest = (entry.details["own_rules"] for entry in state.matter.assessments[-2:])
    if dropped := [name for names in earlier for name in names if name not in latest]:
        yield (
            f"The matter was last assessed with your own {_some(dropped)}, and this draft was not. If those rules "
            "still hold, send nothing: give them with --rules, or put them in the office, and draft again."
        )


def cautions_for(state: State) -> list[str]:
    """Return the warnings about the matter's latest assessment, and about its plan if it has one."""
    plans = [plan for plan in state.needs.plans if plan.entry is state.matter.assessments[-1]]
    checks = (_older_plan, _unstated_scope, _left_standing, _renamed_satellite, _past_scenes)
    return [*_dropped_rules(state), *(warning for plan in plans for check in checks for warning in check(state, plan))]
