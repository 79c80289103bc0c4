"""Steered beams by brute force: every cell of the Earth against every satellite, in double precision."""

import math
from functools import cache, partial

import numpy as np

from bandwalk.radio.earth import site_position
from bandwalk.radio.epfd import S1528Pattern, sky_cells
from radio.epfd_oracle import earth_fixed_track, heard_samples, summed


def s1528_gain(angle, peak, beamwidth, near):
    """Return the gain in dBi, piece by piece as recommends 1.2 has it."""
    half = beamwidth / 2
    far_edge = 6.32 * half * 10 ** (0.04 * (peak + near))
    with np.errstate(divide="ignore"):
        falling = peak + near + 25 * np.log10(6.32 * half) - 25 * np.log10(angle)
    edges = [2.58 * half, 6.32 * half, min(far_edge, 90), 90]
    gains = [peak - 3 * (angle / half) ** 1.5, peak + near, falling, 0]
    return np.select([angle <= edge for edge in edges], gains, max(15 + near + peak / 4, 0))


def relative_gain(pattern, angle):
    if isinstance(pattern, S1528Pattern):
        return s1528_gain(angle, pattern.peak_gain, pattern.beamwidth, pattern.near_side_lobe) - pattern.peak_gain
    return np.interp(angle, *zip(*pattern.rows, strict=True))


@cache
def served_cells(spacing, exclusion, telescope):
    """Return each served cell's Earth-fixed position and its vertical, by spherical trigonometry."""
    latitude = math.radians(telescope.latitude)
    squeeze = 1 - 0.00669438 * math.sin(latitude) ** 2
    east_radius = 6378137 / squeeze**0.5 + telescope.height
    north_radius = 6378137 * (1 - 0.00669438) / squeeze**1.5 + telescope.height
    places, count = [], int(16000e3 / spacing)
    for row in range(-count, count + 1):
        for column in range(-2 * count, 2 * count + 1):
            east = exclusion + (column + row / 2) * spacing
            north = row * spacing * math.sin(math.pi / 3)
            chord = math.hypot(east / east_radius, north / north_radius)
            if chord < 2 and math.hypot(east, north) > exclusion - 0.01:
                arc, bearing = 2 * math.asin(chord / 2), math.atan2(east / east_radius, north / north_radius)
                sine = math.sin(latitude) * math.cos(arc) + math.cos(latitude) * math.sin(arc) * math.cos(bearing)
                turn = math.atan2(
                    math.sin(bearing) * math.sin(arc) * math.cos(latitude), math.cos(arc) - math.sin(latitude) * sine
                )
                places.append((math.degrees(math.asin(sine)), telescope.longitude + math.degrees(turn)))
    positions = np.array([site_position(*place, telescope.height) for place in places])
    return positions, np.array([site_position(*place, telescope.height + 1) for place in places]) - positions


def distances(positions, cells):
    """Return the distance from each position to each cell, by the law of cosines."""
    return np.sqrt((positions**2).sum(axis=1)[:, None] + (cells**2).sum(axis=1) - 2 * positions @ cells.T)


def shares(satellites, system, cells, verticals, hold_starts):
    """Return the chance that a satellite serves a cell, by hold, satellite and cell. It is 0 or 1 unless at random."""
    beams, found = system.beams, []
    tracks = [earth_fixed_track(satellite, system, hold_starts) for satellite in satellites]
    for hold in range(len(hold_starts)):
        positions = np.array([track[0][hold] for track in tracks])
        sines = (positions @ verticals.T - (cells * verticals).sum(axis=1)) / distances(positions, cells)
        can_serve = (sines > math.sin(math.radians(beams.min_elevation))) & [[track[1][hold]] for track in tracks]
        if beams.at_random:
            found.append(can_serve * np.minimum(beams.per_cell / np.maximum(can_serve.sum(axis=0), 1), 1))
        else:
            left = np.where(can_serve, sines, -2)
            for _ in range(beams.per_cell):
                left[left.argmax(axis=0), np.arange(len(cells))] = -3
            found.append(can_serve & (left == -3))
    return np.array(found)


def steered_samples(satellite, number, share, cells, system, telescope, start, elapsed):
    """Return `heard_samples`, with each weight times the sum over the satellite's beams."""
    directions, weights = heard_samples(satellite, number, system, telescope, start, elapsed)
    position, _, height = earth_fixed_track(satellite, system, start + elapsed)
    holds = (elapsed / system.beams.hold + 1e-9).astype(int)
    used = share[holds[0] : holds[-1] + 1].any(axis=0)
    to_station = site_position(telescope.latitude, telescope.longitude, telescope.height) - position
    station_range, cell_ranges = np.linalg.norm(to_station, axis=1)[:, None], distances(position, cells[used])
    products = to_station @ cells[used].T - (to_station * position).sum(axis=1)[:, None]
    cosines = products / (station_range * cell_ranges)
    gains = 10 ** (relative_gain(system.beams.pattern, np.degrees(np.arccos(np.clip(cosines, -1, 1)))) / 10)
    spreading = ((height if system.beams.fixed_eirp else cell_ranges) / station_range) ** 2
    return directions, weights * (share[:, used][holds] * gains * spreading).sum(axis=1)


def brute_force_beams(satellites, system, telescope, trials, every=1, fine_step=0.5):
    """Return what `simulate` should give in every `every`-th sky cell; with a random choice, its expectation."""
    (cells, verticals), rows = served_cells(system.beams.cell_spacing, system.beams.exclusion, telescope), []
    step = trials.step or fine_step
    elapsed = step * (np.arange(round(trials.integration / step)) + (0 if trials.step else 0.5))
    for index in range(trials.count):
        start, pointings = trials.draw(index, sky_cells(telescope.min_elevation))
        served = shares(
            satellites, system, cells, verticals, start + np.arange(0, trials.integration, system.beams.hold)
        )
        rows.append(np.zeros(len(pointings[::every])))
        for number, satellite in enumerate(satellites):
            if heard_samples(satellite, number, system, telescope, start, elapsed)[1].any():
                track = partial(steered_samples, satellite, number, served[:, number], cells, system, telescope, start)
                rows[-1] += summed(track, elapsed, step, pointings[::every], system, telescope, trials.step)
    return np.array(rows) / len(elapsed)
