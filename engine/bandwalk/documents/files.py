"""Writes files whole or not at all, and never over someone's edits."""

from __future__ import annotations

import errno
import hashlib
import json
import re
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from bandwalk.documents.replacing import remove_leftovers, replace_files, temporary_in
from bandwalk.errors import Fault, InputError, Place

# The digests of what was last written into a folder, which tell our own files from edited ones.
_LEDGER = ".bandwalk-written.json"
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def safe_name(text: str) -> str:
    """Part of a file's name that any system accepts. Letters of any script are kept."""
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


def probe_folder(folder: Path) -> None:
    """Raise `OSError` unless a file can be made in a folder, or in its nearest parent that exists."""
    probe = temporary_in(next(path for path in (folder, *folder.absolute().parents) if path.exists()))
    probe.open("xb").close()
    probe.unlink()


def write_atomically(files: Mapping[Path, bytes]) -> None:
    """Writes all the files, or leaves all as they were."""
    replace_files(files, writing)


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
    replace_files({folder / _LEDGER: _as_json(ledger | ours), **paths}, writing, as_one=paths.keys())
    with suppress(InputError):
        write_atomically({folder / _LEDGER: _as_json(ledger | digests)})
    remove_leftovers(folder)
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
