"""Writes files whole or not at all, and never over someone's edits."""

from __future__ import annotations

import hashlib
import json
import os
import re
import secrets
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from bandwalk.errors import Fault, InputError, Place

# The digests of what was last written into a folder, which tell our own files from edited ones.
_LEDGER = ".bandwalk-written.json"


def safe_name(text: str) -> str:
    """Part of a file's name that any system accepts. Letters of any script are kept."""
    words = re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold())
    return "-".join(words)[:50].strip("-") or "unnamed"


@contextmanager
def writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        remedy = "Check the folder and its permissions, and close the file in other programs."
        raise InputError(f"this cannot be written: {error.strerror or error}", remedy, Place(str(path))) from None


def write_atomically(files: Mapping[Path, bytes]) -> None:
    """Writes every file under a temporary name, and only then moves them into place."""
    staged: dict[Path, Path] = {}
    try:
        for path, content in files.items():
            with writing(path):
                path.parent.mkdir(parents=True, exist_ok=True)
                staged[path] = path.with_name(f".{secrets.token_hex(8)}.part")
                with staged[path].open("xb") as stream:
                    stream.write(content)
                    stream.flush()
                    os.fsync(stream.fileno())
        for path, temporary in staged.items():
            with writing(path):
                temporary.replace(path)
    finally:
        for temporary in staged.values():
            with suppress(OSError):
                temporary.unlink(missing_ok=True)


def write_into(folder: Path, files: Mapping[str, bytes], *, force: bool = False) -> list[Path]:
    """Refuses, and writes nothing, if a file would be lost that bandwalk did not write or that was edited since."""
    ledger = _read_ledger(folder)
    faults = []
    for name, content in files.items():
        path = folder / name
        with writing(path):
            if path.is_dir():
                faults.append(Fault("a folder has this name", "Move it, or choose another folder.", Place(str(path))))
            elif not force and path.exists() and _digest(path.read_bytes()) not in (ledger.get(name), _digest(content)):
                remedy = "Choose another folder, or add --force to replace it."
                faults.append(Fault("this file has been edited, or is not bandwalk's", remedy, Place(str(path))))
    if faults:
        raise InputError(faults)
    ledger |= {name: _digest(content) for name, content in files.items()}
    paths = {folder / name: content for name, content in files.items()}
    write_atomically({**paths, folder / _LEDGER: json.dumps(ledger, indent=1).encode()})
    return list(paths)


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _read_ledger(folder: Path) -> dict[str, object]:
    with suppress(OSError, ValueError):
        if isinstance(ledger := json.loads((folder / _LEDGER).read_bytes()), dict):
            return ledger
    return {}
