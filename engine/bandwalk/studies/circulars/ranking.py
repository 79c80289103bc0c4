"""How pressing an assessed emission is, by the rules for the order of cases."""

from __future__ import annotations

import math
from typing import NamedTuple

from bandwalk.core.facts import Unknown
from bandwalk.core.matcher import match
from bandwalk.core.rule_sets import RuleSet
from bandwalk.quantities import Band, Quantity
from bandwalk.studies.circulars.assessing import Assessment
from bandwalk.studies.circulars.concern import reason_of
from bandwalk.studies.circulars.results import needs_comments


class Priority(NamedTuple):
    """The lowest `number` is the most pressing. `rule` is the id of the rule that gave it."""

    number: float
    reason: str
    rule: str


def priority_of(found: Assessment, passive: Band, rules: RuleSet) -> Priority:
    """Return the most pressing priority that a rule gives, so that the rules need not exclude each other."""
    concern, decision = found.candidate.concern, rules.decisions["rank"]
    given = {
        "outcome": found.outcome,
        "needs_comments": needs_comments(found.outcome),
        "is_inside": concern.is_inside,
        "is_prohibited": found.is_prohibited,
        "has_harmonic": bool(concern.harmonic),
        "exceeds_a_limit": any(each["kind"] == "limit" for each in found.provisions("exceeded").values()),
        "active_band": concern.active,
        "passive_band": passive,
        "best_margin": Unknown() if found.best_margin is None else Quantity.of(found.best_margin, "dB"),
    }
    facts = rules.facts_for(decision, given)
    truths = match(tuple(rule.when for rule in decision.rules), facts)
    priorities = (
        Priority(rule.settings(facts)["priority"], reason_of(rule, facts), rule.written.id)
        for rule, truth in zip(decision.rules, truths, strict=True)
        if truth is True and "priority" in rule.gives
    )
    # A gap in an administration's rules must not bury a case at the end of the table.
    return min(priorities, default=Priority(-math.inf, "No rule gives it a rank.", ""))
