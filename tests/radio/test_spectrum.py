"""The exact integrals against sums in small steps."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bandwalk.radio.spectrum import Curve

STEP = 0.01
GRID = np.arange(STEP / 2, 100, STEP)


@st.composite
def curves(draw):
    frequencies = [0, *sorted(draw(st.sets(st.integers(1, 99), max_size=8))), 100]
    return Curve.through((float(each), draw(st.floats(-40, 0))) for each in frequencies)


def powers(curve):
    return 10 ** (np.interp(GRID, curve.frequencies, curve.levels) / 10) * STEP


@settings(max_examples=60)
@given(curves(), curves())
def test_total_through_a_filter(curve, loss):
    expected = 10 * np.log10((powers(curve) / powers(loss) * STEP).sum())
    assert curve.less(loss, 0, 100).total() == pytest.approx(expected, abs=0.01)


@settings(max_examples=100)
@given(curves(), st.integers(1, 99))
def test_worst_channel(curve, width):
    running = np.concatenate([[0], powers(curve).cumsum()])
    steps = round(width / STEP)
    expected = 10 * np.log10((running[steps:] - running[:-steps]).max())
    assert curve.worst_channel(width)[0] == pytest.approx(expected, abs=0.01)


def test_a_step_keeps_both_its_sides():
    stepped = Curve.through([(0, 0), (10, 0), (10, -10), (20, -10)])
    assert stepped.within(5, 20).total() == pytest.approx(10 * np.log10(5 + 1))


def test_a_curve_is_never_extrapolated():
    with pytest.raises(ValueError, match="extrapolated"):
        Curve.flat(0, 10, 0).within(5, 11)
