"""Kernels that turn coarse positions, called knots, into short segments of each satellite's track.

The time between two knots is a span, over which the position is a polynomial. Segments cover just the time for which a
satellite is above the horizon and transmitting. In a sampled study each segment is a single point.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bandwalk.radio.compiled import compiled, inlined
from bandwalk.radio.epfd.vectors import Vector, added, cross, dot, norm
from bandwalk.radio.orbits.frames import Floats, Indices

Singles = NDArray[np.float32]

KNOTS = 8
KNOTS_BEFORE = 3
# From the knots around a span to the coefficients of its polynomial.
TO_POLYNOMIAL = np.linalg.inv(np.vander(np.arange(KNOTS) - KNOTS_BEFORE, increasing=True).astype(float))

# The columns of a segment: its position at the start, the middle and the end; its weight × time; and by what share the
# weight at its end exceeds the mean.
START, MIDDLE, END, EXPOSURE, TILT, COLUMNS = 0, 3, 6, 9, 10, 11
# The columns of a satellite. Its weight falls with range from HEIGHT, unless that is 0.
STRENGTH, HEIGHT, ANOMALY, MOTION = range(4)

# A segment moves this share of its range, so that it is nearly straight and evenly travelled.
_LONGEST = 0.09
# The satellite's pattern may change by this many decibels along a segment.
_MOST_CHANGE = 0.6
# This bounds the segments in a span, however steep the pattern.
FINEST = 1 / 8192
_BISECTIONS = 14
# Gravity with the Coriolis and centrifugal terms of the station's frame, in m/s².
MOST_ACCELERATION = 13.0


class Timing(NamedTuple):
    """`step` is 0 for the integral. `half_arc` is the time on either side of the apogee for which a satellite is on."""

    spacing: float
    step: float
    steps: int
    half_arc: float
    lowest_radius: float
    station: Vector
    # The pattern's angles are elevations at the station, not angles from the satellite's nadir.
    by_elevation: bool


@compiled
def visible_spans(knots: Floats, axes: Floats, station: Vector, spacing: float) -> Indices:
    """Move inertial knots, in place, to the station's east, north and up. Return rows of (satellite, span)."""
    satellites, count, _ = knots.shape
    spans = np.empty((satellites * count, 2), np.int64)
    found = 0
    bulge = MOST_ACCELERATION * spacing**2 / 8
    for satellite in range(satellites):
        for knot in range(count):
            x, y, z = knots[satellite, knot, 0], knots[satellite, knot, 1], knots[satellite, knot, 2]
            for axis in range(3):
                along = axes[knot, axis, 0] * x + axes[knot, axis, 1] * y + axes[knot, axis, 2] * z
                knots[satellite, knot, axis] = along - station[axis]
        for span in range(count - KNOTS + 1):
            if max(knots[satellite, span + KNOTS_BEFORE, 2], knots[satellite, span + KNOTS_BEFORE + 1, 2]) > -bulge:
                spans[found, 0], spans[found, 1] = satellite, span
                found += 1
    return spans[:found]


@inlined
def vector_at(table: Floats, row: int, column: int) -> Vector:
    return table[row, column], table[row, column + 1], table[row, column + 2]


@inlined
def position_at(polynomial: Floats, time: float) -> Vector:
    position = vector_at(polynomial, KNOTS - 1, 0)
    for power in range(KNOTS - 2, -1, -1):
        position = added(vector_at(polynomial, power, 0), position, time)
    return position


@inlined
def _is_on(position: Vector, anomaly: float, motion: float, timing: Timing) -> bool:
    from_centre = added(position, timing.station, 1.0)
    if dot(from_centre, from_centre) < timing.lowest_radius**2:
        return False
    return timing.half_arc * motion >= math.pi or abs(anomaly % math.tau - math.pi) <= timing.half_arc * motion


@inlined
def _is_heard(position: Vector, anomaly: float, motion: float, timing: Timing) -> bool:
    return position[2] > 0 and _is_on(position, anomaly, motion, timing)


@inlined
def is_on_at(polynomial: Floats, span: int, time: float, satellite: Floats, timing: Timing) -> bool:
    """Return whether a satellite is in its active arc at `time`, which counts in spans from the start of this one."""
    anomaly = satellite[ANOMALY] + satellite[MOTION] * timing.spacing * (span + time)
    return _is_on(position_at(polynomial, time), anomaly, satellite[MOTION], timing)


@inlined
def _pattern_angle(position: Vector, timing: Timing) -> float:
    if timing.by_elevation:
        return math.atan2(position[2], math.hypot(position[0], position[1]))
    return math.atan2(norm(cross(position, timing.station)), dot(position, added(position, timing.station, 1.0)))


@inlined
def _looked_up(pattern: Floats, row: int, angle: float) -> float:
    """Look up a pattern whose rows are its angles, its levels, and how much the level has changed up to each angle."""
    low, high = 0, pattern.shape[1] - 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if pattern[0, middle] <= angle else (low, middle)
    share = min(max((angle - pattern[0, low]) / (pattern[0, high] - pattern[0, low]), 0.0), 1.0)
    return float(pattern[row, low] + share * (pattern[row, high] - pattern[row, low]))


@inlined
def _is_uneven(pattern: Floats, timing: Timing, start: Vector, middle: Vector, end: Vector) -> bool:
    angle = _pattern_angle(middle, timing)
    swing = max(abs(_pattern_angle(start, timing) - angle), abs(_pattern_angle(end, timing) - angle))
    return _looked_up(pattern, 2, angle + swing) - _looked_up(pattern, 2, angle - swing) > _MOST_CHANGE


@inlined
def _weight(position: Vector, height: float, pattern: Floats, timing: Timing) -> float:
    weight = height * height / dot(position, position) if height > 0 else 1.0
    if pattern.shape[1]:
        weight *= math.exp(_looked_up(pattern, 1, _pattern_angle(position, timing)) * math.log(10) / 10)
    return weight


@inlined
def tilt_of(first: float, last: float, mean: float) -> float:
    return min(max((last - first) / (2 * mean + 1e-300), -1.0), 1.0)


@inlined
def write_segment(
    segments: Floats, row: int, start: Vector, middle: Vector, end: Vector, exposure: float, tilt: float
) -> None:
    for axis in range(3):
        segments[row, START + axis], segments[row, MIDDLE + axis] = start[axis], middle[axis]
        segments[row, END + axis] = end[axis]
    segments[row, EXPOSURE], segments[row, TILT] = exposure, tilt


@inlined
def _sample_span(
    polynomial: Floats,
    span: int,
    within: tuple[float, float],
    satellite: Floats,
    pattern: Floats,
    timing: Timing,
    segments: Floats,
    count: int,
) -> int:
    rate = timing.spacing / timing.step
    first, last = math.ceil((span + within[0]) * rate - 1e-7), math.ceil((span + within[1]) * rate - 1e-7)
    for step in range(first, min(last, timing.steps)):
        position = position_at(polynomial, step * timing.step / timing.spacing - span)
        if _is_heard(position, satellite[ANOMALY] + satellite[MOTION] * step * timing.step, satellite[MOTION], timing):
            weight = satellite[STRENGTH] * _weight(position, satellite[HEIGHT], pattern, timing)
            write_segment(segments, count, position, position, position, weight * timing.step, 0.0)
            count += 1
    return count


@inlined
def _integrate_span(
    polynomial: Floats,
    span: int,
    within: tuple[float, float],
    satellite: Floats,
    pattern: Floats,
    timing: Timing,
    segments: Floats,
    count: int,
) -> int:
    motion, height = satellite[MOTION], satellite[HEIGHT]
    rate = motion * timing.spacing
    anomaly = satellite[ANOMALY] + rate * span
    time, until = within
    start, speed = position_at(polynomial, time), norm(vector_at(polynomial, 1, 0))
    is_heard = _is_heard(start, anomaly + rate * time, motion, timing)
    while time < until - 1e-9:
        longest = max(min(_LONGEST * norm(start) / (speed + 1e-9), timing.half_arc / timing.spacing), FINEST)
        length = (until - time) / math.ceil((until - time) / longest)
        middle, end = position_at(polynomial, time + length / 2), position_at(polynomial, time + length)
        while is_heard and pattern.shape[1] and length > 2 * FINEST and _is_uneven(pattern, timing, start, middle, end):
            length, middle, end = length / 2, position_at(polynomial, time + length / 4), middle
        speed = norm(added(end, start, -1.0)) / length
        switches_early = _is_heard(middle, anomaly + rate * (time + length / 2), motion, timing) != is_heard
        switches = switches_early or _is_heard(end, anomaly + rate * (time + length), motion, timing) != is_heard
        if switches:
            before, length = (0.0, length / 2) if switches_early else (length / 2, length)
            for _ in range(_BISECTIONS):
                half = (before + length) / 2
                same = _is_heard(position_at(polynomial, time + half), anomaly + rate * (time + half), motion, timing)
                before, length = (half, length) if same == is_heard else (before, half)
            middle, end = position_at(polynomial, time + length / 2), position_at(polynomial, time + length)
        if is_heard and count < len(segments):
            first, last = _weight(start, height, pattern, timing), _weight(end, height, pattern, timing)
            mean = (first + 4 * _weight(middle, height, pattern, timing) + last) / 6
            tilt = tilt_of(first, last, mean)
            write_segment(
                segments, count, start, middle, end, satellite[STRENGTH] * mean * length * timing.spacing, tilt
            )
            count += 1
        time, start, is_heard = time + length, end, is_heard != switches
    return count


@inlined
def cut_span(
    polynomial: Floats,
    span: int,
    within: tuple[float, float],
    satellite: Floats,
    pattern: Floats,
    timing: Timing,
    segments: Floats,
    count: int,
) -> int:
    """Add the segments `within` two times, which count in spans from the start of this one. Return the new count."""
    if timing.step:
        return _sample_span(polynomial, span, within, satellite, pattern, timing, segments, count)
    return _integrate_span(polynomial, span, within, satellite, pattern, timing, segments, count)


@inlined
def fit_span(knots: Floats, satellite: int, span: int, polynomial: Floats) -> None:
    for power in range(KNOTS):
        term = (0.0, 0.0, 0.0)
        for knot in range(KNOTS):
            at = knots[satellite, span + knot, 0], knots[satellite, span + knot, 1], knots[satellite, span + knot, 2]
            term = added(term, at, TO_POLYNOMIAL[power, knot])
        polynomial[power, 0], polynomial[power, 1], polynomial[power, 2] = term


@compiled
def cut_segments(
    knots: Floats, spans: Indices, satellites: Floats, pattern: Floats, timing: Timing, segments: Floats, enough: int
) -> tuple[int, int]:
    """Fill `segments` span by span until it holds `enough`. Return how many spans were used, and segments made."""
    polynomial, count = np.empty((KNOTS, 3)), 0
    for row in range(len(spans)):
        if count >= enough:
            return row, count
        index, span = spans[row, 0], spans[row, 1]
        fit_span(knots, index, span, polynomial)
        count = cut_span(polynomial, span, (0.0, 1.0), satellites[index], pattern, timing, segments, count)
    return len(spans), count
