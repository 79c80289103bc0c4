"""One trial from orbits to summed gains: the unit of work, which can be pickled."""

from __future__ import annotations

import math
import threading
from collections.abc import Iterator, Sequence

import numpy as np

from bandwalk.radio.earth import EQUATORIAL_RADIUS, site_position
from bandwalk.radio.epfd import gain_sum, sky_tree, tracks
from bandwalk.radio.epfd.antenna import Dish
from bandwalk.radio.epfd.beam import Beam
from bandwalk.radio.epfd.cell_grid import lay_cells
from bandwalk.radio.epfd.scenario import MAX_STEPS, ActiveArc, System, Telescope, Trials
from bandwalk.radio.epfd.sky import sky_cells
from bandwalk.radio.epfd.steered import CellLayout
from bandwalk.radio.epfd.steered_tracks import Steering, cut_steered_segments
from bandwalk.radio.orbits import Orbits
from bandwalk.radio.orbits.frames import Floats, Indices, sidereal_angle

# These bound a worker's memory whatever the size of the system.
_MOST_SEGMENTS = 300_000
_MOST_KNOTS = 1_000_000
_ALWAYS = 1e12


class _Scratch(threading.local):
    """Kept from trial to trial, since fresh memory costs more than filling it. The last span may run over."""

    def __init__(self) -> None:
        room = _MOST_SEGMENTS + max(MAX_STEPS, round(4 / tracks.FINEST)) + sky_tree.LANES
        self.segments, self.order = np.empty((room, tracks.COLUMNS)), np.empty(room, np.uint32)
        self.blocks = np.empty((room // sky_tree.LANES, sky_tree.SEGMENT_ROWS, sky_tree.LANES), np.float32)


_scratch = _Scratch()


def knot_spacing(orbits: Orbits) -> float:
    """Return the longest time between knots that keeps interpolation within decimetres, even at a perigee."""
    return 160.0 if orbits.eccentricities.max() < 0.02 else 64.0


def _pattern_table(system: System) -> tuple[Floats, float]:
    """Return the rows that `tracks` looks up, with the levels counted from their peak; and that peak."""
    if not len(system.pattern):
        return np.empty((3, 0)), 0.0
    angles, levels = np.transpose([*system.pattern, (system.pattern[-1][0] + 1, system.pattern[-1][1])])
    change = np.cumsum(np.abs(np.diff(levels, prepend=levels[0])))
    return np.array([np.radians(angles), levels - levels.max(), change]), float(levels.max())


class Simulation:
    """All that the trials of one system at one telescope have in common. `other_dishes` share the tracks."""

    def __init__(self, system: System, telescope: Telescope, trials: Trials, other_dishes: Sequence[Dish] = ()) -> None:
        self.system, self.trials, arc = system, trials, system.arc or ActiveArc()
        self.cells = sky_cells(telescope.min_elevation)
        dishes = telescope.dish, *other_dishes
        self.beams = [Beam.of(dish, system.avoidance) for dish in dishes]
        self.axes = _local_axes(telescope.latitude, telescope.longitude)
        east, north, up = (
            self.axes @ site_position(telescope.latitude, telescope.longitude, telescope.height)
        ).tolist()
        self.spans = math.ceil(trials.integration / knot_spacing(system.orbits))
        self.timing = tracks.Timing(
            trials.integration / self.spans,
            float(trials.step or 0),
            trials.steps,
            (arc.about_apogee or _ALWAYS) / 2,
            float(EQUATORIAL_RADIUS + arc.min_altitude) if arc.min_altitude else 0.0,
            (east, north, up),
            system.by_elevation,
        )
        # Single precision needs weights near 1, so their scale is put back at the end.
        weights = np.ones(len(system.orbits)) if system.weights is None else np.array(system.weights, dtype=float)
        strongest = weights.max() or 1.0
        falls_with_range = system.beams.fixed_eirp if system.beams else system.falls_with_range
        heights = arc.lowest_heights(system.orbits) * falls_with_range
        anomalies = system.orbits.mean_anomalies(trials.earliest_start)
        self.satellites = np.column_stack([weights / strongest, heights, *anomalies])
        self.pattern, peak = _pattern_table(system)
        duration = trials.steps * trials.step if trials.step else trials.integration
        self.unit_weight = strongest * 10 ** (peak / 10)
        self.scales = np.array([[self.unit_weight * 10 ** (-dish.peak_gain / 10) / duration] for dish in dishes])
        self.steering, self.beyond_horizon = None, 0.0
        if beams := system.beams:
            # A satellite out of the station's sight still takes cells from those in it.
            reach, service = beams.reach(system.orbits), float(beams.service_angles(system.orbits).max())
            grid = lay_cells(
                CellLayout(beams.cell_spacing, beams.exclusion), telescope.latitude, telescope.height, reach
            )
            self.steering, self.beyond_horizon = Steering.of(beams, grid, reach + service), reach + service

    def run(self, indices: range) -> Floats:
        """Return a row for each of those trials, with the cells of each dish in turn."""
        sums = np.zeros((len(indices), len(self.beams), len(self.cells)))
        for index, rows in zip(indices, sums, strict=True):
            start, pointings = self.trials.draw(index, self.cells)
            for segments in self.segments(index, start):
                blocks = _scratch.blocks[: math.ceil(len(segments) / sky_tree.LANES)]
                sky_tree.sort_segments(segments, _scratch.order, blocks)
                for beam, row in zip(self.beams, rows, strict=True):
                    nodes = sky_tree.describe_nodes(blocks, beam.exact_chord)
                    gain_sum.add_gains(pointings, nodes, blocks, _scratch.order, segments, beam, row)
        sums *= self.scales
        return sums.reshape(len(indices), -1)

    def segments(self, index: int, start: float) -> Iterator[Floats]:
        """Yield one trial's segments in batches, each of which overwrites the one before."""
        spacing, count = self.timing.spacing, self.spans + tracks.KNOTS - 1
        first_knot = start - tracks.KNOTS_BEFORE * spacing
        times = first_knot + spacing * np.arange(count)
        axes, within = (
            _inertial_axes(self.axes, times),
            slice(tracks.KNOTS_BEFORE, tracks.KNOTS_BEFORE + self.spans + 1),
        )
        rising = self.system.orbits.may_rise(times[within], axes[within, 2], self.beyond_horizon)
        # Satellites compete for cells, so with steered beams they cannot be taken a part at a time.
        size = max(1, len(rising) if self.steering else _MOST_KNOTS // count)
        for low in range(0, len(rising), size):
            numbers = rising[low : low + size]
            knots = self.system.orbits.inertial_positions(first_knot, spacing, count, numbers)
            spans = tracks.visible_spans(knots, axes, self.timing.station, spacing)
            satellites = self.satellites[numbers]
            satellites[:, tracks.ANOMALY] += satellites[:, tracks.MOTION] * (start - self.trials.earliest_start)
            if self.steering:
                counts = self._cut_by_hold(knots, satellites, numbers, self.steering, self.trials.selection_seed(index))
            else:
                counts = self._cut_by_span(knots, satellites, spans)
            yield from (_scratch.segments[:made] for made in counts if made)

    def _cut_by_span(self, knots: Floats, satellites: Floats, spans: Indices) -> Iterator[int]:
        while len(spans):
            used, made = tracks.cut_segments(
                knots, spans, satellites, self.pattern, self.timing, _scratch.segments, _MOST_SEGMENTS
            )
            spans = spans[used:]
            yield made

    def _cut_by_hold(
        self, knots: Floats, satellites: Floats, numbers: Indices, steering: Steering, seed: int
    ) -> Iterator[int]:
        resume = 0, 0
        while resume[0] >= 0 and len(steering.grid.tiles):
            resume, made = cut_steered_segments(
                knots, satellites, numbers, steering, self.timing, seed, resume, _scratch.segments, _MOST_SEGMENTS
            )
            yield made


def _local_axes(latitude: float, longitude: float) -> Floats:
    """Return east, north and up as rows, in the Earth-fixed frame."""
    phi, lam = math.radians(latitude), math.radians(longitude)
    east = np.array([-math.sin(lam), math.cos(lam), 0.0])
    up = np.array([math.cos(phi) * math.cos(lam), math.cos(phi) * math.sin(lam), math.sin(phi)])
    return np.array([east, np.cross(up, east), up])


def _inertial_axes(axes: Floats, times: Floats) -> Floats:
    angle = sidereal_angle(times)[:, None]
    cos, sin, (x, y, z) = np.cos(angle), np.sin(angle), axes.T
    return np.stack([cos * x - sin * y, sin * x + cos * y, z + 0 * angle], axis=-1)
