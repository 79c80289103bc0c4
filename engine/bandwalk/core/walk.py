"""Walks a case through its flowchart, pass after pass, to an outcome."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime

from bandwalk.core.context import Resources
from bandwalk.core.facts import Unknown
from bandwalk.core.passes import Pass
from bandwalk.core.record import Outcome
from bandwalk.core.rule_schema import Step
from bandwalk.core.rulebook import REFINEMENT_KINDS, RuleBook
from bandwalk.core.validated_case import ValidatedCase
from bandwalk.errors import InputError, Place
from bandwalk.messages import say

_MOST_NAMED = 6


@dataclass(frozen=True)
class Walk:
    """`last_step` is an end, or the diamond that could not be answered."""

    validated: ValidatedCase
    as_of: datetime
    passes: list[Pass]
    last_step: Step
    outcome: Outcome


def walk(validated: ValidatedCase, now: datetime, resources: Resources) -> Walk:
    book, flow = validated.book, validated.book.written.flow
    as_of = validated.case.as_of or now
    applied: list[int] = []
    passes: list[Pass] = []
    start = flow.item.start
    while True:
        passes.append(_begin_pass(validated, applied, as_of, resources))
        try:
            step = _follow(book, passes[-1], start)
        except InputError as error:
            raise validated.placed(error, applied) from None
        if not (step.apply and step.next):
            return Walk(validated, as_of, passes, step, _outcome(book, step, passes[-1]))
        if not (offered := _unused(validated, applied, step.apply)):
            remedy = f"Lead to it only from a diamond that tests '{step.apply}_offered'."
            raise InputError(f"'{step.id}' has no {step.apply} refinement left to apply", remedy, _place(book, step))
        if len(passes) >= flow.item.most_passes:
            remedy = "Offer fewer refinements, or raise 'most_passes'."
            raise InputError(f"the walk has not ended after {len(passes)} passes", remedy, flow.place("most_passes"))
        applied.append(offered[0])
        start = step.next


def _unused(validated: ValidatedCase, applied: list[int], kind: str) -> list[int]:
    return [
        index for index, each in enumerate(validated.case.refinements) if each.kind == kind and index not in applied
    ]


def _begin_pass(validated: ValidatedCase, applied: list[int], as_of: datetime, resources: Resources) -> Pass:
    case, noted = validated.refined(applied)
    offers = {f"{kind}_offered": bool(_unused(validated, applied, kind)) for kind in REFINEMENT_KINDS}
    refinements = [validated.case.refinements[index] for index in applied]
    begun = Pass(validated.book, case, refinements, {"refinements_used": len(applied), **offers}, as_of, resources)
    for assumption in noted.assumptions:
        begun.notes.add("assumptions", assumption)
    for warning in noted.warnings:
        begun.notes.add("warnings", warning)
    if dropped := validated.book.written.dropped:
        says = say(
            "Shipped checks, rules or table rows that the overlay leaves out: {count}, including {names}.",
            count=len(dropped),
            names=dropped[:_MOST_NAMED],
        )
        begun.notes.add("warnings", says)
    return begun


def _follow(book: RuleBook, current: Pass, start: str) -> Step:
    """Ends, since loading has shown that a pass holds no loop."""
    compiled = book.steps[start]
    while True:
        answer, step = current.visit(compiled), compiled.step
        if isinstance(answer, Unknown) or step.apply or step.shape == "end":
            return step
        compiled = book.steps[step.exits[("yes" if answer else "no") if step.shape == "diamond" else "next"]]


def _outcome(book: RuleBook, step: Step, last: Pass) -> Outcome:
    """An end names the outcome, but no rule file can clear a case that its own checks do not."""
    statuses = {result.status for result in last.results}
    failed = "exceeded" in statuses or bool(last.notices)
    if failed and step.outcome in ("compatible", "not-applicable"):
        problem = f"the walk reached '{step.id}' ({step.outcome}) with a check exceeded or a notice due"
        raise InputError(problem, "Lead here only from a diamond that tests 'every_check_met'.", _place(book, step))
    if step.outcome == "compatible" and book.written.checks and not _came_to_a_check(book, last):
        problem = f"the walk reached '{step.id}' (compatible) without passing any step that makes a check"
        raise InputError(problem, "Lead here only from a diamond that tests 'every_check_met'.", _place(book, step))
    if failed:
        return "flagged"
    if "undetermined" in statuses or last.open_questions or step.outcome is None:
        return "undetermined"
    return "conditional" if step.outcome == "compatible" and last.applied else step.outcome


def _came_to_a_check(book: RuleBook, last: Pass) -> bool:
    return any(book.steps[visited["id"]].checks for visited in last.steps)


def _place(book: RuleBook, step: Step) -> Place:
    return book.written.flow.place("steps", list(book.steps).index(step.id))
