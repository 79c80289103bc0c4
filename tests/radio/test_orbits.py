import pickle
from dataclasses import replace
from datetime import UTC, datetime

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bandwalk.errors import InputError
from bandwalk.radio.epfd import tracks
from bandwalk.radio.epfd.trial import knot_spacing
from bandwalk.radio.orbits import (
    KeplerElements,
    KeplerOrbits,
    Sgp4Orbits,
    earth_fixed_state,
    mean_from_true_anomaly,
    usable_orbits,
    walker_shell,
)
from bandwalk.radio.orbits.frames import sidereal_angle
from bandwalk.radio.orbits.sgp4_orbits import inertial_states, propagator
from radio.epfd_oracle import EPOCH, RADIUS, kepler_track, made_up_set, sgp4_track

START, DAY = EPOCH.timestamp(), 86400


def test_sidereal_time_at_j2000_is_the_defining_value():
    noon = datetime(2000, 1, 1, 12, tzinfo=UTC).timestamp()
    assert np.degrees(sidereal_angle(np.array([noon]))) == pytest.approx(280.46061837, abs=1e-7)


def test_a_shell_is_numbered_plane_by_plane():
    places = [(each.raan, each.mean_anomaly) for each in walker_shell(550e3, 53, 3, 2, phase_step=10)]
    assert places == [(0, 0), (0, 180), (120, 10), (120, 190), (240, 20), (240, 200)]
    assert [each.raan for each in walker_shell(550e3, 53, 2, 1, nodes=[5, 35])] == [5, 35]
    with pytest.raises(InputError, match="2 planes but 1 nodes"):
        walker_shell(550e3, 53, 2, 1, nodes=[5])


def test_j2_gives_the_sun_synchronous_and_the_critical_inclination():
    elements = [*walker_shell(800e3, 98.603, 1, 1), KeplerElements(26560e3, 0.74, 63.4349, 0, 270, 0)]
    per_day = np.degrees(KeplerOrbits.of(elements, START).rates) * DAY
    assert per_day[0, 0] == pytest.approx(360 / 365.2422, rel=1e-3)
    assert per_day[1, 1] == pytest.approx(0, abs=1e-5)


@settings(derandomize=True, max_examples=30, deadline=None)
@given(st.floats(3e5, 4e7), st.just(0.0) | st.floats(0, 0.85), st.floats(0, 180), st.floats(0, 360), st.floats(-9, 9))
def test_positions_match_the_textbook_formulas(perigee, eccentricity, inclination, angle, days):
    elements = KeplerElements((RADIUS + perigee) / (1 - eccentricity), eccentricity, inclination, 40, angle, 2 * angle)
    start = START + round(days * DAY)
    positions = KeplerOrbits.of([elements], START).inertial_positions(start, 700, 30)[0]
    assert positions == pytest.approx(kepler_track(elements, START, start + 700 * np.arange(30))[0], abs=0.01)


def test_mean_anomaly_at_the_end_of_the_minor_axis():
    # There cos ν = −e and the eccentric anomaly is 90°.
    assert mean_from_true_anomaly(120, 0.5) == pytest.approx(90 - np.degrees(0.5))
    assert mean_from_true_anomaly(240, 0.5) == pytest.approx(270 + np.degrees(0.5))


def test_an_orbit_through_the_ground_is_refused():
    with pytest.raises(InputError, match="Satellite 2"):
        KeplerOrbits.of([KeplerElements(7e6, 0, 0, 0, 0, 0), KeplerElements(7e6, 0.2, 0, 0, 0, 0)], START)


def test_sgp4_positions_match_the_packages_own_omm_reader_after_pickling():
    orbits = pickle.loads(pickle.dumps(Sgp4Orbits([made_up_set(number=799500123)])))
    expected, perigee, _ = sgp4_track(made_up_set(), START + 5000 * np.arange(20))
    assert orbits.inertial_positions(START, 5000, 20)[0] == pytest.approx(expected, abs=0.01)
    assert orbits.perigee_altitudes[0] == pytest.approx(perigee, abs=1)


def test_earth_fixed_velocity_is_the_change_of_position():
    position, velocity = earth_fixed_state(made_up_set(), START + np.array([99.5, 100, 100.5]))
    assert velocity[1] == pytest.approx(position[2] - position[0], abs=0.1)


def test_a_geostationary_satellite_stands_still():
    elements = made_up_set(motion=1.00273791, eccentricity=0, inclination=0.001, bstar=0)
    position, velocity = earth_fixed_state(elements, START + 3600 * np.arange(24))
    assert np.abs(velocity).max() < 1
    assert np.ptp(position, axis=0).max() < 50e3


@pytest.mark.parametrize(
    ("motion", "eccentricity"), [(16.0, 0.0005), (15.05, 0.0002), (15.3, 0.019), (10.8, 0.18), (2.006, 0.74), (1, 0.27)]
)
def test_interpolated_sgp4_is_within_half_a_metre(motion, eccentricity):
    elements = made_up_set(motion=motion, eccentricity=eccentricity)
    orbits = Sgp4Orbits([elements])
    spacing = int(knot_spacing(orbits))
    knots = orbits.inertial_positions(START - tracks.KNOTS_BEFORE * spacing, spacing, DAY // spacing)[0]
    windows = np.lib.stride_tricks.sliding_window_view(knots, tracks.KNOTS, axis=0)
    between = (
        (windows @ (np.vander(np.arange(4) / 4, tracks.KNOTS, increasing=True) @ tracks.TO_POLYNOMIAL).T)
        .transpose(0, 2, 1)
        .reshape(-1, 3)
    )
    exact = sgp4_track(elements, START + spacing / 4 * np.arange(len(between)))[0]
    assert np.linalg.norm(between - exact, axis=1).max() < 0.5


FALLING = replace(made_up_set(70002, motion=16.3, bstar=0.002), name="FALLING")


def test_a_decayed_satellite_is_left_out_and_named():
    orbits, (left_out,) = usable_orbits([made_up_set(), FALLING], START, START + 10 * DAY)
    assert orbits.element_sets == (made_up_set(),)
    assert (left_out.index, left_out.label, left_out.cause) == (1, "FALLING (70002)", "decayed")
    with pytest.raises(InputError, match="FALLING"):
        earth_fixed_state(FALLING, left_out.time.timestamp() + DAY * np.arange(5))


@pytest.mark.parametrize(
    ("elements", "days", "cause"),
    [
        (made_up_set(motion=16, bstar=0.002), 60, "decayed"),
        (made_up_set(motion=15.9, bstar=-0.02), 30, "wild"),
    ],
    ids=["risen again", "flung outwards"],
)
def test_failures_that_sgp4_does_not_report(elements, days, cause):
    start = START + days * DAY
    assert not inertial_states([propagator(elements)], start + np.arange(0, DAY, 600.0))[0].any()
    assert [each.cause for each in usable_orbits([elements], start, start + DAY)[1]] == [cause]


def test_screening_keeps_every_satellite_that_rises():
    random = np.random.default_rng(4)
    shapes = zip(
        random.uniform(11, 15.4, 300), random.uniform(0, 0.02, 300), *random.uniform(0, 180, (3, 300)), strict=True
    )
    sets = [made_up_set(70000 + number, *shape, bstar=0) for number, shape in enumerate(shapes)]
    orbits, times, zenith = Sgp4Orbits(sets), START + np.linspace(0, 2000, 14), np.array([0.6, 0, 0.8])
    rises = (orbits.inertial_positions(START, 5, 401) @ zenith > 6.35e6).any(axis=1)
    kept = orbits.may_rise(times, np.tile(zenith, (14, 1)))
    assert set(np.flatnonzero(rises)) <= set(kept)
    assert rises.any() and len(kept) < 1.5 * rises.sum()
