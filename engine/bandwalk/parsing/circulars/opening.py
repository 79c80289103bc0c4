"""Opens a circular in whichever form it comes, judged by its content and not by its name."""

from __future__ import annotations

import re
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path, PurePosixPath

from bandwalk.errors import InputError, Place, likely_spelling
from bandwalk.parsing.circulars.database import SIGNATURES, read_database
from bandwalk.parsing.circulars.exported import read_tables, table_files
from bandwalk.parsing.circulars.tables import LAYOUTS, Table, require_format
from bandwalk.parsing.limits import MEGABYTE

CIRCULAR_BYTES = 1000 * MEGABYTE
Progress = Callable[[str, int, int], None]

_WEB_PAGE = re.compile(rb"(?i)<(!doctype html|html|head|body|\?xml)")
_FORMS = "Give the circular's .mdb, its .zip, or a folder with one CSV file for each table."
_DATABASES = (".mdb", ".accdb")


def read_circular(path: Path, progress: Progress = lambda *_: None, name: str | None = None) -> dict[str, Table]:
    """Read the circular's tables that are of use. `name` stands for the path in messages."""
    name = name or str(path)
    try:
        tables = _read_folder(path, name, progress) if path.is_dir() else _read_file(path, name, progress, True)
    except OSError as error:
        remedy = "Check its name and permissions, and the free space on the disk."
        raise InputError(f"The circular cannot be read: {error.strerror or error}.", remedy, Place(name)) from None
    require_format(tables, name)
    return tables


def _read_folder(folder: Path, name: str, progress: Progress) -> dict[str, Table]:
    files = table_files(folder)
    _check_size(sum(path.stat().st_size for path in files.values()), name)
    return read_tables(files, name, progress)


def _read_file(path: Path, name: str, progress: Progress, may_be_packed: bool) -> dict[str, Table]:
    if not path.is_file():
        beside = [sibling.name for sibling in path.parent.iterdir()] if path.parent.is_dir() else []
        raise InputError("There is no such file.", likely_spelling(path.name, beside) or _FORMS, Place(name))
    _check_size(path.stat().st_size, name)
    with path.open("rb") as stream:
        start = stream.read(2048)
    if start.startswith(SIGNATURES):
        return read_database(path, name, progress)
    if start.startswith(b"PK") and may_be_packed:
        return _read_archive(path, name, progress)
    if _WEB_PAGE.search(start):
        problem = "This is a web page (HTML), not a circular. The download probably gave an error page."
        raise InputError(problem, "Download the circular again.", Place(name))
    raise InputError("This is not a circular's database." if start else "This file is empty.", _FORMS, Place(name))


def _check_size(size: int, name: str) -> None:
    if size > CIRCULAR_BYTES:
        problem = f"The circular is over the limit of {CIRCULAR_BYTES // MEGABYTE:,} MB."
        raise InputError(problem, "Give one fortnight's circular, not the whole register.", Place(name))


def _members(archive: zipfile.ZipFile, name: str) -> dict[str, zipfile.ZipInfo]:
    """Return the circular's database or tables, by the plain names under which they are unpacked."""
    files = [(PurePosixPath(member.filename.lower()), member) for member in archive.infolist()]
    files = [(path, opener) for path, opener in files if not path.name.startswith(".")]
    if databases := [(path, opener) for path, opener in files if path.suffix in _DATABASES]:
        chosen = [database for path, database in databases if path.name.startswith("ific") or len(databases) == 1]
        if len(chosen) != 1:
            raise InputError("This archive holds several databases.", "Unpack it, and name the circular.", Place(name))
        return {"circular.mdb": chosen[0]}
    tables = [(path.name, opener) for path, opener in files if path.suffix == ".csv" and path.stem in LAYOUTS]
    if not tables or len(dict(tables)) < len(tables):
        raise InputError("This archive does not hold one circular.", _FORMS, Place(name))
    return dict(tables)


def _read_archive(path: Path, name: str, progress: Progress) -> dict[str, Table]:
    with tempfile.TemporaryDirectory() as temporary:
        try:
            with zipfile.ZipFile(path) as archive:
                members = _members(archive, name)
                _check_size(sum(member.file_size for member in members.values()), name)
                for plain, member in members.items():
                    with archive.open(member) as packed, Path(temporary, plain).open("wb") as unpacked:
                        shutil.copyfileobj(packed, unpacked)
        except (zipfile.BadZipFile, zlib.error, EOFError, UnicodeError):
            raise InputError("This archive is damaged.", "Download the circular again.", Place(name)) from None
        except RuntimeError:
            problem = "This archive has a password, or is packed in a way that cannot be read."
            raise InputError(problem, "Unpack it, and name the database.", Place(name)) from None
        if "circular.mdb" in members:
            return _read_file(Path(temporary, "circular.mdb"), name, progress, False)
        return _read_folder(Path(temporary), name, progress)
