"""Which notices become cases, with which values, and by when."""

import json
import math
import random
from datetime import date, datetime

import pytest

import bandwalk
from bandwalk.circulars.deadlines import months_after
from made_up_circulars import KU, Circular, own_rules, satellite
from support import EXAMPLES, cli


def test_the_margin_is_that_of_appendix_3_by_hand(examine, circular):
    circular.geo(1, "SAT", longitude=None)
    circular.beam(1, gain=30.0)
    circular.group(1, (1525, 1559), [("1M00G7W--", 10.0, -50.0)], ["EI"])
    found = examine(circular)
    # All the spurs hold 0.5 % of the 10 dBW, which is 23 dB down. That is from overhead, against −180 dB(W/m²).
    pfd = 10 - 23 + 30 - 10 * math.log10(4 * math.pi * 35_786e3**2)
    (case,) = found.cases
    assert case["margin_db"] == pytest.approx(-180 - pfd, abs=0.01)
    assert (case["outcome"], case["comments_due"], case["provision"]) == ("flagged", "2026-10-23", "res-739")
    assert "no spectrum" in found.told
    record = bandwalk.run(found.out / case["file"])
    assert record["checks"]["continuum"]["margin_db"] == pytest.approx(case["margin_db"], abs=0.001)
    assert record["input"]["case"]["active"]["filing"]["section"] == "CR/C 1234"
    assert "emiss row 1 (grp_id 126000001, seq_no 1): pwr_ds_max" in found.texts[0]


def test_every_notice_is_accounted_for_and_the_worst_comes_first(examine, circular):
    satellite(circular, 1, gain=20.0)
    satellite(circular, 2, gain=40.0)
    satellite(circular, 3, gain=None)
    satellite(circular, 4, (3700, 4200))
    satellite(circular, 5, emi_rcp="R", beam_name="UP")
    circular.tables["s_beam"].pop()
    satellite(circular, 6, classes=["ES"])
    satellite(circular, 7, (9900, 10400), classes=["E3"])
    satellite(circular, 8, act_code="S")
    satellite(circular, 9, (None, None))
    circular.geo(10, "GONE", act_code="S")
    circular.non_geo(11, "MOON", body="L")
    circular.notice(12, "T")
    circular.notice(13, "R")
    for notice in (10, 11, 12):
        circular.group(notice, KU)
    found = examine(circular)
    assert [(case["notice"], case["outcome"][:4]) for case in found.cases] == [
        ("2", "flag"),
        ("1", "flag"),
        ("3", "unde"),
    ]
    reasons = {4: "nearest is 3700", 5: "only receives", 6: "inter-satellite", 7: "radar", 8: "suppressed"}
    reasons |= {9: "could not be examined", 10: "suppressed", 11: "another body", 12: "earth station", 13: "astronomy"}
    assert found.why.keys() == set(map(str, reasons))
    assert all(says in found.why[str(notice)] for notice, says in reasons.items())
    assert (len(found.rows), found.status) == (13, 3)
    assert "antenna_gain:" not in found.texts[2] and "active.antenna_gain" in found.rows[2]["missing"]


def test_the_rules_set_the_margin_and_the_period(examine, circular, tmp_path):
    satellite(circular, 1, (11300, 11700), classes=["EH"])
    satellite(circular, 2, (12000, 12200))
    satellite(circular, 3, (12000, 13000), [("1G00G7W--", 20.0, -70.0)])
    satellite(circular, 4, (2483.5, 2500), classes=["EI"])
    stations = "name,bands\nEffelsberg,10.6-10.7 GHz|4990-5000 MHz\n"
    before = {case["notice"] for case in examine(circular, stations=stations).cases}
    assert before >= {"3", "4"} and "2" not in before
    rules = own_rules(tmp_path, "margin: 1300 MHz\ncomment_months: 3\n")
    found = examine(circular, "--rules", rules, stations=stations)
    assert (found.why, {case["comments_due"] for case in found.cases}) == ({}, {"2026-09-23"})


@pytest.mark.parametrize(("band", "provision"), [((10690, 10950), "5.340"), ((10500, 10650), None)])
@pytest.mark.parametrize("gain", [30.0, None])
def test_a_downlink_inside_the_band(examine, circular, band, provision, gain):
    satellite(circular, 1, band, gain=gain)
    circular.group(1, KU)
    found = examine(circular)
    (case,) = found.cases
    assert (case["outcome"], case["provision"]) == ("flagged", provision)
    assert "inside the radio astronomy band" in case["note"] and ("5.340" in case["note"]) == bool(provision)
    assert bandwalk.run(found.out / case["file"])["outcome"] == "flagged"


def test_out_of_sight_excuses_all_but_a_prohibited_band(examine, circular):
    for notice, band in enumerate([(10690, 10950), (10500, 10650), KU], 1):
        satellite(circular, notice, band)
        circular.tables["geo"][-1]["long_nom"] = -170.0
    found = examine(circular)
    cases = found.cases
    assert [case["outcome"] == "flagged" for case in cases] == [True, False, False] and cases[0]["notice"] == "1"
    assert [bandwalk.run(found.out / case["file"])["outcome"] for case in cases] == [case["outcome"] for case in cases]
    assert all("out of sight" in case["note"] for case in cases[1:])


@pytest.mark.parametrize(("station", "provision"), [("Green Bank", "5.340"), ("Effelsberg", None)])
def test_the_stations_region_decides_whether_a_band_is_prohibited(examine, circular, station, provision):
    satellite(circular, 1, (31600, 31700))
    circular.tables["geo"][0]["long_nom"] = -35.0
    (case,) = examine(circular, stations=f"name,bands\n{station},31.3-31.8 GHz\n").cases
    assert (case["outcome"], case["provision"], "5.340" in case["note"]) == ("flagged", provision, bool(provision))


def test_a_band_between_the_rows_of_ra_769_is_examined(examine, circular):
    satellite(circular, 1, (6700, 7075))
    (case,) = examine(circular, stations="name,bands\nEffelsberg,6650-6675.2 MHz\n").cases
    assert case["outcome"] == "flagged"


def test_a_cloud_radar_beside_the_band_makes_a_case(examine, circular):
    satellite(circular, 1, (94000, 94100), [("10M0P0N--", 32.0, -38.0)], classes=["E3"], gain=63.0)
    (case,) = examine(circular, stations="name,bands\nPico Veleta,94.1-100 GHz|1400-1427 MHz\n").cases
    assert (case["passive_band"], case["outcome"]) == ("94.1–100 GHz", "flagged")


def test_channels_on_both_sides_of_the_band_are_not_inside_it(examine, circular):
    satellite(circular, 1, (10500, 10740), bdwdth=40_000, channels=[10520, 10720])
    satellite(circular, 2, (10500, 10740), bdwdth=40_000, channels=[10520])
    inside, beside = examine(circular).cases
    assert (inside["notice"], inside["provision"], beside["provision"]) == ("2", "5.340", "RA.769")


def test_the_worst_emission_is_the_one_that_assessing_each_would_find(examine):
    draw, together, apart = random.Random(2), Circular(), Circular()
    together.geo(1, "ALL")
    for number in range(1, 25):
        designator, hertz = draw.choice([("45K0", 46.53), ("1M88", 62.74), ("36M0", 75.56), ("250M", 83.98)])
        density, gain = round(draw.uniform(-75, -50), 1), draw.randrange(20, 40)
        filed = (draw.choice([10700, 10720, 10900]), 11200), [(designator, round(density + hertz, 1), density)]
        classes = [draw.choice(["EC", "EV"])]
        together.beam(1, f"B{number}", gain)
        together.group(1, *filed, classes, beam_name=f"B{number}")
        satellite(apart, number, *filed, gain=gain, classes=classes)
    assert examine(together).cases[0]["margin_db"] == min(case["margin_db"] for case in examine(apart).cases)


def test_a_provision_that_only_a_weaker_emission_falls_under_is_named(examine, circular):
    satellite(circular, 1, (1427, 1432), classes=["ET"], emissions=[("5M00G7W--", 20.0, -47.0)])
    circular.group(1, (1525, 1559), [("1M00G7W--", 0.0, -60.0)], ["EI"])
    (case,) = examine(circular).cases
    assert case["provision"] == "RA.769" and "1525–1559 MHz, exceeds res-739" in case["note"]


@pytest.mark.parametrize(("twins_gain", "kept", "change"), [(30.0, "1", 0), (33.0, "3", -3)])
def test_a_network_that_appears_twice_is_not_added(examine, circular, twins_gain, kept, change):
    original = satellite(circular, 1, name="TWICE")
    alone = examine(circular).cases[0]["margin_db"]
    satellite(circular, 3, name="TWICE", gain=twins_gain, tgt_grp_id=original)
    circular.tables["notice"].reverse()
    found = examine(circular)
    assert [(case["notice"], case["margin_db"]) for case in found.cases] == [(kept, pytest.approx(alone + change))]
    assert [f"same network as notice {kept}" in why for why in found.why.values()] == [True]


@pytest.mark.parametrize(
    ("power", "density", "states"),
    [
        (13.1, 73.0, "power: 13.1 dBW"),
        (None, 73.0, "in_band is left out"),
        (10.0, -10.0, "power_density: -26.02"),
        (20.0, -70.0, "power: 20 dBW"),
        (13.1, -47.4, "power_density: -47.4"),
        ("n/a", None, "in_band is left out"),
    ],
)
def test_a_density_is_held_against_the_total_power(examine, circular, power, density, states):
    satellite(circular, 1, KU, [("36M0F8W--", power, density)])
    assert states in examine(circular).texts[0]


def test_a_value_that_no_case_takes_is_missing_and_stops_nothing(examine, circular):
    satellite(circular, 1, gain=9999)
    satellite(circular, 2)
    circular.tables["geo"][1]["long_nom"] = 999
    satellite(circular, 3, name='=HYPERLINK("x")\nprocedure: y # ../..')
    found = examine(circular)
    assert {case["notice"]: case["outcome"] for case in found.cases} == {
        "1": "undetermined",
        "2": "flagged",
        "3": "flagged",
    }
    assert all(bandwalk.run(found.out / case["file"])["outcome"] == case["outcome"] for case in found.cases)
    assert "antenna gain is refused" in found.told
    assert "\n=" not in (found.out / "results.csv").read_text("utf-8") and all(
        "/" not in case["file"] for case in found.cases
    )


@pytest.mark.parametrize(
    ("section", "published", "due"),
    [
        (("API/A", 7), [], "2026-10-23"),
        (("CR/D", 7), [], None),
        (("CR/C", 7), [datetime(2025, 10, 31)], "2026-02-28"),
        (("CR/C", 7), [datetime(2025, 10, 31), datetime(2026, 6, 23)], "2026-10-23"),
        (("CR/C", 7), [datetime(2026, 6, 23), datetime(2026, 5, 12)], "2026-09-12"),
    ],
)
def test_the_deadline(examine, circular, section, published, due):
    circular.geo(1, "SAT", section=section)
    circular.beam(1)
    for day in published or [None]:
        group = circular.group(1, KU, wic_no=3000)
        if day:
            circular.add("gpub", grp_id=group, pub_ref="CR/C", pub_no=7, d_wic=day)
            circular.add("gpub", grp_id=group, pub_ref="CR/D", pub_no=9, d_wic=datetime(2026, 6, 23))
    assert examine(circular).cases[0]["comments_due"] == due


def test_months_end_within_the_month():
    assert [months_after(date(2027, month, 31), 4) for month in (8, 10)] == [date(2027, 12, 31), date(2028, 2, 29)]


def test_the_docket_gets_each_matter_once(examine, circular, tmp_path):
    satellite(circular, 1)
    satellite(circular, 2, gain=None)
    docket = tmp_path / "docket.sqlite"
    found = examine(circular, "--docket", docket)
    before = docket.read_bytes()
    assert "docket.sqlite: 0" in examine(circular, "--docket", docket).told and docket.read_bytes() == before
    due = json.loads(cli("docket", "due", "--docket", docket, "--json").stdout)
    assert sorted((each["matter"], each["due"][:10]) for each in due) == [
        (row["matter"], "2026-10-23") for row in found.rows
    ]
    letters = tmp_path / "letters"
    drafted = cli(
        "docket", "draft", found.out / found.cases[0]["file"], "--docket", docket, "--out", letters, "--format", "md"
    )
    letter = " ".join(path.read_text("utf-8") for path in letters.rglob("*.md"))
    assert drafted.exit_code == 0 and "CR/C 1234" in letter and "spectrum" in letter


def test_an_edited_case_is_not_replaced(examine, circular):
    satellite(circular)
    found = examine(circular)
    (found.out / found.cases[0]["file"]).write_text("# mine\n" + found.texts[0], encoding="utf-8")
    assert examine(circular).status == 2
    assert examine(circular, "--force").texts == found.texts


def test_the_example(tmp_path):
    folder = EXAMPLES / "circular"
    result = cli("examine", folder / "ific", "--stations", folder / "stations.csv", "--out", tmp_path)
    assert result.exit_code == 0 and "Cases: 3 (3 flagged)." in result.stdout


@pytest.mark.parametrize(("channels", "outcome"), [(2, "compatible"), (250, "flagged")])
def test_carriers_that_pass_alone_are_added_up(examine, circular, channels, outcome):
    # The spurs of -9 dBW hold -32 dBW. At 30 dBi and 38,400 km that is -164.7 dB(W/m²), or 4.7 dB to spare.
    centres = [10750.5 + 0.5 * number for number in range(channels)]
    satellite(circular, 1, (10750, 10950), [("100KG7W--", -9.0, -59.0)], gain=30.0, bdwdth=500, channels=centres)
    found = examine(circular)
    (case,) = found.cases
    assert case["outcome"] == bandwalk.run(found.out / case["file"])["outcome"] == outcome
    assert case["margin_db"] == pytest.approx(4.7 - 10 * math.log10(channels), abs=0.1)


def test_the_worst_emission_in_a_narrow_channel_is_found(examine, circular):
    # In 20 kHz these are at -8, -5 and -6 dBW. The first has the highest mask, and the last the most in the whole band.
    for number, (power, gain) in enumerate([(-30.0, 35.0), (-13.0, 31.0), (10.0, 30.0)]):
        circular.beam(1, f"B{number}", gain)
        circular.group(1, (1525, 1559), [("100KG7W--", power, power - 50)], ["EW"], beam_name=f"B{number}")
    circular.geo(1, "SAT")
    assert "antenna_gain: 31 dBi" in examine(circular, stations="name,bands\nEffelsberg,1610.6-1613.8 MHz\n").texts[0]


def test_plans_of_channels_that_pass_apart_are_tried_together(examine, circular):
    # As above, two channels pass by 1.7 dB, so four fail by 1.3 dB.
    emissions = [("100KG7W--", -9.0, -59.0)]
    satellite(circular, 1, (10750, 10950), emissions, gain=30.0, bdwdth=500, channels=[10751, 10752])
    circular.group(1, (10750, 10950), emissions, bdwdth=400, channels=[10753, 10754])
    (case,) = examine(circular).cases
    assert case["margin_db"] == pytest.approx(-1.3, abs=0.1) and "in use together" in case["note"]


def test_a_lost_sign_does_not_put_a_listed_station_out_of_sight(examine, circular):
    satellite(circular)
    circular.tables["geo"][0]["long_nom"] = -75.0
    found = examine(
        circular, stations="name,latitude (deg),longitude (deg),bands\nGreen Bank,38.43,79.84,10.6-10.7 GHz\n"
    )
    assert (found.cases[0]["outcome"], "Is a sign or a digit wrong?" in found.told) == ("flagged", True)


def test_frequencies_in_the_wrong_unit_leave_the_notice_unexamined(examine, circular):
    satellite(circular, 1, (10.7, 10.95))
    found = examine(circular)
    assert (found.status, "read it yourself" in found.why["1"]) == (3, True)


def test_a_case_file_carries_its_deadline_and_its_addressee(examine, circular, tmp_path):
    satellite(circular)
    found, docket = examine(circular), ("--docket", tmp_path / "docket.sqlite")
    case = found.out / found.cases[0]["file"]
    assert cli("docket", "draft", case, "--out", tmp_path / "letters", *docket).exit_code == 0
    (task,) = json.loads(cli("docket", "due", "--json", *docket).stdout)
    assert (task["to"], task["due"]) == ("XAA", "2026-10-23T23:59:59Z")
    cli("report", case, "--out", tmp_path, "--format", "md")
    assert "due by 23 October 2026" in (tmp_path / "report.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(("typed", "meant"), [("10.6-10.7 MHz", "10.6–10.7 GHz"), ("1400-1427 GHz", "1400–1427 MHz")])
def test_a_stations_band_in_the_wrong_unit_is_refused(examine, circular, typed, meant):
    found = examine(circular, stations=f"name,bands\nEffelsberg,{typed}\n")
    assert (found.status, f"Did you mean {meant}?" in found.told) == (2, True)
