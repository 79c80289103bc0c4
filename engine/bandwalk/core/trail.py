"""The audit trail of a pass: each step with what its calculations gave, and the comparisons of its rules."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, Literal

from bandwalk.core.conditions import Comparison, Condition, Truth, evaluate, joined
from bandwalk.core.context import SubjectResults
from bandwalk.core.facts import Unknown
from bandwalk.core.record import CalculationEntry, Status, TracedComparison, TriedRule, Visit
from bandwalk.core.rule_sets import Check, Decided, Rule
from bandwalk.messages import recorded


class Trail:
    """It decides nothing, so a pass whose record nobody will read goes without it."""

    def __init__(self) -> None:
        self.steps: list[Visit] = []
        self._asked: dict[tuple[int, str | None], Decided] = {}

    def step(self, step_id: str) -> None:
        self.steps.append({"id": step_id, "calculations": [], "rules": []})

    def calculation(self, name: str, results: SubjectResults, given: Iterable[str] | Unknown) -> None:
        entry: CalculationEntry = {"name": name}
        if isinstance(given, Unknown):
            entry["missing"] = list(given.missing)
        else:
            entry["gives"] = {fact: _recorded_fact(results.facts[fact]) for fact in given}
        self.steps[-1]["calculations"].append(results.marked(entry))

    def rule(self, rule: Rule, results: SubjectResults, truth: Truth) -> None:
        comparisons = trace(rule.when, results.facts)
        tried: TriedRule = {"id": rule.written.id, "result": _result_name(truth), "comparisons": comparisons}
        self.steps[-1]["rules"].append(results.marked(tried))

    def decision(self, decided: Decided, results: SubjectResults) -> None:
        """Several rows of a table often put the same question, and it is shown once."""
        question = id(decided), results.name
        if question not in self._asked:
            self._asked[question] = decided
            for rule, truth in decided.tried:
                self.rule(rule, results, truth)

    def check(self, check: Check, results: SubjectResults, applies: Truth, status: Status) -> None:
        comparisons = trace(check.when, results.facts)
        if applies is not False:
            comparisons += trace(check.met_when, results.facts)
        tried: TriedRule = {
            "id": check.written.id,
            "result": _result_name(applies),
            "status": status,
            "comparisons": comparisons,
        }
        self.steps[-1]["rules"].append(results.marked(tried))

    def answer(self, question: Condition, facts: Mapping[str, Any], answer: Truth) -> None:
        self.steps[-1]["answer"] = "undetermined" if isinstance(answer, Unknown) else "yes" if answer else "no"
        self.steps[-1]["comparisons"] = trace(question, facts)


def _result_name(truth: Truth) -> Literal["fired", "not-fired", "undetermined"]:
    return "undetermined" if isinstance(truth, Unknown) else "fired" if truth else "not-fired"


def trace(condition: Condition, facts: Mapping[str, Any]) -> list[TracedComparison]:
    """Return each comparison with its operands, for the record. Null stands for unknown."""
    entries: list[TracedComparison] = []
    for entry in _trace_into(entries, condition, facts)[1]:
        entry["stops"] = True
    return entries


def _trace_into(
    entries: list[TracedComparison], condition: Condition, facts: Mapping[str, Any]
) -> tuple[Truth, list[TracedComparison]]:
    """Return the condition's truth, and the fewest entries that show why it is false or unknown."""
    if isinstance(condition, Comparison):
        truth = evaluate(condition, facts)
        operands = {name: _recorded_fact(facts.get(name)) for name in condition.facts}
        entries.append({"test": condition.text, "holds": _recorded_fact(truth), "operands": operands})
        return truth, [] if truth is True else entries[-1:]
    parts = [_trace_into(entries, part, facts) for part in condition.parts]
    truth = joined(condition, [part_truth for part_truth, _ in parts])
    if truth is True:
        return truth, []
    alike = [stops for part_truth, stops in parts if stops and type(part_truth) is type(truth)]
    return truth, alike[0] if condition.kind == "all" else [entry for stops in alike for entry in stops]


def _recorded_fact(value: Any) -> Any:
    return None if isinstance(value, Unknown) else recorded(value)
