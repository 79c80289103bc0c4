"""Zones and scenes as map polygons, as GeoJSON (RFC 7946) and KML want them."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from bandwalk.radio.sar.arrays import Floats
from bandwalk.radio.sar.ground import Stations, bearing_and_distance, track_offsets, track_position

Ring = list[tuple[float, float]]  # (longitude, latitude), anticlockwise, ending on its first point


class MapFeature(NamedTuple):
    """Each polygon is its outer ring, and then its holes."""

    name: str
    properties: dict[str, str | float | None]
    polygons: list[list[Ring]]


_DIRECTIONS = np.radians(np.arange(1.5, 360, 3))
_STRAY_M = 2.0  # how far a map's straight line may stray from the true side


def outline(
    latitude_deg: float,
    longitude_deg: float,
    along_m: float,
    across_m: float,
    heading_deg: float | None = None,
    latitude_span_deg: float = 0.0,
    longitude_span_deg: float = 0.0,
) -> list[Ring]:
    """Return the rectangle of these half-widths round a point or an area; with no heading, all that it sweeps.

    Each ring is a polygon of its own: two where the shape crosses 180°, none for a mere point.
    A shape that holds a pole is closed along the top or bottom of the map.
    """
    if not (along_m or across_m or latitude_span_deg or longitude_span_deg):
        return []
    along_m, across_m = max(along_m, 0.5), max(across_m, 0.5)  # a line is no polygon
    if heading_deg is None or math.isnan(heading_deg):
        heading = 0.0
        # The polygon's sides, not its corners, lie on the circle: a keep-out zone is never drawn too small.
        shape = math.hypot(along_m, across_m) / math.cos(_DIRECTIONS[0]) * np.exp(1j * _DIRECTIONS)
    else:
        heading = heading_deg
        shape = along_m * np.sign(np.cos(_DIRECTIONS)) + 1j * across_m * np.sign(np.sin(_DIRECTIONS))
    boundary = Stations.of(latitude_deg, longitude_deg, 1.0, latitude_span_deg, longitude_span_deg).boundary()
    along, across = track_offsets(*bearing_and_distance(latitude_deg, longitude_deg, *boundary), heading)
    area = (along + 1j * across)[0]
    corners = shape + area[(area * np.exp(-1j * _DIRECTIONS[:, None])).real.argmax(axis=1)]
    corners = corners[corners != np.roll(corners, 1)][::-1]
    points = np.append(corners, corners[:1])

    for _ in range(16):
        latitude, longitude = track_position(latitude_deg, longitude_deg, heading, points.real, points.imag)
        longitude = np.unwrap(longitude, period=360)
        # A straight line on the map bows by up to a quarter of its length times the longitude that it spans.
        coarse = np.flatnonzero(np.abs(np.diff(points)) * np.radians(np.abs(np.diff(longitude))) / 4 > _STRAY_M)
        if not len(coarse):
            break
        points = np.insert(points, coarse + 1, (points[coarse] + points[coarse + 1]) / 2)
    return _on_the_map(longitude, latitude)


def _on_the_map(longitude: Floats, latitude: Floats) -> list[Ring]:
    laps = round((longitude[-1] - longitude[0]) / 360)
    ring = list(zip(longitude[:-1].tolist(), latitude[:-1].tolist(), strict=True))
    if laps:
        # Anticlockwise is eastward round the north pole. Extra laps let the map's edges make the only cut.
        ring = [(x + 360 * laps * lap, y) for lap in range(-2, 3) for x, y in ring]
        ring += [(ring[-1][0], 90.0 * laps), (ring[0][0], 90.0 * laps)]
    rings = []
    for shift in (0,) if laps else (0, -360, 360):
        part = _cut(_cut([(x + shift, y) for x, y in ring], 1), -1)
        if len({x for x, _ in part}) > 1:
            rings.append([*part, part[0]])
    return rings


def _cut(ring: Ring, side: int) -> Ring:
    """Return the part of an open ring that is not beyond the map's east (1) or west (−1) edge."""
    edge, kept = 180.0 * side, []
    for (x, y), (next_x, next_y) in pairwise(ring + ring[:1]):
        if x * side <= 180:
            kept.append((x, y))
        if (x - edge) * (next_x - edge) < 0:
            kept.append((edge, y + (next_y - y) * (edge - x) / (next_x - x)))
    return kept
