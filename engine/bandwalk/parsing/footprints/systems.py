"""Accepts the coordinate systems that agree with WGS 84 to a few metres."""

from __future__ import annotations

import math
import re
from functools import lru_cache

from bandwalk.errors import InputError

_AGREES_WITHIN_M = 10.0
_WGS_84 = re.compile(r"CRS:?84h?$|\b(?:4326|4979)$|^WGS ?84$", re.IGNORECASE)
_EPSG_CODE = re.compile(r"(?:^|EPSG\b.*[:/#])([0-9]{4,5})$", re.IGNORECASE)


def check_system(name: str) -> None:
    """Raise `InputError` unless coordinates in the named system can be read as WGS 84's."""
    name = name.strip()[:200]
    if not (_WGS_84.search(name) or ((code := _EPSG_CODE.search(name)) and _agrees(int(code[1])))):
        problem = f"The coordinates are in the system {name[:80]!r}, not in longitude and latitude on WGS 84."
        raise InputError(problem, "Export the plan in WGS 84 (EPSG:4326).")


@lru_cache(maxsize=64)
def _agrees(code: int) -> bool:
    """Compare the system's ellipsoid, and the middle of its area of use, with WGS 84's."""
    from pyproj import CRS, Geod, Transformer
    from pyproj.exceptions import ProjError

    wgs84 = Geod(ellps="WGS84")
    try:
        system = CRS.from_epsg(code)
        ellipsoid, area = system.ellipsoid, system.area_of_use
        if not (system.is_geographic and ellipsoid and area):
            return False
        x, y = area.west + (area.east - area.west) % 360 / 2, (area.south + area.north) / 2
        x = (x + 180) % 360 - 180
        shift = wgs84.inv(x, y, *Transformer.from_crs(system, 4326, always_xy=True).transform(x, y))[2]
    except ProjError:
        return False
    # Where PROJ knows no shift it applies none, so the ellipsoid must show that the datum is a modern one.
    axes = math.dist((ellipsoid.semi_major_metre, ellipsoid.semi_minor_metre), (wgs84.a, wgs84.b))
    return bool(shift < _AGREES_WITHIN_M and axes < _AGREES_WITHIN_M)
