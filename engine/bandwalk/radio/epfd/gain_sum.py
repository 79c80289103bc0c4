"""The kernel that sums weight × RA.1631 gain for every pointing.

It works in single precision on u, the squared chord between two directions, and calls no transcendental function.
Samples in the main lobe, on its shoulder or within an avoidance angle are always summed one by one.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from bandwalk.radio.compiled import compiled, inlined
from bandwalk.radio.epfd.antenna import Dish
from bandwalk.radio.epfd.scenario import Avoidance
from bandwalk.radio.epfd.sky_tree import EDGE_REACH, LANES, REACH, WEIGHT, XX, XY, XZ, YY, YZ, ZZ, X, Y, Z
from bandwalk.radio.epfd.tracks import Indices, Singles
from bandwalk.radio.orbits.frames import Floats

f32 = np.float32


def _chord(degrees: float) -> float:
    return 2 * math.sin(math.radians(min(degrees, 180)) / 2)


# 29 − 25·log φ, then from 10° 34 − 30·log φ, then from 34.1° −12 dBi, with −7 dBi from 80° to 120°.
_NEAR_LOBES = f32(10**2.9 * math.radians(1) ** 2.5)
_FAR_LOBES = f32(10**3.4 * math.radians(1) ** 3)
_FLOOR = f32(10**-1.2)
_SPILLOVER = f32(10**-0.7 - 10**-1.2)
_U10, _U34, _U80, _U120 = (f32(_chord(angle) ** 2) for angle in (10, 34.1, 80, 120))


class Beam(NamedTuple):
    """`main_lobe` is a polynomial in u/`main_edge` whose fourth power is the gain. Edges are values of u."""

    main_lobe: tuple[np.float32, ...]
    main_edge: np.float32
    shoulder: np.float32
    shoulder_edge: np.float32
    avoided: np.float32
    avoided_edge: np.float32

    @classmethod
    def of(cls, dish: Dish, avoidance: Avoidance | None) -> Beam:
        avoidance = avoidance or Avoidance(0, 0)
        edge = _chord(dish.main_lobe_edge)
        shares = (1 - np.cos(np.linspace(0, np.pi, 32))) / 2
        angles = np.degrees(2 * np.arcsin(np.sqrt(shares) * edge / 2))
        gains = dish.peak_gain - 0.0025 * (dish.wavelengths * angles) ** 2
        main_lobe = tuple(f32(term) for term in np.polyfit(shares, 10 ** (gains / 40), 5))
        shoulder = f32(10 ** (dish.shoulder_gain / 10)), f32(_chord(dish.shoulder_edge) ** 2)
        avoided = f32(10 ** (-avoidance.attenuation / 10)), f32(_chord(avoidance.angle) ** 2)
        return cls(main_lobe, f32(edge**2), *shoulder, *avoided)

    @property
    def exact_chord(self) -> float:
        return math.sqrt(max(self.shoulder_edge, self.avoided_edge))


@inlined
def _side_lobes(u: np.float32) -> tuple[np.float32, np.float32]:
    """The gain of the two sloping pieces, and 1/φ²."""
    square = u * (f32(1) + u * (f32(1 / 12) + u * f32(1 / 85))) + f32(1e-14)
    inverse = f32(1) / np.sqrt(square)
    inverse_square = inverse * inverse
    return inverse_square * (_NEAR_LOBES * np.sqrt(inverse) if u < _U10 else _FAR_LOBES * inverse), inverse_square


@inlined
def _ramp(position: np.float32) -> np.float32:
    return min(max(position, f32(-0.5)), f32(0.5))


@inlined
def _sum_bins(nodes: Singles, block: int, x: np.float32, y: np.float32, z: np.float32) -> tuple[np.float32, int]:
    """The sum over the block's bins that may stand for their samples, and a bit for each one that may not."""
    total, opened = f32(0), np.int32(0)
    for lane in range(LANES):
        dx, dy, dz = x - nodes[block, X, lane], y - nodes[block, Y, lane], z - nodes[block, Z, lane]
        xx, yy, zz = nodes[block, XX, lane], nodes[block, YY, lane], nodes[block, ZZ, lane]
        square = dx * dx + dy * dy + dz * dz
        # u is linear in a sample's direction, so these are its exact mean and variance over the bin.
        u = square + xx + yy + zz
        mixed = x * (y * nodes[block, XY, lane] + z * nodes[block, XZ, lane]) + y * z * nodes[block, YZ, lane]
        variance = abs(f32(4) * (x * x * xx + y * y * yy + z * z * zz) + f32(8) * mixed) + f32(1e-16)
        gain, inverse_square = _side_lobes(u)
        # The second-order term of u^−k is k(k + 1)/2 × variance/u².
        curvature = f32(1.25 * 2.25 / 2) if u < _U10 else f32(1.5 * 2.5 / 2)
        gain = max(gain + gain * curvature * variance * inverse_square * inverse_square, _FLOOR)
        slope = f32(12**-0.5) / np.sqrt(variance)
        gain += _SPILLOVER * (_ramp((u - _U80) * slope) - _ramp((u - _U120) * slope))
        # Half the gap in u over the chord is the distance to a break in the pattern.
        gap = min(abs(square - _U34) * f32(0.8), abs(square - _U80) * f32(0.37), abs(square - _U120) * f32(0.27))
        inside = (square < nodes[block, REACH, lane]) | (gap < nodes[block, EDGE_REACH, lane])
        total += f32(0) if inside else gain * nodes[block, WEIGHT, lane]
        opened = np.int32(opened | np.int32(inside) << np.int32(lane))
    return total, int(opened)


@inlined
def _sum_samples(blocks: Singles, block: int, x: np.float32, y: np.float32, z: np.float32, beam: Beam) -> np.float32:
    total = f32(0)
    c5, c4, c3, c2, c1, c0 = beam.main_lobe
    for lane in range(LANES):
        dx, dy, dz = x - blocks[block, X, lane], y - blocks[block, Y, lane], z - blocks[block, Z, lane]
        u = dx * dx + dy * dy + dz * dz
        gain = max(_side_lobes(u)[0], _FLOOR) + (_SPILLOVER if (u >= _U80) & (u < _U120) else f32(0))
        share = min(u, beam.main_edge) / beam.main_edge
        root = c0 + share * (c1 + share * (c2 + share * (c3 + share * (c4 + share * c5))))
        gain = beam.shoulder if u < beam.shoulder_edge else gain
        gain = (root * root) * (root * root) if u < beam.main_edge else gain
        total += gain * blocks[block, WEIGHT, lane] * (beam.avoided if u < beam.avoided_edge else f32(1))
    return total


@compiled
def add_gains(
    pointings: Floats, nodes: Singles, used: Indices, first: Indices, blocks: Singles, beam: Beam, sums: Floats
) -> None:
    """Adds to `sums` each pointing's Σ weight × gain over an isotropic antenna."""
    for cell in range(len(pointings)):
        x, y, z = f32(pointings[cell, 0]), f32(pointings[cell, 1]), f32(pointings[cell, 2])
        total = np.float64(0)
        for block in range(len(used), len(nodes)):
            part, coarse_open = _sum_bins(nodes, block, x, y, z)
            total += part
            coarse = (block - len(used)) * LANES
            while coarse_open:
                if coarse_open & 1:
                    part, fine_open = _sum_bins(nodes, coarse, x, y, z)
                    total += part
                    fine = used[coarse] * LANES
                    while fine_open:
                        if fine_open & 1:
                            for samples in range(first[fine], first[fine + 1]):
                                total += _sum_samples(blocks, samples, x, y, z, beam)
                        fine_open >>= 1
                        fine += 1
                coarse_open >>= 1
                coarse += 1
        sums[cell] += total
