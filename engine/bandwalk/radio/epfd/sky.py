"""M.1583's grid of 2,334 sky cells, and pointings drawn within them."""

from __future__ import annotations

from functools import cache

import numpy as np

from bandwalk.errors import InputError
from bandwalk.radio.orbits.frames import Floats

_RING_HEIGHT = 3
_AZIMUTH_STEPS = [3] * 10 + [4] * 6 + [5] * 3 + [6] * 3 + [8, 9, 10, 12, 18, 24, 40, 120]
SKY_CELLS = sum(360 // step for step in _AZIMUTH_STEPS)


@cache
def _whole_sky() -> Floats:
    cells = [
        (azimuth, azimuth + step, ring * _RING_HEIGHT, (ring + 1) * _RING_HEIGHT)
        for ring, step in enumerate(_AZIMUTH_STEPS)
        for azimuth in range(0, 360, step)
    ]
    return np.array(cells, dtype=float)


def sky_cells(min_elevation: float) -> Floats:
    """Return the cells from the horizon up: rows of (from azimuth, to azimuth, from elevation, to elevation).

    A ring that `min_elevation` cuts keeps its upper part.
    """
    if not 0 <= min_elevation < 90:
        raise InputError(f"A minimum elevation of {min_elevation:g}° is out of range.", "Give 0° or more, under 90°.")
    cells: Floats = _whole_sky()[_whole_sky()[:, 3] > min_elevation]
    cells[:, 2] = np.maximum(cells[:, 2], min_elevation)
    return cells


def pointings_in(cells: Floats, draws: Floats) -> Floats:
    """Return a unit vector (east, north, up) in each cell, uniform in solid angle, from two draws a cell."""
    # Drawn for the whole sky, so that a cell's pointing does not depend on which others are in use.
    across, upward = draws[:, -len(cells) :]
    left, right, bottom, top = np.radians(cells.T)
    azimuth = left + across * (right - left)
    up = np.sin(bottom) + upward * (np.sin(top) - np.sin(bottom))
    level = np.sqrt(1 - up**2)
    return np.stack([level * np.sin(azimuth), level * np.cos(azimuth), up], axis=1)
