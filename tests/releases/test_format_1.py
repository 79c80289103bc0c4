"""Cases, overlays and records as the first release saved them. Never write these fixtures again: migrate instead."""

import json

import jsonschema
import pytest

import bandwalk
from bandwalk.audits.replaying import moved_figures
from bandwalk.core.compiling import compile_rules
from bandwalk.core.digest import unpacked
from bandwalk.core.rule_merging import merged_rules
from bandwalk.loading.rules import RuleLibrary
from bandwalk.releases import earlier_files, earlier_releases, version_key
from bandwalk.releases.migration import in_current_form
from released import FOLDERS, each_fixture, old_export, record_in
from support import EXAMPLES, ROOT, cli, example_record, exported_rules

# The opening words of the corrections that touch a fixture. Every other fixture must replay unchanged.
CORRECTED = {"rs2065": ["The horizon"], "sm2091-constellation": ["The epfd"]}


def corrections_in(lines):
    named = [" ".join(line.split()[3:5]) for line in lines if line.startswith("Corrected in")]
    return named or lines


def test_every_procedure_of_the_first_release_is_kept():
    assert {record_in(folder)["procedure"] for folder in FOLDERS} == {"sm2091", "rs2066", "rs2065", "sa1164", "m1640"}


@each_fixture
def test_the_record_replays_and_gives_its_documents(folder, tmp_path):
    path, digest = folder / "record.json", record_in(folder)["digest"]
    assert corrections_in(bandwalk.replay(path)) == CORRECTED.get(folder.name, [])
    assert digest in bandwalk.explain(path)
    for command in ("report", "letter"):
        assert cli(command, path, "--out", tmp_path, "--format", "md").exit_code == 0
        assert digest in next(tmp_path.glob(f"{command}*.md")).read_text(encoding="utf-8")


@each_fixture
@pytest.mark.parametrize("language", ["ru", "zh", "fr", "es"])
@pytest.mark.usefixtures("plots_printed_once")
def test_its_documents_are_still_translated(folder, language, tmp_path):
    for command in ("report", "letter"):
        result = cli(command, folder / "record.json", "--out", tmp_path, "--format", "md", "--lang", language)
        # The overlay's own citation is the only wording that was never in a catalogue.
        left = result.stderr.replace("left in English: 'National', 'table', 'item {number}'.", "")
        assert (result.exit_code, "left in English" in left) == (0, False), result.stderr


@each_fixture
def test_the_case_and_its_overlay_give_the_recorded_result(folder):
    record = bandwalk.run(folder / "case.yaml", rules=folder / "rules")
    assert record["rules"]["overlaid"] == [f"{record['procedure']}/national.yaml"]
    assert record["outcome"] == record_in(folder)["outcome"]
    assert any(moved_figures(in_current_form(record_in(folder)), record)) == (folder.name in CORRECTED)


@each_fixture
def test_a_whole_export_of_that_release_is_no_change_to_the_rules(folder, tmp_path):
    exported = bandwalk.run(folder / "case.yaml", rules=old_export(folder, tmp_path))
    assert exported == bandwalk.run(folder / "case.yaml", rules=folder / "rules")


@each_fixture
def test_our_copy_of_that_releases_rules_is_the_one_in_its_records(folder):
    rules = record_in(folder)["rules"]
    held = {name: content for name, content in unpacked(rules["files"], 10**7).items() if name not in rules["added"]}
    assert held == {name: earlier_files("0.1.0")[name].content for name in held}


@pytest.mark.parametrize("name", RuleLibrary.installed().names)
@pytest.mark.parametrize("release", earlier_releases())
def test_no_name_that_an_earlier_overlay_could_use_is_gone(release, name):
    today = RuleLibrary.installed().book(name)
    files = earlier_files(release)
    held = "".join(each.content.decode() for each in files.values() if each.is_yaml)
    tables = {table: layout for table, layout in today.procedure.tables.items() if f"  {table}:" in held}
    then = merged_rules(name, files, {}, None, tables)
    then.parameters = today.written.parameters | then.parameters
    assert then.parameters.keys() == today.parameters.keys()
    assert {step.id for step in then.flow.item.steps} <= today.steps.keys()
    then.checks |= {name: entry for name, entry in today.written.checks.items() if entry.item.step in today.decisions}
    then.flowchart = today.written.flow
    assert compile_rules(name, today.procedure, then).types.keys() <= today.types.keys()


def test_every_exported_rule_file_states_this_release(tmp_path):
    assert all(version_key(release) < version_key(bandwalk.__version__) for release in earlier_releases())
    stamp = f"\nrelease: {bandwalk.__version__}\n"
    exported = list(exported_rules(tmp_path).glob("*/*.yaml"))
    assert len(exported) == len(list(ROOT.glob("rules/*/*.yaml")))
    assert [path.name for path in exported if stamp not in path.read_text(encoding="utf-8")] == []


def test_the_published_schema_takes_old_and_new_records_and_knows_their_findings():
    validator = jsonschema.Draft202012Validator(json.loads(cli("schema", "--record").stdout))
    fresh = example_record(EXAMPLES / "sm2091" / "s09-inmarsat-4.yaml")
    assert [validator.is_valid(record) for record in (fresh, *map(record_in, FOLDERS))] == [True] * (len(FOLDERS) + 1)
    wrong = json.loads(json.dumps(fresh))
    wrong["passes"][0]["findings"]["passive_band"] = "L band"
    assert not validator.is_valid(wrong)
