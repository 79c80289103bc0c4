"""Blocks (i) to (iii) for a geostationary system. Expected values are worked here from the Report's equations."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bandwalk
from bandwalk import InputError
from sm2091_cases import MASKED, STATED, offer
from support import changed, margins, saved, texts

SPREADING = 10 * math.log10(4 * math.pi * 35_786_000**2)


def db(ratio):
    return 10 * math.log10(ratio)


def level(case, check="continuum", **values):
    return bandwalk.run(changed(case, **values))["checks"][check]["value"]


def rolled_off(near_mhz, far_mhz, bandwidth_mhz=10, power=4):
    """The integral of (F/50 + 1)^-power over offsets, in dB(MHz)."""
    knee = bandwidth_mhz / 2
    return db(knee / (power - 1) * ((near_mhz / knee + 1) ** (1 - power) - (far_mhz / knee + 1) ** (1 - power)))


@pytest.mark.parametrize(
    ("in_band", "pfd_per_mhz"),
    [
        ({"pfd": "-86 dBm/m²/MHz"}, -116),
        ({"total_pfd": "-106 dB(W/m2)"}, -116),
        ({"eirp": "46 dBW/MHz"}, 46 - SPREADING),
        ({"total_eirp": "56 dBW"}, 46 - SPREADING),
        ({"power_density": "-50 dB(W/Hz)"}, 10 + 35 - SPREADING),
        ({"amplifier": {"power": "100 W", "back_off": "3 dB", "feeder_loss": "1 dB"}}, 6 + 35 - SPREADING),
        (
            {
                "payload": {
                    "power": "1 kW",
                    "beams": 10,
                    "assigned_bandwidth": "400 MHz",
                    "reuse": 4,
                    "back_off": "2 dB",
                }
            },
            30 - 10 - 20 - 2 + 35 - SPREADING,
        ),
    ],
)
def test_each_way_to_state_the_in_band_level(in_band, pfd_per_mhz):
    assert level(MASKED, active__in_band=in_band) == pytest.approx(pfd_per_mhz + rolled_off(0, 100), abs=0.005)


def test_broadcasting_has_the_shallower_mask():
    assert level(MASKED, active__service="BSS") == pytest.approx(-116 + rolled_off(0, 100, power=3.2), abs=0.005)


@pytest.mark.parametrize(("gain", "attenuation"), [("35 dBi", 60), ("50 dBi", 43 + (-106 + SPREADING - 50))])
def test_appendix_3_is_the_lesser_attenuation_below_total_power(gain, attenuation):
    got = level(MASKED, active__antenna_gain=gain, active__unwanted={"mask": "appendix-3"})
    assert got == pytest.approx(-106 - attenuation + db(100e6 / 4e3), abs=1e-6)


@pytest.mark.parametrize("bandwidth", [1, 10, 36])
def test_regulatory_mask_against_a_sum_in_small_steps(bandwidth):
    total = -116 + db(bandwidth)
    floor = total - min(60, 43 + total + SPREADING - 35) + db(1e6 / 4e3)
    offsets = [(step + 0.5) / 1000 for step in range(100_000)]
    allowed = (
        max(-116 - 40 * math.log10(2 * f / bandwidth + 1), floor) if f <= 2 * bandwidth else floor for f in offsets
    )
    expected = db(sum(10 ** (each / 10) for each in allowed) / 1000)
    record = bandwalk.run(changed(MASKED, active__unwanted=None, active__necessary_bandwidth=f"{bandwidth} MHz"))
    assert record["checks"]["continuum"]["value"] == pytest.approx(expected, abs=0.005)
    assert "SM.1541 and Appendix 3" in texts(record["assumptions"])


def test_occupied_bandwidth_bounds_only_the_total():
    record = bandwalk.run(changed(MASKED, active__unwanted={"mask": "occupied-bandwidth"}))
    assert [record["checks"][name]["value"] for name in ("continuum", "vlbi")] == pytest.approx([-129, -129])


def test_filter_curve_and_losses_from_files(tmp_path):
    (tmp_path / "filter.csv").write_text("frequency (MHz),attenuation (dB)\n1400,30\n1427,10\n")
    case = changed(STATED, active__filter="filter.csv", passive__atmospheric_loss="1 dB", passive__filter="2 dB")
    checks = bandwalk.run(saved(tmp_path, case))["checks"]
    passed = 27e6 * (0.1 - 0.001) / math.log(100)
    assert checks["continuum"]["value"] == pytest.approx(-202 + db(passed / 4e3) - 3, abs=1e-6)
    assert checks["spectral-line"]["value"] == pytest.approx(-202 + db(5) - 13, abs=0.01)


def test_a_spur_in_mid_band_is_the_worst_channel():
    rows = [["1400 MHz", -260], ["1410 MHz", -260], ["1410.01 MHz", -200], ["1410.02 MHz", -260], ["1427 MHz", -260]]
    spectrum = [[frequency, f"{density} dB(W/(m2·Hz))"] for frequency, density in rows]
    expected = -200 + db(2 * 1e4 * (1 - 1e-6) / math.log(1e6))
    assert level(STATED, "spectral-line", active__unwanted={"spectrum": spectrum}) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize(
    ("values", "missing"),
    [
        ({"active__orbit": None}, ["active.orbit"]),
        ({"active__in_band": None}, ["active.in_band"]),
        ({"active__service": None}, ["active.service"]),
        ({"active__band": None}, ["active.band"]),
        ({"active__antenna_gain": None, "active__unwanted": {"mask": "appendix-3"}}, ["active.antenna_gain"]),
        ({"active__in_band": "regulatory-limit"}, ["active.in_band.pfd"]),
        ({"passive__band": "10.68-10.7 GHz"}, ["passive.thresholds"]),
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
    assert "every check" not in texts(record["remedies"])


def test_true_range_from_a_named_station():
    values = {"active__orbit": {"gso": "19.2 deg"}, "active__unwanted": {"eirp": "-40 dB(W/27 MHz)"}}
    cosine = math.cos(math.radians(50.5247)) * math.cos(math.radians(19.2 - 6.8842))
    distance = math.sqrt(6371**2 + 42164**2 - 2 * 6371 * 42164 * cosine) * 1000
    expected = -40 - db(4 * math.pi * distance**2)
    assert level(STATED, passive__station="EFFELSBERG", **values) == pytest.approx(expected, abs=0.01)


def test_stations_are_ranked_and_one_below_the_horizon_is_not_judged():
    values = {"active__orbit": {"gso": "19.2 deg"}, "active__unwanted": {"eirp": "-40 dB(W/MHz)"}}
    record = bandwalk.run(changed(STATED, passive__stations=["metsahovi", "Parkes", "Noto"], **values))
    subjects = record["passes"][0]["subjects"]
    assert [subject["name"] for subject in subjects] == ["Noto", "Metsähovi", "Parkes"]
    assert subjects[2]["checks"]["continuum"]["status"] == "not-applicable"
    assert record["checks"]["continuum"]["subject"] == "Noto"


@pytest.mark.parametrize(("latitude", "limit"), [(0, -105), (70, -115 + (11.5 - 5) / 2), (80, -115)])
def test_regulatory_limit_follows_the_angle_of_arrival(latitude, limit):
    case = changed(MASKED, active__service="BSS", active__band="21.4-22 GHz", active__in_band="regulatory-limit")
    station = {"latitude": f"{latitude} deg", "longitude": "0 deg"}
    got = level(case, active__orbit={"gso": "0 deg"}, passive={"band": "22.21-22.5 GHz", "station": station})
    assert got == pytest.approx(limit + rolled_off(210, 500, power=3.2), abs=0.02)


def test_a_narrow_carrier_may_hold_the_whole_regulatory_limit():
    case = changed(MASKED, active__service="BSS", active__band="21.4-22 GHz", passive__band="22.21-22.5 GHz")
    case = changed(case, active__necessary_bandwidth="100 kHz", active__unwanted={"mask": "occupied-bandwidth"})
    assert level(case, active__in_band="regulatory-limit") == pytest.approx(-105 - 23)
    assert "read as a density" in texts(bandwalk.run(case)["warnings"])


def test_ra769_formula_gives_the_reports_own_level():
    own = {"continuum": {"antenna_temperature": "12 K", "receiver_temperature": "10 K"}}
    record = bandwalk.run(changed(STATED, passive={"band": "1400.1-1427 MHz", "thresholds": own}))
    assert record["checks"]["continuum"]["limit"] == pytest.approx(-180, abs=0.2)
    assert record["checks"]["vlbi"]["status"] == "not-applicable"


@pytest.mark.parametrize(
    ("pfd", "gain", "outcome", "end"),
    [(-181, "-5 dBi", "compatible", "a"), (-178, "-5 dBi", "compatible", "b"), (-181, "5 dBi", "flagged", "c")],
)
def test_diamond_a_uses_ra769_and_never_passes_over_a_stricter_threshold(pfd, gain, outcome, end):
    case = changed(STATED, active__unwanted={"pfd": f"{pfd} dB(W/(m2·27 MHz))"}, passive__sidelobe_gain=gain)
    record = bandwalk.run(case)
    assert (record["outcome"], record["end"]) == (outcome, end)


def test_a_peak_below_the_stated_mean_does_not_clear_a_channel():
    record = bandwalk.run(changed(STATED, active__unwanted__peak_pfd="-300 dB(W/(m2·Hz))"))
    assert record["checks"]["spectral-line"]["value"] == pytest.approx(-202 + db(5))
    assert "peak" in texts(record["warnings"])


def test_the_guard_band_that_closes_the_gap():
    low, high = 0.0, 1990.0
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (low, middle) if -116 + rolled_off(middle, middle + 100) <= -160 else (middle, high)
    guard = bandwalk.run(MASKED)["passes"][0]["findings"]["gaps"][0]["guard_band"]
    assert guard["unit"] == "MHz"
    assert high <= guard["value"] <= high * 1.01


FALLING = [[f"{mhz} MHz", f"{density} dBW/m2/Hz"] for mhz, density in ((1370, -290), (1390, -290), (1427, -230))]


@pytest.mark.parametrize(
    ("case", "count"), [(MASKED, 4), (STATED, 3), (changed(STATED, active__unwanted={"spectrum": FALLING}), 4)]
)
def test_each_remedy_clears_the_case(case, count):
    offers = [remedy["refinement"] for remedy in bandwalk.run(case)["remedies"] if "refinement" in remedy]
    assert len(offers) == count
    for each in offers:
        record = bandwalk.run(changed(case, refinements=[each]))
        assert record["outcome"] == "conditional"
        assert min(margins(record).values()) < 0.3


def test_no_guard_band_will_do_when_the_band_has_no_room():
    assert "No further guard band up to 10 MHz" in texts(
        bandwalk.run(changed(MASKED, active__band="10.7-10.72 GHz"))["remedies"]
    )


@pytest.mark.parametrize(("pfd", "says"), [(-170.1, "could in principle"), (-170, "band is lost")])
def test_ten_decibels_is_where_the_band_is_lost(pfd, says):
    assert says in texts(bandwalk.run(changed(STATED, active__unwanted={"pfd": f"{pfd} dB(W/(m2·27 MHz))"}))["advice"])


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


MASKS = st.sampled_from(["sm1541", "appendix-3", "regulatory", "occupied-bandwidth"])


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
    ("band", "peak", "outcome"),
    [
        ("1610.6-1613.8 MHz", -200, "compatible"),
        ("1400-1427 MHz", -190, "flagged"),
        ("1400-1427 MHz", -200, "undetermined"),
    ],
)
def test_a_peak_alone_decides_the_narrow_checks_and_no_other(band, peak, outcome):
    unwanted = {"peak_pfd": f"{peak} dB(W/(m2·20 kHz))"}
    record = bandwalk.run(changed(STATED, active__band="1525-1559 MHz", active__unwanted=unwanted, passive__band=band))
    assert record["outcome"] == outcome
    assert record["checks"]["spectral-line"]["value"] == pytest.approx(peak)
    assert record["checks"]["continuum"]["value"] is None


def test_appendix_3_allows_the_same_level_from_any_weak_transmitter():
    """43 + 10·log P below P is −43 dBW, whatever P is."""
    got = level(MASKED, active__in_band={"amplifier": {"power": "-50 dBW"}}, active__unwanted={"mask": "appendix-3"})
    assert got == pytest.approx(-43 + 35 - SPREADING + db(100e6 / 4e3), abs=1e-6)


@pytest.mark.parametrize(
    ("case", "key"),
    [
        (changed(STATED, active__transmitters=10), "active.transmitters"),
        (changed(MASKED, active__transmitters=10), "active.transmitters"),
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


def test_an_in_band_level_is_shown_in_the_unit_of_its_limit():
    values = {"active__service": "BSS", "active__band": "21.4-22 GHz", "passive__band": "22.21-22.5 GHz"}
    record = bandwalk.run(changed(MASKED, active__in_band={"pfd": "-160 dB(W/(m2·Hz))"}, **values))
    assert "100 dB(W/(m²·MHz)), is above the regulatory limit" in texts(record["advice"])
