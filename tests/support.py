"""What tests of every part share. Import it as `from support import ...`."""

import copy
import json
import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest
from click.testing import CliRunner

import bandwalk
from bandwalk.cli import main
from sharing import once, trials_shared

ROOT = Path(__file__).parents[1]
EXAMPLES = ROOT / "examples"


def example_record(path):
    """Return a copy of an example's record. Each example is run once, however many tests read it."""
    with trials_shared():
        return once(("record", path), lambda: bandwalk.run(path))


def cli(*arguments, input=None):
    """Runs a command in this process. An exception that would show as a traceback fails the test."""
    return CliRunner().invoke(main, list(map(str, arguments)), input=input, catch_exceptions=False)


def changed(case, **values):
    """A copy of a case. `active__band="..."` sets active.band, and None removes a key."""
    case = copy.deepcopy(case)
    for path, value in values.items():
        *parents, key = path.split("__")
        part = case
        for parent in parents:
            part = part.setdefault(parent, {})
        part[key] = value
    return case


def saved(folder, case, name="case.json"):
    path = folder / name
    path.write_text(json.dumps(case, ensure_ascii=False, indent=1), encoding="utf-8")
    return path


def exported_rules(folder, edits=()):
    """Exports the rules, and makes each (file, old text, new text) edit."""
    rules = folder / "rules"
    assert cli("rules", "export", rules).exit_code == 0
    for name, old, new in edits:
        text = (rules / name).read_text(encoding="utf-8")
        assert old in text, f"{old!r} is not in {name}"
        (rules / name).write_text(text.replace(old, new, 1), encoding="utf-8")
    return rules


def overlay(folder, procedure, **sections):
    """A rules folder that adds one file with these sections to a procedure."""
    (folder / "own-rules" / procedure).mkdir(parents=True, exist_ok=True)
    head = {"format": "1", "release": bandwalk.__version__, "document": "National table", "edition": "2026"}
    lines = (f"{key}: {json.dumps(value, ensure_ascii=False)}\n" for key, value in (head | sections).items())
    (folder / "own-rules" / procedure / "own.yaml").write_text("".join(lines), encoding="utf-8")
    return folder / "own-rules"


def margins(record):
    return {name: check["margin_db"] for name, check in record["checks"].items() if check["margin_db"] is not None}


def claims(record):
    return [condition.get("claim") for condition in record["relaxations"]]


def ids(notes):
    """Return the ids of these notes, and the rules, defaults and claims that they come from."""
    names = (name for note in notes for name in (note["says"].get("id"), *map(note.get, ("rule", "path", "claim"))))
    return set(names) - {None}


@contextmanager
def refused(fault_id, match=None):
    """Expect an InputError that has the fault with this id. `match` is for a value or a place that it must name."""
    with pytest.raises(bandwalk.InputError, match=match) as raised:
        yield
    assert fault_id in [fault.id for fault in raised.value.faults]


def texts(notes):
    """The English of a record's assumptions, warnings, advice, readings or remedies, as one string."""
    return " ".join(note["says"]["text"] for note in notes)


def python(*arguments, **environment):
    return subprocess.run([sys.executable, *arguments], capture_output=True, env=os.environ | environment, check=False)
