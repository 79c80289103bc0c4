"""The rules and the stations that an office's cases are opened under."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, cast

from bandwalk.loading.rules import RuleLibrary
from bandwalk.office.folder import Office
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.structured import Document
from bandwalk.parsing.text import read_bytes

if TYPE_CHECKING:
    from bandwalk.office.stations import OfficeStation


class OfficeLibrary(RuleLibrary):
    """Every case that is opened under this library takes the office's stations. A record's own library is not one."""

    office: Office
    _tell: Callable[[str], None] | None
    _told: set[str]
    _by_procedure: dict[str, list[OfficeStation]]

    @classmethod
    def of(
        cls, office: Office, overlay: Path | None = None, warn: Callable[[str], None] | None = None
    ) -> OfficeLibrary:
        """Return an office's library.

        `overlay` takes the place of the office's rules. `warn` hears each warning about its stations once.
        """
        library = cast(OfficeLibrary, cls.installed(overlay or office.rules))
        library.office, library._tell, library._told, library._by_procedure = office, warn, set(), {}
        return library

    @cached_property
    def stations(self) -> list[OfficeStation]:
        if not (path := self.office.stations):
            return []
        from bandwalk.office.stations import read_stations

        stations, warnings = read_stations(read_bytes(path), str(path), self)
        for warning in warnings:
            self._warn(warning)
        return stations

    def stations_for(self, procedure: str) -> list[OfficeStation]:
        """Return the office's stations of the kind that this procedure has."""
        # A register asks for each of its cases.
        if procedure not in self._by_procedure:
            self._by_procedure[procedure] = self._select(procedure)
        return self._by_procedure[procedure]

    def _select(self, procedure: str) -> list[OfficeStation]:
        from bandwalk.office.filling import kind_of_stations

        if not (kind := kind_of_stations(procedure)):
            return []
        counted: list[OfficeStation] = []
        left_out: list[OfficeStation] = []
        for station in self.stations:
            (counted if station.is_of(kind, self) else left_out).append(station)
        if names := ", ".join(station.name or "" for station in left_out if station.has_unknown_kind(self)):
            self._warn(
                f"The office's table does not show what kind of station these are, so {procedure} leaves them out: "
                f"{names}. Fill in their 'kind'."
            )
        return counted

    def with_stations(self, document: Document, procedure: str, attachments: Attachments) -> Document:
        if not (self.office and (stations := self.stations_for(procedure))):
            return document
        from bandwalk.office.filling import Filler

        return replace(document, data=Filler(stations, self, procedure, attachments, self._warn).filled(document.data))

    def _warn(self, warning: str) -> None:
        if self._tell and warning not in self._told:
            self._told.add(warning)
            self._tell(warning)


def library_around(path: Path, overlay: Path | None = None) -> OfficeLibrary:
    """Return the library for a case at this path, whether or not it is in an office."""
    return OfficeLibrary.of(Office.around(path), overlay)
