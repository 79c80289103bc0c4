"""Editing rule files changes the verdict, and a faulty edit is refused before any case is judged."""

import re

import pytest

import bandwalk
from bandwalk import InputError
from sm2091_cases import STATED, offer
from support import ROOT, changed, cli, exported_rules, saved

FLOW, CLAUSES, THRESHOLDS = "sm2091/flow.yaml", "sm2091/clauses.yaml", "sm2091/thresholds.yaml"
HEAD = "format: 1\ndocument: National table\nedition: '2026'\n"


def path_of(record):
    return [step["id"] for step in record["passes"][0]["steps"]]


def overlay(tmp_path, text, name="sm2091/ours.yaml"):
    path = tmp_path / "own" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return tmp_path / "own"


def test_an_edited_threshold_changes_the_verdict(tmp_path):
    edits = [(THRESHOLDS, "-180 dB(W/m2)", "-160 dB(W/m2)"), (THRESHOLDS, "-196 dB(W/m2)", "-190 dB(W/m2)")]
    # No provision covers this service, so the Report's thresholds alone decide.
    case = {**STATED, "active": STATED["active"] | {"service": "other"}}
    shipped, edited = bandwalk.run(case), bandwalk.run(case, rules=exported_rules(tmp_path, edits))
    assert (shipped["outcome"], edited["outcome"], edited["end"]) == ("flagged", "compatible", "a")
    assert (shipped["rules"]["overlaid"], edited["rules"]["overlaid"]) == ([], [THRESHOLDS])
    assert shipped["rules"]["digest"] != edited["rules"]["digest"]


def test_reordered_diamonds_change_the_path(tmp_path):
    edits = [(FLOW, "next: diamond-c", "next: diamond-e"), (FLOW, "no: diamond-e", "no: block-iv#")]
    edits += [(FLOW, "no: block-iv\n", "no: diamond-c\n"), (FLOW, "block-iv#", "block-iv")]
    offers = [offer("Better data", "emission", isolation="20 dB"), offer("Filter", filter="20 dB")]
    case = changed(STATED, refinements=offers)
    shipped, edited = bandwalk.run(case), bandwalk.run(case, rules=exported_rules(tmp_path, edits))
    assert (shipped["applied"], path_of(shipped)[-2:]) == (["Better data"], ["diamond-c", "box-4"])
    assert (edited["applied"], path_of(edited)[-2:]) == (["Filter"], ["diamond-e", "box-6"])


def test_an_added_file_replaces_a_row_and_adds_a_rule(tmp_path):
    text = HEAD + (
        "tables:\n  thresholds:\n    says: Ours.\n"
        "    rows: [{band: 1.4-1.427 GHz, mode: continuum, pfd: -190 dBW/m2, clause: row 7}]\n"
        "rules: [{id: tell-us, step: block-iv, clause: row 8, says: Tell us.,\n"
        "         then: {advise: 'Over by {worst_excess}.'}}]\n"
    )
    record = bandwalk.run(STATED, rules=overlay(tmp_path, text))
    assert (record["checks"]["continuum"]["limit"], record["checks"]["continuum"]["clause"]) == (
        -190,
        "National table row 7",
    )
    assert record["advice"][-1]["says"]["text"] == "Over by 26.29 dB."
    assert bandwalk.replay(record) == []


@pytest.mark.parametrize(
    ("edit", "says"),
    [
        ((FLOW, "      no: block-iii\n", ""), "lacks 'no'"),
        ((FLOW, "no: diamond-d", "no: diamond-e"), "no path leads to 'diamond-d'"),
        ((FLOW, "next: block-ii", "next: blok-ii"), "Did you mean 'block-ii'"),
        ((FLOW, "      apply: emission\n", ""), "loop for ever"),
        ((FLOW, "in_band_emission", "in_band_emision"), "Did you mean 'in_band_emission'"),
        ((FLOW, "when: [emission_offered]", "when: [elevation > 5 deg]"), "decides once"),
        ((FLOW, "fed_by: [box-2, box-3]", "fed_by: [box-3, box-2]"), "not known by then"),
        ((CLAUSES, "elevation < horizon,", "elevation < -3 km,"), "length"),
        ((CLAUSES, "limit: vlbi_threshold", "limit: elevation"), "cannot be compared"),
        ((CLAUSES, "id: band-lost", "id: longer-observing"), "already in"),
        ((CLAUSES, "step: block-iii", "step: block-3"), "no step called"),
        ((CLAUSES, "{mask_slope: 32 dB}", "{every_check_met: 'true'}"), "only the engine"),
        ((THRESHOLDS, "-194 dB(W/m2)", "-194 dBW"), "pfd"),
        (("sm2091/parameters.yaml", "value: 35786 km", "value: 35786 MHz"), "length"),
        (("sm2091/parameters.yaml", "  mask_knee:", "  mask_nee:"), "nothing uses"),
    ],
)
def test_faulty_rules_are_refused_with_file_and_line(tmp_path, edit, says):
    result = cli("rules", "check", exported_rules(tmp_path, [edit]))
    assert result.exit_code == 2
    assert says in result.stderr
    assert re.search(r"\.yaml, line \d+", result.stderr)


@pytest.mark.parametrize(
    ("edits", "says"),
    [
        ([(FLOW, "outcome: flagged", "outcome: compatible")], "with a check exceeded"),
        ([(FLOW, "when: [emission_offered]", "when: [not emission_offered]")], "no emission refinement left"),
        ([(FLOW, "most_passes: 101", "most_passes: 2")], "has not ended after 2 passes"),
        ([(CLAUSES, "when: [not pair_studied]\n    then:\n", "then:\n      set: {mask: sm1541}\n")], "differently"),
    ],
)
def test_rules_that_go_wrong_on_a_case_give_no_verdict(tmp_path, edits, says):
    case = changed(STATED, refinements=[offer("One", filter="1 dB"), offer("Two", filter="1 dB")])
    if says == "differently":
        case = changed(case, active__unwanted=None)
    with pytest.raises(InputError, match=says):
        bandwalk.run(case, rules=exported_rules(tmp_path, edits))


@pytest.mark.parametrize(
    ("name", "says"),
    [
        ("thresholds.yaml", "wrong place"),
        ("sm2019/thresholds.yaml", "Did you mean 'sm2091'"),
        ("sm2091/thresholds.yaml.txt", "would be ignored"),
        ("sm2091/levels.csv", "no rule file reads"),
        ("sm2091/notes.md", "no rule files"),
    ],
)
def test_an_overlay_is_never_passed_over_in_silence(tmp_path, name, says):
    result = cli("run", saved(tmp_path, STATED), "--rules", overlay(tmp_path, HEAD, name))
    assert (result.exit_code, says in result.stderr) == (2, True)


def test_a_rule_file_reads_nothing_outside_its_folder(tmp_path):
    (tmp_path / "outside.csv").write_text("name,latitude,longitude,clause\nX,1 deg,1 deg,x\n")
    text = HEAD + "tables: {stations: {says: Ours., file: ../../outside.csv}}"
    with pytest.raises(InputError, match="no table file"):
        bandwalk.run(STATED, rules=overlay(tmp_path, text))


def test_the_core_names_no_itu_text():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "engine/bandwalk/core").glob("*.py"))
    assert "class Walk" in source
    assert not re.search(r"(?i)\b(sm|rs|sa|ra|m)\.?\d{3,4}\b", source)
