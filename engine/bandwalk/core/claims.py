"""Finds what a verdict rests on, by working the case again with other values.

A clear case is tried without its claims, and a flagged one with its presumptions at their favourable values.
"""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial, reduce
from typing import Any

from bandwalk.core.case import Case
from bandwalk.core.conditions import ALWAYS
from bandwalk.core.context import CheckResult, Claim
from bandwalk.core.facts import Unknown, filled, is_of_type, lacking
from bandwalk.core.matcher import match
from bandwalk.core.passes import Pass
from bandwalk.core.paths import value_at, with_values
from bandwalk.core.record import Condition, Presumption
from bandwalk.core.rule_schema import RawClaim
from bandwalk.core.rulebook import DeclaredKey
from bandwalk.messages import Message, recorded, say
from bandwalk.quantities import Quantity

# A presumption that is worth less than this would be printed as 0 dB.
_LEAST_WORTH_DB = 0.05


@dataclass(frozen=True)
class Trial:
    is_clear: bool
    made: Pass


# Works the last pass again, with these claims withdrawn.
Try = Callable[[Sequence[Claim]], Trial]


def without(case: Case, claims: Iterable[Claim]) -> Case:
    return reduce(lambda so_far, claim: claim.withdrawn(so_far) if claim.withdrawn else so_far, claims, case)


def _facts_where(declared: DeclaredKey[Any], made: Pass, value: Any = None) -> ChainMap[str, Any] | None:
    """Return the facts of the first station or event at which the entry may hold. What is unknown excuses nothing."""
    is_comparable = value is not None and is_of_type(value, declared.key.fact_type)
    for results in made.subjects or [made.shared]:
        facts = ChainMap({"value": value if is_comparable else Unknown()}, results.facts)
        if declared.when is ALWAYS or match((declared.when,), facts)[0] is not False:
            return facts
    return None


def _stated_claims(declared: DeclaredKey[RawClaim], made: Pass) -> Iterator[Claim]:
    written = declared.written
    places = list(declared.key.places_in(made.case))
    for keys, value, holder in places:
        filed = value_at(made.filed, keys)
        if written.strict == "as-filed":
            strict, is_made = (
                filed,
                bool(made.applied) and value_at(made.filed, keys[:-1]) is not None and value != filed,
            )
        else:
            # What an offer sets is a term of the verdict already.
            strict, is_offered = declared.value, written.unless_offered and value != filed
            is_made = value not in (declared.key.left_out, strict) and not is_offered
        if not is_made or (facts := _facts_where(declared, made, value)) is None:
            continue
        shown = facts.new_child({"value": say("as tabulated") if isinstance(value, tuple) else value})
        says = filled(written.says, shown).with_id(written.id)
        if places[1:] and (name := getattr(holder, "name", None)):
            says = say("{subject}: {sentence}", subject=name, sentence=says)
        withdrawn = partial(with_values, {keys: strict, **declared.also})
        lift = filled(written.lift, shown) if written.lift else None
        yield Claim(written.id, says, None if written.strict == "none-exists" else withdrawn, lift)


def claims_in(made: Pass) -> list[Claim]:
    """Return the claims that a pass has relied on, in the order of the rule files."""
    claims: list[Claim] = []
    for declared in made.book.claims.values():
        if declared.written.strict != "calculated":
            claims += _stated_claims(declared, made)
        elif calculated := [claim for claim in made.notes.claims.values() if claim.id == declared.written.id]:
            claims += calculated if _facts_where(declared, made) is not None else []
    return claims


def _needed(claims: Sequence[Claim], together: Trial, try_without: Try) -> list[tuple[Claim, Trial]]:
    """Return those that the case is not clear without. If it needs some but no one of them, all count."""
    if len(claims) == 1 or together.is_clear:
        return [] if together.is_clear else [(claims[0], together)]
    alone = [(claim, try_without([claim])) for claim in claims]
    needed = [(claim, trial) for claim, trial in alone if not trial.is_clear]
    others = [claim for claim, trial in alone if trial.is_clear]
    if needed and (len(others) < 2 or try_without(others).is_clear):
        return needed
    return [(claim, together if trial.is_clear else trial) for claim, trial in alone]


def missing_inputs(made: Pass, try_without: Try) -> list[Unknown]:
    """Return the unstated inputs whose plausible range spans both verdicts."""
    unstated = list(made.notes.unstated.values())
    needed = _needed(unstated, try_without(unstated), try_without) if unstated else []
    return [lacking(claim.id, why=claim.says) for claim, _ in needed]


def conditions(made: Pass, try_without: Try) -> list[Condition]:
    """Return a condition for each claim that a clear case needs."""
    claims = claims_in(made)
    untestable = [_condition(claim, claim.says, None) for claim in claims if not claim.withdrawn]
    if not (claims := [claim for claim in claims if claim.withdrawn]):
        return untestable

    def strictly(withdrawn: Sequence[Claim]) -> Trial:
        # Withdrawing one claim can bring another into play, as a simulation does a pattern.
        trial, known = try_without(withdrawn), {claim.id for claim in (*claims, *withdrawn)}
        further = [claim for claim in claims_in(trial.made) if claim.withdrawn and claim.id not in known]
        return strictly([*withdrawn, *further]) if trial.is_clear and further else trial

    needed = _needed(claims, strictly(claims), strictly)
    return [*untestable, *(_condition_with_worth(claim, made.results, trial.made.results) for claim, trial in needed)]


def _margins(results: Iterable[CheckResult]) -> dict[tuple[str, str | None], float]:
    return {
        (result.id, result.subject.name if result.subject else None): result.margin_db
        for result in results
        if result.margin_db is not None
    }


def _condition_with_worth(claim: Claim, results: Sequence[CheckResult], strict: Sequence[CheckResult]) -> Condition:
    """Return the condition for a claim, with the most that it adds to a margin that fails without it.

    A check that the claim leaves out counts from zero.
    """
    granted, failing = _margins(results), {key: margin for key, margin in _margins(strict).items() if margin < 0}
    if not failing:
        says = say("{condition} Without this, compatibility is not shown.", condition=claim.says)
        return _condition(claim, says, None)
    worth = max(granted.get(key, 0.0) - margin for key, margin in failing.items())
    excess = Quantity.of(-min(failing.values()), "dB")
    says = say(
        "{condition} This is worth {worth}; without it, the limit would be exceeded by {excess}.",
        condition=claim.says,
        worth=Quantity.of(worth, "dB"),
        excess=excess,
    )
    lift = claim.lift or say("To lift this condition, show that the interference is lower by that excess.")
    return _condition(replace(claim, lift=lift), says, worth)


def _condition(claim: Claim, says: Message, worth: float | None) -> Condition:
    condition: Condition = {"says": recorded(says.with_id("condition")), "worth_db": recorded(worth), "claim": claim.id}
    if claim.lift:
        condition["lift"] = recorded(claim.lift)
    return condition


def worst_margin_in(made: Pass) -> float | None:
    return min(_margins(made.results).values(), default=None)


def presumptions(made: Pass, try_with: Try) -> tuple[list[Presumption], float | None]:
    """Return the presumptions that a flagged case's excess rests on, and its worst margin once all are favourable."""
    worst = worst_margin_in(made)
    # What is prohibited at any level rests on no presumption.
    if worst is None or any(result.status == "exceeded" and result.margin_db is None for result in made.results):
        return [], worst
    found: list[Presumption] = []
    changes, best = [], worst
    for declared in made.book.presumptions.values():
        written = declared.written
        if (facts := _facts_where(declared, made, value_at(made.case, written.key))) is None:
            continue
        says = filled(written.says, facts).with_id(written.id)
        change = Claim(written.id, says, partial(with_values, {written.key: declared.value}))
        if (margin := worst_margin_in(try_with([change]).made)) is not None and margin - worst >= _LEAST_WORTH_DB:
            found.append({"says": recorded(says), "path": written.key, "worth_db": recorded(margin - worst)})
            changes.append(change)
            best = max(best, margin)
    if changes[1:] and (together := worst_margin_in(try_with(changes).made)) is not None:
        best = max(best, together)
    return found, best
