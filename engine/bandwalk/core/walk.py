"""Walks a case through its flowchart, pass after pass, to an outcome."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import partial

from bandwalk.core import claims
from bandwalk.core.case import MEASURES
from bandwalk.core.claims import Trial
from bandwalk.core.context import Claim, Resources
from bandwalk.core.facts import Unknown
from bandwalk.core.passes import Pass
from bandwalk.core.record import Condition, Outcome, Presumption
from bandwalk.core.rule_schema import Step
from bandwalk.core.rulebook import REFINEMENT_KINDS, RuleBook
from bandwalk.core.trail import Trail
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
    conditions: list[Condition] = field(default_factory=list)
    presumptions: list[Presumption] = field(default_factory=list)
    best_margin_db: float | None = None


def walk(validated: ValidatedCase, now: datetime, resources: Resources, *, for_record: bool = True) -> Walk:
    """Walk a case to its outcome. A walk that is not `for_record` keeps no audit trail, and gives only a summary."""
    book, flow = validated.book, validated.book.written.flow
    as_of = validated.case.as_of or now
    applied: list[int] = []
    passes: list[Pass] = []
    start = flow.item.start
    while True:
        run = partial(_run_pass, validated, applied, as_of, resources, start, for_record)
        made, step = run()
        passes.append(made)
        if not (step.apply and step.next):
            return _with_its_grounds(Walk(validated, as_of, passes, step, _outcome(book, step, made)), run, for_record)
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
        index for index, offer in enumerate(validated.case.refinements) if offer.kind == kind and index not in applied
    ]


def _with_its_grounds(walked: Walk, run: Callable[..., tuple[Pass, Step]], for_record: bool) -> Walk:
    """Return the walk with what its verdict rests on.

    A case is clear only if no unstated input could flag it, and compatible only if it needs no claim.
    """
    book, last = walked.validated.book, walked.passes[-1]

    def work_again(changes: Sequence[Claim]) -> Trial:
        # With an offer always left, the pass ends before it prepares notices.
        made, step = run(changes, is_trial=True, **{f"{kind}_offered": True for kind in REFINEMENT_KINDS})
        return Trial(not step.apply and _outcome(book, step, made) not in ("flagged", "undetermined"), made)

    if walked.outcome == "flagged":
        _allow_for_unstated(last, run)
        # A table of many cases shows no presumptions.
        presumed, best = claims.presumptions(last, work_again) if for_record else ([], None)
        return replace(walked, presumptions=presumed, best_margin_db=best)
    if walked.outcome == "undetermined":
        return walked
    if missing := claims.missing_inputs(last, work_again):
        last.open_questions.extend(missing)
        return replace(walked, outcome="undetermined")
    conditions = claims.conditions(last, work_again)
    conditions += [{"says": note["says"], "worth_db": None} for note in last.notes.of("conditions").values()]
    if not conditions:
        return walked
    last, step = run(has_conditions=True)
    outcome = _outcome(book, step, last)
    outcome = outcome if outcome in ("flagged", "undetermined") else "conditional"
    return Walk(walked.validated, walked.as_of, [*walked.passes[:-1], last], step, outcome, conditions)


def _allow_for_unstated(last: Pass, run: Callable[..., tuple[Pass, Step]]) -> None:
    """Take the remedies from a pass with the unstated inputs at their worst.

    A remedy must clear the case whatever an unstated input turns out to be.
    """
    if not (unstated := list(last.notes.unstated.values())):
        return
    at_worst, _ = run(unstated)
    if at_worst.notes.of("remedies").keys() - last.notes.of("remedies").keys():
        last.notes.take("remedies", at_worst.notes)
        says = say("The remedies allow for the worst value of: {paths}.", paths=[claim.id for claim in unstated])
        last.notes.add("advice", says.with_id("remedies-at-worst"))


def _run_pass(
    validated: ValidatedCase,
    applied: list[int],
    as_of: datetime,
    resources: Resources,
    start: str,
    for_record: bool,
    changes: Sequence[Claim] = (),
    *,
    is_trial: bool = False,
    **facts: bool,
) -> tuple[Pass, Step]:
    """Run one pass, and return it with its last step.

    `changes` are made to the case as refined, and `facts` stand in for those that the engine gives.
    """
    refined, noted = validated.refined(applied)
    case = claims.without(refined, changes)
    offers = {f"{kind}_offered": bool(_unused(validated, applied, kind)) for kind in REFINEMENT_KINDS}
    given = {"refinements_used": len(applied), "has_conditions": False, **offers, **facts}
    refinements = [(case if changes else validated.case).refinements[index] for index in applied]
    trail = Trail() if for_record and not changes else None
    withdrawn = frozenset(claim.id for claim in changes)
    begun = Pass(validated.book, case, validated.case, refinements, given, as_of, resources, trail, withdrawn, is_trial)
    for assumption in noted.assumptions:
        begun.notes.add("assumptions", assumption, for_author=True)
    for warning in noted.warnings:
        begun.notes.add("warnings", warning, for_author=True)
    if dropped := validated.book.written.dropped:
        says = say(
            "Shipped checks, rules or table rows that the overlay leaves out: {count}, including {names}.",
            count=len(dropped),
            names=dropped[:_MOST_NAMED],
        )
        begun.notes.add("warnings", says)
    try:
        last_step = _follow(validated.book, begun, start)
        _refuse_unused_offers(begun, applied)
        return begun, last_step
    except InputError as error:
        raise validated.placed(error, applied) from None


def _refuse_unused_offers(made: Pass, applied: list[int]) -> None:
    """Refuse an offer that no calculation has allowed for.

    The verdict says that its figures allow for each offer, so some calculation must have answered for it.
    """
    for index, offer in zip(applied, made.applied, strict=True):
        for measure in (name for name in MEASURES if name not in made.notes.measures and getattr(offer, name)):
            if any(result.margin_db is not None for result in made.results):
                problem = (
                    f"no calculation of {made.book.name} allows for the {measure.replace('_', ' ')} in '{offer.title}'"
                )
                remedy = "Take it out, or give its effect with 'set'."
                raise InputError(problem, remedy, Place(field=f"refinements.{index}.{measure}"), id="unused-offer")


def _follow(book: RuleBook, current: Pass, start: str) -> Step:
    """Ends, since loading has shown that a pass holds no loop."""
    compiled = book.steps[start]
    while True:
        answer, step = current.visit(compiled), compiled.step
        if isinstance(answer, Unknown) or step.apply or step.shape == "end":
            return step
        compiled = book.steps[step.exits[("yes" if answer else "no") if step.shape == "diamond" else "next"]]


def _outcome(book: RuleBook, step: Step, last: Pass) -> Outcome:
    """Return the outcome of a pass.

    An end names the outcome, but no rule file can clear a case that its own checks do not.
    """
    statuses = {result.status for result in last.results}
    failed = "exceeded" in statuses or bool(last.notices)
    if failed and step.outcome in ("compatible", "not-applicable"):
        problem = f"the walk reached '{step.id}' ({step.outcome}) with a check exceeded or a notice due"
        raise InputError(problem, "Lead here only from a diamond that tests 'every_check_met'.", _place(book, step))
    if step.outcome == "compatible" and book.checks and not any(compiled.checks for compiled in last.visited):
        problem = f"the walk reached '{step.id}' (compatible) without passing any step that makes a check"
        raise InputError(problem, "Lead here only from a diamond that tests 'every_check_met'.", _place(book, step))
    if failed:
        return "flagged"
    if "undetermined" in statuses or last.open_questions or step.outcome is None:
        return "undetermined"
    return "conditional" if step.outcome == "compatible" and last.applied else step.outcome


def _place(book: RuleBook, step: Step) -> Place:
    return book.written.flow.place("steps", list(book.steps).index(step.id))
