"""What differs on Windows, simulated: the shell expands nothing, and a folder may deny files that it seems to allow."""

import errno
import os
import sys
from pathlib import Path
from types import SimpleNamespace

import click
import pytest
from click.testing import CliRunner

from bandwalk.cli import main, paths
from support import EXAMPLES, cli


@pytest.fixture
def windows(monkeypatch, tmp_path):
    monkeypatch.setattr(paths, "SHELL_EXPANDS", False)
    monkeypatch.setattr(click.core, "os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    monkeypatch.chdir(tmp_path)
    for variable in ("HOME", "USERPROFILE", "PLANS"):
        monkeypatch.setenv(variable, str(tmp_path))
    for name in ("a.pdf", "b.pdf", "c1.txt"):
        (tmp_path / name).touch()


def received(*arguments):
    """What a subcommand is given, with the result of its run."""
    values = {}

    @click.group()
    def group():
        pass

    @group.command()
    @click.option("--text")
    @click.option("--out", type=click.Path(path_type=Path))
    @click.option("--attach", type=click.Path(path_type=Path), multiple=True, callback=lambda _, __, given: [*given])
    def reply(**given):
        values.update(given)

    return values, CliRunner().invoke(paths.expanding_paths(group), ["reply", *arguments])


@pytest.mark.parametrize("text", ["~/20 dB filter offered", "$PLANS", "*.pdf"])
def test_text_stays_as_it_was_typed(windows, monkeypatch, capsys, text):
    monkeypatch.setattr(sys, "argv", ["bandwalk", "new", text])
    with pytest.raises(SystemExit):
        main()
    assert text in capsys.readouterr().err
    assert received("--text", text)[0]["text"] == text


def test_paths_are_expanded(windows, tmp_path):
    values, _ = received("--out", "~/letters", "--attach", "*.pdf", "--attach", "$PLANS/c?.txt")
    assert values["out"] == tmp_path / "letters"
    assert values["attach"] == [Path("a.pdf"), Path("b.pdf"), tmp_path / "c1.txt"]
    assert cli("new", "rs2066", "--out", "~/case.yaml").exit_code == 0
    assert (tmp_path / "case.yaml").exists()


@pytest.mark.parametrize("name", ["~20 dB.pdf", "c[1].txt"])
def test_an_ordinary_name_is_no_pattern(windows, name):
    assert received("--out", name)[0]["out"] == Path(name)


def test_several_matches_for_one_path_are_refused(windows):
    assert "matches 2 files" in received("--out", "*.pdf")[1].output


def test_a_folder_that_denies_new_files_is_tried_once(monkeypatch, tmp_path):
    tried, real_open = [], Path.open

    def denying(path, *arguments, **options):
        if path.parent != tmp_path:
            return real_open(path, *arguments, **options)
        tried.append(path)
        raise PermissionError(errno.EACCES, "Access is denied")

    monkeypatch.setattr(Path, "open", denying)
    result = cli("screen", next(EXAMPLES.rglob("*register*.csv")), "--out", tmp_path / "results.csv")
    assert (result.exit_code, len(tried)) == (2, 1)
    assert "Access is denied" in result.output
