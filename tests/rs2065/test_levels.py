"""Annex 1 and Annex 2: the levels, and the five mitigations."""

import math

import pytest

from bandwalk.errors import InputError
from rs2065.deep_space_cases import OVERHEAD, SAR_2, run
from support import changed, ids, margins, texts

SYSTEMS = ("sar-1", "sar-2", "sar-3")
# By table: the pulse, then each system's roll-off and its excess over the criterion, as printed.
TABLES = {
    "A2-2": ({"shape": "trapezoid", "rise_time": "10 ns"}, (109, 86, 78), (25, 36, 47)),
    "A2-3": ({"shape": "trapezoid", "rise_time": "100 ns"}, (135, 106, 95), (-1, 16, 30)),
    "A2-4": ({"shape": "raised-cosine", "rise_time": "100 ns"}, (168, 147, 137), (-34, -25, -12)),
}
ROWS = [(table, *row) for table, (_, *columns) in TABLES.items() for row in zip(SYSTEMS, *columns, strict=True)]


@pytest.mark.parametrize(("table", "system", "roll_off", "excess"), ROWS)
def test_the_printed_roll_off_gives_the_printed_excess(tmp_path, table, system, roll_off, excess):
    record = run(tmp_path, sar={"system": system, "roll_off": f"{roll_off} dB"})
    # The tables round each term first: for SAR-3, the bandwidth and the loss by half a dB each.
    assert margins(record)["deep-space"] == pytest.approx(-excess, abs=1)


@pytest.mark.parametrize(("table", "system", "roll_off", "excess"), ROWS)
def test_the_computed_spectrum_gives_the_printed_excess(tmp_path, table, system, roll_off, excess):
    margin = margins(run(tmp_path, sar={"system": system, "pulse": TABLES[table][0]}))["deep-space"]
    # A numerical spectrum gives 128 dB here, not the printed 135.
    expected = -excess - 7 if (table, system) == ("A2-3", "sar-1") else -excess
    assert margin == pytest.approx(expected, abs=3.3)


@pytest.mark.parametrize(("station", "damage"), [("Cebreros", -1.71), ("Goldstone", -6.70), ("Usuda", -6.70)])
def test_each_agency_has_its_front_end(tmp_path, station, damage):
    found = margins(run(tmp_path, station=station))
    assert (found["damage"], found["saturation"]) == pytest.approx((damage, damage - 10), abs=0.01)


def test_another_agency_gets_esas_result_where_that_is_the_stricter(tmp_path):
    stop_band = [
        [f"{mhz} MHz", f"{db} dB"] for mhz, db in ((8200, 90), (8400, 90), (8400, 0), (8500, 0), (8500, 90), (8700, 90))
    ]
    assert margins(run(tmp_path, station="Usuda", sar__filter=stop_band))["damage"] == pytest.approx(-1.71, abs=0.01)


def test_a_measured_curve_is_judged_at_its_worst_and_never_extrapolated(tmp_path):
    curve = [["8400 MHz", "100 dB"], ["8450 MHz", "90 dB"], ["8500 MHz", "90 dB"]]
    assert margins(run(tmp_path, sar__roll_off=curve))["deep-space"] == pytest.approx(-31.71, abs=0.01)
    record = run(tmp_path, sar__roll_off=curve, station="Goldstone")
    assert (record["outcome"], record["missing"]) == ("undetermined", ["sar.roll_off"])


def test_saturation_and_the_near_earth_band_are_advice_on_a_routine_day(tmp_path):
    record = run(tmp_path, sar__roll_off="90 dB", critical_events=[])
    assert (record["outcome"], record["notices"]) == ("compatible", [])
    assert "is 7.71 dB over" in texts(record["advice"])
    assert "-189.29 dB(W/Hz)" in texts(record["advice"]).replace("−", "-")


SHAPED = {"title": "Edges", "kind": "mitigation", "set": {"sar.pulse": TABLES["A2-4"][0] | {"duration": "10 us"}}}


def test_a_stated_roll_off_outranks_pulse_shaping_and_says_so(tmp_path):
    record = run(tmp_path, sar__frequency="9.6 GHz", refinements=[SHAPED])
    assert margins(record)["deep-space"] == pytest.approx(-35.71, abs=0.01)
    assert "stated-roll-off" in ids(record["warnings"])
    withdrawn = {**SHAPED, "set": {**SHAPED["set"], "sar.roll_off": None}}
    assert run(tmp_path, sar__frequency="9.6 GHz", refinements=[withdrawn])["outcome"] == "conditional"


def test_a_guard_band_moves_the_sweep_away(tmp_path):
    guarded = run(
        tmp_path, sar={"system": "sar-2"}, refinements=[{"title": "G", "kind": "mitigation", "guard_band": "100 MHz"}]
    )
    assert margins(guarded) == margins(run(tmp_path, sar={"system": "sar-2", "frequency": "9.7 GHz"}))
    assert margins(guarded)["deep-space"] > margins(guarded["passes"][0])["deep-space"] + 1


LOW_DISH = {"name": "Madrid", "pointing": {"azimuth": "190 deg", "elevation": "30 deg"}}


@pytest.mark.parametrize(
    ("case", "count"),
    [
        (changed(SAR_2, sar={"system": "sar-2", "filter": "30 dB"}), 6),
        (changed(SAR_2, sar={"system": "sar-3"}, station="all", critical_events=[]), 6),
        (changed(SAR_2, sar__roll_off="110 dB", critical_events=None), 5),
        (changed(OVERHEAD, sar__roll_off="40 dB", station=LOW_DISH), 5),
    ],
)
def test_each_remedy_clears_the_case(tmp_path, case, count):
    offers = [remedy["refinement"] for remedy in run(tmp_path, case)["remedies"] if "refinement" in remedy]
    assert len(offers) == count
    for offer in offers:
        assert run(tmp_path, case, refinements=[offer])["outcome"] == "conditional", offer


def test_remedies_ask_for_no_more_than_is_needed(tmp_path):
    record = run(tmp_path, sar__antenna_gain="46 dBi", critical_events=[])
    offers = {each["refinement"]["title"]: each["refinement"] for each in record["remedies"]}
    assert offers["Transmit filter"]["filter"] == "1.8 dB"
    assert offers["Beam turned away"]["set"] == {"sar.gain_to_station": "44.2 dBi"}
    assert offers["Exclusion zone"]["set"] == {"sar.silent_within": f"{math.ceil(654 * 10 ** (1.71 / 20))} km"}
    assert offers["Measured roll-off"]["set"] == {"sar.roll_off": "87.8 dB"}


@pytest.mark.parametrize(
    ("changes", "missing"),
    [
        ({"sar__eirp": None}, ["sar.eirp"]),
        ({"sar__roll_off": None}, ["sar.roll_off"]),
        ({"sar__slant_range": None}, ["sar.slant_range"]),
        ({"sar__gain_to_station": "0 dBi"}, ["sar.antenna_gain"]),
        (
            {"sar__roll_off": None, "sar__pulse": {"shape": "trapezoid", "duration": "1 us"}},
            ["sar.frequency", "sar.pulse.rise_time"],
        ),
        ({"station": {"name": "New dish", "latitude": "1 deg", "longitude": "2 deg"}}, ["station.listed"]),
        ({"acquisitions": [], "sar__roll_off": "150 dB"}, ["acquisitions"]),
    ],
)
def test_a_missing_input_leaves_the_case_undetermined(tmp_path, changes, missing):
    record = run(tmp_path, **changes)
    assert (record["outcome"], record["missing"]) == ("undetermined", missing)


@pytest.mark.parametrize(
    ("changes", "complaint"),
    [
        ({"station": "Cebrero"}, "Cebreros"),
        ({"sar__system": "sar-4"}, "no radar called"),
        ({"sar__frequency": "8.6 GHz"}, "overlaps the receivers"),
        ({"sar": {"system": "sar-3", "pulse": {"rise_time": "1 us"}}}, "do not fit"),
        ({"sar": {"system": "sar-2", "gain_to_station": "50 dBi"}}, "more than the antenna's peak"),
        ({"station": None, "stations": ["Madrid", "robledo"]}, "given twice"),
        ({"station": {"name": "Madrid", "pointing": {"azimuth": "1 deg"}}}, "not one direction"),
        ({"critical_events": [["L", "2026-03-20", "2026-03-18"]]}, "before its start"),
        ({"critical_events": [["L", "2026-03-20", "2026-03-21", "Cebrero"]]}, "neither listed nor in this case"),
    ],
)
def test_a_contradiction_is_refused(tmp_path, changes, complaint):
    with pytest.raises(InputError, match=complaint):
        run(tmp_path, **changes)
