"""Lets one writer at a time check and replace a folder's files, whichever process it is in."""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from bandwalk.documents.files import writing
from bandwalk.errors import InputError, Place

_NAME = ".bandwalk-saving"
_WAIT_SECONDS = 20


def _taken(path: Path) -> int | None:
    """The system's own lock, which a killed process gives up. None while another writer has it."""
    handle = os.open(path, os.O_RDWR | os.O_CREAT | getattr(os, "O_NOFOLLOW", 0), 0o666)
    is_ours = False
    try:
        with suppress(BlockingIOError, PermissionError, FileNotFoundError):
            if sys.platform == "win32":
                import msvcrt

                msvcrt.locking(handle, msvcrt.LK_NBLCK, 1)
            else:
                import fcntl

                fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
            # The writer before us may have removed the file that we opened.
            is_ours = os.path.samestat(os.fstat(handle), path.stat())
    finally:
        if not is_ours:
            os.close(handle)
    return handle if is_ours else None


def _release(path: Path, handle: int) -> None:
    """Windows removes only a file that no one has open. Elsewhere it must go while it is still locked."""
    if sys.platform == "win32":
        os.close(handle)
    with suppress(OSError):
        path.unlink()
    if sys.platform != "win32":
        os.close(handle)


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    path, end = folder / _NAME, time.monotonic() + _WAIT_SECONDS
    with writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
        while (handle := _taken(path)) is None:
            if time.monotonic() > end:
                raise InputError("Another program is saving here.", "Try again in a moment.", Place(str(folder)))
            time.sleep(0.01)
    try:
        yield
    finally:
        _release(path, handle)
