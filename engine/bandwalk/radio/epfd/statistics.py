"""What a study's samples say, and how far to trust it."""

from __future__ import annotations

import math
from functools import cached_property
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bandwalk.radio.earth import EQUATORIAL_RADIUS
from bandwalk.radio.epfd.antenna import Dish
from bandwalk.radio.epfd.scenario import uniform_draws
from bandwalk.radio.orbits import Orbits
from bandwalk.radio.orbits.frames import EARTH_RATE, Floats
from bandwalk.radio.orbits.kepler import GRAVITATIONAL_PARAMETER

_RESAMPLES = 1000
_LEVELS_TRIED = 600


class Distribution:
    """The samples of `simulate`, or a scaled sum of several results.

    Levels are 10·log of the samples, and −inf where nothing was heard. For an unscaled result, add the per-satellite
    level to a level that comes out, and take it from a threshold that goes in.

    The cells of one trial see the same satellites, so intervals come from resampling whole trials. They are None for
    a single trial, and `confidence` is in per cent.
    """

    def __init__(self, matrix: Floats, seed: int = 0) -> None:
        with np.errstate(divide="ignore"):
            self._levels = 10 * np.log10(matrix)
        self._sorted = np.sort(self._levels, axis=None)
        self._seed = seed

    def percentile(self, percent: float) -> float:
        """Return the lowest threshold at which the data loss is at most 100 − `percent`."""
        rank = math.ceil(round(percent / 100 * self._sorted.size, 6))
        return float(self._sorted[max(rank, 1) - 1])

    def data_loss(self, threshold: float) -> float:
        """Return the per cent of samples above the threshold."""
        return float(self.loss_curve(threshold))

    def loss_curve(self, thresholds: ArrayLike) -> Floats:
        """Return the data loss at each of many thresholds."""
        above = self._sorted.size - np.searchsorted(self._sorted, np.asarray(thresholds, dtype=float), side="right")
        return np.asarray(100 * above / self._sorted.size)

    def cell_loss(self, threshold: float) -> Floats:
        """Return the data loss of each cell, in the order of `sky_cells`."""
        return np.asarray(100 * (self._levels > threshold).mean(axis=0))

    def data_loss_interval(self, threshold: float, confidence: float) -> tuple[float, float] | None:
        if len(self._levels) < 2:
            return None
        above = (self._levels > threshold).sum(axis=1)
        return self._bounds(100 * (self._draws @ above) / self._sorted.size, confidence)

    def percentile_interval(self, percent: float, confidence: float) -> tuple[float, float] | None:
        if len(self._levels) < 2:
            return None
        size = self._sorted.size
        allowed = size - math.ceil(round(percent / 100 * size, 6))
        # A resample's percentile is sought among fixed levels, which crowd around the study's own.
        offsets = np.geomspace(1, size, _LEVELS_TRIED // 2).astype(int)
        ranks = size - 1 - allowed + np.concatenate([-offsets[::-1], [0], offsets])
        levels = self._sorted[np.clip(ranks, 0, size - 1)]
        above = np.array([len(row) - np.searchsorted(np.sort(row), levels, side="right") for row in self._levels])
        found = self._first_within(above.T.astype(float), allowed)
        # The true value lies between the level found and the one before, so each end takes its outer one.
        low, _ = self._bounds(levels[np.maximum(found - 1, 0)], confidence)
        _, high = self._bounds(levels[found], confidence)
        return low, high

    def _first_within(self, above: Floats, allowed: int) -> NDArray[np.intp]:
        """Return, for each resample, the first level with at most `allowed` samples above it, by bisection."""
        low, high = np.zeros(_RESAMPLES, np.intp), np.full(_RESAMPLES, len(above) - 1, np.intp)
        while (low < high).any():
            middle = (low + high) // 2
            is_within = np.einsum("rt,rt->r", self._draws, above[middle]) <= allowed
            low, high = np.where(is_within, low, middle + 1), np.where(is_within, middle, high)
        return high

    @cached_property
    def _draws(self) -> Floats:
        """How often each resample takes each trial."""
        trials = len(self._levels)
        taken = (uniform_draws(self._seed, _RESAMPLES * trials) * trials).astype(int)
        taken += trials * np.repeat(np.arange(_RESAMPLES), trials)
        return np.bincount(taken, minlength=_RESAMPLES * trials).reshape(_RESAMPLES, trials).astype(float)

    def _bounds(self, resampled: Floats, confidence: float) -> tuple[float, float]:
        """Return the interval of a bootstrap, widened to Student's t (by its series in 1/ν) as few trials need."""
        freedom, z = len(self._levels) - 1, NormalDist().inv_cdf(0.5 + confidence / 200)
        t = z + (z**3 + z) / (4 * freedom) + (5 * z**5 + 16 * z**3 + 3 * z) / (96 * freedom**2)
        outside = int(NormalDist().cdf(-t * math.sqrt(1 + 1 / freedom)) * len(resampled))
        ordered = np.sort(resampled)
        return float(ordered[outside]), float(ordered[-1 - outside])


def beamwidths_per_step(orbits: Orbits, dish: Dish, step: float) -> float:
    """Return how many half-power beamwidths the fastest satellite crosses in a step, overhead at its perigee.

    Above about 1, a pass through the main beam is either missed or counted for a whole step.
    """
    radius = orbits.perigee_altitudes + EQUATORIAL_RADIUS
    speed, ground = np.sqrt(GRAVITATIONAL_PARAMETER * (1 + orbits.eccentricities) / radius), EARTH_RATE * radius
    relative = np.hypot(speed - ground * np.cos(orbits.inclinations), ground * np.sin(orbits.inclinations))
    return math.degrees(np.max(relative / orbits.perigee_altitudes)) * step / dish.beamwidth
