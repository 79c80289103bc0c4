"""The errors that a user can cause, each with its place and its remedy."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace


class BandwalkError(Exception):
    """A run stopped, and no verdict was reached."""


@dataclass(frozen=True)
class Place:
    """Where a fault is. `line` is the row in a spreadsheet; lines and columns count from 1."""

    file: str = ""
    line: int | None = None
    column: int | None = None
    field: str = ""
    excerpt: str = ""

    def __str__(self) -> str:
        parts = [self.file, self.line and f"line {self.line}", self.column and f"column {self.column}", self.field]
        return ", ".join(part for part in parts if part)


@dataclass(frozen=True)
class Fault:
    """One thing wrong with the input. An `id` lets a program know the fault however it is worded."""

    problem: str
    remedy: str = ""
    place: Place = Place()
    id: str = ""

    def __str__(self) -> str:
        where = str(self.place)
        lines = [f"{where}: {self.problem}" if where else self.problem]
        if self.place.excerpt:
            lines.append(f"    | {self.place.excerpt}")
        if self.remedy:
            lines.append(f"    {self.remedy}")
        return "\n".join(lines)


class InputError(BandwalkError, ValueError):
    """Bad input, with every fault that was found. A ValueError, so that pydantic validators can raise it."""

    def __init__(
        self, problem: str | Iterable[Fault], remedy: str = "", place: Place | None = None, *, id: str = ""
    ) -> None:
        self.faults = (Fault(problem, remedy, place or Place(), id),) if isinstance(problem, str) else tuple(problem)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))

    def at(self, place: Place) -> InputError:
        """Return the same faults, with `place` given to those that name no file yet."""
        return InputError(fault if fault.place.file else replace(fault, place=place) for fault in self.faults)


def likely_spelling(word: str, choices: Iterable[str]) -> str:
    """Return a question whether the nearest of the choices was meant, or nothing if none is near."""
    from difflib import get_close_matches

    known = {choice.casefold(): choice for choice in choices}
    nearest = get_close_matches(word.casefold()[:100], known, n=1)
    return f"Did you mean '{known[nearest[0]]}'?" if nearest else ""


def suggestion(word: str, choices: Iterable[str]) -> str:
    """Return a remedy for a name that is not known: the nearest spelling, or else the names that are."""
    names = sorted(set(choices))
    listed = f"Use one of: {', '.join(names[:20])}{', ...' if len(names) > 20 else '.'}" if names else ""
    return likely_spelling(word, names) or listed
