"""The administration's stations, and the bands that each observes."""

from __future__ import annotations

import re
from typing import Any, Self

from pydantic import ValidationInfo, field_validator, model_validator

from bandwalk.core.case import CaseValidationContext, rule_rows
from bandwalk.core.rulebook import RuleBook
from bandwalk.errors import InputError, Place
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.fields import Text
from bandwalk.parsing.tables import rows_of
from bandwalk.procedures.sm2091.passive import MOST_STATIONS, STATION_TABLES, Station
from bandwalk.procedures.stations import find_station
from bandwalk.quantities import Band, parse_band

StationsByBand = dict[Band, list[dict[str, Any]]]


def _bands_in(cell: str) -> list[Band]:
    return [parse_band(part) for part in re.split(r"[|;\n]|(?<=Hz),", cell) if part.strip()]


class ObservingStation(Station):
    bands: Text

    @field_validator("bands")
    @classmethod
    def _are_bands(cls, cell: str) -> str:
        if not _bands_in(cell):
            raise InputError("this station has no band", "Write them like 1400-1427 MHz | 10.6-10.7 GHz.")
        return cell

    @model_validator(mode="after")
    def _is_listed_or_placed(self, info: ValidationInfo) -> Self:
        if self.name and not self.latitude:
            find_station([row for table in STATION_TABLES for row in rule_rows(info, table)], self.name)
        return self


def read_stations(content: bytes, name: str, book: RuleBook) -> tuple[StationsByBand, list[str]]:
    """For each band, its stations as a case states them. Also returns the warnings about the table."""
    context = CaseValidationContext(Attachments.held({}), book.rows)
    stations = rows_of(ObservingStation, content, name, context, MOST_STATIONS, ignore_unknown=True)
    if not stations:
        raise InputError("this table has no station", "Add a row for each, with its bands.", Place(name))
    by_band: StationsByBand = {}
    for station in stations:
        keys = station.model_dump(mode="json", exclude_none=True, exclude={"bands"})
        for band in _bands_in(station.bands):
            sharing = by_band.setdefault(next(filter(band.same_as, by_band), band), [])
            if keys not in sharing:
                sharing.append(keys)
    return dict(sorted(by_band.items(), key=lambda item: item[0].low)), list(map(str, context.warnings))
