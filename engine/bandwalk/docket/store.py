"""The docket's file. Entries are only ever added, and each command is one transaction."""

from __future__ import annotations

import hashlib
import json
import os
import secrets
import sqlite3
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

from bandwalk.docket.entries import Author, Entry, Kind, stamp
from bandwalk.errors import InputError, Place, likely_spelling, suggestion
from bandwalk.shipped import VERSION

T = TypeVar("T")
DEFAULT_NAME = "docket.sqlite"
FORMAT = 1
_APPLICATION_ID = int.from_bytes(b"bwlk")
_WAIT_SECONDS = 60
_ATTEMPTS = 20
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

    def spelling(self, matter: str) -> str:
        """Return a matter's name as the docket holds it. An accent can be typed as one character or as two."""
        if matter.isascii() or self._connection.execute("SELECT 1 FROM entries WHERE matter = ?", (matter,)).fetchone():
            return matter
        composed = unicodedata.normalize("NFC", matter)
        return next((name for name in self.matters() if unicodedata.normalize("NFC", name) == composed), composed)

    def history(self, matter: str) -> list[Entry]:
        """Return the entries of a matter that must exist."""
        if not (entries := self.entries(self.spelling(matter))):
            remedy = suggestion(matter, self.matters()) or "Open it with 'bandwalk docket draft CASE'."
            raise InputError(f"there is no matter called '{matter}'", remedy, Place(str(self.path)))
        return entries

    def copy_of(self, matter: str) -> WorkingCopy:
        """Return a copy of a matter, to which entries can be added without changing the file."""
        return WorkingCopy(self.path, self._connection, matter)

    def entry(self, number: int) -> Entry | None:
        query = "SELECT * FROM entries WHERE number = ?"
        found = self._connection.execute(query, (number,)).fetchone() if abs(number) < 2**63 else None
        return Entry._make(found) if found else None

    @cached_property
    def upgraded(self) -> str | None:
        """When a release after 0.2.0 first wrote here, if one has."""
        rows = self._connection.execute("""SELECT * FROM entries WHERE body LIKE '{"release":%' LIMIT 1""")
        return next((max(row.at, row.details.get("date", "")) for row in map(Entry._make, rows.fetchall())), None)

    def storage_faults(self) -> list[str]:
        """Return what SQLite finds wrong with its own pages and indexes."""
        return [line for (line,) in self._connection.execute("PRAGMA integrity_check(10)") if line != "ok"]

    def has_letter(self, letter: str) -> bool:
        return bool(self._connection.execute("SELECT 1 FROM entries WHERE letter = ?", (letter,)).fetchone())

    def matter_of(self, letter: str) -> str:
        if found := self._connection.execute("SELECT matter FROM entries WHERE letter = ?", (letter,)).fetchone():
            return str(found[0])
        known = [
            drafted for (drafted,) in self._connection.execute("SELECT letter FROM entries WHERE kind = 'drafted'")
        ]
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
        """Store files byte for byte, and return their digests by name."""
        digests = {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
        self._store({digests[name]: content for name, content in files.items()})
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
        body = json.dumps({"release": VERSION, **(details or {}), **({"files": self.keep(files)} if files else {})})
        now = datetime.now(UTC)
        at = stamp(author.at or now)
        return self._append(Entry(0, self.spelling(matter), kind, letter, author.by, at, stamp(now), body, "", ""))

    def _store(self, contents: Mapping[str, bytes]) -> None:
        self._connection.executemany("INSERT OR IGNORE INTO files VALUES (?, ?)", contents.items())

    def _append(self, entry: Entry) -> Entry:
        last, previous = self.head()
        entry = entry._replace(number=last + 1, previous=previous)
        entry = entry._replace(digest=entry.true_digest())
        self._connection.execute("INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", entry)
        self._connection.execute("UPDATE head SET number = ?, digest = ?", (entry.number, entry.digest))
        return entry


class WorkingCopy(Docket):
    """One matter, with entries that are added in memory only. It holds no lock, so slow work can be done on it.

    The numbers of the added entries are provisional, so no entry may cite one.
    """

    def __init__(self, path: Path, connection: sqlite3.Connection, matter: str) -> None:
        super().__init__(path, connection)
        self.name = self.spelling(matter)
        self.stored = super().entries(self.name)
        self.added: list[Entry] = []
        self.contents: dict[str, bytes] = {}

    def entries(self, matter: str | None = None) -> list[Entry]:
        return [*self.stored, *self.added] if matter == self.name else super().entries(matter)

    def file(self, digest: str) -> bytes:
        return self.contents[digest] if digest in self.contents else super().file(digest)

    def _store(self, contents: Mapping[str, bytes]) -> None:
        self.contents |= contents

    def _append(self, entry: Entry) -> Entry:
        self.added.append(entry._replace(number=(self.added[-1].number if self.added else self.head()[0]) + 1))
        return self.added[-1]


def _require_a_docket(path: Path, connection: sqlite3.Connection) -> None:
    (application,), (version,) = (
        connection.execute(f"PRAGMA {name}").fetchone() for name in ("application_id", "user_version")
    )
    if application == 0 and not connection.execute("SELECT 1 FROM sqlite_master").fetchone():
        remedy = "Restore it from a backup. If it never held an entry, delete it."
        raise DamagedDocket("this file is empty, so whatever it held is lost", remedy, Place(str(path)))
    if application != _APPLICATION_ID:
        raise InputError("this database is not a docket", _REMEDIES["SQLITE_NOTADB"], Place(str(path)))
    if version != FORMAT:
        problem = f"this docket has format {version}, and this version reads format {FORMAT}"
        raise InputError(problem, "Install a newer bandwalk.", Place(str(path)))


@contextmanager
def _connected(path: Path, target: Path | None) -> Iterator[sqlite3.Connection]:
    """Open `target`, or else a database in memory. A write-ahead log would not work on a network drive."""
    if path.name == ":memory:":
        raise InputError("a docket must be a file, or nothing would be kept", "Name one.", Place(str(path)))
    try:
        # SQLite gives some relative names a meaning of their own.
        name = target.absolute() if target else ":memory:"
        with closing(sqlite3.connect(name, timeout=_WAIT_SECONDS, isolation_level=None)) as connection:
            connection.execute("PRAGMA synchronous = EXTRA")
            if target == path:
                _require_a_docket(path, connection)
            else:
                connection.executescript(";".join(("BEGIN", *_TABLES, "COMMIT")))
            yield connection
    except UnicodeEncodeError:
        raise InputError("a name holds a character that cannot be stored", "Type it again.", Place(str(path))) from None
    except sqlite3.Error as error:
        name = "_".join(getattr(error, "sqlite_errorname", "").split("_")[:2])
        remedy = _REMEDIES.get(name, "Check its folder, its permissions and the free space.")
        kind = DamagedDocket if name in ("SQLITE_CORRUPT", "SQLITE_ERROR", "SQLITE_CONSTRAINT", "") else InputError
        raise kind(f"the docket cannot be used: {error}. Nothing was changed", remedy, Place(str(path))) from None


def _create(path: Path) -> None:
    """Make a docket whole under another name, so that an empty file is always a damaged one."""
    new = path.with_name(f".docket-{secrets.token_hex(8)}")
    try:
        with _connected(path, new):
            pass
        try:
            os.link(new, path)
        except OSError:
            # Someone else has just made it, or this drive has no links.
            if not path.exists():
                new.rename(path)
    except OSError as error:
        if not path.exists():
            problem = f"the docket cannot be made: {error.strerror}"
            raise InputError(problem, "Check its folder and its permissions.", Place(str(path))) from None
    finally:
        with suppress(OSError):
            new.unlink()


def _existing(path: Path, must_exist: bool) -> Path | None:
    if must_exist and not path.is_file():
        remedy = "Name it with --docket FILE, or start one with 'bandwalk docket draft CASE'."
        raise InputError("there is no docket here", remedy, Place(str(path)))
    return path if path.exists() else None


@contextmanager
def reading(path: Path, *, must_exist: bool = True, locked: bool = True) -> Iterator[Docket]:
    """Open a docket to read it. One that does not exist yet reads as empty, and is not made.

    Writers wait while it is `locked`. Slow work on one matter, whose entries are read at once, needs no lock.
    """
    with _connected(path, _existing(path, must_exist)) as connection:
        if locked:
            connection.execute("BEGIN")
        yield Docket(path, connection)


@contextmanager
def writing(path: Path, *, must_exist: bool = True) -> Iterator[Docket]:
    """Open a docket to add to it. Other writers wait their turn. An error in the block leaves the docket as it was."""
    if not _existing(path, must_exist):
        _create(path)
    with _connected(path, path) as connection:
        connection.execute("BEGIN IMMEDIATE")
        yield Docket(path, connection)
        connection.execute("COMMIT")


def amend(
    path: Path, matter: str, work: Callable[[WorkingCopy], T], *, must_exist: bool = True
) -> tuple[T, list[Entry]]:
    """Do slow work on a copy of a matter, and enter what it added. Return its result and those entries.

    The work is done again if someone else changed the matter meanwhile.
    """
    for _ in range(_ATTEMPTS):
        with reading(path, must_exist=must_exist, locked=False) as docket:
            result = work(copy := docket.copy_of(matter))
        if not copy.added:
            return result, []
        new_letters = {entry.letter for entry in copy.added} - {entry.letter for entry in copy.stored}
        with writing(path, must_exist=must_exist) as docket:
            if docket.entries(copy.name) == copy.stored and not any(map(docket.has_letter, filter(None, new_letters))):
                docket._store(copy.contents)
                return result, [docket._append(entry) for entry in copy.added]
    raise InputError(f"the matter '{matter}' kept changing while it was worked on", "Try again in a moment.")
