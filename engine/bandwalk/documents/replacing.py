"""Replaces several files together, and puts the old ones back if one of them cannot be replaced."""

from __future__ import annotations

import os
import secrets
import shutil
import time
from collections.abc import Callable, Collection, Mapping
from contextlib import AbstractContextManager, suppress
from pathlib import Path

Guard = Callable[[Path], AbstractContextManager[None]]

_LEFTOVERS = f".{'[0-9a-f]' * 16}.part"
_ABANDONED_AFTER_S = 3600


def replace_files(files: Mapping[Path, bytes], guard: Guard, as_one: Collection[Path] = ()) -> None:
    """`guard` words an error about a path. Of `as_one`, every old file leaves before the first new one comes."""
    staged = {path: temporary_in(path.parent) for path in files}
    old: dict[Path, Path] = {}
    touched: list[Path] = []
    try:
        for path, content in files.items():
            with guard(path):
                _write(staged[path], content)
                if len(files) > 1 and path.is_file():
                    # Windows refuses this for a file that Word has open, before anything has changed.
                    path.replace(path)
                    old[path] = temporary_in(path.parent)
                    _keep(path, old[path])
        leaving = [path for path in as_one if path in old] if len(as_one) > 1 else []
        for path in files:
            while leaving and path in as_one:
                with guard(leaving[-1]):
                    touched.append(leaving[-1])
                    leaving.pop().unlink()
            with guard(path):
                touched.append(path)
                staged[path].replace(path)
    except BaseException:
        if len(files) > 1:
            _put_back(touched, staged, old)
        raise
    finally:
        for temporary in (*staged.values(), *old.values()):
            with suppress(OSError):
                temporary.unlink(missing_ok=True)


def _put_back(touched: list[Path], staged: Mapping[Path, Path], old: dict[Path, Path]) -> None:
    for path in dict.fromkeys(reversed(touched)):
        is_replaced = not staged[path].exists()
        try:
            if path in old and (is_replaced or not path.exists()):
                old[path].replace(path)
            elif is_replaced:
                path.unlink()
        except OSError:
            old.pop(path, None)  # Its only copy must not be cleared away.


def temporary_in(folder: Path) -> Path:
    """Return an unused hidden name in a folder.

    On Windows, `tempfile` takes a denied permission for a name in use, and under Python 3.11 and 3.12 tries for ever.
    """
    return folder / f".{secrets.token_hex(8)}.part"


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("xb") as stream:
        stream.write(content)
        stream.flush()
        os.fsync(stream.fileno())


def _keep(path: Path, copy: Path) -> None:
    try:
        copy.hardlink_to(path)
    except OSError:  # Memory sticks and many shared drives have no links.
        shutil.copy2(path, copy)


def remove_leftovers(folder: Path) -> None:
    """The temporary files of runs that were killed. A recent one may belong to a run that is still going."""
    for path in folder.glob(_LEFTOVERS):
        with suppress(OSError):
            if time.time() - path.stat().st_ctime > _ABANDONED_AFTER_S:
                path.unlink()
