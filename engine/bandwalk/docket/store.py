"""The docket's file. Entries are only ever added, and each command is one transaction."""

from __future__ import annotations

import hashlib
import json
import sqlite3
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from bandwalk.docket.entries import Author, Entry, Kind, stamp
from bandwalk.errors import InputError, Place, likely_spelling, suggestion

DEFAULT_NAME = "docket.sqlite"
FORMAT = 1
_APPLICATION_ID = int.from_bytes(b"bwlk")
_WAIT_SECONDS = 60
_TABLES = (
    """CREATE TABLE entries (number INTEGER PRIMARY KEY, matter TEXT NOT NULL, kind TEXT NOT NULL, letter TEXT,
    author TEXT NOT NULL, at TEXT NOT NULL, entered TEXT NOT NULL, body TEXT NOT NULL, previous TEXT NOT NULL,
    digest TEXT NOT NULL)""",
    "CREATE INDEX entries_by_matter ON entries (matter)",
    "CREATE INDEX entries_by_letter ON entries (letter)",
    "CREATE TABLE files (digest TEXT PRIMARY KEY, content BLOB NOT NULL)",
    # A chain alone would not show that its last entries were removed.
    "CREATE TABLE head (number INTEGER NOT NULL, digest TEXT NOT NULL)",
    "INSERT INTO head VALUES (0, '')",
    f"PRAGMA application_id = {_APPLICATION_ID}",
    f"PRAGMA user_version = {FORMAT}",
)
_REMEDIES = {
    "SQLITE_BUSY": "Another program is using it. Try again in a moment.",
    "SQLITE_FULL": "The disk is full. Free some space, and try again.",
    "SQLITE_NOTADB": "Name the docket with --docket FILE.",
    "SQLITE_CORRUPT": "Restore it from a backup.",
}


class DamagedDocket(InputError):
    """The file is a docket, but not as bandwalk left it."""


class Docket:
    """One transaction. Get it from `reading` or `writing`."""

    def __init__(self, path: Path, connection: sqlite3.Connection) -> None:
        self.path, self._connection = path, connection

    def entries(self, matter: str | None = None) -> list[Entry]:
        query = f"SELECT * FROM entries {'' if matter is None else 'WHERE matter = :matter'} ORDER BY number"
        return list(map(Entry._make, self._connection.execute(query, {"matter": matter})))

    def matters(self) -> list[str]:
        return [name for (name,) in self._connection.execute("SELECT DISTINCT matter FROM entries")]

    def history(self, matter: str) -> list[Entry]:
        """The entries of a matter that must exist."""
        if not (entries := self.entries(matter)):
            remedy = suggestion(matter, self.matters()) or "Open it with 'bandwalk docket draft CASE'."
            raise InputError(f"there is no matter called '{matter}'", remedy, Place(str(self.path)))
        return entries

    def has_letter(self, letter: str) -> bool:
        return bool(self._connection.execute("SELECT 1 FROM entries WHERE letter = ?", (letter,)).fetchone())

    def matter_of(self, letter: str) -> str:
        if found := self._connection.execute("SELECT matter FROM entries WHERE letter = ?", (letter,)).fetchone():
            return str(found[0])
        known = [each for (each,) in self._connection.execute("SELECT letter FROM entries WHERE kind = 'drafted'")]
        remedy = likely_spelling(letter, known) or suggestion(letter, known[-20:]) or "Draft it first."
        raise InputError(f"there is no letter called '{letter}'", remedy, Place(str(self.path)))

    def head(self) -> tuple[int, str]:
        number, digest = self._connection.execute("SELECT number, digest FROM head").fetchone() or (0, "")
        return number, digest

    def file(self, digest: str) -> bytes:
        found = self._connection.execute(
            "SELECT CAST(content AS BLOB) FROM files WHERE digest = ?", (digest,)
        ).fetchone()
        if not found or hashlib.sha256(found[0]).hexdigest() != digest:
            problem = f"the stored file {digest[:12]} is {'changed' if found else 'missing'}"
            raise DamagedDocket(problem, "Restore the docket from a backup.", Place(str(self.path)))
        return bytes(found[0])

    def keep(self, files: Mapping[str, bytes]) -> dict[str, str]:
        """Stores them byte for byte, and returns their digests by name."""
        digests = {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
        rows = ((digests[name], content) for name, content in files.items())
        self._connection.executemany("INSERT OR IGNORE INTO files VALUES (?, ?)", rows)
        return digests

    def add(
        self,
        matter: str,
        kind: Kind,
        author: Author,
        details: Mapping[str, Any] | None = None,
        files: Mapping[str, bytes] | None = None,
        letter: str | None = None,
    ) -> Entry:
        body = json.dumps({**(details or {}), **({"files": self.keep(files)} if files else {})})
        (last, previous), entered = self.head(), stamp(datetime.now(UTC))
        entry = Entry(last + 1, matter, kind, letter, author.by, stamp(author.moment), entered, body, previous, "")
        entry = entry._replace(digest=entry.true_digest())
        self._connection.execute("INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", entry)
        self._connection.execute("UPDATE head SET number = ?, digest = ?", (entry.number, entry.digest))
        return entry


def _prepare(path: Path, connection: sqlite3.Connection) -> bool:
    """Whether the file is still empty."""
    (application,), (version,) = (
        connection.execute(f"PRAGMA {name}").fetchone() for name in ("application_id", "user_version")
    )
    if application == 0 and not connection.execute("SELECT 1 FROM sqlite_master").fetchone():
        return True
    if application != _APPLICATION_ID:
        raise InputError("this database is not a docket", _REMEDIES["SQLITE_NOTADB"], Place(str(path)))
    if version != FORMAT:
        problem = f"this docket has format {version}, and this version reads format {FORMAT}"
        raise InputError(problem, "Install a newer bandwalk.", Place(str(path)))
    return False


@contextmanager
def _transaction(path: Path, target: Path | str, begin: str) -> Iterator[Docket]:
    """It keeps SQLite's rollback journal, since a write-ahead log does not work on a network drive."""
    try:
        with closing(sqlite3.connect(target, timeout=_WAIT_SECONDS, isolation_level=None)) as connection:
            connection.execute("PRAGMA synchronous = EXTRA")
            connection.execute(begin)
            if _prepare(path, connection):
                for statement in _TABLES:
                    connection.execute(statement)
            yield Docket(path, connection)
            connection.execute("ROLLBACK" if begin == "BEGIN" else "COMMIT")
    except UnicodeEncodeError:
        raise InputError("a name holds a character that cannot be stored", "Type it again.", Place(str(path))) from None
    except sqlite3.Error as error:
        name = "_".join(getattr(error, "sqlite_errorname", "").split("_")[:2])
        remedy = _REMEDIES.get(name, "Check its folder, its permissions and the free space.")
        kind = DamagedDocket if name in ("SQLITE_CORRUPT", "SQLITE_ERROR", "SQLITE_CONSTRAINT", "") else InputError
        raise kind(f"the docket cannot be used: {error}. Nothing was changed", remedy, Place(str(path))) from None


def _require(path: Path) -> None:
    if not path.is_file():
        remedy = "Name it with --docket FILE, or start one with 'bandwalk docket draft CASE'."
        raise InputError("there is no docket here", remedy, Place(str(path)))


@contextmanager
def reading(path: Path, *, must_exist: bool = True) -> Iterator[Docket]:
    """One that does not exist yet reads as empty, and is not made."""
    if must_exist:
        _require(path)
    with _transaction(path, path if path.exists() and path.stat().st_size else ":memory:", "BEGIN") as docket:
        yield docket


@contextmanager
def writing(path: Path, *, must_exist: bool = True) -> Iterator[Docket]:
    """Other writers wait their turn. An error in the block leaves the docket as it was."""
    if must_exist:
        _require(path)
    with _transaction(path, path, "BEGIN IMMEDIATE") as docket:
        yield docket
