"""Plain data as YAML text that every reader takes the same way."""

from __future__ import annotations

import json
import re
from typing import Any

_WIDTH = 110
_PLAIN = re.compile(r"(?:[^\W_]|-(?=\d))(?:[\w .()/·²°%+'@–−-]*[\w.)²°%])?")
# What some YAML version reads as a flag, as nothing, as a number or as a date.
_NOT_TEXT = re.compile(r"(?i)y|n|yes|no|on|off|true|false|null|-?0[xob]\w+|-?[\d_.]+(?:e[-+]?\d+)?|\d{4}-\d\d?-\d\d?")


def inline(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{inline(key)}: {inline(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(inline, value)) + "]"
    if isinstance(value, str) and _PLAIN.fullmatch(value) and not _NOT_TEXT.fullmatch(value):
        return value
    return "".join(
        char if char.isprintable() else f"\\U{ord(char):08x}" for char in json.dumps(value, ensure_ascii=False)
    )


def after_key(value: Any, indent: int) -> str:
    """What follows the colon of a key that stands at `indent`."""
    if isinstance(value, dict | list) and value:
        return "\n" + block(value, indent + 2).removesuffix("\n")
    return f" {inline(value)}"


def block(value: dict[str, Any] | list[Any], indent: int = 0) -> str:
    """Whole lines. A list's item stays on one line if it fits."""
    margin = " " * indent
    if isinstance(value, dict):
        return "".join(f"{margin}{inline(key)}:{after_key(each, indent)}\n" for key, each in value.items())
    lines = []
    for item in value:
        too_long = isinstance(item, dict) and indent + len(inline(item)) > _WIDTH
        lines.append(f"{margin}- {block(item, indent + 2).strip() if too_long else inline(item)}\n")
    return "".join(lines)
