"""The office's table of stations."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from itertools import count
from typing import Annotated, Any, Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from bandwalk.errors import InputError
from bandwalk.loading.rules import RuleLibrary
from bandwalk.parsing.fields import (
    DishDiameter,
    Elevation,
    Flag,
    Gain,
    Height,
    Latitude,
    Longitude,
    Text,
    Time,
    quantity_field,
)
from bandwalk.parsing.names import name_key
from bandwalk.parsing.tables import rows_of
from bandwalk.parsing.validation import Model, ValidationContext, context_of
from bandwalk.procedures.provisions import Region
from bandwalk.procedures.stations import find_station, listed_station
from bandwalk.quantities import Band, Kind, Quantity, parse_band
from bandwalk.rule_sets.office import LAYOUT

RADIO_ASTRONOMY, DEEP_SPACE = "radio-astronomy", "deep-space"
MOST_STATIONS = 500


def listed_stations(library: RuleLibrary, kind: str) -> list[Any]:
    """Return the stations of one kind that the rule files list."""
    if kind == DEEP_SPACE:
        return list(library.written("rs2065").tables["deep_space_stations"].rows.values())
    tables = library.written("sm2091").tables
    return [row for table in ("stations", "report_stations") for row in tables[table].rows.values()]


class _Reading(ValidationContext):
    def __init__(self, library: RuleLibrary) -> None:
        super().__init__()
        self.library = library


def bands_in(cell: str) -> list[Band]:
    return [parse_band(part) for part in re.split(r"[|;\n]|(?<=Hz),", cell) if part.strip()]


class OfficeStation(Model):
    """A listed station needs only its name."""

    name: Text | None = Field(None, description="A name from 'bandwalk stations', or your own")
    latitude: Latitude | None = Field(None, description="North positive")
    longitude: Longitude | None = Field(None, description="East positive")
    height: Height | None = Field(None, description="Above the WGS 84 ellipsoid")
    diameter: DishDiameter | None = Field(None, description="Of the largest dish")
    bands: Text | None = Field(None, description="Those that it observes, such as 1400-1427 MHz | 10.6-10.7 GHz")
    min_elevation: Elevation | None = Field(None, description="The lowest that it points")
    aperture_efficiency: Annotated[Quantity | None, quantity_field(Kind.PERCENT, minimum=10, maximum=100)] = Field(
        None, description="Lowers the dish's peak gain; by default 100 %"
    )
    notified: Time | None = Field(None, description="When it was notified to the Radiocommunication Bureau")
    registered_as: Literal["single-dish", "vlbi"] | None = Field(None, description="By default, it counts as both")
    region: Region | None = Field(
        None, description="The ITU Region: 1, 2 or 3. By default it follows from the position"
    )
    kind: Literal["radio-astronomy", "deep-space", "both"] | None = Field(
        None, description="By default radio astronomy, and deep space too if its name or its bands show that"
    )
    listed: Flag | None = Field(None, description="Whether SA.1014 lists this deep-space station")
    agency: Text | None = Field(None, description="NASA or ESA, for a deep-space station with their receivers")
    gain: Gain | None = Field(None, description="The peak gain of a deep-space station's dish")

    @field_validator("bands")
    @classmethod
    def _are_bands(cls, cell: str | None) -> str | None:
        bands_in(cell or "")
        return cell

    @model_validator(mode="after")
    def _can_be_placed(self, info: ValidationInfo) -> Self:
        if bool(self.latitude) != bool(self.longitude) or not (self.latitude or self.name):
            raise InputError("this station has no position", "Give its latitude and longitude, or a listed name alone.")
        context = context_of(info)
        if self.name and not self.latitude and isinstance(context, _Reading):
            kinds = [kind for kind in (RADIO_ASTRONOMY, DEEP_SPACE) if self.is_of(kind, context.library)]
            find_station([row for kind in kinds for row in listed_stations(context.library, kind)], self.name)
        return self

    def is_of(self, kind: str, library: RuleLibrary) -> bool:
        """Say whether this is a radio astronomy station, or whether it is a deep-space one."""
        fact = "counts_for_radio_astronomy" if kind == RADIO_ASTRONOMY else "counts_for_deep_space"
        return self._by_the_rules(library).get(fact) is True

    def has_unknown_kind(self, library: RuleLibrary) -> bool:
        return self._by_the_rules(library).get("is_in_doubt") is True

    def _by_the_rules(self, library: RuleLibrary) -> Mapping[str, Any]:
        deep_space_band = parse_band(library.written("rs2065").parameters["deep_space_band"].item.value)
        facts = {
            "stated_kind": self.kind or "blank",
            "has_bands": bool(self.bands),
            "receives_in_deep_space_band": any(map(deep_space_band.overlaps, bands_in(self.bands or ""))),
            "has_deep_space_values": bool(self.listed or self.agency),
            "is_a_listed_observatory": self._is_listed(RADIO_ASTRONOMY, library),
            "is_a_listed_deep_space_station": self._is_listed(DEEP_SPACE, library),
        }
        return library.rule_set(LAYOUT).decide("kind", facts).facts

    def _is_listed(self, kind: str, library: RuleLibrary) -> bool:
        return bool(self.name and listed_station(listed_stations(library, kind), self.name))

    def values(self, *keys: str) -> dict[str, Any]:
        """Return those of these values that are given, as a case writes them."""
        return self.model_dump(mode="json", exclude_none=True, include=set(keys))


def read_stations(content: bytes, name: str, library: RuleLibrary) -> tuple[list[OfficeStation], list[str]]:
    """Return the stations of a table, each under a name of its own, and the warnings about the table."""
    context = _Reading(library)
    rows = rows_of(OfficeStation, content, name, context, MOST_STATIONS, ignore_unknown=True)
    return _distinct(rows), list(map(str, context.warnings)) if rows else []


def _distinct(rows: Sequence[OfficeStation]) -> list[OfficeStation]:
    """Join the rows that give one station's bands. A row that contradicts an earlier one is a further station."""
    stations: dict[str, OfficeStation] = {}
    for row in rows:
        given = {key: value for key, value in row if value is not None and key not in ("name", "bands")}
        stem = row.name or f"{row.latitude}, {row.longitude}"
        for name in (stem if number == 1 else f"{stem} ({number})" for number in count(1)):
            earlier = stations.setdefault(name_key(name) or name, row.model_copy(update={"name": name, "bands": None}))
            if all(getattr(earlier, key) in (None, value) for key, value in given.items()):
                bands = " | ".join(filter(None, (earlier.bands, row.bands))) or None
                stations[name_key(name) or name] = earlier.model_copy(update={**given, "bands": bands})
                break
    return list(stations.values())
