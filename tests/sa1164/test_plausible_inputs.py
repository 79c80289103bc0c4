"""Slips of units, and credits taken on trust, which would each clear a case."""

import math

import pytest

import bandwalk
from bandwalk.errors import InputError
from support import changed

LINK = {
    "procedure": "sa1164",
    "victim": {"band": "401-403 MHz", "antenna_gain": "3 dBi"},
    "interferer": {"path": "terrestrial", "level": "-150 dBW", "bandwidth": "50 Hz"},
}
RADAR = {"procedure": "M1640", "radar": {"name": "C"}, "interferer": {"level": "-100 dBW", "duration": "1 s"}}


@pytest.mark.parametrize(
    ("case", "slip"),
    [
        (LINK, {"interferer__bandwidth": "2500 MHz"}),
        (LINK, {"interferer__bandwidth": "2500 MHz", "interferer__frequency": "402 MHz"}),
        (LINK, {"interferer__frequency": "402 GHz"}),
        (LINK, {"interferer__level": {"eirp": "10 dBW", "distance": "50000 km"}}),
        (LINK, {"victim__antenna_gain": "-45 dBi"}),
        (LINK, {"victim__noise_temperature": "2e6 K"}),
        (RADAR, {"interferer__frequency": "35 MHz"}),
        (RADAR, {"radar__if_bandwidth": "6000 GHz"}),
        (RADAR, {"radar__noise_figure": "290 dB"}),
    ],
)
def test_a_slip_is_refused(case, slip):
    with pytest.raises(InputError, match="cannot be right"):
        bandwalk.run(changed(case, **slip))


@pytest.mark.parametrize(("frequency", "outcome"), [("402 MHz", "conditional"), ("450 MHz", "compatible")])
def test_rejection_of_a_narrow_emission_in_the_band_is_a_condition(frequency, outcome):
    case = changed(LINK, interferer__frequency=frequency, interferer__rejection="80 dB", interferer__bandwidth="50 Hz")
    assert bandwalk.run(case)["outcome"] == outcome


@pytest.mark.parametrize("path", ["terrestrial", "air-to-ground"])
def test_a_source_on_the_ground_is_far_from_a_satellite_but_not_from_an_earth_station(path):
    case = changed(LINK, interferer__path=path, interferer__level={"eirp": "-12 dBW", "distance": "38000 km"})
    case = changed(case, interferer__frequency="402 MHz")
    free_space = 32.448 + 20 * math.log10(402 * 38000)
    assert bandwalk.run(case)["checks"]["long-term"]["value"] == pytest.approx(-12 + 3 - free_space, abs=0.01)
    with pytest.raises(InputError, match=r"cannot be right .* into an earth station"):
        bandwalk.run(changed(case, victim__band="460-470 MHz", interferer__frequency="465 MHz"))
