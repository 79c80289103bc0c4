"""Lets one writer at a time check and replace a folder's files, whichever process it is in."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from bandwalk.documents.files import writing
from bandwalk.errors import InputError, Place

_NAME = ".bandwalk-saving"
_WAIT_SECONDS = 20


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Hold the system's own lock, which a killed process gives up."""
    lock = FileLock(folder / _NAME)
    with writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire(timeout=_WAIT_SECONDS, poll_interval=0.01)
        except Timeout:
            raise InputError("Another program is saving here.", "Try again in a moment.", Place(str(folder))) from None
    try:
        yield
    finally:
        # A writer that is waiting sees that the file has gone. On Windows this fails, and the release removes it.
        with suppress(OSError):
            (folder / _NAME).unlink()
        lock.release()
