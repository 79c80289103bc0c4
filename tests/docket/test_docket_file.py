"""What the docket's file withstands, and what it refuses."""

import io
import shutil
import sqlite3
import subprocess
import sys
import zipfile
from contextlib import closing
from pathlib import PureWindowsPath

import pytest

from bandwalk import InputError
from bandwalk.docket import audit, drafting, marking, store
from bandwalk.docket.offers import Offer
from docket.stories import CONSULTATION, at, measure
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
    (office.folder / "out/l-band-1.md").write_text("Mine")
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
    assert office.due("2027-03-03") == [("complete", None), ("send", "Yebes"), ("confirm", "Effelsberg")]
    letters = office.json("draft", ROOT / "examples/docket/plan-monday.yaml", "--out", "out", "--at", "2027-03-04")
    changes = [(item["event"], item["change"]) for each in letters["letters"] for item in each["items"]]
    # Effelsberg's agreement that A2 be dropped cancels nothing while the plan still shows it.
    assert changes == [("A3", "new")]


def test_an_emptied_file_is_not_taken_for_a_docket_with_nothing_in_it(office):
    office.draft(CASE)
    (office.folder / "docket.sqlite").write_bytes(b"")
    assert "empty" in office("verify", status=1).stdout
    assert "empty" in office("due", status=2).stderr
    assert "empty" in office("draft", "case.json", "--out", "out", status=2).stderr


def test_verify_finds_a_stale_index_page(office):
    (letter,) = office.draft(CASE)
    path = office.folder / "docket.sqlite"
    with closing(sqlite3.connect(path)) as connection:
        (size,) = connection.execute("PRAGMA page_size").fetchone()
        (page,) = connection.execute("SELECT rootpage FROM sqlite_master WHERE name = 'entries_by_matter'").fetchone()
    place, before = slice((page - 1) * size, page * size), path.read_bytes()
    office("sent", letter["id"])
    content = bytearray(path.read_bytes())
    content[place] = before[place]
    path.write_bytes(content)
    assert "entries_by_matter" in office("verify", status=1).stdout


def test_a_docket_in_memory_is_refused(office):
    refused = office("draft", saved(office.folder, CASE), "--out", "out", "--docket", ":memory:", status=2)
    assert "must be a file" in refused.stderr
    assert not (office.folder / "out").exists()


def test_no_letter_is_written_that_the_docket_does_not_hold(office, monkeypatch):
    def full(*arguments):
        raise sqlite3.OperationalError("database or disk is full")

    monkeypatch.setattr(store.Docket, "_store", full)
    assert "Nothing was changed" in office("draft", saved(office.folder, CASE), "--out", "out", status=2).stderr
    assert not list(office.folder.glob("out/*"))


def test_letters_that_the_folder_did_not_take_are_written_again(office, monkeypatch):
    def full(*arguments, **options):
        raise InputError("this cannot be written", "Free some space.")

    with monkeypatch.context() as patch:
        patch.setattr(drafting, "write_into", full)
        assert "are in the docket" in office("draft", saved(office.folder, CASE), "--out", "out", status=2).stderr
    (letter,) = office.json("draft", "--matter", "L band", "--out", "out")["letters"]
    assert letter["id"] == "l-band-1" and office.text(letter)


def test_an_accent_that_is_typed_as_two_characters_is_the_same_matter(office):
    office.send(changed(CASE, matter="Pl\u00e9iades"))
    assert office.draft(changed(CASE, matter="Ple\u0301iades")) == []
    office("note", "Ple\u0301iades", "Seen.")
    assert {row["matter"] for row in office.json("log", "Ple\u0301iades")} == {"Pl\u00e9iades"}


def test_an_export_gives_each_file_a_name_of_its_own_that_windows_takes(desk):
    names = [
        "Re: reply.eml",
        "Re_ reply.eml",
        "RE_ REPLY.EML",
        "report.html",
        "record.json",
        "nul.txt",
        "a. ",
        "é" * 200,
    ]
    desk.tell(1, CONSULTATION)
    files = {name: name.encode() for name in names}
    marking.add_reply(desk.path, "M", at(2), None, files, None, Offer([measure("Filter", "5 dB")]))
    with store.reading(desk.path) as docket, zipfile.ZipFile(io.BytesIO(audit.export(docket, "M"))) as archive:
        held = {name: archive.read(name) for name in archive.namelist()}
        assert len({name.casefold() for name in archive.namelist()}) == len(archive.namelist())
    assert set(files.values()) <= set(held.values())
    assert b"<html" in held["0004-reply/report.html"] and b'"outcome"' in held["0004-reply/record.json"]
    for path in map(PureWindowsPath, held):
        assert not (
            path.stem.upper() == "NUL" or ":" in path.name or path.name[-1] in ". " or len(path.name.encode()) > 150
        )
    assert b"Alpha Authority" in held["index.html"].partition(b"</table>")[0]
