import math

import pytest

import bandwalk
from bandwalk.errors import InputError
from criteria_cases import LINK, outcomes_of_remedies, result, run, series_of, statuses, with_series, without_levels
from support import changed, exported_rules, ids, margins, texts

# Band, path, long-term level and the elevation above which it holds, then the short-term level, p and elevation.
TABLE_1 = [
    ("401-403 MHz", "space-to-earth", -201.5, 3, -186.4, 0.075, 5),
    ("401-403 MHz", "terrestrial", -201.5, 3, -187.7, 0.025, 3),
    ("1670-1690 MHz", "space-to-earth", -218.8, 3, -195.1, 0.0025, 3),
    ("1670-1690 MHz", "terrestrial", -198.8, 3, -194.3, 0.011, 3),
    ("2025-2110 MHz", "space-to-earth", -211.2, 3, -187.6, 0.0025, 3),
    ("2025-2110 MHz", "terrestrial", -194.3, 3, -186.7, 0.011, 3),
    ("460-470 MHz", "space-to-earth", -207.5, 5, -183.9, 0.01, 3),
    ("460-470 MHz", "terrestrial", -187.5, 5, -183.0, 0.045, 3),
]
DOWNLINK = changed(LINK, victim__band="1670-1690 MHz", interferer__path="space-to-Earth")
DOWNLINK = changed(DOWNLINK, interferer__long_term="-222 dB(W/100 Hz)", interferer__short_term="-200 dB(W/100 Hz)")


@pytest.mark.parametrize(("band", "path", "long", "long_above", "short", "percent", "short_above"), TABLE_1)
def test_each_cell_of_table_1(band, path, long, long_above, short, percent, short_above):
    case = changed(LINK, victim={"band": band, "service": "EESS"}, interferer__path=path)
    # The same levels in other units: a conversion must not tip them over.
    case = changed(case, interferer__long_term=f"{long + 10} dBm/Hz", interferer__short_term=f"{short + 30} dBm")
    record = run(case)
    assert (record["outcome"], margins(record)) == ("compatible", {"long-term": 0, "short-term": 0})
    assert record["checks"]["short-term"]["percent_of_time"] == percent
    assert result(record, "apportionment")["Long-term limit for one of them"] == pytest.approx(long, abs=0.051)
    for check, above in (("long-term", long_above), ("short-term", short_above)):
        assert statuses(run(case, victim__elevation=f"{above} deg"))[check] == "not-applicable"
        assert statuses(run(case, victim__elevation=f"{above + 0.01} deg"))[check] == "met"


def test_annex_2_table_3_follows_from_its_inputs():
    victim = {"frequency": "402 MHz", "antenna_gain": "13.8 dBi"}
    record = run(LINK, victim=victim, interferer__path="space-to-space")
    derived = result(record, "apportionment") | result(record, "pfd_form")
    printed = {
        "Long-term limit for all interferers": -191.5,
        "Long-term share of this path": 90,
        "Long-term limit for this path": -192.0,
        "Long-term interferers in Table 2": 9,
        "Long-term limit for one of them": -201.5,
        "Receiving antenna gain": 13.8,
        "Area of an isotropic antenna, relative to 1 m²": -13.5,
        "Long-term limit as a pfd": -201.8,
    }
    assert {item: round(derived[item], 1) for item in printed} == printed
    assert "Up to 9 low satellites" in texts(record["advice"])


def test_other_counts_advise_a_review_and_leave_the_verdict():
    record = run(LINK, interferer__count=20)
    assert record["outcome"] == "compatible"
    revised = -191.2 + 10 * math.log10(0.99 / 20)
    assert result(record, "apportionment")["The limit that would follow"] == pytest.approx(revised)
    assert "apportionment-review" in ids(record["advice"])
    assert "crowded-path" in ids(record["warnings"])


@pytest.mark.parametrize(
    ("level", "more", "expected"),
    [
        ("-190 dBW", {}, -190),
        ("-190 dBW", {"bandwidth": "20 Hz"}, -190),
        ("-190 dBW", {"bandwidth": "100 kHz"}, -220),
        ("-190 dBW", {"bandwidth": "100 kHz", "rejection": "12 dB"}, -202),
        ("-220 dB(W/Hz)", {"bandwidth": "10 Hz"}, -210),
        ("-200 dB(W/100 Hz)", {"bandwidth": "10 Hz"}, -200),
        ("-160 dB(W/MHz)", {}, -200),
        ("-160 dB(W/MHz)", {"bandwidth": "10 kHz"}, -180),
        ("-190 dBW", {"bandwidth": "100 Hz", "frequency": "2110.00004 MHz"}, -200),
        ("-190 dBW", {"bandwidth": "20 Hz", "frequency": "2110 MHz"}, -190),
    ],
)
def test_note_1(level, more, expected):
    record = run(LINK, interferer={"path": "terrestrial", "level": level, **more})
    assert record["checks"]["long-term"]["value"] == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize(
    ("case", "changes", "missing"),
    [
        (LINK, {"interferer__path": None}, ["interferer.path"]),
        (LINK, {"victim": {}}, ["victim.band"]),
        (without_levels(LINK), {}, ["interferer.long_term", "interferer.short_term"]),
        (LINK, {"interferer__long_term": "-200 dB(W/m2)"}, ["victim.antenna_gain"]),
        (LINK, {"interferer__rejection": "3 dB"}, ["interferer.bandwidth"]),
        (DOWNLINK, {}, ["victim.noise_temperature"]),
        (DOWNLINK, {"interferer__short_term": None}, ["interferer.short_term", "victim.noise_temperature"]),
        (
            LINK,
            {"interferer__long_term": {"power": "1 W"}},
            ["interferer.long_term.distance", "interferer.long_term.gain", "victim.antenna_gain"],
        ),
    ],
)
def test_what_is_missing_is_named(case, changes, missing):
    record = run(case, **changes)
    assert (record["outcome"], record["missing"]) == ("undetermined", missing)


def test_an_exceeded_level_outranks_a_missing_one():
    record = run(LINK, interferer__long_term="-190 dB(W/100 Hz)", interferer__short_term=None)
    assert (record["outcome"], record["missing"]) == ("flagged", ["interferer.short_term"])
    assert "every check" not in texts(record["remedies"])


@pytest.mark.parametrize(
    "changes", [{"victim__service": "EESS"}, {"interferer__path": "air-to-ground"}, {"victim__band": "2025-2110 MHz"}]
)
def test_noise_rise_is_only_for_a_space_station_into_a_metsat_earth_station(changes):
    record = run(DOWNLINK, **changes)
    assert (record["outcome"], statuses(record)["noise-rise"]) == ("compatible", "not-applicable")


@pytest.mark.parametrize(("over", "status"), [(0, "met"), (0.001, "exceeded")])
def test_noise_rise_takes_the_peak(over, status):
    six_percent = 10 * math.log10(0.06 * 1.380649e-23 * 200)
    peak = f"{six_percent + over:.7f} dB(W/Hz)"
    assert statuses(run(DOWNLINK, victim__noise_temperature="200 K", interferer__peak=peak))["noise-rise"] == status


def test_note_4_warns_unless_the_antenna_is_fixed_and_of_low_gain():
    case = changed(LINK, victim={"band": "460-470 MHz", "antenna_gain": "3 dBi"}, interferer__long_term="-190 dBW/m2")
    assert "note-4-not-direct" in ids(run(case)["warnings"])
    assert not run(case, victim__antenna="fixed-low-gain")["warnings"]


@pytest.mark.parametrize(
    ("victim", "interferer", "megahertz"),
    [
        ({}, {"frequency": "1600 MHz", "spurious": True}, 401),
        ({"frequency": "402 MHz"}, {"frequency": "150 MHz", "spurious": True}, 402),
        ({"frequency": "402 MHz"}, {"frequency": "150 MHz", "rejection": "0 dB"}, 150),
    ],
)
def test_the_wavelength_is_that_of_the_emission_that_arrives(victim, interferer, megahertz):
    victim = {"band": "401-403 MHz", "antenna_gain": "0 dBi", **victim}
    record = run(LINK, victim=victim, interferer={"path": "terrestrial", "level": "-190 dB(W/m2)", **interferer})
    area = 10 * math.log10((299.792458 / megahertz) ** 2 / (4 * math.pi))
    assert record["checks"]["long-term"]["value"] == pytest.approx(-190 + area)


def test_a_carrier_outside_the_band_does_not_place_a_filter_for_its_spurious_emission():
    curve = [["2000 MHz", "0 dB"], ["2200 MHz", "0 dB"], ["3000 MHz", "50 dB"]]
    interferer = {"path": "terrestrial", "level": "-190 dBW", "frequency": "3 GHz", "spurious": True}
    record = run(LINK, interferer=interferer, refinements=[{"title": "Filter", "kind": "mitigation", "filter": curve}])
    assert (record["outcome"], margins(record)["long-term"]) == ("flagged", pytest.approx(-4.3))


def test_each_remedy_clears_the_case():
    near, far = ({"eirp": "-70 dB(W/Hz)", "distance": distance} for distance in ("800 km", "2000 km"))
    victim = {"band": "1670-1690 MHz", "antenna_gain": "30 dBi", "noise_temperature": "100 K"}
    case = changed(DOWNLINK, victim=victim, interferer__long_term=far, interferer__short_term=near)
    record = run(case)
    assert list(outcomes_of_remedies(case, record).values()) == ["conditional"] * 4
    assert {each["refinement"]["kind"] for each in record["remedies"]} == {"emission", "reception", "mitigation"}


def test_the_rule_files_decide(tmp_path):
    rules = exported_rules(tmp_path, [("sa1164/tables.yaml", "long_term: -194.3", "long_term: -204.3")])
    assert margins(bandwalk.run(LINK, rules=rules))["long-term"] == pytest.approx(-4.3)


@pytest.mark.parametrize(
    ("changes", "complaint"),
    [
        ({"victim__band": "400-470 MHz"}, "Make a case for each band"),
        ({"victim__frequency": "402 MHz"}, "outside the link's band"),
        ({"interferer__level": "-200 dBW"}, "same thing in two ways"),
        ({"interferer__receive_gain": "0 dBi"}, "already includes"),
        ({"interferer__longest_step": "5 s"}, "no series"),
    ],
)
def test_input_that_would_be_ignored_is_refused(changes, complaint):
    with pytest.raises(InputError, match=complaint):
        run(LINK, **changes)


UPLINK = changed(LINK, victim__band="401-403 MHz", interferer__path="space-to-space")


def from_series(folder, rows, **changes):
    return bandwalk.run(with_series(folder, UPLINK, series_of(rows, "dB(W/100 Hz)"), **changes))


def test_percentiles_are_weighted_by_time_not_by_rows(tmp_path):
    # 15 % of the rows, but 26 % of the time.
    rows = [(2 * at, -200) for at in range(300)] + [(600 + at, -210) for at in range(1700)]
    assert margins(from_series(tmp_path, rows)) == pytest.approx({"long-term": -1.5, "short-term": 13.6})


def test_a_level_that_a_footnote_sets_aside_plays_no_part_in_the_remedy(tmp_path):
    # At 4°, only the short-term level of -183 holds; the long-term one would be 5.5 dB over.
    rows = [(at, -182) for at in range(2300)]
    victim = {"band": "460-470 MHz", "elevation": "4 deg"}
    record = from_series(tmp_path, rows, victim=victim, interferer__path="terrestrial")
    assert texts(record["remedies"]).startswith("1 dB less")


def test_a_gap_does_not_dilute_a_percentile(tmp_path):
    rows = [(at, -200 if at < 500 else -210) for at in range(1999)] + [(1_000_000, -210)]
    record = from_series(tmp_path, rows)
    assert margins(record)["long-term"] == pytest.approx(-1.5)
    assert "Gaps in the series: 1" in texts(record["warnings"])


def test_a_high_level_beside_a_gap_leaves_the_case_open_until_its_length_is_stated(tmp_path):
    rows = [(at, -180 if at == 1998 else -210) for at in range(1999)] + [(2100, -210)]
    record = from_series(tmp_path, rows)
    assert (record["outcome"], statuses(record)["long-term"]) == ("undetermined", "met")
    assert from_series(tmp_path, rows, interferer__longest_step="2 min")["outcome"] == "flagged"


@pytest.mark.parametrize(("count", "outcome"), [(1333, "undetermined"), (1334, "compatible")])
def test_a_series_must_be_long_enough_to_resolve_p(tmp_path, count, outcome):
    record = from_series(tmp_path, [(at, -210) for at in range(count)])
    assert record["outcome"] == outcome
    assert record["missing"] == (["interferer.series"] if outcome == "undetermined" else [])


def test_the_record_keeps_a_thinned_series_with_its_peak(tmp_path):
    record = from_series(tmp_path, [(at, -170 if at == 12_345 else -210) for at in range(20_000)])
    highest = record["passes"][0]["findings"]["series"]["highest"]
    assert (record["outcome"], max(highest)) == ("compatible", -170)
    assert len(highest) <= 500
