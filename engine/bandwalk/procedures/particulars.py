"""The labelled values that a report lists for each party's system."""

from __future__ import annotations

from typing import Any

from bandwalk.messages import Message


def particulars(*lines: tuple[Message, Any]) -> list[dict[str, Any]]:
    """Leaves out what the case does not give."""
    return [{"item": item, "value": value} for item, value in lines if value is not None]
