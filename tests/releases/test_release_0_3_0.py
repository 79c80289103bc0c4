"""What release 0.3.0 first stored: an office, its docket, claims, presumptions and beams. Never write these again."""

import json
import shutil
from contextlib import closing

import pytest

import bandwalk
from bandwalk.web.app import create_app
from bandwalk.web.folder import Folder
from bandwalk.web.site import Site
from released import record_in
from support import ROOT, cli

FIXTURES = ROOT / "tests" / "fixtures" / "release-0.3.0"
FOLDERS = sorted(path.parent for path in FIXTURES.glob("*/record.json"))


@pytest.fixture
def office(tmp_path, monkeypatch):
    monkeypatch.chdir(copy := shutil.copytree(FIXTURES / "office", tmp_path / "office"))
    return copy


def printed(*arguments):
    result = cli("docket", *arguments, "--json")
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)
def test_the_case_and_the_record_open_whole(folder, tmp_path):
    record = record_in(folder)
    again = bandwalk.run(folder / "case.yaml", rules=folder / "rules" if (folder / "rules").exists() else None)
    assert (again["outcome"], again["conditions"]) == (record["outcome"], record["conditions"])
    assert again["best_margin_db"] == pytest.approx(record["best_margin_db"])
    assert bandwalk.replay(folder / "record.json") == []
    for command in ("report", "letter"):
        assert cli(command, folder / "record.json", "--out", tmp_path, "--format", "md").exit_code == 0


def test_the_records_hold_what_the_release_added():
    records = {folder.name: record_in(folder) for folder in FOLDERS}
    assert [row["path"] for row in records["presumptions"]["presumptions"]] == ["active.unwanted.mask"]
    assert [row["claim"] for row in records["claims"]["relaxations"]] == ["own-duration"]
    assert records["beams"]["applied"] == ["Exclusion zone"]


def test_the_offices_stations_and_its_own_lead_time_still_count(office):
    notices = json.loads(cli("run", "fleet.yaml", "--json").stdout)["notices"]
    # The office asks for 10 days, and A7 begins on 23 March at 06:00.
    assert [notice["due"] for notice in notices if notice["station"] == "Example Heath"] == ["2027-03-13T06:00:00Z"]


def test_the_docket_opens_whole_and_owes_what_it_did(office):
    assert cli("docket", "verify").exit_code == 0
    kinds = {row["kind"] for matter in ("FLEET", "MSS-2027") for row in printed("log", matter)}
    assert kinds >= {"assessed", "drafted", "sent", "acknowledged", "reply", "correction", "closed"}
    tasks = printed("due", "--at", "2027-03-03")
    # The second plan moved A1 from 15 to 16 March, and dropped A5, which was to begin on 19 March.
    assert [(task["to"], task["due"]) for task in tasks if task["what"] == "send"] == [
        ("Effelsberg", "2027-03-06T06:00:00Z"),
        ("Yebes", "2027-03-19T06:10:00Z"),
    ]
    letters = printed("draft", "--matter", "FLEET", "--at", "2027-03-03", "--out", "letters")["letters"]
    assert [(letter["id"], letter["items"]) for letter in letters] == [
        ("fleet-4", [{"event": "A1", "change": "amended"}]),
        ("fleet-5", [{"event": "A5", "change": "cancelled"}]),
    ]
    # The office reviews an agreement after 200 days, and this one was closed on 2 March.
    reviews = [task["due"][:10] for task in printed("due", "--at", "2027-10-01") if task["what"] == "review"]
    assert reviews == ["2027-09-18"]


def test_the_page_shows_the_circular_that_it_examined(office):
    with closing(Site(Folder(office))) as site:
        page = create_app(site).test_client().get("/circulars/ific").text
    assert all(f"circulars/ific/{case.name}" in page for case in (office / "circulars" / "ific").glob("*.yaml"))
    assert "EXAMPLE-BSS-10E" in page
