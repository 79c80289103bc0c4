"""How strongly each acquisition couples into each station, at any time and during critical events."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bandwalk.errors import InputError, Place
from bandwalk.procedures._radars.tracks import Tracks, rejoined, track_of
from bandwalk.procedures.rs2065.beam import Beam
from bandwalk.procedures.rs2065.case import DIRECTION_KEYS, CriticalEvent
from bandwalk.procedures.rs2065.case import Pointing as StatedPointing
from bandwalk.procedures.rs2065.sites import Site
from bandwalk.radio.link import free_space_loss
from bandwalk.radio.sar.arrays import Floats, Indices
from bandwalk.radio.sar.dish import Dish
from bandwalk.radio.sar.exposure import Exposure, Overlaps, Pointing, exposure, overlap_counts, overlaps

_MOST_OVERLAPS = 1_000_000


class Moment(NamedTuple):
    """The worst instant of a stretch of time. The last two are the extremes of the whole stretch."""

    coupling_db: float
    time_s: float
    range_m: float
    off_axis_deg: float
    gain_dbi: float
    least_range_m: float
    greatest_gain_dbi: float


@dataclass(frozen=True)
class Plan:
    """With no `tracks`, `range_m` holds each acquisition's least range. With no plan, one undated acquisition."""

    start_s: Floats
    duration_s: Floats
    range_m: Floats
    tracks: Tracks | None
    # Infinite for a radar that is silent whenever it is in view.
    silent_within_m: float


@dataclass(frozen=True)
class StationExposure:
    """The acquisitions that a station sees, by their `rows` in the plan. A `Moment` is a row of the next two arrays.

    Where no critical event is met, the coupling in `critical` is −∞. `event` counts in the station's schedule.
    All are taken by one radar, whose place in the list of radars is `radar`.
    """

    site: Site
    dish: Dish
    beam: Beam
    rows: Indices
    always: Floats
    critical: Floats
    event: Indices
    radar: int


def _direction(stated: StatedPointing | CriticalEvent | None) -> list[float]:
    angles = [stated and getattr(stated, key) for key in DIRECTION_KEYS]
    return [angle.value if angle else math.nan for angle in angles]


def position_of(site: Site) -> tuple[float, float, float]:
    given = site.given
    assert given.latitude and given.longitude
    return given.latitude.value, given.longitude.value, given.height.value if given.height else 0.0


@dataclass(frozen=True)
class StationView:
    """One station, watching a plan."""

    plan: Plan
    site: Site
    dish: Dish
    beam: Beam
    uncertainty_deg: float
    horizon_deg: float

    def sightings(self, radar: int, rows: Indices) -> StationExposure:
        plan, events = self.plan, self.site.events
        pointing = np.array([_direction(self.site.given.pointing)])
        always = self._moments(rows, plan.start_s[rows], plan.duration_s[rows], pointing)
        in_view = np.isfinite(always[:, 0])
        rows, always = rows[in_view], always[in_view]
        critical, event = always.copy(), np.full(len(rows), -1)
        if events is not None and not (events and np.isnan(plan.start_s).any()):
            critical[:, 0] = -np.inf
            if events and len(rows):
                self._during(events, rows, always, critical, event)
        return StationExposure(self.site, self.dish, self.beam, rows, always, critical, event, radar)

    def _during(
        self, events: Sequence[CriticalEvent], rows: Indices, always: Floats, critical: Floats, event: Indices
    ) -> None:
        """An acquisition that meets an event counts whole, unless the event has a pointing for as long as it lasts."""
        start = self.plan.start_s[rows]
        end = start + self.plan.duration_s[rows]
        shared = _overlaps(start, end, events)
        directions = np.array([_direction(critical) for critical in events])
        pointed = ~np.isnan(directions).all(axis=1)
        moments, aimed = always[shared.acquisition], pointed[shared.event]
        lasts = shared.end_s - shared.start_s
        moments[aimed] = self._moments(
            rows[shared.acquisition[aimed]], shared.start_s[aimed], lasts[aimed], directions[shared.event[aimed]]
        )
        order = np.lexsort((-moments[:, 0], shared.acquisition))
        met, firsts = np.unique(shared.acquisition[order], return_index=True)
        critical[met], event[met] = moments[order[firsts]], shared.event[order[firsts]]
        np.fmin.at(critical[:, -2], shared.acquisition, moments[:, -2])
        np.fmax.at(critical[:, -1], shared.acquisition, moments[:, -1])

        throughout = (shared.start_s == start[shared.acquisition]) & (shared.end_s == end[shared.acquisition])
        covered = shared.acquisition[throughout & aimed]
        extremes = np.fmin(always[:, -2], critical[:, -2]), np.fmax(always[:, -1], critical[:, -1])
        worse = critical[:, 0] > always[:, 0]
        always[worse] = critical[worse]
        always[:, -2], always[:, -1] = extremes
        always[covered] = critical[covered]

    def _moments(self, rows: Indices, start_s: Floats, duration_s: Floats, directions: Floats) -> Floats:
        plan, dish = self.plan, self.dish
        # The radar cannot be silent while it images the ground near the station.
        silent = np.where(self.beam.is_near[rows], 0.0, plan.silent_within_m)
        if plan.tracks is None or not len(rows):
            distance = np.maximum(plan.range_m[rows], silent)
            peak = np.full(len(rows), dish.peak_gain_dbi)
            coupling = (
                peak - free_space_loss(1.0, dish.frequency_hz) - 20 * np.log10(distance) + self.beam.extra_db[rows]
            )
            return np.column_stack([coupling, start_s, distance, np.zeros(len(rows)), peak, distance, peak])
        directions, position, parts = np.broadcast_to(directions, (len(rows), 4)), position_of(self.site), []
        for elements, among in plan.tracks.groups(rows):
            azimuth, elevation, right_ascension, declination = directions[among].T
            pointing = Pointing(azimuth, elevation, right_ascension, declination, self.uncertainty_deg)
            span = track_of(elements), start_s[among], duration_s[among]
            parts.append((among, exposure(*span, position, dish, pointing, silent[among], self.horizon_deg)))
        seen = Exposure(*rejoined(parts))
        greatest = dish.greatest_gain(seen.least_off_axis_deg, np.full(len(rows), 180.0))
        worst = (
            seen.coupling_db + self.beam.extra_db[rows],
            seen.time_s,
            seen.range_m,
            seen.off_axis_deg,
            seen.gain_dbi,
        )
        return np.column_stack([*worst, seen.least_range_m, np.where(seen.visible, greatest, np.nan)])


def _overlaps(start: Floats, end: Floats, events: Sequence[CriticalEvent]) -> Overlaps:
    spans = (start, end, [event.start.timestamp() for event in events], [event.end.timestamp() for event in events])
    if (count := int(overlap_counts(*spans).sum())) > _MOST_OVERLAPS:
        problem = f"acquisitions and critical events overlap {count:,} times, and the limit is {_MOST_OVERLAPS:,}"
        raise InputError(problem, "Merge the events that run at the same time.", Place(field="critical_events"))
    return overlaps(*spans)
