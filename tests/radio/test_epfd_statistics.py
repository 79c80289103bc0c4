from statistics import NormalDist

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bandwalk.radio.epfd import Dish, Distribution, beamwidths_per_step
from bandwalk.radio.orbits import KeplerOrbits, walker_shell


def of_levels(levels):
    return Distribution(10 ** (np.array(levels) / 10))


def test_levels_of_one_to_a_hundred_decibels():
    distribution = of_levels(np.arange(1, 101).reshape(2, 50))
    assert distribution.percentile(98) == pytest.approx(98)
    assert distribution.data_loss(95.5) == 5
    assert list(distribution.cell_loss(48.5)) == [50] * 48 + [100] * 2
    assert list(distribution.loss_curve(np.array([1.5, 50.5, 100.5]))) == [99, 50, 0]


@settings(derandomize=True, max_examples=50)
@given(st.integers(1, 9), st.integers(1, 300), st.sampled_from([95, 98, 99.9]))
def test_the_percentile_is_where_the_loss_meets_its_allowance(trials, cells, percent):
    distribution = of_levels(np.random.default_rng(cells).normal(size=(trials, cells)))
    level = distribution.percentile(percent)
    assert distribution.data_loss(level) <= 100 - percent + 1e-9 < distribution.data_loss(level - 1e-9)


def test_intervals_cover_the_truth_when_a_trials_cells_move_together():
    random, truth = np.random.default_rng(1), NormalDist(0, np.hypot(1, 2)).inv_cdf(0.98)
    covered = []
    for _ in range(100):
        distribution = of_levels(random.normal(0, 1, (40, 1)) + random.normal(0, 2, (40, 300)))
        (low, high), (least, most) = (
            distribution.percentile_interval(98, 95),
            distribution.data_loss_interval(truth, 95),
        )
        covered.append([low <= truth <= high, least <= 2 <= most, high - low < 1.5])
    assert (np.mean(covered, axis=0) >= 0.87).all()


def test_one_trial_gives_no_interval():
    distribution = of_levels([[1, 2, 3]])
    assert distribution.percentile_interval(98, 95) is None
    assert distribution.data_loss_interval(2, 95) is None


def test_silence_loses_nothing():
    distribution = Distribution(np.zeros((3, 10)))
    assert (distribution.percentile(98), distribution.data_loss(-300)) == (-np.inf, 0)
    assert distribution.percentile_interval(98, 95) == (-np.inf, -np.inf)


def test_beamwidths_crossed_in_a_step():
    dish = Dish(100, 10.65e9)
    polar, geostationary = (KeplerOrbits.of(walker_shell(*shell, 1, 1), 0) for shell in [(550e3, 90), (35786e3, 0)])
    # 7.6 km/s at 550 km is 0.79° a second, and the beam is 69 λ/D = 0.0195° wide.
    assert beamwidths_per_step(polar, dish, 2) == pytest.approx(2 * 0.79 / 0.0195, rel=0.01)
    assert beamwidths_per_step(geostationary, dish, 2) < 1e-3
