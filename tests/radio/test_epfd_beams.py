import pickle
from dataclasses import replace

import numpy as np
import pytest

from bandwalk.radio.epfd import (
    ActiveArc,
    Avoidance,
    Dish,
    Distribution,
    S1528Pattern,
    SteeredBeams,
    System,
    TabulatedPattern,
    Telescope,
    Trials,
    levels_by_elevation,
    simulate,
    trial,
)
from bandwalk.radio.orbits import KeplerElements, KeplerOrbits, Sgp4Orbits, walker_shell
from radio.beams_oracle import brute_force_beams, s1528_gain
from radio.epfd_oracle import EPOCH, made_up_set

START = EPOCH.timestamp()
TELESCOPE = Telescope(-30.7, 21.4, 1000, Dish(15, 2.695e9), 10)
TRIALS = Trials(count=1, seed=5, earliest_start=START, start_window=86400, integration=330)
WIDE = S1528Pattern(28, 7, -20)
BEAMS = SteeredBeams(400e3, 20, WIDE)
SHELL = walker_shell(1100e3, 55, 12, 12, 2.5)
DENSE = walker_shell(525e3, 53, 28, 40, 1.5)
MIXED = walker_shell(500e3, 60, 10, 10, 3) + walker_shell(1400e3, 85, 5, 8, 4)
MOLNIYA = [KeplerElements(26560e3, 0.74, 63.4, raan, 90, 1.7 * raan) for raan in range(0, 360, 30)]
FROM_FILE = [made_up_set(70000 + n, motion=14, raan=37 * n % 360, anomaly=83 * n % 360) for n in range(150)]


def system_of(satellites, emission=None, **beams):
    orbits = Sgp4Orbits(satellites) if satellites is FROM_FILE else KeplerOrbits.of(satellites, START)
    return System(orbits, beams=replace(BEAMS, **beams), **(emission or {}))


def assert_near_brute_force(satellites, system, trials=TRIALS, telescope=TELESCOPE, every=11):
    fast = simulate(system, telescope, trials)[:, ::every]
    exact = brute_force_beams(satellites, system, telescope, trials, every)
    assert exact.all()
    errors = np.abs(10 * np.log10(fast / exact))
    assert np.percentile(errors, 99) < 0.2
    assert errors.max() < 0.5
    assert Distribution(fast).percentile(98) == pytest.approx(Distribution(exact).percentile(98), abs=0.1)


STUDIES = {
    "every cell served": (SHELL, {}, {}),
    "a zone": (SHELL, {}, {"exclusion": 530e3}),
    "small cells": (walker_shell(600e3, 55, 10, 12, 2), {}, {"cell_spacing": 170e3, "exclusion": 200e3, "hold": 30}),
    "three for each cell": (SHELL, {}, {"per_cell": 3, "min_elevation": 5, "fixed_eirp": True}),
    "a table": (SHELL, {}, {"pattern": TabulatedPattern(((0, 0), (4, -3), (12, -30), (16, -18), (60, -35)))}),
    "holds longer than a span": (SHELL, {}, {"hold": 200}),
    "two heights": (MIXED, {"weights": np.linspace(1, 5, len(MIXED))}, {"min_elevation": 0, "fixed_eirp": True}),
    "boresight avoidance": (SHELL, {"avoidance": Avoidance(5, 20)}, {}),
    "the whole Earth in reach": (MOLNIYA, {"arc": ActiveArc(min_altitude=20000e3)}, {"cell_spacing": 700e3}),
    "tiles wider than a continent": (MOLNIYA, {}, {"cell_spacing": 2000e3}),
    "sgp4": (FROM_FILE, {"arc": ActiveArc(about_apogee=4500)}, {"exclusion": 100e3}),
}


@pytest.mark.parametrize("name", STUDIES)
def test_steered_beams_match_brute_force(name):
    satellites, emission, beams = STUDIES[name]
    assert_near_brute_force(satellites, system_of(satellites, emission, **beams))


def test_a_polar_station_and_a_narrow_telescope_beam_match_brute_force():
    telescope = Telescope(88, -100, 2800, Dish(100, 10.65e9), 0)
    assert_near_brute_force(MIXED, system_of(MIXED), telescope=telescope)


def test_samples_match_brute_force():
    assert_near_brute_force(SHELL, system_of(SHELL), replace(TRIALS, step=5))


def test_a_trial_too_large_for_one_pass_matches_brute_force(monkeypatch):
    monkeypatch.setattr(trial, "_MOST_SEGMENTS", 7)
    assert_near_brute_force(SHELL, system_of(SHELL))


def test_a_random_choice_has_the_mean_of_an_even_chance(monkeypatch):
    system = system_of(SHELL, at_random=True, per_cell=2, min_elevation=10, hold=30)
    expected, draws = brute_force_beams(SHELL, system, TELESCOPE, TRIALS, every=25)[0], []
    for seed in range(400):
        monkeypatch.setattr(Trials, "selection_seed", lambda self, index, seed=seed: seed * 10_000_019)
        draws.append(simulate(system, TELESCOPE, TRIALS, workers=1)[0, ::25])
    errors = np.std(draws, axis=0) / np.sqrt(len(draws))
    assert (np.std(draws, axis=0) > 0.02 * expected).all()
    assert (np.abs(np.mean(draws, axis=0) - expected) < 4 * errors + 0.02 * expected).all()


def test_the_choice_does_not_matter_where_every_satellite_is_taken():
    highest, random = (
        simulate(system_of(SHELL, per_cell=20, at_random=flag), TELESCOPE, TRIALS) for flag in (False, True)
    )
    assert random == pytest.approx(highest, rel=1e-4, abs=0)


def test_s1528_follows_its_pieces():
    angles = np.linspace(0, 180, 3601)
    for peak, width, near in [(34, 3.3, -20), (45, 1, -15), (20, 12, -30)]:
        ours = S1528Pattern(peak, width, near).relative_gains(angles) + peak
        assert ours == pytest.approx(s1528_gain(angles, peak, width, near), abs=1e-9)
    by_hand = S1528Pattern(34, 3.3, -20).relative_gains(np.array([1.65, 8, 20.856, 60, 120]))
    assert by_hand == pytest.approx([-3, -20, -27.53, -34, -30.5], abs=0.01)


def test_a_table_that_starts_off_the_axis_starts_from_the_peak():
    assert TabulatedPattern(((2, -10), (4, -30))).relative_gains(np.array([0, 1, 3, 90])).tolist() == [0, -5, -20, -30]


def drawn_beams(seed):
    random = np.random.default_rng(seed)
    pattern = S1528Pattern(random.uniform(25, 40), random.uniform(2, 8), random.choice([-15, -20, -25, -30]))
    return {
        "cell_spacing": random.integers(50, 250) * 1e3,
        "min_elevation": random.uniform(5, 40),
        "pattern": pattern,
        "per_cell": int(random.integers(1, 3)),
        "exclusion": random.integers(0, 300) * 1e3,
        "fixed_eirp": bool(random.integers(2)),
        "at_random": seed % 3 == 2,
    }


def levels(**beams):
    return 10 * np.log10(simulate(system_of(DENSE, **beams), TELESCOPE, replace(TRIALS, count=3)))


def assert_never_higher(lower, higher):
    # A sample may move by the integration's own error, but the percentile that decides may not.
    assert (lower - higher).max() < 0.2
    assert np.percentile(lower, 98) < np.percentile(higher, 98) + 0.01
    assert lower.mean() < higher.mean()


@pytest.mark.parametrize("seed", range(6))
def test_a_zone_that_is_larger_by_one_cell_is_never_worse(seed):
    beams = drawn_beams(seed)
    assert_never_higher(levels(**beams | {"exclusion": beams["exclusion"] + beams["cell_spacing"]}), levels(**beams))


@pytest.mark.parametrize("seed", range(6))
def test_another_satellite_for_each_cell_is_never_better(seed):
    beams = drawn_beams(seed)
    assert_never_higher(levels(**beams), levels(**beams | {"per_cell": beams["per_cell"] + 1}))


@pytest.mark.parametrize("seed", range(4))
def test_a_zone_of_one_kilometre_changes_next_to_nothing(seed):
    without, with_zone = (np.percentile(levels(**drawn_beams(seed) | {"exclusion": radius}), 98) for radius in (0, 1e3))
    assert with_zone == pytest.approx(without, abs=0.2)


def test_a_zone_past_the_reach_of_every_satellite_in_sight_leaves_silence():
    system = system_of(DENSE, exclusion=5000e3)
    assert not simulate(system, TELESCOPE, TRIALS).any()
    assert not len(levels_by_elevation(system, TELESCOPE, TRIALS))


def test_workers_and_a_pickled_simulation_change_nothing():
    system, trials = system_of(FROM_FILE, at_random=True), replace(TRIALS, count=5)
    alone = simulate(system, TELESCOPE, trials, workers=1)
    assert np.array_equal(alone, simulate(system, TELESCOPE, replace(trials, count=7), workers=3)[:5])
    assert np.array_equal(alone, pickle.loads(pickle.dumps(trial.Simulation(system, TELESCOPE, trials))).run(range(5)))


def test_levels_by_elevation_give_back_a_pattern():
    pattern = [(5, -17), (30, 3), (85, -4)]
    system = System(KeplerOrbits.of(DENSE, START), pattern=pattern, by_elevation=True)
    elevation, median, _, highest = levels_by_elevation(system, TELESCOPE, replace(TRIALS, count=9))[:25].T
    assert median == pytest.approx(np.interp(elevation, *zip(*pattern, strict=True)), abs=0.3)
    assert highest.max() == pytest.approx(3, abs=0.05)
