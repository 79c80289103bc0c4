"""Element sets from orbit files, propagated by the `sgp4` package."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sgp4.api import WGS72, Satrec, SatrecArray

from bandwalk.errors import InputError
from bandwalk.parsing.orbit_files import ElementSet
from bandwalk.radio.earth import EQUATORIAL_RADIUS
from bandwalk.radio.orbits.frames import DAY, EARTH_RATE, Floats, Indices, Selection, to_earth_fixed

_NEWER_ELEMENTS = "Use elements whose epoch is nearer to the time studied."
# Margins for the Earth's flattening, and for what a circle misses of an orbit. Metres and radians.
_SCREENING_HEIGHT, _SCREENING_ANGLE = 50e3, 0.03
_POSIX_JULIAN_DAY = 2_440_587.5
_DAYS_FROM_SGP4_EPOCH_TO_POSIX = 7306


def propagator(elements: ElementSet) -> Any:
    satellite = Satrec()
    days = elements.epoch.timestamp() / DAY + _DAYS_FROM_SGP4_EPOCH_TO_POSIX
    angles = (elements.argument_of_perigee, elements.inclination, elements.mean_anomaly)
    motion, node = elements.mean_motion * math.pi / 720, math.radians(elements.raan)
    # SGP4 ignores the derivatives of the mean motion, and the catalogue number, which it could not hold past 339999.
    satellite.sgp4init(
        WGS72, "i", 0, days, elements.bstar, 0.0, 0.0, elements.eccentricity, *map(math.radians, angles), motion, node
    )
    return satellite


def inertial_states(propagators: Sequence[Any], times: Floats) -> tuple[NDArray[np.uint8], Floats, Floats]:
    """Return SGP4's error codes, positions and velocities, by satellite and then by time."""
    days, seconds = np.divmod(times, DAY)
    errors, positions, velocities = SatrecArray(propagators).sgp4(days + _POSIX_JULIAN_DAY, seconds / DAY)
    positions *= 1000
    velocities *= 1000
    return errors, positions, velocities


def earth_fixed_state(elements: ElementSet, times: ArrayLike) -> tuple[Floats, Floats]:
    """Return position (m) and velocity over the turning Earth (m/s), each shaped (times, 3).

    Raises InputError where SGP4 reports a failure. `usable_orbits` also finds those that it does not report.
    """
    moments = np.atleast_1d(np.asarray(times, dtype=float))
    errors, positions, velocities = inertial_states([propagator(elements)], moments)
    _refuse_failures([elements], errors, positions)
    position = to_earth_fixed(positions[0], moments)
    return position, to_earth_fixed(velocities[0], moments) - np.cross([0.0, 0.0, EARTH_RATE], position)


def _refuse_failures(element_sets: Sequence[ElementSet], errors: NDArray[np.uint8], positions: Floats) -> None:
    if errors.any() or not np.isfinite(positions).all():
        failed = errors.any(axis=1) | ~np.isfinite(positions).all(axis=(1, 2))
        label = element_sets[int(np.argmax(failed))].label
        raise InputError(f"SGP4 cannot propagate {label} to the time studied: it may have decayed.", _NEWER_ELEMENTS)


class Sgp4Orbits:
    """Many satellites, with the same methods as `KeplerOrbits`. `usable_orbits` builds it from the sound ones."""

    def __init__(self, element_sets: Sequence[ElementSet]) -> None:
        self.element_sets = tuple(element_sets)
        self._propagators = [propagator(element_set) for element_set in element_sets]

    def __reduce__(self) -> tuple[Any, ...]:
        # The sgp4 package's objects cannot be pickled.
        return Sgp4Orbits, (self.element_sets,)

    def __len__(self) -> int:
        return len(self.element_sets)

    @cached_property
    def eccentricities(self) -> Floats:
        return np.array([element_set.eccentricity for element_set in self.element_sets])

    @cached_property
    def inclinations(self) -> Floats:
        return np.radians([element_set.inclination for element_set in self.element_sets])

    @cached_property
    def semi_major_axes(self) -> Floats:
        return np.array([satellite.a * satellite.radiusearthkm * 1000 for satellite in self._propagators])

    @property
    def perigee_altitudes(self) -> Floats:
        return self.semi_major_axes * (1 - self.eccentricities) - EQUATORIAL_RADIUS

    def mean_anomalies(self, time: float) -> tuple[Floats, Floats]:
        """Return each satellite's mean anomaly at that time in radians, and its change a second. Drag is left out."""
        rates = np.array([satellite.mdot / 60 for satellite in self._propagators])
        elapsed = np.array([time - element_set.epoch.timestamp() for element_set in self.element_sets])
        return np.radians([element_set.mean_anomaly for element_set in self.element_sets]) + rates * elapsed, rates

    def may_rise(self, times: Floats, zeniths: Floats, beyond: float = 0.0) -> Indices:
        """Return those that may be in sight between the first and last of these even times, at a site with these
        inertial zeniths, or within `beyond` radians of it. SGP4 is slow, so a nearly circular orbit is followed as a
        circle from one state."""
        middle = (times[0] + times[-1]) / 2
        errors, positions, velocities = inertial_states(self._propagators, np.array([middle]))
        _refuse_failures(self.element_sets, errors, positions)
        radius = np.linalg.norm(positions[:, 0], axis=1, keepdims=True)
        rate = np.linalg.norm(velocities[:, 0], axis=1, keepdims=True) / radius
        turned = (rate * (times - middle)).astype(np.float32)
        cosines = (
            np.cos(turned) * (positions[:, 0] @ zeniths.T) + np.sin(turned) * (velocities[:, 0] @ zeniths.T) / rate
        ) / radius
        highest = radius[:, 0] * (1 + 2 * self.eccentricities) + _SCREENING_HEIGHT
        reach = np.arccos(EQUATORIAL_RADIUS / highest) + (rate[:, 0] + EARTH_RATE) * (times[1] - times[0]) / 2
        reach += 4 * self.eccentricities * np.abs(turned[:, 0]) + _SCREENING_ANGLE + beyond
        return np.flatnonzero((cosines.max(axis=1) > np.cos(np.minimum(reach, np.pi))) | (self.eccentricities > 0.02))

    def inertial_positions(self, start: float, step: float, count: int, which: Selection = slice(None)) -> Floats:
        """Return positions shaped (satellites, times, 3) at `count` evenly spaced times."""
        chosen = np.arange(len(self))[which].tolist()
        # SatrecArray works on copies, so one call leaves no trace on the next.
        errors, positions, _ = inertial_states(
            [self._propagators[index] for index in chosen], start + step * np.arange(count)
        )
        _refuse_failures([self.element_sets[index] for index in chosen], errors, positions)
        return positions


Cause = Literal["decayed", "wild"]

_SPACING = 600.0
_MOST_TIMES = 1500
# Interpolation looks this far past either end of a study.
_MARGIN = 900.0
_REENTRY_RADIUS = EQUATORIAL_RADIUS + 80e3
_SGP4_BAD_ECCENTRICITY, _SGP4_DECAYED = 1, 6
_MOST_GROWTH = 1.1
_MOST_SPEED_MISMATCH = 0.05


@dataclass(frozen=True)
class LeftOut:
    """A satellite that was not simulated. `index` is its place in the list given, and `time` when it was seen to fail.

    `decayed`: drag brings it down to 80 km. `wild`: its elements cease to be an orbit, it climbs a tenth past its
    apogee, or it moves at a speed that its own velocity belies.
    """

    index: int
    label: str
    cause: Cause
    time: datetime


def usable_orbits(element_sets: Sequence[ElementSet], start: float, end: float) -> tuple[Sgp4Orbits, list[LeftOut]]:
    """Return the satellites that stay sound from their epochs through `start` to `end`, in order, and the rest."""
    count = min(_MOST_TIMES, int((end - start + 2 * _MARGIN) / _SPACING) + 2)
    study = np.linspace(start - _MARGIN, end + _MARGIN, count)
    kept, left_out = [], []
    for index, elements in enumerate(element_sets):
        if failure := _first_failure(elements, study):
            time = datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=round(failure[1]))
            left_out.append(LeftOut(index, elements.label, failure[0], time))
        else:
            kept.append(elements)
    return Sgp4Orbits(kept), left_out


def _first_failure(elements: ElementSet, study: Floats) -> tuple[Cause, float] | None:
    satellite, epoch = propagator(elements), elements.epoch.timestamp()
    # Past its decay SGP4 lifts a satellite again and reports nothing, so the way from the epoch is looked at too.
    approach = np.linspace(epoch, min(max(epoch, study[0]), study[-1]), 24)
    times = np.concatenate([approach, study, study[[0, -1]] + 1])
    errors, positions, velocities = (states[0] for states in inertial_states([satellite], times))
    radii = np.linalg.norm(positions, axis=1)
    decayed = (errors == _SGP4_DECAYED) | (radii < _REENTRY_RADIUS)
    apogee = (satellite.alta + 1) * EQUATORIAL_RADIUS
    wild = (errors != 0) | ~(radii < _MOST_GROWTH * apogee)
    ends = [len(approach), -3]
    mismatch = np.linalg.norm(positions[-2:] - positions[ends] - velocities[ends], axis=1)
    wild[ends] |= mismatch > _MOST_SPEED_MISMATCH * np.linalg.norm(velocities[ends], axis=1)
    failed = np.flatnonzero(decayed | wild)
    if not len(failed):
        return None
    first = failed[np.argmin(np.abs(times[failed] - epoch))]
    # Only drag that pulls down is decay. It can drive the eccentricity out of range before the satellite lands.
    drag = elements.bstar * (times[first] - epoch)
    fell = (decayed[first] and drag >= 0) or (errors[first] == _SGP4_BAD_ECCENTRICITY and drag > 0)
    return "decayed" if fell else "wild", float(times[first])
