"""Kernels that sort samples into two levels of sky bins and describe each bin by its moments.

The sky is cut into squares in stereographic projection, which makes them smallest near the horizon, where samples
crowd. Everything is stored in blocks of 16, the width of a vector register, and padded with zero weights.
`gain_sum` is compiled against this layout: delete its cached code after changing it.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from bandwalk.radio.compiled import compiled, inlined
from bandwalk.radio.epfd.tracks import Indices, Singles

LANES = 16
_SIDE = 24
_FINE_BINS = _SIDE * _SIDE * LANES
MOST_PADDING = _FINE_BINS * LANES

# The rows of a block. Samples have the first four; bins have all, with their centroid and covariance.
X, Y, Z, WEIGHT, XX, YY, ZZ, XY, XZ, YZ, REACH, EDGE_REACH = range(12)

# A bin stands for its samples when the pointing is this many of its radii away, or more if it could dominate the sum.
_FEWEST_RADII, _MOST_RADII = 3.0, 7.0
_USUAL_PROMINENCE = 10.0
# A bin with more than this share of the weight never straddles a break in the pattern.
_HEAVY_SHARE, _HEAVY_RADII = 0.004, 5.0

f32 = np.float32


@compiled
def sort_samples(samples: Singles, bins: NDArray[np.uint16], blocks: Singles) -> Indices:
    """Copies the samples that have weight into `blocks`, bin by bin. Returns each fine bin's first block."""
    half = f32(2 * _SIDE - 0.001)
    for index in range(samples.shape[1]):
        scale = half / (f32(1) + abs(samples[Z, index]))
        column, row = np.int32(samples[X, index] * scale + half), np.int32(samples[Y, index] * scale + half)
        bins[index] = ((row >> 2) * _SIDE + (column >> 2)) * LANES + (row & 3) * 4 + (column & 3)
    places = np.zeros(_FINE_BINS, np.uint32)
    for index in range(samples.shape[1]):
        if samples[WEIGHT, index] > 0:
            places[bins[index]] += 1
    first = np.zeros(_FINE_BINS + 1, np.int64)
    for fine in range(_FINE_BINS):
        first[fine + 1] = first[fine] + (places[fine] + LANES - 1) // LANES
        if places[fine]:
            for field in range(4):
                for lane in range(LANES):
                    blocks[first[fine + 1] - 1, field, lane] = 0
        places[fine] = first[fine] * LANES
    for index in range(samples.shape[1]):
        if samples[WEIGHT, index] > 0:
            place = places[bins[index]]
            places[bins[index]] = place + 1
            for field in range(4):
                blocks[place >> np.uint32(4), field, place & np.uint32(15)] = samples[field, index]
    return first


@inlined
def _describe(blocks: Singles, start: int, stop: int, node: Singles) -> None:
    """Writes the moments of those blocks into `node`, with the radius in the REACH row."""
    weight = x = y = z = np.float64(0)
    for block in range(start, stop):
        sw = sx = sy = sz = f32(0)
        for lane in range(blocks.shape[2]):
            w = blocks[block, WEIGHT, lane]
            sw += w
            sx += w * blocks[block, X, lane]
            sy += w * blocks[block, Y, lane]
            sz += w * blocks[block, Z, lane]
        weight, x, y, z = weight + sw, x + sx, y + sy, z + sz
    cx, cy, cz = f32(x / weight), f32(y / weight), f32(z / weight)
    xx = yy = zz = xy = xz = yz = farthest = f32(0)
    for block in range(start, stop):
        for lane in range(blocks.shape[2]):
            w = blocks[block, WEIGHT, lane]
            dx, dy, dz = blocks[block, X, lane] - cx, blocks[block, Y, lane] - cy, blocks[block, Z, lane] - cz
            xx, yy, zz = xx + w * dx * dx, yy + w * dy * dy, zz + w * dz * dz
            xy, xz, yz = xy + w * dx * dy, xz + w * dx * dz, yz + w * dy * dz
            square = dx * dx + dy * dy + dz * dz if w > 0 else f32(0)
            farthest = square if square > farthest else farthest
    node[X], node[Y], node[Z], node[WEIGHT], node[REACH] = cx, cy, cz, weight, math.sqrt(farthest)
    node[XX], node[YY], node[ZZ] = xx / weight, yy / weight, zz / weight
    node[XY], node[XZ], node[YZ] = xy / weight, xz / weight, yz / weight


@compiled
def describe_bins(blocks: Singles, first: Indices, exact_chord: float) -> tuple[Singles, Indices]:
    """Blocks of bins, and the number of each coarse bin that is not empty.

    First comes a block of fine bins for each such coarse bin, then the coarse bins themselves in the same order.
    REACH is the squared distance within which a pointing must look inside the bin; it covers `exact_chord`.
    """
    used = np.empty(_SIDE * _SIDE, np.int64)
    count = 0
    for coarse in range(_SIDE * _SIDE):
        if first[(coarse + 1) * LANES] > first[coarse * LANES]:
            used[count] = coarse
            count += 1
    nodes = np.zeros((count + (count + LANES - 1) // LANES, EDGE_REACH + 1, LANES), np.float32)
    total = 0.0
    for index in range(count):
        fine = used[index] * LANES
        for lane in range(LANES):
            if first[fine + lane + 1] > first[fine + lane]:
                _describe(blocks, first[fine + lane], first[fine + lane + 1], nodes[index, :, lane])
        node = nodes[count + index // LANES, :, index % LANES]
        _describe(blocks, first[fine], first[fine + LANES], node)
        total += node[WEIGHT]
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
    return nodes, used[:count]
