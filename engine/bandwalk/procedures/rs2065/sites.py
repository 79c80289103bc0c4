"""Recommends 4 and 5: which stations are covered, and with what receivers."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from bandwalk.core.case import Refinement
from bandwalk.core.facts import Plain, Unknown, lacking
from bandwalk.core.paths import setting
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import Message, say
from bandwalk.parsing.filters import Filter, FilterPoint
from bandwalk.parsing.names import name_key
from bandwalk.procedures._radars.case import AS_STATED, assessed_names
from bandwalk.procedures.mitigation import Bearer, bearer_of, place_of, receiver_filter
from bandwalk.procedures.rs2065.case import CriticalEvent, DeepSpaceCase, Station, listed_name
from bandwalk.procedures.rs2065.emission import loss_within_points
from bandwalk.procedures.rs2065.findings import AssessedStation, Context
from bandwalk.procedures.rs2065.tables import DeepSpaceStation, FrontEnd
from bandwalk.procedures.stations import aliases_of, distance_from, far_from_its_place, listed_station
from bandwalk.quantities import Band, Quantity, frequency
from bandwalk.radio.spectrum import Curve


@dataclass(frozen=True)
class Site:
    """`given` has the list's values where the case has none. `events` is None if there is no schedule."""

    given: Station
    path: str
    listed: bool | Unknown
    gain: Quantity
    front_ends: tuple[FrontEnd, ...]
    events: tuple[CriticalEvent, ...] | None
    # The filters and isolation that this station bears.
    filters: tuple[tuple[Message, Filter], ...] = ()
    isolation_db: float = 0.0

    @property
    def name(self) -> str:
        return self.given.name

    @property
    def is_pointed(self) -> bool:
        return bool(self.given.pointing) or any(event.azimuth or event.right_ascension for event in self.events or ())


def _listed_protection(row: DeepSpaceStation, stated: Station, gain: Quantity, is_far: bool) -> dict[str, object]:
    """Return the listed values that protect a station better than those that the case states."""
    kept: dict[str, object] = {}
    if stated.gain and stated.gain.value < gain.value:
        kept["gain"] = gain
    if name_key(stated.agency or "") != name_key(row.agency or ""):
        kept["agency"] = None  # It is then held to every agency's receivers.
    if is_far:
        kept |= {"latitude": row.latitude, "longitude": row.longitude, "height": None}
    return kept


def _completed(
    context: Context, path: str, station: Station, gain: Quantity, same_site_within: Quantity
) -> list[Station]:
    """Complete a station from the list, whose protection it keeps unless the case says that it replaces it."""
    if not (row := listed_station(context.rows("deep_space_stations"), station.name)):
        return [station]
    context.cite_row(row, about=row.name)
    known = {"listed": True, "latitude": row.latitude, "longitude": row.longitude, "agency": row.agency}
    lacks = {key: value for key, value in known.items() if getattr(station, key) is None}
    stated = station.model_copy(update={**lacks, "name": row.name})
    distance = distance_from(row, station.latitude or row.latitude, station.longitude or row.longitude)
    if is_far := distance.value > same_site_within.value:
        context.warn(far_from_its_place(row, distance))
    if station.listed is False:
        says = say("We take it that SA.1014 does not list {station}, though our list has it.", station=row.name)
        context.warn(says)
        context.claim("unlisted-station", setting(f"{path}.listed", True), station=row.name)
    elif station.replaces:
        context.claim("replaced-station", setting(f"{path}.replaces", False), station=row.name)
    if station.replaces or station.listed is False:
        return [stated]
    if kept := _listed_protection(row, stated, gain, is_far):
        context.warn(
            say(
                "{station} keeps its listed protection beside the values that the case gives. To replace them, "
                "add {path}.",
                station=row.name,
                path=f"{path}.replaces",
            ),
            for_author=True,
        )
    return [
        stated.model_copy(update=kept),
        *([stated.model_copy(update={"name": row.name + AS_STATED})] if is_far else []),
    ]


def _own_front_end(context: Context, station: Station) -> tuple[FrontEnd, ...]:
    return tuple(row for row in context.rows("front_ends") if name_key(row.agency) == name_key(station.agency or ""))


def _note_dropped(context: Context) -> None:
    rows = context.rows("deep_space_stations")

    def names(case: DeepSpaceCase) -> dict[str, Station]:
        listed = {row.name: Station(name=row.name) for row in rows if case.takes_all_stations}
        return listed | {listed_name(rows, station.name): station for _, station in case.named_stations}

    filed, now = names(context.filed), names(context.case)
    if dropped := [name for name in filed if name not in now]:
        context.claim("dropped-stations", partial(with_stations, [filed[name] for name in dropped]), names=dropped)


def with_stations(added: Sequence[Station], case: DeepSpaceCase) -> DeepSpaceCase:
    return case.model_copy(update={"stations": (*(case.stations or ()), *added), "only_stations": ()})


def _net_filter(context: Context, title: Message, loss: Filter, path: str, passband: Band) -> Filter:
    """Return what a filter at a station takes beyond its least loss in the deep-space band."""
    in_band = loss_within_points(loss, passband)
    whole = in_band
    if isinstance(loss, tuple):
        whole = Curve.through((point.frequency.value, point.attenuation.value) for point in loss)
    return tuple(
        FilterPoint.model_construct(frequency=frequency(hertz), attenuation=Quantity.of(decibels, "dB"))
        for hertz, decibels in receiver_filter(context, title, whole, min(in_band.levels), path).points
    )


def _own_losses(
    context: Context, name: str, names: list[str], passband: Band
) -> tuple[tuple[tuple[Message, Filter], ...], float]:
    """Return the filters and the isolation that one station bears."""
    filters, isolation = [], 0.0
    for offer in context.applied:
        if (borne := bearer(context, offer, names)).receives and borne.counts_at(name):
            isolation += offer.isolation.value if offer.isolation else 0.0
            if offer.filter is not None:
                title, path = say("Filter: {title}", title=offer.title), f"{place_of(context, offer)}.filter"
                filters.append((title, _net_filter(context, title, offer.filter, path, passband)))
    return tuple(filters), isolation


def bearer(context: Context, offer: Refinement, names: Sequence[str]) -> Bearer:
    return bearer_of(offer, context.case.sar.name, (), names, context.rows("deep_space_stations"))


def _stations(context: Context, gain: Quantity, same_site_within: Quantity) -> list[tuple[str, Station]]:
    case, given = context.case, context.case.named_stations
    if case.takes_all_stations:
        if not (case.station or case.stations):
            context.default("station")
        rows = context.rows("deep_space_stations")
        named = {listed_name(rows, station.name) for _, station in given}
        given += [("stations", Station(name=row.name)) for row in rows if row.name not in named]
    return [
        (path, whole) for path, station in given for whole in _completed(context, path, station, gain, same_site_within)
    ]


def _events_by_station(
    context: Context, events: Sequence[CriticalEvent], names: list[str]
) -> dict[str, tuple[CriticalEvent, ...]]:
    """Return the events at each of these stations, and warn of those at any other."""
    rows = context.rows("deep_space_stations")
    hosts = {written: listed_name(rows, written) for written in {event.station for event in events} if written}
    keys = {written: name_key(name) for written, name in hosts.items()}
    assessed = {name_key(name): name for name in names}
    if others := sorted({hosts[written] for written, key in keys.items() if key not in assessed}):
        context.warn(
            say(
                "Critical events at these stations are left out, since we have not assessed those: {names}.",
                names=others,
            )
        )
    return {
        name: tuple(event for event in events if not event.station or keys[event.station] == key)
        for key, name in assessed.items()
    }


def _schedules(context: Context, names: list[str]) -> dict[str, tuple[CriticalEvent, ...]]:
    """Return each station's critical events. A schedule that names only other stations says nothing of this one."""
    if (events := context.case.critical_events) is None:
        return {}
    own = _events_by_station(context, events, names)
    # Last year's file says nothing of this year's plan.
    begins = min([context.as_of, *(acquisition.start for acquisition in context.case.acquisitions)])
    past = [name for name, mine in own.items() if mine and all(event.end < begins for event in mine)]
    if past and not context.case.schedule_complete:
        says = say(
            "Every critical event listed for these stations is over, so the schedule is out of date: {names}.",
            names=past,
        ).with_id("schedule-out-of-date")
        context.warn(says)
        own |= dict.fromkeys(past, ())
    return {name: mine for name, mine in own.items() if mine or not events or context.case.schedule_complete}


def _is_listed(path: str, station: Station) -> bool | Unknown:
    why = say("Is {station} listed in SA.1014? It is not on our list.", station=station.name)
    return lacking(f"{path}.listed", why=why) if station.listed is None else station.listed


def _as_finding(site: Site) -> AssessedStation:
    return {
        "name": site.name,
        "listed": site.given.listed,
        "agency": site.given.agency,
        "latitude": site.given.latitude,
        "longitude": site.given.longitude,
        "gain": site.gain,
        "critical_events": None if site.events is None else len(site.events),
    }


def _report_sites(context: Context, sites: list[Site], usual_gain: Quantity) -> None:
    """Record the stations and their receivers, with the defaults that they take."""
    covered = [site for site in sites if site.listed is not False]
    if any(site.given.gain is None for site in covered):
        context.default("station.gain", gain=usual_gain)
    if context.case.critical_events and (silent := [site.name for site in covered if site.events is None]):
        context.default("schedule_complete", names=silent)
    names = [site.name for site in covered]
    context.report(
        {
            "assessed_stations": names,
            "addressees": list(names),
            "aliases": aliases_of(context.rows("deep_space_stations"), names),
            "stations": list(map(_as_finding, sites)),
            "front_ends": [
                {"agency": row.agency, "band": row.band, "saturation": row.saturation, "damage": row.damage}
                for row in context.rows("front_ends")
            ],
        }
    )


def _listing_facts(context: Context, sites: list[Site]) -> dict[str, object]:
    """Return the facts that say which stations SA.1014 lists, and which are of an agency with no front end."""
    unlisted = [site.name for site in sites if site.listed is False]
    others = [site.name for site in sites if site.listed is not False and not _own_front_end(context, site.given)]
    undeclared = [site.listed for site in sites if isinstance(site.listed, Unknown)]
    is_any_listed = any(site.listed is True for site in sites)
    return {
        "any_listed": is_any_listed or (Unknown.joining(undeclared) if undeclared else False),
        "any_unlisted": bool(unlisted),
        "unlisted_names": ", ".join(unlisted),
        "any_other_agency": bool(others),
        "other_agency_names": ", ".join(others),
    }


@calculation(
    gives={
        "sites": Plain.INTERMEDIATE,
        "any_listed": Plain.FLAG,
        "any_unlisted": Plain.FLAG,
        "unlisted_names": Plain.TEXT,
        "any_other_agency": Plain.FLAG,
        "other_agency_names": Plain.TEXT,
        "schedule_given": Plain.FLAG,
    }
)
def stations(context: Context, station_gain: Quantity, same_site_within: Quantity, deep_space_band: Band) -> Facts:
    """Find the stations to assess, each with its receivers, its schedule and its own losses."""
    given = _stations(context, station_gain, same_site_within)
    names = [station.name for _, station in given]
    schedules = _schedules(context, names)
    assessed = assessed_names(context, names, context.rows("deep_space_stations"))
    _note_dropped(context)
    sites = []
    for path, station in given:
        if station.name in assessed:
            front_ends = _own_front_end(context, station) or tuple(context.rows("front_ends"))
            losses = _own_losses(context, station.name, names, deep_space_band)
            gain, events = station.gain or station_gain, schedules.get(station.name)
            sites.append(Site(station, path, _is_listed(path, station), gain, front_ends, events, *losses))
    _report_sites(context, sites, station_gain)
    has_schedule = context.case.critical_events is not None
    return {"sites": sites, **_listing_facts(context, sites), "schedule_given": has_schedule}
