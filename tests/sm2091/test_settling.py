"""The integral beside samples, trials until a check is settled, and the further studies that a case may ask for."""

import pytest

import bandwalk
from bandwalk.radio import epfd
from bandwalk.radio.orbits import KeplerOrbits
from constellation_cases import CASE, RING, THRESHOLD, continuum, exact, percentile, run
from radio.epfd_oracle import EPOCH, brute_force
from support import changed, claims, cli, exported_rules, saved, texts

OPEN = changed(CASE, simulation={"seed": 3}, passive__modes=None)


def at_margin(case, margin):
    level = -170 + continuum(case)["margin_db"] - margin
    return changed(case, active__unwanted={"pfd": f"{level} dB(W/(m2·27 MHz))"})


def test_a_stated_step_gives_the_sampled_margin_beside_the_integral_and_does_not_decide(tmp_path):
    case = changed(CASE, simulation__step="100 s")
    check = continuum(case)
    assert check["margin_db"] == continuum()["margin_db"]
    system = epfd.System(KeplerOrbits.of(RING, EPOCH.timestamp()), [1e-17] * len(RING))
    trials = epfd.Trials(4, 3, EPOCH.timestamp(), 864_000, 2000, 100)
    samples = brute_force(RING, system, epfd.Telescope(50, 7, 0, epfd.Dish(25, 1413.5e6), 60), trials)
    assert check["sampled_margin_db"] == pytest.approx(THRESHOLD - percentile(samples), abs=0.05)
    cli("report", saved(tmp_path, case), "--out", tmp_path, "--format", "md")
    assert "Margin from samples" in (tmp_path / "report.md").read_text(encoding="utf-8")


def test_trials_go_on_only_until_the_interval_clears_the_limit(simulations):
    first = continuum(OPEN)
    assert first["trials"] == 100
    close = at_margin(OPEN, (first["margin_high_db"] - first["margin_low_db"]) / 8)
    check = continuum(close)
    assert check["trials"] > 100
    assert check["trials"] == 1600 or check["margin_low_db"] * check["margin_high_db"] > 0
    assert check["margin_db"] == continuum(close, simulation__trials=check["trials"])["margin_db"]


def test_a_met_check_whose_interval_straddles_the_limit_is_a_condition(tmp_path):
    rules = exported_rules(tmp_path, [("sm2091/constellations.yaml", "value: 1600", "value: 100")])
    for record in (run(at_margin(CASE, 0.01)), bandwalk.run(at_margin(OPEN, 0.01), rules=rules)):
        assert (record["outcome"], record["end"]) == ("conditional", "b")
        assert "confidence interval reaches" in record["conditions"][-1]


def test_a_remedy_leaves_room_for_the_statistical_error():
    record = run(OPEN, refinements=[run(OPEN)["remedies"][0]["refinement"]])
    assert (record["outcome"], claims(record)) == ("conditional", ["flat-spectrum"])


def test_each_row_of_the_sensitivity_is_the_margin_of_that_case():
    findings = run(simulation__sensitivity=True)["passes"][0]["findings"]
    others = [
        {"simulation__pfd": "range"},
        {"passive__station__min_elevation": "0 deg"},
        {"passive__station__min_elevation": "15 deg"},
        {"passive__station__diameter": "100 m"},
    ]
    margins = [row["margin"]["value"] for row in findings["sensitivity"]]
    assert margins == pytest.approx([continuum(**each)["margin_db"] for each in others], abs=1e-4)
    assert "sensitivity" not in run()["passes"][0]["findings"]


def test_the_least_avoidance_angle_is_the_least():
    case = changed(at_margin(CASE, -5), simulation__least_avoidance=True)
    record, level = run(case), float(case["active"]["unwanted"]["pfd"].split()[0])
    angle = record["passes"][0]["findings"]["least_avoidance"]["value"]
    enough, short = (percentile(exact(RING, level, avoidance=epfd.Avoidance(each))) for each in (angle, angle * 0.88))
    assert enough - 0.05 <= THRESHOLD <= short + 0.05
    assert run(case, refinements=[record["remedies"][-1]["refinement"]])["outcome"] == "conditional"


def test_no_avoidance_makes_up_for_the_far_side_lobes():
    record = run(at_margin(CASE, -60), simulation__least_avoidance=True)
    assert record["passes"][0]["findings"]["least_avoidance"] is None
    assert "No boresight avoidance" in texts(record["remedies"])
