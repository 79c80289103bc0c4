"""Viewing geometry, passes, station pointing and schedules, on an orbit that can be worked by hand."""

from datetime import UTC, datetime

import numpy as np
import pytest
from pyproj import Transformer

from bandwalk.radio.sar.dish import Dish, horizon_direction, sky_direction
from bandwalk.radio.sar.exposure import Pointing, exposure, overlap_counts, overlaps
from bandwalk.radio.sar.viewing import passes, view

EARTH, ORBIT, RATE = 6378137.0, 6888137.0, 2 * np.pi / 5690
DISH = Dish(74, 70, 8.425e9)


def circle(inclination_deg, spin=7.292115e-5):
    """A circular orbit that crosses the equator northward over 0° at time 0."""
    tilt = np.radians(inclination_deg)

    def position(time):
        level = (np.cos(RATE * time) + 1j * np.sin(RATE * time) * np.cos(tilt)) * np.exp(-1j * spin * time)
        return ORBIT * np.stack([level.real, level.imag, np.sin(RATE * time) * np.sin(tilt)], axis=-1)

    return lambda time: (position(time), (position(time + 0.05) - position(time - 0.05)) / 0.1)


def local(latitude, longitude, position):
    """East, north and up by PROJ."""
    pipeline = f"+proj=topocentric +ellps=WGS84 +lat_0={latitude} +lon_0={longitude} +h_0=0"
    return np.array(Transformer.from_pipeline(pipeline).transform(*position.T))


def test_a_scene_east_of_a_northbound_track():
    seen = view(circle(90, spin=0), 0, 0, [3, -3, 30])
    arc = np.radians(3)
    distance = np.sqrt(EARTH**2 + ORBIT**2 - 2 * EARTH * ORBIT * np.cos(arc))
    assert seen.slant_range_m[0] == pytest.approx(distance)
    assert seen.incidence_deg[0] == pytest.approx(np.degrees(np.arcsin(ORBIT * np.sin(arc) / distance)))
    assert (seen.altitude_m[0], seen.azimuth_deg[0], seen.squint_deg[0]) == pytest.approx((510e3, 270, 0), abs=1e-3)
    assert np.cos(np.radians(seen.heading_deg[0])) == pytest.approx(1)
    assert list(seen.looks_right) == [True, False, True] and list(seen.visible) == [True, True, False]


@pytest.mark.parametrize("place", [(50.5, 6.9), (-35, 179.9), (89.9, -100)])
def test_the_view_matches_proj(place):
    track, time = circle(97.4), np.random.default_rng(0).uniform(0, 1e6, 300)
    seen, position = view(track, time, *place), track(time)[0]
    east, north, up = local(*place, position)
    step = local(*place, track(time + 0.01)[0]) - local(*place, track(time - 0.01)[0])
    assert seen.incidence_deg == pytest.approx(np.degrees(np.arctan2(np.hypot(east, north), up)), abs=1e-6)
    assert seen.heading_deg == pytest.approx(np.degrees(np.arctan2(step[0], step[1])) % 360, abs=1e-3)
    assert seen.altitude_m == pytest.approx(Transformer.from_crs(4978, 4979).transform(*position.T)[2], abs=0.02)


def test_a_failed_propagation_is_not_taken_for_a_satellite_out_of_sight():
    with pytest.raises(ValueError, match="no position"):
        exposure(lambda time: (np.full((len(time), 3), np.nan),) * 2, 0, 10, (0, 0, 0), DISH)


@pytest.mark.parametrize("limits", [(20, 55), (0, 90), (0, 15)])
def test_passes_match_a_scan_of_every_second(limits):
    track, places, after = circle(97.4), [(50.5, 6.9), (-35, 179.9), (79, 12), (1, 0)], [9e4, 0, 2e5, 100]
    found = passes(track, *np.array(places).T, after, 2e5, limits)
    for index, place in enumerate(places):
        time = after[index] + np.arange(-1, 2e5 + 2)
        east, north, up = local(*place, track(time)[0])
        distance, incidence = np.sqrt(east**2 + north**2 + up**2), np.degrees(np.arctan2(np.hypot(east, north), up))
        nearest = 1 + np.flatnonzero((distance[1:-1] < distance[:-2]) & (distance[1:-1] <= distance[2:]))
        wanted = nearest[(incidence[nearest] >= limits[0]) & (incidence[nearest] <= limits[1])]
        assert found.time_s[found.scene == index] == pytest.approx(time[wanted], abs=1)
    assert len(found.scene) and abs(found.view.squint_deg).max() < 0.5


def test_the_station_pattern_at_known_angles():
    half_beam = 20 * 3**0.5 * 299792458 / 8.425e9 / 70
    assert DISH.gain([0, half_beam, 0.07, 1, 10, 60, 100, 150]) == pytest.approx([74, 71, 57, 32, 7, -10, -5, -10])


def test_sky_pointing_matches_meeus_examples_12b_and_21b():
    # θ Persei on 2028 November 13.19: from 41.054063°, 49.227750° to 41.547214°, 49.348483°.
    then = datetime(2028, 11, 13, 4, 33, 36, tzinfo=UTC).timestamp()
    (x, y, z), (x0, y0, _) = sky_direction([41.054063, 221.054063], [49.227750, -49.227750], then)
    # Sidereal time was 128.7378734° on 1987 April 10 at 19:21, and gains 360.98564737° a day.
    days = (then - datetime(1987, 4, 10, 19, 21, tzinfo=UTC).timestamp()) / 86400
    longitude = (41.547214 - 128.7378734 - 360.98564737 * days) % 360
    assert np.degrees([np.arctan2(y, x) % (2 * np.pi), np.arcsin(z)]) == pytest.approx([longitude, 49.348483], abs=2e-4)
    assert (x0, y0) == pytest.approx((-x, -y))


def test_a_beam_crossed_between_two_samples_is_caught():
    hit = exposure(circle(90, spin=0), [-4.37, 1, 2800], 10, (0, 0, 0), DISH, Pointing(0, 90))
    assert hit.coupling_db[0] == pytest.approx(74 - 20 * np.log10(4 * np.pi * 510e3 * 8.425e9 / 299792458), abs=0.01)
    assert (hit.time_s[0], hit.least_range_m[0]) == (pytest.approx(0, abs=0.01), pytest.approx(510e3, abs=2))
    assert hit.least_off_axis_deg[1] == pytest.approx(np.degrees(ORBIT * RATE / 510e3), rel=1e-3)
    assert list(hit.visible) == [True, True, False] and hit.coupling_db[2] == -np.inf


@pytest.mark.parametrize("seed", range(12))
def test_exposure_matches_a_fine_scan(seed):
    rng, track = np.random.default_rng(seed), circle(97.4)
    place, start, duration = rng.uniform(-6, 6, 2), rng.uniform(-400, 50), rng.uniform(250, 400)
    time = np.linspace(start, start + duration, 100_001)
    sight = local(*place, track(time)[0])
    distance = np.linalg.norm(sight, axis=0)
    if seed % 3 == 0:
        pointing, axis = None, sight / distance
    elif seed % 3 == 1:
        pointing = Pointing(rng.uniform(0, 360), rng.uniform(5, 90))
        azimuth, elevation = np.radians([pointing.azimuth_deg, pointing.elevation_deg])
        axis = np.c_[[np.sin(azimuth) * np.cos(elevation), np.cos(azimuth) * np.cos(elevation), np.sin(elevation)]]
    else:
        pointing = Pointing(right_ascension_deg=rng.uniform(70, 130), declination_deg=rng.uniform(-30, 30))
        fixed = sky_direction(pointing.right_ascension_deg, pointing.declination_deg, time)
        axis = horizon_direction(*place, [90, 0, 0], [0, 0, 90]) @ fixed.T
    angle, above = np.degrees(np.arccos(np.clip((sight * axis).sum(0) / distance, -1, 1))), sight[2] >= 0
    coupling = (DISH.gain(angle) - 20 * np.log10(4 * np.pi * distance * 8.425e9 / 299792458))[above].max()
    found = exposure(track, start, duration, (*place, 0), DISH, pointing)
    assert coupling - 0.002 <= found.coupling_db[0] < coupling + 0.1
    assert found.least_range_m[0] == pytest.approx(distance[above].min(), abs=2)
    assert found.least_off_axis_deg[0] == pytest.approx(angle[above].min(), abs=0.07)


def test_uncertainty_and_missing_pointing_turn_the_dish_to_the_satellite():
    pointing = Pointing([90, np.nan, 90], [89.9, np.nan, 88.8], uncertainty_deg=0.2)
    found = exposure(circle(90, spin=0), 0, 0, (0, 0, 0), DISH, pointing)
    assert found.gain_dbi == pytest.approx([74, 74, 32])
    assert not len(exposure(circle(90), [], [], (0, 0, 0), DISH).visible)
    assert not exposure(circle(90), 2800, 10, (0, 0, 0), DISH).visible[0]


@pytest.mark.parametrize("events", [0, 1, 40])
def test_overlaps_match_every_pair_tried_in_turn(events):
    rng = np.random.default_rng(events)
    start, opens = rng.integers(0, 300, 200), rng.integers(0, 300, events)
    end, closes = start + rng.integers(0, 9, 200), opens + rng.integers(0, 9, events)
    shared = (start[:, None] <= closes) & (opens <= end[:, None])
    found = overlaps(start, end, opens, closes)
    assert np.array_equal([found.acquisition, found.event], np.nonzero(shared))
    assert np.array_equal(overlap_counts(start, end, opens, closes), shared.sum(axis=1))


def test_touching_at_an_edge_is_an_overlap():
    found = overlaps([0, 20, 20.001, 5], [10, 30, 30, 15], 10, 20)
    assert np.array_equal(found, [[0, 1, 3], [0, 0, 0], [10, 20, 10], [10, 20, 15]])
