"""M.1583 by brute force: every satellite at every step against every pointing, in double precision.

It shares nothing with the fast path but the trials' starts and pointings.
"""

from datetime import UTC, datetime
from functools import partial

import numpy as np
from sgp4 import omm
from sgp4.api import Satrec
from sgp4.propagation import gstime

from bandwalk.parsing.orbit_files import ElementSet
from bandwalk.radio.earth import site_position
from bandwalk.radio.epfd import sky_cells

RADIUS, MU, J2 = 6378137.0, 3.986004418e14, 1.08262668e-3
EPOCH = datetime(2026, 3, 1, tzinfo=UTC)
STEPS_AT_ONCE = 200


def made_up_set(number=70001, motion=15.05, eccentricity=0.0002, inclination=53.0, raan=10.0, anomaly=20.0, bstar=1e-4):
    return ElementSet("MADE UP", number, EPOCH, motion, eccentricity, inclination, raan, 270.0, anomaly, bstar)


def ra1631(angle, wavelengths, efficiency=1):
    peak, shoulder = 10 * np.log10(efficiency * (np.pi * wavelengths) ** 2), -1 + 15 * np.log10(wavelengths)
    edges = [20 / wavelengths * np.sqrt(peak - shoulder), 15.85 * wavelengths**-0.6, 10, 34.1]
    gain, is_near = np.where((angle >= 80) & (angle < 120), -7.0, -12.0), angle < max(edges)
    near = angle[is_near]
    log = np.log10(np.maximum(near, 1e-12))
    pieces = [peak - 0.0025 * (wavelengths * near) ** 2, shoulder, 29 - 25 * log, 34 - 30 * log]
    gain[is_near] = np.select([near < edge for edge in edges], pieces)
    return gain - peak


def eccentric_anomaly(mean, e):
    """Solve Kepler's equation by Newton's method, which always converges from the apogee."""
    mean = mean % (2 * np.pi)
    eccentric = np.pi if e else mean
    while np.any(np.abs(error := eccentric - e * np.sin(eccentric) - mean) > 1e-14):
        eccentric = eccentric - error / (1 - e * np.cos(eccentric))
    return eccentric


def kepler_track(elements, epoch, times):
    """Inertial positions, perigee altitude, and seconds from the apogee."""
    a, e = elements[:2]
    i, node, perigee, mean = np.radians(elements[2:])
    n, t = np.sqrt(MU / a**3), times - epoch
    k = 1.5 * J2 * n * (RADIUS / (a * (1 - e * e))) ** 2
    n += k * np.sqrt(1 - e * e) * (1 - 1.5 * np.sin(i) ** 2)
    node, perigee, mean = node - k * np.cos(i) * t, perigee + k * (2 - 2.5 * np.sin(i) ** 2) * t, mean + n * t
    eccentric = eccentric_anomaly(mean, e)
    u = perigee + 2 * np.arctan(np.sqrt((1 + e) / (1 - e)) * np.tan(eccentric / 2))
    x = np.cos(node) * np.cos(u) - np.sin(node) * np.sin(u) * np.cos(i)
    y = np.sin(node) * np.cos(u) + np.cos(node) * np.sin(u) * np.cos(i)
    positions = a * (1 - e * np.cos(eccentric)) * np.array([x, y, np.sin(u) * np.sin(i)])
    return positions.T, a * (1 - e) - RADIUS, (mean % (2 * np.pi) - np.pi) / n


def sgp4_track(elements, times):
    satellite = Satrec()
    fields = {"CLASSIFICATION_TYPE": "U", "OBJECT_ID": "", "EPOCH": f"{elements.epoch:%Y-%m-%dT%H:%M:%S.%f}"}
    zeros = "EPHEMERIS_TYPE ELEMENT_SET_NO REV_AT_EPOCH MEAN_MOTION_DOT MEAN_MOTION_DDOT NORAD_CAT_ID"
    fields |= dict.fromkeys(zeros.split(), 0) | {"BSTAR": elements.bstar, "ECCENTRICITY": elements.eccentricity}
    fields |= {"MEAN_MOTION": elements.mean_motion, "INCLINATION": elements.inclination}
    fields |= {"RA_OF_ASC_NODE": elements.raan, "ARG_OF_PERICENTER": elements.argument_of_perigee}
    omm.initialize(satellite, fields | {"MEAN_ANOMALY": elements.mean_anomaly})
    errors, positions, _ = satellite.sgp4_array(2440587.5 + times // 86400, times % 86400 / 86400)
    assert not errors.any()
    rate = satellite.mdot / 60
    mean = satellite.mo + rate * (times - elements.epoch.timestamp())
    return 1000 * positions, satellite.altp * 6378135 - 2, (mean % (2 * np.pi) - np.pi) / rate


def height_before_apogee(satellite, seconds):
    """By Kepler's equation, from the mean elements."""
    if isinstance(satellite, ElementSet):
        a, e = (MU / (satellite.mean_motion * 2 * np.pi / 86400) ** 2) ** (1 / 3), satellite.eccentricity
    else:
        a, e = satellite[:2]
    mean = max(0, np.pi - seconds * np.sqrt(MU / a**3))
    return a * (1 - e * np.cos(eccentric_anomaly(mean, e))) - RADIUS


def sidereal_angles(times):
    # A Julian date in one float is good to 40 µs only, so the angle is carried on from midnight.
    midnight = times[0] // 86400
    return gstime(2440587.5 + midnight) + (times - 86400 * midnight) * 7.2921158553e-5


def earth_fixed_track(satellite, system, times):
    """Return Earth-fixed positions, whether the satellite is on, and the lowest height at which it is on."""
    inertial, height, from_apogee = (
        sgp4_track(satellite, times)
        if isinstance(satellite, ElementSet)
        else kepler_track(satellite, system.orbits.epoch, times)
    )
    equatorial = (inertial[:, 0] + 1j * inertial[:, 1]) * np.exp(-1j * sidereal_angles(times))
    position = np.column_stack([equatorial.real, equatorial.imag, inertial[:, 2]])
    is_on, arc = np.full(len(times), True), system.arc
    if arc and arc.about_apogee:
        is_on &= abs(from_apogee) <= arc.about_apogee / 2
        height = height_before_apogee(satellite, arc.about_apogee / 2)
    if arc and arc.min_altitude:
        is_on &= np.linalg.norm(position, axis=1) - RADIUS >= arc.min_altitude
        height = max(height, arc.min_altitude)
    return position, is_on, height


def heard_samples(satellite, number, system, telescope, start, elapsed):
    """One satellite's direction (east, north, up) at each time, and its weight, which is 0 while it is not heard."""
    lat, lon = np.radians([telescope.latitude, telescope.longitude])
    east = [-np.sin(lon), np.cos(lon), 0]
    north = [-np.sin(lat) * np.cos(lon), -np.sin(lat) * np.sin(lon), np.cos(lat)]
    up = [np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]
    site = site_position(telescope.latitude, telescope.longitude, telescope.height)
    position, is_on, height = earth_fixed_track(satellite, system, start + elapsed)
    distance, radius = np.linalg.norm(position - site, axis=1), np.linalg.norm(position, axis=1)
    sight = (position - site) / distance[:, None]
    weight = (sight @ up > 0) * is_on * (1.0 if system.weights is None else float(system.weights[number]))
    if system.falls_with_range:
        weight *= (height / distance) ** 2
    if system.pattern:
        off_nadir = np.degrees(np.arccos(np.clip((sight * position).sum(axis=1) / radius, -1, 1)))
        angle = np.degrees(np.arcsin(sight @ up)) if system.by_elevation else off_nadir
        weight *= 10 ** (np.interp(angle, *zip(*system.pattern, strict=True)) / 10)
    return sight @ np.transpose([east, north, up]), weight


def brute_force(satellites, system, telescope, trials, every=1, fine_step=0.5):
    """What `simulate` should give for the list of elements behind `system`, in every `every`-th cell.

    With no step in `trials`, it takes the middles of `fine_step`s, and up to 512 times finer ones near the pointing.
    """
    rows = []
    for index in range(trials.count):
        start, pointings = trials.draw(index, sky_cells(telescope.min_elevation))
        step = trials.step or fine_step
        times = start + step * (np.arange(round(trials.integration / step)) + (0 if trials.step else 0.5))
        rows.append(np.zeros(len(pointings[::every])))
        for number, satellite in enumerate(satellites):
            track = partial(heard_samples, satellite, number, system, telescope, start)
            rows[-1] += summed(track, times - start, step, pointings[::every], system, telescope, trials.step)
    return np.array(rows) / len(times)


def gains(directions, pointings, system, telescope):
    """Return the angle from each pointing to the direction in its column, and the gain there."""
    angle = np.degrees(np.arccos(np.clip(np.einsum("pdk,dk->pd", pointings, directions), -1, 1)))
    gain = ra1631(angle, telescope.dish.diameter * telescope.dish.frequency / 299792458, telescope.dish.efficiency)
    if system.avoidance:
        gain[angle < system.avoidance.angle] -= system.avoidance.attenuation
    return angle, np.exp(gain * (np.log(10) / 10))


def summed(track, times, step, pointings, system, telescope, is_sampled):
    """Return, for each pointing, the sum over the steps of one satellite's weighted gain."""
    # A satellite may rise or set in the step beside one in whose middle it is heard.
    heard = times[np.convolve(track(times)[1] > 0, [1, 1, 1])[1:-1] > 0]
    total = np.zeros(len(pointings))
    for first in range(0, len(heard), STEPS_AT_ONCE):
        steps = heard[first : first + STEPS_AT_ONCE]
        columns = np.broadcast_to(pointings[:, None], (len(pointings), len(steps), 3))
        total += step_means(track, steps, step, columns, system, telescope, 0 if is_sampled else 3).sum(axis=1)
    return total


def step_means(track, times, step, pointings, system, telescope, depth):
    """Return the mean weighted gain in the step about each time, for each of the pointings in its column.

    The middle stands for a step, unless the gain may change fast. Then the step is cut in eight, up to `depth` times.
    """
    distinct, places = np.unique(times, return_inverse=True)
    directions, weights = track(distinct)
    angle, gain = gains(directions[places], pointings, system, telescope)
    means = gain * weights[places]
    if not depth:
        return means
    (start, at_start), (end, at_end) = (track(distinct + step * share) for share in (-0.4999, 0.4999))
    moves = np.degrees(np.linalg.norm(end - start, axis=1))[places]
    # A step in which the satellite rises, sets or switches is cut for every pointing.
    is_cut = (angle < 12 * moves) | ((at_start > 0) != (at_end > 0))[places]
    if system.avoidance:
        is_cut |= np.abs(angle - system.avoidance.angle) < moves
    if is_cut.any():
        parts = times[np.nonzero(is_cut)[1], None] + step * (np.arange(8) - 3.5) / 8
        repeated = pointings[is_cut].repeat(8, axis=0)[None]
        finer = step_means(track, parts.ravel(), step / 8, repeated, system, telescope, depth - 1)
        means[is_cut] = finer.reshape(-1, 8).mean(axis=1)
    return means
