"""A space research station's antenna: its pattern (SA.509) and where it points."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bandwalk.radio.earth import SPEED_OF_LIGHT
from bandwalk.radio.orbits.frames import sidereal_angle
from bandwalk.radio.sar.arrays import Floats, columns
from bandwalk.radio.sar.ground import vertical
from bandwalk.radio.sar.viewing import east_and_north

_J2000_S = 946_728_000.0
_BACK_LOBE_DEG = 100.0  # any angle in the raised stretch from 80° to 120°


@dataclass(frozen=True)
class Dish:
    peak_gain_dbi: float
    diameter_m: float
    frequency_hz: float

    def gain(self, off_axis_deg: ArrayLike) -> Floats:
        """Return SA.509's envelope, in dBi."""
        angle, peak = np.abs(np.asarray(off_axis_deg, dtype=float)), self.peak_gain_dbi
        half_beam = 20 * math.sqrt(3) * SPEED_OF_LIGHT / self.frequency_hz / self.diameter_m
        stretches = [
            (half_beam * math.sqrt(17 / 3), peak - 3 * (angle / half_beam) ** 2),
            (10 ** ((49 - peak) / 25), peak - 17),
            (48.0, 32 - 25 * np.log10(np.maximum(angle, 1e-9))),
            (80.0, -10.0),
            (120.0, -5.0),
        ]
        return np.select([angle <= until for until, _ in stretches], [gain for _, gain in stretches], -10.0)

    def greatest_gain(self, least_deg: Floats, most_deg: Floats) -> Floats:
        """Return the most gain at any angle between these two. The pattern rises again behind the dish."""
        return np.maximum(self.gain(least_deg), self.gain(np.clip(_BACK_LOBE_DEG, least_deg, most_deg)))


def horizon_direction(
    latitude_deg: float, longitude_deg: float, azimuth_deg: ArrayLike, elevation_deg: ArrayLike
) -> Floats:
    """Return Earth-fixed unit vectors, shape (n, 3), for a station's azimuths (clockwise from north) and elevations."""
    azimuth, elevation = np.radians(columns(azimuth_deg, elevation_deg))[:, :, None]
    east, north = east_and_north(latitude_deg, longitude_deg)
    level = np.sin(azimuth) * east + np.cos(azimuth) * north
    return np.asarray(np.cos(elevation) * level + np.sin(elevation) * vertical(latitude_deg, longitude_deg))


def sky_direction(right_ascension_deg: ArrayLike, declination_deg: ArrayLike, time_s: ArrayLike) -> Floats:
    """Return Earth-fixed unit vectors, shape (n, 3), for J2000 (ICRS) positions at these times.

    Precession (IAU 1976) is applied, as it amounts to many beamwidths. Nutation, aberration and UT1 − UTC are not;
    together they stay under 0.015°. Neither is refraction.
    """
    right_ascension, declination, time = columns(right_ascension_deg, declination_deg, time_s)
    centuries = (time - _J2000_S) / 86_400 / 36_525
    zeta = (2306.2181 + 0.30188 * centuries) * centuries / 3600
    z = (2306.2181 + 1.09468 * centuries) * centuries / 3600
    tilt = np.radians((2004.3109 - 0.42665 * centuries) * centuries / 3600)
    turn = np.radians(z) - sidereal_angle(time)
    x, y, polar = vertical(declination, right_ascension + zeta).T
    equatorial = (x * np.cos(tilt) - polar * np.sin(tilt) + 1j * y) * np.exp(1j * turn)
    return np.stack([equatorial.real, equatorial.imag, x * np.sin(tilt) + polar * np.cos(tilt)], axis=-1)
