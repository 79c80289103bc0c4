"""What would close the gap."""

import pytest

import bandwalk
from sm2091_cases import MASKED, STATED, UNREGULATED, rolled_off
from support import changed, ids, margins, texts

FALLING = [[f"{mhz} MHz", f"{density} dBW/m2/Hz"] for mhz, density in ((1370, -290), (1390, -290), (1427, -230))]


def test_the_guard_band_that_closes_the_gap():
    low, high = 0.0, 1990.0
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (low, middle) if -116 + rolled_off(middle, middle + 100) <= -160 else (middle, high)
    guard = bandwalk.run(MASKED)["passes"][0]["findings"]["gaps"][0]["guard_band"]
    assert guard["unit"] == "MHz"
    assert high <= guard["value"] <= high * 1.01


@pytest.mark.parametrize(
    ("case", "count"),
    [(MASKED, 4), (UNREGULATED, 3), (STATED, 2), (changed(STATED, active__unwanted={"spectrum": FALLING}), 3)],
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


@pytest.mark.parametrize(("pfd", "rule"), [(-170.1, "longer-observing"), (-170, "band-lost")])
def test_ten_decibels_is_where_the_band_is_lost(pfd, rule):
    assert rule in ids(bandwalk.run(changed(STATED, active__unwanted={"pfd": f"{pfd} dB(W/(m2·27 MHz))"}))["advice"])
