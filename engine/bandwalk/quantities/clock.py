"""Hours, minutes and seconds, as durations and right ascensions are written."""

from __future__ import annotations

import re

from bandwalk.errors import InputError
from bandwalk.quantities.numbers import quoted

_PART = r"[0-9]{1,5}(?:[.,][0-9]+)?"
_WITH_COLONS = re.compile(rf"([0-9]{{1,5}}):({_PART})(?::({_PART}))?(?: ?(?:h|min|s))?")
_IN_HOURS = (
    rf"(?i)\+?({_PART})(?:(?: ?h ?|[: ])({_PART})(?:(?: ?(?:min|m|') ?|[: ])({_PART}))?)?"
    r" ?(h|hrs?|hours?|ч|min|m|s|'|\")?"
)


def clock_seconds(text: str) -> float | None:
    """Return the length of a tidy 00:00:10, or None if the text has another form."""
    if not (clock := _WITH_COLONS.fullmatch(text)):
        return None
    if not clock[3]:
        raise InputError(
            f"{quoted(text)} is ambiguous: it may be hours and minutes, or minutes and seconds.",
            "Write all three parts, like 00:01:30, or a number with its unit, like 90 s.",
        )
    return _seconds(text, clock.groups())


def hours_of_arc(text: str) -> float | None:
    """Return the hours of a tidy 17h10m34.9s, 17:10:34.9, 17 10 34.9 or 17.18 h. None if the text has another form."""
    # Catalogues put the last letter over the decimal point: 34s.9.
    found = re.fullmatch(_IN_HOURS, re.sub(r"([hms])(\.[0-9]+)$", r"\2\1", text))
    if not found:
        return None
    is_whole = found[2] or (found[4] and found[4][0] in "hHч")
    marks_agree = not found[4] or found[4][0] in "hHч" or "h" in text.lower()
    return _seconds(text, found.groups()[:3]) / 3600 if is_whole and marks_agree else None


def _seconds(text: str, groups: tuple[str | None, ...]) -> float:
    parts = [part for part in groups if part]
    numbers = [float(part.replace(",", ".")) for part in parts]
    if any(number >= 60 for number in numbers[1:]) or not all(part.isdigit() for part in parts[:-1]):
        raise InputError(
            f"{quoted(text)} is not valid as hours, minutes and seconds.",
            "Minutes and seconds are below 60, and only the last part has decimals.",
        )
    return sum(number * size for number, size in zip(numbers, (3600, 60, 1), strict=False))
