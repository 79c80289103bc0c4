"""What a case is judged for: each station, in each band, for each system; and the Region that a station lies in."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import cast

from bandwalk.core.case import Refinement
from bandwalk.core.facts import Plain, words
from bandwalk.core.paths import setting, with_value, with_values
from bandwalk.core.procedure import Subject, calculation
from bandwalk.errors import InputError, Place
from bandwalk.messages import say
from bandwalk.procedures.mitigation import Bearer, bearer_of
from bandwalk.procedures.provisions import REGIONS, CitedProvision
from bandwalk.procedures.sm2091.case import SharingCase
from bandwalk.procedures.sm2091.findings import Context, Site
from bandwalk.procedures.sm2091.passive import STATION_TABLES, Passive, Station
from bandwalk.procedures.stations import Observatory, distance_from, far_from_its_place, listed_station
from bandwalk.quantities import Band, Quantity

_OF_ONE_STATION = ("sidelobe_gain", "atmospheric_loss", "filter")


def listed_stations(context: Context) -> list[Observatory]:
    return [row for table in STATION_TABLES for row in context.rows(table)]


def _placed(context: Context, station: Station, same_site_within: Quantity) -> Station:
    """Return the station and dish that the case chooses. The lists fill in what it leaves out."""
    if not (station.name and (row := listed_station(listed_stations(context), station.name))):
        return station
    in_table_42 = listed_station(context.rows("report_stations"), row.name)
    height = station.height or row.height or (in_table_42 and in_table_42.height)
    if station.latitude and station.longitude:
        if (distance := distance_from(row, station.latitude, station.longitude)).value > same_site_within.value:
            context.warn(far_from_its_place(row, distance), for_author=True)
            return station
        # A catalogue may mean another dish of the site, so it adds nothing to a position that the case states.
        return station if row.position == "catalogued" else station.model_copy(update={"height": height})
    context.cite_row(row, about=row.name)
    if row.position == "unchecked":
        says = say("The position of {station} has not been checked against a second source.", station=row.name)
        context.warn(says, for_author=True)
    listed = {"name": row.name, "latitude": row.latitude, "longitude": row.longitude, "height": height}
    return station.model_copy(update={**listed, "diameter": station.diameter or row.diameter})


def _note_dropped(context: Context) -> None:
    def places(stations: Sequence[Station]) -> list[object]:
        return [(station.name, station.latitude, station.longitude) for station in stations]

    filed, now = context.filed.passive.all_stations, context.case.passive.all_stations
    if dropped := [station for station, place in zip(filed, places(filed), strict=True) if place not in places(now)]:
        names = [station.name or f"{station.latitude}, {station.longitude}" for station in dropped]
        restored = {"passive.stations": (*now, *dropped), "passive.station": None}
        context.claim("dropped-stations", partial(with_values, restored), names=names)
    elif now and not filed:
        context.claim("named-stations", partial(with_values, {"passive.stations": None, "passive.station": None}))


def _bands(context: Context) -> list[Band]:
    """Return the case's band, and what it holds of each listed band that it reaches beyond."""
    band = context.case.passive.band
    listed = dict.fromkeys(row.band for row in context.rows("thresholds") if row.band.overlaps(band))
    if not any(listed_band.same_as(band) for listed_band in listed):
        for listed_band in listed:
            if not listed_band.within(band):
                whole = Band.spanning((listed_band, band))
                context.claim("part-of-a-band", setting("passive.band", whole), band=band, listed=listed_band)
    parts = (band.shared_with(listed_band) for listed_band in listed if not band.within(listed_band))
    return [band, *filter(None, parts)]


def _subjects_at(case: SharingCase, name: str, site: Station | None, path: str, bands: list[Band]) -> list[Subject]:
    """Return a station's subjects. Where there are other systems, each is judged alone, and then all together."""
    scopes: list[tuple[str, int | None, str]] = [("this-system", 0, "")]
    if case.other_systems:
        names = [system.name or "active" for system in case.systems]
        scopes = [("other-system" if index else "this-system", index, system) for index, system in enumerate(names)]
        scopes.append(("all-systems", None, " + ".join(names)))
    return [
        Subject(
            ", ".join(filter(None, (name, str(band) if band is not bands[0] else "", systems))),
            {"site": site, "site_path": path, "scope": scope, "system": index, "passive_band": band},
            station=name or None,
        )
        for band in bands
        for scope, index, systems in scopes
    ]


@calculation(
    gives={
        **dict.fromkeys(("site", "site_path", "system"), Plain.INTERMEDIATE),
        "scope": words("this-system", "other-system", "all-systems"),
        "passive_band": Plain.BAND,
    },
    lists_subjects=True,
)
def stations(context: Context, same_site_within: Quantity) -> list[Subject]:
    """Return a subject for each station. A case that names none is judged once, for any site."""
    sites = [_placed(context, station, same_site_within) for station in context.case.passive.all_stations]
    names = [site.name or f"{site.latitude}, {site.longitude}" for site in sites]
    repeats, bands = Counter(names), _bands(context)
    names = [name if repeats[name] == 1 else f"{name} ({number})" for number, name in enumerate(names, 1)]
    context.report(
        {"stations": [cast(Site, {**dict(site), "name": name}) for site, name in zip(sites, names, strict=True)]}
    )
    _note_dropped(context)
    for offer in context.applied:
        if (borne := bearer(context, offer)).station and not any(borne.counts_at(site.name) for site in sites):
            says = say(
                "“{title}” is implemented by {party}, which is none of the stations, so it counts at none.",
                title=offer.title,
                party=offer.borne_by,
            ).with_id("loss-at-no-station")
            context.warn(says, for_author=True)
    subjects = []
    for index, (site, name) in enumerate(zip(sites, names, strict=True)):
        path = f"passive.stations.{index}" if context.case.passive.stations else "passive.station"
        subjects += _subjects_at(context.case, name, site, path, bands)
    return subjects or _subjects_at(context.case, "", None, "passive.station", bands)


def bearer(context: Context, offer: Refinement) -> Bearer:
    case = context.case
    given = [station for station in case.passive.all_stations if station.name]
    listed = listed_stations(context) if given or offer.borne_by not in (None, "active", "passive", "both") else []
    rows = (None if station.latitude else listed_station(listed, station.name or "") for station in given)
    names = [row.name if row else station.name or "" for station, row in zip(given, rows, strict=True)]
    whole_side = case.passive.name if case.passive.name not in names else None
    return bearer_of(offer, case.active.name, [whole_side], names, listed)


def passive_at(context: Context, site: Station | None) -> Passive:
    """Return the passive side at one station. What a refinement sets for another station does not hold there."""
    passive = context.case.passive
    for key in _OF_ONE_STATION:
        offers = [offer for offer in context.applied if offer.set.keys() & {f"passive.{key}", "passive"}]
        if offers and not bearer(context, offers[-1]).counts_at(site.name if site else None):
            passive = with_value(passive, key, getattr(context.filed.passive, key))
    return passive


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
