"""The Earth's turn under the inertial frame. UT1 is taken as UTC and the pole as fixed: under 0.5 km on the ground."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]
Selection = slice | Indices

DAY = 86_400.0
EARTH_RATE = 7.292115855e-5
_J2000 = 946_728_000.0


def sidereal_angle(times: Floats) -> Floats:
    """Return Greenwich mean sidereal time in radians (IAU 1982, as SGP4's frame assumes)."""
    elapsed = times - _J2000
    centuries = elapsed / (36_525 * DAY)
    drift = centuries * (8_640_184.812866 + centuries * (0.093104 - 6.2e-6 * centuries))
    return (67_310.54841 + elapsed % DAY + drift) % DAY * (2 * np.pi / DAY)


def to_earth_fixed(vectors: Floats, times: Floats) -> Floats:
    """Turn inertial vectors, shaped (..., times, 3), onto the Earth's axes."""
    angle = sidereal_angle(times)
    cos, sin = np.cos(angle), np.sin(angle)
    x, y, z = np.moveaxis(vectors, -1, 0)
    return np.stack([cos * x + sin * y, cos * y - sin * x, z], axis=-1)
