import json
from pathlib import Path

import pytest

from docket.stories import Desk
from support import cli, saved


class Office:
    """Someone at a terminal, in an empty folder."""

    def __init__(self, folder):
        self.folder = folder

    def __call__(self, *arguments, status=0):
        result = cli("docket", *arguments)
        assert result.exit_code == status, result.output
        return result

    def json(self, *arguments):
        return json.loads(self(*arguments, "--json").stdout)

    def draft(self, case, *options):
        return self.json("draft", saved(self.folder, case), "--out", "out", "--format", "md", *options)["letters"]

    def send(self, case, *options):
        """Drafts and sends on the case's own date."""
        letters = self.draft(case, *options)
        self("sent", *(each["id"] for each in letters), "--at", case["as_of"])
        return letters

    def due(self, at, *options):
        return [(each["what"], each["to"]) for each in self.json("due", "--at", at, *options)]

    @staticmethod
    def text(letter, suffix=".md"):
        path = next(each for each in letter["files"] if each.endswith(suffix))
        return Path(path).read_text(encoding="utf-8").replace("\\", "")


@pytest.fixture
def office(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Office(tmp_path)


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)
