"""The mean gain along a segment that passes through the main lobe, its shoulder or the edge of an avoidance angle.

The segment is a parabola in space, so its closest approach is right to a small part of the narrowest beam.
"""

from __future__ import annotations

import math

import numpy as np

from bandwalk.radio.compiled import inlined
from bandwalk.radio.epfd.beam import Beam, gain_at, ramp
from bandwalk.radio.epfd.tracks import END, MIDDLE, START, TILT, vector_at
from bandwalk.radio.epfd.vectors import Vector, added, dot, norm, scaled
from bandwalk.radio.orbits.frames import Floats

_POINTS = 32
f32 = np.float32
Parabola = tuple[Vector, Vector, Vector]


@inlined
def _stretch(offset: float) -> float:
    """The z at which (z¹⁶ − z⁻¹⁶)/2 is `offset`."""
    power = abs(offset) + math.sqrt(offset * offset + 1)
    root = math.sqrt(math.sqrt(math.sqrt(math.sqrt(power))))
    return root if offset > 0 else 1 / root


@inlined
def _single(vector: Vector) -> tuple[np.float32, np.float32, np.float32]:
    return f32(vector[0]), f32(vector[1]), f32(vector[2])


@inlined
def _mean_gain(
    aside: Parabola, ahead: Vector, closest: float, tilt: float, width: float, cone: np.float32, beam: Beam
) -> float:
    """Counts only what lies outside `cone`. Time runs from −1 to 1, and the parabolas count it from `closest`.

    The points crowd within `width` of the closest approach and thin out geometrically, as the gain does.
    """
    scale = min(max(norm(aside[0]), width) / (norm(aside[1]) + 1e-12), 4.0)
    low, high = _stretch((-1 - closest) / scale), _stretch((1 - closest) / scale)
    first, step, half_scale = f32(low), f32((high - low) / _POINTS), f32(scale / 2)
    (x0, y0, z0), (x1, y1, z1), (x2, y2, z2) = _single(aside[0]), _single(aside[1]), _single(aside[2])
    (a0, a1, a2), weight, slope = _single(ahead), f32(1 + tilt * closest), f32(tilt)
    total = f32(0)
    for point in range(np.int32(_POINTS)):
        z = first + step * (f32(np.int32(point)) + f32(0.5))
        power = (z * z) * (z * z)
        power = (power * power) * (power * power)
        time = half_scale * (power - f32(1) / power)
        lasts = half_scale * (power + f32(1) / power) * f32(16) * step / z
        dx, dy, dz = x0 + time * (x1 + time * x2), y0 + time * (y1 + time * y2), z0 + time * (z1 + time * z2)
        along, square = a0 + time * (a1 + time * a2), dx * dx + dy * dy + dz * dz
        distance = np.sqrt(square + along * along)
        u = f32(2) * square / (distance * (distance + along) + f32(1e-12))
        # The cone's edge may fall within the time that a point stands for.
        change = f32(2) * abs(dx * x1 + dy * y1 + dz * z1) * lasts + f32(1e-20)
        outside = f32(0.5) + ramp((u - cone * cone) / change) if cone > 0 else f32(1)
        total += gain_at(u, beam) * outside * (weight + slope * time) * lasts
    return float(total / 2)


@inlined
def crossing_gain(segments: Floats, row: int, axis: Vector, beam: Beam) -> float:
    middle = vector_at(segments, row, MIDDLE)
    start, end, unit = vector_at(segments, row, START), vector_at(segments, row, END), 1 / norm(middle)
    p0, p1 = scaled(middle, unit), scaled(added(end, start, -1.0), unit / 2)
    p2 = added(scaled(added(end, start, 1.0), unit / 2), p0, -1.0)
    a0, a1, a2 = dot(p0, axis), dot(p1, axis), dot(p2, axis)
    q0, q1, q2 = added(p0, axis, -a0), added(p1, axis, -a1), added(p2, axis, -a2)
    closest, miss, velocity = 0.0, q0, q1
    for _ in range(3):
        closest = min(max(closest - dot(miss, velocity) / (dot(velocity, velocity) + 1e-30), -1.0), 1.0)
        miss, velocity = added(q0, added(q1, q2, closest), closest), added(q1, q2, 2 * closest)
    aside, ahead = (miss, velocity, q2), (a0 + closest * (a1 + closest * a2), a1 + 2 * closest * a2, a2)
    gain = 0.0
    # With avoidance, the whole counts in part, and what lies outside the cone counts for the rest.
    for share, cone in ((beam.avoided, f32(0)), (f32(1) - beam.avoided, beam.avoided_chord)):
        if share > 0:
            width = float(max(beam.width, cone))
            gain += float(share) * _mean_gain(aside, ahead, closest, segments[row, TILT], width, cone, beam)
    return gain
