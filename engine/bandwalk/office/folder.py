"""Finds an office and its files. Light to import, since every command looks for one."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path

from bandwalk.errors import InputError, Place

SETTINGS, STATIONS, CONTACTS = "office.yaml", "stations", "contacts"
RULES, TEMPLATES, LETTERHEAD, DOCKET = "rules", "templates", "letterhead.docx", "docket.sqlite"
TABLE_SUFFIXES = (".csv", ".xlsx")
# Where release 0.2.0 kept each table of stations that was uploaded with a circular.
_UPLOADED_STATIONS = "circulars/our-stations*.*"


@dataclass(frozen=True)
class Office:
    """Each file is None if the office lacks it. With no `root`, this is the absence of an office, and has none."""

    root: Path | None = None

    @classmethod
    def around(cls, path: Path) -> Office:
        """Return the nearest office that holds this file or folder."""
        start = Path(os.path.abspath(path))  # noqa: PTH100
        folders = (start, *start.parents)
        return cls(next((folder for folder in folders if os.path.isfile(folder / SETTINGS)), None))  # noqa: PTH113

    def __bool__(self) -> bool:
        return self.root is not None

    @property
    def settings(self) -> Path | None:
        return self._named(SETTINGS)

    @property
    def stations(self) -> Path | None:
        if self.root is None:
            return None
        uploads = self.root.glob(_UPLOADED_STATIONS)
        return self._table(STATIONS) or max(uploads, key=lambda path: path.stat().st_mtime_ns, default=None)

    @property
    def has_uploaded_stations(self) -> bool:
        return self.root is not None and any(self.root.glob(_UPLOADED_STATIONS))

    @property
    def contacts(self) -> Path | None:
        return self._table(CONTACTS)

    @property
    def rules(self) -> Path | None:
        return self._filled_folder(RULES)

    @property
    def templates(self) -> Path | None:
        return self._filled_folder(TEMPLATES)

    @property
    def letterhead(self) -> Path | None:
        return self._named(LETTERHEAD)

    @property
    def docket(self) -> Path | None:
        """It need not exist yet."""
        return self.root and self.root / DOCKET

    def _named(self, name: str) -> Path | None:
        """Find a file of the office by its name.

        Any letter case matches, so that a folder from Windows means the same on every system.
        """
        if self.root is None:
            return None
        if (path := self.root / name).exists():
            return path
        return next((path for path in sorted(self.root.iterdir()) if path.name.casefold() == name), None)

    def _filled_folder(self, name: str) -> Path | None:
        folder = self._named(name)
        return folder if folder and any(path.is_file() for path in folder.rglob("[!.~]*")) else None

    def _table(self, stem: str) -> Path | None:
        found = [path for suffix in TABLE_SUFFIXES if (path := self._named(stem + suffix))]
        if found[1:]:
            problem = f"the office has both {found[0].name} and {found[1].name}"
            raise InputError(
                problem, "Keep the one that is up to date, and move the other away.", Place(str(self.root))
            )
        if found:
            return found[0]
        for suffix in (".xls", ".ods", ".csv.txt", ".csv.csv", ".xlsx.xlsx"):
            if path := self._named(stem + suffix):
                remedy = f"Save it as {stem}.xlsx or {stem}.csv."
                raise InputError("this table would be ignored", remedy, Place(str(path)))
        return None
