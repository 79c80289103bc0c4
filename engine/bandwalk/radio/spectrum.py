"""Curves over frequency that are linear in dB between their points, with exact integrals."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate, pairwise

_NEPERS_PER_DB = math.log(10) / 10
# A curve has no level for "nothing", so a level this far below its others stands for it.
NEGLIGIBLE_DB = 200


@dataclass(frozen=True)
class Curve:
    """Levels in dB at rising frequencies in Hz. A frequency given twice makes a step."""

    frequencies: tuple[float, ...]
    levels: tuple[float, ...]

    @classmethod
    def through(cls, points: Iterable[tuple[float, float]]) -> Curve:
        frequencies, levels = zip(*sorted(points, key=lambda point: point[0]), strict=True)
        return cls(frequencies, levels)

    @classmethod
    def flat(cls, low: float, high: float, level: float) -> Curve:
        return cls((low, high), (level, level))

    @property
    def points(self) -> list[tuple[float, float]]:
        return list(zip(self.frequencies, self.levels, strict=True))

    def covers(self, low: float, high: float) -> bool:
        slack = high * 1e-12
        return self.frequencies[0] <= low + slack and high - slack <= self.frequencies[-1]

    def _segment(self, frequency: float) -> int:
        return min(max(bisect_right(self.frequencies, frequency) - 1, 0), len(self.frequencies) - 2)

    def _along(self, segment: int, frequency: float) -> float:
        (start, end), (first, last) = self.frequencies[segment : segment + 2], self.levels[segment : segment + 2]
        return first + (last - first) * (frequency - start) / (end - start) if end > start else last

    def ends(self, low: float, high: float) -> tuple[float, float]:
        """Return the levels just inside an interval that holds none of the curve's points."""
        segment = self._segment((low + high) / 2)
        return self._along(segment, low), self._along(segment, high)

    def raised(self, gain_db: float) -> Curve:
        return Curve(self.frequencies, tuple(level + gain_db for level in self.levels))

    def moved(self, hertz: float) -> Curve:
        return Curve(tuple(frequency + hertz for frequency in self.frequencies), self.levels)

    def within(self, low: float, high: float) -> Curve:
        """Return the part between two frequencies, which the curve must cover."""
        return self.less(Curve.flat(low, high, 0.0), low, high)

    def padded(self, low: float, high: float, level: float) -> Curve:
        """Return the part between two frequencies, with `level` wherever the curve does not reach."""
        start, end = max(low, self.frequencies[0]), min(high, self.frequencies[-1])
        below = [(low, level), (start, level)] if low < start else []
        above = [(end, level), (high, level)] if end < high else []
        return Curve.through([*below, *self.within(start, end).points, *above])

    def less(self, loss: Curve, low: float, high: float) -> Curve:
        """Return this curve minus another, between two frequencies that both must cover."""
        if not (self.covers(low, high) and loss.covers(low, high)):
            raise ValueError("a curve is never extrapolated")
        inner = {frequency for frequency in (*self.frequencies, *loss.frequencies) if low < frequency < high}
        points: list[tuple[float, float]] = []
        for start, end in pairwise([low, *sorted(inner), high]):
            (first, last), (first_loss, last_loss) = self.ends(start, end), loss.ends(start, end)
            if not points or abs(points[-1][1] - (first - first_loss)) > 1e-9:
                points.append((start, first - first_loss))
            points.append((end, last - last_loss))
        return Curve.through(points)

    def total(self) -> float:
        """Return the integral of a density in dB per Hz over the whole curve, in dB."""
        peak = max(self.levels)
        return peak + 10 * math.log10(sum(self._areas(peak)))

    def _areas(self, reference: float) -> list[float]:
        segments = zip(self.frequencies, self.frequencies[1:], self.levels, self.levels[1:], strict=False)
        return [_area(end - start, a - reference, b - reference) for start, end, a, b in segments]

    def worst_channel(self, width: float) -> tuple[float, float]:
        """Return the largest integral over any `width`, in dB, and that channel's lower edge."""
        low, high = self.frequencies[0], self.frequencies[-1]
        if width >= high - low:
            return self.total(), low
        peak = max(self.levels)
        running = [0.0, *accumulate(self._areas(peak))]

        def below(frequency: float) -> float:
            at = self._segment(frequency)
            part = _area(frequency - self.frequencies[at], self.levels[at] - peak, self._along(at, frequency) - peak)
            return running[at] + part

        power, edge = max((below(edge + width) - below(edge), -edge) for edge in self._likely_edges(width))
        return peak + 10 * math.log10(power), -edge

    def _likely_edges(self, width: float) -> list[float]:
        """Return where a channel may be worst: against a point of the curve, or with both edges equally high."""
        low, last = self.frequencies[0], self.frequencies[-1] - width
        if all(a >= b for a, b in pairwise(self.levels)):
            return [low]
        if all(a <= b for a, b in pairwise(self.levels)):
            return [last]
        against = {edge for point in self.frequencies for edge in (point, point - width) if low < edge < last}
        edges = sorted({low, last, *against})
        for start, end in list(pairwise(edges)):
            lower, upper = self.ends(start, end), self.ends(start + width, end + width)
            before, after = upper[0] - lower[0], upper[1] - lower[1]
            if before > 0 > after:
                edges.append(start + (end - start) * before / (before - after))
        return edges


def _area(width: float, first_db: float, last_db: float) -> float:
    fall = abs(last_db - first_db) * _NEPERS_PER_DB
    return width * math.pow(10, max(first_db, last_db) / 10) * (-math.expm1(-fall) / fall if fall else 1.0)
