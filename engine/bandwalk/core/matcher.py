"""Decides which conditions hold, twice over, and writes down the operands."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from bandwalk.core import durable
from bandwalk.core.conditions import Condition, Truth, comparisons, evaluate, in_words
from bandwalk.core.facts import Unknown
from bandwalk.errors import BandwalkError
from bandwalk.messages import recorded


def matcher_name() -> str:
    return "durable-rules" if durable.available() else "python"


def match(conditions: tuple[Condition, ...], facts: Mapping[str, Any]) -> list[Truth]:
    """durable-rules says which fire; Python tells false from unknown. They must agree."""
    truths = [evaluate(condition, facts) for condition in conditions]
    if durable.available() and conditions:
        fired = durable.fired(conditions, facts)
        for position, truth in enumerate(truths):
            if (position in fired) != (truth is True):
                raise BandwalkError(
                    f"The two matchers disagree on '{in_words(conditions[position])}', so there is no verdict. "
                    "Please report this, with the case."
                )
    return truths


def trace(condition: Condition, facts: Mapping[str, Any]) -> list[dict[str, Any]]:
    """Each comparison with its operands, for the record. Null stands for unknown."""
    return [
        {
            "test": comparison.text,
            "holds": recorded_fact(evaluate(comparison, facts)),
            "operands": {name: recorded_fact(facts.get(name)) for name in comparison.facts},
        }
        for comparison in comparisons(condition)
    ]


def recorded_fact(value: Any) -> Any:
    return None if isinstance(value, Unknown) else recorded(value)
