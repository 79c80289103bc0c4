"""What a simulation is given. Lengths are metres, angles degrees, durations seconds, and times POSIX seconds."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bandwalk.errors import InputError
from bandwalk.radio.epfd.antenna import Dish
from bandwalk.radio.epfd.sky import SKY_CELLS, pointings_in
from bandwalk.radio.epfd.steered import SteeredBeams
from bandwalk.radio.orbits import Orbits
from bandwalk.radio.orbits.frames import Floats


def uniform_draws(seed: int | Sequence[int], count: int) -> Floats:
    """Draw numbers from 0 to under 1. numpy promises PCG64's bits for a seed, but nothing of `Generator`."""
    return np.asarray((np.random.PCG64(seed).random_raw(count) >> np.uint64(11)) / 2**53)


MAX_STEPS = 200_000
MAX_TRIALS = 20_000


@dataclass(frozen=True)
class Telescope:
    """It points only above `min_elevation`, but hears every satellite above the horizon."""

    latitude: float
    longitude: float
    height: float
    dish: Dish
    min_elevation: float


@dataclass(frozen=True)
class ActiveArc:
    """A satellite transmits only where both conditions hold.

    `about_apogee` is the whole time that it is on in each orbit, centred on the apogee (8 h for SM.2091's Tundra
    system). `min_altitude` counts from the equatorial radius, as apogees and perigees do.
    """

    about_apogee: float | None = None
    min_altitude: float | None = None

    def lowest_heights(self, orbits: Orbits) -> Floats:
        """Return the lowest altitude at which each satellite is on."""
        heights = orbits.perigee_altitudes
        if self.about_apogee is not None:
            mean = np.pi - np.minimum(orbits.mean_anomalies(0.0)[1] * self.about_apogee / 2, np.pi)
            eccentric, shape = np.full(len(orbits), np.pi), orbits.eccentricities
            for _ in range(40):
                eccentric -= (eccentric - shape * np.sin(eccentric) - mean) / (1 - shape * np.cos(eccentric))
            heights = heights + orbits.semi_major_axes * shape * (1 - np.cos(eccentric))
        return np.asarray(np.maximum(heights, self.min_altitude or 0.0))


@dataclass(frozen=True)
class Avoidance:
    """A satellite within `angle` of where the telescope points is `attenuation` dB weaker; by default, silent."""

    angle: float
    attenuation: float = math.inf


@dataclass(frozen=True, eq=False)
class System:
    """The satellites and how they transmit.

    `weights` are linear, one for each satellite (default 1): its pfd straight below the lowest point where it is on,
    as a multiple of the level that will scale the result. That pfd holds at any distance unless `falls_with_range`.
    `pattern` adds decibels to it: (angle, dB) in rising order of angle, straight between its points and level beyond
    its ends. The angle is from the satellite's nadir, or if `by_elevation` its elevation at the station.

    With `beams`, a weight is that of one beam, and they take the place of `falls_with_range` and `pattern`.
    """

    orbits: Orbits
    weights: Sequence[float] | Floats | None = None
    falls_with_range: bool = False
    pattern: Sequence[tuple[float, float]] = ()
    arc: ActiveArc | None = None
    avoidance: Avoidance | None = None
    by_elevation: bool = False
    beams: SteeredBeams | None = None

    def __post_init__(self) -> None:
        if not len(self.orbits):
            raise InputError("There is no satellite to simulate.", "Check the orbits, and their epoch.")
        if self.weights is not None:
            if len(self.weights) != len(self.orbits):
                problem = f"There are {len(self.weights)} levels for {len(self.orbits)} satellites."
                raise InputError(problem, "Give one level for each satellite.")
            if not (np.isfinite(self.weights).all() and np.min(self.weights) >= 0):
                raise InputError("A satellite's level is not a finite power.", "Check the levels and their units.")
        if len(self.pattern) and not (
            np.isfinite(self.pattern).all() and (np.diff(self.pattern, axis=0)[:, 0] > 0).all()
        ):
            raise InputError("The pattern's angles do not rise.", "List each angle once, smallest first.")
        if self.beams and len(self.pattern):
            raise InputError("Steered beams have a pattern of their own.", "Give the beams or the satellite's pattern.")
        if self.arc and self.arc.about_apogee is not None and not self.arc.about_apogee > 0:
            raise InputError(
                "The active arc lasts no time.", "Give the time for which a satellite is on in each orbit."
            )


@dataclass(frozen=True)
class Trials:
    """Each trial starts within `start_window` after `earliest_start`, and averages over `integration`.

    The average is an integral over time, unless a `step` asks for the mean of samples.

    Starts and pointings follow from these values alone, so the results of several systems under the same `Trials`
    and telescope can be added. More trials leave the earlier ones as they were.
    """

    count: int
    seed: int
    earliest_start: float
    start_window: float
    integration: float
    step: float | None = None

    def __post_init__(self) -> None:
        if not 1 <= self.count <= MAX_TRIALS:
            raise InputError(f"{self.count} trials is out of range.", f"Ask for 1 to {MAX_TRIALS:,}.")
        if self.seed < 0 or not self.start_window >= 0:
            raise InputError("The seed or the start window is negative.", "Give zero or more.")
        if self.step is not None and not 0 < self.step <= self.integration <= MAX_STEPS * self.step:
            raise InputError(
                f"A step of {self.step:g} s does not suit an integration of {self.integration:g} s.",
                f"Choose a step that gives 1 to {MAX_STEPS:,} steps.",
            )

    @property
    def steps(self) -> int:
        return round(self.integration / self.step) if self.step else 0

    @property
    def latest_end(self) -> float:
        return self.earliest_start + self.start_window + self.integration

    def selection_seed(self, index: int) -> int:
        """Return the 32 bits from which that trial's cells choose satellites at random."""
        return int(uniform_draws([self.seed, index, 1], 1)[0] * 2**32)

    def draw(self, index: int, cells: Floats) -> tuple[float, Floats]:
        """Return that trial's start time and its pointings."""
        draws = uniform_draws([self.seed, index], 1 + 2 * SKY_CELLS)
        return self.earliest_start + float(draws[0]) * self.start_window, pointings_in(cells, draws[1:].reshape(2, -1))
