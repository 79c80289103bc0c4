"""Decides which conditions hold, twice over."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from bandwalk.core import durable
from bandwalk.core.conditions import Condition, Truth, comparisons, facts_in, in_words, truth_of
from bandwalk.core.facts import Unknown
from bandwalk.errors import BandwalkError

_MOST_REMEMBERED = 1000


def matcher_name() -> str:
    return "durable-rules" if durable.available() else "python"


def match(conditions: tuple[Condition, ...], facts: Mapping[str, Any]) -> tuple[Truth, ...]:
    """Return whether each condition holds.

    durable-rules decides which hold, where it is installed. Python tells false from unknown among the rest.
    """
    names, answers = _memory(conditions)
    values = tuple([facts.get(name) for name in names])
    if (truths := answers.get(values)) is None:
        if len(answers) >= _MOST_REMEMBERED:
            answers.clear()
        truths = answers[values] = _truths(conditions, facts)
    return truths


@lru_cache(maxsize=4096)
def _memory(conditions: tuple[Condition, ...]) -> tuple[tuple[str, ...], dict[tuple[Any, ...], tuple[Truth, ...]]]:
    """Return the facts that these conditions compare, and the answers so far. A register asks the same many times."""
    return tuple({name: None for condition in conditions for name in facts_in(condition)}), {}


def _truths(conditions: tuple[Condition, ...], facts: Mapping[str, Any]) -> tuple[Truth, ...]:
    operands = [comparison.operand(facts) for condition in conditions for comparison in comparisons(condition)]
    given = iter(operands)
    evaluated = [truth_of(condition, given) for condition in conditions]
    if not (durable.available() and conditions):
        return tuple(evaluated)
    fired = durable.fired(conditions, (None if isinstance(operand, Unknown) else operand for operand in operands))
    for position, truth in enumerate(evaluated):
        if (position in fired) != (truth is True):
            raise BandwalkError(
                f"The two matchers disagree on '{in_words(conditions[position])}', so there is no verdict. "
                "Please report this, with the case."
            )
    return tuple([position in fired or truth for position, truth in enumerate(evaluated)])
