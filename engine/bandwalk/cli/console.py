"""Results go to standard output, and all else to standard error, whatever the console can show."""

from __future__ import annotations

import codecs
import errno
import io
import os
import re
import stat
import sys
import time
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NoReturn, TextIO

import click

from bandwalk.errors import BandwalkError

FAILED, BAD_INPUT, UNDETERMINED, UNFORESEEN, INTERRUPTED = 1, 2, 3, 70, 130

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


def _is_file(stream: TextIO) -> bool:
    try:
        return stat.S_ISREG(os.fstat(stream.fileno()).st_mode)
    except (OSError, ValueError):
        return False


def prepare_console() -> None:
    codecs.register_error("bandwalk-plainer", _plainer)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would write a redirected result in its code page, and lose the names in other scripts.
            as_utf8 = _is_file(stream) and not os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding="utf-8" if as_utf8 else None, errors="bandwalk-plainer")


def _write(text: str | bytes, stream: TextIO, end_line: bool = True) -> None:
    """When a reader such as `head` leaves early, the command still writes its files and gives its own status."""
    try:
        # Given no stream, click takes an ASCII console for a mistake, and writes UTF-8 to it.
        click.echo(text, file=stream, nl=end_line)
    except OSError as error:
        # What is still buffered would fail again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        # Windows reports a closed pipe as EINVAL.
        if error.errno not in (errno.EPIPE, errno.EINVAL):
            raise BandwalkError(f"the output cannot be written: {error.strerror}") from None


def show(text: str) -> None:
    _write(_CONTROL.sub("", text), sys.stdout)


def show_file(content: bytes) -> None:
    """Into a pipe or a file it goes byte for byte, whatever the console's code page."""
    _write(content.decode() if sys.stdout.isatty() else content, sys.stdout, end_line=False)


def tell(text: str) -> None:
    _write(_CONTROL.sub("", text), sys.stderr)


@contextmanager
def stopping_cleanly() -> Iterator[None]:
    """End any failure with a message and a status. Python and click would exit with 1, which means "flagged"."""
    try:
        yield
    except (click.exceptions.Exit, click.UsageError):
        raise
    except (BandwalkError, click.ClickException) as error:
        _stop(f"Error: {error}", BAD_INPUT)
    except (KeyboardInterrupt, click.Abort):
        _stop("\nStopped.", INTERRUPTED)
    except OSError as error:
        from bandwalk.documents.files import remedy_for

        _stop(f"Error: {error}\n    {remedy_for(error)}", BAD_INPUT)
    except MemoryError:
        _stop("Error: the memory ran out, and no verdict was reached.\n    Try a smaller case.", UNFORESEEN)
    except Exception as error:
        import traceback

        details = traceback.format_exc() if os.environ.get("BANDWALK_TRACEBACK") else ""
        _stop(
            f"{details}Error: bandwalk failed in a way that it did not foresee ({error!r}).\n"
            "    Please report this, with the case. Set BANDWALK_TRACEBACK=1 to see where it happened.",
            UNFORESEEN,
        )


def _stop(message: str, status: int) -> NoReturn:
    with suppress(BandwalkError, OSError):
        tell(message)
    sys.exit(status)


def as_typed(path: Path) -> str:
    """Return a path as it is to be typed in a suggested command. Double quotes work in every shell."""
    return str(path) if re.fullmatch(r"[\w./\\:-]+", str(path)) else f'"{path}"'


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
        _write(f"\r{line}" if in_terminal else line, sys.stderr, finished or not in_terminal)
        self._next, self._shown = time.monotonic() + (0.1 if in_terminal else 3.0), not finished
