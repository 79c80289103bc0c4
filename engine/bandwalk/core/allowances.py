"""Finds what a clear result rests on, by working the case again without each thing that favours the interferer."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import reduce

from bandwalk.core.case import Case
from bandwalk.core.context import Allowance, CheckResult
from bandwalk.core.facts import Unknown, lacking
from bandwalk.core.record import Condition
from bandwalk.messages import recorded, say
from bandwalk.quantities import Quantity


@dataclass(frozen=True)
class Trial:
    is_clear: bool
    results: Sequence[CheckResult]


Try = Callable[[Case], Trial]


def without(case: Case, allowances: Iterable[Allowance]) -> Case:
    return reduce(lambda so_far, each: each.withdrawn(so_far), allowances, case)


def _needed(case: Case, allowances: Sequence[Allowance], try_case: Try) -> list[tuple[Allowance, Trial]]:
    """Those that the case is not clear without. If it needs some but no one of them, all count."""
    if not allowances:
        return []
    together = try_case(without(case, allowances))
    if len(allowances) == 1 or together.is_clear:
        return [] if together.is_clear else [(allowances[0], together)]
    alone = [(each, try_case(each.withdrawn(case))) for each in allowances]
    needed = [(each, trial) for each, trial in alone if not trial.is_clear]
    others = [each for each, trial in alone if trial.is_clear]
    if needed and (len(others) < 2 or try_case(without(case, others)).is_clear):
        return needed
    return [(each, together if trial.is_clear else trial) for each, trial in alone]


def missing_inputs(case: Case, allowances: Iterable[Allowance], try_case: Try) -> list[Unknown]:
    """The unstated inputs whose plausible range spans both verdicts."""
    unstated = [each for each in allowances if each.missing]
    return [lacking(each.missing or "", why=each.says) for each, _ in _needed(case, unstated, try_case)]


def conditions(
    case: Case, results: Sequence[CheckResult], allowances: Iterable[Allowance], try_case: Try
) -> list[Condition]:
    relaxations = [each for each in allowances if not each.missing]
    return [_condition(each, results, trial.results) for each, trial in _needed(case, relaxations, try_case)]


def _condition(relaxation: Allowance, results: Sequence[CheckResult], without: Sequence[CheckResult]) -> Condition:
    """Its worth is the most that it adds to a margin that fails without it. A check left out counts from zero."""

    def margins(of: Sequence[CheckResult]) -> dict[tuple[str, str | None], float]:
        return {
            (each.id, each.subject.name if each.subject else None): each.margin_db
            for each in of
            if each.margin_db is not None
        }

    granted, failing = margins(results), {key: margin for key, margin in margins(without).items() if margin < 0}
    if not failing:
        says = say("{condition} Without this, compatibility is not shown.", condition=relaxation.says).with_id(
            "condition"
        )
        return {"says": recorded(says), "worth_db": None}
    worth = max(granted.get(key, 0.0) - margin for key, margin in failing.items())
    says = say(
        "{condition} This is worth {worth}; without it, the limit would be exceeded by {excess}.",
        condition=relaxation.says,
        worth=Quantity.of(worth, "dB"),
        excess=Quantity.of(-min(failing.values()), "dB"),
    ).with_id("condition")
    return {"says": recorded(says), "worth_db": recorded(worth)}
