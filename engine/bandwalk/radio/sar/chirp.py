"""The spectrum of a linear FM pulse, far from its band (RS.2065 Annex 2).

The transform is exact: each corner of the pulse's envelope adds one Fresnel integral. Nothing is sampled in time, so
nothing aliases, and the cost is the same for any pulse.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from bandwalk.errors import InputError
from bandwalk.radio.sar.arrays import Floats

Shape = Literal["rectangular", "trapezoid", "raised-cosine"]
Curve = Sequence[tuple[float, float]]  # (hertz, dB of attenuation), rising in frequency
_Complex = NDArray[np.complex128]

_SAMPLES = 32_768  # across a band
_SAMPLES_PER_RIPPLE = 96  # a faster ripple is bounded or averaged, not sampled
_BETWEEN_SAMPLES_DB = 0.02  # more than a peak can rise between two samples
_GREATEST_AMPLITUDE = 1.343  # the Cornu spiral's diameter: no chirp stands higher above its in-band density
_EIGHTH_TURN = complex(math.sqrt(0.5), math.sqrt(0.5))


@dataclass(frozen=True)
class Chirp:
    """A pulse that sweeps its bandwidth over its whole duration, edges included.

    Rise and fall times run from nothing to full amplitude; the fall time defaults to the rise time.
    Levels are relative to the in-band density, which is the peak power divided by the bandwidth.
    """

    frequency_hz: float
    bandwidth_hz: float
    duration_s: float
    shape: Shape = "rectangular"
    rise_s: float = 0.0
    fall_s: float | None = None

    def __post_init__(self) -> None:
        if self.shape not in ("rectangular", "trapezoid", "raised-cosine"):
            raise InputError(f"'{self.shape}' is not a pulse shape.", "Use rectangular, trapezoid or raised-cosine.")
        if not (0 < self.bandwidth_hz < math.inf and 0 < self.duration_s < math.inf):
            raise InputError("A chirp needs a bandwidth and a duration above zero.")
        if not (min(self._edges) >= 0 and sum(self._edges) <= self.duration_s * (1 + 1e-12)):
            raise InputError(
                "The pulse's rise and fall do not fit in its duration.", "The duration includes both; check the units."
            )

    @property
    def _edges(self) -> tuple[float, float]:
        if self.shape == "rectangular":
            return 0.0, 0.0
        return self.rise_s, self.rise_s if self.fall_s is None else self.fall_s

    def worst_roll_off(self, low_hz: float, high_hz: float, attenuation: Curve = ()) -> tuple[float, float]:
        """Return the least roll-off in the band, in dB below the in-band density, and the frequency where it is."""
        frequency = _grid(low_hz, high_hz, attenuation)
        amplitude = np.maximum(*(parts.sum(axis=0) for parts in self._both_sweeps(frequency)))
        level = 20 * np.log10(np.clip(amplitude, 1e-30, _GREATEST_AMPLITUDE)) - _loss(frequency, attenuation)
        return -float(level.max()) - _BETWEEN_SAMPLES_DB, float(frequency[level.argmax()])

    def band_integral(self, low_hz: float, high_hz: float, attenuation: Curve = ()) -> float:
        """Return the relative density summed over the band, in dB(Hz). Add the in-band density to get a power."""
        frequency = _grid(low_hz, high_hz, attenuation)
        loss = _loss(frequency, attenuation)
        totals = [
            _integral(np.minimum((parts**2).sum(axis=0), _GREATEST_AMPLITUDE**2), frequency, loss)
            for parts in self._both_sweeps(frequency)
        ]
        return min(max(totals), 10 * math.log10(self.bandwidth_hz) - float(loss.min()))

    def _both_sweeps(self, frequency: Floats) -> tuple[Floats, Floats]:
        """Return the sweep up and the sweep down. Unequal edges make them differ, and callers take the worse."""
        rise, fall = self._edges
        up = self._parts(frequency, rise, fall)
        return up, up if rise == fall else self._parts(frequency, fall, rise)

    def _parts(self, frequency: Floats, rise: float, fall: float) -> Floats:
        """Return the amplitudes of groups of corners, which lie so far apart that they beat faster than the samples."""
        # In these units the pulse is exp(jπt²) and its in-band density is 1.
        unit = math.sqrt(self.bandwidth_hz / self.duration_s)
        offset, half = (frequency - self.frequency_hz) / unit, self.duration_s * unit / 2
        longest_gap = _SAMPLES / _SAMPLES_PER_RIPPLE / max(float(offset[-1] - offset[0]), 1e-300)
        # Above the centre, run time backwards: the nearer end comes first and every integral leads away from the band.
        first, last = (np.where(offset <= 0, a * unit, b * unit) for a, b in ((rise, fall), (fall, rise)))
        below = np.abs(offset)
        amplitudes = np.zeros((4, len(frequency)), dtype=complex)
        for side in (offset <= 0, offset > 0):
            if side.any():
                corners = [
                    *self._edge(below[side], -half, float(first[side][0]), 1),
                    *self._edge(below[side], half - float(last[side][0]), float(last[side][0]), -1),
                ]
                group, previous = 0, -half
                for time, term in corners:
                    group += int(time - previous > longest_gap)
                    amplitudes[group, side] += term
                    previous = time
        return np.abs(amplitudes)

    def _edge(self, below: Floats, start: float, length: float, sign: int) -> list[tuple[float, _Complex]]:
        """Return the times and terms of the corners of one edge, which steps the envelope by `sign`."""

        def phase(time: float) -> _Complex:
            return np.asarray(sign * np.exp(1j * np.pi * time * (time + 2 * below)))

        end = start + length
        # An edge far shorter than a cycle is a step, and its two corners would only cancel each other's digits.
        if length * (float(below.max()) + abs(start) + 1) < 1e-3:
            return [(start, phase(start) * _tails(below + start)[0])]
        if self.shape == "trapezoid":
            return [
                (time, slope * phase(time) * _tails(below + time)[1])
                for time, slope in ((start, 1 / length), (end, -1 / length))
            ]

        # The edge is three chirps, `shift` apart. Where the lowest has passed the frequency at both corners, its two
        # in-band terms cancel. Mirroring it leaves them out, as their rounding errors would swamp the rest.
        shift = 0.5 / length
        mirror = np.where(below + end < shift, -1, 1)

        def cosine_corner(x: Floats) -> _Complex:
            return np.asarray(_tails(x)[0] / 2 - (_tails(x + shift)[0] + mirror * _tails(mirror * (x - shift))[0]) / 4)

        return [(time, phase(time) * cosine_corner(below + time)) for time in (start, end)]


def _grid(low_hz: float, high_hz: float, attenuation: Curve) -> Floats:
    if not low_hz < high_hz:
        raise InputError("A band's upper edge must lie above its lower edge.")
    knees = [frequency for frequency, _ in attenuation if low_hz < frequency < high_hz]
    return np.union1d(np.linspace(low_hz, high_hz, _SAMPLES + 1), knees)


def _loss(frequency: Floats, attenuation: Curve) -> Floats:
    """Return a filter's loss, straight in dB between the curve's points, and none outside them."""
    if not attenuation:
        return np.zeros_like(frequency)
    hertz, decibels = np.array(sorted(attenuation, key=lambda point: point[0]), dtype=float).T
    return np.asarray(np.interp(frequency, hertz, decibels, left=0, right=0))


def _integral(density: Floats, frequency: Floats, loss: Floats) -> float:
    passed = density * 10 ** (-loss / 10)
    return 10 * math.log10(max(float(((passed[1:] + passed[:-1]) / 2 * np.diff(frequency)).sum()), 1e-300))


def _tails(x: Floats) -> tuple[_Complex, _Complex]:
    """Return the integrals of exp(jπ(u² + 2xu)) and of u times it, over u from 0 to ∞."""
    size = np.abs(x)
    far = np.maximum(size, 4)
    # From 4 up, the asymptotic series is good to the last digit.
    ratio, series = -1j / (2 * np.pi * far**2), np.zeros(len(x), dtype=complex)
    for odd in range(27 if size.min() < 30 else 11, 0, -2):
        series = odd * ratio * (1 + series)
    step, ramp = 1j / (2 * np.pi * far) * (1 + series), -1j / (2 * np.pi) * series
    if (near := size < 4).any():
        # Turned by 45°, the path of integration sees a Gaussian instead of an oscillation.
        nodes, weights = np.polynomial.legendre.leggauss(48)
        step[near] = sum(
            _EIGHTH_TURN * weight * np.exp(np.pi * v * (2j * _EIGHTH_TURN * size[near] - v))
            for v, weight in zip(1.75 * (nodes + 1), 1.75 * weights, strict=True)
        )
        ramp[near] = 1j / (2 * np.pi) - size[near] * step[near]
    if (inside := x < 0).any():
        whole = _EIGHTH_TURN * np.exp(-1j * np.pi * x[inside] ** 2)
        step[inside], ramp[inside] = whole - step[inside], ramp[inside] - x[inside] * whole
    return step, ramp
