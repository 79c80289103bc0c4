import math
from itertools import groupby

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bandwalk.radio.series import Trace

samples = st.lists(st.tuples(st.integers(1, 9), st.integers(-5, 5)), min_size=2, max_size=30)


def uneven(drawn, longest=4):
    """A trace, and the same written out in half seconds, with None in each gap."""
    steps, levels = zip(*drawn, strict=True)
    times = np.cumsum([0, *steps[:-1]])
    typical = min(float(np.median(steps[:-1])), longest)
    ticks = []
    for step, level in drawn[:-1]:
        held = step if step <= longest else typical
        ticks += [level] * int(2 * held) + [None] * int(2 * (step - held))
    return Trace.sampled(times, levels, 3, longest), ticks + [levels[-1]] * int(2 * typical)


def runs(ticks, inside):
    return [len(list(run)) / 2 for yes, run in groupby(ticks, lambda each: each is not None and inside(each)) if yes]


@given(samples, st.integers(1, 99))
def test_a_percentile_counts_observed_time_only(drawn, percent):
    trace, ticks = uneven(drawn)
    seen = [each for each in ticks if each is not None]
    allowed = [level for level in seen if 100 * sum(each > level for each in seen) <= percent * len(seen)]
    assert trace.exceeded_for(percent / 100) == min(allowed)


@given(samples, st.integers(-6, 6))
def test_episodes_match_a_count_of_ticks(drawn, level):
    trace, ticks = uneven(drawn)
    assert trace.episodes(level)[1].tolist() == runs(ticks, lambda each: each > level)


@given(samples, st.integers(1, 20))
def test_the_held_level_is_the_highest_that_outlasts_the_duration(drawn, duration):
    trace, ticks = uneven(drawn)
    held = [level for level in range(-5, 6) if max(runs(ticks, level.__le__), default=0) > duration]
    assert trace.held_longer_than(duration) == max(held, default=None)


@given(samples, st.integers(2, 12))
def test_thinning_keeps_the_extremes_of_every_stretch(drawn, most):
    trace, ticks = uneven(drawn)
    edges, highest, lowest = trace.thinned(most)
    assert len(highest) <= 2 * most
    for start, end, high, low in zip(edges, edges[1:], highest, lowest, strict=False):
        seen = [each for each in ticks[int(2 * start) : int(2 * end)] if each is not None]
        assert (high, low) == (max(seen), min(seen)) if seen else math.isnan(high)
    assert (edges[0], edges[-1]) == (0, len(ticks) / 2)


def test_a_bridged_gap_takes_the_higher_of_its_sides():
    trace = Trace.sampled([0, 1, 2, 3, 20, 21], [math.nan, 1, 1, 7, 2, 2], 3)
    assert trace.gaps().tolist() == [1, 16]
    assert trace.episodes(5)[1].tolist() == [1]
    assert trace.bridged().episodes(5)[1].tolist() == [17]


def test_seconds_since_1970_do_not_lengthen_an_episode():
    times = 1.777e9 + np.arange(200) / 10
    for start in range(1, 12):
        levels = np.zeros(200)
        levels[start : start + 50] = 9
        trace = Trace.sampled(times, levels, 3)
        assert (trace.held_longer_than(5), trace.held_longer_than(4.9)) == (0, 9)
        assert trace.exceeded_for(0.25) == 0


@pytest.mark.parametrize(("count", "enough"), [(399, False), (400, True)])
def test_a_share_is_resolved_from_one_sample(count, enough):
    assert Trace.sampled(np.arange(count) / 10, np.zeros(count), 3).resolves(0.0025, 1) is enough
