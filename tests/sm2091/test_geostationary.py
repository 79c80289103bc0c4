"""How a geostationary satellite is judged."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bandwalk
from bandwalk import InputError
from sm2091_cases import MASKED, STATED, UNREGULATED, db, offer
from support import changed, margins, texts

MASKS = st.sampled_from(["sm1541", "sm1541-continued", "appendix-3", "regulatory", "occupied-bandwidth"])


@pytest.mark.parametrize(
    ("values", "missing"),
    [
        ({"active__orbit": None}, ["active.orbit"]),
        ({"active__in_band": None}, ["active.in_band"]),
        ({"active__service": None}, ["active.service"]),
        ({"active__band": None}, ["active.band"]),
        ({"active__antenna_gain": None, "active__unwanted": {"mask": "appendix-3"}}, ["active.antenna_gain"]),
        ({"active__in_band": "regulatory-limit", "active__service": "BSS"}, ["active.in_band.pfd"]),
        ({"passive__modes": ["spectral-line"]}, ["passive.thresholds.spectral-line"]),
        ({"active__filter": [["10.65 GHz", "90 dB"], ["10.7 GHz", "90 dB"]]}, ["active.filter"]),
        (
            {"active__unwanted": {"spectrum": [["10.6 GHz", "-300 dBW/m2/Hz"], ["10.69 GHz", "-300 dBW/m2/Hz"]]}},
            ["active.unwanted.spectrum"],
        ),
    ],
)
def test_what_is_missing_is_never_guessed(values, missing):
    record = bandwalk.run(changed(MASKED, **values))
    assert (record["outcome"], record["end"], record["missing"]) == ("undetermined", None, missing)


def test_an_exceeded_check_outranks_an_undetermined_one():
    record = bandwalk.run(changed(MASKED, passive__modes=["continuum", "spectral-line"]))
    assert (record["outcome"], record["missing"]) == ("flagged", ["passive.thresholds.spectral-line"])
    assert "all thresholds" not in texts(record["remedies"])


def test_stations_are_ranked_and_one_below_the_horizon_is_not_judged():
    values = {"active__orbit": {"gso": "19.2 deg"}, "active__unwanted": {"eirp": "-40 dB(W/MHz)"}}
    record = bandwalk.run(changed(STATED, passive__stations=["metsahovi", "Parkes", "Noto"], **values))
    subjects = record["passes"][0]["subjects"]
    assert [subject["name"] for subject in subjects] == ["Noto", "Metsähovi", "Parkes"]
    assert subjects[2]["checks"]["continuum"]["status"] == "not-applicable"
    assert record["checks"]["continuum"]["subject"] == "Noto"


def test_ra769_formula_gives_the_reports_own_level():
    own = {"continuum": {"antenna_temperature": "12 K", "receiver_temperature": "10 K"}}
    record = bandwalk.run(changed(STATED, passive={"band": "1400.1-1427 MHz", "thresholds": own}))
    assert record["checks"]["continuum"]["limit"] == pytest.approx(-180, abs=0.2)
    assert record["checks"]["vlbi"]["limit"] == -166


@pytest.mark.parametrize(
    ("pfd", "gain", "outcome", "end"),
    [(-181, "-5 dBi", "compatible", "a"), (-178, "-5 dBi", "conditional", "b"), (-181, "5 dBi", "flagged", "c")],
)
def test_diamond_a_uses_ra769_and_never_passes_over_a_stricter_threshold(pfd, gain, outcome, end):
    case = changed(
        UNREGULATED,
        active__unwanted={"pfd": f"{pfd - 10 * math.log10(27e6)} dB(W/(m2·Hz))"},
        passive__sidelobe_gain=gain,
    )
    record = bandwalk.run(case)
    assert (record["outcome"], record["end"]) == (outcome, end)


@pytest.mark.parametrize(
    ("values", "says"),
    [
        ({"active__unwanted": {"pfd": "-150 dBW"}}, "active.unwanted.pfd"),
        ({"active__unwanted": {"pfd": "-150 dB(W/m2)"}}, "active.unwanted.pfd"),
        ({"active__unwanted__mask": "sm1541"}, "two ways"),
        ({"active__band": "1420-1500 MHz"}, "overlaps"),
        ({"active__service": "BBS"}, "BSS"),
        ({"active__in_band": "-118 dBW/m2/MHz"}, "with a key among: pfd"),
        ({"active__unwanted": {"mask:sm1541": None}}, "space after the colon"),
        ({"active__gain_to_station": "10 dBi"}, "would be ignored"),
        ({"passive__station": "Efelsberg"}, "Effelsberg"),
        ({"passive__station": {"latitude": "50 deg"}}, "no position"),
        ({"refinements": [offer("Gain", filter="-3 dB")]}, "amplify"),
    ],
)
def test_refusals(values, says):
    with pytest.raises(InputError, match=says):
        bandwalk.run(changed(STATED, **values))


@settings(max_examples=15)
@given(MASKS, st.floats(-160, -100), st.floats(0, 30), st.floats(0, 60), st.floats(0.1, 500))
def test_more_power_never_helps_and_more_mitigation_never_hurts(mask, pfd, more, loss, guard):
    def run(pfd, **values):
        in_band = {"pfd": f"{pfd:.6f} dB(W/(m2·MHz))"}
        return margins(
            bandwalk.run(changed(MASKED, active__in_band=in_band, active__unwanted={"mask": mask}, **values))
        )

    plain, louder, filtered = run(pfd), run(pfd + more), run(pfd, active__filter=f"{loss:.6f} dB")
    guarded = run(pfd, refinements=[offer("Guard", guard_band=f"{guard:.4f} MHz")])
    for name, margin in plain.items():
        assert louder[name] <= margin + 0.003
        assert filtered[name] == pytest.approx(margin + loss, abs=1e-5)
        assert guarded[name] >= margin - 0.003


@pytest.mark.parametrize(
    "spelling",
    ["−150 dBm/m²/27MHz", "1e-18 W/m2/27MHz", f"{1e-18 / 27e6 / 1e-26!r} Jy", f"{-180 - db(27e6 / 4e3)!r} dBW/m2/4kHz"],
)
def test_a_level_at_the_limit_meets_it_in_any_unit(spelling):
    check = bandwalk.run(changed(STATED, active__unwanted={"pfd": spelling}))["checks"]["continuum"]
    assert (check["status"], check["margin_db"]) == ("met", 0)


@pytest.mark.parametrize(
    ("case", "key"),
    [
        (changed(STATED, active__transmitters=10), "active.transmitters"),
        (changed(MASKED, active__transmitters=10), None),
        (changed(MASKED, active__transmitters=10, active__unwanted={"mask": "appendix-3"}), None),
        (
            changed(STATED, active__in_band={"amplifier": {"power": "1 W"}}, active__gain_to_station="3 dBi"),
            "active.gain_to_station",
        ),
        (changed(STATED, active__unwanted__peak_pfd="-150 dBW/m2/Hz", passive__modes=["continuum"]), "peak_pfd"),
    ],
)
def test_a_key_that_changes_nothing_is_named(case, key):
    warnings = texts(bandwalk.run(case)["warnings"])
    assert key in warnings if key else not warnings
