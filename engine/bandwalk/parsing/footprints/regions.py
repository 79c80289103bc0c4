"""The ground inside an outline that is not plain: across 180°, round a pole, along great circles, or ill formed."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from bandwalk.errors import InputError
from bandwalk.parsing.footprints.features import Point, Rings

Corners = NDArray[np.float64]
Note = Callable[[str], None]

RADIUS_M = 6_371_008.8
# How far a straight line on the map may stray from the great circle that it stands for.
STRAY_M = 20.0
_THIN_DEG = 1e-6


def unit_vectors(corners: Corners) -> Corners:
    longitude, latitude = np.radians(corners.T)
    return np.stack([np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude), np.sin(latitude)], -1)


def corners_of(vectors: Corners) -> Corners:
    x, y, z = vectors.T
    return np.stack([np.degrees(np.arctan2(y, x)), np.degrees(np.arctan2(z, np.hypot(x, y)))], -1)


def _short_way(steps: Corners) -> Corners:
    return np.abs((steps + 180) % 360 - 180)


def along_great_circles(ring: Corners) -> Corners:
    """Halves each edge until it is straight enough. It bows by up to a quarter of its length times its turn."""
    while True:
        up = unit_vectors(ring)
        length = np.linalg.norm(np.diff(up, axis=0), axis=1) * RADIUS_M
        coarse = np.flatnonzero(length * np.radians(_short_way(np.diff(ring[:, 0]))) / 4 > STRAY_M)
        if not len(coarse):
            return ring
        middle = up[coarse] + up[coarse + 1]
        if np.linalg.norm(middle, axis=1).min() < 1e-6:
            raise InputError("An edge joins opposite points of the Earth, so it has no one course.", "Add a corner.")
        ring = np.insert(ring, coarse + 1, corners_of(middle), axis=0)


def _filled(ring: Corners, is_quadrilateral: bool, note: Note) -> BaseGeometry:
    """Four corners that cross were listed in the wrong order. A longer outline keeps all that it encloses."""
    if len(ring) > 3 and (polygon := shapely.Polygon(ring)).is_valid:
        return polygon
    note("crossed")
    line = shapely.LineString(ring)
    faces = [line.convex_hull] if is_quadrilateral else list(shapely.polygonize([shapely.node(line)]).geoms)
    return shapely.union_all([*faces, line.convex_hull.centroid if not line.length else line]).buffer(_THIN_DEG, 1)


def _on_the_map(shape: BaseGeometry) -> BaseGeometry:
    west, _, east, _ = shape.bounds
    if west >= -180 and east <= 180:
        return shape
    laps = range(int((west + 180) // 360), int((east + 180) // 360) + 1)
    parts = [translate(shape, -360 * lap).intersection(shapely.box(-180, -90, 180, 90)) for lap in laps]
    return shapely.union_all([each for each in shapely.get_parts(parts) if each.area])


def _unwrapped(ring: Corners) -> tuple[Corners, bool]:
    """With each edge the short way round, and whether it circles a pole. If so, it is closed along the nearer one."""
    longitude = ring[:, 0] + 360 * np.round((np.unwrap(ring[:, 0], period=360) - ring[:, 0]) / 360)
    ring, lap = np.column_stack([longitude, ring[:, 1]]), longitude[-1] - longitude[0]
    if abs(lap) < 180:
        return ring, False
    pole = 90.0 if (np.diff(longitude) * (ring[1:, 1] + ring[:-1, 1])).sum() * lap >= 0 else -90.0
    # From the corner nearest the pole, the cut to it crosses no edge.
    first = int((ring[:-1, 1] * pole).argmax())
    ring = np.vstack([ring[first:-1], ring[: first + 1] + np.array([lap, 0])])
    return np.vstack([ring, [ring[-1, 0], pole], [ring[0, 0], pole], ring[0]]), True


def circles_a_pole(points: Sequence[Point]) -> bool:
    """Return whether a closed ring goes round a pole with no edge along the map's rim, which a flat map cannot draw."""
    ring = np.array(points, dtype=float)
    return _unwrapped(ring)[1] and not (np.abs(np.diff(ring[:, 0])) == 360).any()


def _inside(points: Sequence[Point], great_circles: bool, note: Note) -> BaseGeometry:
    ring, is_quadrilateral = np.array(points, dtype=float), len(points) <= 5
    if great_circles:
        return _on_the_map(_filled(_unwrapped(along_great_circles(ring))[0], is_quadrilateral, note))
    steps = np.diff(ring[:, 0])
    if not (jumps := np.abs(steps) > 180).any():
        return _on_the_map(_filled(ring, is_quadrilateral, note))
    # RFC 7946 has such an edge run the long way, but many writers do not cut their shapes at 180°.
    literal = shapely.Polygon(ring) if len(ring) > 3 else shapely.Polygon()
    unwrapped, is_polar = _unwrapped(ring)
    at_pole = np.abs(ring[:, 1]) == 90
    is_whole = (np.abs(steps) == 360) | (at_pole[1:] & at_pole[:-1])
    if literal.area and literal.is_valid and is_whole[jumps].all() and (at_pole.any() or not is_polar):
        return _on_the_map(literal)
    note("date line")
    region = _on_the_map(_filled(unwrapped, is_quadrilateral and not is_polar, note))
    # Where either reading could be meant, both are screened.
    if literal.is_valid and ((_short_way(steps[jumps]) > 90).any() or is_whole[jumps].all()):
        return region.union(_on_the_map(literal))
    return region


def region_of(polygons: Sequence[Rings], great_circles: bool, note: Note) -> BaseGeometry:
    """The rings are closed, and their corners are on the map."""
    parts = []
    for shell, *holes in polygons:
        whole = part = _inside(shell, great_circles, note)
        for ring in holes:
            hole = _inside(ring, great_circles, note)
            if hole.difference(whole).area > hole.area * 1e-3 or hole.area >= whole.area * (1 - 1e-9):
                note("hole")
                parts.append(hole)
            else:
                part = part.difference(hole)
        parts.append(part)
    region = parts[0] if len(parts) == 1 else shapely.union_all(parts)
    if not region.area:
        raise InputError("The holes leave nothing of the polygon.", "Check the order of its rings.")
    return region
