"""Cases, overlays and records as the first release saved them. Never write these fixtures again: migrate instead."""

import json

import pytest

import bandwalk
from bandwalk.core.digest import unpacked
from bandwalk.studies.audits.changes import changes, results_of
from support import ROOT, cli

FOLDERS = sorted((ROOT / "tests" / "fixtures" / "format-1").iterdir())
each_fixture = pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)


def record_in(folder):
    return json.loads((folder / "record.json").read_bytes())


def test_every_procedure_of_the_first_release_is_kept():
    assert {record_in(folder)["procedure"] for folder in FOLDERS} == {"sm2091", "rs2066", "rs2065", "sa1164", "m1640"}


@each_fixture
def test_the_record_replays_and_gives_its_documents(folder, tmp_path):
    path, digest = folder / "record.json", record_in(folder)["digest"]
    assert bandwalk.replay(path) == []
    assert digest in bandwalk.explain(path)
    for command in ("report", "letter"):
        assert cli(command, path, "--out", tmp_path, "--format", "md").exit_code == 0
        assert digest in next(tmp_path.glob(f"{command}*.md")).read_text(encoding="utf-8")


@each_fixture
def test_the_case_and_its_overlay_give_the_recorded_result(folder):
    record = bandwalk.run(folder / "case.yaml", rules=folder / "rules")
    assert record["rules"]["overlaid"] == [f"{record['procedure']}/national.yaml"]
    assert list(changes(results_of(record_in(folder)), results_of(record))) == []


@each_fixture
def test_a_whole_export_of_that_release_still_serves_as_an_overlay(folder, tmp_path):
    kept = record_in(folder)
    for name, content in unpacked(kept["rules"]["files"], 10**7).items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(content)
    assert list(changes(results_of(kept), results_of(bandwalk.run(folder / "case.yaml", rules=tmp_path)))) == []
