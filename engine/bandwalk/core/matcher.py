"""Decides which conditions hold, twice over."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from bandwalk.core import durable
from bandwalk.core.conditions import Condition, Truth, comparisons, evaluate, in_words, truth_of
from bandwalk.core.facts import Unknown
from bandwalk.errors import BandwalkError


def matcher_name() -> str:
    return "durable-rules" if durable.available() else "python"


def match(conditions: tuple[Condition, ...], facts: Mapping[str, Any]) -> list[Truth]:
    """durable-rules decides which hold, where it is installed. Python tells false from unknown among the rest."""
    operands = [each.operand(facts) for condition in conditions for each in comparisons(condition)]
    answers = _answers(conditions, tuple([None if isinstance(each, Unknown) else each for each in operands]))
    pairs = zip(conditions, answers, strict=True)
    return [evaluate(condition, facts) if answer is None else answer for condition, answer in pairs]


@lru_cache(maxsize=4096)  # The cases of a register ask mostly the same questions.
def _answers(conditions: tuple[Condition, ...], operands: tuple[float | None, ...]) -> tuple[bool | None, ...]:
    """None stands for unknown."""
    given = (Unknown() if each is None else each for each in operands)
    evaluated = [truth_of(condition, given) for condition in conditions]
    if durable.available() and conditions:
        fired = durable.fired(conditions, operands)
        for position, truth in enumerate(evaluated):
            if (position in fired) != (truth is True):
                raise BandwalkError(
                    f"The two matchers disagree on '{in_words(conditions[position])}', so there is no verdict. "
                    "Please report this, with the case."
                )
    return tuple(None if isinstance(truth, Unknown) else truth for truth in evaluated)
