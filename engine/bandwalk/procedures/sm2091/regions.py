"""The Region of a station, and the rows of the Radio Regulations that hold in some Regions only."""

from __future__ import annotations

from collections.abc import Sequence

from bandwalk.errors import InputError, Place
from bandwalk.procedures.provisions import REGIONS, CitedProvision
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.procedures.sm2091.passive import Station
from bandwalk.procedures.sm2091.stations import listed_stations
from bandwalk.procedures.stations import listed_station


def _by_position(context: Context, station: Station) -> int | None:
    placed = station if station.latitude else listed_station(listed_stations(context), station.name or "")
    if not (placed and placed.latitude and placed.longitude):
        return None
    latitude, longitude = placed.latitude.value, placed.longitude.value
    for area in context.rows("regions"):
        is_between_meridians = (longitude - area.west.value) % 360 <= (area.east.value - area.west.value) % 360
        if is_between_meridians and area.south.value <= latitude <= area.north.value:
            return int(area.region)
    return None


def region_of(context: Context, station: Station | None) -> int | None:
    """Return the Region that the case states, or that the position makes certain. None means that it may be any."""
    if station is None:
        return None
    found = _by_position(context, station)
    if found and station.region not in (None, found):
        name = station.name or f"{station.latitude}, {station.longitude}"
        place = Place(field="passive.stations" if context.case.passive.stations else "passive.station.region")
        problem = f"the station {name} lies in Region {found}, not in Region {station.region}"
        raise InputError(problem, "Correct its region or its position.", place)
    return station.region or found


def may_be_in(context: Context, station: Station | None, regions: Sequence[int]) -> bool:
    """Return whether a row for these Regions may hold at the station. A row that names none holds everywhere."""
    return not regions or region_of(context, station) in (None, *regions)


def cited_rows(context: Context) -> list[CitedProvision]:
    """Return the provisions that set no level, each with the bands that it names wherever a station may be."""
    passive = context.case.passive

    def for_stations(row: CitedProvision) -> CitedProvision:
        if not any(listed.band.overlaps(passive.band) for listed in row.passive_by_region):
            return row
        found = {region_of(context, station) for station in passive.all_stations or (None,)}
        return row.in_regions([region for region in REGIONS if found & {region, None}])

    return [for_stations(row) if row.passive_by_region else row for row in context.rows("cited_provisions")]
