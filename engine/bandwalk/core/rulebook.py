"""A procedure's rules, checked and ready to walk."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Generic, TypeVar

from bandwalk.core.case_keys import CaseKey
from bandwalk.core.conditions import Condition, comparisons, evaluate, facts_in
from bandwalk.core.facts import FactType, Plain
from bandwalk.core.procedure import Calculation, Procedure
from bandwalk.core.rule_schema import KeyEntry, RawClaim, RawPresumption, Step
from bandwalk.core.rule_sets import Check, CompiledDecision, Rule, RuleSet
from bandwalk.quantities import Kind

KeyEntryT = TypeVar("KeyEntryT", bound=KeyEntry)
REFINEMENT_KINDS = ("emission", "reception", "mitigation")

# What the engine itself can tell a rule.
REFINEMENT_FACTS: dict[str, FactType] = {
    "refinements_used": Plain.NUMBER,
    "has_conditions": Plain.FLAG,
    **{f"{kind}_offered": Plain.FLAG for kind in REFINEMENT_KINDS},
}
SUMMARY_FACTS: dict[str, FactType] = {
    "every_check_met": Plain.FLAG,
    "any_check_applies": Plain.FLAG,
    "worst_excess": Kind.RATIO,
}


@dataclass(frozen=True)
class Call:
    calculation: Calculation
    when: Condition

    @cached_property
    def tested(self) -> frozenset[str]:
        return frozenset(facts_in(self.when))

    @cached_property
    def needs(self) -> frozenset[str]:
        return self.tested.union(self.calculation.needs)

    @property
    def gives(self) -> set[str]:
        return set(self.calculation.gives)


@dataclass
class CompiledStep:
    """A step of the flowchart, with all that happens at it."""

    step: Step
    clause: str
    when: Condition
    calls: list[Call] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    # Those that its calculations ask.
    decisions: list[CompiledDecision] = field(default_factory=list)

    @property
    def entries(self) -> list[Rule | Check]:
        """Every rule and check that can be tried at this step."""
        return [*(part for decision in self.decisions for part in decision.parts), *self.rules, *self.checks]

    @property
    def parts(self) -> list[Call | Rule | Check]:
        return [*self.calls, *self.rules, *self.checks]

    @property
    def needs(self) -> set[str]:
        return set(facts_in(self.when)).union(*(part.needs for part in self.parts))


@dataclass(frozen=True)
class DeclaredKey(Generic[KeyEntryT]):
    """A claim or a presumption, ready to hold against a case.

    `value` is its strict or favourable value, if the rule file gives one, and `also` has those of further keys.
    """

    written: KeyEntryT
    clause: str
    key: CaseKey
    when: Condition
    value: Any
    also: Mapping[str, Any]


@dataclass(kw_only=True, eq=False)
class RuleBook(RuleSet):
    """A rule set with a flowchart."""

    procedure: Procedure
    steps: dict[str, CompiledStep] = field(default_factory=dict)
    claims: dict[str, DeclaredKey[RawClaim]] = field(default_factory=dict)
    presumptions: dict[str, DeclaredKey[RawPresumption]] = field(default_factory=dict)
    # The facts that differ from one subject to the next.
    by_subject: frozenset[str] = frozenset()

    def bounds_on(self, fact: str, *, deciding: bool = False) -> list[float]:
        """Return what the rules compare a fact with, in base units. `deciding` leaves out rules that only comment."""
        found = [test for when in self._conditions(deciding) for test in comparisons(when) if fact in test.facts]
        others = {name for test in found for name in test.facts} - {fact}
        stated = [test.bound + (test.distance_from or 0) for test in found if not test.other_fact]
        return [*self._values_of(others), *stated]

    def _rules(self) -> list[Rule]:
        return [rule for step in self.steps.values() for rule in step.rules]

    def _conditions(self, deciding: bool) -> list[Condition]:
        return [
            *(rule.when for rule in self._rules() if not deciding or rule.gives or rule.written.then.notice),
            *(call.when for step in self.steps.values() for call in step.calls),
            *(when for check in self.checks.values() for when in (check.when, check.met_when)),
        ]

    def _values_of(self, facts: set[str]) -> list[float]:
        """Return every value that a parameter or a rule gives these facts, in base units."""
        rules = self._rules()
        facts = facts | {rule.copies[name] for rule in rules for name in facts & rule.copies.keys()}
        quantities = [self.parameters[name].value for name in facts & self.parameters.keys()]
        quantities += [rule.constants[name] for rule in rules for name in facts & rule.constants.keys()]
        return [quantity.value for quantity in quantities]

    @cached_property
    def checks(self) -> dict[str, Check]:
        return {check.written.id: check for step in self.steps.values() for check in step.checks}

    def may_apply(self, check_id: str, **facts: Any) -> bool:
        """Return whether a check could apply to a subject with these facts, whatever its others are."""
        known = self.values | facts
        return check_id in self.checks and evaluate(self.checks[check_id].when, known) is not False

    def is_by_subject(self, part: Call | Rule | Check) -> bool:
        if isinstance(part, Call) and (part.calculation.gathers or part.calculation.lists_subjects):
            return False
        return not self.by_subject.isdisjoint(part.needs)
