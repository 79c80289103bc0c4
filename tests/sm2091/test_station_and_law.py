"""Which law holds at a station: its Region, its registration, and the system's name."""

from functools import cache

import numpy as np
import pytest

import bandwalk
from bandwalk import InputError
from bandwalk.loading.rules import RuleLibrary
from sm2091_cases import MASKED, STATED
from support import EXAMPLES, changed, cli, exported_rules, overlay, saved, texts

# Resolution 739 sets this pair a level in Regions 1 and 3 only.
S_BAND = changed(STATED, active__service="FSS", active__band="2670-2690 MHz", passive__band="2690-2700 MHz")
TEHRAN = {"latitude": "35.7 deg", "longitude": "51.4 deg"}
REGION_2 = {"Brazil", "Canada", "Chile", "Mexico", "United States"}
REGION_3 = {"Australia", "China", "India", "Japan", "New Zealand", "Republic of Korea"}
# Nos. 5.7 to 5.9, from north to south, as latitude and longitude.
LINE_A = [(89.9, 40), (40, 40), (23.44, 60), (-89.9, 60)]
LINE_B = [(89.9, -10), (72, -10), (40, -50), (-10, -20), (-89.9, -20)]
LINE_C = [
    (89.9, -169),
    (65.5, -169),
    (50, 165),
    (10, -170),
    *((10, -lon) for lon in range(169, 119, -1)),
    (-89.9, -120),
]


def run(case, rules=None, **values):
    return bandwalk.run(changed(case, **values), rules=rules)


@cache
def areas():
    return RuleLibrary.installed().book("sm2091").rows("regions")


def regions_at(latitude, longitude):
    return {
        area.region
        for area in areas()
        if area.south.value <= latitude <= area.north.value
        and (longitude - area.west.value) % 360 <= (area.east.value - area.west.value) % 360
    }


def along(line):
    """Yield points on the great circles between a line's corners."""
    latitudes, longitudes = np.radians(line).T
    corners = np.stack(
        [np.cos(latitudes) * np.cos(longitudes), np.cos(latitudes) * np.sin(longitudes), np.sin(latitudes)]
    )
    for start, end in zip(corners.T, corners.T[1:], strict=False):
        for share in np.linspace(0, 1, 200 if start @ end < 0.999 else 2):
            x, y, z = start * (1 - share) + end * share
            yield np.degrees(np.arctan2(z, np.hypot(x, y))), np.degrees(np.arctan2(y, x))


def test_every_listed_station_has_the_region_of_its_country():
    book = RuleLibrary.installed().book("sm2091")
    for row in [*book.rows("stations"), *book.rows("report_stations")]:
        expected = {2} if row.country in REGION_2 else {3} if row.country in REGION_3 else {1}
        assert regions_at(row.latitude.value, row.longitude.value) == (set() if row.name == "South Pole" else expected)


def test_no_area_lies_across_a_line_between_regions():
    assert not any(regions_at(*point) for line in (LINE_B, LINE_C) for point in along(line))
    # North of 40°, the land on both sides of line A is in Region 1.
    assert not any(regions_at(*point) for point in along(LINE_A) if point[0] < 39.9)


@pytest.mark.parametrize(
    ("station", "status", "asks"),
    [
        ("Green Bank", "not-applicable", False),
        ({"latitude": "19 deg", "longitude": "261 deg"}, "not-applicable", False),
        ({"latitude": "72.6 deg", "longitude": "-38.5 deg", "region": 2}, "not-applicable", False),
        ("Effelsberg", "exceeded", False),
        ("Parkes", "exceeded", False),
        (TEHRAN | {"region": 3}, "exceeded", False),
        (TEHRAN, "exceeded", True),
        (None, "exceeded", True),
    ],
)
def test_a_row_for_regions_1_and_3(station, status, asks):
    record = run(S_BAND, passive__station=station)
    found = record["provisions"]["res-739"]
    assert (found["status"], "passive.station.region" in found["missing"]) == (status, asks)
    assert record["outcome"] == "flagged"


@pytest.mark.parametrize(("region", "problem"), [(2, "lies in Region 1, not in Region 2"), (4, "no Region 4")])
def test_a_wrong_region_is_refused(region, problem):
    with pytest.raises(InputError, match=problem):
        run(S_BAND, passive__station={"name": "Effelsberg", "region": region})


@pytest.mark.parametrize(
    ("station", "outcome"), [("Effelsberg", "compatible"), (None, "conditional"), ("Green Bank", "undetermined")]
)
def test_an_in_band_limit_for_regions_1_and_3(station, outcome):
    case = changed(MASKED, active__service="BSS", active__band="21.4-22 GHz", active__in_band="regulatory-limit")
    case = changed(case, active__unwanted=None, active__filter="70 dB", active__transmitters=1)
    assert run(case, passive={"band": "22.21-22.5 GHz", "station": station})["outcome"] == outcome


@pytest.mark.parametrize(
    ("band", "stations", "cited"),
    [
        ("150.05-153 MHz", ["Effelsberg"], {"5.149"}),
        ("150.05-153 MHz", ["Parkes"], set()),
        ("608-614 MHz", ["Green Bank"], set()),
        ("608-614 MHz", ["Green Bank", "Parkes"], {"5.149"}),
        ("31.5-31.8 GHz", ["Green Bank"], {"5.340"}),
        ("31.5-31.8 GHz", ["Effelsberg"], {"5.149"}),
        ("31.5-31.8 GHz", None, {"5.149", "5.340"}),
    ],
)
def test_a_footnote_is_cited_only_where_it_holds(band, stations, cited):
    assert run(STATED, passive={"band": band, "stations": stations})["provisions"].keys() & {"5.149", "5.340"} == cited


def test_no_5_340_prohibits_31_5_ghz_in_region_2():
    case = changed(STATED, active__band="31.6-32 GHz", active__inside_passive_band=True)
    record = run(case, passive={"band": "31.3-31.8 GHz", "station": "Green Bank"})
    assert record["provisions"]["5.340"]["status"] == "exceeded"
    record = run(case, passive={"band": "31.3-31.8 GHz", "station": "Effelsberg"})
    assert record["provisions"]["5.340"]["status"] == "cited"


@pytest.mark.parametrize(("station", "is_mentioned"), [("Green Bank", True), (None, True), ("Effelsberg", False)])
def test_resolution_743_is_mentioned_where_it_may_hold(station, is_mentioned):
    case = changed(S_BAND, active__band="42-42.5 GHz", passive={"band": "42.5-43.5 GHz", "station": station})
    assert ("Resolution 743" in texts(run(case)["advice"])) == is_mentioned


VLBI = {"name": "Effelsberg", "registered_as": "vlbi"}


@pytest.mark.parametrize(
    ("values", "made"),
    [
        ({}, {"vlbi"}),
        ({"passive__modes": ["continuum", "vlbi"]}, {"continuum", "vlbi"}),
        ({"passive__band": "406.1-410 MHz"}, {"continuum"}),
        ({"passive__station": VLBI | {"registered_as": "single-dish"}}, {"continuum", "spectral-line", "vlbi"}),
    ],
)
def test_a_vlbi_station_has_the_vlbi_check_alone_where_the_band_has_one(values, made):
    checks = run(changed(STATED, passive__station=VLBI), **values)["checks"]
    assert {name for name, check in checks.items() if check["status"] != "not-applicable"} == made


@pytest.mark.parametrize(
    ("case", "station", "is_provided"),
    [
        (STATED, "Effelsberg", True),
        (changed(STATED, active__service="other"), "Effelsberg", False),
        (changed(STATED, active__service=None), "Effelsberg", False),
        (changed(S_BAND, active__band="40-42.5 GHz", passive__band="42.5-43.5 GHz"), "Effelsberg", True),
        (MASKED, "Effelsberg", False),
        (S_BAND, "Effelsberg", True),
        (S_BAND, "Green Bank", False),
        (S_BAND, TEHRAN, False),
    ],
)
def test_the_rules_know_whether_a_provision_sets_a_vlbi_level(case, station, is_provided, tmp_path):
    rule = {"id": "told", "step": "block-ii", "clause": "§1", "says": "Tells.", "when": ["vlbi_level_is_provided"]}
    rules = overlay(tmp_path, "sm2091", rules=[rule | {"then": {"advise": "It is provided."}}])
    assert ("It is provided." in texts(run(case, rules, passive__station=station)["advice"])) == is_provided


def test_a_vlbi_station_does_not_relieve_its_neighbour_and_the_rules_may_deny_it(tmp_path):
    case = changed(STATED, active__unwanted={"pfd": "-202 dB(W/(m2·20 kHz))"})
    assert run(case, passive__station=VLBI)["outcome"] == "compatible"
    assert run(case, passive__stations=[VLBI, "Onsala"])["outcome"] == "flagged"
    edit = "sm2091/parameters.yaml", "vlbi_check_alone:\n    value: true", "vlbi_check_alone:\n    value: false"
    assert run(case, exported_rules(tmp_path, [edit]), passive__station=VLBI)["outcome"] == "flagged"


@pytest.mark.parametrize(
    ("name", "network", "is_exempt", "warns", "asks"),
    [
        ("GLONASS L1", None, False, True, True),
        ("Glonas", None, False, True, True),
        ("ГЛОНАСС-К2", None, False, True, True),
        ("GLONASS L1", "GLONASS-M", True, False, False),
        ("Navigation", "GLONASS-K", False, True, False),
        ("Globalstar", None, False, False, False),
    ],
)
def test_a_name_that_only_resembles_an_exempt_one(name, network, is_exempt, warns, asks):
    active = {"name": name, "service": "RNSS", "band": "1559-1610 MHz", "orbit": "non-gso"}
    active |= {"filing": {"network": network}, "unwanted": {"pfd": "-170 dB(W/(m2·20 kHz))", "aggregate": True}}
    record = run(STATED, active=active, passive__band="1610.6-1613.8 MHz")
    found = record["provisions"]["res-739"]
    assert (found["status"] == "not-applicable") == is_exempt
    assert ("active.filing.network" in texts(record["warnings"])) == warns
    assert ("active.filing.network" in found["missing"]) == asks


def test_no_5_562a_is_cited_for_a_cloud_radar(tmp_path):
    record = bandwalk.run(EXAMPLES / "sm2091" / "rr-5562a-cloud-radar.yaml")
    assert cli("letter", saved(tmp_path, record), "--out", tmp_path, "--format", "md").exit_code == 0
    assert "5.562A" in (tmp_path / "letter.md").read_text(encoding="utf-8")
    assert "5.562A" not in run(STATED, active__service="EESS", active__band="35.5-36 GHz")["provisions"]
