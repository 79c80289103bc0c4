"""The values that a sweep can take between its two ends."""

from __future__ import annotations

import math
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from bandwalk.errors import InputError
from bandwalk.parsing.scalars import read_count, read_number
from bandwalk.quantities import Kind, format_time, parse_quantity, parse_time
from bandwalk.quantities.numbers import plain

_FINEST_SHARE = 1 / 2000
_COARSEST_DB = 0.01


@dataclass(frozen=True)
class Scale:
    """Positions are numbers in `unit`, or POSIX seconds. A turn is located to 10 to the power of -`decimals`."""

    first: float
    last: float
    decimals: int
    unit: str = ""
    is_time: bool = False

    def positions(self, count: int) -> list[float]:
        """Both ends, and even steps between them. Counts and times may not have so many."""
        inner = (self.snapped(self.first + (self.last - self.first) * at / (count - 1)) for at in range(1, count - 1))
        low, high = sorted((self.first, self.last))
        return list(dict.fromkeys([self.first, *(each for each in inner if low < each < high), self.last]))

    def snapped(self, position: float) -> float:
        return round(position, self.decimals) + 0.0

    def value(self, position: float) -> float | datetime:
        if self.is_time:
            return datetime.fromtimestamp(0, UTC) + timedelta(seconds=position)
        return int(position) if position.is_integer() else position

    def text(self, position: float) -> str:
        """As a case would state it."""
        value = self.value(position)
        return format_time(value) if isinstance(value, datetime) else f"{plain(value, 15)} {self.unit}".strip()


def scale_between(first: str, last: str, kinds: Collection[str]) -> Scale:
    """`kinds` are those of the case's field. Where it has none, the two ends show what it holds."""
    scale = _scale(first, last, kinds)
    if scale.first == scale.last:
        raise InputError("FROM and TO are the same value", "Give the two ends of a range.")
    return scale


def _scale(first: str, last: str, kinds: Collection[str]) -> Scale:
    measured = [kind for kind in Kind if kind.name.lower() in kinds]
    if "time" in kinds:
        return Scale(parse_time(first)[0].timestamp(), parse_time(last)[0].timestamp(), 0, is_time=True)
    if "count" in kinds:
        return Scale(float(read_count(first)), float(read_count(last)), 0)
    if "number" in kinds:
        return _of_numbers(read_number(first), read_number(last), "")
    if measured:
        return _of_quantities(first, last, measured)
    if not kinds:
        with suppress(InputError):
            return _of_quantities(first, last, [])
        for kind in ("number", "time"):
            with suppress(InputError):
                return _scale(first, last, [kind])
    remedy = "Sweep a value with a unit, a number, a count or a time. Compare other choices with 'bandwalk screen'."
    raise InputError(f"there are no steps between '{first}' and '{last}'", remedy)


def _of_quantities(first: str, last: str, kinds: list[Kind]) -> Scale:
    """In the unit of the first end. If that is a bare number, it takes the unit of the last."""
    end = parse_quantity(last, *kinds)
    start = parse_quantity(first, *kinds, unit=end.unit)
    low, high = (float(plain(each.to(start.unit), 12)) for each in (start, end))
    return _of_numbers(low, high, start.unit)


def _of_numbers(first: float, last: float, unit: str) -> Scale:
    finest = abs(last - first) * _FINEST_SHARE
    if not math.isfinite(finest):
        raise InputError("the range is far beyond any real value", "Check the exponents.")
    if unit.startswith("dB"):
        finest = min(finest, _COARSEST_DB)
    return Scale(first, last, -math.floor(math.log10(finest or 1)), unit)
