"""Reads and sets one value of a case that may not be valid yet."""

from __future__ import annotations

from typing import Any

from bandwalk.errors import InputError
from bandwalk.studies.guided.fields import Field, Keys


def with_value(data: Any, field: Field, keys: Keys, value: Any) -> Any:
    """A copy with one value set. A name that stood for keys becomes their `name`, and a bare row gets its keys."""
    if not keys:
        return value
    key, part = keys[0], field.part(keys[0])
    if part is None or (isinstance(data, str) and "file" in field.kinds):
        raise InputError("The case file cannot hold this value.", "If it belongs to a table file, put it there.")
    if isinstance(key, int):
        if not (isinstance(data, list) and key < len(data)):
            raise InputError(f"{field.label} has no row {key + 1}.")
        return [*data[:key], with_value(data[key], part, keys[1:], value), *data[key + 1 :]]
    if isinstance(data, list):
        data = dict(zip((each.key for each in field.parts), data, strict=False))
    elif not isinstance(data, dict):
        data = {"name": data} if data and data not in field.choices and field.part("name") else {}
    return {**data, key: with_value(data.get(key), part, keys[1:], value)}
