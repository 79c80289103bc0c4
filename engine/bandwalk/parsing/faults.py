"""Small parts that every reader uses to report faults."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from bandwalk.errors import Fault, InputError, Place
from bandwalk.parsing.limits import FAULTS_SHOWN

_EXCERPT_WIDTH = 120


def dotted(path: Sequence[str | int]) -> str:
    """Return a path like `refinements.0.title`. List positions count from 0."""
    return ".".join(step if step.isidentifier() and len(step) < 60 else excerpt(step) for step in map(str, path))


def excerpt(line: str, column: int = 1) -> str:
    """Return the part of a line around a column, safe to print."""
    start = max(0, column - _EXCERPT_WIDTH // 2) if len(line) > _EXCERPT_WIDTH else 0
    part = "".join(char if char.isprintable() else " " for char in line[start : start + _EXCERPT_WIDTH]).strip()
    return ("..." if start else "") + part + ("..." if len(line) > start + _EXCERPT_WIDTH else "")


def all_at_once(faults: Iterable[Fault], unlisted: int = 0) -> InputError:
    """Return one error with the first faults and a count of the rest. With `unlisted`, the search was cut short."""
    found = list(dict.fromkeys(faults))
    if len(found) <= FAULTS_SHOWN + 1:
        return InputError(found)
    count = f"{'at least ' * bool(unlisted)}{len(found) + unlisted - FAULTS_SHOWN}"
    rest = Fault(f"... and {count} more faults.", place=Place(found[FAULTS_SHOWN].place.file))
    return InputError([*found[:FAULTS_SHOWN], rest])
