"""What release 0.2.0 first stored: provisions, an overlay of them, footprints and a filing. Never write these again."""

import pytest

import bandwalk
from released import record_in
from support import ROOT, cli

FOLDERS = sorted((ROOT / "tests" / "fixtures" / "release-0.2.0").iterdir())


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)
def test_the_case_and_the_record_open_whole(folder, tmp_path):
    record = record_in(folder)
    again = bandwalk.run(folder / "case.yaml", rules=folder / "rules" if (folder / "rules").exists() else None)
    assert (again["outcome"], again["provisions"].keys()) == (record["outcome"], record["provisions"].keys())
    assert bandwalk.replay(folder / "record.json") == []
    for command in ("report", "letter"):
        assert cli(command, folder / "record.json", "--out", tmp_path, "--format", "md").exit_code == 0
