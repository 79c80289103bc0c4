"""Keplerian orbits that drift under J2's secular terms, and Walker shells made of them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bandwalk.errors import InputError
from bandwalk.radio.earth import EQUATORIAL_RADIUS
from bandwalk.radio.orbits.frames import Floats, Indices, Selection

GRAVITATIONAL_PARAMETER = 3.986004418e14
J2 = 1.08262668e-3


class KeplerElements(NamedTuple):
    """Mean elements in metres and degrees. The node is inertial."""

    semi_major_axis: float
    eccentricity: float
    inclination: float
    raan: float
    argument_of_perigee: float
    mean_anomaly: float


def mean_from_true_anomaly(true_anomaly: float, eccentricity: float) -> float:
    """Return the mean anomaly for a true one, both in degrees."""
    angle = math.radians(true_anomaly)
    eccentric = math.atan2(math.sqrt(1 - eccentricity**2) * math.sin(angle), eccentricity + math.cos(angle))
    return math.degrees(eccentric - eccentricity * math.sin(eccentric)) % 360


def walker_shell(
    altitude: float,
    inclination: float,
    planes: int,
    per_plane: int,
    phase_step: float = 0.0,
    nodes: Sequence[float] | None = None,
    node_spread: float = 360.0,
) -> list[KeplerElements]:
    """Return circular orbits, plane by plane. The planes share `node_spread` evenly, unless `nodes` lists them."""
    if nodes is None:
        nodes = [node_spread * plane / planes for plane in range(planes)]
    if len(nodes) != planes:
        raise InputError(f"The shell has {planes} planes but {len(nodes)} nodes.", "Give one node for each plane.")
    radius = EQUATORIAL_RADIUS + altitude
    return [
        KeplerElements(radius, 0.0, inclination, node, 0.0, 360 * slot / per_plane + plane * phase_step)
        for plane, node in enumerate(nodes)
        for slot in range(per_plane)
    ]


@dataclass(frozen=True, eq=False)
class KeplerOrbits:
    """Many satellites at one epoch. Build it with `of`.

    `angles` holds each one's node, argument of perigee and mean anomaly in radians, and `rates` their change a second.
    """

    epoch: float
    semi_major_axes: Floats
    eccentricities: Floats
    inclinations: Floats
    angles: Floats
    rates: Floats

    @classmethod
    def of(cls, elements: Sequence[KeplerElements], epoch: float) -> KeplerOrbits:
        table = np.array(elements, dtype=float).reshape(-1, 6)
        axis, eccentricity, inclination = table[:, 0].copy(), table[:, 1].copy(), np.radians(table[:, 2])
        sound = np.isfinite(table).all(axis=1) & (eccentricity >= 0) & (eccentricity < 1)
        sound &= axis * (1 - eccentricity) > EQUATORIAL_RADIUS
        if not sound.all():
            raise InputError(
                f"Satellite {np.argmin(sound) + 1} is not in a closed orbit above the ground.",
                "An altitude counts from the surface, and a semi-major axis from the Earth's centre.",
            )
        motion = np.sqrt(GRAVITATIONAL_PARAMETER / axis**3)
        roundness, cos = 1 - eccentricity**2, np.cos(inclination)
        drift = 0.75 * J2 * motion * (EQUATORIAL_RADIUS / (axis * roundness)) ** 2
        rates = [-2 * drift * cos, drift * (5 * cos**2 - 1), motion + drift * np.sqrt(roundness) * (3 * cos**2 - 1)]
        return cls(epoch, axis, eccentricity, inclination, np.radians(table[:, 3:]), np.stack(rates, axis=1))

    def __len__(self) -> int:
        return len(self.semi_major_axes)

    @property
    def perigee_altitudes(self) -> Floats:
        return self.semi_major_axes * (1 - self.eccentricities) - EQUATORIAL_RADIUS

    def mean_anomalies(self, time: float) -> tuple[Floats, Floats]:
        """Return each satellite's mean anomaly at that time in radians, and its change a second."""
        return self.angles[:, 2] + self.rates[:, 2] * (time - self.epoch), self.rates[:, 2]

    def may_rise(self, times: Floats, zeniths: Floats, beyond: float = 0.0) -> Indices:
        """Return every satellite: these orbits cost less to propagate than to screen."""
        return np.arange(len(self))

    def inertial_positions(self, start: float, step: float, count: int, which: Selection = slice(None)) -> Floats:
        """Return positions shaped (satellites, times, 3) at `count` evenly spaced times."""
        from bandwalk.radio.orbits.kepler_kernel import propagate

        shapes = self.semi_major_axes[which], self.eccentricities[which], self.inclinations[which]
        positions = np.empty((len(shapes[0]), count, 3))
        propagate(*shapes, self.angles[which], self.rates[which], float(start - self.epoch), float(step), positions)
        return positions
