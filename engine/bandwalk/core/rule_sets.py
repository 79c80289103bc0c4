"""Rules and checks that are ready to match, and the sets of them that decide without a flowchart."""

from __future__ import annotations

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from bandwalk.core.conditions import Condition, Truth, facts_in
from bandwalk.core.facts import Cited, FactType, Plain, Unknown, filled, is_of_type
from bandwalk.core.matcher import match
from bandwalk.core.procedure import Decision
from bandwalk.core.rule_merging import RawRules
from bandwalk.core.rule_schema import RawCheck, RawRule
from bandwalk.errors import BandwalkError, InputError
from bandwalk.messages import Message, say, slots_in
from bandwalk.quantities import Kind

_MOST_REMEMBERED = 20_000


def check_facts(check_id: str) -> dict[str, FactType]:
    """Return what a check leaves for later rules: whether it was exceeded, and its margin."""
    stem = check_id.replace("-", "_")
    return {f"{stem}_exceeded": Plain.FLAG, f"{stem}_margin": Kind.RATIO}


@dataclass(frozen=True)
class Rule:
    written: RawRule
    clause: str
    when: Condition
    constants: Mapping[str, Any]
    copies: Mapping[str, str]
    # The administration wrote it, or changed it.
    is_own: bool

    @cached_property
    def needs(self) -> frozenset[str]:
        then = self.written.then
        slots = slots_in(" ".join(filter(None, (then.advise, then.assume, then.condition, then.warn, then.reason))))
        return frozenset({*facts_in(self.when), *self.copies.values(), *slots})

    @property
    def gives(self) -> set[str]:
        return {*self.constants, *self.copies}

    def settings(self, facts: Mapping[str, Any]) -> dict[str, Any]:
        return {**self.constants, **{name: facts.get(fact, Unknown()) for name, fact in self.copies.items()}}


@dataclass(frozen=True)
class Check:
    written: RawCheck
    clause: str
    when: Condition
    met_when: Condition
    # The facts that its entry in the record carries, by their keys there.
    report: Mapping[str, str]

    @cached_property
    def needs(self) -> frozenset[str]:
        written = self.written
        limit, own = (written.curve.against, {written.limit_fact}) if written.curve else (written.limit, set())
        named = {*filter(None, (written.value, limit)), *self.report.values()}
        slots = set(slots_in(" ".join((written.reads, *written.reads_instead)))) - {"value"}
        return frozenset({*facts_in(self.when), *facts_in(self.met_when), *named, *slots} - own)

    @property
    def gives(self) -> set[str]:
        return {*check_facts(self.written.id), *self.curve_facts({})}

    def curve_facts(self, facts: Mapping[str, Any]) -> dict[str, Any]:
        """Return the limit that its curve gives for these facts, if it has a curve."""
        if not (curve := self.written.curve):
            return {}
        given = facts.get(curve.against, Unknown())
        return {str(self.written.limit_fact): given if isinstance(given, Unknown) else curve.at(given.value)}


def unset(fact: str, rules: list[Rule], facts: Mapping[str, Any]) -> Unknown:
    """Return the value of a fact that none of these rules has set, which names the gap between them."""
    setters = [rule for rule in rules if fact in rule.gives]
    tested = sorted(
        {
            name
            for rule in setters
            for name in facts_in(rule.when)
            if not isinstance(facts.get(name, Unknown()), Unknown)
        }
    )
    why = say(
        "No rule gives {fact} for {values}. These rules give it in other cases: {rules}.",
        fact=fact,
        values=[say("{name} = {value}", name=name, value=facts[name]) for name in tested],
        rules=[rule.written.id for rule in setters],
    )
    return Unknown(reasons=(why.with_id("gap-between-rules"),))


@dataclass(frozen=True)
class Decided:
    """The answer to a decision. `facts` holds those that the rules compared, and those that they set."""

    facts: Mapping[str, Any]
    tried: tuple[tuple[Rule, Truth], ...]

    @cached_property
    def fired(self) -> list[Rule]:
        return [rule for rule, truth in self.tried if truth is True]

    def rule_for(self, fact: str) -> Rule:
        """Return the rule that set a fact. A gap in the rules is an error, since it must not pass for "no"."""
        for rule in self.fired:
            if fact in rule.gives:
                return rule
        (why,) = unset(fact, [rule for rule, _ in self.tried], self.facts).reasons
        raise InputError(str(why), "Add a rule for this case, or widen one of those.", id=why.id)

    def value(self, fact: str) -> Any:
        """Return a fact that some rule must have set."""
        return self.rule_for(fact).settings(self.facts)[fact]

    @cached_property
    def reasons(self) -> list[Message]:
        return [filled(reason, self.facts) for rule in self.fired if (reason := rule.written.then.reason)]

    @cached_property
    def missing(self) -> list[str]:
        """The case paths of the unknown facts that the rules which fired have asked about."""
        asked = (self.facts.get(name) for rule in self.fired for name in facts_in(rule.when))
        return list(Unknown.joining(value for value in asked if isinstance(value, Unknown)).missing)


@dataclass
class CompiledDecision:
    layout: Decision
    types: dict[str, FactType]
    rules: list[Rule] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    # A register or a docket asks the same questions many times over.
    answers: dict[Any, Decided] = field(default_factory=dict)

    @property
    def parts(self) -> list[Rule | Check]:
        return [*self.rules, *self.checks]

    @cached_property
    def needs(self) -> frozenset[str]:
        return frozenset().union(*(part.needs for part in self.parts))


@dataclass(kw_only=True, eq=False)
class RuleSet:
    """A folder's rule files, merged and checked."""

    name: str
    title: str
    written: RawRules
    types: dict[str, FactType] = field(default_factory=dict)
    parameters: dict[str, Cited] = field(default_factory=dict)
    decisions: dict[str, CompiledDecision] = field(default_factory=dict)

    def rows(self, table: str) -> list[Any]:
        return list(self.written.tables[table].rows.values())

    @cached_property
    def values(self) -> dict[str, Any]:
        """The parameters, without their clauses."""
        return {name: parameter.value for name, parameter in self.parameters.items()}

    def decide(self, step: str, facts: Mapping[str, Any]) -> Decided:
        """Match a decision's rules together, so that none sees what another sets."""
        decision = self.decisions[step]
        question = tuple([fact for fact in facts.items() if fact[0] in decision.needs])
        if (decided := decision.answers.get(question)) is None:
            if len(decision.answers) >= _MOST_REMEMBERED:
                decision.answers.clear()
            decided = decision.answers[question] = self._decide(decision, dict(question))
        return decided

    def facts_for(self, decision: CompiledDecision, facts: Mapping[str, Any]) -> dict[str, Any]:
        """Return the facts, once their types are checked, with the parameters that the decision's rules use."""
        for name, value in facts.items():
            if not is_of_type(value, decision.types[name]):
                raise BandwalkError(f"'{name}' came out as {value}, which is not {decision.types[name]}.")
        return {**{name: self.values[name] for name in decision.needs if name in self.values}, **facts}

    def _decide(self, decision: CompiledDecision, given: Mapping[str, Any]) -> Decided:
        facts = self.facts_for(decision, given)
        tried = tuple(zip(decision.rules, match(tuple(rule.when for rule in decision.rules), facts), strict=True))
        found = {name: truth for rule, truth in tried if isinstance(truth, Unknown) for name in rule.gives}
        setters: dict[str, Rule] = {}
        for rule in (rule for rule, truth in tried if truth is True):
            for name, value in rule.settings(facts).items():
                if name in setters and found[name] != value:
                    raise self.disagreement(name, setters[name], rule)
                found[name], setters[name] = value, rule
        return Decided(facts | found, tried)

    def disagreement(self, fact: str, first: Rule, second: Rule) -> InputError:
        problem = f"'{first.written.id}' and '{second.written.id}' both fired, and set '{fact}' differently"
        remedy = "Make their conditions exclude each other, or give your rule the other's id so that it replaces it."
        return self.conflict(first if first.is_own and not second.is_own else second, problem, remedy)

    def conflict(self, rule: Rule, problem: str, remedy: str) -> InputError:
        return InputError(problem, remedy, self.written.rules[rule.written.id].place(), id="rule-conflict")

    @cached_property
    def digest(self) -> str:
        lines = (f"{file.name} {hashlib.sha256(file.content).hexdigest()}\n" for file in self.written.files_read)
        return hashlib.sha256("".join(lines).encode()).hexdigest()
