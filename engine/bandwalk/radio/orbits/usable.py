"""Finds the element sets that SGP4 cannot carry through a study, whether or not it says so."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Literal

import numpy as np

from bandwalk.parsing.orbit_files import ElementSet
from bandwalk.radio.earth import EQUATORIAL_RADIUS
from bandwalk.radio.orbits.frames import Floats
from bandwalk.radio.orbits.sgp4_orbits import Sgp4Orbits, inertial_states, propagator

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
    """The satellites that stay sound from their epochs through `start` to `end`, in order, and all the others."""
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
    errors, positions, velocities = (each[0] for each in inertial_states([satellite], times))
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
