"""Recommends 4 and 5: which stations are covered, and with what receivers."""

from __future__ import annotations

from dataclasses import dataclass

from bandwalk.core.facts import Plain, Unknown, lacking
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import say
from bandwalk.parsing.names import name_key
from bandwalk.procedures.rs2065.case import listed_name
from bandwalk.procedures.rs2065.findings import Context
from bandwalk.procedures.rs2065.station import CriticalEvent, Station
from bandwalk.procedures.rs2065.tables import FrontEnd
from bandwalk.procedures.stations import aliases_of, listed_station
from bandwalk.quantities import Quantity


@dataclass(frozen=True)
class Site:
    """`given` has the list's values where the case has none. `events` is None if there is no schedule."""

    given: Station
    path: str
    listed: bool | Unknown
    gain: Quantity
    front_ends: tuple[FrontEnd, ...]
    events: tuple[CriticalEvent, ...] | None

    @property
    def name(self) -> str:
        return self.given.name

    @property
    def is_pointed(self) -> bool:
        return bool(self.given.pointing) or any(each.azimuth or each.right_ascension for each in self.events or ())


def _completed(context: Context, station: Station) -> Station:
    if not (row := listed_station(context.rows("deep_space_stations"), station.name)):
        return station
    context.rely_on(row, about=row.name)
    if station.listed is False:
        context.warn(
            say("The case says that SA.1014 does not list {station}, though our list has it.", station=row.name)
        )
    known = {"listed": True, "latitude": row.latitude, "longitude": row.longitude, "agency": row.agency}
    lacks = {key: value for key, value in known.items() if getattr(station, key) is None}
    return station.model_copy(update={**lacks, "name": row.name})


def _own_front_end(context: Context, station: Station) -> tuple[FrontEnd, ...]:
    return tuple(row for row in context.rows("front_ends") if name_key(row.agency) == name_key(station.agency or ""))


def _stations(context: Context) -> list[tuple[str, Station]]:
    case, given = context.case, context.case.named_stations
    if case.takes_all_stations:
        if not (case.station or case.stations):
            context.assume(say("The case names no station, so every listed one is assessed."), "station")
        rows = context.rows("deep_space_stations")
        named = {listed_name(rows, station.name) for _, station in given}
        given += [("stations", Station(name=row.name)) for row in rows if row.name not in named]
    return [(path, _completed(context, station)) for path, station in given]


def _schedules(context: Context, names: list[str]) -> dict[str, tuple[CriticalEvent, ...]]:
    """Each station's critical events. A schedule that names only other stations says nothing of this one."""
    events, rows = context.case.critical_events, context.rows("deep_space_stations")
    if events is None:
        return {}
    hosts = {each: listed_name(rows, each) for each in {event.station for event in events} if each}
    keys = {written: name_key(name) for written, name in hosts.items()}
    assessed = {name_key(name): name for name in names}
    if others := sorted({hosts[written] for written, key in keys.items() if key not in assessed}):
        context.warn(
            say(
                "Critical events at these stations are left out, since the case does not assess them: {names}.",
                names=others,
            )
        )
    own = {
        name: tuple(event for event in events if not event.station or keys[event.station] == key)
        for key, name in assessed.items()
    }
    return {name: mine for name, mine in own.items() if mine or not events or context.case.schedule_complete}


@calculation(
    gives={
        "sites": Plain.WORKING,
        "any_listed": Plain.FLAG,
        "any_unlisted": Plain.FLAG,
        "unlisted_names": Plain.TEXT,
        "any_other_agency": Plain.FLAG,
        "other_agency_names": Plain.TEXT,
        "schedule_given": Plain.FLAG,
    }
)
def stations(context: Context, station_gain: Quantity) -> Facts:
    given = _stations(context)
    schedules = _schedules(context, [station.name for _, station in given])
    sites = []
    for path, station in given:
        why = say("Is {station} listed in SA.1014? It is not on our list.", station=station.name)
        listed = lacking(f"{path}.listed", why=why) if station.listed is None else station.listed
        front_ends = _own_front_end(context, station) or tuple(context.rows("front_ends"))
        sites.append(Site(station, path, listed, station.gain or station_gain, front_ends, schedules.get(station.name)))
    covered = [site for site in sites if site.listed is not False]
    if any(site.given.gain is None for site in covered):
        context.assume(say("A station's peak gain is {gain}.", gain=station_gain), "station.gain")
    if context.case.critical_events and (silent := [site.name for site in covered if site.events is None]):
        context.assume(
            say("The schedule says nothing of these stations, so any moment is critical there: {names}.", names=silent),
            "schedule_complete",
        )
    context.report(
        {
            "addressees": [site.name for site in covered],
            "aliases": aliases_of(context.rows("deep_space_stations"), [site.name for site in covered]),
            "stations": [
                {
                    "name": site.name,
                    "listed": site.given.listed,
                    "agency": site.given.agency,
                    "latitude": site.given.latitude,
                    "longitude": site.given.longitude,
                    "gain": site.gain,
                    "critical_events": None if site.events is None else len(site.events),
                }
                for site in sites
            ],
            "front_ends": [
                {"agency": row.agency, "band": row.band, "saturation": row.saturation, "damage": row.damage}
                for row in context.rows("front_ends")
            ],
        }
    )
    unlisted = [site.name for site in sites if site.listed is False]
    others = [site.name for site in covered if not _own_front_end(context, site.given)]
    undeclared = [site.listed for site in sites if isinstance(site.listed, Unknown)]
    return {
        "sites": sites,
        "any_listed": any(site.listed is True for site in sites)
        or (Unknown.joining(undeclared) if undeclared else False),
        "any_unlisted": bool(unlisted),
        "unlisted_names": ", ".join(unlisted),
        "any_other_agency": bool(others),
        "other_agency_names": ", ".join(others),
        "schedule_given": context.case.critical_events is not None,
    }
