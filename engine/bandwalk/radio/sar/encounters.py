"""Which scenes of a plan touch, or come near, which stations' zones."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from bandwalk.radio.sar.arrays import Floats, Indices, batches
from bandwalk.radio.sar.footprints import clearances
from bandwalk.radio.sar.ground import Scenes, Stations, bearing_and_distance, track_offsets, vertical
from bandwalk.radio.sar.zone import Zone, ZoneModel

# No curve on WGS 84 is tighter, so no geodesic is shorter than this times the angle between its ends' verticals.
_LEAST_RADIUS = 6_335_439.0
# Covers the sampling of a worst-case zone, and offsets that are wider than the arcs they stand for.
_REACH_SLACK = 1.1
_QUARTER_GLOBE_M = 10_000e3
_PAIRS_AT_ONCE = 500_000


class Encounters(NamedTuple):
    """Pairs of a scene and a station, ordered by scene and then by station."""

    scene: Indices
    station: Indices
    clearance_m: Floats  # the gap between scene and zone; 0 or less is a hit, by that depth
    away_deg: Floats  # the bearing on which a move of the scene widens that gap fastest
    distance_m: Floats  # between the two centres
    bearing_deg: Floats  # of the station, from the scene
    along_m: Floats  # the station lies this far ahead of the scene's centre; NaN with no heading
    across_m: Floats  # and this far to the right
    zone: Zone


def screen(model: ZoneModel, scenes: Scenes, stations: Stations, near_m: float = 0.0) -> Encounters:
    """Return every pair whose clearance is at most `near_m`. A dish too small for a zone is in no pair.

    A scene with no heading is tried at every heading. One with no incidence gets the model's worst-case zone.
    """
    parts = [_measure(model, scenes, stations, np.empty(0, np.intp), np.empty(0, np.intp), near_m)]
    if len(stations):
        for rows in batches(len(scenes), max(1, _PAIRS_AT_ONCE // len(stations))):
            scene, station = _candidates(model, scenes.take(rows), stations, near_m)
            parts.append(_measure(model, scenes, stations, rows[scene], station, near_m))
    scene, station, figures = (np.concatenate(part, axis=-1) for part in zip(*parts, strict=True))
    clearance, away, distance, bearing, along, across, *zone = figures
    return Encounters(scene, station, clearance, away, distance, bearing, along, across, Zone(*zone))


def _candidates(model: ZoneModel, scenes: Scenes, stations: Stations, near_m: float) -> tuple[Indices, ...]:
    """Return the pairs within reach of the largest dish's zone, which holds every smaller dish's."""
    zone = model.zone(stations.diameter_m.max(), scenes.incidence_deg, scenes.altitude_m, scenes.incidence_spread_deg)
    reach = np.hypot(zone.along_m + scenes.length_m / 2, zone.across_m + scenes.width_m / 2) + scenes.reach_m + near_m
    extent = np.radians(np.abs(stations.latitude_span_deg) + np.abs(stations.longitude_span_deg)).max() / 2
    angle = _REACH_SLACK * (reach / _LEAST_RADIUS + extent) + 1e-6
    least_cosine = np.where(angle < np.pi, np.cos(angle), -2)
    up = vertical(scenes.latitude_deg, scenes.longitude_deg)
    cosine = np.einsum("ik,kj->ij", up, vertical(stations.latitude_deg, stations.longitude_deg).T.copy())
    return np.nonzero(cosine >= least_cosine[:, None])


def _measure(
    model: ZoneModel, scenes: Scenes, stations: Stations, scene: Indices, station: Indices, near_m: float
) -> tuple[Indices, Indices, Floats]:
    lit, sites = scenes.take(scene), stations.take(station)
    zone = model.zone(sites.diameter_m, lit.incidence_deg, lit.altitude_m, lit.incidence_spread_deg)
    bearing, distance = bearing_and_distance(
        lit.latitude_deg, lit.longitude_deg, sites.latitude_deg, sites.longitude_deg
    )
    clearance, away = _clearance(lit, zone.along_m, zone.across_m, bearing[:, None], distance[:, None])
    if (area := sites.is_area).any():
        near = lit.take(area)
        edge = bearing_and_distance(
            near.latitude_deg[:, None], near.longitude_deg[:, None], *sites.take(area).boundary()
        )
        gap, away[area] = _clearance(near, zone.along_m[area], zone.across_m[area], *edge)
        # Round the scene's antipode an area's corners lie on every side, as if it held the scene.
        clearance[area] = np.where(distance[area] < _QUARTER_GLOBE_M, gap, np.maximum(gap, clearance[area]))
    has_zone = zone.received_dbw > model.limit_dbw
    if (outlined := (lit.reach_m > 0) & has_zone).any():
        clearance[outlined], away[outlined] = clearances(
            lit.take(outlined), sites.take(outlined), zone.along_m[outlined], zone.across_m[outlined], near_m
        )
    kept = has_zone & (clearance <= near_m)
    figures = np.array([clearance, away, distance, bearing, *track_offsets(bearing, distance, lit.heading_deg), *zone])
    return scene[kept], station[kept], figures[:, kept]


def _clearance(
    scenes: Scenes, zone_along: Floats, zone_across: Floats, bearing: Floats, distance: Floats
) -> tuple[Floats, Floats]:
    """Return the signed gap between the hull of each row of points and the scene grown by the zone, and the way out.

    Between convex shapes that is the widest gap along any axis. It lies square to a side or between two corners.
    Points are complex numbers here: along the track + j·across it.
    """
    any_heading = np.isnan(scenes.heading_deg)[:, None]
    heading = np.nan_to_num(scenes.heading_deg)
    half_length = (zone_along + scenes.length_m / 2)[:, None]
    half_width = (zone_across + scenes.width_m / 2)[:, None]
    # Turned through every heading, the rectangle sweeps a disc.
    radius = np.where(any_heading, np.hypot(half_length, half_width), 0)
    half_length, half_width = np.where(any_heading, 0, half_length), np.where(any_heading, 0, half_width)
    along, across = track_offsets(bearing, distance, heading[:, None])
    points = np.where(any_heading, distance * np.exp(1j * np.radians(bearing)), along + 1j * across)

    nearest = np.clip(points.real, -half_length, half_length) + 1j * np.clip(points.imag, -half_width, half_width)
    directions = [np.broadcast_to([1, -1, 1j, -1j], (len(points), 4)), points - nearest]
    if points.shape[1] > 1:
        sides = np.hstack([points - np.roll(points, 1, axis=1), (points - np.roll(points, 2, axis=1))[:, ::2]])
        directions += [1j * sides, -1j * sides]
    angle = np.angle(np.hstack(directions))
    cosine, sine = np.cos(angle), np.sin(angle)
    gap = np.full(angle.shape, np.inf)
    for point in points.T:
        gap = np.minimum(gap, cosine * point.real[:, None] + sine * point.imag[:, None])
    gap -= np.abs(cosine) * half_length + np.abs(sine) * half_width + radius
    widest = np.arange(len(gap)), gap.argmax(axis=1)
    return gap[widest], (heading + np.degrees(angle[widest]) + 180) % 360
