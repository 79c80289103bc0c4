"""RA.1631's pattern in the form that kernels use.

They work in single precision on u, the squared chord between two directions, and call no transcendental function.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from bandwalk.radio.compiled import inlined
from bandwalk.radio.epfd.antenna import Dish
from bandwalk.radio.epfd.scenario import Avoidance

f32 = np.float32


def _chord(degrees: float) -> float:
    return 2 * math.sin(math.radians(min(degrees, 180)) / 2)


# 29 − 25·log φ, then from 10° 34 − 30·log φ, then from 34.1° −12 dBi, with −7 dBi from 80° to 120°.
NEAR_LOBES = f32(10**2.9 * math.radians(1) ** 2.5)
FAR_LOBES = f32(10**3.4 * math.radians(1) ** 3)
FLOOR = f32(10**-1.2)
SPILLOVER = f32(10**-0.7 - 10**-1.2)
U10, U34, U80, U120 = (f32(_chord(angle) ** 2) for angle in (10, 34.1, 80, 120))


class Beam(NamedTuple):
    """`main_lobe` is a polynomial in u/`main_edge` whose fourth power is the gain. The others are chords or gains."""

    main_lobe: tuple[np.float32, ...]
    main_edge: np.float32
    width: np.float32
    shoulder: np.float32
    shoulder_chord: np.float32
    avoided: np.float32
    avoided_chord: np.float32

    @classmethod
    def of(cls, dish: Dish, avoidance: Avoidance | None) -> Beam:
        avoidance = avoidance or Avoidance(0, 0)
        edge = _chord(dish.main_lobe_edge)
        shares = (1 - np.cos(np.linspace(0, np.pi, 32))) / 2
        angles = np.degrees(2 * np.arcsin(np.sqrt(shares) * edge / 2))
        gains = dish.peak_gain - 0.0025 * (dish.wavelengths * angles) ** 2
        main_lobe = tuple(f32(term) for term in np.polyfit(shares, 10 ** (gains / 40), 5))
        shoulder = f32(10 ** (dish.shoulder_gain / 10)), f32(_chord(dish.shoulder_edge))
        avoided = f32(10 ** (-avoidance.attenuation / 10)), f32(_chord(avoidance.angle))
        return cls(main_lobe, f32(edge**2), f32(edge / 2), *shoulder, *avoided)

    @property
    def exact_chord(self) -> float:
        return float(max(self.shoulder_chord, self.avoided_chord))


@inlined
def _side_lobes(u: np.float32) -> tuple[np.float32, np.float32]:
    """Return the gain of the two sloping pieces, and 1/φ²."""
    square = u * (f32(1) + u * (f32(1 / 12) + u * f32(1 / 85))) + f32(1e-14)
    inverse = f32(1) / np.sqrt(square)
    inverse_square = inverse * inverse
    return inverse_square * (NEAR_LOBES * np.sqrt(inverse) if u < U10 else FAR_LOBES * inverse), inverse_square


@inlined
def ramp(position: np.float32) -> np.float32:
    return min(max(position, f32(-0.5)), f32(0.5))


@inlined
def mean_side_lobes(u: np.float32, variance: np.float32) -> np.float32:
    """Return the mean gain over directions whose u has this mean and a small variance."""
    gain, inverse_square = _side_lobes(u)
    # The second-order term of u^−k is k(k + 1)/2 × variance/u².
    curvature = f32(1.25 * 2.25 / 2) if u < U10 else f32(1.5 * 2.5 / 2)
    gain = max(gain + gain * curvature * (variance * inverse_square * inverse_square), FLOOR)
    slope = f32(12**-0.5) / np.sqrt(variance + f32(1e-16))
    return f32(gain + SPILLOVER * (ramp((u - U80) * slope) - ramp((u - U120) * slope)))


@inlined
def gain_at(u: np.float32, beam: Beam) -> np.float32:
    c5, c4, c3, c2, c1, c0 = beam.main_lobe
    gain = max(_side_lobes(u)[0], FLOOR) + (SPILLOVER if (u >= U80) & (u < U120) else f32(0))
    share = min(u, beam.main_edge) / beam.main_edge
    root = c0 + share * (c1 + share * (c2 + share * (c3 + share * (c4 + share * c5))))
    gain = beam.shoulder if u < beam.shoulder_chord * beam.shoulder_chord else gain
    return (root * root) * (root * root) if u < beam.main_edge else gain
