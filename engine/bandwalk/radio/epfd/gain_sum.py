"""The kernel that integrates weight × RA.1631 gain over all segments, for every pointing.

Far from the pointing, a node or a segment counts by its moments. Nearer, the side lobes are integrated along the
segment in closed form. Only a crossing of the main lobe, its shoulder or the edge of an avoidance angle needs a
quadrature. There the segment is a parabola in space, so its closest approach is right to a small part of the
narrowest beam.
"""

from __future__ import annotations

import math

import numpy as np

from bandwalk.radio.compiled import compiled, inlined
from bandwalk.radio.epfd import sky_tree
from bandwalk.radio.epfd.beam import NEAR_LOBES, U34, U80, U120, Beam, gain_at, mean_side_lobes, ramp
from bandwalk.radio.epfd.sky_tree import ACROSS, ALONG, LANES, WEIGHT, XX, XY, XZ, YY, YZ, ZZ, Order, X, Y, Z
from bandwalk.radio.epfd.tracks import END, MIDDLE, START, TILT, Singles, vector_at
from bandwalk.radio.epfd.vectors import Vector, added, dot, norm, scaled
from bandwalk.radio.orbits.frames import Floats

_POINTS = 32
f32 = np.float32
Parabola = tuple[Vector, Vector, Vector]


@inlined
def _stretch(offset: float) -> float:
    """Return the z at which (z¹⁶ − z⁻¹⁶)/2 is `offset`."""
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
    """Return the mean gain outside `cone`. Time runs from −1 to 1, and the parabolas count it from `closest`.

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


# Within this many half-lengths, a segment's moments do not stand for it.
_NEAR = f32(3.2)


def _tail_terms() -> tuple[np.float32, ...]:
    """Fit a polynomial to the smooth function of x/r that, times r^−1.5, is ∫ r^−2.5 along a line from x outward."""
    angles, points = np.linspace(0.001, np.pi / 2, 32), (np.arange(400) + 0.5) / 400
    tails = angles * (2 * points * np.sqrt(np.sin(np.outer(angles, points**2)))).mean(axis=1)
    return tuple(f32(term) for term in np.polyfit(np.cos(angles), tails / np.sin(angles) ** 1.5, 4))


_Q4, _Q3, _Q2, _Q1, _Q0 = _tail_terms()


@inlined
def _sum_nodes(nodes: Singles, block: int, x: np.float32, y: np.float32, z: np.float32) -> tuple[np.float32, int]:
    """Return the sum over the block's nodes that may stand for their segments, and a bit for each one that may not."""
    total, opened = f32(0), np.int32(0)
    for lane in range(LANES):
        dx, dy, dz = x - nodes[block, X, lane], y - nodes[block, Y, lane], z - nodes[block, Z, lane]
        xx, yy, zz = nodes[block, XX, lane], nodes[block, YY, lane], nodes[block, ZZ, lane]
        square = dx * dx + dy * dy + dz * dz
        # u is linear in a direction, so these are its exact mean and variance over the node.
        mixed = x * (y * nodes[block, XY, lane] + z * nodes[block, XZ, lane]) + y * z * nodes[block, YZ, lane]
        variance = abs(f32(4) * (x * x * xx + y * y * yy + z * z * zz) + f32(8) * mixed)
        gain = mean_side_lobes(square + xx + yy + zz, variance)
        # Half the gap in u over the chord is the distance to a break in the pattern.
        gap = min(abs(square - U34) * f32(0.8), abs(square - U80) * f32(0.37), abs(square - U120) * f32(0.27))
        inside = (square < nodes[block, sky_tree.REACH, lane]) | (gap < nodes[block, sky_tree.EDGE_REACH, lane])
        total += f32(0) if inside else gain * nodes[block, WEIGHT, lane]
        opened = np.int32(opened | np.int32(inside) << np.int32(lane))
    return total, int(opened)


@inlined
def _tail(along: np.float32, across_squared: np.float32) -> tuple[np.float32, np.float32]:
    """Return ∫ r^−2.5 from here outward, with the sign of `along`; and r^−0.5, from which its first moment follows."""
    inverse = f32(1) / np.sqrt(along * along + across_squared)
    root, cosine = np.sqrt(inverse), abs(along) * inverse
    tail = inverse * root * (_Q0 + cosine * (_Q1 + cosine * (_Q2 + cosine * (_Q3 + cosine * _Q4))))
    return tail if along > 0 else -tail, root


@inlined
def _sum_segments(
    blocks: Singles, block: int, x: np.float32, y: np.float32, z: np.float32, beam: Beam
) -> tuple[np.float32, int]:
    """Return the sum over the block's segments, and a bit for each crossing that it leaves out."""
    total, crossings = f32(0), np.int32(0)
    for lane in range(LANES):
        dx, dy, dz = x - blocks[block, X, lane], y - blocks[block, Y, lane], z - blocks[block, Z, lane]
        half, slope = blocks[block, sky_tree.HALF, lane], blocks[block, sky_tree.SLOPE, lane]
        u = dx * dx + dy * dy + dz * dz
        ahead = (
            dx * blocks[block, ALONG, lane] + dy * blocks[block, ALONG + 1, lane] + dz * blocks[block, ALONG + 2, lane]
        )
        aside = dx * blocks[block, ACROSS, lane] + dy * blocks[block, ACROSS + 1, lane]
        aside += dz * blocks[block, ACROSS + 2, lane]
        spread = half * half * f32(1 / 3)
        far = mean_side_lobes(u + spread, f32(4) * ahead * ahead * spread)

        along, inverse_half = ahead + half * slope * f32(1 / 3), f32(1) / half
        place = min(abs(along) * inverse_half, f32(1))
        aside -= blocks[block, sky_tree.BULGE, lane] * (f32(1 / 3) - place * place)
        miss = aside * aside + f32(1e-14)
        (before, root_before), (after, root_after) = _tail(along - half, miss), _tail(along + half, miss)
        inverse = f32(1) / np.sqrt(miss)
        line = before - after + (f32(2) * _Q0 * inverse * np.sqrt(inverse) if abs(along) <= half else f32(0))
        moment = along * line - f32(2) * (root_before - root_after)
        near = NEAR_LOBES * f32(0.5) * inverse_half * (line + slope * inverse_half * moment)

        is_near, beyond = u < _NEAR * _NEAR * half * half, max(abs(along) - half, f32(0))
        closest = (miss if is_near else u - ahead * ahead) + beyond * beyond
        farthest, rough = u + half * (half + f32(2) * abs(along)), blocks[block, sky_tree.ROUGH, lane]
        core, outer, inner = beam.shoulder_chord + rough, beam.avoided_chord + rough, beam.avoided_chord - rough
        is_avoided = farthest < inner * abs(inner)
        crosses = (closest < core * core) | ((closest < outer * outer) & (not is_avoided))
        gain = (near if is_near else far) * (beam.avoided if is_avoided else f32(1))
        total += f32(0) if crosses else gain * blocks[block, WEIGHT, lane]
        crossings = np.int32(crossings | np.int32(crosses) << np.int32(lane))
    return total, int(crossings)


@inlined
def _lowest_bit(bits: int) -> int:
    return int(_BIT_PLACES[(bits & -bits) % len(_BIT_PLACES)])


# The 16 powers of two all leave different remainders by 19.
_BIT_PLACES = np.zeros(19, np.int64)
_BIT_PLACES[(1 << np.arange(LANES)) % 19] = np.arange(LANES)


@compiled
def add_gains(
    pointings: Floats, nodes: Singles, blocks: Singles, order: Order, segments: Floats, beam: Beam, sums: Floats
) -> None:
    """Add to `sums` each pointing's Σ ∫ weight × gain dt, with the gain over an isotropic antenna."""
    branches = (len(blocks) + LANES - 1) // LANES
    for cell in range(len(pointings)):
        axis = vector_at(pointings, cell, 0)
        x, y, z = f32(axis[0]), f32(axis[1]), f32(axis[2])
        total = 0.0
        for top in range(branches, len(nodes)):
            part, open_branches = _sum_nodes(nodes, top, x, y, z)
            total += float(part)
            while open_branches:
                branch = (top - branches) * LANES + _lowest_bit(open_branches)
                open_branches &= open_branches - 1
                part, open_leaves = _sum_nodes(nodes, branch, x, y, z)
                total += float(part)
                while open_leaves:
                    leaf = branch * LANES + _lowest_bit(open_leaves)
                    open_leaves &= open_leaves - 1
                    part, crossings = _sum_segments(blocks, leaf, x, y, z, beam)
                    total += float(part)
                    while crossings:
                        lane = _lowest_bit(crossings)
                        crossings &= crossings - 1
                        gain = crossing_gain(segments, order[leaf * LANES + lane], axis, beam)
                        total += blocks[leaf, WEIGHT, lane] * gain
        sums[cell] += total
