"""Runs the commands that the manual shows, page by page, and holds them to the output shown."""

import doctest
import re
import shlex
import shutil
import socket
from pathlib import Path

import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.handlers import Mailbox

import command_tables
import key_tables
from support import EXAMPLES, ROOT, cli

README, DOCS = ROOT / "README.md", ROOT / "docs"
PAGES = [README, *sorted(DOCS.rglob("*.md"))]
BLOCK = re.compile(r"(?:^`(?P<file>\S+)`:\n\n)?^```(?P<kind>\w*)\n(?P<text>.*?)^```", re.DOTALL | re.MULTILINE)
SHOWN_SERVER = "localhost:8025"


def text_of(page):
    return page.read_text(encoding="utf-8")


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def run_and_compare(arguments, shown):
    """A line of `...` stands for output that the page leaves out."""
    result = cli(*arguments)
    assert result.exit_code == 0, f"{arguments}\n{result.output}"
    printed = " ".join(result.stdout.split())
    for part in re.split(r"(?m)^\.\.\.$", shown):
        assert " ".join(part.split()) in printed, f"{arguments}\n{result.stdout}"


@pytest.fixture
def mail_server(tmp_path):
    """The address of a server that keeps its messages in `mailbox`, as the one in the README does."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    server = Controller(Mailbox(tmp_path / "mailbox"), hostname="127.0.0.1", port=port)
    server.start()
    yield f"127.0.0.1:{port}"
    server.stop()


@pytest.mark.parametrize("page", [page for page in PAGES if "$ bandwalk" in text_of(page)], ids=name_of)
def test_commands(page, tmp_path, monkeypatch, mail_server):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    settings = tmp_path / "examples" / "office" / "office.yaml"
    settings.write_text(text_of(settings).replace(SHOWN_SERVER, mail_server), encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    for block in BLOCK.finditer(text_of(page)):
        if block["file"]:
            Path(block["file"]).parent.mkdir(parents=True, exist_ok=True)
            Path(block["file"]).write_text(block["text"], encoding="utf-8")
        for session in re.split(r"(?m)^\$ ", block["text"])[1:]:
            command, _, shown = session.partition("\n")
            match shlex.split(command.replace(SHOWN_SERVER, mail_server), comments=True):
                case ["cd", folder]:
                    monkeypatch.chdir(folder)
                case ["cp", pattern, folder]:
                    for path in Path().glob(pattern):
                        shutil.copy(path, folder)
                case ["bandwalk", "serve", *_]:
                    pass  # It waits for a person, and has tests of its own.
                case ["bandwalk", *arguments]:
                    run_and_compare(arguments, shown)
                case _:
                    pytest.fail(f"This test cannot run: {command}")
    assert len(list((tmp_path / "mailbox" / "new").iterdir())) == text_of(page).count("\nSent: ")


def test_no_command_escapes_the_test():
    blocks = (block["text"] for page in PAGES for block in BLOCK.finditer(text_of(page)))
    assert [line for text in blocks for line in re.findall(r"(?m)^bandwalk .*", text)] == []


def test_the_readmes_links():
    """The site's build checks those of the manual."""
    assert [target for target in re.findall(r"\]\(([^)]+)\)", text_of(README)) if not (ROOT / target).is_file()] == []


def test_the_readmes_set_up_lines(monkeypatch):
    monkeypatch.chdir(ROOT)
    first_run, tests, *_ = (block["text"] for block in BLOCK.finditer(text_of(README)))
    run_and_compare(first_run.rpartition("/bandwalk ")[2].split(), "Flagged.")
    assert tests.strip() in text_of(ROOT / ".ci" / "run")


def test_the_python_page(monkeypatch):
    monkeypatch.chdir(ROOT)
    result = doctest.testfile(str(DOCS / "reference" / "python.md"), module_relative=False, encoding="utf-8")
    assert (result.failed, result.attempted > 0) == (0, True)


def test_the_contents_list_every_page():
    contents = text_of(DOCS / "index.md")
    paths = (page.relative_to(DOCS).as_posix() for page in PAGES[1:])
    assert [path for path in paths if f"]({path})" not in contents] == ["index.md"]


def test_the_table_of_commands_is_current():
    assert text_of(command_tables.PAGE) == command_tables.page(), "Run: python tools/command_tables.py"


def test_the_tables_of_keys_are_current():
    written = {path: text_of(path) for path in key_tables.FOLDER.iterdir()}
    assert written == key_tables.pages(), "Run: python tools/key_tables.py"
