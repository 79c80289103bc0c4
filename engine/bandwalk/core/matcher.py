"""Decides which conditions hold, twice over."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from bandwalk.core import durable
from bandwalk.core.conditions import Condition, Truth, evaluate, in_words
from bandwalk.core.facts import Unknown
from bandwalk.errors import BandwalkError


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
