"""A range of frequencies."""

from __future__ import annotations

import math
import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache

from bandwalk.errors import InputError
from bandwalk.quantities.numbers import NUMBER, plain, quoted, tidy
from bandwalk.quantities.quantity import GIGAHERTZ_FROM, parse_quantity
from bandwalk.quantities.units import Kind, handy_prefix

_ROUNDING = 1e-11
_BAND = re.compile(
    rf"(?:(?:from|от) )?({NUMBER}(?<!\.\.)(?: ?[^\W\d]+)??) ?(?:--?|\.{{2,3}}|~|÷|to|до) ?({NUMBER} ?([^\W\d]*))",
    re.IGNORECASE,
)
_EXAMPLE = "Write it like 1400-1427 MHz."


@dataclass(frozen=True, slots=True)
class Band:
    """Edges in Hz."""

    low: float
    high: float

    @classmethod
    def around(cls, centre: float, width: float = 0.0) -> Band:
        """Return the band round a centre. With no width, it is just wide enough to overlap a band that holds it."""
        half = max(width / 2, 10 * _ROUNDING * centre)
        return cls(centre - half, centre + half)

    @classmethod
    def spanning(cls, bands: Collection[Band]) -> Band:
        """Return the narrowest band that holds all of these."""
        return cls(min(band.low for band in bands), max(band.high for band in bands))

    @property
    def width(self) -> float:
        return self.high - self.low

    @property
    def centre(self) -> float:
        return (self.low + self.high) / 2

    def contains(self, hz: float) -> bool:
        """Return whether the band holds this, edges included."""
        return self.low <= hz <= self.high

    def overlaps(self, other: Band) -> bool:
        """Return whether two bands overlap. Those that only touch do not."""
        if self.high <= other.low or other.high <= self.low:
            return False
        low, high = max(self.low, other.low), min(self.high, other.high)
        return high - low > _ROUNDING * high

    def shared_with(self, other: Band) -> Band | None:
        return Band(max(self.low, other.low), min(self.high, other.high)) if self.overlaps(other) else None

    def within(self, other: Band) -> bool:
        return other.low <= self.low * (1 + _ROUNDING) and self.high <= other.high * (1 + _ROUNDING)

    def same_as(self, other: Band) -> bool:
        pairs = (self.low, other.low), (self.high, other.high)
        return all(math.isclose(ours, theirs, rel_tol=_ROUNDING) for ours, theirs in pairs)

    def __str__(self) -> str:
        unit = handy_prefix(self.high, GIGAHERTZ_FROM)
        return f"{plain(unit.from_base(self.low), 12)}–{plain(unit.from_base(self.high), 12)} {unit.name}"


@lru_cache(maxsize=256)  # The rows of a register name the same few bands.
def parse_band(text: str) -> Band:
    edges = _BAND.fullmatch(tidy(text))
    if not edges:
        raise InputError(f"{quoted(text)} is not a band.", _EXAMPLE)
    if not edges[3]:
        raise InputError(f"{quoted(text)} has no unit.", _EXAMPLE)
    low, high = (parse_quantity(edge, Kind.FREQUENCY, unit=edges[3]).value for edge in edges.group(1, 2))
    if low <= 0:
        raise InputError(f"{quoted(text)} does not start above 0 Hz.", _EXAMPLE)
    if low >= high:
        problem = "has no width" if low == high else "is reversed"
        raise InputError(f"The band {quoted(text)} {problem}.", "Write the lower edge first, then the higher one.")
    return Band(low, high)
