"""Runs the commands that the docs show, page by page, and holds them to the output shown."""

import doctest
import re
import shlex
import shutil

import pytest

from bandwalk.cli import main
from support import EXAMPLES, ROOT, cli

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?:^`(?P<file>\S+)`:\n\n)?^```(?P<kind>\w*)\n(?P<text>.*?)^```", re.DOTALL | re.MULTILINE)
# They wait for a person, and have tests of their own.
INTERACTIVE = ("serve", "walk")


def text_of(page):
    return page.read_text(encoding="utf-8")


def run_and_compare(command, shown):
    """A line of `...` stands for output that the page leaves out."""
    result = cli(*shlex.split(command, comments=True))
    assert result.exit_code == 0, f"bandwalk {command}\n{result.output}"
    printed = " ".join(result.stdout.split())
    for part in re.split(r"(?m)^\.\.\.$", shown):
        assert " ".join(part.split()) in printed, f"bandwalk {command}\n{result.stdout}"


@pytest.mark.parametrize("page", [page for page in PAGES if "$ bandwalk" in text_of(page)], ids=lambda page: page.name)
def test_commands(page, tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    for block in BLOCK.finditer(text_of(page)):
        if block["file"]:
            (tmp_path / block["file"]).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / block["file"]).write_text(block["text"], encoding="utf-8")
        for session in re.split(r"(?m)^\$ bandwalk ", block["text"])[1:]:
            command, _, shown = session.partition("\n")
            if not command.startswith(INTERACTIVE):
                run_and_compare(command, shown)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_no_command_escapes_the_test_and_no_link_is_broken(page):
    text = text_of(page)
    assert [line for block in BLOCK.finditer(text) for line in re.findall(r"(?m)^bandwalk .*", block["text"])] == []
    targets = re.findall(r"\]\(([^)#:]+)[)#]", BLOCK.sub("", text))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readmes_first_run_and_its_test_command(monkeypatch):
    monkeypatch.chdir(ROOT)
    first_run, output, tests, *_ = (block["text"] for block in BLOCK.finditer(text_of(ROOT / "README.md")))
    run_and_compare(first_run.rpartition("/bandwalk ")[2], output)
    assert tests.strip() in text_of(ROOT / ".ci" / "run")


def test_the_python_page(monkeypatch):
    monkeypatch.chdir(ROOT)
    result = doctest.testfile(str(ROOT / "docs" / "python.md"), module_relative=False, encoding="utf-8")
    assert (result.failed, result.attempted > 0) == (0, True)


def test_every_command_and_page_is_listed():
    commands, readme = text_of(ROOT / "docs" / "commands.md"), text_of(ROOT / "README.md")
    assert [name for name in main.list_commands(None) if f"`{name}" not in commands] == []
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []
