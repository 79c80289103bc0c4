"""Pipes, code pages and locales."""

import json
import os
import subprocess
import sys

from sm2091_cases import STATED
from support import changed, cli, python, saved


def test_json_is_alone_on_standard_output(tmp_path):
    case = saved(tmp_path, changed(STATED, passive__modes=["vlbi"]))
    result = cli("run", case, "--json", "--out", tmp_path / "out")
    assert json.loads(result.stdout) == json.loads((tmp_path / "out" / "record.json").read_bytes())
    assert "Warning: These checks, which the band has, are left out" in result.stderr
    assert {"report.md", "report.html", "letter.md", "letter.html"} <= {
        path.name for path in (tmp_path / "out").iterdir()
    }


def test_a_closed_pipe_loses_no_document_and_is_no_verdict(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "bandwalk", "run", saved(tmp_path, STATED), "--out", tmp_path / "out"]
    done = subprocess.run(command, stdout=writer, stderr=writer, check=False)
    os.close(writer)
    assert (done.returncode, (tmp_path / "out" / "letter.html").exists()) == (0, True)


def test_a_result_sent_to_a_file_is_utf8_in_any_locale(tmp_path):
    command = [sys.executable, "-m", "bandwalk", "run", saved(tmp_path, changed(STATED, title="Дело"))]
    environment = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONIOENCODING": ""}
    with (tmp_path / "result.txt").open("wb") as file:
        subprocess.run(command, stdout=file, env=environment, check=True)
    assert "Case: Дело" in (tmp_path / "result.txt").read_text(encoding="utf-8")


def test_an_ascii_console_and_a_cyrillic_path(tmp_path):
    (folder := tmp_path / "Мои дела").mkdir()
    done = python("-m", "bandwalk", "explain", saved(folder, changed(STATED, title="Дело")), PYTHONIOENCODING="ascii")
    assert done.returncode == 0
    assert "receive -163.7 dB(W/m2)" in done.stdout.decode("ascii")


def test_a_plain_c_locale_still_opens_cyrillic_files(tmp_path):
    (tmp_path / "спектр.csv").write_text("frequency (MHz),level (dBW/m2/Hz)\n1400,-300\n1427,-300\n")
    case = saved(tmp_path, changed(STATED, active__unwanted={"spectrum": "спектр.csv"}))
    done = python("-m", "bandwalk", "run", case, LC_ALL="C", PYTHONUTF8="0")
    assert (done.returncode, done.stdout[:10]) == (0, b"Compatible")
