"""Kernels that turn coarse positions, called knots, into a direction and a weight at every time step.

The time between two knots is a span. Only spans in which a satellite may be above the horizon are filled in.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from bandwalk.radio.compiled import compiled
from bandwalk.radio.orbits.frames import Floats

Singles = NDArray[np.float32]
Indices = NDArray[np.int64]

KNOTS = 8
KNOTS_BEFORE = 3
# Gravity with the Coriolis and centrifugal terms of the station's frame, in m/s².
_MOST_ACCELERATION = 13.0


def lagrange_basis(steps_per_span: int) -> Floats:
    """The weight of each of the knots around a span, at each of its steps."""
    knots = np.arange(KNOTS) - KNOTS_BEFORE
    steps = np.arange(steps_per_span) / steps_per_span
    return np.array(
        [np.prod([(steps - other) / (knot - other) for other in knots[knots != knot]], 0) for knot in knots]
    )


@compiled
def visible_spans(knots: Floats, axes: Floats, station: Floats, spacing: float) -> Indices:
    """Moves inertial knots, in place, to the station's east, north and up. Returns rows of (satellite, span)."""
    satellites, count, _ = knots.shape
    spans = np.empty((satellites * count, 2), np.int64)
    found = 0
    bulge = _MOST_ACCELERATION * spacing**2 / 8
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


@compiled
def fill_spans(
    knots: Floats, spans: Indices, basis: Floats, steps: int, weights: Floats, heights: Floats, samples: Singles
) -> None:
    """Fills `samples`, shaped (5, spans, steps of a span), with east, north, up, weight and range.

    The weight falls with range from a satellite's height, unless that is 0. It is 0 below the horizon and past the end.
    """
    per_span = basis.shape[1]
    local = np.empty((3, per_span))
    for row in range(len(spans)):
        satellite, span = spans[row, 0], spans[row, 1]
        for axis in range(3):
            k = knots[satellite, span : span + KNOTS, axis]
            k0, k1, k2, k3, k4, k5, k6, k7 = k[0], k[1], k[2], k[3], k[4], k[5], k[6], k[7]
            for step in range(per_span):
                early = k0 * basis[0, step] + k1 * basis[1, step] + k2 * basis[2, step] + k3 * basis[3, step]
                late = k4 * basis[4, step] + k5 * basis[5, step] + k6 * basis[6, step] + k7 * basis[7, step]
                local[axis, step] = early + late
        weight, height, remaining = weights[satellite], heights[satellite], steps - span * per_span
        for step in range(per_span):
            east, north, up = local[0, step], local[1, step], local[2, step]
            square = east * east + north * north + up * up
            inverse = 1 / math.sqrt(square)
            falloff = (height * inverse) ** 2 if height > 0 else 1.0
            samples[0, row, step] = east * inverse
            samples[1, row, step] = north * inverse
            samples[2, row, step] = up * inverse
            samples[3, row, step] = weight * falloff if (up > 0) & (step < remaining) else 0.0
            samples[4, row, step] = square * inverse
