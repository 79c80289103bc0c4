"""A radar's antenna pattern, as data or from its aperture, and the most gain that it can give a station."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bandwalk.errors import InputError
from bandwalk.radio.earth import EQUATORIAL_RADIUS, SPEED_OF_LIGHT
from bandwalk.radio.sar.arrays import Floats


class Segment(NamedTuple):
    """Gain in dB = constant + linear·θ + quadratic·θ², from the previous segment's end out to `until_deg`."""

    until_deg: float
    constant: float
    linear: float = 0.0
    quadratic: float = 0.0

    def gain(self, angle_deg: float) -> float:
        return self.constant + (self.linear + self.quadratic * angle_deg) * angle_deg


@dataclass(frozen=True)
class Pattern:
    """Gain against the angle off the axis, alike on both sides. Past the last segment its last gain holds."""

    segments: tuple[Segment, ...]

    def __post_init__(self) -> None:
        ends = [0.0, *(segment.until_deg for segment in self.segments)]
        if not self.segments or ends[-1] > 180 or not all(inner < outer for inner, outer in pairwise(ends)):
            raise InputError("An antenna pattern's angles must rise from 0° to at most 180°.", "List them in order.")
        if not np.isfinite(self.segments).all():
            raise InputError("An antenna pattern holds a value that is not a finite number.")

    @classmethod
    def from_points(cls, points: Iterable[tuple[float, float]]) -> Pattern:
        """Build a pattern from (angle, gain) pairs that start on the axis, joined by straight lines in dB."""
        table = list(points)
        if len(table) < 2 or table[0][0] != 0 or any(a[0] >= b[0] for a, b in pairwise(table)):
            raise InputError("An antenna pattern needs two or more points, at angles that rise from 0°.")
        segments = []
        for (inner, inner_gain), (outer, outer_gain) in pairwise(table):
            slope = (outer_gain - inner_gain) / (outer - inner)
            segments.append(Segment(outer, inner_gain - slope * inner, slope))
        return cls(tuple(segments))

    def widened(self, factor: float) -> Pattern:
        """Return the pattern with each gain reached this many times further off the axis."""
        ends = [0.0, *(segment.until_deg * factor for segment in self.segments)]
        return Pattern(
            tuple(
                Segment(min(end, 180.0), segment.constant, segment.linear / factor, segment.quadratic / factor**2)
                for segment, (start, end) in zip(self.segments, pairwise(ends), strict=True)
                if start < 180
            )
        )

    @cached_property
    def _pieces(self) -> Floats:
        """Rows of inner angle, outer angle, the three terms and the greatest gain; the gain never turns in a row."""
        last = self.segments[-1]
        floor = [Segment(180.0, last.gain(last.until_deg))] if last.until_deg < 180 else []
        rows = []
        start = 0.0
        for segment in (*self.segments, *floor):
            turn = -segment.linear / (2 * segment.quadratic) if segment.quadratic else start
            cuts = [start, turn, segment.until_deg] if start < turn < segment.until_deg else [start, segment.until_deg]
            rows += [(a, b, *segment[1:], max(segment.gain(a), segment.gain(b))) for a, b in pairwise(cuts)]
            start = segment.until_deg
        return np.array(rows, dtype=float)

    @property
    def peak(self) -> float:
        return float(self._pieces[:, 5].max())

    def gain(self, angle_deg: ArrayLike) -> Floats:
        angle = np.minimum(np.abs(np.asarray(angle_deg, dtype=float)), 180)
        _, outer, constant, linear, quadratic, _ = self._pieces.T
        row = np.searchsorted(outer, angle)
        return np.asarray(constant[row] + (linear[row] + quadratic[row] * angle) * angle)

    def outermost(self, level_db: ArrayLike) -> Floats:
        """Return the widest angle at which the gain exceeds the level: 0 if it never does, 180 if its floor does."""
        level = np.asarray(level_db, dtype=float)
        best_from_outside = np.maximum.accumulate(self._pieces[::-1, 5])
        row = len(best_from_outside) - 1 - np.searchsorted(best_from_outside, level, side="right")
        inner, outer, constant, linear, quadratic, _ = (column[row] for column in self._pieces.T)
        # The falling root, measured from the piece's inner end in the form that also serves a straight line.
        surplus = constant + (linear + quadratic * inner) * inner - level
        slope = linear + 2 * quadratic * inner
        with np.errstate(divide="ignore", invalid="ignore"):
            root = inner + 2 * surplus / (np.sqrt(np.maximum(slope**2 - 4 * quadratic * surplus, 0)) - slope)
        exceeds_to_the_end = constant + (linear + quadratic * outer) * outer >= level
        return np.where(row < 0, 0.0, np.where(exceeds_to_the_end, outer, np.clip(root, inner, outer)))


# In beam widths off the axis. At 0.5 the main lobe touches the envelope of the side lobes.
_STEPS = (*(step / 50 for step in range(25)), *(0.5 * 1.05**step for step in range(250)))


def aperture_gain(length_m: float, height_m: float, frequency_hz: float) -> float:
    """Return the aperture's gain in dBi, with no loss."""
    return 10 * math.log10(4 * math.pi * length_m * height_m * (frequency_hz / SPEED_OF_LIGHT) ** 2)


def aperture_cut(side_m: float, frequency_hz: float) -> list[tuple[float, float]]:
    """Return degrees and dB from the peak in this side's plane: the main lobe, then the side lobes' envelope."""
    wavelengths = side_m * frequency_hz / SPEED_OF_LIGHT

    def gain(u: float) -> float:
        return 20 * math.log10(math.sin(math.pi * min(u, 0.5)) / (math.pi * u)) if u else 0.0

    inner = [(math.degrees(math.asin(u / wavelengths)), gain(u)) for u in _STEPS if u < wavelengths]
    return [*inner, (90.0, gain(wavelengths))]


def least_off_axis(gap_m: Floats, reach_m: Floats, incidence_deg: Floats, altitude_m: Floats) -> Floats:
    """Return the least angle in degrees, for a station `gap_m` beyond a scene that reaches `reach_m` from its centre.

    The angle is least for a station further out than the scene, where the ground is most foreshortened.
    """
    ratio = 1 + altitude_m / EQUATORIAL_RADIUS

    def look(arc: Floats) -> Floats:
        arc = np.minimum(arc, np.arccos(1 / ratio))
        return np.asarray(np.arctan2(np.sin(arc), ratio - np.cos(arc)))

    incidence = np.radians(np.minimum(incidence_deg, 90))
    edge = incidence - np.arcsin(np.sin(incidence) / ratio) + reach_m / EQUATORIAL_RADIUS
    return np.asarray(np.degrees(look(edge + np.maximum(gap_m, 0) / EQUATORIAL_RADIUS) - look(edge)))


def least_discrimination(along: Pattern, across: Pattern, angle_deg: Floats) -> Floats:
    """Return the least dB below the peak at this angle or any wider, however it is shared between the two planes."""
    angles = np.append(0.0, np.geomspace(0.01, 180, 400))
    turn = np.radians(np.linspace(0, 90, 46))[:, None]
    gain = along.gain(angles * np.cos(turn)) + across.gain(angles * np.sin(turn)) - along.peak - across.peak
    outward = np.maximum.accumulate(gain.max(axis=0)[::-1])[::-1]
    return np.asarray(-outward[np.searchsorted(angles, angle_deg, side="right") - 1])
