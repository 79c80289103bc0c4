"""Lists of stations, and finding one by name."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from functools import cached_property
from typing import Literal, TypeVar

from bandwalk.core.procedure import TableLayout
from bandwalk.core.rule_schema import Row
from bandwalk.errors import InputError, likely_spelling
from bandwalk.messages import Message, say
from bandwalk.parsing.fields import Count, Height, Latitude, Length, Longitude, Text
from bandwalk.parsing.names import name_key
from bandwalk.quantities import Quantity
from bandwalk.radio.earth import site_position


class StationRow(Row):
    """`latitude` and `longitude` are the position to use; the text's own stands beside it where the two differ."""

    name: Text
    aliases: Text | None = None
    country: Text | None = None
    latitude: Latitude
    longitude: Longitude
    position: Literal["as-printed", "corrected", "catalogued", "unchecked"] = "unchecked"
    printed_latitude: Text | None = None
    printed_longitude: Text | None = None
    source: Text | None = None

    @property
    def other_names(self) -> list[str]:
        return self.aliases.split("|") if self.aliases else []

    @cached_property
    def name_keys(self) -> frozenset[str]:
        return frozenset(map(name_key, (self.name, *self.other_names)))


class Observatory(StationRow):
    """An array counts by its largest dish. One that covers an area has its four bounds."""

    diameter: Length | None = None
    dishes: Count | None = None
    height: Height | None = None
    north: Latitude | None = None
    south: Latitude | None = None
    east: Longitude | None = None
    west: Longitude | None = None


OBSERVATORIES = TableLayout(Observatory, key=lambda row: name_key(row.name))
StationT = TypeVar("StationT", bound=StationRow)


def listed_station(rows: Sequence[StationT], name: str) -> StationT | None:
    """Return the first row with this name or alias, whatever its case or accents. A name outranks an alias."""
    key = name_key(name)
    matches = [row for row in rows if key in row.name_keys]
    return next((row for row in matches if name_key(row.name) == key), matches[0] if matches else None)


def find_station(rows: Sequence[StationT], name: str) -> StationT:
    if row := listed_station(rows, name):
        return row
    guess = likely_spelling(name, (row.name for row in rows))
    remedy = "See 'bandwalk stations', or give its latitude and longitude."
    raise InputError(f"there is no station called '{name}'", f"{guess} {remedy}".strip())


def aliases_of(rows: Sequence[StationRow], names: Collection[str]) -> dict[str, list[str]]:
    return {row.name: row.other_names for row in rows if row.name in names and row.aliases}


def distance_from(row: StationRow, latitude: Quantity, longitude: Quantity) -> Quantity:
    """Return the distance in a straight line, to 100 m."""
    listed, stated = (
        site_position(row.latitude.value, row.longitude.value),
        site_position(latitude.value, longitude.value),
    )
    return Quantity.of(round(math.dist(listed, stated) / 1e3, 1), "km")


def far_from_its_place(row: StationRow, distance: Quantity) -> Message:
    return say(
        "The case puts {station} {distance} from its listed position. Is a sign or a digit wrong?",
        station=row.name,
        distance=distance,
    )
