"""From rings of corners to footprints. Plain rings, which are nearly all, are built together."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
import shapely
from shapely.errors import ShapelyError

from bandwalk.errors import Fault, InputError
from bandwalk.parsing import limits
from bandwalk.parsing.faults import all_at_once
from bandwalk.parsing.footprints.features import Feature, Point, is_on_the_map
from bandwalk.parsing.footprints.footprint import Footprint
from bandwalk.parsing.footprints.regions import RADIUS_M, STRAY_M, circles_a_pole, corners_of, region_of, unit_vectors

# An edge this short is within 20 m of a straight line on the ground, at any latitude.
STEP_DEG = 0.2
_STRAY_DEG = math.degrees(STRAY_M / RADIUS_M)
MOST_CORNERS = 10_000_000
_CORNERS_AT_ONCE = 200_000
# The ellipsoid's greatest radius of curvature, over the sphere's.
_FLATTENING_SLACK = 1.005


def check_corners(points: Sequence[Point]) -> None:
    for x, y in points:
        if not is_on_the_map((x, y)):
            remedy = "Give longitude and then latitude, in degrees on WGS 84. Are the two swapped?"
            raise InputError(f"The corner {x:g}, {y:g} is not on the map.", remedy)


def _close(feature: Feature) -> None:
    for rings in feature.polygons:
        for ring in rings or [[]]:
            if len(ring) < 3:
                raise InputError("An outline has fewer than three corners.", "Give the whole footprint.")
            check_corners(ring)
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
    return math.hypot(turn, math.radians(max(latitudes) - min(latitudes))) * RADIUS_M * turn / 4 <= STRAY_M


def _mend(feature: Feature, kind: str) -> None:
    feature.mended += (kind,)


def _region(feature: Feature) -> Any:
    region = region_of(feature.polygons, feature.great_circles, partial(_mend, feature))
    if not feature.straight_too or any(circles_a_pole(rings[0]) for rings in feature.polygons):
        return region
    straight = region_of(feature.polygons, False, lambda _: None)
    if region.buffer(_STRAY_DEG, 1).covers(straight):
        return region
    _mend(feature, "edges")
    return region.union(straight)


def _too_many_corners() -> InputError:
    return InputError(f"The outlines need over {MOST_CORNERS:,} corners in all.", "Split the plan.")


def outlines_of(features: Sequence[Feature]) -> list[Footprint | None]:
    """Return each feature's footprint, or None if it has no polygon."""
    is_outlined = [bool(feature.polygons) for feature in features]
    footprints = iter(footprints_of([feature for feature in features if feature.polygons]))
    return [next(footprints) if outlined else None for outlined in is_outlined]


def footprints_of(features: Sequence[Feature]) -> list[Footprint]:
    """Of features that have polygons. Their corners are given up, to save memory."""
    shapes, faults, corners = np.full(len(features), None, dtype=object), list[Fault](), 0
    plain = []
    for at, feature in enumerate(features):
        try:
            _close(feature)
        except InputError as error:
            faults += error.at(feature.place).faults
        else:
            plain += [at] * _is_plain(feature)
    if faults:
        raise all_at_once(faults)
    if rings := [features[at].polygons[0][0] for at in plain]:
        owners = np.repeat(np.arange(len(rings)), list(map(len, rings)))
        shapes[plain] = shapely.polygons(shapely.linearrings([xy for ring in rings for xy in ring], indices=owners))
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
        if (corners := corners + int(shapely.get_num_coordinates(shapes[at]))) > MOST_CORNERS:
            raise _too_many_corners()
    if faults:
        raise all_at_once(faults)
    for feature in features:
        feature.polygons = []
    return _measured(shapes)


def _measured(shapes: Any) -> list[Footprint]:
    """The centre is that of the box round the outline in space, which holds at the poles and at 180° too."""
    corners = np.cumsum(shapely.length(shapes) / STEP_DEG + shapely.get_num_coordinates(shapes))
    if len(corners) and corners[-1] > MOST_CORNERS:
        raise _too_many_corners()
    footprints: list[Footprint] = []
    for batch in np.split(shapes, np.flatnonzero(np.diff(corners // _CORNERS_AT_ONCE)) + 1) if len(shapes) else ():
        points, owner = shapely.get_coordinates(shapely.segmentize(batch, STEP_DEG), return_index=True)
        up, firsts = unit_vectors(points), np.searchsorted(owner, np.arange(len(batch)))
        centre = corners_of(np.minimum.reduceat(up, firsts) + np.maximum.reduceat(up, firsts)).round(6)
        chord = np.maximum.reduceat(np.linalg.norm(up - unit_vectors(centre)[owner], axis=1), firsts)
        longitude, latitude = centre.T
        holds_antipode = shapely.intersects_xy(batch, longitude % 360 - 180, -latitude)
        angle = np.where(holds_antipode, np.pi, 2 * np.arcsin(np.minimum(chord / 2, 1)))
        reach = angle * RADIUS_M * _FLATTENING_SLACK + STRAY_M
        footprints += map(Footprint, batch, latitude.tolist(), longitude.tolist(), reach.tolist())
    return footprints


def rings_of(shape: Any) -> list[list[list[Point]]]:
    """Each polygon's outer ring, anticlockwise, and then its holes."""
    parts = map(shapely.geometry.polygon.orient, shapely.get_parts(shape))
    return [[[(x, y) for x, y, *_ in ring.coords] for ring in (each.exterior, *each.interiors)] for each in parts]
