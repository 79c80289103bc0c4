"""What release 0.2.0 first stored: provisions, an overlay of them, footprints and a filing. Never write these again."""

import json
import shutil

import pytest

import bandwalk
from released import record_in
from support import ROOT, cli

FIXTURES = ROOT / "tests" / "fixtures" / "release-0.2.0"
FOLDERS = sorted(path.parent for path in FIXTURES.glob("*/record.json"))


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)
def test_the_case_and_the_record_open_whole(folder, tmp_path):
    record = record_in(folder)
    again = bandwalk.run(folder / "case.yaml", rules=folder / "rules" if (folder / "rules").exists() else None)
    assert (again["outcome"], again["provisions"].keys()) == (record["outcome"], record["provisions"].keys())
    assert bandwalk.replay(folder / "record.json") == []
    for command in ("report", "letter"):
        assert cli(command, folder / "record.json", "--out", tmp_path, "--format", "md").exit_code == 0


def test_the_docket_opens_whole(tmp_path):
    docket = shutil.copy(FIXTURES / "dockets" / "docket.sqlite", tmp_path)
    assert "Entries: 22." in cli("docket", "verify", "--docket", docket).stdout
    log = json.loads(cli("docket", "log", "Beta Sat", "--json", "--docket", docket).stdout)
    assert log[-1]["kind"] == "closed"
    tasks = json.loads(cli("docket", "due", "--at", "2027-03-06", "--json", "--docket", docket).stdout)
    owed = [(task["to"], task["due"]) for task in tasks if task["what"] == "send"]
    assert owed == [("Onsala", "2027-03-18T12:00:00Z")]
