"""From the in-band level and the masks to the level at the station."""

import math

import pytest

import bandwalk
from sm2091_cases import MASKED, STATED, db, rolled_off
from support import changed, ids, saved, texts

SPREADING = 10 * math.log10(4 * math.pi * 35_786_000**2)


def level(case, check="continuum", **values):
    return bandwalk.run(changed(case, **values))["checks"][check]["value"]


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
    got = level(MASKED, "vlbi", active__antenna_gain=gain, active__unwanted={"mask": "appendix-3"})
    assert got == pytest.approx(-106 - attenuation + db(50e3 / 4e3), abs=1e-6)


@pytest.mark.parametrize("mask", ["appendix-3", "regulatory", "sm1541"])
@pytest.mark.parametrize(("power", "spurs"), [(-30, -43), (-21, -43), (-10, -10 - 23), (20, 20 - 23)])
def test_spurs_hold_half_a_per_cent_of_the_power_or_one_spur(mask, power, spurs):
    """43 + 10·log P below P is −43 dBW, whatever P is."""
    values = {"active__in_band": {"amplifier": {"power": f"{power} dBW"}}, "active__unwanted": {"mask": mask}}
    record = bandwalk.run(changed(MASKED, active__band="11.1-11.2 GHz", active__transmitters=3, **values))
    assert record["checks"]["continuum"]["value"] == pytest.approx(spurs + db(3) + 35 - SPREADING, abs=1e-6)
    assert "too little power to fill 100 MHz" in texts(record["assumptions"])


def test_the_spurs_may_all_lie_where_a_filter_takes_least():
    curve = [["10.6 GHz", "12 dB"], ["10.7 GHz", "10 dB"]]
    got = level(MASKED, active__unwanted={"mask": "appendix-3"}, active__filter=curve)
    assert got == pytest.approx(-106 - 23 - 10, abs=1e-6)


@pytest.mark.parametrize("apart", [0, 15, 80])
@pytest.mark.parametrize("bandwidth", [1, 10, 36])
def test_regulatory_mask_against_a_sum_in_small_steps(bandwidth, apart):
    total = -116 + db(bandwidth)
    floor = total - min(60, 43 + total + SPREADING - 35) + db(1e6 / 4e3)
    offsets = [apart + (step + 0.5) / 1000 for step in range(100_000)]
    roll_off = [10**-11.6 * (2 * f / bandwidth + 1) ** -4 if f <= 2 * bandwidth else 0 for f in offsets]
    flat = sum(max(density, 10 ** (floor / 10)) for density in roll_off) / 1000
    expected = db(min(flat, sum(roll_off) / 1000 + 10 ** ((total - 23) / 10)))
    values = {"active__necessary_bandwidth": f"{bandwidth} MHz", "active__band": f"{10700 + apart}-12700 MHz"}
    record = bandwalk.run(changed(MASKED, active__unwanted=None, **values))
    assert record["checks"]["continuum"]["value"] == pytest.approx(expected, abs=0.005)
    assert "active.unwanted" in ids(record["assumptions"])


def test_occupied_bandwidth_bounds_only_the_total():
    record = bandwalk.run(changed(MASKED, active__unwanted={"mask": "occupied-bandwidth"}))
    assert [record["checks"][name]["value"] for name in ("continuum", "vlbi")] == pytest.approx([-129, -129])


def test_filter_curve_and_losses_from_files(tmp_path):
    (tmp_path / "filter.csv").write_text("frequency (MHz),attenuation (dB)\n1400,30\n1427,10\n")
    case = changed(STATED, active__filter="filter.csv", passive__atmospheric_loss="1 dB")
    checks = bandwalk.run(saved(tmp_path, case))["checks"]
    passed = 27e6 * (0.1 - 0.001) / math.log(100)
    assert checks["continuum"]["value"] == pytest.approx(-202 + db(passed / 4e3) - 1, abs=1e-6)
    assert checks["spectral-line"]["value"] == pytest.approx(-202 + db(5) - 11, abs=0.01)


def test_a_spur_in_mid_band_is_the_worst_channel():
    rows = [["1400 MHz", -260], ["1410 MHz", -260], ["1410.01 MHz", -200], ["1410.02 MHz", -260], ["1427 MHz", -260]]
    spectrum = [[frequency, f"{density} dB(W/(m2·Hz))"] for frequency, density in rows]
    expected = -200 + db(2 * 1e4 * (1 - 1e-6) / math.log(1e6))
    assert level(STATED, "spectral-line", active__unwanted={"spectrum": spectrum}) == pytest.approx(expected, abs=1e-4)


def test_true_range_from_a_named_station():
    values = {"active__orbit": {"gso": "19.2 deg"}, "active__unwanted": {"eirp": "-40 dB(W/27 MHz)"}}
    cosine = math.cos(math.radians(50.5247)) * math.cos(math.radians(19.2 - 6.8842))
    distance = math.sqrt(6371**2 + 42164**2 - 2 * 6371 * 42164 * cosine) * 1000
    expected = -40 - db(4 * math.pi * distance**2)
    assert level(STATED, passive__station="EFFELSBERG", **values) == pytest.approx(expected, abs=0.01)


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


def test_a_peak_below_the_stated_mean_does_not_clear_a_channel():
    record = bandwalk.run(changed(STATED, active__unwanted__peak_pfd="-300 dB(W/(m2·Hz))"))
    assert record["checks"]["spectral-line"]["value"] == pytest.approx(-202 + db(5))
    assert "peak" in texts(record["warnings"])


@pytest.mark.parametrize(
    ("band", "peak", "outcome"),
    [
        ("1610.6-1613.8 MHz", -200, "compatible"),
        ("1400-1427 MHz", -190, "flagged"),
        ("1400-1427 MHz", -200, "undetermined"),
    ],
)
def test_a_peak_alone_decides_the_narrow_checks(band, peak, outcome):
    unwanted = {"peak_pfd": f"{peak} dB(W/(m2·20 kHz))"}
    record = bandwalk.run(changed(STATED, active__band="1525-1559 MHz", active__unwanted=unwanted, passive__band=band))
    assert record["outcome"] == outcome
    assert record["checks"]["spectral-line"]["value"] == pytest.approx(peak)
    assert record["checks"]["continuum"]["value"] is None


def test_an_in_band_level_is_shown_in_the_unit_of_its_limit():
    values = {"active__service": "BSS", "active__band": "21.4-22 GHz", "passive__band": "22.21-22.5 GHz"}
    record = bandwalk.run(changed(MASKED, active__in_band={"pfd": "-160 dB(W/(m2·Hz))"}, **values))
    assert "100 dB(W/(m²·MHz)), is above the regulatory limit" in texts(record["advice"])
