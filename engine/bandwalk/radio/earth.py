"""The WGS 84 Earth, and a geostationary satellite as a site on it sees it."""

from __future__ import annotations

import math

EQUATORIAL_RADIUS = 6_378_137.0
FLATTENING = 1 / 298.257223563
SPEED_OF_LIGHT = 299_792_458.0


def site_position(latitude: float, longitude: float, height: float = 0.0) -> tuple[float, float, float]:
    """Earth-fixed coordinates in metres, from geodetic degrees."""
    phi, lam = math.radians(latitude), math.radians(longitude)
    eccentricity_squared = FLATTENING * (2 - FLATTENING)
    normal = EQUATORIAL_RADIUS / math.sqrt(1 - eccentricity_squared * math.sin(phi) ** 2)
    from_axis = (normal + height) * math.cos(phi)
    z = (normal * (1 - eccentricity_squared) + height) * math.sin(phi)
    return from_axis * math.cos(lam), from_axis * math.sin(lam), z


def geostationary_view(
    latitude: float, longitude: float, height: float, slot: float, altitude: float
) -> tuple[float, float]:
    """Range in metres and geometric elevation in degrees of a satellite over the equator at longitude `slot`."""
    site, satellite = site_position(latitude, longitude, height), site_position(0.0, slot, altitude)
    phi, lam = math.radians(latitude), math.radians(longitude)
    up = (math.cos(phi) * math.cos(lam), math.cos(phi) * math.sin(lam), math.sin(phi))
    distance = math.dist(site, satellite)
    rise = sum(axis * (far - near) for axis, far, near in zip(up, satellite, site, strict=True))
    return distance, math.degrees(math.asin(max(-1.0, min(1.0, rise / distance))))
