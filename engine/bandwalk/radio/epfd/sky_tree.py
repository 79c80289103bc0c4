"""Kernels that put segments in order across the sky, and describe groups of them by their moments.

Neighbours along a Hilbert curve are neighbours in the sky. So each 16 segments, the width of a vector register, make a
block; each block is a leaf of the tree; and each 16 leaves make a branch. Spare lanes have no weight.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from bandwalk.radio.compiled import compiled, inlined
from bandwalk.radio.epfd.tracks import COLUMNS, END, EXPOSURE, MIDDLE, START, TILT, Singles, vector_at
from bandwalk.radio.epfd.vectors import Vector, added, cross, dot, norm, scaled
from bandwalk.radio.orbits.frames import Floats

LANES = 16
_SIDE = 128

# A block of segments has their centroid and weight; unit vectors along and across them; their half-length; the share by
# which the weight per length at the end exceeds the mean; how far the middle bulges; and the distance within which
# that description is too rough.
X, Y, Z, WEIGHT, ALONG, ACROSS, HALF, SLOPE, BULGE, ROUGH, SEGMENT_ROWS = 0, 1, 2, 3, 4, 7, 10, 11, 12, 13, 14
# A block of leaves or branches has their centroid and weight too, and then these.
XX, YY, ZZ, XY, XZ, YZ, REACH, EDGE_REACH, NODE_ROWS = range(4, 13)

# A node stands for its segments when the pointing is this many of its radii away, or more if it could dominate the sum.
_FEWEST_RADII, _MOST_RADII = 2.0, 7.0
_USUAL_PROMINENCE = 10.0
# A node with more than this share of the weight never straddles a break in the pattern.
_HEAVY_SHARE, _HEAVY_RADII = 0.015, 3.0

Order = NDArray[np.uint32]
f32 = np.float32


def _hilbert_order() -> NDArray[np.uint16]:
    order = np.zeros((1, 1), np.uint16)
    while len(order) < _SIDE:
        quarter = order.size
        order = np.block([[order.T, order + quarter], [order[::-1, ::-1].T + 3 * quarter, order + 2 * quarter]])
    return order


_HILBERT = _hilbert_order()


@inlined
def _direction(gathered: Floats, column: int, lane: int) -> Vector:
    position = gathered[column, lane], gathered[column + 1, lane], gathered[column + 2, lane]
    return scaled(position, 1 / norm(position))


@inlined
def _describe_segment(gathered: Floats, blocks: Singles, block: int, lane: int) -> None:
    start, middle, end = (
        _direction(gathered, START, lane),
        _direction(gathered, MIDDLE, lane),
        _direction(gathered, END, lane),
    )
    chord = added(end, start, -1.0)
    half = norm(chord) / 2 + 1e-9
    along = scaled(chord, 0.5 / half)
    across = cross(middle, along)
    offset = added(middle, added(start, end, 1.0), -0.5)
    ahead, bulge = dot(offset, along), dot(offset, across)
    slope = min(max(gathered[TILT, lane] + 2 * ahead / half, -1.0), 1.0)
    centroid = added(added(middle, along, half * slope / 3 - ahead), across, -bulge / 3)
    blocks[block, X, lane], blocks[block, Y, lane], blocks[block, Z, lane] = centroid
    blocks[block, ALONG, lane], blocks[block, ALONG + 1, lane], blocks[block, ALONG + 2, lane] = along
    blocks[block, ACROSS, lane], blocks[block, ACROSS + 1, lane], blocks[block, ACROSS + 2, lane] = across
    bent = abs(ahead) + abs(bulge)
    blocks[block, WEIGHT, lane], blocks[block, HALF, lane] = gathered[EXPOSURE, lane], half
    blocks[block, SLOPE, lane], blocks[block, BULGE, lane] = slope, bulge
    blocks[block, ROUGH, lane] = min(20 * bent * bent / half + abs(bulge), 8 * (half + bent))


@compiled
def sort_segments(segments: Floats, order: Order, blocks: Singles) -> None:
    """Describe each segment as the telescope sees it. `order` gets the row of `segments` behind each lane."""
    keys, places = np.empty(len(segments), np.uint16), np.zeros(_SIDE * _SIDE + 1, np.uint32)
    for row in range(len(segments)):
        middle = vector_at(segments, row, MIDDLE)
        scale = (_SIDE / 2 - 0.001) / (norm(middle) + abs(middle[2]))
        keys[row] = _HILBERT[int(middle[0] * scale + _SIDE / 2), int(middle[1] * scale + _SIDE / 2)]
        places[keys[row] + 1] += 1
    for key in range(_SIDE * _SIDE):
        places[key + 1] += places[key]
    for row in range(len(segments)):
        order[places[keys[row]]] = row
        places[keys[row]] += 1
    gathered = np.empty((COLUMNS, LANES))
    for block in range(len(blocks)):
        for lane in range(LANES):
            place = block * LANES + lane
            order[place] = order[min(place, len(segments) - 1)]
            for column in range(COLUMNS):
                gathered[column, lane] = segments[order[place], column]
            gathered[EXPOSURE, lane] *= place < len(segments)
        for lane in range(blocks.shape[2]):
            _describe_segment(gathered, blocks, block, lane)


@inlined
def _describe_node(blocks: Singles, start: int, stop: int, nodes: Singles, at: int, place: int) -> None:
    """Write the moments of those blocks into a lane of `nodes`, with the radius in the REACH row."""
    weight = x = y = z = f32(0)
    for block in range(start, stop):
        for lane in range(blocks.shape[2]):
            # The least weight keeps a centroid among its segments even if none has any.
            w = blocks[block, WEIGHT, lane] + f32(1e-30)
            weight += w
            x, y, z = x + w * blocks[block, X, lane], y + w * blocks[block, Y, lane], z + w * blocks[block, Z, lane]
    x, y, z = x / weight, y / weight, z / weight
    xx = yy = zz = xy = xz = yz = radius = f32(0)
    for block in range(start, stop):
        for lane in range(blocks.shape[2]):
            w, half = blocks[block, WEIGHT, lane] / weight, blocks[block, HALF, lane]
            dx, dy, dz = blocks[block, X, lane] - x, blocks[block, Y, lane] - y, blocks[block, Z, lane] - z
            tx, ty, tz = blocks[block, ALONG, lane], blocks[block, ALONG + 1, lane], blocks[block, ALONG + 2, lane]
            own = half * half / f32(3)
            xx, yy = xx + w * (dx * dx + own * tx * tx), yy + w * (dy * dy + own * ty * ty)
            zz, xy = zz + w * (dz * dz + own * tz * tz), xy + w * (dx * dy + own * tx * ty)
            xz, yz = xz + w * (dx * dz + own * tx * tz), yz + w * (dy * dz + own * ty * tz)
            square = dx * dx + dy * dy + dz * dz + half * (half + f32(2) * abs(dx * tx + dy * ty + dz * tz))
            farthest = np.sqrt(square) + blocks[block, ROUGH, lane]
            radius = farthest if farthest > radius else radius
    for row, value in enumerate((x, y, z, weight, xx, yy, zz, xy, xz, yz, radius)):
        nodes[at, row, place] = value


@compiled
def describe_nodes(blocks: Singles, exact_chord: float) -> Singles:
    """Return the blocks of leaves, and then the blocks of branches.

    REACH is the squared distance within which a pointing must look inside a node; it covers `exact_chord`.
    """
    branches = (len(blocks) + LANES - 1) // LANES
    nodes = np.zeros((branches + (branches + LANES - 1) // LANES, NODE_ROWS, LANES), np.float32)
    total = 0.0
    for leaf in range(len(blocks)):
        _describe_node(blocks, leaf, leaf + 1, nodes, leaf // LANES, leaf % LANES)
        total += nodes[leaf // LANES, WEIGHT, leaf % LANES]
    for branch in range(branches):
        stop = min((branch + 1) * LANES, len(blocks))
        _describe_node(blocks, branch * LANES, stop, nodes, branches + branch // LANES, branch % LANES)
    for block in range(len(nodes)):
        for lane in range(LANES):
            weight, radius = nodes[block, WEIGHT, lane], nodes[block, REACH, lane] + 1e-6
            heavy = weight > _HEAVY_SHARE * total
            # Side lobes fall as distance^−2.5, and what the moments miss as about the fourth power of the radii.
            prominence = weight / (total * radius * radius * math.sqrt(radius))
            radii = min(_FEWEST_RADII * math.sqrt(math.sqrt(prominence / _USUAL_PROMINENCE)), _MOST_RADII)
            reach = max(radius * max(radii, _HEAVY_RADII if heavy else _FEWEST_RADII), radius + exact_chord)
            nodes[block, REACH, lane] = reach**2 if weight > 0 else 0.0
            # A step in the pattern is smoothed over ±√3 standard deviations, which can pass the radius.
            nodes[block, EDGE_REACH, lane] = math.sqrt(3) * radius if heavy else 0.0
    return nodes
