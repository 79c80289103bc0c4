"""A constellation's planes, and the bound that spares most of its simulation."""

import pytest

import bandwalk
from bandwalk.circulars.examining import examine_circular
from bandwalk.core.context import Resources
from bandwalk.loading.rules import RuleLibrary
from support import overlay

KU = (10700, 10950)


def constellation(circular, gain=30.0, planes=(), **cells):
    circular.non_geo(1, "LEO", **cells)
    circular.beam(1, gain=gain, planes=planes)
    circular.group(1, KU)


def active_of(found):
    return bandwalk.run(found.out / found.cases[0]["file"])["input"]["case"]["active"]


@pytest.fixture
def bounding(tmp_path):
    (tmp_path / "rules" / "circulars").mkdir(parents=True)
    (tmp_path / "rules" / "circulars" / "own.yaml").write_text("full_simulation_up_to: 1\n", encoding="utf-8")
    return "--rules", tmp_path / "rules"


def test_orbit_sets_that_exclude_each_other_are_judged_one_at_a_time(examine, circular):
    constellation(circular, configurations="M")
    circular.plane(1, 1, 4, 8000.0, orbit_set_id=1)
    circular.plane(1, 2, 6, 600.0, orbit_set_id=2)
    circular.plane(1, 3, 6, 500.0, orbit_set_id=2, act_code="S")
    assert [shell["altitude"] for shell in active_of(examine(circular))["orbit"]["shells"]] == ["600 km"]


def test_a_beam_is_on_its_own_planes_alone(examine, circular):
    constellation(circular, planes=[2])
    circular.plane(1, 1, 4, 500.0)
    circular.plane(1, 2, 6, 900.0)
    assert [shell["altitude"] for shell in active_of(examine(circular))["orbit"]["shells"]] == ["900 km"]


def test_beams_on_different_planes_are_not_cleared_one_by_one(examine, circular, tmp_path):
    constellation(circular, planes=[1])
    circular.beam(1, "2DN", 30.0, [2])
    circular.group(1, KU, beam_name="2DN")
    for plane in (1, 2):
        circular.plane(1, plane, 8)
    # A threshold that the worse of the two beams meets by 0.5 dB.
    level = -160 - examine(circular).cases[0]["margin_db"] + 0.5
    row = {"band": "10.6-10.7 GHz", "mode": "continuum", "pfd": f"{level} dB(W/m2)", "clause": "1"}
    rows = [row, row | {"mode": "vlbi", "pfd": "-50 dB(W/m2)", "bandwidth": "50 kHz"}]
    rules = overlay(tmp_path / "own", "sm2091", tables={"thresholds": {"says": "Ours.", "rows": rows}})
    (case,) = examine(circular, "--rules", rules).cases
    assert case["outcome"] == "flagged" and "add up" in case["note"]


def test_phases_count_from_the_node_and_the_lowest_height_is_kept(examine, circular):
    constellation(circular)
    circular.plane(
        1, 1, 2, phases=[10, 300], apog_km=39000, perig_km=1500, perig_arg=270, op_ht_km=20000, inclin_ang=63.4
    )
    active = active_of(examine(circular))
    assert [each["true_anomaly"] for each in active["orbit"]["satellites"]] == ["100 deg", "30 deg"]
    assert active["active_arc"] == {"min_altitude": "20000 km"}


def test_a_plane_with_no_perigee_stays_missing(examine, circular):
    constellation(circular)
    circular.plane(1, 1, 8, perig_km=None)
    (case,) = examine(circular).cases
    assert case["outcome"] == "undetermined" and "has no perig_km" in case["note"]
    circular.plane(1, 2, 8)
    assert examine(circular).cases[0]["outcome"] == "flagged"


def test_the_first_trials_flag_a_large_constellation_as_all_of_them_do(examine, circular, bounding):
    constellation(circular)
    for plane in range(1, 7):
        circular.plane(1, plane, 11, phases=[32 * at + plane for at in range(11)])
    found = examine(circular, *bounding)
    (case,) = found.cases
    assert "first 3 trials" in case["note"] and "trials:" not in found.texts[0]
    record = bandwalk.run(found.out / case["file"])
    assert record["outcome"] == case["outcome"] == "flagged"
    assert case["margin_db"] == pytest.approx(record["checks"]["continuum"]["margin_db"], abs=2)


def test_the_caller_can_stop_a_simulation(circular, tmp_path):
    constellation(circular)
    circular.plane(1, 1, 4)
    once = [LookupError("cancelled")]

    def progress(what, done, total):
        if what == "Cases" and once:
            raise once.pop()

    stations = b"name,bands\nEffelsberg,10.6-10.7 GHz\n"
    with pytest.raises(LookupError):
        examine_circular(circular.as_folder(tmp_path), stations, "stations.csv", RuleLibrary(), Resources(progress))


def test_the_bound_clears_nothing(examine, circular, bounding):
    constellation(circular)
    circular.plane(1, 1, 4, 500.0, inclin_ang=0.0)
    found = examine(circular, *bounding)
    (case,) = found.cases
    record = bandwalk.run(found.out / case["file"])
    assert case["outcome"] == record["outcome"] != "flagged" and "trials" not in case["note"]
    assert case["margin_db"] == pytest.approx(record["checks"]["continuum"]["margin_db"], abs=0.001)
    circular.plane(1, 2, 4, apog_km=None)
    assert examine(circular, *bounding).cases[0]["outcome"] == "undetermined"
