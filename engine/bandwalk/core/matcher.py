"""Decides which conditions hold, twice over, and writes down the operands."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from bandwalk.core import durable
from bandwalk.core.conditions import Comparison, Condition, Truth, evaluate, in_words, joined
from bandwalk.core.facts import Unknown
from bandwalk.core.record import TracedComparison
from bandwalk.errors import BandwalkError
from bandwalk.messages import recorded


def matcher_name() -> str:
    return "durable-rules" if durable.available() else "python"


def match(conditions: tuple[Condition, ...], facts: Mapping[str, Any]) -> list[Truth]:
    """durable-rules decides which hold, where it is installed. Python tells false from unknown among the rest."""
    evaluated = [evaluate(condition, facts) for condition in conditions]
    if not (durable.available() and conditions):
        return evaluated
    fired = durable.fired(conditions, facts)
    for position, truth in enumerate(evaluated):
        if (position in fired) != (truth is True):
            raise BandwalkError(
                f"The two matchers disagree on '{in_words(conditions[position])}', so there is no verdict. "
                "Please report this, with the case."
            )
    return [truth if isinstance(truth, Unknown) else position in fired for position, truth in enumerate(evaluated)]


def trace(condition: Condition, facts: Mapping[str, Any]) -> list[TracedComparison]:
    """Each comparison with its operands, for the record. Null stands for unknown."""
    entries: list[TracedComparison] = []
    for entry in _trace_into(entries, condition, facts)[1]:
        entry["stops"] = True
    return entries


def _trace_into(
    entries: list[TracedComparison], condition: Condition, facts: Mapping[str, Any]
) -> tuple[Truth, list[TracedComparison]]:
    """The condition's truth, and the fewest entries that show why it is false or unknown."""
    if isinstance(condition, Comparison):
        truth = evaluate(condition, facts)
        operands = {name: recorded_fact(facts.get(name)) for name in condition.facts}
        entries.append({"test": condition.text, "holds": recorded_fact(truth), "operands": operands})
        return truth, [] if truth is True else entries[-1:]
    parts = [_trace_into(entries, part, facts) for part in condition.parts]
    truth = joined(condition, [each for each, _ in parts])
    if truth is True:
        return truth, []
    alike = [stops for each, stops in parts if stops and type(each) is type(truth)]
    return truth, alike[0] if condition.kind == "all" else [entry for stops in alike for entry in stops]


def recorded_fact(value: Any) -> Any:
    return None if isinstance(value, Unknown) else recorded(value)
