"""How a constellation is judged."""

import json
import math

import pytest

import bandwalk
from bandwalk import InputError
from constellation_cases import (
    BOTH,
    CASE,
    LEVELS,
    LOW,
    LOW_SHELL,
    MASKED,
    PEAK_GAIN,
    RING,
    SHELL,
    SITE,
    THRESHOLD,
    continuum,
    exact,
    percentile,
    run,
)
from sm2091_cases import STATED, db, offer
from support import changed, claims, cli, exported_rules, ids, margins, saved, texts

OTHER = {"name": "Other", "orbit": {**CASE["active"]["orbit"], "shells": [LOW_SHELL]}}


def other(pfd):
    return [{**OTHER, "unwanted": {"pfd": f"{pfd} dB(W/(m2·27 MHz))"}}]


ELLIPSE = {"apogee": "9000 km", "perigee": "900 km", "inclination": "63 deg"}


def test_systems_are_held_to_two_per_cent_alone_and_five_together():
    subjects = run(other_systems=other(-175))["passes"][0]["subjects"]
    found = {each["name"]: each["checks"]["continuum"] for each in subjects}
    ring, low = exact(RING, -170), exact(LOW, -175)
    expected = {"Here, Ring": percentile(ring), "Here, Other": percentile(low)}
    expected["Here, Ring + Other"] = percentile(ring + low, 95)
    assert {name: check["value"] for name, check in found.items()} == pytest.approx(expected, abs=0.03)


def test_systems_that_each_pass_can_fail_together():
    def under_limit(shell):
        system = {"orbit": {**OTHER["orbit"], "shells": [shell]}}
        limit = continuum(active__orbit=system["orbit"])["pfd_limit"]
        return {**system, "unwanted": {"pfd": f"{limit - 0.1} dB(W/(m2·27 MHz))"}}

    own, *others = (under_limit(SHELL | {"altitude": f"{8000 + 900 * at} km"}) for at in range(4))
    case = changed(CASE, active=own, other_systems=[{"name": f"N{at}", **each} for at, each in enumerate(others)])
    record = bandwalk.run(case)
    statuses = [each["checks"]["continuum"]["status"] for each in record["passes"][0]["subjects"]]
    assert (record["outcome"], statuses) == ("flagged", ["exceeded", "met", "met", "met", "met"])


def test_no_filter_of_ours_clears_another_system():
    record = run(other_systems=other(-150), refinements=[offer("Filter", filter="90 dB")])
    assert record["outcome"] == "flagged"
    assert "whole allowance" in texts(record["advice"])
    assert "all thresholds" not in texts(record["remedies"])


@pytest.mark.parametrize(
    ("case", "count"),
    [
        (CASE, 2),
        (changed(MASKED, **BOTH), 3),
        (changed(CASE, active__unwanted={"pfd_by_satellite": {"unit": "dBW/m2/27MHz", "values": LEVELS}}), 2),
        (changed(CASE, other_systems=other(-200)), 2),
        (changed(CASE, active__orbit="non-gso", simulation=None, active__unwanted__aggregate=True), 3),
    ],
)
def test_each_remedy_clears_the_case(case, count):
    offers = [remedy["refinement"] for remedy in bandwalk.run(case)["remedies"] if "refinement" in remedy]
    assert len(offers) == count
    for each in offers:
        record = run(case, refinements=[each])
        assert record["outcome"] == "conditional"
        assert min(margins(record).values()) < 0.3


def test_stations_are_ranked_and_only_the_worst_has_a_sky_map():
    record = run(passive={"band": "1400-1427 MHz", "stations": [SITE | {"latitude": "85 deg"}, "Effelsberg"]})
    only = record["passes"][0]
    found = [each["checks"]["continuum"] for each in only["subjects"]]
    assert found[0]["margin_db"] < found[1]["margin_db"]
    assert only["findings"]["sky"]["subject"] == found[0]["subject"] == "Effelsberg"
    assert found[0]["peak_gain"] == pytest.approx(PEAK_GAIN + 20 * math.log10(4))
    assert json.dumps(record).count('"rings"') == 1


@pytest.mark.parametrize(("gain", "shift", "says"), [("-10 dBi", 0, "no credit"), ("3 dBi", -3, "on top")])
def test_a_side_lobe_gain_never_gives_credit_twice(gain, shift, says):
    record = run(passive__sidelobe_gain=gain)
    assert record["checks"]["continuum"]["limit"] == pytest.approx(THRESHOLD + shift)
    assert says in texts(record["warnings"])


def test_diamond_a_holds_the_epfd_to_ra769():
    # With few trials a clear case has a condition, and so cannot end at a.
    level = continuum(simulation__trials=30)["pfd_limit"]
    own = {"passive__thresholds": {"continuum": {"pfd": "-175 dB(W/m2)"}}, "simulation__trials": 30}
    ends = [run(active__unwanted={"pfd": f"{level + over - db(27e6)} dBW/m2/Hz"}, **own)["end"] for over in (0, 1, 6)]
    assert ends == ["a", "b", "c"]


def test_a_level_at_its_limit_loses_no_more_than_is_allowed_and_is_called_close():
    record = run(active__unwanted={"pfd": f"{continuum()['pfd_limit']} dBW/m2/27MHz"})
    assert record["outcome"] == "conditional"
    assert 1.8 < record["checks"]["continuum"]["data_loss_percent"] <= 2
    assert "interval-straddles-limit" in ids(record["warnings"])
    assert "interval-straddles-limit" not in ids(run(active__unwanted={"pfd": "-100 dBW/m2/27MHz"})["warnings"])


def test_a_coarse_step_is_named():
    named = ["coarse-step" in ids(run(simulation__step=step)["advice"]) for step in ("20 s", "1 s", None)]
    assert named == [True, False, False]


def test_few_trials_are_doubted():
    assert "few-trials" in ids(run()["warnings"])
    assert "few-trials" not in ids(run(simulation__trials=30)["warnings"])


def test_an_arc_about_the_apogee_of_a_circle_is_doubted():
    assert "nearly circular" in texts(run(active__active_arc={"about_apogee": "1 h"})["warnings"])


def test_the_allowance_is_in_the_rules(tmp_path):
    rules = exported_rules(tmp_path, [("sm2091/constellations.yaml", "value: 2 %", "value: 10 %")])
    check = bandwalk.run(CASE, rules=rules)["checks"]["continuum"]
    assert check["value"] == pytest.approx(percentile(exact(RING, -170), 90), abs=0.03)


def test_a_published_limit_replaces_the_simulation_and_is_a_condition():
    published = {"mode": "continuum", "pfd": "-168 dB(W/m2)", "source": "Our 2019 study"}
    record = run(simulation__published_limit=published)
    assert (record["outcome"], claims(record)) == ("conditional", ["flat-spectrum", "limit-from-another-study"])
    assert margins(record)["spectral-line"] == pytest.approx(2 - 16 + 10 * math.log10(27e6 / 20e3))
    assert "Our 2019 study" in texts(record["warnings"])
    assert "simulation.trials" in texts(record["warnings"])


def test_keys_for_a_constellation_are_not_passed_over_for_a_geostationary_satellite():
    record = run(STATED, simulation={"trials": 5}, active__boresight_avoidance={"angle": "2 deg"})
    assert "simulation.trials, active.boresight_avoidance" in texts(record["warnings"])
    assert margins(record) == margins(run(STATED))


@pytest.mark.parametrize(
    ("values", "missing"),
    [
        ({"passive__station": None}, "passive.station"),
        ({"passive__station__diameter": None}, "passive.station.diameter"),
        ({"active__orbit": "non-gso"}, "active.orbit.shells"),
        ({"active__orbit": {"satellites": [ELLIPSE]}}, "active.orbit.satellites.0.argument_of_perigee"),
        (
            {"active__unwanted": None, "active__necessary_bandwidth": "1 MHz", "active__antenna_gain": "3 dBi"},
            "active.in_band",
        ),
    ],
)
def test_what_is_missing_is_never_guessed(values, missing):
    record = run(**values)
    assert (record["outcome"], record["missing"]) == ("undetermined", [missing])


@pytest.mark.parametrize(
    ("values", "says"),
    [
        ({"active__orbit__shells": [SHELL | {"planes": 10**6}]}, "over the limit"),
        ({"active__orbit__shells": [SHELL | {"planes": 90_000}], "simulation": {"trials": 9000}}, "over the limit"),
        ({"active__orbit__shells": [SHELL | {"nodes": ["0 deg"]}]}, "1 nodes for 3 planes"),
        ({"active__orbit__shells": [SHELL | {"altitude": "550 m"}]}, "altitude"),
        ({"active__orbit__shells": []}, "no satellite"),
        ({"active__orbit__gso": "10 deg"}, "two ways"),
        ({"active__orbit": {"satellites": [ELLIPSE | {"perigee": None}]}}, "size"),
        ({"active__orbit": {"satellites": [ELLIPSE | {"apogee": "500 km"}]}}, "swapped"),
        ({"active__unwanted": {"pfd_by_satellite": {"unit": "dBW/m2/Hz", "values": [-200]}}}, "1 levels for 6"),
        ({"active__unwanted": {"pfd_by_satellite": {"unit": "dBW", "values": LEVELS}}}, "unit"),
        ({"active__unwanted": {"eirp": "-30 dBW/MHz", "aggregate": True}}, "aggregate"),
        ({"active__duty_cycle": "0 %"}, "duty_cycle"),
        ({"passive__station__min_elevation": "-2 deg"}, "minimum elevation"),
        ({"simulation__seed": -1}, "seed"),
        ({"simulation__step": "1 h"}, "step"),
        ({"other_systems": [OTHER]}, "stated level"),
        ({"other_systems": other(-200), "active__orbit": "gso"}, "must be geostationary"),
    ],
)
def test_refusals(values, says, simulations):
    with pytest.raises(InputError, match=says):
        run(**values)
    assert simulations == []


@pytest.mark.parametrize("values", [{"simulation__trials": 1}, {"other_systems": other(-200)}])
def test_the_documents_show_the_data_loss(tmp_path, values):
    case = saved(tmp_path, changed(CASE, **values))
    assert cli("run", case, "--out", tmp_path / "out", "--format", "md").exit_code == 0
    report = (tmp_path / "out" / "report.md").read_text(encoding="utf-8")
    assert "Data loss in each sky cell" in report
    assert "The distribution of the epfd" in report
    assert "Data loss against the pfd per satellite" in report
    assert "The share of data lost would be" in next((tmp_path / "out").glob("letter*.md")).read_text(encoding="utf-8")
