"""The labelled values that a report lists for each party's system."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from typing import Any

from typing_extensions import TypedDict

from bandwalk.core.record import MessageValue
from bandwalk.messages import Message, say


class Particular(TypedDict):
    item: MessageValue
    value: Any


def particulars(*lines: tuple[Message, Any]) -> list[Particular]:
    """Return the labelled values, leaving out what the case does not give."""
    return [{"item": item, "value": value} for item, value in lines if value is not None]


def with_semicolons(values: Iterable[Any]) -> Any:
    """Join values for a slot with semicolons. Between numbers, a comma could be taken for a decimal one."""
    return reduce(lambda before, value: say("{item}; {next}", item=before, next=value), values)
