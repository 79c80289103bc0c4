"""One trial from orbits to summed gains: the unit of work, which can be pickled."""

from __future__ import annotations

import math
import threading
from collections.abc import Iterator

import numpy as np

from bandwalk.radio.earth import EQUATORIAL_RADIUS, site_position
from bandwalk.radio.epfd import gain_sum, sky_tree, tracks
from bandwalk.radio.epfd.scenario import MAX_STEPS, ActiveArc, System, Telescope, Trials
from bandwalk.radio.epfd.sky import sky_cells
from bandwalk.radio.epfd.tracks import Indices, Singles
from bandwalk.radio.orbits import Orbits
from bandwalk.radio.orbits.frames import Floats, sidereal_angle

# These bound a worker's memory whatever the size of the system.
_MOST_SAMPLES = 5 * MAX_STEPS
_MOST_KNOTS = 1_000_000


class _Scratch(threading.local):
    """Kept from trial to trial, since fresh memory costs more than filling it."""

    def __init__(self) -> None:
        self.samples = np.empty(5 * _MOST_SAMPLES, np.float32)
        self.bins = np.empty(_MOST_SAMPLES, np.uint16)
        blocks = (_MOST_SAMPLES + sky_tree.MOST_PADDING) // sky_tree.LANES
        self.blocks = np.empty((blocks, 4, sky_tree.LANES), np.float32)


_scratch = _Scratch()


def knot_spacing(orbits: Orbits) -> float:
    """The longest time between knots that keeps interpolation within decimetres. Ellipses hurry past the perigee."""
    return 160.0 if orbits.eccentricities.max() < 0.02 else 64.0


class Simulation:
    """All that the trials of one system at one telescope have in common."""

    def __init__(self, system: System, telescope: Telescope, trials: Trials) -> None:
        self.system, self.trials = system, trials
        self.cells = sky_cells(telescope.min_elevation)
        self.beam = gain_sum.Beam.of(telescope.dish, system.avoidance)
        self.axes = _local_axes(telescope.latitude, telescope.longitude)
        self.station = self.axes @ site_position(telescope.latitude, telescope.longitude, telescope.height)
        self.per_span = max(1, min(trials.steps, int(knot_spacing(system.orbits) / trials.step)))
        self.basis = tracks.lagrange_basis(self.per_span)
        self.heights = (system.arc or ActiveArc()).lowest_heights(system.orbits) * system.falls_with_range
        # Single precision needs weights near 1, so their scale is put back at the end.
        weights = np.ones(len(system.orbits)) if system.weights is None else np.array(system.weights, dtype=float)
        strongest = weights.max() or 1.0
        self.weights = weights / strongest
        self.pattern_peak = max((level for _, level in system.pattern), default=0.0)
        self.scale = strongest * 10 ** ((self.pattern_peak - telescope.dish.peak_gain) / 10) / trials.steps

    def run(self, indices: range) -> Floats:
        """A row for each of those trials."""
        sums = np.zeros((len(indices), len(self.cells)))
        for index, row in zip(indices, sums, strict=True):
            start, pointings = self.trials.draw(index, self.cells)
            for samples in self._samples(start):
                first = sky_tree.sort_samples(samples.reshape(5, -1), _scratch.bins, _scratch.blocks)
                nodes, used = sky_tree.describe_bins(_scratch.blocks, first, self.beam.exact_chord)
                gain_sum.add_gains(pointings, nodes, used, first, _scratch.blocks, self.beam, row)
        sums *= self.scale
        return sums

    def _samples(self, start: float) -> Iterator[Singles]:
        spacing = float(self.per_span * self.trials.step)
        count = math.ceil(self.trials.steps / self.per_span) + tracks.KNOTS - 1
        first_knot = start - tracks.KNOTS_BEFORE * spacing
        axes = _inertial_axes(self.axes, first_knot + spacing * np.arange(count))
        satellites, rows = max(1, _MOST_KNOTS // count), _MOST_SAMPLES // self.per_span
        for low in range(0, len(self.weights), satellites):
            group = slice(low, low + satellites)
            knots = self.system.orbits.inertial_positions(first_knot, spacing, count, group)
            visible = tracks.visible_spans(knots, axes, self.station, spacing)
            for row in range(0, len(visible), rows):
                spans = visible[row : row + rows]
                samples = _scratch.samples[: 5 * len(spans) * self.per_span].reshape(5, len(spans), self.per_span)
                weights, heights = self.weights[group], self.heights[group]
                tracks.fill_spans(knots, spans, self.basis, self.trials.steps, weights, heights, samples)
                self._shape_emission(samples, spans[:, 0] + low, spans[:, 1], start)
                yield samples

    def _shape_emission(self, samples: Singles, satellites: Indices, spans: Indices, start: float) -> None:
        """Applies the active arc and the off-nadir pattern to the samples' weights."""
        arc, pattern = self.system.arc, self.system.pattern
        east, north, up, weight, distance = samples
        if arc and arc.about_apogee is not None:
            anomalies, rates = (each[satellites, None] for each in self.system.orbits.mean_anomalies(start))
            elapsed = (spans[:, None] * self.per_span + np.arange(self.per_span)) * self.trials.step
            weight *= np.abs((anomalies + rates * elapsed) % math.tau - math.pi) <= rates * arc.about_apogee / 2
        min_altitude = arc.min_altitude if arc else None
        if min_altitude is None and not len(pattern):
            return
        # The Earth's centre seen from the satellite: this far along the line to the station, and this far off it.
        station_along = east * self.station[0] + north * self.station[1] + up * self.station[2]
        along, across = distance + station_along, np.sqrt(np.abs(self.station @ self.station - station_along**2))
        if min_altitude is not None:
            weight *= along**2 + across**2 >= (EQUATORIAL_RADIUS + min_altitude) ** 2
        if len(pattern):
            angles, levels = np.transpose(pattern)
            level = np.interp(np.arctan2(across, along), np.radians(angles), levels - self.pattern_peak)
            weight *= np.exp(level.astype(np.float32) * np.float32(math.log(10) / 10))


def _local_axes(latitude: float, longitude: float) -> Floats:
    """East, north and up as rows, in the Earth-fixed frame."""
    phi, lam = math.radians(latitude), math.radians(longitude)
    east = np.array([-math.sin(lam), math.cos(lam), 0.0])
    up = np.array([math.cos(phi) * math.cos(lam), math.cos(phi) * math.sin(lam), math.sin(phi)])
    return np.array([east, np.cross(up, east), up])


def _inertial_axes(axes: Floats, times: Floats) -> Floats:
    angle = sidereal_angle(times)[:, None]
    cos, sin, (x, y, z) = np.cos(angle), np.sin(angle), axes.T
    return np.stack([cos * x - sin * y, sin * x + cos * y, z + 0 * angle], axis=-1)
