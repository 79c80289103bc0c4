"""The order in which refinements are taken, and how they add up."""

import pytest

import bandwalk
from bandwalk import InputError
from sm2091_cases import STATED, offer
from support import changed, cli


def test_earliest_kind_first_each_once_and_only_while_needed():
    offers = [
        offer("Filter", filter="5 dB"),
        offer("Side lobes", "reception", set={"passive.sidelobe_gain": "-2 dBi"}),
        offer("Filter", filter="5 dB"),
        offer("Measured", "emission", set={"active.unwanted.pfd": "-207 dB(W/(m2·4 kHz))"}),
        offer("Spare", isolation="30 dB"),
    ]
    # No provision covers this service, so the side lobes count.
    case = changed(STATED, active__service="other")
    record = bandwalk.run(changed(case, refinements=offers))
    assert (record["outcome"], record["end"]) == ("conditional", "b")
    assert record["applied"] == ["Measured", "Side lobes", "Filter", "Filter"]
    assert [each["title"] for each in record["unused"]] == ["Spare"]
    gained = [each["checks"]["continuum"]["margin_db"] + 16.293 for each in record["passes"]]
    assert gained == pytest.approx([0, 5, 7, 12, 17], abs=0.001)
    assert record["input"]["case"]["active"] == case["active"]


@pytest.mark.parametrize(
    ("change", "says"),
    [
        ({}, "changes nothing"),
        ({"set": {"passive.sidelobe_gian": "-5 dBi"}}, "sidelobe_gain"),
        ({"set": {"procedure": "m1640"}}, "cannot set"),
        ({"set": {"active.orbit.gso": "10 deg"}}, "Set the whole of 'active.orbit'"),
    ],
)
def test_a_faulty_refinement_is_refused_even_if_it_is_not_needed(change, says):
    with pytest.raises(InputError, match=says):
        bandwalk.run(changed(STATED, active__filter="50 dB", refinements=[offer("Faulty", **change)]))


def test_a_fault_in_a_set_value_points_at_its_line(tmp_path):
    case = tmp_path / "case.yaml"
    case.write_text(
        "procedure: sm2091\nactive: {orbit: gso}\npassive: {band: 1400-1427 MHz}\nrefinements:\n"
        "  - title: Lobes\n    kind: reception\n    set:\n      passive.sidelobe_gain: -5 km\n"
    )
    assert "case.yaml, line 8" in cli("run", case).stderr


def test_a_station_given_by_name_can_be_refined():
    refinements = [offer("Surveyed", "reception", set={"passive.station.height": "400 m"})]
    record = bandwalk.run(changed(STATED, passive__station="Effelsberg", refinements=refinements))
    (station,) = record["passes"][1]["findings"]["stations"]
    assert (station["name"], station["height"]["value"]) == ("Effelsberg", 400)
