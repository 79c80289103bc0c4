"""The administration's stations, and the bands that each observes."""

from __future__ import annotations

import re
from itertools import product
from typing import Any, Self

from pydantic import ValidationInfo, field_validator, model_validator

from bandwalk.core.case import CaseValidationContext, rule_rows
from bandwalk.core.rulebook import RuleBook
from bandwalk.errors import InputError, Place
from bandwalk.messages import Message
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.fields import Text
from bandwalk.parsing.tables import rows_of
from bandwalk.procedures.sm2091.passive import MOST_STATIONS, STATION_TABLES, Station
from bandwalk.procedures.stations import distance_from, far_from_its_place, find_station, listed_station
from bandwalk.quantities import Band, parse_band

StationsByBand = dict[Band, list[dict[str, Any]]]


def _bands_in(cell: str) -> list[Band]:
    return [parse_band(part) for part in re.split(r"[|;\n]|(?<=Hz),", cell) if part.strip()]


class ObservingStation(Station):
    bands: Text

    @field_validator("bands")
    @classmethod
    def _are_bands(cls, cell: str, info: ValidationInfo) -> str:
        if not _bands_in(cell):
            raise InputError("this station has no band", "Write them like 1400-1427 MHz | 10.6-10.7 GHz.")
        for band, row, factor in product(_bands_in(cell), rule_rows(info, "thresholds"), (1e3, 1e-3)):
            # No downlink would be near it, so every filing would be passed over.
            if Band(band.low * factor, band.high * factor).same_as(row.band):
                raise InputError(f"{band} is no radio astronomy band", f"Did you mean {row.band}?")
        return cell

    @model_validator(mode="after")
    def _is_listed_or_placed(self, info: ValidationInfo) -> Self:
        if self.name and not self.latitude:
            find_station([row for table in STATION_TABLES for row in rule_rows(info, table)], self.name)
        return self


def _misplaced(station: Station, book: RuleBook) -> Message | None:
    row = station.name and listed_station([row for table in STATION_TABLES for row in book.rows(table)], station.name)
    if not (row and station.latitude and station.longitude):
        return None
    distance = distance_from(row, station.latitude, station.longitude)
    is_far = distance.value > book.parameters["same_site_within"].value.value
    return far_from_its_place(row, distance) if is_far else None


def read_stations(content: bytes, name: str, book: RuleBook) -> tuple[StationsByBand, list[str]]:
    """Return each band's stations as a case states them, and the warnings about the table."""
    context = CaseValidationContext(Attachments.held({}), book.rows)
    stations = rows_of(ObservingStation, content, name, context, MOST_STATIONS, ignore_unknown=True)
    if not stations:
        raise InputError("this table has no station", "Add a row for each, with its bands.", Place(name))
    by_band: StationsByBand = {}
    warnings = list(map(str, context.warnings))
    for station in stations:
        sites = [station.model_dump(mode="json", exclude_none=True, exclude={"bands"})]
        if misplaced := _misplaced(station, book):
            # A slip must not put a satellite out of sight, where nobody would read the case.
            warnings.append(f"{name}: {misplaced} Both positions are examined.")
            listed = {key: value for key, value in sites[0].items() if key not in ("latitude", "longitude", "height")}
            sites = [listed, sites[0] | {"name": f"{station.name} (as stated)"}]
        for band in _bands_in(station.bands):
            sharing = by_band.setdefault(next(filter(band.same_as, by_band), band), [])
            sharing += [site for site in sites if site not in sharing]
    return dict(sorted(by_band.items(), key=lambda item: item[0].low)), warnings
