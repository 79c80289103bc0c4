"""The format 1 fixtures, and a way to make a later release out of today's files."""

import json
import shutil

import pytest

import bandwalk.releases
from bandwalk.core.digest import unpacked
from support import ROOT

FIXTURES = ROOT / "tests" / "fixtures" / "format-1"
FOLDERS = sorted(folder for folder in FIXTURES.iterdir() if (folder / "record.json").exists())
each_fixture = pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)


def record_in(folder):
    return json.loads((folder / "record.json").read_bytes())


def edit(folder, edits):
    for name, old, new in edits:
        text = (folder / name).read_text(encoding="utf-8")
        assert old in text, f"{old!r} is not in {name}"
        (folder / name).write_text(text.replace(old, new, 1), encoding="utf-8")
    return folder


def old_export(fixture, target, edits=()):
    """The first release's rule files, as a fixture's record holds them, with each (file, old, new) edit."""
    for name, content in unpacked(record_in(fixture)["rules"]["files"], 10**7).items():
        (target / name).parent.mkdir(parents=True, exist_ok=True)
        (target / name).write_bytes(content)
    return edit(target, edits)


def later_rules(monkeypatch, tmp_path, edits):
    """From here on, the shipped rules have these edits."""
    rules = edit(shutil.copytree(ROOT / "rules", tmp_path / "later-rules"), edits)
    monkeypatch.setattr("bandwalk.loading.rules.shipped", lambda folder: rules)


def later_changes(monkeypatch, **changes):
    """From here on, release 9.0.0 has made these changes."""
    known = bandwalk.releases._changes()
    monkeypatch.setattr(bandwalk.releases, "_changes", lambda: {**known, "9.0.0": changes})
