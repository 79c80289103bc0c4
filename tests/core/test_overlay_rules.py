"""An administration's rule does what it says, or the run stops."""

import json
import math

import pytest

import bandwalk
from sm2091_cases import MASKED, STATED
from support import EXAMPLES, changed, cli, example_record, exported_rules, ids, overlay, texts

GALILEO = EXAMPLES / "sm2091" / "s10-galileo.yaml"


def rule(step, **keys):
    return {"id": "own", "step": step, "clause": "1", "says": "Ours.", **keys}


def parameters(**values):
    return {name: {"value": value, "clause": "1", "says": "Ours."} for name, value in values.items()}


def test_a_rule_for_the_whole_case_reaches_every_station(tmp_path):
    own = overlay(tmp_path, "sm2091", rules=[rule("block-i", then={"set": {"data_loss_allowed": "0.5 %"}})])
    check = bandwalk.run(GALILEO, rules=own)["checks"]["spectral-line"]
    assert example_record(GALILEO)["checks"]["spectral-line"]["data_loss_percent"] > 0.5
    assert (check["status"], check["data_loss_allowed_percent"]) == ("exceeded", 0.5)


@pytest.mark.parametrize(
    ("step", "fact", "value", "says"),
    [
        ("box-1", "data_loss_allowed", "1 %", "both fired, and set 'data_loss_allowed' differently"),
        ("box-3", "data_loss_allowed", "1 %", "after 'epfd_and_data_loss' has used it"),
        ("box-1", "single_system_loss", "1 %", "after 'one-system-allowance' has used it"),
        ("block-i", "data_loss_alowed", "1 %", "Did you mean 'data_loss_allowed'?"),
        ("block-ii", "spectral_line_threshold", "-300 dB(W/m2)", "would replace it"),
        ("end-a", "data_loss_allowed", "1 %", "nothing uses 'data_loss_allowed' after this rule"),
    ],
)
def test_a_rule_that_could_not_take_effect_stops_the_run(tmp_path, step, fact, value, says):
    result = cli(
        "run", GALILEO, "--rules", overlay(tmp_path, "sm2091", rules=[rule(step, then={"set": {fact: value}})])
    )
    assert (result.exit_code, says in result.stderr, "own.yaml" in result.stderr) == (2, True, True), result.stderr


@pytest.mark.parametrize(
    ("limits", "status"),
    [
        ({"bands": ["42.5-43.5 GHz"]}, "not-applicable"),
        ({"bands": ["1427-1452 MHz"]}, "not-applicable"),
        ({"bands": ["42.5-43.5 GHz", "1420-1421 MHz"]}, "exceeded"),
        ({"bands": ["1530-1535 MHz"]}, "exceeded"),
        ({"when": ["passive_band overlaps 1530-1535 MHz"]}, "not-applicable"),
        ({"when": ["passive_band does not overlap active_band"]}, "exceeded"),
        ({"when": ["active_band is within 1.525-1.559 GHz"]}, "exceeded"),
        ({"when": ["active_band is within 1526-1559 MHz"]}, "not-applicable"),
    ],
)
def test_bands_limit_a_check(tmp_path, limits, status):
    check = rule("box-3", title="Ours", reads="{value}", value="continuum_level", limit="ours", **limits)
    own = overlay(tmp_path, "sm2091", checks=[check], parameters=parameters(ours="-250 dB(W/m2)"))
    assert bandwalk.run(STATED, rules=own)["checks"]["own"]["status"] == status


@pytest.mark.parametrize(
    ("example", "step", "inside"),
    [
        ("rs2066/flood-emergency", "screening", "10.6-10.7 GHz"),
        ("rs2065/table-a2-2", "interference", "8400-8450 MHz"),
        ("sa1164/noise-rise", "interference", "400-2200 MHz"),
        ("m1640/too-long", "interference", "35-36 GHz"),
    ],
)
def test_bands_limit_a_rule_in_every_procedure(tmp_path, example, step, inside):
    def is_advised(band):
        own = overlay(tmp_path, example.partition("/")[0], rules=[rule(step, bands=[band], then={"advise": "Ours!"})])
        return "Ours!" in texts(bandwalk.run(EXAMPLES / f"{example}.yaml", rules=own)["advice"])

    assert (is_advised(inside), is_advised("42.5-43.5 GHz")) == (True, False)


def test_an_administration_may_refuse_side_lobe_credit(tmp_path):
    own = overlay(tmp_path, "sm2091", parameters=parameters(sidelobe_credit="false"))
    for gain, limit in (("-20 dBi", -180), ("3 dBi", -183)):
        assert (
            bandwalk.run(changed(STATED, passive__sidelobe_gain=gain), rules=own)["checks"]["continuum"]["limit"]
            == limit
        )


def test_an_administration_may_refuse_an_aggregate_level_or_a_published_limit(tmp_path):
    own = overlay(
        tmp_path, "sm2091", parameters=parameters(accept_aggregate_level="false", accept_published_limit="false")
    )
    assert bandwalk.run(EXAMPLES / "sm2091" / "s11-hibleo-2.yaml", rules=own)["outcome"] == "undetermined"
    record = bandwalk.run(published := EXAMPLES / "sm2091" / "s04-gonets-published-limit.yaml", rules=own)
    assert "published-limit" in ids(example_record(published)["warnings"]) - ids(record["warnings"])


def test_an_administration_may_hold_an_emission_to_the_roll_off_alone(tmp_path):
    # At 1 W into the antenna, Appendix 3 allows 43 dB under the total in each 4 kHz: more than this roll-off does.
    values = {
        "necessary_bandwidth": "500 MHz",
        "in_band": {"amplifier": {"power": "1 W"}},
        "unwanted": {"mask": "regulatory"},
    }
    case = changed(MASKED, active={**MASKED["active"], **values})
    own = overlay(tmp_path, "sm2091", parameters=parameters(higher_of_both_masks="false"))
    in_channel = -10 * math.log10(500e6 / 50e3) + 35 - 162.07
    assert bandwalk.run(case, rules=own)["checks"]["vlbi"]["value"] == pytest.approx(in_channel, abs=0.02)
    assert bandwalk.run(case)["checks"]["vlbi"]["value"] == pytest.approx(-43 + 10.97 + 35 - 162.07, abs=0.02)


def test_a_wider_clearance_moves_the_zones_and_the_remedies(tmp_path):
    own = exported_rules(tmp_path, [("rs2066/clauses.yaml", "clearance > 0 km", "clearance > 20 km")])
    scene = {"id": "A1", "start": "2030-03-10T05:42:00Z", "latitude": "50.75 deg", "longitude": "6.884 deg"}
    scene |= {"length": "2 km", "width": "2 km", "incidence": "35 deg", "heading": "0 deg"}
    case = {"procedure": "rs2066", "sar": {"system": "sar-4"}, "acquisitions": [scene]}
    record = bandwalk.run(case, rules=own)
    offers = [note["refinement"] for note in record["remedies"] if "refinement" in note]
    assert (bandwalk.run(case)["outcome"], record["outcome"], len(offers)) == ("compatible", "flagged", 3)
    assert {bandwalk.run({**case, "refinements": [offer]}, rules=own)["outcome"] for offer in offers} == {"conditional"}

    def northern_edge(*options):
        zones = cli("zones", "--station", "Effelsberg", "--incidence", 35, "--heading", 0, *options)
        return max(latitude for _, latitude in json.loads(zones.stdout)["features"][0]["geometry"]["coordinates"][0][0])

    assert (northern_edge("--rules", own) - northern_edge()) * 111.24 == pytest.approx(20, abs=0.05)
