"""Addresses, letterheads and locked files, as the programs around bandwalk have them."""

import email
import errno
import io
import os
import re
import zipfile
from email.header import decode_header, make_header
from pathlib import Path

import click
import docx
import pytest
from click.testing import CliRunner

from bandwalk.cli.console import stopping_cleanly
from bandwalk.documents.files import write_into
from bandwalk.documents.formats.tables import TABLE_WRITERS
from bandwalk.documents.publishing import Publisher
from bandwalk.errors import InputError
from support import EXAMPLES, changed, example_record, python


@pytest.fixture(scope="module")
def record():
    return example_record(EXAMPLES / "sm2091" / "s09-inmarsat-4.yaml")


def headers(record, **recipient):
    letter = changed(record, letter={**record["letter"], "recipient": recipient})
    return Publisher().letters(letter, ["eml"])["letter.eml"].partition(b"\r\n\r\n")[0].decode()


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        ('"Desk, Spectrum" <desk@example.org>', '"Desk, Spectrum" <desk@example.org>'),
        ('"Desk; A" <a@example.org>, b@example.org (duty, nights)', "a@example.org, b@example.org"),
        ("desk@straße.example", "desk@xn--strae-oqa.example"),
    ],
)
def test_an_address_stays_the_same_address(record, given, meant):
    assert " ".join(email.message_from_string(headers(record, email=given))["To"].split()) == meant


def test_encoded_words_keep_to_their_limit(record):
    name = "Управление радиочастотного спектра и международного сотрудничества"
    text = headers(record, name=name, email="desk@example.org")
    assert max(len(line) for line in text.splitlines() if "=?" in line) <= 76
    assert str(make_header(decode_header(email.message_from_string(text)["To"]))) == f"{name} <desk@example.org>"


@pytest.mark.parametrize(
    ("pattern", "replacement"),
    [
        ('w:left="1800"', 'w:left="1133.8582677165355"'),
        ('w:val="heading ', 'w:val="Heading '),
        ('w:val="Body Text"', 'w:val="Text body"'),
        (' w:default="1"', ""),
    ],
)
def test_a_letterhead_from_another_program_keeps_its_styles(record, tmp_path, pattern, replacement):
    document, saved = docx.Document(), io.BytesIO()
    for name in ("Heading 1", "Body Text"):
        document.styles[name].font.name = "House Face"
    document.save(saved)
    with zipfile.ZipFile(saved) as old, zipfile.ZipFile(tmp_path / "head.docx", "w") as new:
        assert any(pattern.encode() in old.read(name) for name in old.namelist())
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(pattern.encode(), replacement.encode()))
    content = Publisher(letterhead=tmp_path / "head.docx").letters(record, ["docx"])["letter.docx"]
    letter = docx.Document(io.BytesIO(content))
    used = {each.style.name: each.style.font.name for each in letter.paragraphs}
    assert (used["Heading 1"], used["Body Text"]) == ("House Face", "House Face")
    ids = [style.style_id for style in letter.styles]
    assert len(ids) == len(set(ids))


OLD, NEW = (dict.fromkeys(("record.json", "letter.docx", "report.pdf"), each) for each in (b"old", b"new"))


def contents(folder, pattern="*"):
    return {path.name: path.read_bytes() for path in folder.glob(pattern)}


@pytest.mark.parametrize("failing", range(8))
def test_a_failed_rename_changes_nothing(tmp_path, monkeypatch, failing):
    write_into(tmp_path, OLD)
    before, calls, rename = contents(tmp_path), iter(range(100)), Path.replace

    def locked(source, target):
        if next(calls) == failing:
            raise PermissionError(errno.EACCES, "in use")
        return rename(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(InputError, match="close the file"):
        write_into(tmp_path, NEW)
    assert contents(tmp_path) == before


@pytest.mark.parametrize("renames", range(5, 9))
def test_a_killed_run_mixes_nothing_and_blocks_no_later_run(tmp_path, renames):
    write_into(tmp_path, OLD)
    script = f"""
import os, pathlib
from bandwalk.documents.files import write_into
calls, rename = iter(range(100)), pathlib.Path.replace
pathlib.Path.replace = lambda *paths: os._exit(9) if next(calls) == {renames} else rename(*paths)
write_into(pathlib.Path({str(tmp_path)!r}), {NEW!r})
"""
    assert python("-c", script).returncode == 9
    assert len(set(contents(tmp_path, "[!.]*").values())) <= 1
    write_into(tmp_path, later := dict.fromkeys(NEW, b"later"))
    assert contents(tmp_path, "[!.]*") == later


def no_room(*arguments, **options):
    raise OSError(errno.ENOSPC, "No space left on device")


def test_a_full_disk_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "fsync", no_room)
    with pytest.raises(InputError, match="disk is full"):
        write_into(tmp_path, NEW)
    assert contents(tmp_path) == {}
    monkeypatch.setattr("openpyxl.worksheet._writer.NamedTemporaryFile", no_room)
    with pytest.raises(InputError, match="is full"):
        TABLE_WRITERS[".xlsx"](["title"], [["A"]])


@pytest.mark.parametrize(
    ("error", "status"), [(KeyError("x"), 70), (click.Abort(), 130), (OSError(errno.ENOSPC, ""), 2)]
)
def test_no_failure_looks_like_a_flagged_case(error, status):
    @click.command()
    def failing():
        with stopping_cleanly():
            raise error

    result = CliRunner().invoke(failing)
    assert result.exit_code == status and re.match(r"\s*(Error|Stopped)", result.stderr)
