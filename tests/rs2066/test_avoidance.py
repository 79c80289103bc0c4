"""Moves, refinements, and geometry and later passes from an orbit."""

import cmath
import math
from datetime import datetime, timedelta
from pathlib import Path

import pytest
from pyproj import Transformer
from sgp4.api import Satrec, jday
from sgp4.propagation import gstime

from bandwalk import run
from bandwalk.errors import InputError
from rs2066.rs2066_cases import EFFELSBERG, ORBIT, plan, scene, told
from support import cli, exported_rules, ids, saved, texts


def flown(**values):
    return scene(**{"incidence": None, "heading": None, **values})


def offer(**terms):
    return [{"title": "Offer", "kind": "mitigation", "borne_by": "passive", **terms}]


def test_the_least_move_leaves_by_the_nearest_side():
    move = run(plan(scene(km=8)))["notices"][0]["move"]
    assert move["bearing_deg"] == 0
    assert move["distance_km"] == pytest.approx(9.6 - 8 + 0.1, abs=0.11)


@pytest.mark.parametrize(
    "case",
    [
        plan(scene(id="7", km=3, length="20 km"), scene((53.25, -2.4), id="among three", heading=None)),
        plan(flown(width="10 km"), sar={"orbit": ORBIT}),
    ],
)
def test_each_ready_refinement_clears_the_plan(case):
    ready = [remedy["refinement"] for remedy in run(case)["remedies"] if "refinement" in remedy]
    assert [each["kind"] for each in ready] == ["mitigation", "emission", "reception"]
    assert [run({**case, "refinements": [each]})["outcome"] for each in ready] == ["conditional"] * 3


def test_a_scene_in_a_table_can_be_dropped(tmp_path):
    rows = [f"{name};2027-03-10 05:42;50,5247;6,8842" for name in ("A", "B")]
    (tmp_path / "plan.csv").write_text("\n".join(["id;start;latitude (deg);longitude (deg)", *rows]))
    record = run(saved(tmp_path, plan(acquisitions="plan.csv", refinements=offer(set={"changes.A.dropped": True}))))
    assert told(record) == [("B", "Effelsberg")]
    assert record["notices"][0]["due"] == "2027-03-03T05:42:00Z"
    assert "UTC" in texts(record["assumptions"])


@pytest.mark.parametrize(
    ("terms", "outcome"),
    [
        ({"isolation": "15 dB"}, "flagged"),
        ({"isolation": "15.3 dB"}, "conditional"),
        ({"filter": "20 dB"}, "conditional"),
        ({"filter": [["9 GHz", "30 dB"], ["10.2 GHz", "10 dB"]]}, "flagged"),
        ({"filter": [["9 GHz", "30 dB"], ["10.2 GHz", "16 dB"]]}, "conditional"),
        ({"filter": [["10.6 GHz", "60 dB"], ["10.7 GHz", "60 dB"]]}, "undetermined"),
        ({"set": {"sar.peak_power": "200 W"}}, "conditional"),
    ],
)
def test_a_loss_counts_in_the_radars_own_band(terms, outcome):
    assert run(plan(scene(), sar={"bandwidth": "1200 MHz"}, refinements=offer(**terms)))["outcome"] == outcome


@pytest.mark.parametrize("terms", [{"guard_band": "100 MHz"}, {"filter": "60 dB", "borne_by": "active"}])
def test_what_leaves_the_pulse_alone_earns_nothing(terms):
    record = run(plan(scene(), refinements=offer(**terms)))
    assert record["outcome"] == "flagged"
    assert "loss-earns-nothing" in ids(record["warnings"])


def test_geometry_from_the_orbit_agrees_with_sgp4_and_proj():
    day = jday(2027, 3, 10, 16, 36, 38)
    _, (x, y, z), _ = Satrec.twoline2rv(*Path(ORBIT["elements"]).read_text().splitlines()[1:]).sgp4(*day)
    fixed = complex(x, y) * cmath.exp(-1j * gstime(sum(day)))
    local = Transformer.from_pipeline(f"+proj=topocentric +ellps=WGS84 +lat_0={EFFELSBERG[0]} +lon_0={EFFELSBERG[1]}")
    east, north, up = local.transform(fixed.real * 1e3, fixed.imag * 1e3, z * 1e3)
    record = run(plan(flown(), sar={"orbit": ORBIT}))
    (notice,) = record["notices"]
    assert notice["incidence_deg"] == pytest.approx(math.degrees(math.atan2(math.hypot(east, north), up)), abs=0.02)
    assert notice["satellite_azimuth_deg"] == pytest.approx(math.degrees(math.atan2(east, north)), abs=0.1)
    assert not record["warnings"]


@pytest.mark.parametrize("days", [7, 14])
def test_later_passes_leave_the_notice_that_the_rules_ask_for(tmp_path, days):
    rules = exported_rules(tmp_path, [("rs2066/clauses.yaml", "7 days", f"{days} days")])
    (notice,) = run(plan(flown(start="2027-03-03T06:18:45Z"), sar={"orbit": ORBIT}), rules=rules)["notices"]
    earliest = datetime.fromisoformat("2027-03-01T12:00:00Z") + timedelta(days=days)
    starts = [datetime.fromisoformat(each["start"]["time"]) for each in notice["later_passes"]]
    assert len(starts) == 3
    assert earliest <= starts[0] < earliest + timedelta(days=3)
    retaken = run(plan(flown(start=starts[0].isoformat()), sar={"orbit": ORBIT}), rules=rules)["notices"][0]
    assert (retaken["status"], retaken["due"]) == ("in-time", notice["later_passes"][0]["due"]["time"])
    assert 20 <= retaken["incidence_deg"] <= 55


def test_old_elements_draw_a_warning():
    start = run(plan(flown(), sar={"orbit": ORBIT}))["notices"][0]["later_passes"][-1]["start"]["time"]
    assert "newer elements" in texts(run(plan(flown(start=start), sar={"orbit": ORBIT}))["warnings"])


@pytest.mark.parametrize(
    ("values", "words"), [({"start": "2027-03-10T16:37:38Z"}, "abeam"), ({"heading": "190 deg"}, "from the orbit's")]
)
def test_geometry_at_odds_with_the_orbit_draws_a_warning(values, words):
    assert words in texts(run(plan(flown(**values), sar={"orbit": ORBIT}))["warnings"])


def test_an_unseen_acquisition_is_refused_with_its_row(tmp_path):
    rows = ["seen,2027-03-10T16:36:38Z,50.5,6.9", "", "unseen,2027-03-10T17:20:00Z,50.5,6.9"]
    (tmp_path / "plan.csv").write_text("\n".join(["id,start,latitude (deg),longitude (deg)", *rows]))
    result = cli("run", saved(tmp_path, plan(acquisitions="plan.csv", sar={"orbit": ORBIT})))
    assert result.exit_code == 2
    assert "plan.csv, line 4: the satellite cannot see acquisition 'unseen'" in result.output


@pytest.mark.parametrize(
    ("sar", "words"),
    [
        ({"orbit": {**ORBIT, "catalog_number": 5}}, "does not hold satellite 5"),
        ({"orbit": ORBIT, "altitude": "500 km"}, "the same thing in two ways"),
        ({"orbit": {"elements": "absent.tle"}}, "absent.tle"),
    ],
)
def test_a_bad_orbit_is_refused(sar, words):
    with pytest.raises(InputError, match=words):
        run(plan(flown(), sar=sar))
