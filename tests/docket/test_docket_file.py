"""What the docket's file withstands, and what it refuses."""

import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from sm2091_cases import STATED
from support import ROOT, changed, python, saved

CASE = changed(STATED, matter="L band")


def execute(*statements):
    with closing(sqlite3.connect("docket.sqlite")) as connection, connection:
        for statement in statements:
            connection.execute(statement)


@pytest.mark.parametrize(
    ("statements", "says"),
    [
        (["UPDATE entries SET author = 'someone' WHERE number = 2"], "Entry 2 was edited"),
        (["UPDATE entries SET body = '{' WHERE number = 2"], "Entry 2 was edited"),
        (["DELETE FROM entries WHERE number = 2"], "Entry 2 is missing"),
        (["DELETE FROM entries WHERE number = 3"], "last written"),
        ([f"UPDATE entries SET number = {new} WHERE number = {old}" for old, new in ((1, 9), (2, 1), (9, 2))], "moved"),
        (["UPDATE files SET content = content || ' '"], "changed or missing"),
        (["DELETE FROM files"], "changed or missing"),
        (["DROP TABLE files"], "no such table"),
    ],
)
def test_verify_finds_what_was_changed(office, statements, says):
    office.send(CASE)
    assert "not a signature" in " ".join(office("verify").stdout.split())
    execute(*statements)
    assert says in office("verify", status=1).stdout


def test_what_is_not_known_is_refused_with_the_nearest_match(office):
    assert "no docket here" in office("log", "L band", status=2).stderr
    (letter,) = office.draft(CASE)
    assert "Did you mean 'L band'" in office("reply", "L-band", status=2).stderr
    assert f"Did you mean '{letter['id']}'" in office("sent", letter["id"], "lband-1", status=2).stderr
    assert "has not been sent" in office("acknowledged", letter["id"], status=2).stderr
    assert "names no matter" in office("draft", saved(office.folder, STATED), "--out", "out", status=2).stderr


def test_a_newer_format_and_another_file_are_refused(office):
    office.draft(CASE)
    execute("PRAGMA user_version = 2")
    assert "newer bandwalk" in office("due", status=2).stderr
    (office.folder / "docket.sqlite").write_text("Not a database, but long enough to be taken for one. " * 20)
    assert "not a database" in office("due", status=2).stderr


def test_a_letter_that_cannot_be_written_leaves_the_docket_as_it_was(office):
    office.draft(CASE)
    before = (office.folder / "docket.sqlite").read_bytes()
    (office.folder / "out/l-band-2.md").write_text("Mine")
    office("draft", "case.json", "--out", "out", status=2)
    assert (office.folder / "docket.sqlite").read_bytes() == before


def test_a_kill_leaves_the_docket_as_it_was(office):
    office.draft(CASE)
    before = office.json("log", "L band")
    code = """import os, pathlib
from bandwalk.docket import entries, store
with store.writing(pathlib.Path("docket.sqlite")) as docket:
    docket.add("L band", "note", entries.Author(), files={"large": os.urandom(9_000_000)})
    os._exit(9)"""
    assert python("-c", code).returncode == 9
    assert office.json("log", "L band") == before
    office("verify")


def test_processes_that_write_at_once_lose_nothing(office):
    office.draft(CASE)
    code = """import pathlib, sys
from bandwalk.docket import entries, marking
for number in range(20):
    marking.add_note(pathlib.Path("docket.sqlite"), "L band", entries.Author(), f"{sys.argv[1]} {number}")"""
    writers = [subprocess.Popen([sys.executable, "-c", code, name]) for name in "abc"]
    assert [each.wait() for each in writers] == [0, 0, 0]
    assert len({each["text"] for each in office.json("log", "L band") if each["kind"] == "note"}) == 60
    office("verify")


def test_a_format_1_docket_opens_whole(office):
    folder = ROOT / "tests/fixtures/docket-format-1"
    shutil.copy(folder / "docket.sqlite", office.folder)
    office("verify")
    assert [each["kind"] for each in office.json("log", "MSS-2027")][-3:] == ["sent", "reply", "closed"]
    assert office.due("2027-03-05") == [("acknowledgement", "Effelsberg")]
    office("export", "MSS-2027", "--out", "file.zip")
    (letter,) = office.json("draft", folder / "plan.yaml", "--out", "out")["letters"]
    assert letter["items"] == [{"event": "A1", "change": "amended"}]


def test_a_format_1_docket_keeps_what_its_last_assessment_left_open(office):
    shutil.copy(ROOT / "tests/fixtures/docket-format-1/left-open.sqlite", office.folder / "docket.sqlite")
    office("verify")
    assert office.due("2027-03-03") == [("complete", None), ("send", "Yebes")]
    letters = office.json("draft", ROOT / "examples/docket/plan-monday.yaml", "--out", "out", "--at", "2027-03-04")
    changes = [(item["event"], item["change"]) for each in letters["letters"] for item in each["items"]]
    assert sorted(changes) == [("A2", "cancelled"), ("A3", "new")]
