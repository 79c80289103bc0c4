"""The folder that is served. Every name from a browser becomes a path here, or is refused."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, count, islice
from pathlib import Path, PureWindowsPath

from werkzeug.exceptions import NotFound

from bandwalk.core.digest import is_intact
from bandwalk.core.paths import value_at
from bandwalk.core.results import worst_margin
from bandwalk.documents.files import safe_name
from bandwalk.errors import InputError
from bandwalk.guided.case_file import CaseFile
from bandwalk.loading.cases import CASE_SUFFIXES, is_case
from bandwalk.loading.records import parse_record
from bandwalk.office.folder import RULES, SETTINGS, TEMPLATES
from bandwalk.parsing.structured import parse_document
from bandwalk.parsing.text import decode, read_bytes

MOST_ENTRIES = 20_000
_DEVICES = re.compile(r"con|prn|aux|nul|(com|lpt)\d")
# An upload cannot become a program or a page, whatever it was called.
_UPLOAD_SUFFIXES = (
    *(".csv", ".tsv", ".txt", ".xlsx", ".xls", ".tle", ".3le", ".omm", ".kvn", ".xml", ".geojson", ".kml", ".kmz"),
    *CASE_SUFFIXES,
)
Stamp = tuple[int, int, int] | None


def stamp(path: Path) -> Stamp:
    """Return a mark that changes whenever the file does."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size


@dataclass(frozen=True)
class KeptRecord:
    title: str
    outcome: str
    as_of: str
    margin_db: float | None


@dataclass(frozen=True)
class Listing:
    cases: list[str]
    records: dict[str, KeptRecord | None]
    is_cut_short: bool


class Folder:
    def __init__(self, root: Path) -> None:
        self.root = Path(os.path.realpath(root))

    def path(self, name: str) -> Path:
        """Return the path of a case or a record that exists."""
        parts = name.split("/")
        is_plain = all(part and part[0] not in ".~" for part in parts) and not re.search(r"[\\\0]", name)
        path = self.root.joinpath(*parts)
        if not (is_plain and not Path(name).drive and self._is_listed(path)):
            raise NotFound(f"There is no case or record called '{name}' in this folder.")
        return path

    def case(self, name: str) -> CaseFile:
        return CaseFile.read(self.path(name), name, self.root)

    def new_case(self, title: str) -> CaseFile:
        name = free_name(self.root, title, ".yaml")
        return CaseFile(self.root / name, name, within=self.root)

    def holds(self, path: Path) -> bool:
        return Path(os.path.realpath(path)).is_relative_to(self.root)

    def _is_listed(self, path: Path) -> bool:
        return path.suffix.lower() in CASE_SUFFIXES and self.holds(path) and os.path.isfile(path)  # noqa: PTH113

    def is_record(self, name: str) -> bool:
        path = self.path(name)
        return _content_of(path, stamp(path))[0] == "record"

    def matters(self, cases: list[str]) -> dict[str, list[str]]:
        """Return these cases by the matter that they name, the one that was changed last first."""
        found: dict[str, list[str]] = {}
        stamps = {name: stamp(self.root / name) for name in cases}
        for name in sorted(cases, key=lambda name: stamps[name] or (), reverse=True):
            if matter := _matter_in(self.root / name, stamps[name]):
                found.setdefault(matter, []).append(name)
        return found

    def matter_of(self, case: str) -> str:
        return _matter_in(path := self.root / case, stamp(path))

    def own(self, name: str) -> Path:
        """Return the path of a file or folder that the page writes under a fixed name."""
        if not self.holds(path := self.root / name):
            raise InputError(f"'{name}' is a link that leads out of this folder.", "Put the real one in its place.")
        return path

    def listing(self) -> Listing:
        paths = list(islice(self._entries(), MOST_ENTRIES + 1))
        cases, records = [], {}
        for path in sorted(filter(self._is_listed, paths[:MOST_ENTRIES])):
            name = path.relative_to(self.root).as_posix()
            what, record = _content_of(path, stamp(path)) if name.isprintable() else ("other", None)
            if what == "record":
                records[name] = record
            elif what == "case":
                cases.append(name)
        return Listing(cases, records, len(paths) > MOST_ENTRIES)

    def _entries(self) -> Iterator[Path]:
        for parent, folders, files in os.walk(self.root):
            # An office's own folders hold no cases.
            own = (RULES, TEMPLATES) if SETTINGS in files else ()
            folders[:] = sorted(name for name in folders if name[0] not in ".~" and name not in own)
            yield from (Path(parent, name) for name in (*files, *folders) if name[0] not in ".~")


@lru_cache(maxsize=MOST_ENTRIES)
def _content_of(path: Path, _: Stamp) -> tuple[str, KeptRecord | None]:
    if path.suffix.lower() == ".json":
        try:
            text = decode(read_bytes(path), path.name)
        except InputError:
            return "case", None
        try:
            record = parse_record(text.encode(), path.name)
        except InputError:
            return "record", None
        if record:
            outcome, margin_db = (record["outcome"], worst_margin(record)) if is_intact(record) else ("edited", None)
            return "record", KeptRecord(str(record.get("title") or ""), outcome, record["as_of"], margin_db)
    return ("case" if is_case(path) else "other"), None


@lru_cache(maxsize=MOST_ENTRIES)
def _matter_in(path: Path, _: Stamp) -> str:
    try:
        matter = value_at(parse_document(read_bytes(path), path.name).data, ["matter"])
    except InputError:
        return ""
    return composed(matter) if isinstance(matter, str) else ""


def composed(matter: str) -> str:
    """Return a matter's name in the one form that its accents are compared in."""
    return unicodedata.normalize("NFC", matter.strip())


def free_name(
    folder: Path, stem: str, suffix: str, content: bytes | None = None, taken: Mapping[str, bytes] = {}
) -> str:
    """Return a name that any system accepts and no other file has. A file with the same `content` is used again."""
    stem = safe_name(stem)
    stem += "-file" if _DEVICES.fullmatch(stem) else ""

    def is_free(name: str) -> bool:
        path = folder / name
        if name in taken or not os.path.lexists(path):
            return taken.get(name, content) == content
        is_file = content is not None and path.is_file() and not path.is_symlink()
        return is_file and path.stat().st_size == len(content or b"") and read_bytes(path) == content

    return next(filter(is_free, chain([f"{stem}{suffix}"], (f"{stem}-{number}{suffix}" for number in count(2)))))


def upload_name(folder: Path, given: str, content: bytes, taken: Mapping[str, bytes]) -> str:
    """Return only the letters of the last part of the name that a browser sent."""
    last = PureWindowsPath(given)
    suffix = last.suffix.lower()
    return free_name(folder, last.stem, suffix if suffix in _UPLOAD_SUFFIXES else ".txt", content, taken)
