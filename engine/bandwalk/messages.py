"""Sentences that a record keeps apart from their values, so that a document can word them in any language."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from bandwalk.quantities import Band, Quantity, format_time

_SLOT = re.compile(r"\{(\w+)\}")


@dataclass(frozen=True)
class Message:
    """English wording with `{slots}`. A plain string among the values is user text, and is never translated."""

    wording: str
    values: Mapping[str, Any] = field(default_factory=dict)
    id: str = ""

    def with_id(self, id: str) -> Message:
        """Return it with an id, by which a correction can know it however it is worded."""
        return Message(self.wording, self.values, id)

    def __hash__(self) -> int:
        return hash(self.wording)

    def __str__(self) -> str:
        return fill(self.wording, self.values, _in_english)


def say(wording: str, /, **values: Any) -> Message:
    """Write the wording as a literal: the translation catalogues are extracted from these calls."""
    return Message(wording, values)


def slots_in(wording: str) -> list[str]:
    return _SLOT.findall(wording)


def fill(wording: str, values: Mapping[str, Any], show: Callable[[Any], str]) -> str:
    """Fill slots without `str.format`, which would let a foreign record reach into objects."""
    return _SLOT.sub(lambda slot: show(values[slot[1]]) if slot[1] in values else slot[0], wording)


def _in_english(value: Any) -> str:
    if isinstance(value, datetime):
        return format_time(value)
    if isinstance(value, list | tuple):
        return ", ".join(map(_in_english, value))
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def recorded(value: Any) -> Any:
    """Return the JSON form of a value, as a record holds it."""
    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, (list, tuple)):
        return [recorded(item) for item in value]
    if isinstance(value, float):
        # Twelve digits hide last-bit differences between machines.
        return float(f"{value:.12g}") + 0.0 if math.isfinite(value) else None
    if isinstance(value, Quantity):
        return {"value": recorded(value.to(value.unit)), "unit": value.unit}
    if isinstance(value, Message):
        sentence = {"text": value.wording}
        if value.values:
            sentence = {"text": str(value), "wording": value.wording, "values": recorded(value.values)}
        return {**sentence, "id": value.id} if value.id else sentence
    if isinstance(value, Band):
        return {"low_hz": recorded(value.low), "high_hz": recorded(value.high)}
    if isinstance(value, datetime):
        return {"time": format_time(value)}
    if isinstance(value, Mapping):
        return {key: recorded(item) for key, item in value.items()}
    raise TypeError(f"a record cannot hold a {type(value).__name__}")
