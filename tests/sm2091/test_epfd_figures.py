"""A constellation's figures, against brute force."""

import json
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bandwalk
from bandwalk.radio import epfd
from bandwalk.radio.orbits import KeplerElements, walker_shell
from constellation_cases import (
    BOTH,
    CASE,
    LEVELS,
    LOW,
    MASKED,
    RING,
    SHELL,
    THRESHOLD,
    continuum,
    exact,
    percentile,
    run,
)
from radio.epfd_oracle import RADIUS, made_up_set
from support import changed, saved, texts


def spreading(kilometres):
    return 10 * math.log10(4 * math.pi * (1000 * kilometres) ** 2)


EIRP = {"active__unwanted": {"eirp": "-30 dB(W/27 MHz)"}}
BY_HEIGHT = [-30 - spreading(8000)] * 6 + [-30 - spreading(2000)] * 4


def with_orbit_file(folder, element_sets, **values):
    rows = [
        {
            "OBJECT_NAME": f"SAT {each.number}",
            "NORAD_CAT_ID": each.number,
            "EPOCH": f"{each.epoch:%Y-%m-%dT%H:%M:%S}",
            **{key.upper(): getattr(each, key) for key in ("mean_motion", "eccentricity", "inclination", "bstar")},
            **{"RA_OF_ASC_NODE": each.raan, "ARG_OF_PERICENTER": 270, "MEAN_ANOMALY": each.mean_anomaly},
        }
        for each in element_sets
    ]
    (folder / "sets.json").write_text(json.dumps(rows))
    return bandwalk.run(saved(folder, changed(CASE, active__orbit={"elements": "sets.json"}, **values)))


FALLING = made_up_set(70009, motion=16.4, bstar=0.05)


def test_each_number_of_a_check_against_brute_force():
    record, samples = run(active__unwanted={"pfd": "-185 dB(W/(m2·27 MHz))"}), exact(RING, -185)
    check = record["checks"]["continuum"]
    assert check["limit"] == pytest.approx(THRESHOLD)
    assert check["value"] == pytest.approx(percentile(samples), abs=0.02)
    assert check["pfd_limit"] == pytest.approx(-185 + THRESHOLD - percentile(samples), abs=0.02)
    assert 2 < check["data_loss_percent"] == pytest.approx(100 * (samples > 10 ** (THRESHOLD / 10)).mean(), abs=0.3)
    assert check["margin_low_db"] < check["margin_db"] < check["margin_high_db"]
    assert check["data_loss_low_percent"] < check["data_loss_percent"] < check["data_loss_high_percent"]
    assert record["checks"]["spectral-line"]["pfd_limit"] == pytest.approx(check["pfd_limit"] - 16)
    cells = [loss for ring in record["passes"][0]["findings"]["sky"]["rings"] for loss in ring["loss"]]
    assert np.mean(cells) == pytest.approx(check["data_loss_percent"], abs=0.02)
    assert "of their data" in bandwalk.explain(record).replace("\n", " ")


@pytest.mark.parametrize(
    ("values", "satellites", "levels", "behaviour"),
    [
        (BOTH, RING + LOW, -170, {}),
        (BOTH | EIRP, RING + LOW, BY_HEIGHT, {}),
        (BOTH | EIRP | {"simulation__pfd": "range"}, RING + LOW, BY_HEIGHT, {"falls_with_range": True}),
        ({"active__unwanted": {"pfd_by_satellite": {"unit": "dBW/m2/27MHz", "values": LEVELS}}}, RING, LEVELS, {}),
        ({"active__duty_cycle": "10 %", "active__filter": "3 dB"}, RING, -183, {}),
        ({"active__pattern": [["30 deg", "-20 dB"], ["0 deg", "2 dB"]]}, RING, -170, {"pattern": [(0, 2), (30, -20)]}),
        ({"active__active_arc": {"about_apogee": "2 h"}}, RING, -170, {"arc": epfd.ActiveArc(7200)}),
        (
            {"active__boresight_avoidance": {"angle": "5 deg", "attenuation": "10 dB"}},
            RING,
            -170,
            {"avoidance": epfd.Avoidance(5, 10)},
        ),
        (
            {"active__orbit__shells": [SHELL | {"phase_step": "20 deg", "nodes": ["0 deg", "15 deg", "90 deg"]}]},
            walker_shell(8000e3, 60, 3, 2, 20, [0, 15, 90]),
            -170,
            {},
        ),
    ],
)
def test_each_way_to_transmit_against_brute_force(values, satellites, levels, behaviour):
    assert continuum(**values)["value"] == pytest.approx(percentile(exact(satellites, levels, **behaviour)), abs=0.03)


def test_keplerian_elements_from_a_table(tmp_path):
    header = "apogee (km),perigee (km),inclination (deg),raan (deg),argument_of_perigee (deg),mean_anomaly (deg)"
    (tmp_path / "orbits.csv").write_text(f"{header}\n30000,2000,63,40,270,10\n30000,2000,63,160,270,200\n")
    case = changed(CASE, active__orbit={"satellites": "orbits.csv", "epoch": "2026-03-01T00:00:00Z"}, **EIRP)
    axis = RADIUS + 16e6
    satellites = [KeplerElements(axis, 14e6 / axis, 63, node, 270, anomaly) for node, anomaly in ((40, 10), (160, 200))]
    expected = percentile(exact(satellites, -30 - spreading(2000)))
    assert bandwalk.run(saved(tmp_path, case))["checks"]["continuum"]["value"] == pytest.approx(expected, abs=0.03)


def test_a_mask_applies_to_each_satellite_at_its_own_height():
    in_band_total = -10 + 10 * math.log10((1 - 28**-3) / 3)
    levels = [level + 30 + in_band_total for level in BY_HEIGHT]
    assert continuum(MASKED, **BOTH)["value"] == pytest.approx(percentile(exact(RING + LOW, levels)), abs=0.03)


def test_a_peak_pfd_holds_for_every_satellite_whatever_its_height():
    record = run(**BOTH, active__unwanted={"eirp": "-30 dB(W/27 MHz)", "peak_pfd": "-160 dB(W/(m2·20 kHz))"})
    assert record["checks"]["vlbi"]["value"] == pytest.approx(percentile(exact(RING + LOW, -160)), abs=0.03)
    assert record["checks"]["continuum"]["value"] == pytest.approx(percentile(exact(RING + LOW, BY_HEIGHT)), abs=0.03)


def test_a_decayed_satellite_is_named_and_takes_its_own_level_with_it(tmp_path):
    sound = [made_up_set(70001 + at, motion=5, raan=90 * at, anomaly=80 * at) for at in range(4)]
    levels = {"pfd_by_satellite": {"unit": "dBW/m2/27MHz", "values": [-150, *LEVELS[:4]]}}
    record = with_orbit_file(tmp_path, [FALLING, *sound], active__unwanted=levels)
    expected = percentile(exact(sound, LEVELS[:4], window=86_400))
    assert record["checks"]["continuum"]["value"] == pytest.approx(expected, abs=0.03)
    assert [each["satellite"] for each in record["passes"][0]["findings"]["left_out"]] == ["SAT 70009 (70009)"]
    assert "SAT 70009" in texts(record["warnings"])
    assert bandwalk.replay(record) == []


def test_a_file_with_no_usable_satellite_is_never_compatible(tmp_path):
    record = with_orbit_file(tmp_path, [FALLING], active__unwanted={"pfd": "-300 dBW/m2/MHz"})
    assert (record["outcome"], record["missing"]) == ("undetermined", ["active.orbit.elements"])


@settings(max_examples=10, deadline=None)
@given(st.integers(-40, 0), st.integers(0, 30), st.integers(0, 30), st.sampled_from(["constant", "range"]))
def test_power_and_filters_move_the_margin_decibel_for_decibel_in_any_unit(eirp, more, loss, model):
    def margin(level, **values):
        return continuum(active__unwanted={"eirp": level}, simulation__pfd=model, **values)["margin_db"]

    plain = margin(f"{eirp} dBW/MHz")
    assert margin(f"{eirp + more} dBW/MHz") == pytest.approx(plain - more, abs=1e-5)
    assert margin(f"{eirp} dBW/MHz", active__filter=f"{loss} dB") == pytest.approx(plain + loss, abs=1e-5)
    assert margin(f"{eirp} dBm/kHz", passive__band="1.4-1.427 GHz") == pytest.approx(plain, abs=1e-5)
