"""The compiled loop behind `KeplerOrbits`."""

from __future__ import annotations

import math

from bandwalk.radio.compiled import compiled, inlined
from bandwalk.radio.orbits.frames import Floats


@inlined
def _turn(angle: float) -> complex:
    return complex(math.cos(angle), math.sin(angle))


@inlined
def _on_ellipse(mean_anomaly: float, eccentricity: float) -> complex:
    """Return the place on an ellipse of unit semi-major axis, with the perigee along the real axis."""
    mean = mean_anomaly % math.tau
    # From π, Newton's method converges for every eccentricity.
    eccentric = math.pi if eccentricity > 0.6 else mean
    for _ in range(50):
        change = (eccentric - eccentricity * math.sin(eccentric) - mean) / (1 - eccentricity * math.cos(eccentric))
        eccentric -= change
        if abs(change) < 1e-9:
            break
    return complex(math.cos(eccentric) - eccentricity, math.sqrt(1 - eccentricity**2) * math.sin(eccentric))


@compiled
def propagate(
    axes: Floats,
    eccentricities: Floats,
    inclinations: Floats,
    angles: Floats,
    rates: Floats,
    elapsed: float,
    step: float,
    positions: Floats,
) -> None:
    """Advance the angles by complex multiplication, which is far cheaper than sin and cos."""
    for satellite in range(len(axes)):
        eccentricity, tilt = eccentricities[satellite], _turn(inclinations[satellite])
        node = _turn(angles[satellite, 0] + rates[satellite, 0] * elapsed)
        node_step = _turn(rates[satellite, 0] * step)
        along, along_rate = angles[satellite, 1], rates[satellite, 1]
        anomaly, motion = angles[satellite, 2], rates[satellite, 2]
        if eccentricity == 0:
            along, along_rate = along + anomaly, along_rate + motion
        radius, radius_step = axes[satellite] * _turn(along + along_rate * elapsed), _turn(along_rate * step)
        for index in range(positions.shape[1]):
            in_plane = radius
            if eccentricity != 0:
                in_plane *= _on_ellipse(anomaly + motion * (elapsed + index * step), eccentricity)
            equatorial = node * complex(in_plane.real, in_plane.imag * tilt.real)
            positions[satellite, index, 0] = equatorial.real
            positions[satellite, index, 1] = equatorial.imag
            positions[satellite, index, 2] = in_plane.imag * tilt.imag
            node *= node_step
            radius *= radius_step
