"""How a satellite on a known orbit sees a scene, now and on later passes."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bandwalk.radio.earth import EQUATORIAL_RADIUS, FLATTENING
from bandwalk.radio.orbits.kepler import GRAVITATIONAL_PARAMETER
from bandwalk.radio.sar.arrays import Flags, Floats, Indices, batches, columns, dot, norm
from bandwalk.radio.sar.ground import vertical

# Times in, Earth-fixed positions (m) and velocities (m/s) out, each of shape (n, 3).
Track = Callable[[Floats], tuple[Floats, Floats]]

_ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING)
_SEARCH_STEP_S = 240.0  # a small part of any orbit, so no step holds both a nearest and a farthest point


class View(NamedTuple):
    incidence_deg: Floats  # from the scene's vertical; 90 and more is below the horizon
    heading_deg: Floats  # of the flight over the ground, clockwise from north at the scene
    altitude_m: Floats
    slant_range_m: Floats
    azimuth_deg: Floats  # of the satellite, from the scene
    squint_deg: Floats  # of the scene, ahead of (+) or behind (−) abeam
    looks_right: Flags
    visible: Flags


class Passes(NamedTuple):
    """Moments when a scene lies abeam, ordered by scene and then by time."""

    scene: Indices
    time_s: Floats
    view: View


def site(latitude_deg: ArrayLike, longitude_deg: ArrayLike, height_m: ArrayLike = 0.0) -> tuple[Floats, Floats]:
    """Return Earth-fixed positions on WGS 84 and their verticals, each of shape (n, 3)."""
    latitude, longitude, height = columns(latitude_deg, longitude_deg, height_m)
    up = vertical(latitude, longitude)
    curvature = EQUATORIAL_RADIUS / np.sqrt(1 - _ECCENTRICITY_SQUARED * up[:, 2:] ** 2)
    return up * (curvature * np.array([1, 1, 1 - _ECCENTRICITY_SQUARED]) + height[:, None]), up


def east_and_north(latitude_deg: ArrayLike, longitude_deg: ArrayLike) -> tuple[Floats, Floats]:
    latitude, longitude = columns(latitude_deg, longitude_deg)
    return vertical(np.zeros_like(latitude), longitude + 90), vertical(latitude + 90, longitude)


def follow(track: Track, time_s: Floats) -> tuple[Floats, Floats]:
    """Return the track at these times. A failed propagation raises, since NaN would read as "below the horizon"."""
    if not len(time_s):
        return np.empty((0, 3)), np.empty((0, 3))
    position, velocity = track(time_s)
    if not (np.isfinite(position).all() and np.isfinite(velocity).all()):
        raise ValueError("The orbit gives no position at some of the times asked for.")
    return position, velocity


def view(track: Track, time_s: ArrayLike, latitude_deg: ArrayLike, longitude_deg: ArrayLike) -> View:
    """Return the geometry of each acquisition, for a scene at sea level."""
    time, latitude, longitude = columns(time_s, latitude_deg, longitude_deg)
    position, velocity = follow(track, time)
    scene, up = site(latitude, longitude)
    east, north = east_and_north(latitude, longitude)
    sight = position - scene
    distance = norm(sight)
    incidence = np.degrees(np.arctan2(norm(np.cross(sight, up)), dot(sight, up)))
    return View(
        incidence_deg=incidence,
        heading_deg=np.degrees(np.arctan2(dot(velocity, east), dot(velocity, north))) % 360,
        altitude_m=_altitude(position),
        slant_range_m=distance,
        azimuth_deg=np.degrees(np.arctan2(dot(sight, east), dot(sight, north))) % 360,
        squint_deg=np.degrees(np.arctan2(-dot(sight, velocity), norm(np.cross(sight, velocity)))),
        looks_right=dot(np.cross(velocity, position), sight) < 0,
        visible=incidence < 90,
    )


def passes(
    track: Track,
    latitude_deg: ArrayLike,
    longitude_deg: ArrayLike,
    after_s: ArrayLike,
    within_s: float,
    incidence_range_deg: tuple[float, float],
) -> Passes:
    """Return each scene's passes from its `after_s` to `within_s` later whose incidence is in the range.

    Times are whole seconds. Scenes whose searches start close together share one propagation.
    """
    latitude, longitude, after = columns(latitude_deg, longitude_deg, after_s)
    lowest, highest = incidence_range_deg
    scenes, times = [np.empty(0, np.intp)], [np.empty(0)]
    period = np.floor(after / max(within_s, _SEARCH_STEP_S))
    for shared in np.unique(period):
        group = np.flatnonzero(period == shared)
        grid = np.arange(after[group].min() - 1, after[group].max() + within_s + 2 * _SEARCH_STEP_S, _SEARCH_STEP_S)
        position, velocity = follow(track, grid)
        for batch in batches(len(group), max(1, 2_000_000 // len(grid))):
            rows = group[batch]
            row, time = _abeam(track, grid, position, velocity, *site(latitude[rows], longitude[rows]), highest)
            wanted = (time >= after[rows[row]]) & (time <= after[rows[row]] + within_s)
            scenes.append(rows[row[wanted]])
            times.append(time[wanted])
    scene, time = np.concatenate(scenes), np.concatenate(times)
    seen = view(track, time, latitude[scene], longitude[scene])
    kept = np.flatnonzero(seen.visible & (seen.incidence_deg >= lowest) & (seen.incidence_deg <= highest))
    kept = kept[np.lexsort((time[kept], scene[kept]))]
    return Passes(scene[kept], time[kept], View._make(column[kept] for column in seen))


def _abeam(
    track: Track, grid: Floats, position: Floats, velocity: Floats, scene: Floats, up: Floats, highest_deg: float
) -> tuple[Indices, Floats]:
    """Return the times of closest approach, where the range stops falling, of the passes that may rise high enough."""
    receding = dot(position, velocity) - scene @ velocity.T
    row, step = np.nonzero((receding[:, :-1] < 0) & (receding[:, 1:] >= 0))
    before, rise = receding[row, step], receding[row, step + 1] - receding[row, step]
    share = -before / rise
    sight = position[step] + share[:, None] * (position[step + 1] - position[step]) - scene[row]
    # The chord between two samples runs below the orbit, by less than this.
    sag = 10.0 * _SEARCH_STEP_S**2 / 8 * 1.5
    near = dot(sight, up[row]) + 2 * sag >= norm(sight) * np.cos(np.radians(min(highest_deg, 90)))
    row, slope, time = row[near], rise[near] / _SEARCH_STEP_S, (grid[step] + share * _SEARCH_STEP_S)[near]
    for _ in range(2):
        at, speed = follow(track, time)
        time = time - dot(at - scene[row], speed) / slope
    return row, np.round(time)


def _altitude(position: Floats) -> Floats:
    from_axis, z = np.hypot(position[:, 0], position[:, 1]), position[:, 2]
    # The height is stationary about the true latitude, so this first guess at it is good to a centimetre.
    latitude = np.arctan2(z, from_axis * (1 - _ECCENTRICITY_SQUARED * EQUATORIAL_RADIUS / norm(position)))
    surface = EQUATORIAL_RADIUS * np.sqrt(1 - _ECCENTRICITY_SQUARED * np.sin(latitude) ** 2)
    return np.asarray(from_axis * np.cos(latitude) + z * np.sin(latitude) - surface)


def ground_speed(altitude_m: ArrayLike) -> Floats:
    """Return the fastest that the point below a near-polar satellite moves, in m/s. The Earth's turn adds up to 2 %."""
    radius = EQUATORIAL_RADIUS + np.asarray(altitude_m, dtype=float)
    return np.asarray(1.02 * np.sqrt(GRAVITATIONAL_PARAMETER / radius) * EQUATORIAL_RADIUS / radius)
