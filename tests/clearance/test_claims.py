"""Every key is a fact or a claim, and a verdict says what it rests on."""

import re

import pytest

import bandwalk
from bandwalk.core.case_keys import case_keys
from bandwalk.loading.rules import RuleLibrary
from bandwalk.procedures import procedure_names
from bandwalk.releases.corrections import corrections_for
from constellation_cases import CASE as RING
from constellation_cases import SHELL, continuum
from criteria_cases import LINK, RADAR, series_of, with_series
from rs2065.deep_space_cases import OVERHEAD, case_file
from rs2066.rs2066_cases import plan, scene
from sm2091_cases import MASKED, UNREGULATED, db, rolled_off
from support import ROOT, changed, claims, cli, exported_rules, margins, overlay, saved

# 1 dB under the continuum threshold of -180 dB(W/m²), in a bandwidth narrower than any check's.
CLEAR = changed(UNREGULATED, active__unwanted={"pfd": f"{-181 - db(27e6)} dB(W/(m2·Hz))"})
REGULATORY = changed(MASKED, active__band="10.95-11.2 GHz", active__unwanted={}, active__necessary_bandwidth="36 MHz")


def run(case, **values):
    return bandwalk.run(changed(case, **values))


def worths(record):
    return {condition["claim"]: condition["worth_db"] for condition in record["relaxations"]}


def schema_keys(schema, node, above=""):
    """Every key of the published JSON Schema, each model where it is first met."""
    for part in (node, *node.get("anyOf", ()), *node.get("oneOf", ())):
        for inner in (part.get("items"), part.get("additionalProperties")):
            yield from schema_keys(schema, inner, above) if isinstance(inner, dict) else ()
        if part is not node:
            yield from schema_keys(schema, part, above)
    if "$ref" in node and (model := schema["$defs"].pop(node["$ref"].rpartition("/")[2], None)):
        yield from schema_keys(schema, model, above)
    for key, value in node.get("properties", {}).items():
        yield above + key
        yield from schema_keys(schema, value, f"{above}{key}.")


@pytest.mark.parametrize("procedure", procedure_names())
def test_every_key_of_the_schema_is_a_fact_or_a_claim(procedure):
    book = RuleLibrary.installed().book(procedure)
    schema = book.procedure.case_model.model_json_schema()
    keys, facts = set(schema_keys(schema, schema)), book.written.facts.keys()
    assert len(keys) > 50
    assert keys <= case_keys(book.procedure.case_model).keys()
    wholes = [claim.written.key for claim in book.claims.values() if claim.written.strict != "as-filed"]
    wholes += [fact[:-2] for fact in facts if fact.endswith(".*")]
    is_fact = {key: any(f"{fact}.".startswith(f"{key}.") for fact in facts) for key in keys}
    assert [
        key for key in keys if not (is_fact[key] or any(f"{key}.".startswith(f"{whole}.") for whole in wholes))
    ] == []


def test_the_rules_do_not_load_while_a_key_is_neither(tmp_path):
    result = cli("rules", "check", exported_rules(tmp_path, [("m1640/claims.yaml", "duration, pulsed]", "duration]")]))
    assert (result.exit_code, "'interferer.pulsed' is declared neither" in result.stderr) == (2, True)


def test_each_calculated_claim_has_its_calculation_and_the_reverse():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "engine/bandwalk/procedures").rglob("*.py"))
    books = map(RuleLibrary.installed().book, procedure_names())
    declared = {name for book in books for name, claim in book.claims.items() if claim.written.strict == "calculated"}
    assert set(re.findall(r'context\.claim[(,]\s*"([a-z0-9-]+)"', source)) == declared


def test_an_administration_can_change_the_list(tmp_path):
    case = changed(CLEAR, active__unwanted=UNREGULATED["active"]["unwanted"], active__duty_cycle="1 %")
    assert claims(bandwalk.run(case)) == ["duty-cycle"]
    record = bandwalk.run(case, rules=overlay(tmp_path, "sm2091", facts={"active": ["duty_cycle"]}))
    assert (record["outcome"], record["rules"]["dropped"]) == ("compatible", ["duty-cycle"])
    own = {"id": "own", "key": "active.filter", "clause": "1", "says": "The filter takes {value}.", "strict": "10 dB"}
    rules = overlay(tmp_path, "sm2091", claims=[own])
    record = bandwalk.run(changed(UNREGULATED, active__filter="20 dB"), rules=rules)
    assert (worths(record), record["conditions"][0][:23]) == ({"own": pytest.approx(10)}, "The filter takes 20 dB.")
    assert bandwalk.replay(record) == []
    result = cli("rules", "check", overlay(tmp_path, "sm2091", claims=[own | {"key": "active.fliter"}]))
    assert "Did you mean 'active.filter'?" in result.stderr


@pytest.mark.parametrize(
    ("unwanted", "worth"),
    [
        ({"pfd": "-196 dB(W/(m2·MHz))"}, None),
        ({"pfd": "-195.5 dB(W/(m2·MHz))"}, db(50)),
        ({"pfd": "-181 dB(W/(m2·27 MHz))"}, db(1350)),
        ({"eirp": "-19 dB(W/27 MHz)"}, db(1350)),
        ({"spectrum": [["1400 MHz", "-195.5 dB(W/(m2·MHz))"], ["1427 MHz", "-195.5 dB(W/(m2·MHz))"]]}, db(50)),
        ({"pfd": "-181 dB(W/(m2·27 MHz))", "peak_pfd": "-197 dB(W/(m2·20 kHz))"}, None),
        ({"pfd": "-181 dB(W/(m2·27 MHz))", "peak_pfd": "-190 dB(W/(m2·MHz))"}, db(50)),
    ],
)
def test_a_level_in_a_wide_bandwidth_may_be_one_line(unwanted, worth):
    record = run(CLEAR, active__unwanted=unwanted)
    assert worths(record) == ({"flat-spectrum": pytest.approx(worth)} if worth else {})
    assert record["outcome"] == ("conditional" if worth else "compatible")


def test_one_transmitter_is_a_claim_until_it_is_stated():
    case = changed(REGULATORY, active__filter=f"{1 - min(margins(run(REGULATORY)).values())} dB")
    record = bandwalk.run(case)
    assert worths(record) == {"few-transmitters": pytest.approx(db(6))}
    assert "state the number of transmitters" in " ".join(bandwalk.explain(record).split())
    assert run(case, active__transmitters=1)["outcome"] == "compatible"
    assert run(case, active__band="10.95-11 GHz")["outcome"] == "compatible"


@pytest.mark.parametrize(
    ("louder", "needed"), [(0.5, []), (2, ["atmospheric-loss"]), (3.5, ["atmospheric-loss", "low-side-lobe"])]
)
def test_a_claim_is_a_condition_only_if_the_case_fails_without_it(louder, needed):
    """Each is worth 2 dB, and the level is 1 dB under the threshold without them."""
    level = {"pfd": f"{-181 + louder - db(27e6)} dB(W/(m2·Hz))"}
    gain = "-2 dBi" if needed[1:] else None
    assert (
        sorted(
            claims(run(CLEAR, active__unwanted=level, passive__atmospheric_loss="2 dB", passive__sidelobe_gain=gain))
        )
        == needed
    )


def test_two_claims_that_only_fail_together_both_count():
    level = {"pfd": f"{-179.5 - db(27e6)} dB(W/(m2·Hz))"}
    record = run(CLEAR, active__unwanted=level, passive__atmospheric_loss="2 dB", passive__sidelobe_gain="-2 dBi")
    assert sorted(claims(record)) == ["atmospheric-loss", "low-side-lobe"]


def test_another_systems_claim_names_it():
    other = {"name": "Second", "orbit": "gso", "unwanted": {"pfd": "-245 dB(W/(m2·Hz))"}, "duty_cycle": "1 %"}
    (condition,) = run(CLEAR, other_systems=[other])["conditions"]
    assert condition.startswith("Second: The satellite transmits for no more than 1 %")


@pytest.mark.parametrize(
    ("values", "claim"),
    [
        ({"active__pattern": [["0 deg", "0 dB"], ["1 deg", "-30 dB"]]}, "satellite-pattern"),
        ({"active__pattern": [["0 deg", "3 dB"], ["1 deg", "-30 dB"]]}, "satellite-pattern"),
        ({"simulation__pfd": "range"}, "pfd-falls-with-range"),
        (
            {
                "passive__station__aperture_efficiency": "20 %",
                "active__orbit__shells": [SHELL | {"planes": 20, "per_plane": 20}],
            },
            "aperture-efficiency",
        ),
    ],
)
def test_a_constellation_at_its_limit_rests_on_its_claim(values, claim):
    case = changed(RING, passive__station__min_elevation="10 deg", **values)
    level = continuum(case)["pfd_limit"] - 0.01 - db(27e6)
    record = run(case, active__unwanted={"pfd": f"{level} dB(W/(m2·Hz))"})
    assert (record["outcome"], claim in claims(record)) == ("conditional", True)


def test_range_is_plain_physics_for_an_eirp_and_a_constant_pfd_is_presumed():
    case = changed(RING, passive__station__min_elevation="10 deg", active__unwanted={"eirp": "-80 dB(W/Hz)"})
    presumed, with_range = bandwalk.run(case), run(case, simulation__pfd="range")
    assert [entry["path"] for entry in presumed["presumptions"]] == ["simulation.pfd"]
    assert presumed["best_margin_db"] == pytest.approx(min(margins(with_range).values()))
    assert (with_range["presumptions"], with_range["best_margin_db"]) == ([], min(margins(with_range).values()))
    quieter = {"eirp": f"{-80 + with_range['best_margin_db'] - 0.01} dB(W/Hz)"}
    assert "pfd-falls-with-range" not in claims(run(case, active__unwanted=quieter, simulation__pfd="range"))


def test_a_whole_constellations_level_never_clears_it_outright():
    record = run(CLEAR, active__orbit="non-gso", active__unwanted={"pfd": "-300 dB(W/(m2·Hz))", "aggregate": True})
    assert (record["outcome"], claims(record)) == ("conditional", ["whole-constellation"])


def test_the_regulatory_mask_is_presumed():
    record = run(REGULATORY, active__transmitters=1)
    best = -160 - (-116 + rolled_off(250, 350, bandwidth_mhz=36))
    (presumption,) = record["presumptions"]
    assert (record["outcome"], record["best_margin_db"]) == ("flagged", pytest.approx(best, abs=0.01))
    assert presumption["worth_db"] == pytest.approx(best - margins(record)["continuum"], abs=0.01)
    assert f"with favourable data, {-best:.1f} dB would remain" in " ".join(bandwalk.explain(record).split())


def test_a_presumption_never_clears_a_case_and_a_limit_is_then_not_said_to_be_broken(tmp_path):
    band = {"active__band": "40-42.2 GHz", "passive__band": "42.5-43.5 GHz", "active__transmitters": 1}
    case = changed(MASKED, active__unwanted={}, active__in_band={"pfd": "-100 dB(W/(m2·MHz))"}, **band)
    record = bandwalk.run(case)
    assert (record["outcome"], record["provisions"]["5.551I"]["status"]) == ("flagged", "exceeded")
    assert record["best_margin_db"] > 0
    verdict = " ".join(cli("run", saved(tmp_path, case)).stdout.split())
    assert ("All of the excess is presumed" in verdict, "must be met, and it is exceeded" in verdict) == (True, False)


def test_a_clear_case_has_no_presumptions():
    record = bandwalk.run(CLEAR)
    assert (record["outcome"], record["presumptions"], record["best_margin_db"]) == ("compatible", [], None)


@pytest.mark.parametrize(
    ("case", "values", "claim", "worth"),
    [
        (RADAR, {"level": "-110 dBW", "bandwidth": "60 MHz", "rejection": "40 dB"}, "stated-rejection", 30),
        (RADAR, {"level": "-122 dB(W/60 MHz)"}, "flat-density", 10),
        (RADAR, {"level": {"eirp": "-20 dBW", "distance": "10 km", "losses": "30 dB"}}, "path-losses", 30),
        (LINK, {"long_term": {"eirp": "-75 dBW", "distance": "10 km", "losses": "30 dB"}}, "path-losses", 30),
    ],
)
def test_what_an_interferer_claims(case, values, claim, worth):
    gain = {"victim__antenna_gain": "0 dBi"} if case is LINK else {}
    record = run(case, **{f"interferer__{key}": value for key, value in values.items()}, **gain)
    assert worths(record) == {claim: pytest.approx(worth)}


@pytest.mark.parametrize(("level", "outcome"), [(-150, "conditional"), (-230, "not-applicable")])
def test_both_criteria_left_out_is_a_claim(level, outcome):
    link = {"victim": {"band": "401-403 MHz", "elevation": "2 deg"}}
    interferer = {"path": "space-to-space", "level": f"{level} dB(W/100 Hz)"}
    assert run(LINK, **link, interferer=interferer)["outcome"] == outcome


def test_a_stated_step_does_not_hide_a_gap_in_a_series(tmp_path):
    table = series_of(
        [(second, -127 if second == 500 else -160) for second in (*range(100), *range(500, 600))], "dB(W/6 MHz)"
    )
    assert claims(bandwalk.run(with_series(tmp_path, RADAR, table, interferer__longest_step="1 h"))) == [
        "sparse-samples"
    ]


def test_a_stations_pointing_is_a_claim(tmp_path):
    station = {"name": "Cebreros", "pointing": {"azimuth": "90 deg", "elevation": "10 deg"}}
    assert claims(bandwalk.run(case_file(tmp_path, OVERHEAD, station=station))) == ["station-pointing"]


def test_a_scene_that_the_case_itself_drops_is_a_claim():
    assert claims(run(plan(scene()), changes={"A": {"dropped": True}})) == ["changed-scenes"]


def test_replay_names_the_correction_for_a_claim_that_has_no_strict_value():
    active = {"service": "FSS", "band": "10.7-12.7 GHz", "orbit": "non-gso"}
    active["unwanted"] = {"pfd": "-181 dB(W/(m2·MHz))", "aggregate": True}
    passive = {"band": "10.6-10.7 GHz", "station": "Effelsberg"}
    again = bandwalk.run({"procedure": "sm2091", "active": active, "passive": passive})
    (named,) = corrections_for(again | {"program": {"version": "0.2.0"}}, again)
    assert "A whole constellation's level" in named
