"""Verdicts from part of a spectrum, a peak alone, a band that RA.769 lacks, and a limit for part of a band."""

import math

import pytest

import bandwalk
from constellation_cases import CASE
from sm2091_cases import MASKED, STATED, db, offer, rolled_off
from support import changed, texts

BOLTZMANN, LIGHT = 1.380649e-23, 299_792_458


def run(case, **values):
    return bandwalk.run(changed(case, **values))


def per_mhz(level):
    return f"{level} dB(W/(m2·MHz))"


def part(level, low=1420, high=1440):
    return [[f"{low} MHz", per_mhz(level)], [f"{high} MHz", per_mhz(level)]]


@pytest.mark.parametrize(("low", "high", "known"), [(1420, 1440, 7), (1390, 1402, 2), (1410, 1415, 5)])
def test_part_of_a_spectrum_flags_by_what_it_holds_of_the_band(low, high, known):
    record = run(STATED, active__unwanted={"spectrum": part(-182, low, high)})
    assert (record["outcome"], record["missing"]) == ("flagged", ["active.unwanted.spectrum"])
    assert record["checks"]["continuum"]["value"] == pytest.approx(-182 + db(known), abs=1e-6)
    assert record["provisions"]["res-739"]["margin_db"] == pytest.approx(2 - db(known), abs=1e-6)
    assert record["checks"]["spectral-line"]["status"] == "undetermined"
    assert not any("refinement" in remedy for remedy in record["remedies"])
    plotted = record["passes"][0]["subjects"][0]["findings"]["spectrum"]
    assert plotted == [[max(low, 1400) * 10**6, -242], [min(high, 1427) * 10**6, -242]]


@pytest.mark.parametrize(
    "values",
    [
        {"active__unwanted": {"spectrum": part(-250)}},
        {"active__unwanted": {"spectrum": part(-100, 1427, 1440)}},
        {"active__unwanted": {"spectrum": part(-182)}, "refinements": [offer("Filter", filter="60 dB")]},
    ],
)
def test_part_of_a_spectrum_never_clears(values):
    record = run(STATED, **values)
    assert (record["outcome"], record["missing"]) == ("undetermined", ["active.unwanted.spectrum"])


@pytest.mark.parametrize(
    ("known", "peak", "status"), [(-200, -195, "met"), (-200, -185, "undetermined"), (-187, -185, "exceeded")]
)
def test_a_peak_stands_in_for_the_rest_of_a_spectrum(known, peak, status):
    record = run(STATED, active__unwanted={"spectrum": part(known), "peak_pfd": per_mhz(peak)})
    check = record["checks"]["continuum"]
    assert (check["status"], record["provisions"]["res-739"]["status"]) == (status, status)
    assert record["checks"]["spectral-line"]["status"] == "met"
    if status != "undetermined":
        assert check["value"] == pytest.approx(db(7 * 10 ** (known / 10) + 20 * 10 ** (peak / 10)), abs=1e-6)


@pytest.mark.parametrize(("peak", "outcome"), [(-194.4, "compatible"), (-194.3, "undetermined")])
def test_a_peak_alone_can_clear_the_continuum_but_not_flag_it(peak, outcome):
    """27 MHz at −194.31 in each is the threshold of −180."""
    record = run(STATED, active__unwanted={"peak_pfd": f"{peak - db(50)} dB(W/(m2·20 kHz))"})
    assert record["outcome"] == outcome
    assert record["missing"] == ([] if outcome == "compatible" else ["active.unwanted.pfd"])
    assert "Appendix 3" not in texts(record["assumptions"])


@pytest.mark.parametrize("service", ["MSS", "other"])
@pytest.mark.parametrize("unwanted", [{"spectrum": part(-182)}, {"peak_pfd": "-190 dB(W/(m2·20 kHz))"}])
def test_the_terms_hold_the_thresholds_of_the_undetermined_checks_too(unwanted, service):
    record = run(STATED, active__unwanted=unwanted, active__service=service)
    assert {check["status"] for check in record["checks"].values()} >= {"exceeded", "undetermined"}
    terms = " ".join(term["text"] for term in record["passes"][0]["findings"]["terms"])
    assert "-180 dB(W/m²) over the whole" in terms
    assert "-196 dB(W/m²) in any 20 kHz" in terms


def test_a_constellation_is_judged_on_a_peak_alone_or_on_part_of_a_spectrum():
    def continuum(**unwanted):
        return run(CASE, active__unwanted=unwanted)["checks"]["continuum"]

    flat = continuum(pfd=per_mhz(-230))
    assert continuum(peak_pfd=per_mhz(-230))["margin_db"] == pytest.approx(flat["margin_db"])
    assert continuum(peak_pfd=per_mhz(-150))["status"] == "undetermined"
    assert continuum(spectrum=part(-230))["status"] == "undetermined"
    assert continuum(spectrum=part(-150))["margin_db"] == pytest.approx(flat["margin_db"] - 80 + db(27 / 7), abs=1e-3)


def test_a_sum_of_satellites_is_not_flagged_by_a_peak_alone():
    other = {"name": "Other", "orbit": "gso", "unwanted": {"pfd": "-215 dB(W/(m2·20 kHz))"}}
    record = run(STATED, active__unwanted={"peak_pfd": "-212 dB(W/(m2·20 kHz))"}, other_systems=[other])
    assert (record["outcome"], record["missing"]) == ("undetermined", ["active.unwanted.pfd"])


@pytest.mark.parametrize(
    ("low", "high", "kelvin", "channel"),
    [
        (6650, 6675.2, 22, 50e3),
        (1330, 1400, 22, 20e3),
        (37.5, 38.25, 810, 10e3),
        (36430, 36500, 83, 500e3),
        (22810, 22860, 45, 250e3),
        (50200, 50400, 42, 500e3),
    ],
)
def test_a_band_between_two_rows_takes_the_quieter_one(low, high, kelvin, channel):
    record = run(STATED, passive__band=f"{low}-{high} MHz")
    per_hertz = BOLTZMANN * kelvin * 4 * math.pi * ((low + high) / 2 * 1e6 / LIGHT) ** 2
    expected = {
        "continuum": db(0.1 * per_hertz * math.sqrt((high - low) * 1e6 / 2000)),
        "spectral-line": db(0.1 * per_hertz * math.sqrt(channel / 2000)),
        "vlbi": db(0.01 * per_hertz * channel),
    }
    assert {mode: record["checks"][mode]["limit"] for mode in expected} == pytest.approx(expected, abs=1e-3)
    assert f"worked with {kelvin} K" in texts(record["assumptions"])


@pytest.mark.parametrize("band", ["10-10.1 MHz", "300-310 GHz"])
def test_a_band_beyond_the_last_row_needs_its_own_thresholds(band):
    record = run(STATED, passive__band=band)
    assert (record["outcome"], record["missing"]) == ("undetermined", ["passive.thresholds"])


AT_THE_LIMIT = changed(MASKED, active__in_band="regulatory-limit", active__transmitters=1)


@pytest.mark.parametrize("station", ["Effelsberg", "Parkes", None])
def test_a_wide_band_takes_the_limit_of_the_end_that_faces_the_passive_band(station):
    """Region 3 and some countries of Region 1 have a higher limit at the far end."""
    record = run(AT_THE_LIMIT, active__band="10.7-12.75 GHz", passive__station=station)
    assert record["checks"]["continuum"]["value"] == pytest.approx(-140 + db(250) + rolled_off(0, 100), abs=0.005)


@pytest.mark.parametrize(("band", "outcome"), [("10.7-11.7 GHz", "compatible"), ("10.7-12.75 GHz", "conditional")])
def test_a_limit_for_part_of_the_band_clears_only_on_a_condition(band, outcome):
    record = run(AT_THE_LIMIT, active__band=band, active__unwanted=None, active__filter="70 dB")
    assert record["outcome"] == outcome
    assert ("in the whole of 10.7–12.75 GHz" in " ".join(record["conditions"])) == (outcome == "conditional")


@pytest.mark.parametrize(
    ("service", "band", "carrier", "total"),
    [
        ("FSS", "3700-4200 MHz", "36 MHz", -142 + db(9000)),
        ("EESS", "8025-8400 MHz", "100 MHz", -140 + db(25000)),
        ("MetSat", "1700-1710 MHz", "4 MHz", -144 + db(1000)),
        ("FSS", "6900-7075 MHz", "10 MHz", -124 + db(10)),
        ("FSS", "6900-7075 MHz", "100 kHz", -144 + db(25)),
        ("FSS", "13.4-13.65 GHz", "4 MHz", -149 + db(1000)),
        ("SRS", "31.8-32.3 GHz", "10 MHz", -105 + db(10)),
        ("FSS", "17.7-20.2 GHz", "10 MHz", -105 + db(10)),
    ],
)
def test_other_rows_of_table_21_4(service, band, carrier, total):
    values = {"active__service": service, "active__band": band, "active__necessary_bandwidth": carrier}
    record = run(AT_THE_LIMIT, active__unwanted={"mask": "occupied-bandwidth"}, **values)
    assert record["checks"]["continuum"]["value"] == pytest.approx(total - 23, abs=1e-6)
