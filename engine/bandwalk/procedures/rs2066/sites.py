"""The stations to screen against: those of the rule files, with the case's own."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from bandwalk.core.facts import Plain
from bandwalk.core.procedure import Facts, calculation
from bandwalk.errors import InputError
from bandwalk.messages import Message, say
from bandwalk.procedures.particulars import with_semicolons
from bandwalk.procedures.rs2066.case import OwnStation
from bandwalk.procedures.rs2066.findings import Context
from bandwalk.procedures.stations import Observatory, listed_station

if TYPE_CHECKING:
    from bandwalk.radio.sar.ground import Stations

_BOUNDS = ("north", "south", "east", "west")


def all_stations(listed: Sequence[Observatory], own: Sequence[OwnStation] = ()) -> list[Observatory]:
    stations = {row.name: row for row in listed}
    for each in own:
        values = {key: value for key, value in each if value and key != "name"}
        row = listed_station(listed, each.name)
        if each.latitude:
            values |= {**dict.fromkeys((*_BOUNDS, "source")), "position": "unchecked"}
        if row:
            # The row's own remark may be about the very value that is replaced.
            stations[row.name] = row.model_copy(update={**values, "reading": None})
        else:
            stations[each.name] = Observatory.model_construct(name=each.name, clause="", **values)
    return list(stations.values())


def _geometry(station: Observatory) -> tuple[float, float, float, float, float]:
    north, south, east, west = bounds = station.north, station.south, station.east, station.west
    if not station.diameter:
        raise InputError(f"the station '{station.name}' in the rule files has no 'diameter'", "Its zone needs one.")
    if north and south and east and west and north.value >= south.value:
        across = (east.value - west.value) % 360
        if across < 180:
            middle = (north.value + south.value) / 2, (west.value + across / 2 + 180) % 360 - 180
            return *middle, station.diameter.value, north.value - south.value, across
    if any(bounds):
        problem = f"the bounds of the station '{station.name}' in the rule files make no area"
        raise InputError(problem, "Give 'north', 'south', 'east' and 'west', each on its own side.")
    return station.latitude.value, station.longitude.value, station.diameter.value, 0.0, 0.0


def on_the_ground(stations: Sequence[Observatory]) -> Stations:
    from bandwalk.radio.sar.ground import Stations

    if not stations:
        raise InputError("the rule files list no stations", "Put the rows of 'stations.csv' back.")
    return Stations.of(*zip(*map(_geometry, stations), strict=True))


def correction_of(station: Observatory) -> Message | None:
    if station.position != "corrected" or not station.printed_latitude:
        return None
    return say(
        "Annex 2 prints {station} at {printed}. We used {used} instead (source: {source}).",
        station=station.name,
        printed=with_semicolons([station.printed_latitude, station.printed_longitude]),
        used=with_semicolons([station.latitude, station.longitude]),
        source=station.source,
    )


@calculation(gives={"stations": Plain.WORKING})
def listed_stations(context: Context) -> Facts:
    stations = all_stations(context.rows("stations"), context.case.stations)
    if own := [each.name for each in context.case.stations]:
        context.assume(say("The case gives its own values for these stations: {names}.", names=own), "stations")
    return {"stations": stations}


def contacts_of(context: Context, stations: Sequence[Observatory], names: Sequence[str]) -> dict[str, dict[str, str]]:
    """By station. The case's contact outranks that of the rule files."""
    contacts = {}
    for contact in (*context.rows("contacts"), *context.case.contacts):
        if station := listed_station(stations, contact.station):
            contacts[station.name] = contact.model_dump(exclude={"station", "clause", "reading"}, exclude_none=True)
        else:
            context.warn(say("The rule files have a contact for {name}, which is no station.", name=contact.station))
    return {name: contacts[name] for name in names if name in contacts}
