"""Where a manager should start: the order of the cases, their two margins, and the cases that are easily missed."""

import math
import random

import pytest

import bandwalk
from made_up_circulars import KU, Circular, own_rules, satellite
from support import cli

MANY_BANDS = "name,bands\nEffelsberg,1400-1427 MHz|4990-5000 MHz|10.6-10.7 GHz|15.35-15.4 GHz|42.5-43.5 GHz\n"
NARROW = [("1M00G7W--", 10.0, -50.0)]


def by_rank(found):
    return sorted(found.cases, key=lambda case: case["rank"])


def active_of(found, name):
    return bandwalk.run(found.out / name)["input"]["case"]["active"]


def letter_for(case, folder):
    assert cli("letter", case, "--out", folder, "--format", "md").exit_code == 0
    return " ".join(" ".join(path.read_text("utf-8") for path in folder.glob("*.md")).split())


@pytest.fixture
def one_of_each(circular):
    """Each notice's number is the rank that it should get. The margins are in quite another order."""
    satellite(circular, 9, KU)
    circular.tables["geo"][-1]["long_nom"] = -170.0
    satellite(circular, 8, KU, gain=None)
    satellite(circular, 7, (1525, 1559), NARROW, classes=["EI"], gain=40.0)
    satellite(circular, 6, (1467, 1492), NARROW, classes=["EI"], gain=30.0)
    satellite(circular, 5, (2491, 2500), NARROW, classes=["EI"], gain=10.0)
    satellite(circular, 4, KU, gain=45.0)
    satellite(circular, 3, (42000, 42500), gain=45.0)
    satellite(circular, 2, (10500, 10650))
    satellite(circular, 1, (1390, 1410), gain=0.0)
    return circular


def test_the_order_of_the_cases(examine, one_of_each):
    found = examine(one_of_each, stations=MANY_BANDS)
    assert [(case["rank"], case["notice"]) for case in by_rank(found)] == [(at, str(at)) for at in range(1, 10)]
    assert [(row["rank"], row["notice"]) for row in found.rows] == [(str(at), str(at)) for at in range(1, 10)]
    assert [row["rank_rule"].removeprefix("rank-") for row in found.rows] == [
        *("prohibited-band", "inside-the-band", "binding-limit", "fails-at-best", "harmonic"),
        *("presumed-excess", "presumed-excess", "data-missing", "clear"),
    ]
    # The JSON stays worst first, as it was released.
    margins = [case["margin_db"] for case in found.cases[2:7]]
    order = [case["notice"] for case in found.cases]
    assert order[:2] == ["1", "2"] and order.index("7") < order.index("5") and margins == sorted(margins)
    for case in found.cases[2:7]:
        assert bandwalk.run(found.out / case["file"])["best_margin_db"] == pytest.approx(
            case["best_margin_db"], abs=0.01
        )


def test_a_constellation_ranks_first_in_the_band_that_has_a_limit(examine, circular):
    circular.non_geo(1, "LEO")
    circular.plane(1, 1, 11, 780.0)
    circular.beam(1, gain=24.0)
    circular.group(1, (1613.8, 1626.5), [("41K7Q7W--", 5.0, -41.2)], ["EI"])
    found = examine(circular, stations="name,bands\nEffelsberg,1610.6-1613.8 MHz|1660-1670 MHz\n")
    first, second = by_rank(found)
    assert (first["provision"], first["best_margin_db"] < 0 < second["best_margin_db"]) == ("5.372", True)


def test_the_terminal_shows_both_margins_under_the_reason(one_of_each, tmp_path):
    (tmp_path / "stations.csv").write_text(MANY_BANDS, encoding="utf-8")
    folder = one_of_each.as_folder(tmp_path / "ific")
    lines = cli("examine", folder, "--stations", tmp_path / "stations.csv", "--out", tmp_path / "out").stdout.split(
        "\n"
    )
    row = lines[lines.index("It fails even at its best margin, and a binding limit applies.") + 1]
    assert row.split()[:2] == ["3", "SAT-3"] and row.count(" dB") == 2 and "Best margin" in lines[0]


def test_an_administration_puts_its_own_cases_first(examine, one_of_each, tmp_path):
    rules = """format: 1\ndocument: Our procedure\nedition: "1"\nrules:
  - {id: hydrogen, step: rank, clause: §1, says: The hydrogen line comes first.,
     when: [passive_band overlaps 1400-1427 MHz], then: {set: {priority: 15}}}
"""
    cases = by_rank(examine(one_of_each, "--rules", own_rules(tmp_path, rules), stations=MANY_BANDS))
    assert [case["notice"] for case in cases[:4]] == ["1", "6", "7", "2"]
    assert cases[1]["rank_reason"] == "The hydrogen line comes first."


def test_the_best_margin_is_that_of_the_roll_off_by_hand(examine, circular):
    circular.geo(1, "SAT", longitude=None)
    circular.beam(1, gain=30.0)
    circular.group(1, (1525, 1559), NARROW, ["EI"])
    # The integral of (f/0.5 MHz + 1)^-4, from 98 to 125 MHz off the band's edge.
    width = 0.5e6 / 3 * (197**-3 - 251**-3)
    pfd = -50 + 10 * math.log10(width) + 30 - 10 * math.log10(4 * math.pi * 35_786e3**2)
    assert examine(circular).cases[0]["best_margin_db"] == pytest.approx(-180 - pfd, abs=0.02)


def test_both_margins_are_those_that_assessing_each_emission_would_find(examine):
    draw, together, apart = random.Random(4), Circular(), Circular()
    together.geo(1, "ALL")
    for number in range(1, 17):
        designator, hertz = draw.choice([("45K0", 46.53), ("1M88", 62.74), ("36M0", 75.56), ("250M", 83.98)])
        density, gain = round(draw.uniform(-75, -45), 1), draw.randrange(20, 40)
        filed = (draw.choice([10720, 10800, 10900]), 11200), [(designator, round(density + hertz, 1), density)]
        cells = {"bdwdth": 1000 + number, "channels": [11000 + 2 * at for at in range(draw.randrange(0, 30))]}
        together.beam(1, f"B{number}", gain)
        together.group(1, *filed, beam_name=f"B{number}", **cells)
        satellite(apart, number, *filed, gain=gain, **cells)
    (case,), cases = examine(together).cases, examine(apart).cases
    assert case["margin_db"] == min(alone["margin_db"] for alone in cases)
    assert case["best_margin_db"] == min(alone["best_margin_db"] for alone in cases if alone["outcome"] == "flagged")


def test_a_weaker_emission_that_fails_at_its_best_sets_the_rank_and_has_a_case(examine, circular):
    satellite(circular, 1, (10950, 11200), NARROW, gain=45.0)
    circular.beam(1, "2DN", gain=15.0)
    circular.group(1, KU, beam_name="2DN")
    found = examine(circular)
    (case,), name = found.cases, "sat-1-10.6-10.7-ghz-emission-2.yaml"
    assert (found.rows[0]["rank_rule"], name in case["note"]) == ("rank-fails-at-best", True)
    worst, weaker = bandwalk.run(found.out / case["file"]), bandwalk.run(found.out / name)
    assert worst["best_margin_db"] > 0 > weaker["best_margin_db"] == pytest.approx(case["best_margin_db"], abs=0.01)
    assert worst["input"]["case"]["matter"] != weaker["input"]["case"]["matter"]


@pytest.mark.parametrize(("code", "use"), [("ES", "an inter-satellite link"), ("E1", "a radar"), ("E3", "a radar")])
@pytest.mark.parametrize("gain", [30.0, None])
def test_any_transmitter_in_a_prohibited_band_is_flagged(examine, circular, code, use, gain):
    satellite(circular, 1, (10690, 10950), classes=[code], gain=gain)
    circular.tables["geo"][-1]["long_nom"] = -170.0
    satellite(circular, 2, KU, classes=[code])
    satellite(circular, 3, (10690, 10950), classes=["E4"])
    found = examine(circular)
    (case,) = found.cases
    assert (case["notice"], case["outcome"], case["provision"]) == ("1", "flagged", "5.340")
    assert use in case["note"] and "downlink" not in case["note"]
    assert bandwalk.run(found.out / case["file"])["provisions"]["5.340"]["status"] == "exceeded"
    assert "(rule no-downlink)" in found.why["2"] and "(rule passive-sensor)" in found.why["3"]


@pytest.mark.parametrize("classes", [["ES"], ["EH", "ES"], ["EC", "ES"]])
def test_resolution_678_covers_a_space_to_space_link(examine, circular, classes):
    satellite(circular, 1, (14800, 15350), classes=classes, gain=45.0)
    satellite(circular, 2, (15400, 15700), classes=["ES"])
    found = examine(circular, stations=MANY_BANDS)
    assert list(found.why) == ["2"] and found.rows[0]["rank_rule"] == "rank-binding-limit"
    records = map(bandwalk.run, found.out.glob("*.yaml"))
    assert "exceeded" in [record["provisions"].get("res-678", {}).get("status") for record in records]


@pytest.mark.parametrize(
    ("band", "code", "name"),
    [((5250, 5350), "E3", "second"), ((3400, 3600), "EC", "third"), ((700, 710), "EI", "second")],
)
def test_a_harmonic_makes_a_case_whose_letter_asks_for_its_level(examine, circular, tmp_path, band, code, name):
    satellite(circular, 1, band, NARROW, classes=[code])
    satellite(circular, 2, (2655, 2670), NARROW)
    found = examine(circular)
    (case,) = found.cases
    assert f"The {name} harmonic" in case["note"] and "(rule harmonic)" in found.texts[0] and list(found.why) == ["2"]
    assert f"{name} harmonic" in letter_for(found.out / case["file"], tmp_path / "letters")


def test_a_stronger_emission_nearby_does_not_hide_a_harmonic(examine, circular):
    satellite(circular, 1, KU, gain=45.0)
    circular.beam(1, "2DN", gain=20.0)
    circular.group(1, (3400, 3600), NARROW, beam_name="2DN")
    found = examine(circular)
    (case,), name = found.cases, "sat-1-10.6-10.7-ghz-emission-2.yaml"
    assert "harmonic" in case["note"] and name in case["note"]
    assert bandwalk.run(found.out / name)["passes"][-1]["findings"]["harmonic"]["order"] == 3


@pytest.mark.parametrize("count", [1, 6])
def test_a_case_states_a_transmitter_for_each_channel(examine, circular, count):
    satellite(circular, 1, KU)
    satellite(circular, 2, KU, bdwdth=40_000, channels=[10720 + 40 * at for at in range(count)])
    found = examine(circular)
    cases = {case["notice"]: case for case in found.cases}
    assert "transmitters" not in active_of(found, cases["1"]["file"])
    assert int(active_of(found, cases["2"]["file"])["transmitters"]) == count
    assert cases["1"]["margin_db"] - cases["2"]["margin_db"] == pytest.approx(10 * math.log10(count), abs=0.01)


def test_one_plan_of_channels_is_counted_over_its_groups_and_once(examine, circular):
    satellite(circular, 1, KU, bdwdth=40_000, channels=[10720, 10760])
    circular.group(1, KU, bdwdth=40_000, channels=[10760, 10800])
    circular.group(1, KU, [("1M00G7W--", -20.0, -80.0)], bdwdth=1000, channels=[10721, 10722, 10723, 10724])
    found = examine(circular)
    assert int(active_of(found, found.cases[0]["file"])["transmitters"]) == 3


def test_a_carrier_that_passes_alone_is_conditional_where_the_channels_are_not_given(examine, circular):
    # The stronger emission has one channel. The weaker passes by 9.7 dB, but 2,000 of it fit in the band.
    satellite(circular, 1, (10750, 10950), [("100KG7W--", -9.0, -59.0)], bdwdth=500, channels=[10751])
    circular.group(1, (10750, 10950), [("100KG7W--", -14.0, -64.0)])
    (case,) = examine(circular).cases
    assert (case["outcome"], case["margin_db"]) == ("conditional", pytest.approx(9.7, abs=0.1))
    assert "clear only on" in case["note"]


def test_channels_inside_the_band_do_not_add(examine, circular):
    satellite(circular, 1, (10600, 10680), bdwdth=40_000, channels=[10620, 10660])
    found = examine(circular)
    assert int(active_of(found, found.cases[0]["file"])["transmitters"]) == 1


@pytest.mark.parametrize(
    ("sections", "due", "must_be_read"),
    [
        ([("AP30B/A6A", 2026)], None, True),
        ([("CR/D", 2026)], None, False),
        ([("CR/C", 2026), ("AP30B/A6A", 2026)], "2026-10-23", True),
        ([("CR/C", 2020), ("AP30B/A6A", 2026)], None, True),
    ],
)
def test_the_deadline_of_an_unknown_section_must_be_read_from_it(examine, circular, sections, due, must_be_read):
    circular.geo(1, "SAT", section=None)
    circular.beam(1)
    group = circular.group(1, KU)
    for series, year in sections:
        circular.add("gpub", grp_id=group, pub_ref=series, pub_no=7, d_wic=f"{year}-06-23")
    found = examine(circular)
    (case,) = found.cases
    says = "AP30B/A6A 7 is not known to us, so the deadline must be read from the section"
    assert (case["comments_due"], says in case["note"], "No section" in case["note"]) == (
        due,
        must_be_read,
        not must_be_read,
    )
