import math

import pytest

import bandwalk
from bandwalk.errors import InputError
from criteria_cases import RADAR, outcomes_of_remedies, result, run, statuses
from support import changed, cli, exported_rules, ids, margins, saved, texts


@pytest.mark.parametrize(("radar", "printed"), [("A", [-137.8, -144.8]), ("C", [-126.2, -136.1])])
def test_annex_1_gives_the_four_ceilings(radar, printed):
    record = run(RADAR, radar=radar, interferer__duration="10 s")
    _, *derived = result(record, "basis").values()
    assert [round(level, 1) for level in derived] == printed
    assert [record["checks"][name]["limit"] for name in ("short-term", "long-term")] == printed


@pytest.mark.parametrize(
    ("radar", "kelvin", "figure", "hertz", "gain", "unit"),
    [
        ("A", 850, 0, 2e9, 35, "dB(W/2 GHz)"),
        ("B", 290, 4.5, 40e6, 30, "dB(W/2 GHz)"),
        ("C", 290, 10, 6e6, 52, "dB(W/6 MHz)"),
        ("radar d", 290, 10, 185e6, 51, "dB(W/6 MHz)"),
        ("E", 290, 5, 100e6, 28.7, "dB(W/6 MHz)"),
        ("F", 290, 4, 6e6, 52, None),
    ],
)
def test_each_radar_of_table_1(radar, kelvin, figure, hertz, gain, unit):
    record = run(RADAR, radar=radar, interferer__level="-140 dB(W/m2)", interferer__duration="continuous")
    received = -140 + gain + 10 * math.log10((299_792_458 / 35e9) ** 2 / (4 * math.pi))
    noise = 10 * math.log10(1.380649e-23 * kelvin * hertz) + figure
    assert record["checks"]["i-over-n"]["value"] == pytest.approx(received - noise)
    assert record["checks"]["short-term"]["unit"] == unit


@pytest.mark.parametrize(
    ("radar", "duration", "applying"),
    [
        ("A", "3 s", 1),
        ("A", "3001 ms", 2),
        ("B", "1 min", 2),
        ("E", "5000 ms", 1),
        ("E", "5.001 s", 2),
        ("C", "60 s", 2),
        ("C", "60.001 s", 3),
        ("C", "Continuous", 3),
    ],
)
def test_a_duration_at_its_limit_meets_it(radar, duration, applying):
    record = run(RADAR, radar=radar, interferer__duration=duration)
    assert list(margins(record)) == ["short-term", "long-term", "i-over-n"][:applying]


def test_search_and_track_has_i_over_n_alone_at_any_duration():
    for duration in ("1 ms", None):
        record = run(RADAR, radar="F", interferer__duration=duration)
        assert (record["outcome"], list(margins(record)), record["missing"]) == ("flagged", ["i-over-n"], [])


@pytest.mark.parametrize(
    ("radar", "level", "more", "in_reference", "in_if"),
    [
        ("D", "-130 dBW", {}, -130, -130),
        ("D", "-130 dBW", {"bandwidth": "60 MHz"}, -140, -130),
        ("D", "-130 dBW", {"bandwidth": "1850 MHz"}, -154.89, -140),
        ("D", "-150 dB(W/MHz)", {}, -142.22, -127.33),
        ("D", "-150 dB(W/MHz)", {"bandwidth": "10 MHz"}, -142.22, -140),
        ("B", "-150 dB(W/MHz)", {}, -116.99, -133.98),
        ("B", "-150 dB(W/MHz)", {"bandwidth": "100 MHz"}, -130, -133.98),
        ("B", "-140 dB(W/2 GHz)", {"bandwidth": "10 MHz"}, -140, -140),
        ("B", "-130 dBW", {"bandwidth": "100 MHz", "frequency": "36.04 GHz"}, -140, -140),
        ("B", "-100 dBW", {"frequency": "38 GHz", "rejection": "45 dB"}, -145, -145),
        ("C", "-130 dBW", {"frequency": "36 GHz"}, -130, -130),
    ],
)
def test_each_criterion_has_its_own_bandwidth(radar, level, more, in_reference, in_if):
    checks = run(RADAR, radar=radar, interferer={"level": level, "duration": "continuous", **more})["checks"]
    assert checks["long-term"]["value"] == pytest.approx(in_reference, abs=0.01)
    assert checks["i-over-n"]["value"] + checks["i-over-n"]["noise"] == pytest.approx(in_if, abs=0.01)


@pytest.mark.parametrize(
    ("changes", "outcome", "missing"),
    [
        ({"interferer__duration": None}, "undetermined", ["interferer.duration"]),
        ({"interferer__duration": None, "interferer__level": "-136.1 dBW"}, "compatible", []),
        ({"interferer__level": None}, "undetermined", ["interferer.level"]),
        ({"radar": {"role": "metric"}}, "compatible", []),
        ({"radar": {"role": "other"}}, "undetermined", ["radar.if_bandwidth", "radar.noise_figure"]),
        ({"radar": {"if_bandwidth": "6 MHz", "noise_figure": "3 dB"}}, "undetermined", ["radar.role"]),
        ({"radar": {"role": "metric"}, "interferer__level": "-99 dBW/m2"}, "undetermined", ["radar.antenna_gain"]),
    ],
)
def test_only_what_mattered_is_missing(changes, outcome, missing):
    record = run(RADAR, **changes)
    assert (record["outcome"], record["missing"]) == (outcome, missing)


def test_each_remedy_clears_the_case():
    link = {"power": "1 W", "gain": "-5 dBi", "distance": "100 km", "losses": "15 dB"}
    case = changed(RADAR, interferer__level=link, interferer__duration="20 s")
    record = run(case)
    # -5 dBW - 163.33 dB - 15 dB + 52 dBi is 4.77 dB over, which takes 1.732 times the distance.
    assert margins(record)["long-term"] == pytest.approx(-4.77, abs=0.01)
    assert "174 km in place of 100 km" in texts(record["remedies"])
    assert "5 s or less" in texts(record["remedies"])
    assert list(outcomes_of_remedies(case, record).values()) == ["conditional"] * 5


def test_no_duration_is_offered_above_the_short_term_ceiling():
    record = run(RADAR, interferer__level="-126 dBW", interferer__duration="20 s")
    assert record["outcome"] == "flagged"
    assert "each episode" not in texts(record["remedies"])


def test_a_guard_band_counts_by_the_overlap_that_it_removes():
    interferer = {"frequency": "35.95 GHz", "bandwidth": "100 MHz", "level": "-130 dBW", "duration": "1 s"}
    offer = {"title": "Guard band", "kind": "mitigation", "guard_band": "90 MHz"}
    record = run(RADAR, radar="A", interferer=interferer, refinements=[offer])
    assert (record["outcome"], margins(record)) == ("conditional", pytest.approx({"short-term": 2.2}))


def test_a_filter_counts_where_it_is_weakest_across_the_emission():
    offer = {"title": "Filter", "kind": "mitigation", "filter": [["34 GHz", "0 dB"], ["36 GHz", "20 dB"]]}
    case = changed(RADAR, interferer__duration="20 s", refinements=[offer])
    assert margins(run(case, interferer__level="-130 dBW"))["long-term"] == pytest.approx(3.9)
    assert margins(run(case, interferer__bandwidth="1 GHz"))["long-term"] == pytest.approx(-1.1)


@pytest.mark.parametrize(
    ("frequency", "bearer", "outcome", "claims"),
    [
        ("35 GHz", "active", "flagged", []),
        (None, "active", "conditional", ["filter-on-tune"]),
        ("35 GHz", None, "conditional", ["filter-on-tune"]),
    ],
)
def test_leaving_out_a_fact_earns_a_filter_no_credit_in_silence(frequency, bearer, outcome, claims):
    offer = {"title": "Filter", "kind": "mitigation", "filter": "20 dB", "borne_by": bearer}
    interferer = {"level": "-120 dBW", "duration": "1 s", "frequency": frequency}
    record = run(RADAR, radar="C", interferer=interferer, refinements=[offer])
    assert (record["outcome"], [row["claim"] for row in record["relaxations"]]) == (outcome, claims)
    # Annex 1 allows radar C -126.2 dBW.
    assert margins(record)["short-term"] == pytest.approx(13.8 if claims else -6.2)


def test_a_notch_at_the_centre_does_not_filter_a_density_of_unknown_width():
    notch = [["33 GHz", "0 dB"], ["34.99 GHz", "0 dB"], ["35 GHz", "40 dB"], ["35.01 GHz", "0 dB"], ["37 GHz", "0 dB"]]
    offer = {"title": "Notch", "kind": "mitigation", "filter": notch}
    record = run(RADAR, radar="A", interferer__level="-130 dB(W/2 GHz)", refinements=[offer])
    assert (record["outcome"], margins(record)["short-term"]) == ("flagged", pytest.approx(-7.8))


@pytest.mark.parametrize("frequency", ["33.4 GHz", "35 GHz", "35.9 GHz", "36 GHz"])
def test_the_radar_can_be_tuned_to_an_emission_centred_in_its_band(frequency):
    interferer = {"frequency": frequency, "bandwidth": "1 GHz", "level": "-136.8 dBW", "duration": "1 s"}
    assert margins(run(RADAR, radar="A", interferer=interferer)) == pytest.approx({"short-term": -1})


def test_brief_episodes_above_the_long_term_ceiling_are_assumed_rare():
    assert "interferer.series" in ids(run(RADAR)["assumptions"])
    assert "interferer.series" not in ids(run(RADAR, interferer__level="-137 dBW")["assumptions"])


def test_a_move_out_of_the_band_is_a_condition_of_the_letter(tmp_path):
    offer = {"title": "Move up", "kind": "mitigation", "guard_band": "30 MHz"}
    interferer = {"frequency": "35.99 GHz", "bandwidth": "28 MHz", "level": "-100 dBW", "duration": "1 s"}
    case = saved(tmp_path, changed(RADAR, interferer=interferer, refinements=[offer]))
    assert cli("letter", case, "--out", tmp_path / "out", "--format", "md").exit_code == 0
    (letter,) = (each.read_text(encoding="utf-8") for each in (tmp_path / "out").glob("*.md"))
    assert all(part in letter for part in ("keeps out of 33.4–36 GHz", "worth 19.5 dB", "countersigned copy"))


def test_the_rule_files_decide(tmp_path):
    rules = exported_rules(tmp_path, [("m1640/clauses.yaml", "short_term_duration: 5 s", "short_term_duration: 2 s")])
    assert statuses(bandwalk.run(RADAR, rules=rules))["long-term"] == "exceeded"


@pytest.mark.parametrize(
    ("changes", "complaint"),
    [
        ({"radar": "G"}, "A, B, C, D, E, F"),
        ({"interferer__duration": "4"}, "no unit"),
        ({"interferer__level": "-6 dB"}, "is expected"),
        ({"interferer__level": {"eirp": "1 W", "gain": "3 dBi"}}, "two ways"),
        ({"radar": {"noise_figure": "3 dB", "noise_temperature": "300 K"}}, "two ways"),
    ],
)
def test_bad_input_is_refused(changes, complaint):
    with pytest.raises(InputError, match=complaint):
        run(RADAR, **changes)
