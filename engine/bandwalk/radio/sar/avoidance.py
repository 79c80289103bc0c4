"""The least move that takes a scene out of every zone (RS.2066 recommends 1)."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bandwalk.radio.sar.arrays import Floats, Indices
from bandwalk.radio.sar.encounters import screen
from bandwalk.radio.sar.ground import Scenes, Stations, destination
from bandwalk.radio.sar.zone import ZoneModel

Reframe = Callable[[Indices, Scenes], Scenes]
_Probe = Callable[[Indices, Floats, Floats], tuple[Floats, Floats]]

_OVERSHOOT_M = 1.0  # a scene on a zone's very edge still touches it
_FARTHEST_M = 10_000e3
_BEARINGS = np.arange(0, 360, 15.0)


class Moves(NamedTuple):
    """One move per scene: 0 m for a scene that is clear, NaN if none was found."""

    distance_m: Floats
    bearing_deg: Floats
    latitude_deg: Floats
    longitude_deg: Floats


def least_moves(
    model: ZoneModel, scenes: Scenes, stations: Stations, margin_m: float = 0.0, reframe: Reframe | None = None
) -> Moves:
    """Move that leave more than `margin_m` to every station's zone. Each is proved by screening the moved scene.

    The stated incidence and heading are kept. With an orbit they change as the scene moves: `reframe(rows, moved)`
    then returns the moved copies of these rows of `scenes` with their new geometry.
    Beside one zone the move is the least. Among several it is the least on bearings 15° apart.
    """

    def probe(rows: Indices, bearing: Floats, distance: Floats) -> tuple[Floats, Floats]:
        """Return how deep each moved scene lies in its deepest zone (0 if it is clear), and the way out of it."""
        moved = scenes.take(rows)
        latitude, longitude = destination(moved.latitude_deg, moved.longitude_deg, bearing, distance)
        moved = replace(moved, latitude_deg=latitude, longitude_deg=longitude)
        found = screen(model, reframe(rows, moved) if reframe else moved, stations, margin_m)
        order = np.argsort(found.clearance_m, kind="stable")
        hit, first = np.unique(found.scene[order], return_index=True)
        depth, away = np.zeros((2, len(rows)))
        depth[hit] = margin_m - found.clearance_m[order[first]] + _OVERSHOOT_M
        away[hit] = found.away_deg[order[first]]
        return depth, away

    still = np.zeros(len(scenes))
    least, bearing = probe(np.arange(len(scenes)), still, still)
    distance, pending = least.copy(), np.flatnonzero(least)
    # The zone turns and grows a little as the scene moves, so the straight way out may need a little more.
    for _ in range(4):
        if len(pending):
            depth, _away = probe(pending, bearing[pending], distance[pending])
            distance[pending] += depth
            pending = pending[depth > 0]
    blocked = np.union1d(pending, np.flatnonzero(distance > 1.05 * least + 10 * _OVERSHOOT_M))
    if len(blocked):
        distance[blocked], bearing[blocked] = _search(probe, blocked, least[blocked], bearing[blocked])
    return Moves(distance, bearing, *destination(scenes.latitude_deg, scenes.longitude_deg, bearing, distance))


def _search(probe: _Probe, rows: Indices, least: Floats, away: Floats) -> tuple[Floats, Floats]:
    """Widen a ring round each scene until part of it is clear, then close in on the bearings that are."""
    bearings = (away[:, None] + _BEARINGS) % 360
    inner, outer = np.zeros(len(rows)), least.copy()
    clear = np.zeros(bearings.shape, dtype=bool)
    pending = np.arange(len(rows))
    while len(pending):
        inner[pending], outer[pending] = outer[pending], outer[pending] * 1.25 + 500
        again = np.repeat(pending, len(_BEARINGS))
        clear[pending] = (probe(rows[again], bearings[pending].ravel(), outer[again])[0] == 0).reshape(len(pending), -1)
        pending = pending[~clear[pending].any(axis=1) & (outer[pending] < _FARTHEST_M)]
    for _ in range(10):
        middle, tried = (inner + outer) / 2, np.nonzero(clear)
        nearer = np.zeros_like(clear)
        nearer[tried] = probe(rows[tried[0]], bearings[tried], middle[tried[0]])[0] == 0
        better = nearer.any(axis=1)
        inner, outer = np.where(better, inner, middle), np.where(better, middle, outer)
        clear[better] = nearer[better]
    found = clear.any(axis=1)
    return np.where(found, outer, np.nan), np.where(found, bearings[np.arange(len(rows)), clear.argmax(axis=1)], np.nan)
