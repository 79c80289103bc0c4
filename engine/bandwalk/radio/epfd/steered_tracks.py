"""The kernel that cuts tracks into segments hold by hold, and weighs each by the beams that its satellite then has."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from bandwalk.radio.compiled import compiled, inlined
from bandwalk.radio.epfd import tracks
from bandwalk.radio.epfd.cell_grid import CellGrid
from bandwalk.radio.epfd.serving import ROW, Choice, Search, Served, draw_for, new_search, new_served, serve_cells
from bandwalk.radio.epfd.sky_tree import LANES
from bandwalk.radio.epfd.steered import SteeredBeams
from bandwalk.radio.epfd.tracks import END, EXPOSURE, KNOTS, KNOTS_BEFORE, MIDDLE, START, Singles, Timing, vector_at
from bandwalk.radio.epfd.vectors import Vector, added, dot, norm, scaled
from bandwalk.radio.orbits.frames import Floats, Indices

f32 = np.float32

# The gain is looked up by the leading bits of the squared chord, which step by under 0.4 % of the angle.
_DROPPED_BITS = 16
_LEAST_SQUARE, _MOST_SQUARE = f32(2.0**-36), f32(4)
_FIRST_ENTRY, _LAST_ENTRY = (int(square.view(np.int32)) >> _DROPPED_BITS for square in (_LEAST_SQUARE, _MOST_SQUARE))
# A segment is halved while its level departs from a straight line, or slopes, by more than these shares of its mean.
_MOST_BEND, _MOST_TILT = 0.08, 0.4
# The halving ends at this share of the range, since a pattern may have a step.
_SHORTEST = 0.002


class Steering(NamedTuple):
    """`SteeredBeams` in the form that the kernel uses. `farthest` is the cosine that bounds the satellites in play."""

    grid: CellGrid
    choice: Choice
    gains: Singles
    hold: float
    farthest: float

    @classmethod
    def of(cls, beams: SteeredBeams, grid: CellGrid, widest_angle: float) -> Steering:
        middles = (np.arange(_FIRST_ENTRY, _LAST_ENTRY + 1) << _DROPPED_BITS) + (1 << _DROPPED_BITS - 1)
        chords = np.sqrt(middles.astype(np.int32).view(np.float32).astype(float))
        gains = 10 ** (beams.pattern.relative_gains(np.degrees(2 * np.arcsin(np.minimum(chords / 2, 1)))) / 10)
        choice = Choice(f32(math.sin(math.radians(beams.min_elevation)) ** 2), beams.per_cell, beams.at_random)
        return cls(grid, choice, gains.astype(np.float32), float(beams.hold), math.cos(min(widest_angle, math.pi)))


@inlined
def _level(position: Vector, height: float, served: Served, satellite: int, gains: Singles) -> float:
    """Return a satellite's pfd at the station, over one beam's stated level.

    A beam of fixed e.i.r.p. gives that level from `height`. With a height of 0, each gives it at its own cell.
    """
    inverse_square = 1 / dot(position, position)
    x, y, z, inverse = f32(position[0]), f32(position[1]), f32(position[2]), f32(math.sqrt(inverse_square))
    ux, uy, uz, fixed = x * inverse, y * inverse, z * inverse, f32(height * height)
    blocks, block, left = served.blocks, served.last[satellite], served.counts[satellite]
    total = f32(0)
    while left > 0:
        filled = np.int32(((left - 1) & (LANES - 1)) + 1)
        for lane in range(LANES):
            dx, dy, dz = x - blocks[block, 0, lane], y - blocks[block, 1, lane], z - blocks[block, 2, lane]
            square = dx * dx + dy * dy + dz * dz
            unit = f32(1) / np.sqrt(square)
            dx, dy, dz = dx * unit - ux, dy * unit - uy, dz * unit - uz
            chord = min(max(dx * dx + dy * dy + dz * dz, _LEAST_SQUARE), _MOST_SQUARE)
            gain = gains[np.uint32((f32(chord).view(np.int32) >> _DROPPED_BITS) - _FIRST_ENTRY)]
            total += gain * (fixed if fixed > 0 else square) if np.int32(lane) < filled else f32(0)
        block, left = served.previous[block], left - filled
    return float(total) * inverse_square


@inlined
def _quarter(near: Vector, middle: Vector, far: Vector) -> Vector:
    """Return the point of the parabola that is halfway from `near` to `middle`."""
    return added(added(scaled(near, 3 / 8), middle, 3 / 4), far, -1 / 8)


@inlined
def _weigh(
    segments: Floats, row: int, count: int, height: float, served: Served, satellite: int, gains: Singles
) -> int:
    """Weigh the segments from `row` on by the satellite's beams, halving the uneven ones. Return the new count."""
    known, last = (0.0, 0.0, 0.0), 0.0
    while row < count:
        start, middle, end = (
            vector_at(segments, row, START),
            vector_at(segments, row, MIDDLE),
            vector_at(segments, row, END),
        )
        first = last if start == known else _level(start, height, served, satellite, gains)
        centre = last = first
        if start != end:
            centre, last = (
                _level(middle, height, served, satellite, gains),
                _level(end, height, served, satellite, gains),
            )
        exposure, mean = segments[row, EXPOSURE], (first + 4 * centre + last) / 6
        while (
            (abs(first + last - 2 * centre) > _MOST_BEND * mean or abs(last - first) > 2 * _MOST_TILT * mean)
            and norm(added(end, start, -1.0)) > _SHORTEST * norm(middle)
            and count < len(segments)
        ):
            exposure /= 2
            tracks.write_segment(segments, count, middle, _quarter(end, middle, start), end, exposure, 0.0)
            count += 1
            middle, end, last = _quarter(start, middle, end), middle, centre
            centre = _level(middle, height, served, satellite, gains)
            mean = (first + 4 * centre + last) / 6
        tracks.write_segment(segments, row, start, middle, end, exposure * mean, tracks.tilt_of(first, last, mean))
        row, known = row + 1, end
    return count


@inlined
def _in_play(knots: Floats, span: int, farthest: float, station: Vector, rows: Indices) -> int:
    """List in `rows` the satellites that may serve one of the cells during this span. Return how many there are."""
    count, radius = 0, norm(station)
    for satellite in range(len(knots)):
        knot = span + KNOTS_BEFORE
        start = added((knots[satellite, knot, 0], knots[satellite, knot, 1], knots[satellite, knot, 2]), station, 1.0)
        knot += 1
        end = added((knots[satellite, knot, 0], knots[satellite, knot, 1], knots[satellite, knot, 2]), station, 1.0)
        # A path that is nearer to the station in its middle than at its ends gains less than this.
        bulge = dot(added(end, start, -1.0), added(end, start, -1.0)) / (4 * dot(start, start))
        rows[count] = satellite
        count += max(dot(start, station) / norm(start), dot(end, station) / norm(end)) > (farthest - bulge) * radius
    return count


@inlined
def _offer(search: Search, satellite: int, polynomial: Floats, time: float, hold: float, timing: Timing) -> None:
    """Add a satellite to the candidates, where it is at `time`, which counts in spans from the start of its span."""
    position, place = tracks.position_at(polynomial, time), search.counts[0]
    climb = max(polynomial[1, 2] / timing.spacing, 0.0) + tracks.MOST_ACCELERATION * (time * timing.spacing + hold / 2)
    for axis in range(3):
        search.candidates[0, axis, place] = position[axis]
    search.candidates[0, ROW, place] = satellite + 1 if position[2] + climb * hold > 0 else -satellite - 1
    search.counts[0] += 1


@compiled
def cut_steered_segments(
    knots: Floats,
    satellites: Floats,
    numbers: Indices,
    steering: Steering,
    timing: Timing,
    seed: int,
    resume: tuple[int, int],
    segments: Floats,
    enough: int,
) -> tuple[tuple[int, int], int]:
    """Fill `segments` until it holds `enough`, from the hold and the satellite in `resume`.

    Return where to resume, which is hold −1 at the end, and how many segments were made. `numbers` are the
    satellites' places in the whole system, so that screening the system changes no random draw.
    """
    grid, choice, spans = steering.grid, steering.choice, knots.shape[1] - KNOTS + 1
    search, served = new_search(grid, len(knots), choice), new_served(grid, len(knots), choice)
    polynomials, later = np.empty((len(knots), KNOTS, 3)), np.empty((KNOTS, 3))
    rows, draws, no_pattern = np.empty(len(knots), np.int64), np.zeros(len(knots), np.uint32), np.empty((3, 0))
    # The beams take the place of the fall with range, so the tracks are cut without it.
    steady = satellites.copy()
    steady[:, tracks.HEIGHT] = 0
    count, fitted, in_play, length = 0, -1, 0, steering.hold / timing.spacing
    for hold in range(resume[0], math.ceil(spans / length - 1e-9)):
        begin, end = hold * length, min((hold + 1) * length, spans)
        span = int(begin)
        if span != fitted:
            fitted, in_play = span, _in_play(knots, span, steering.farthest, timing.station, rows)
            for satellite in rows[:in_play]:
                tracks.fit_span(knots, satellite, span, polynomials[satellite])
        search.counts[0] = 0
        for satellite in rows[:in_play]:
            if tracks.is_on_at(polynomials[satellite], span, begin - span, satellites[satellite], timing):
                _offer(search, satellite, polynomials[satellite], begin - span, steering.hold, timing)
                draws[satellite] = draw_for(np.uint32(seed), hold, numbers[satellite])
        serve_cells(grid, choice, draws, search, served)
        for satellite in rows[:in_play]:
            if not served.counts[satellite] or (hold == resume[0] and satellite < resume[1]):
                continue
            if count >= enough:
                return (hold, satellite), count
            first = count
            for part in range(span, math.ceil(end)):
                if part > span:
                    tracks.fit_span(knots, satellite, part, later)
                polynomial = later if part > span else polynomials[satellite]
                within = max(begin - part, 0.0), min(end - part, 1.0)
                count = tracks.cut_span(
                    polynomial, part, within, steady[satellite], no_pattern, timing, segments, count
                )
            height = satellites[satellite, tracks.HEIGHT]
            count = _weigh(segments, first, count, height, served, satellite, steering.gains)
    return (-1, 0), count
