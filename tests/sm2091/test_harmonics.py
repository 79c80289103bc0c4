"""A harmonic of the active band that falls in the passive band is a finding."""

import random

import pytest

import bandwalk
from bandwalk.procedures.sm2091.harmonics import harmonic_in
from bandwalk.quantities import Band


def record_for(active, passive, **keys):
    usual = {"service": "MSS", "orbit": "gso", "necessary_bandwidth": "1 MHz", "in_band": {"eirp": "-20 dB(W/Hz)"}}
    system = {"band": active, "antenna_gain": "30 dBi", **usual, **keys}
    return bandwalk.run({"procedure": "sm2091", "active": system, "passive": {"band": passive}})


@pytest.mark.parametrize(
    ("active", "passive", "order"),
    [
        ("2483.5-2500 MHz", "4990-5000 MHz", 2),
        ("3400-3550 MHz", "10.6-10.7 GHz", 3),
        ("2500-2520 MHz", "4990-5000 MHz", None),  # The harmonic only touches the band.
        ("2655-2670 MHz", "10.6-10.7 GHz", None),  # The fourth.
    ],
)
def test_the_second_and_third_harmonics_are_found(active, passive, order):
    record = record_for(active, passive)
    assert record["passes"][-1]["findings"].get("harmonic", {}).get("order") == order
    assert any("harmonic of order" in note["says"]["text"] for note in record["advice"]) == bool(order)


def test_a_stated_level_needs_no_advice():
    record = record_for("2483.5-2500 MHz", "4990-5000 MHz", unwanted={"eirp": "-100 dB(W/Hz)"})
    assert not any("harmonic of order" in note["says"]["text"] for note in record["advice"])


def test_the_lowest_order_is_the_one_that_trying_each_finds():
    draw = random.Random(3)
    for _ in range(2000):
        low, edge, highest = draw.randrange(1, 60), draw.randrange(1, 200), draw.randrange(1, 9)
        high, top = low + draw.randrange(1, 20), edge + draw.randrange(1, 9)
        orders = [order for order in range(1, highest + 1) if order * low < top and edge < order * high]
        found = harmonic_in(Band(low, high), Band(edge, top), highest)
        assert (found and found.order) == (orders[0] if orders and orders[0] > 1 else None)
