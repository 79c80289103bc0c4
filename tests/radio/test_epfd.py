import os
import threading
from dataclasses import replace

import numpy as np
import pytest

import bandwalk
from bandwalk.errors import InputError
from bandwalk.radio.epfd import (
    ActiveArc,
    Avoidance,
    Dish,
    Distribution,
    S1528Pattern,
    SteeredBeams,
    System,
    Telescope,
    Trials,
    simulate,
    sky_cells,
    trial,
)
from bandwalk.radio.orbits import KeplerElements, KeplerOrbits, Sgp4Orbits, walker_shell
from radio.epfd_oracle import EPOCH, brute_force, made_up_set

START = EPOCH.timestamp()
TELESCOPE = Telescope(50.7, 7.0, 300, Dish(100, 10.65e9), 0)
TRIALS = Trials(count=1, seed=5, earliest_start=START, start_window=86400, integration=2000)
LOW = walker_shell(950e3, 50, 6, 4, 7)
TUNDRA = [KeplerElements(42164e3, 0.2684, 63.4, raan, 270, mean) for raan, mean in [(110, 340), (230, 220), (350, 100)]]
MOLNIYA = [KeplerElements(26560e3, 0.74, 63.4, raan, 90, 1.7 * raan) for raan in range(0, 360, 20)]
FROM_FILE = [made_up_set(70000 + n, raan=37 * n % 360, anomaly=83 * n % 360) for n in range(40)]


def system_of(satellites, **emission):
    orbits = Sgp4Orbits(satellites) if satellites is FROM_FILE else KeplerOrbits.of(satellites, START)
    return System(orbits, **emission)


def assert_near_brute_force(satellites, system, telescope, trials, every=1, fine_step=0.5):
    fast, exact = (
        simulate(system, telescope, trials)[:, ::every],
        brute_force(satellites, system, telescope, trials, every, fine_step),
    )
    heard = exact > 0
    assert heard.any()
    assert not fast[~heard].any()
    assert np.percentile(np.abs(10 * np.log10(fast[heard] / exact[heard])), 99.9) < 0.2
    assert Distribution(fast).percentile(98) == pytest.approx(Distribution(exact).percentile(98), abs=0.05)


@pytest.mark.parametrize(
    "dish",
    [Dish(100, 43e9), Dish(100, 408e6), Dish(3, 1.4e9), Dish(6, 151e6), Dish(1, 151e6), Dish(25, 1.4e9, 0.5)],
    ids=str,
)
def test_any_dish_matches_brute_force(dish):
    assert_near_brute_force(LOW, system_of(LOW), replace(TELESCOPE, dish=dish), TRIALS)


STUDIES = {
    "one geostationary": ([KeplerElements(42164e3, 0, 0, 0, 0, 170)], {}),
    "navigation": (walker_shell(19100e3, 64.8, 3, 2), {"weights": np.logspace(-21, -18, 6)}),
    "range and pattern": (LOW, {"falls_with_range": True, "pattern": [(10, 3), (30, -3), (45, -30), (55, -50)]}),
    "by elevation": (LOW, {"pattern": [(5, -20), (25, 0), (70, -7)], "by_elevation": True}),
    "silent near the beam": (LOW, {"avoidance": Avoidance(2)}),
    "weaker near the beam": (LOW, {"avoidance": Avoidance(20, 10)}),
    "about the apogee": (TUNDRA, {"arc": ActiveArc(about_apogee=8 * 3600)}),
    "above an altitude": (MOLNIYA, {"arc": ActiveArc(min_altitude=8000e3), "falls_with_range": True}),
    "a narrow cone": (LOW, {"avoidance": Avoidance(0.03)}),
    "very low": (walker_shell(300e3, 60, 4, 4, 5), {"falls_with_range": True}),
    "sgp4": (FROM_FILE, {"falls_with_range": True, "arc": ActiveArc(about_apogee=4000)}),
}


@pytest.mark.parametrize("name", STUDIES)
def test_any_emission_matches_brute_force(name):
    satellites, emission = STUDIES[name]
    assert_near_brute_force(satellites, system_of(satellites, **emission), TELESCOPE, replace(TRIALS, count=2), every=2)


@pytest.mark.parametrize(("integration", "step"), [(2000, 7), (2000, 500), (1, 1), (100, 0.1)])
def test_any_time_step_matches_brute_force(integration, step):
    satellites, southern = walker_shell(950e3, 50, 8, 6), Telescope(-30.7, -110, 1000, Dish(25, 1.4e9), 5)
    trials = replace(TRIALS, integration=integration, step=step)
    assert_near_brute_force(satellites, system_of(satellites), southern, trials)


def test_a_steep_pattern_matches_brute_force():
    system = system_of(LOW, pattern=[(0, 0), (20, 0), (20.1, -40), (40, -40), (40.2, 0), (40.4, -40)])
    assert_near_brute_force(LOW, system, TELESCOPE, TRIALS, every=12, fine_step=0.02)


def test_a_dense_shell_matches_brute_force():
    satellites = walker_shell(550e3, 53, 18, 22, 0.45)
    assert_near_brute_force(satellites, system_of(satellites), TELESCOPE, TRIALS, every=19)


def test_a_system_too_large_for_one_pass_matches_brute_force(monkeypatch):
    monkeypatch.setattr(trial, "_MOST_SEGMENTS", 50)
    monkeypatch.setattr(trial, "_MOST_KNOTS", 100)
    system = system_of(LOW, weights=range(24), arc=ActiveArc(about_apogee=5000), falls_with_range=True)
    assert_near_brute_force(LOW, system, TELESCOPE, TRIALS)


def test_one_tundra_satellite_transmits_at_a_time():
    # SM.2091 §6.2.4.1.2. Most of the sky then hears exactly one satellite, at −12 dBi.
    system = system_of(TUNDRA, arc=ActiveArc(about_apogee=86164 / 3))
    quietest = simulate(system, replace(TELESCOPE, latitude=89), replace(TRIALS, count=12)).min(axis=1)
    assert 10 * np.log10(quietest) + TELESCOPE.dish.peak_gain == pytest.approx(-12, abs=0.02)


def test_a_system_that_never_rises_gives_nothing():
    assert not simulate(system_of(walker_shell(550e3, 0, 1, 8)), TELESCOPE, TRIALS).any()


def test_systems_under_the_same_trials_add_up():
    apart = simulate(system_of(LOW), TELESCOPE, TRIALS) + simulate(system_of(TUNDRA), TELESCOPE, TRIALS)
    assert apart == pytest.approx(simulate(system_of(LOW + TUNDRA), TELESCOPE, TRIALS), rel=0.02, abs=0)


def test_workers_and_further_trials_change_nothing():
    system, trials = system_of(FROM_FILE), replace(TRIALS, count=7)
    alone = simulate(system, TELESCOPE, trials, workers=1)
    assert np.array_equal(alone, simulate(system, TELESCOPE, replace(trials, count=9), workers=3)[:7])
    assert not np.array_equal(alone, simulate(system, TELESCOPE, replace(trials, seed=6)))


def test_an_interrupt_stops_the_work_and_its_threads(monkeypatch):
    started, run, threads = [], trial.Simulation.run, set(threading.enumerate())
    monkeypatch.setattr(trial.Simulation, "run", lambda self, indices: started.append(indices) or run(self, indices))

    def interrupt(done, total):
        assert (done, total) == (1, 5000)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        simulate(system_of(LOW), TELESCOPE, replace(TRIALS, count=5000), workers=2, progress=interrupt)
    assert len(started) < 2500
    assert set(threading.enumerate()) <= threads


def test_the_cells_tile_the_sky():
    left, right, bottom, top = np.radians(sky_cells(0).T)
    assert len(left) == 2334
    assert ((right - left) * (np.sin(top) - np.sin(bottom))).sum() == pytest.approx(2 * np.pi)
    assert (len(sky_cells(5)), sky_cells(5)[:, 2].min(), len(sky_cells(6))) == (2214, 5, 2094)


def test_pointings_fill_their_cells_evenly_in_solid_angle():
    cells = sky_cells(5)
    east, north, up = np.array([TRIALS.draw(index, cells)[1] for index in range(200)]).transpose(2, 0, 1)
    azimuth, elevation = np.degrees(np.arctan2(east, north)) % 360, np.degrees(np.arcsin(up))
    assert ((cells[:, 0] <= azimuth) & (azimuth <= cells[:, 1])).all()
    assert ((cells[:, 2] <= elevation) & (elevation <= cells[:, 3])).all()
    # The inner half of the cap around the zenith is a quarter of its area.
    assert (elevation[:, -3:] > 88.5).mean() == pytest.approx(0.25, abs=0.06)


def test_the_gain_matches_a_known_value():
    assert Dish(100, 1612e6).peak_gain == pytest.approx(64.55, abs=0.01)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: system_of([]), "no satellite"),
        (lambda: system_of(LOW, weights=[1, 2]), "2 levels for 24"),
        (lambda: system_of(TUNDRA, weights=[1, 2, np.nan]), "finite"),
        (lambda: system_of(LOW, pattern=[(5, 0), (5, -3)]), "do not rise"),
        (lambda: system_of(LOW, arc=ActiveArc(about_apogee=0)), "no time"),
        (lambda: replace(TRIALS, count=0), "out of range"),
        (lambda: replace(TRIALS, step=1e-6), "does not suit"),
        (lambda: replace(TRIALS, seed=-1), "negative"),
        (lambda: Dish(0.5, 150e6), "half a wavelength"),
        (lambda: sky_cells(90), "out of range"),
    ],
)
def test_an_impossible_study_is_refused(build, message):
    with pytest.raises(InputError, match=message):
        build()


@pytest.fixture(scope="module")
def client():
    distributed = pytest.importorskip("distributed")
    options = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture
def cluster(client):
    """Two workers. One that a test has lost is started again."""
    client.wait_for_workers(2, timeout=120)
    return client


def test_a_dask_cluster_gives_the_same_bits_with_steered_beams(cluster):
    beams = SteeredBeams(200e3, 10, S1528Pattern(34, 3.3, -20), at_random=True, exclusion=90e3)
    system, trials = system_of(FROM_FILE, beams=beams), replace(TRIALS, count=7)
    here = simulate(system, TELESCOPE, trials)
    assert here.any()
    assert np.array_equal(here, simulate(system, TELESCOPE, trials, scheduler=cluster.scheduler.address))


def test_a_worker_with_another_version_is_refused(cluster, request):
    def set_version(version):
        __import__("bandwalk").__version__ = version

    other = next(iter(cluster.scheduler_info()["workers"]))
    cluster.run(set_version, "0.0.9", workers=[other])
    request.addfinalizer(lambda: cluster.run(set_version, bandwalk.__version__, workers=[other]))
    with pytest.raises(InputError, match=r"another version of bandwalk: 0\.0\.9"):
        simulate(system_of(LOW), TELESCOPE, TRIALS, scheduler=cluster.scheduler.address)


def test_a_dask_cluster_gives_the_same_bits_though_it_loses_a_worker(cluster):
    system, trials, seen = system_of(FROM_FILE), replace(TRIALS, count=200), []

    def lose_a_worker(done, total):
        if not seen:
            doomed = next(iter(cluster.scheduler_info()["workers"]))
            cluster.run(lambda: threading.Timer(0, os._exit, [1]).start(), workers=[doomed], on_error="ignore")
        seen.append(done)

    there = simulate(system, TELESCOPE, trials, scheduler=cluster.scheduler.address, progress=lose_a_worker)
    assert np.array_equal(there, simulate(system, TELESCOPE, trials))
