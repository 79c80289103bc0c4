"""From rings of corners to footprints. Plain rings, which are nearly all, are built together."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.affinity import translate
from shapely.errors import ShapelyError
from shapely.geometry.base import BaseGeometry

from bandwalk.errors import Fault, InputError
from bandwalk.parsing import limits
from bandwalk.parsing.faults import all_at_once
from bandwalk.parsing.footprints.features import Feature, Point, Rings, is_on_the_map
from bandwalk.parsing.footprints.footprint import Footprint

Corners = NDArray[np.float64]
Note = Callable[[str], None]

_RADIUS_M = 6_371_008.8
# How far a straight line on the map may stray from the great circle that it stands for.
_STRAY_M = 20.0
_THIN_DEG = 1e-6
# An edge this short is within 20 m of a straight line on the ground, at any latitude.
STEP_DEG = 0.2
_STRAY_DEG = math.degrees(_STRAY_M / _RADIUS_M)
_MOST_CORNERS = 10_000_000
_CORNERS_AT_ONCE = 200_000
# The ellipsoid's greatest radius of curvature, over the sphere's.
_FLATTENING_SLACK = 1.005


def _unit_vectors(corners: Corners) -> Corners:
    longitude, latitude = np.radians(corners.T)
    return np.stack([np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude), np.sin(latitude)], -1)


def _corners_of(vectors: Corners) -> Corners:
    x, y, z = vectors.T
    return np.stack([np.degrees(np.arctan2(y, x)), np.degrees(np.arctan2(z, np.hypot(x, y)))], -1)


def _short_way(steps: Corners) -> Corners:
    return np.abs((steps + 180) % 360 - 180)


def _along_great_circles(ring: Corners) -> Corners:
    """Halve each edge until it is straight enough. It bows by up to a quarter of its length times its turn."""
    while True:
        up = _unit_vectors(ring)
        length = np.linalg.norm(np.diff(up, axis=0), axis=1) * _RADIUS_M
        coarse = np.flatnonzero(length * np.radians(_short_way(np.diff(ring[:, 0]))) / 4 > _STRAY_M)
        if not len(coarse):
            return ring
        middle = up[coarse] + up[coarse + 1]
        if np.linalg.norm(middle, axis=1).min() < 1e-6:
            raise InputError("An edge joins opposite points of the Earth, so it has no one course.", "Add a corner.")
        ring = np.insert(ring, coarse + 1, _corners_of(middle), axis=0)


def _filled(ring: Corners, is_quadrilateral: bool, note: Note) -> BaseGeometry:
    """Fill an outline. Four corners that cross were listed in the wrong order; a longer one keeps all it encloses."""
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
    return shapely.union_all([part for part in shapely.get_parts(parts) if part.area])


def _unwrapped(ring: Corners) -> tuple[Corners, bool]:
    """Return the ring with each edge the short way round, and whether it circles a pole, along which it is closed."""
    longitude = ring[:, 0] + 360 * np.round((np.unwrap(ring[:, 0], period=360) - ring[:, 0]) / 360)
    ring, lap = np.column_stack([longitude, ring[:, 1]]), longitude[-1] - longitude[0]
    if abs(lap) < 180:
        return ring, False
    pole = 90.0 if (np.diff(longitude) * (ring[1:, 1] + ring[:-1, 1])).sum() * lap >= 0 else -90.0
    # From the corner nearest the pole, the cut to it crosses no edge.
    first = int((ring[:-1, 1] * pole).argmax())
    ring = np.vstack([ring[first:-1], ring[: first + 1] + np.array([lap, 0])])
    return np.vstack([ring, [ring[-1, 0], pole], [ring[0, 0], pole], ring[0]]), True


def _circles_a_pole(points: Sequence[Point]) -> bool:
    """Return whether a closed ring goes round a pole with no edge along the map's rim, which a flat map cannot draw."""
    ring = np.array(points, dtype=float)
    return _unwrapped(ring)[1] and not (np.abs(np.diff(ring[:, 0])) == 360).any()


def _inside(points: Sequence[Point], great_circles: bool, note: Note) -> BaseGeometry:
    ring, is_quadrilateral = np.array(points, dtype=float), len(points) <= 5
    if great_circles:
        return _on_the_map(_filled(_unwrapped(_along_great_circles(ring))[0], is_quadrilateral, note))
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


def _region_of(polygons: Sequence[Rings], great_circles: bool, note: Note) -> BaseGeometry:
    """Return the region of rings that are closed, and whose corners are on the map."""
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


def _check_corners(points: Sequence[Point]) -> None:
    for x, y in points:
        if not is_on_the_map((x, y)):
            remedy = "Give longitude and then latitude, in degrees on WGS 84. Are the two swapped?"
            raise InputError(f"The corner {x:g}, {y:g} is not on the map.", remedy)


def _close(feature: Feature) -> None:
    for rings in feature.polygons:
        for ring in rings or [[]]:
            if len(ring) < 3:
                raise InputError("An outline has fewer than three corners.", "Give the whole footprint.")
            _check_corners(ring)
            if ring[0] != ring[-1]:
                ring.append(ring[0])
                feature.mended += ("open",)


def _is_plain(feature: Feature) -> bool:
    if len(feature.polygons) > 1 or len(feature.polygons[0]) > 1 or len(ring := feature.polygons[0][0]) < 4:
        return False
    longitudes, latitudes = zip(*ring, strict=True)
    west, east = min(longitudes), max(longitudes)
    if west < -180 or east > 180 or east - west > 180:
        return False
    if not feature.great_circles:
        return True
    turn = math.radians(east - west)
    return math.hypot(turn, math.radians(max(latitudes) - min(latitudes))) * _RADIUS_M * turn / 4 <= _STRAY_M


def _mend(feature: Feature, kind: str) -> None:
    feature.mended += (kind,)


def _region(feature: Feature) -> Any:
    region = _region_of(feature.polygons, feature.great_circles, partial(_mend, feature))
    if not feature.straight_too or any(_circles_a_pole(rings[0]) for rings in feature.polygons):
        return region
    straight = _region_of(feature.polygons, False, lambda _: None)
    if region.buffer(_STRAY_DEG, 1).covers(straight):
        return region
    _mend(feature, "edges")
    return region.union(straight)


def _too_many_corners() -> InputError:
    return InputError(f"The outlines need over {_MOST_CORNERS:,} corners in all.", "Split the plan.")


def outlines_of(features: Sequence[Feature]) -> list[Footprint | None]:
    """Return each feature's footprint, or None if it has no polygon."""
    is_outlined = [bool(feature.polygons) for feature in features]
    footprints = iter(footprints_of([feature for feature in features if feature.polygons]))
    return [next(footprints) if outlined else None for outlined in is_outlined]


def footprints_of(features: Sequence[Feature]) -> list[Footprint]:
    """Return the footprints of features that have polygons. Their corners are given up, to save memory."""
    faults = list[Fault]()
    for feature in features:
        try:
            _close(feature)
        except InputError as error:
            faults += error.at(feature.place).faults
    if faults:
        raise all_at_once(faults)
    shapes = _plain_shapes(features)
    _add_other_shapes(shapes, features)
    for feature in features:
        feature.polygons = []
    return _measured(shapes)


def _plain_shapes(features: Sequence[Feature]) -> Any:
    """Return an array with the polygon of each feature that is one plain ring, and None for the others."""
    shapes = np.full(len(features), None, dtype=object)
    plain = [at for at, feature in enumerate(features) if _is_plain(feature)]
    if rings := [features[at].polygons[0][0] for at in plain]:
        owners = np.repeat(np.arange(len(rings)), list(map(len, rings)))
        shapes[plain] = shapely.polygons(shapely.linearrings([xy for ring in rings for xy in ring], indices=owners))
    return shapes


def _add_other_shapes(shapes: Any, features: Sequence[Feature]) -> None:
    """Build, one by one, the shapes that are still missing or are not valid."""
    faults, corners = list[Fault](), 0
    for at in np.flatnonzero(~shapely.is_valid(shapes)).tolist():
        feature = features[at]
        try:
            shapes[at] = _region(feature)
        except InputError as error:
            faults += error.at(feature.place).faults
        except ShapelyError:
            faults.append(feature.fault("The outline is too tangled to be mended.", "Draw it again."))
        if len(faults) >= limits.FAULTS_SHOWN:
            break
        if (corners := corners + int(shapely.get_num_coordinates(shapes[at]))) > _MOST_CORNERS:
            raise _too_many_corners()
    if faults:
        raise all_at_once(faults)


def _measured(shapes: Any) -> list[Footprint]:
    """Measure an outline about the centre of its box in space, which holds at the poles and at 180° too."""
    corners = np.cumsum(shapely.length(shapes) / STEP_DEG + shapely.get_num_coordinates(shapes))
    if len(corners) and corners[-1] > _MOST_CORNERS:
        raise _too_many_corners()
    footprints: list[Footprint] = []
    for batch in np.split(shapes, np.flatnonzero(np.diff(corners // _CORNERS_AT_ONCE)) + 1) if len(shapes) else ():
        points, owner = shapely.get_coordinates(shapely.segmentize(batch, STEP_DEG), return_index=True)
        up, firsts = _unit_vectors(points), np.searchsorted(owner, np.arange(len(batch)))
        centre = _corners_of(np.minimum.reduceat(up, firsts) + np.maximum.reduceat(up, firsts)).round(6)
        chord = np.maximum.reduceat(np.linalg.norm(up - _unit_vectors(centre)[owner], axis=1), firsts)
        longitude, latitude = centre.T
        holds_antipode = shapely.intersects_xy(batch, longitude % 360 - 180, -latitude)
        angle = np.where(holds_antipode, np.pi, 2 * np.arcsin(np.minimum(chord / 2, 1)))
        reach = angle * _RADIUS_M * _FLATTENING_SLACK + _STRAY_M
        footprints += map(Footprint, batch, latitude.tolist(), longitude.tolist(), reach.tolist())
    return footprints


def rings_of(shape: Any) -> list[list[list[Point]]]:
    """Return each polygon's outer ring, anticlockwise, and then its holes."""
    parts = map(shapely.geometry.polygon.orient, shapely.get_parts(shape))
    return [[[(x, y) for x, y, *_ in ring.coords] for ring in (part.exterior, *part.interiors)] for part in parts]
