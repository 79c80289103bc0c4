"""Results go to standard output, and all else to standard error, whatever the console can show."""

from __future__ import annotations

import codecs
import io
import re
import sys
import time
import unicodedata

import click

FAILED, BAD_INPUT, UNDETERMINED, INTERRUPTED = 1, 2, 3, 130

_PLAINER = {
    "−": "-",
    "–": "-",
    "·": "*",
    "→": "->",
    "§": "sec.",
    "°": " deg",
    "µ": "u",
    "π": "pi",
    "±": "+/-",
    "×": "x",
}
# A record from someone else must not be able to steer the terminal.
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_QUIET_SECONDS = 1.0


def _plainer(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)

    def plain(letter: str) -> str:
        unaccented = unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
        return _PLAINER.get(letter) or unaccented or letter.encode("ascii", "backslashreplace").decode()

    return "".join(map(plain, error.object[error.start : error.end])), error.end


def prepare_console() -> None:
    codecs.register_error("bandwalk-plainer", _plainer)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="bandwalk-plainer")


def show(text: str) -> None:
    # Given no stream, click takes an ASCII console for a mistake, and writes UTF-8 to it.
    click.echo(_CONTROL.sub("", text), file=sys.stdout)


def tell(text: str) -> None:
    click.echo(_CONTROL.sub("", text), file=sys.stderr)


class Progress:
    """Says how far a long run has come: on one line in a terminal, and every few seconds in a log."""

    def __init__(self) -> None:
        self._next = time.monotonic() + _QUIET_SECONDS
        self._shown = False

    def __call__(self, what: str, done: int, total: int) -> None:
        finished = done >= total
        if time.monotonic() < self._next and not (finished and self._shown):
            return
        in_terminal = sys.stderr.isatty()
        line = _CONTROL.sub("", f"{what}: {done} of {total}")
        click.echo(f"\r{line}" if in_terminal else line, file=sys.stderr, nl=finished or not in_terminal)
        self._next, self._shown = time.monotonic() + (0.1 if in_terminal else 3.0), not finished
