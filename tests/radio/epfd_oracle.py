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


def made_up_set(number=70001, motion=15.05, eccentricity=0.0002, inclination=53.0, raan=10.0, anomaly=20.0, bstar=1e-4):
    return ElementSet("MADE UP", number, EPOCH, motion, eccentricity, inclination, raan, 270.0, anomaly, bstar)


def ra1631(angle, wavelengths, efficiency=1):
    peak, shoulder = 10 * np.log10(efficiency * (np.pi * wavelengths) ** 2), -1 + 15 * np.log10(wavelengths)
    log = np.log10(np.maximum(angle, 1e-12))
    edges = [20 / wavelengths * np.sqrt(peak - shoulder), 15.85 * wavelengths**-0.6, 10, 34.1, 80, 120]
    gains = [peak - 0.0025 * (wavelengths * angle) ** 2, shoulder, 29 - 25 * log, 34 - 30 * log, -12, -7]
    return np.select([angle < edge for edge in edges], gains, -12) - peak


def kepler_track(elements, epoch, times):
    """Inertial positions, perigee altitude, and seconds from the apogee."""
    a, e = elements[:2]
    i, node, perigee, mean = np.radians(elements[2:])
    n, t = np.sqrt(MU / a**3), times - epoch
    k = 1.5 * J2 * n * (RADIUS / (a * (1 - e * e))) ** 2
    n += k * np.sqrt(1 - e * e) * (1 - 1.5 * np.sin(i) ** 2)
    node, perigee, mean = node - k * np.cos(i) * t, perigee + k * (2 - 2.5 * np.sin(i) ** 2) * t, mean + n * t
    eccentric = mean
    for _ in range(200 if e else 0):
        eccentric = mean + e * np.sin(eccentric)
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
    eccentric = mean = max(0, np.pi - seconds * np.sqrt(MU / a**3))
    for _ in range(200):
        eccentric = mean + e * np.sin(eccentric)
    return a * (1 - e * np.cos(eccentric)) - RADIUS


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

    With no step in `trials`, it takes the middles of `fine_step`s, and 500 times finer ones near the pointing.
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
    """By pointing and direction: the angle, and the gain."""
    angle = np.degrees(np.arccos(np.clip(pointings @ directions.T, -1, 1)))
    gain = ra1631(angle, telescope.dish.diameter * telescope.dish.frequency / 299792458, telescope.dish.efficiency)
    if system.avoidance:
        gain[angle < system.avoidance.angle] -= system.avoidance.attenuation
    return angle, np.exp(gain * np.log(10) / 10)


def summed(track, times, step, pointings, system, telescope, is_sampled):
    directions, weights = track(times)
    # A step in which the satellite rises, sets or switches is refined for every pointing.
    switches = np.flatnonzero(np.diff(weights > 0))
    at_a_switch = np.isin(np.arange(len(times)), [*switches, *(switches + 1)]) & (not is_sampled)
    rows = np.flatnonzero((weights > 0) | at_a_switch)
    if not len(rows):
        return 0
    angle, gain = gains(directions[rows], pointings, system, telescope)
    if is_sampled:
        return gain @ weights[rows]
    moves = np.degrees(np.linalg.norm(np.gradient(directions, axis=0), axis=1))[rows]
    edge = system.avoidance.angle if system.avoidance else 0
    refined = (angle < 12 * moves) | (np.abs(angle - edge) < moves) | at_a_switch[rows]
    total = (gain * ~refined) @ weights[rows]
    for column in np.flatnonzero(refined.any(axis=0)):
        cells = np.flatnonzero(refined[:, column])
        fine_directions, fine_weights = track(times[rows[column]] + step * ((np.arange(500) + 0.5) / 500 - 0.5))
        total[cells] += gains(fine_directions, pointings[cells], system, telescope)[1] @ fine_weights / 500
    return total
