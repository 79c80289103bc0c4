"""What must hold of every RS.2066 plan, whatever its numbers."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bandwalk
from rs2066.rs2066_cases import plan, scene
from support import margins

few = settings(max_examples=10, deadline=None, derandomize=True)
geometries = st.fixed_dictionaries(
    {
        "incidence": st.sampled_from([None, "20 deg", "38 deg", "55 deg"]),
        "heading": st.sampled_from([None, "0 deg", "193 deg"]),
    }
)


def ring(geometry, **values):
    """Scenes from over Effelsberg to well outside its zone."""
    return [scene(bearing=37 * km, km=km, id=f"A{km}", **geometry, **values) for km in range(0, 40, 3)]


def judged(case):
    record = bandwalk.run(case)
    return margins(record)["protection-zone"], {notice["event"] for notice in record["notices"]}


@few
@given(geometries, st.integers(33, 45), st.integers(1, 10))
def test_more_power_worsens_the_margin_and_loses_no_notice(geometry, power, more):
    quiet, loud = (judged(plan(*ring(geometry), sar={"peak_power": f"{each} dBW"})) for each in (power, power + more))
    assert loud[0] == pytest.approx(quiet[0] - more)
    assert quiet[1] <= loud[1]


@few
@given(geometries, st.integers(1, 10))
def test_a_filter_counts_once_and_adds_no_notice(geometry, loss):
    offer = {"title": "Filter", "kind": "reception", "filter": f"{loss} dB", "borne_by": "passive"}
    bare, filtered = judged(plan(*ring(geometry))), judged(plan(*ring(geometry), refinements=[offer]))
    assert filtered[0] == pytest.approx(bare[0] + loss)
    assert filtered[1] <= bare[1]


@few
@given(geometries, st.integers(0, 30))
def test_units_change_nothing(geometry, km):
    usual = judged(plan(*ring(geometry, length=f"{km} km")))
    sar = {"peak_power": "7000 W", "altitude": "510000 m", "frequency": "9.6 GHz"}
    margin, events = judged(plan(*ring(geometry, length=f"{km * 1000} m"), sar=sar))
    assert (margin, events) == (pytest.approx(usual[0]), usual[1])
