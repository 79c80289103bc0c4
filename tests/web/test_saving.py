"""No edit and no typing is lost."""

import subprocess
import sys

import pytest

from bandwalk.errors import InputError
from bandwalk.guided import case_file

# Each adds 40 lines, and pauses between its check of the file and its writing, where an edit was lost.
WRITER = """
import sys, time
from pathlib import Path
from bandwalk.guided import case_file
write = case_file.write_atomically
case_file.write_atomically = lambda files: (time.sleep(0.005), write(files))
print(flush=True)
sys.stdin.read()
added = 0
while added < 40:
    case = case_file.CaseFile.read(Path(sys.argv[1]), "case")
    try:
        case.with_text(case.content.decode() + "# added\\n").saved()
        added += 1
    except case_file.ChangedMeanwhile:
        pass
"""


def test_two_processes_lose_no_edit(folder):
    command = [sys.executable, "-c", WRITER, folder / "case.yaml"]
    writers = [subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) for _ in range(2)]
    for writer in writers:
        with writer.stdout:
            writer.stdout.readline()
    for writer in writers:
        writer.stdin.close()
    assert [writer.wait() for writer in writers] == [0, 0]
    assert (folder / "case.yaml").read_bytes().count(b"# added") == 80
    assert [path.name for path in folder.iterdir()] == ["case.yaml"]


@pytest.mark.parametrize("failure", ["read-only", "disk", "removed", "changed"])
def test_the_text_editor_keeps_the_typing_when_a_save_fails(user, folder, monkeypatch, failure):
    def refuse(files):
        raise InputError("The disk is full.")

    form, path = user.form("/edit/case.yaml?text", "text"), folder / "case.yaml"
    {
        "read-only": lambda: path.chmod(0o444),
        "disk": lambda: monkeypatch.setattr(case_file, "write_atomically", refuse),
        "removed": path.unlink,
        "changed": lambda: path.write_bytes(b"procedure: sm2091"),
    }[failure]()
    reply = user.post("/edit/case.yaml?text", form | {"text": form["text"] + "# an hour of typing\n"})
    assert reply.status_code in (404, 409, 422)
    assert "# an hour of typing" in reply.text.partition("<textarea")[2]
