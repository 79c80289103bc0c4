"""What the satellites send toward the station against their elevation, before the telescope's pattern."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from bandwalk.radio.epfd.scenario import System, Telescope, Trials
from bandwalk.radio.orbits.frames import Floats

_RING_HEIGHT = 3
_MOST_TRIALS, _ENOUGH_SAMPLES = 30, 200_000
# The samples must not keep in step with the holds of steered beams.
_STEP = 3.7


def levels_by_elevation(system: System, telescope: Telescope, trials: Trials) -> Floats:
    """Return rows of elevation and of the median, mean and highest weight in dB, from samples of the first trials.

    A row stands for a ring of 3°. Only the satellites that are transmitting count.
    """
    from bandwalk.radio.epfd import tracks
    from bandwalk.radio.epfd.trial import Simulation

    step = min(_STEP, trials.integration)
    simulation = Simulation(system, telescope, replace(trials, step=step))
    rings, weights = [np.empty(0, np.int8)], [np.empty(0)]
    for index in range(min(trials.count, _MOST_TRIALS)):
        if sum(map(len, rings)) >= _ENOUGH_SAMPLES:
            break
        for samples in simulation.segments(index, trials.draw(index, simulation.cells)[0]):
            east, north, up = samples[:, tracks.MIDDLE : tracks.END].T
            rings.append((np.degrees(np.arctan2(up, np.hypot(east, north))) / _RING_HEIGHT).astype(np.int8))
            weights.append(samples[:, tracks.EXPOSURE] * (simulation.unit_weight / step))
    ring_of, weight_of = np.concatenate(rings), np.concatenate(weights)
    rows = []
    for ring in np.unique(ring_of[weight_of > 0]).tolist():
        inside = weight_of[(ring_of == ring) & (weight_of > 0)]
        rows.append([(ring + 0.5) * _RING_HEIGHT, *10 * np.log10([np.median(inside), inside.mean(), inside.max()])])
    return np.array(rows).reshape(-1, 4)
