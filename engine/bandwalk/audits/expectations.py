"""Holds a record against its case's `expect` block, and keeps count of the rules that fired."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from bandwalk.audits.changes import brief
from bandwalk.core.record import Record
from bandwalk.errors import InputError
from bandwalk.quantities import format_time, parse_number, parse_time

_DEFAULT_TOLERANCE = "0.05"


def unmet_expectations(expect: Mapping[str, Any], record: Record) -> list[str]:
    """Find where a record differs from what is expected.

    Mappings match on the expected keys only, lists item by item, and numbers within `tolerance`.
    """
    wanted = {key: value for key, value in expect.items() if key != "tolerance"}
    if not wanted:
        return ["there is no 'expect' block, or it expects nothing"]
    return list(_unmet(wanted, record, parse_number(str(expect.get("tolerance", _DEFAULT_TOLERANCE))), ""))


def _unmet(want: Any, got: Any, tolerance: float, path: str) -> Iterator[str]:
    if isinstance(want, Mapping) and isinstance(got, Mapping):
        for key, value in want.items():
            yield from _unmet(value, got.get(key), tolerance, f"{path}.{key}" if path else key)
    elif isinstance(want, list) and isinstance(got, list):
        if len(want) != len(got):
            yield f"{path}: {len(got)} items, expected {len(want)}"
        for index, pair in enumerate(zip(want, got, strict=False)):
            yield from _unmet(*pair, tolerance, f"{path}[{index}]")
    elif not _matches(want, got, tolerance):
        yield f"{path}: {brief(got)}, expected {brief(want)}"


def _matches(want: Any, got: Any, tolerance: float) -> bool:
    """Return whether a value is the expected one.

    A case's scalars are all text, so the record's value says how to read the expected one.
    """
    if not isinstance(want, str) or want == got:
        return bool(want == got)
    if isinstance(got, bool):
        return want.lower() == str(got).lower()
    try:
        if isinstance(got, int | float):
            return abs(parse_number(want) - got) <= tolerance
        return bool(format_time(parse_time(want)[0]) == got)
    except InputError:
        return False


def rules_in_play(record: Record) -> set[str]:
    return {rule["id"] for step in record["flow"]["steps"] for rule in step.get("rules", ())}


def rules_fired(record: Record) -> set[str]:
    """Return the ids of the rules that fired. A check counts as fired where it applied."""
    steps = (step for made in record["passes"] for step in made["steps"])
    return {rule["id"] for step in steps for rule in step["rules"] if rule["result"] == "fired"}
