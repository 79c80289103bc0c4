"""Beams that satellites steer to Earth-fixed cells, as a simulation is given them. Units are metres, degrees and dB."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from bandwalk.radio.earth import EQUATORIAL_RADIUS, FLATTENING
from bandwalk.radio.orbits import Orbits
from bandwalk.radio.orbits.frames import EARTH_RATE, Floats, Indices
from bandwalk.radio.orbits.kepler import GRAVITATIONAL_PARAMETER

ROW_SPACING = math.sqrt(3) / 2
_POLAR_RADIUS = EQUATORIAL_RADIUS * (1 - FLATTENING)
# Margins for an orbit that strays from its mean elements, and for the Earth's flattening. Metres and radians.
_STRAY_HEIGHT, _STRAY_ANGLE = 30e3, 0.01


@dataclass(frozen=True)
class TabulatedPattern:
    """Rows of (off-axis angle, gain relative to the peak), in rising order of angle.

    The gain is straight in dB between rows and level past the last. A table that starts off the axis starts from 0 dB.
    """

    rows: tuple[tuple[float, float], ...]

    def relative_gains(self, angles: Floats) -> Floats:
        rows = self.rows if self.rows[0][0] == 0 else ((0.0, 0.0), *self.rows)
        return np.asarray(np.interp(angles, *np.transpose(rows)))


@dataclass(frozen=True)
class S1528Pattern:
    """The circular beam of ITU-R S.1528, recommends 1.2. `beamwidth` is the full width at half power."""

    peak_gain: float
    beamwidth: float
    near_side_lobe: float

    def relative_gains(self, angles: Floats) -> Floats:
        widths = angles / (self.beamwidth / 2)
        falling = np.maximum(self.near_side_lobe - 25 * np.log10(np.maximum(widths / 6.32, 1)), -self.peak_gain)
        behind = max(15 + self.near_side_lobe + self.peak_gain / 4, 0) - self.peak_gain
        pieces = [-3 * widths**1.5, np.full_like(angles, self.near_side_lobe), falling]
        return np.asarray(np.select([widths <= 2.58, widths <= 6.32, angles <= 90], pieces, behind))


@dataclass(frozen=True)
class CellLayout:
    """A hexagonal grid on an equal-area map that is centred on the station. Its rows run east and west.

    One centre lies on the edge of the exclusion zone, due east, which is close to the worst place for the grid.
    """

    spacing: float
    exclusion: float

    def centres(self, columns: Indices, rows: Indices) -> tuple[Floats, Floats]:
        """Return how far east and north of the station these cells lie."""
        east = self.exclusion % self.spacing + self.spacing * (columns + rows % 2 / 2)
        return np.asarray(east), np.asarray(self.spacing * ROW_SPACING * rows)

    def is_served(self, east: Floats, north: Floats) -> NDArray[np.bool_]:
        return np.asarray(np.hypot(east, north) >= self.exclusion * (1 - 1e-9))


@dataclass(frozen=True)
class SteeredBeams:
    """At the start of each `hold`, every cell takes `per_cell` of the satellites that it sees above `min_elevation`.

    It takes the highest, unless they are chosen `at_random`. A cell nearer to the station than `exclusion` takes none.
    Each beam holds its pfd at the centre of its cell, unless it has a `fixed_eirp`.
    """

    cell_spacing: float
    min_elevation: float
    pattern: TabulatedPattern | S1528Pattern
    per_cell: int = 1
    at_random: bool = False
    hold: float = 15.0
    exclusion: float = 0.0
    fixed_eirp: bool = False

    def service_angles(self, orbits: Orbits) -> Floats:
        """Return how far from the point below it each satellite can serve a cell, in radians at the Earth's centre."""
        return _angles_in_view(orbits, self.min_elevation)

    def reach(self, orbits: Orbits) -> float:
        """Return the angle from the station, in radians, beyond which no satellite in its sight serves a cell."""
        perigees = orbits.perigee_altitudes + EQUATORIAL_RADIUS
        rates = np.sqrt(GRAVITATIONAL_PARAMETER * (1 + orbits.eccentricities) / perigees**3) + EARTH_RATE
        return min(float(np.max(_angles_in_view(orbits, 0) + self.service_angles(orbits) + rates * self.hold)), math.pi)

    def cell_count(self, orbits: Orbits) -> int:
        """Estimate the number of cells within `reach`, without laying them out."""
        area = 2 * math.pi * EQUATORIAL_RADIUS**2 * (1 - math.cos(self.reach(orbits)))
        return math.ceil(area / (ROW_SPACING * self.cell_spacing**2))

    def rivals(self, orbits: Orbits) -> float:
        """Estimate how many satellites could serve one cell at a time, on average over the Earth."""
        return float(np.sum(1 - np.cos(self.service_angles(orbits))) / 2)


def _angles_in_view(orbits: Orbits, elevation: float) -> Floats:
    apogees, angle = orbits.semi_major_axes * (1 + orbits.eccentricities) + _STRAY_HEIGHT, math.radians(elevation)
    return np.asarray(np.arccos(_POLAR_RADIUS * math.cos(angle) / apogees) - angle + _STRAY_ANGLE)
