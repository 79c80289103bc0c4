"""Footprints on the ground: the gap between one and a station's zone, and a moved copy of one.

Each pair is measured on a map that is centred on the station, and true in distance and bearing from there.
Points on it are complex numbers, north + j·east in metres, so that a bearing is a phase.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from bandwalk.parsing.footprints import Footprint
from bandwalk.parsing.footprints.features import Feature
from bandwalk.parsing.footprints.polygons import STEP_DEG, footprints_of, rings_of
from bandwalk.radio.sar.arrays import Floats, batches, columns
from bandwalk.radio.sar.ground import MEAN_RADIUS, Scenes, Stations, bearing_and_distance, destination

# Further than this from the station the map tears, so a footprint that could reach so far is cut short of it.
_MAP_RADIUS_M = 15_000e3
_CUT_AT_M = 9_000e3
_WINDOW_SLACK = 1.02
_PAIRS_AT_ONCE = 2000
_ORIGIN = shapely.Point(0, 0)


def _polar(bearing_deg: Any, distance_m: Any) -> Any:
    return distance_m * np.exp(1j * np.radians(bearing_deg))


def _pairs(points: Any) -> Floats:
    return np.stack([points.real, points.imag], axis=-1)


def _windows(latitude: Floats, longitude: Floats, radius_m: Floats) -> Any:
    """Return boxes on the world map that hold all within this distance of each place, one for each lap."""
    angle = np.minimum(radius_m * _WINDOW_SLACK / MEAN_RADIUS + 1e-6, np.pi)
    south, north = latitude - np.degrees(angle), latitude + np.degrees(angle)
    sine = np.minimum(np.sin(angle) / np.cos(np.radians(latitude)), 1)
    half = np.where((north >= 90) | (south <= -90), 180, np.degrees(np.arcsin(sine)))[:, None]
    middle = longitude[:, None] + np.array([-360, 0, 360])
    return shapely.box(middle - half, south[:, None], middle + half, north[:, None])


def within(shape: Any, latitude_deg: float, longitude_deg: float, radius_m: float) -> Any:
    """Return the part of a shape in the box round this circle, or all of it if no part is."""
    window = shapely.union_all(_windows(*columns(latitude_deg, longitude_deg, radius_m)))
    part = shape.intersection(window).buffer(0)
    return part if part.area else shape


def on_local_map(shapes: Any, latitude: Floats, longitude: Floats) -> Any:
    """Return each shape about its own place, with x north and y east."""
    shapes = shapely.segmentize(shapes, STEP_DEG)
    corners, owner = shapely.get_coordinates(shapes, return_index=True)
    points = _polar(*bearing_and_distance(latitude[owner], longitude[owner], corners[:, 1], corners[:, 0]))
    return shapely.set_coordinates(shapes, _pairs(points))


def _nearest(shapes: Any) -> Any:
    """Return each shape's point that is nearest the origin."""
    ends = shapely.get_coordinates(shapely.shortest_line(shapes, _ORIGIN))[::2]
    return ends[:, 0] + 1j * ends[:, 1]


def _edges(shapes: Any, latitude: Floats, longitude: Floats, farthest_m: Floats) -> Any:
    shapes = shapes.copy()
    for at in np.flatnonzero(farthest_m > _MAP_RADIUS_M):
        shapes[at] = within(shapes[at], latitude[at], longitude[at], _CUT_AT_M)
    return on_local_map(shapely.boundary(shapes), latitude, longitude)


def _gap_to_zones(edges: Any, holds_station: Any, corners: Any) -> tuple[Floats, Any]:
    """Return the signed gap to the hull of each row of corners, and the way out. Depth is in the footprint's hull."""
    zones = shapely.convex_hull(shapely.multipoints(_pairs(corners)))
    ends = shapely.get_coordinates(shapely.shortest_line(zones, edges)) @ np.array([1, 1j])
    away = ends[1::2] - ends[::2]
    gap = np.abs(away)
    if len(hit := np.flatnonzero(holds_station | (gap == 0))):
        hull, owner = shapely.get_coordinates(shapely.convex_hull(edges[hit]), return_index=True)
        grown = (hull @ np.array([1, 1j]))[:, None] - corners[hit][owner]
        sums = shapely.linestrings(_pairs(grown.ravel()), indices=np.repeat(owner, corners.shape[1]))
        away[hit] = -_nearest(shapely.boundary(shapely.convex_hull(sums)))
        gap[hit] = -np.abs(away[hit])
    return gap, away


def clearances(
    scenes: Scenes, stations: Stations, zone_along: Floats, zone_across: Floats, near_m: float
) -> tuple[Floats, Floats]:
    """Pair by pair, the signed gap between footprint and zone, and the bearing on which a move widens it.

    A gap over `near_m` may be given as infinite.
    """
    gap, away = np.full(len(scenes), np.inf), np.zeros(len(scenes))
    for rows in batches(len(scenes), _PAIRS_AT_ONCE):
        gap[rows], away[rows] = _clearances(
            scenes.take(rows), stations.take(rows), zone_along[rows], zone_across[rows], near_m
        )
    return gap, away


def _clearances(
    scenes: Scenes, stations: Stations, zone_along: Floats, zone_across: Floats, near_m: float
) -> tuple[Floats, Floats]:
    shapes = np.array([footprint.shape for footprint in scenes.footprint], dtype=object)
    home = np.array([(footprint.latitude_deg, footprint.longitude_deg) for footprint in scenes.footprint]).T
    # To try a footprint in another place, the station is moved the other way.
    bearing, distance = bearing_and_distance(
        scenes.latitude_deg, scenes.longitude_deg, stations.latitude_deg, stations.longitude_deg
    )
    latitude, longitude = destination(home[0], home[1], bearing, distance)
    # North at the scene's centre, carried along the geodesic, has this bearing at the station.
    back, _ = bearing_and_distance(latitude, longitude, home[0], home[1])
    turn = np.where(distance > 1, back + 180 - bearing, 0)
    centre = stations.latitude_deg[:, None], stations.longitude_deg[:, None]
    area = _polar(*bearing_and_distance(*centre, *stations.boundary()))
    radius = np.hypot(zone_along, zone_across)
    windows = _windows(latitude, longitude, radius + np.abs(area).max(axis=1) + near_m)
    gap, away = np.full(len(scenes), np.inf), np.zeros(len(scenes), dtype=complex)
    if not len(near := np.flatnonzero(shapely.intersects(shapes[:, None], windows).any(axis=1))):
        return gap, away.real
    edges = _edges(shapes[near], latitude[near], longitude[near], (distance + scenes.reach_m)[near])
    inside = shapely.intersects_xy(shapes[near], longitude[near], latitude[near])
    # Turned through every heading, the zone sweeps a disc.
    is_disc = np.isnan(scenes.heading_deg)
    away[near] = np.where(inside, -1, 1) * _nearest(edges)
    gap[near] = np.where(inside, -1, 1) * np.abs(away[near])
    if (shaped := (~is_disc | stations.is_area)[near]).any():
        rows = near[shaped]
        half = np.where(is_disc, 0, zone_along + 1j * zone_across)[rows]
        ahead = _polar(np.nan_to_num(scenes.heading_deg) + turn, 1)[rows, None]
        rectangle = np.stack([half, half.conj(), -half, -half.conj()], axis=1) * ahead
        corners = (area[rows][:, :, None] + rectangle[:, None, :]).reshape(len(rows), -1)
        gap[rows], away[rows] = _gap_to_zones(edges[shaped], inside[shaped], corners)
    return gap - np.where(is_disc, radius, 0), (np.degrees(np.angle(away)) - turn) % 360


def distances(footprints: Sequence[Footprint], latitude_deg: float, longitude_deg: float) -> Floats:
    """Return the distance from one place to each footprint, and 0 if it lies inside."""
    centres = (
        [footprint.latitude_deg for footprint in footprints],
        [footprint.longitude_deg for footprint in footprints],
    )
    scenes = Scenes.of(*centres, 1.0, footprints=footprints)
    places, none = Stations.of(np.full(len(scenes), latitude_deg), longitude_deg, 1.0), np.zeros(len(scenes))
    return np.maximum(clearances(scenes, places, none, none, np.pi * MEAN_RADIUS)[0], 0)


def sides(footprint: Footprint) -> tuple[float, float]:
    """Return the length and width of the least rectangle round it, in metres."""
    centre = np.array([footprint.latitude_deg]), np.array([footprint.longitude_deg])
    (shape,) = on_local_map(np.array([footprint.shape], dtype=object), *centre)
    corners = shapely.get_coordinates(shapely.oriented_envelope(shape.convex_hull)) @ np.array([1, 1j])
    lengths = np.abs(np.diff(corners[:3]))
    return float(lengths.max()), float(lengths.min())


def moved(footprint: Footprint, latitude_deg: float, longitude_deg: float) -> Footprint:
    """Move the footprint. Each corner keeps its distance and bearing from the centre."""

    def carried(ring: list[tuple[float, float]]) -> list[tuple[float, float]]:
        x, y = np.array(ring).T
        offsets = bearing_and_distance(footprint.latitude_deg, footprint.longitude_deg, y, x)
        latitude, longitude = destination(latitude_deg, longitude_deg, *offsets)
        return list(zip(longitude.tolist(), latitude.tolist(), strict=True))

    polygons = [list(map(carried, rings)) for rings in rings_of(shapely.segmentize(footprint.shape, STEP_DEG))]
    return footprints_of([Feature("", 1, polygons=polygons, great_circles=True)])[0]
