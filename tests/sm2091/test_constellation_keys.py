"""Unintended radiation, a level by elevation, a dish's efficiency, a shell's nodes, and made-up element sets."""

import json
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import bandwalk
from bandwalk.errors import InputError
from bandwalk.quantities import Kind, parse_quantity
from constellation_cases import CASE, RING, SHELL, THRESHOLD, continuum, exact, percentile, run
from support import changed, cli, saved, texts

FIELD = {"field_strength": "60 dB(µV/m)", "distance": "10 m", "bandwidth": "120 kHz"}
UNINTENDED = changed(CASE, active__service=None, active__band=None, active__unwanted=FIELD)
# 1 mV/m at 10 m carries E²/120π W/m², and the ring is 8,000 km up.
OVERHEAD_PFD = 10 * math.log10(1e-6 / (120 * math.pi) * (10 / 8000e3) ** 2 * 27e6 / 120e3)


@pytest.mark.parametrize(
    "text",
    ["60 dB(µV/m)", "60 dB(μV/m)", "60 dBuV/m", "60 dBµV/m", "60 DBUV/M", "60 dB (uV m-1)", "60 дБ(мкВ/м)", "1 mV/m",
     "1000 µV/m", "0.001 V/m", "0 dB(mV/m)", "-60 dBV/m", "1 мВ/м"],
)  # fmt: skip
def test_spellings_of_a_field_strength(text):
    assert parse_quantity(text, Kind.FIELD_STRENGTH).value == pytest.approx(60)


@pytest.mark.parametrize("text", ["60 dBuV", "60 DB(MV/M)", "60 dB(µV/m", "0 V/m", "60 dBW"])
def test_what_is_not_plainly_a_field_strength_is_refused(text):
    with pytest.raises(InputError):
        parse_quantity(text, Kind.FIELD_STRENGTH)


@given(st.floats(-100, 150), st.sampled_from(["µV/m", "mV/m", "V/m", "dB(V/m)"]))
def test_a_field_strength_survives_any_unit(decibels, unit):
    field = parse_quantity(f"{decibels:.6f} dB(µV/m)")
    assert parse_quantity(field.in_unit(unit).in_full()).value == pytest.approx(field.value, abs=1e-6)


@pytest.mark.parametrize("pfd", [None, "constant"])
def test_unintended_radiation_falls_with_range_and_needs_no_carrier(pfd):
    record = run(UNINTENDED, simulation__pfd=pfd)
    check, margin = (
        record["checks"]["continuum"],
        THRESHOLD - percentile(exact(RING, OVERHEAD_PFD, falls_with_range=True)),
    )
    assert check["margin_db"] == pytest.approx(margin, abs=0.05)
    assert check["field_strength_limit"] == pytest.approx(60 + margin, abs=0.05)
    assert (record["missing"], record["provisions"]) == ([], {})


def test_no_provision_on_emissions_applies_to_unintended_radiation():
    assert run()["provisions"]
    assert run(active__unwanted=FIELD)["provisions"] == {}


def test_the_remedies_for_unintended_radiation_meet_the_thresholds():
    loud = changed(UNINTENDED, active__unwanted__field_strength="1 V/m", passive__modes=["continuum"])
    offers = [note["refinement"] for note in run(loud)["remedies"] if "refinement" in note]
    assert [offer["title"] for offer in offers] == ["Added shielding", "Lower radiation"]
    assert all(0 <= continuum(loud, refinements=[offer])["margin_db"] < 0.11 for offer in offers)


def test_a_geostationary_satellite_may_radiate_too():
    pfd = OVERHEAD_PFD + 20 * math.log10(8000 / 35786)
    assert continuum(UNINTENDED, active__orbit="gso", simulation={})["value"] == pytest.approx(pfd, abs=0.01)


def test_the_letter_asks_for_a_field_strength(tmp_path):
    loud = changed(UNINTENDED, active__unwanted__field_strength="1 V/m", passive__modes=["continuum"])
    cli("letter", saved(tmp_path, loud), "--out", tmp_path, "--format", "md")
    limit = math.floor(10 * continuum(loud)["field_strength_limit"]) / 10
    assert f"stayed within {limit:g} dB(µV/m) at 10 m in 120 kHz" in " ".join(
        (tmp_path / "letter.md").read_text("utf-8").split()
    )


def test_a_level_by_elevation_is_held_beyond_its_ends():
    rows = [{"elevation": "70 deg", "gain": "-9 dB"}, {"elevation": "20 deg", "gain": "2 dB"}]
    expected = THRESHOLD - percentile(exact(RING, -170, pattern=[(20, 2), (70, -9)], by_elevation=True))
    assert continuum(active__pattern=rows)["margin_db"] == pytest.approx(expected, abs=0.05)


def test_an_aperture_efficiency_lowers_the_peak_gain_and_raises_the_threshold():
    whole, half = continuum(), continuum(passive__station__aperture_efficiency="50 %")
    assert (whole["peak_gain"] - half["peak_gain"], half["limit"] - whole["limit"]) == pytest.approx(
        [3.0103] * 2, abs=1e-3
    )
    assert 0 <= half["margin_db"] - whole["margin_db"] < 3.02


def test_a_node_spread_is_shared_evenly():
    spread = continuum(active__orbit__shells=[SHELL | {"node_spread": "180 deg"}])
    assert spread == continuum(active__orbit__shells=[SHELL | {"nodes": ["0 deg", "60 deg", "120 deg"]}])
    assert spread != continuum()


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"active__unwanted": {"field_strength": "30 dB(µV/m)", "distance": "10 m"}}, "without 'bandwidth'"),
        ({"active__unwanted__distance": "10 m"}, "without 'field_strength'"),
        ({"active__unwanted": FIELD | {"pfd": "-170 dBW/m2/Hz"}}, "two ways"),
        ({"active__unwanted": FIELD, "active__filter": "20 dB"}, "does not leave through the transmitter"),
        ({"active__pattern": [{"elevation": "5 deg", "gain": "0 dB"}, ["9 deg", "-9 dB"]]}, "mixes"),
        ({"active__pattern": [{"gain": "0 dB"}, ["9 deg", "-9 dB"]]}, "no angle"),
        ({"passive__station__aperture_efficiency": "0.6 %"}, "aperture_efficiency"),
        ({"active__orbit__shells": [SHELL | {"nodes": "180 deg"}]}, "node_spread"),
        ({"active__orbit__shells": [SHELL | {"nodes": ["0 deg"] * 3, "node_spread": "9 deg"}]}, "two ways"),
    ],
)
def test_refusals_name_the_cause(values, message):
    with pytest.raises(InputError, match=message):
        run(**values)


def from_elements(folder, anomaly=20, **values):
    elements = {"OBJECT_NAME": "MADE UP", "NORAD_CAT_ID": 70001, "EPOCH": "2026-03-01T00:00:00", "MEAN_MOTION": 2}
    elements |= {"ECCENTRICITY": 0.001, "INCLINATION": 55, "RA_OF_ASC_NODE": 10, "ARG_OF_PERICENTER": 0, "BSTAR": 0}
    (folder / "made-up.json").write_text(json.dumps([elements | {"MEAN_ANOMALY": anomaly}]), encoding="utf-8")
    return bandwalk.run(saved(folder, changed(CASE, active__orbit={"elements": "made-up.json"}, **values)))


def test_a_mean_anomaly_past_one_turn_is_the_same_place(tmp_path):
    once, twice = (from_elements(tmp_path, anomaly)["checks"]["continuum"]["value"] for anomaly in (20, 380))
    assert twice == pytest.approx(once, abs=1e-3)
    with pytest.raises(InputError, match="decimal points"):
        from_elements(tmp_path, 200_000)


def test_the_age_of_elements_counts_from_the_trials_not_from_today(tmp_path):
    assert "newer elements" not in texts(from_elements(tmp_path, as_of="2027-03-01")["warnings"])
    assert "61 days from" in texts(from_elements(tmp_path, active__orbit__epoch="2026-05-01T00:00:00Z")["warnings"])
