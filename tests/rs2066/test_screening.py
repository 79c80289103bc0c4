"""Which scenes are hits under Annex 1 and Annex 2."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bandwalk import run
from bandwalk.errors import InputError
from rs2066.rs2066_cases import EFFELSBERG, plan, scene, station, told
from support import exported_rules, texts

OPEN_SEA = (-40, -120)
HAYSTACK, JODRELL = (42.61, -71.47), (53.23528, -2.30639)


@pytest.mark.parametrize(("incidence", "along", "across"), [(20, 9.6, 18.2), (55, 7.4, 28.1)])
def test_table_1(incidence, along, across):
    (notice,) = run(plan(scene(incidence=f"{incidence} deg")))["notices"]
    assert along <= notice["zone_along_km"] <= along * 1.03
    assert across <= notice["zone_across_km"] <= across * 1.03
    assert notice["incidence_deg"] == incidence


@pytest.mark.parametrize(("diameter", "outcome"), [(17, "compatible"), (18, "flagged")])
def test_a_dish_of_17_m_needs_no_zone(diameter, outcome):
    record = run(plan(scene(OPEN_SEA, incidence=None), stations=[station(OPEN_SEA, f"{diameter} m")]))
    assert record["outcome"] == outcome
    assert ("no zone applies" in texts(record["advice"])) == (outcome == "compatible")


def test_the_level_follows_annex_1():
    radius, sine, cosine = 6378.137, math.sin(math.radians(20)), math.cos(math.radians(20))
    km = math.sqrt((radius + 510) ** 2 - (radius * sine) ** 2) - radius * cosine
    level = 38.45 + 47 - (92.45 + 20 * math.log10(km * 9.6)) + 8.9 + 20 * math.log10(math.pi * 100 * 9.6)
    record = run(plan(scene()))
    assert record["notices"][0]["level_dbw"] == pytest.approx(level, abs=0.02)
    assert record["checks"]["protection-zone"]["margin_db"] == pytest.approx(-18 - level, abs=0.02)


def test_only_hits_and_near_misses_are_detailed():
    record = run(plan(scene(id="hit", km=9), scene(id="near", km=12), scene(id="far", km=25)))
    subjects = {each["event"]: each["checks"]["protection-zone"] for each in record["passes"][0]["subjects"]}
    assert {name: check["status"] for name, check in subjects.items()} == {"hit": "exceeded", "near": "met"}
    assert subjects["near"]["clearance"] == pytest.approx(12 - 9.6, abs=0.05)


def test_a_scene_reaches_by_its_length_along_the_heading():
    record = run(plan(scene(id="along", km=25, length="32 km"), scene(id="across", km=25, width="32 km")))
    assert told(record) == [("along", "Effelsberg")]


def test_unknown_geometry_is_taken_at_its_worst():
    record = run(plan(scene(km=29, incidence=None, heading=None)))
    assert told(record) == [("A", "Effelsberg")]
    assert "worst heading" in texts(record["assumptions"])
    assert "widest zone from 20 deg to 55 deg" in texts(record["assumptions"])


@settings(derandomize=True, max_examples=12, deadline=None)
@given(st.sampled_from([(89.99, 10), (-90, 0), (-17, 179.99), (65, -180)]), st.floats(0, 360))
def test_distances_hold_at_the_poles_and_across_180(place, bearing):
    # At any heading, Table 1's rectangle reaches hypot(9.6, 18.2) = 20.6 km.
    scenes = [scene(place, bearing, km, id=f"{km} km", heading=None) for km in (20.4, 20.8)]
    assert told(run(plan(*scenes, stations=[station(place)]))) == [("20.4 km", "Own")]


def test_the_vla_is_an_area():
    assert told(run(plan(scene((34.245, -107.415))))) == [("A", "Jansky VLA")]


def test_a_correction_is_stated_at_either_position():
    (notice,) = run(plan(scene((60.5324, 29.7819))))["notices"]
    assert "61° 05' 00" in notice["correction"]["text"]
    at_misprint = run(plan(scene((61.08333, 29.78167))))
    assert at_misprint["outcome"] == "compatible"
    assert "Annex 2 prints Svetloe" in texts(at_misprint["assumptions"])


@pytest.mark.parametrize("doubtful", [scene(HAYSTACK, incidence="40 deg"), scene(JODRELL, km=5)])
def test_where_the_sources_differ_on_a_dish_the_larger_is_screened(doubtful):
    assert run(plan(doubtful))["outcome"] == "flagged"


def test_a_doubt_about_a_position_that_would_change_the_verdict_leaves_it_open():
    record = run(plan(scene((39.45, -31.2)), sar={"peak_power": "30 kW"}))
    assert record["outcome"] == "undetermined"
    assert "at sea" in record["reasons"][0]["text"]


def test_a_case_can_settle_a_doubt():
    record = run(plan(scene(HAYSTACK, incidence="40 deg"), stations=[{"name": "haystack", "diameter": "36 m"}]))
    assert told(record) == [("A", "Haystack")]
    assert not record["warnings"]


def test_a_radar_of_its_own():
    # The level is 15.2 dB over, and this cut loses 10 dB a degree: 1.52° at 540.0 km, widened by 3 %.
    cut = [["0 deg", "0 dB"], ["6 deg", "-60 dB"]]
    figures = {"frequency": "9.6 GHz", "peak_power": "7 kW", "antenna_gain": "47 dBi", "altitude": "510 km"}
    (notice,) = run(plan(scene(), sar={"system": None, **figures, "pattern": {"along": cut, "across": cut}}))["notices"]
    assert notice["zone_along_km"] == pytest.approx(540.0 * math.tan(math.radians(1.52)) * 1.03, abs=0.03)


def test_what_is_missing_leaves_the_case_open():
    record = run(plan(scene(), sar={"system": None, "frequency": "9.6 GHz", "altitude": "510 km"}))
    assert (record["outcome"], record["missing"]) == (
        "undetermined",
        ["sar.peak_power", "sar.antenna_gain", "sar.pattern"],
    )
    empty = run(plan())
    assert (empty["outcome"], empty["missing"]) == ("undetermined", ["acquisitions"])


def test_the_limit_is_in_the_rules(tmp_path):
    rules = exported_rules(tmp_path, [("rs2066/parameters.yaml", "-18 dBW", "0 dBW")])
    assert run(plan(scene()), rules=rules)["outcome"] == "compatible"


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (plan(scene(), scene()), "2 acquisitions have the id 'A'"),
        (plan(scene(incidence="95 deg")), "acquisitions.*incidence"),
        (plan(scene(incidence="0.9 deg")), "acquisitions.*incidence"),
        (plan(scene(), sar={"system": "sar-5"}), "Did you mean 'sar-4'"),
        (plan(scene(), stations=[{"name": "Efelsberg", "diameter": "90 m"}]), "Did you mean 'Effelsberg'"),
        (plan(scene(), stations=[station(EFFELSBERG), station(OPEN_SEA)]), "stands twice"),
        (plan(scene(), contacts=[{"station": "Nowhere", "email": "a@b.example"}]), "no station called 'Nowhere'"),
        (plan(scene(), changes={"B": {"dropped": True}}), "no acquisition 'B'"),
    ],
)
def test_bad_input_is_refused(case, words):
    with pytest.raises(InputError, match=words):
        run(case)
