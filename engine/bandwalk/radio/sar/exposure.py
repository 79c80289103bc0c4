"""What a station sees of a satellite in the course of each acquisition (RS.2065)."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bandwalk.radio.sar.arrays import Flags, Floats, Indices, batches, columns, dot, norm
from bandwalk.radio.sar.dish import Dish, horizon_direction, sky_direction
from bandwalk.radio.sar.viewing import Track, follow, site
from bandwalk.radio.sar.zone import path_loss


class Overlaps(NamedTuple):
    """Pairs ordered by acquisition and then by event, with the time that each pair shares."""

    acquisition: Indices
    event: Indices
    start_s: Floats
    end_s: Floats


def overlap_counts(start_s: ArrayLike, end_s: ArrayLike, event_start_s: ArrayLike, event_end_s: ArrayLike) -> Indices:
    """Return how many events share at least an instant with each acquisition. Neither list need be sorted."""
    start, end = columns(start_s, end_s)
    opens, closes = columns(event_start_s, event_end_s)
    return np.asarray(np.searchsorted(np.sort(opens), end, "right") - np.searchsorted(np.sort(closes), start, "left"))


def overlaps(start_s: ArrayLike, end_s: ArrayLike, event_start_s: ArrayLike, event_end_s: ArrayLike) -> Overlaps:
    """Return every pair that shares at least an instant. The cost follows the number of pairs found."""
    start, end = columns(start_s, end_s)
    opens, closes = columns(event_start_s, event_end_s)
    # Either the event opens during the acquisition, or the acquisition starts later and during the event.
    running, opened = _within(start, end, opens, include_start=True)
    open_already, started = _within(opens, closes, start, include_start=False)
    acquisition, event = np.concatenate([running, started]), np.concatenate([opened, open_already])
    order = np.lexsort((event, acquisition))
    acquisition, event = acquisition[order], event[order]
    return Overlaps(
        acquisition, event, np.maximum(start[acquisition], opens[event]), np.minimum(end[acquisition], closes[event])
    )


def _within(start: Floats, end: Floats, moments: Floats, *, include_start: bool) -> tuple[Indices, Indices]:
    order = np.argsort(moments)
    first = np.searchsorted(moments[order], start, "left" if include_start else "right")
    count = np.maximum(np.searchsorted(moments[order], end, "right") - first, 0)
    span = np.repeat(np.arange(len(start)), count)
    return span, order[np.arange(len(span)) + (first - (np.cumsum(count) - count))[span]]


_STEP_S = 1.0  # an orbit strays about a metre from a straight line in this time
_FASTEST_M_S = 12_000.0  # no Earth satellite that could carry a radar moves faster over the ground


@dataclass(frozen=True)
class Pointing:
    """Where the dish points in each acquisition. Give numbers, or one value per acquisition with NaN for none.

    Right ascension and declination outrank azimuth and elevation. With neither, the dish faces the satellite.
    `uncertainty_deg` is taken off every off-axis angle, to allow for errors in the orbit and the pointing.
    """

    azimuth_deg: ArrayLike = np.nan
    elevation_deg: ArrayLike = np.nan
    right_ascension_deg: ArrayLike = np.nan
    declination_deg: ArrayLike = np.nan
    uncertainty_deg: float = 0.0


class Exposure(NamedTuple):
    """One element per acquisition. Where the satellite stays below the horizon, coupling is −∞ and the rest NaN."""

    visible: Flags
    least_range_m: Floats
    least_off_axis_deg: Floats
    coupling_db: Floats  # the greatest station gain less free-space loss; the next four hold at that moment
    time_s: Floats
    range_m: Floats
    off_axis_deg: Floats
    gain_dbi: Floats


def exposure(
    track: Track,
    start_s: ArrayLike,
    duration_s: ArrayLike,
    position: tuple[float, float, float],
    dish: Dish,
    pointing: Pointing | None = None,
    silent_within_m: ArrayLike = 0.0,
    horizon_deg: float = 0.0,
) -> Exposure:
    """Return the worst of each acquisition, at the station at this latitude, longitude and height.

    The path is followed between the samples too: a satellite crosses a deep-space beam in a thirtieth of a second.
    Nearer than `silent_within_m` the radar does not transmit, and counts as out of sight. So it does below the
    elevation `horizon_deg`.
    """
    aim = pointing or Pointing()
    start, duration, silent, azimuth, elevation, right_ascension, declination = columns(
        start_s,
        duration_s,
        silent_within_m,
        aim.azimuth_deg,
        aim.elevation_deg,
        aim.right_ascension_deg,
        aim.declination_deg,
    )
    station, up = site(*position)

    def axis(rows: Indices, time: Floats) -> Floats:
        direction = horizon_direction(*position[:2], azimuth[rows], elevation[rows])
        sky = ~np.isnan(right_ascension[rows] + declination[rows])
        direction[sky] = sky_direction(right_ascension[rows[sky]], declination[rows[sky]], time[sky])
        return direction

    middle, lowest = follow(track, start + duration / 2)[0] - station, np.sin(np.radians(horizon_deg))
    may_rise = dot(middle, up) - lowest * norm(middle) + _FASTEST_M_S * duration / 2 * (1 + abs(lowest)) >= 0
    steps = np.where(may_rise, np.maximum(np.ceil(duration / _STEP_S), 1), 0).astype(np.intp)
    ends = np.cumsum(steps)
    extremes, worst = np.full((2, len(start)), np.nan), np.full((5, len(start)), np.nan)
    worst[0] = -np.inf
    for batch in batches(int(steps.sum()), 50_000):
        rows = np.searchsorted(ends, batch, side="right")
        length = duration[rows] / steps[rows]
        begin = start[rows] + (batch - (ends - steps)[rows]) * length
        sights = [follow(track, time)[0] - station for time in (begin, begin + length)]
        rising = np.maximum(*(dot(sight, up) / norm(sight) for sight in sights))
        seen = (rising >= lowest) & (np.maximum(*map(norm, sights)) >= silent[rows])
        rows, begin, length, first, last = rows[seen], begin[seen], length[seen], sights[0][seen], sights[1][seen]

        closest = norm(_between(first, last)(_closest_share(first, last)))
        distance = np.maximum(closest, silent[rows])
        share, least, most = _off_axis(first, last, axis(rows, begin), axis(rows, begin + length))
        least = np.maximum(least - aim.uncertainty_deg, 0)
        gain = dish.greatest_gain(least, most + aim.uncertainty_deg)
        coupling = gain - path_loss(distance, dish.frequency_hz)
        np.fmin.at(extremes[0], rows, distance)
        np.fmin.at(extremes[1], rows, least)
        np.maximum.at(worst[0], rows, coupling)
        top = coupling == worst[0, rows]
        worst[1:, rows[top]] = np.array([begin + share * length, distance, least, gain])[:, top]
    return Exposure(np.isfinite(worst[0]), *extremes, *worst)


def _off_axis(first: Floats, last: Floats, first_axis: Floats, last_axis: Floats) -> tuple[Floats, Floats, Floats]:
    """Return when in each step (from 0 to 1) the satellite is nearest the axis, that angle, and the widest angle."""
    sight, axis = _between(first, last), _between(first_axis, last_axis)

    def angle(share: Floats) -> Floats:
        a, b = sight(share), axis(share)
        return np.asarray(np.degrees(np.arctan2(norm(np.cross(a, b)), dot(a, b))))

    # The distance from the axis changes along a straight line, so its least is found in one step.
    crossing = _closest_share(np.cross(first, first_axis), np.cross(last, last_axis))
    shares = np.array([np.zeros(len(first)), crossing, np.ones(len(first))])
    angles = np.array([angle(share) for share in shares])
    share = np.where(np.isnan(angles[0]), _closest_share(first, last), np.choose(angles.argmin(axis=0), shares))
    return share, np.nan_to_num(angles.min(axis=0)), np.nan_to_num(angles.max(axis=0))


def _between(first: Floats, last: Floats) -> Callable[[Floats], Floats]:
    return lambda share: first + share[:, None] * (last - first)


def _closest_share(first: Floats, last: Floats) -> Floats:
    """Return how far along each straight step, from 0 to 1, the origin is nearest."""
    step = last - first
    return np.asarray(np.clip(-dot(first, step) / np.maximum(dot(step, step), 1e-300), 0, 1))
