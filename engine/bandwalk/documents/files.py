"""Writes files whole or not at all, and never over someone's edits."""

from __future__ import annotations

import errno
import hashlib
import json
import os
import re
import secrets
import shutil
import time
import unicodedata
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from bandwalk.errors import Fault, InputError, Place

_LEFTOVERS = f".{'[0-9a-f]' * 16}.part"
_ABANDONED_AFTER_S = 3600
# The digests of what was last written into a folder, which tell our own files from edited ones.
_LEDGER = ".bandwalk-written.json"
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def safe_name(text: str) -> str:
    """Return part of a file's name that any system accepts. Letters of any script are kept."""
    words = re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold())
    return "-".join(words)[:50].strip("-") or "unnamed"


def remedy_for(error: OSError) -> str:
    if error.errno in _NO_ROOM:
        return "The disk is full, or your share of it is. Free some space, or write to another disk."
    return "Check the folder and its permissions, and close the file in other programs."


@contextmanager
def writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        problem = f"this cannot be written: {error.strerror or error}"
        raise InputError(problem, remedy_for(error), Place(str(path))) from None


def temporary_in(folder: Path) -> Path:
    """Return an unused hidden name in a folder.

    On Windows, `tempfile` takes a denied permission for a name in use, and under Python 3.11 and 3.12 tries for ever.
    """
    return folder / f".{secrets.token_hex(8)}.part"


def probe_folder(folder: Path) -> None:
    """Raise `OSError` unless a file can be made in a folder, or in its nearest parent that exists."""
    probe = temporary_in(next(path for path in (folder, *folder.absolute().parents) if path.exists()))
    probe.open("xb").close()
    probe.unlink()


def write_atomically(files: Mapping[Path, bytes], as_one: Collection[Path] = ()) -> None:
    """Write all the files, or leave all as they were.

    Of those in `as_one`, every old file leaves before the first new one comes.
    """
    staged = {path: temporary_in(path.parent) for path in files}
    old: dict[Path, Path] = {}
    touched: list[Path] = []
    try:
        for path, content in files.items():
            with writing(path):
                _write(staged[path], content)
                if len(files) > 1 and path.is_file():
                    # Windows refuses this for a file that Word has open, before anything has changed.
                    path.replace(path)
                    old[path] = temporary_in(path.parent)
                    _keep(path, old[path])
        leaving = [path for path in as_one if path in old] if len(as_one) > 1 else []
        for path in files:
            while leaving and path in as_one:
                with writing(leaving[-1]):
                    touched.append(leaving[-1])
                    leaving.pop().unlink()
            with writing(path):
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


def _remove_leftovers(folder: Path) -> None:
    """Remove the temporary files of runs that were killed. A recent one may belong to a run that is still going."""
    for path in folder.glob(_LEFTOVERS):
        with suppress(OSError):
            if time.time() - path.stat().st_ctime > _ABANDONED_AFTER_S:
                path.unlink()


def require_writable(folder: Path, files: Mapping[str, bytes], *, force: bool = False) -> None:
    """Raise `InputError` if writing would lose a file that bandwalk did not write, or that was edited since."""
    ledger, faults = _read_ledger(folder), []
    for name, content in files.items():
        path, ours = folder / name, [*_listed(ledger.get(name)), _digest(content)]
        with writing(path):
            if path.is_dir():
                faults.append(Fault("a folder has this name", "Move it, or choose another folder.", Place(str(path))))
            elif not force and path.exists() and _digest(path.read_bytes()) not in ours:
                remedy = "Choose another folder, or add --force to replace it."
                faults.append(Fault("this file has been edited, or is not bandwalk's", remedy, Place(str(path))))
    if faults:
        raise InputError(faults)


def write_into(folder: Path, files: Mapping[str, bytes], *, force: bool = False) -> list[Path]:
    """Write the files into a folder and return their paths, unless `require_writable` refuses.

    Even a run that is killed leaves no new file beside an old one that it should have replaced.
    """
    require_writable(folder, files, force=force)
    ledger = _read_ledger(folder)
    digests = {name: _digest(content) for name, content in files.items()}
    ours = {name: [*_listed(ledger.get(name)), digest] for name, digest in digests.items()}
    paths = {folder / name: content for name, content in files.items()}
    # The ledger goes first, and owns both the old and the new, so that it is true wherever the run stops.
    write_atomically({folder / _LEDGER: _as_json(ledger | ours), **paths}, as_one=paths.keys())
    with suppress(InputError):
        write_atomically({folder / _LEDGER: _as_json(ledger | digests)})
    _remove_leftovers(folder)
    return list(paths)


def _listed(entry: object) -> list[object]:
    return entry if isinstance(entry, list) else [entry] if entry else []


def _as_json(ledger: Mapping[str, object]) -> bytes:
    return json.dumps(ledger, indent=1).encode()


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _read_ledger(folder: Path) -> dict[str, object]:
    with suppress(OSError, ValueError):
        if isinstance(ledger := json.loads((folder / _LEDGER).read_bytes()), dict):
            return ledger
    return {}
