"""Where the stations are, and how they see a geostationary satellite."""

from __future__ import annotations

import math
from collections import Counter
from typing import cast

from bandwalk.core.facts import Plain, words
from bandwalk.core.procedure import Facts, Subject, calculation
from bandwalk.messages import say
from bandwalk.procedures.sm2091.case import SharingCase
from bandwalk.procedures.sm2091.findings import Context, Site
from bandwalk.procedures.sm2091.orbit import Orbit
from bandwalk.procedures.sm2091.passive import STATION_TABLES, Station
from bandwalk.procedures.stations import find_station
from bandwalk.quantities import Kind, Quantity
from bandwalk.radio.earth import geostationary_view
from bandwalk.radio.link import spreading_loss


def _placed(context: Context, station: Station) -> Station:
    if station.latitude or not station.name:
        return station
    row = find_station([row for table in STATION_TABLES for row in context.rows(table)], station.name)
    context.rely_on(row, about=row.name)
    if row.position == "unchecked":
        context.warn(say("The position of {station} has not been checked against a second source.", station=row.name))
    listed = {"name": row.name, "latitude": row.latitude, "longitude": row.longitude}
    return station.model_copy(update={**listed, "diameter": station.diameter or row.diameter})


def _subjects_at(case: SharingCase, name: str, site: Station | None, path: str) -> list[Subject]:
    """Where there are other systems, each is judged alone, and then all together."""
    scopes: list[tuple[str, int | None, str]] = [("this-system", 0, "")]
    if case.other_systems:
        names = [system.name or "active" for system in case.systems]
        scopes = [("other-system" if index else "this-system", index, each) for index, each in enumerate(names)]
        scopes.append(("all-systems", None, " + ".join(names)))
    return [
        Subject(
            ", ".join(filter(None, (name, systems))),
            {"site": site, "site_path": path, "scope": scope, "system": index},
            station=name or None,
        )
        for scope, index, systems in scopes
    ]


@calculation(
    gives={
        **dict.fromkeys(("site", "site_path", "system"), Plain.WORKING),
        "scope": words("this-system", "other-system", "all-systems"),
    },
    lists_subjects=True,
)
def stations(context: Context) -> list[Subject]:
    """Each station is judged by itself. A case that names none is judged once, for any site."""
    sites = [_placed(context, station) for station in context.case.passive.all_stations]
    names = [site.name or f"{site.latitude}, {site.longitude}" for site in sites]
    repeats = Counter(names)
    names = [name if repeats[name] == 1 else f"{name} ({number})" for number, name in enumerate(names, 1)]
    context.report(
        {"stations": [cast(Site, {**dict(site), "name": name}) for site, name in zip(sites, names, strict=True)]}
    )
    subjects = []
    for index, (site, name) in enumerate(zip(sites, names, strict=True)):
        path = f"passive.stations.{index}" if context.case.passive.stations else "passive.station"
        subjects += _subjects_at(context.case, name, site, path)
    return subjects or _subjects_at(context.case, "", None, "passive.station")


@calculation(gives={"slant_range": Kind.LENGTH, "elevation": Kind.ANGLE})
def geostationary_geometry(context: Context, site: Station | None, geostationary_altitude: Quantity) -> Facts:
    """The true range where both ends are placed; otherwise the satellite is overhead."""
    orbit = context.case.active.orbit
    if isinstance(orbit, Orbit) and orbit.gso and site and site.latitude and site.longitude:
        height = site.height.value if site.height else 0.0
        position = (site.latitude.value, site.longitude.value, height)
        distance, elevation = geostationary_view(*position, orbit.gso.value, geostationary_altitude.value)
        # Upward, so that rounding never hides a satellite below the horizon.
        elevation = math.ceil(round(elevation * 100, 6)) / 100
    else:
        distance, elevation = geostationary_altitude.value, 90.0
        overhead = say(
            "The satellite is directly overhead at {altitude}, the worst case.", altitude=geostationary_altitude
        )
        context.assume(overhead, "passive.station" if isinstance(orbit, Orbit) else "active.orbit.gso")
    context.budget(say("Range"), Quantity.of(round(distance / 1000), "km"))
    context.budget(say("Elevation"), Quantity.of(elevation, "deg"))
    context.budget(say("Spreading loss, 10·log(4πd²)"), Quantity.of(spreading_loss(distance), "dB"))
    return {"slant_range": Quantity(Kind.LENGTH, distance, "km"), "elevation": Quantity.of(elevation, "deg")}
