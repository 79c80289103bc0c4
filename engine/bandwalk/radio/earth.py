"""The WGS 84 Earth, and a geostationary satellite as a site on it sees it."""

from __future__ import annotations

import cmath
import math
from functools import lru_cache

EQUATORIAL_RADIUS = 6_378_137.0
FLATTENING = 1 / 298.257223563
SPEED_OF_LIGHT = 299_792_458.0
_POINTS_A_DAY = 120


def site_position(latitude: float, longitude: float, height: float = 0.0) -> tuple[float, float, float]:
    """Return Earth-fixed coordinates in metres, from geodetic degrees."""
    phi, lam = math.radians(latitude), math.radians(longitude)
    eccentricity_squared = FLATTENING * (2 - FLATTENING)
    normal = EQUATORIAL_RADIUS / math.sqrt(1 - eccentricity_squared * math.sin(phi) ** 2)
    from_axis = (normal + height) * math.cos(phi)
    z = (normal * (1 - eccentricity_squared) + height) * math.sin(phi)
    return from_axis * math.cos(lam), from_axis * math.sin(lam), z


def horizon_dip(height: float) -> float:
    """Return how far the horizon lies below the level, in degrees, from this height in metres."""
    return math.degrees(math.acos(EQUATORIAL_RADIUS / (EQUATORIAL_RADIUS + max(height, 0.0))))


@lru_cache(maxsize=1024)
def geostationary_view(
    latitude: float, longitude: float, height: float, slot: float, altitude: float, inclination: float = 0.0
) -> tuple[float, float]:
    """Return range (m) and geometric elevation (degrees) at the highest point of the satellite's daily swing."""
    site, tilt = site_position(latitude, longitude, height), math.radians(inclination)
    phi, lam = math.radians(latitude), math.radians(longitude)
    up = (math.cos(phi) * math.cos(lam), math.cos(phi) * math.sin(lam), math.sin(phi))

    def view(along: float) -> tuple[float, float]:
        """The satellite has come this far from its node, and the Earth has turned as far."""
        turned = cmath.rect(EQUATORIAL_RADIUS + altitude, math.radians(slot) - along)
        equatorial = turned * complex(math.cos(along), math.sin(along) * math.cos(tilt))
        satellite = equatorial.real, equatorial.imag, abs(turned) * math.sin(along) * math.sin(tilt)
        distance = math.dist(site, satellite)
        rise = sum(axis * (far - near) for axis, far, near in zip(up, satellite, site, strict=True))
        return distance, math.degrees(math.asin(max(-1.0, min(1.0, rise / distance))))

    points = _POINTS_A_DAY if inclination else 1
    return max((view(math.tau * step / points) for step in range(points)), key=lambda pair: pair[1])
