"""Who receives each letter."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from bandwalk.core.record import Record
from bandwalk.documents.markdown import one_line
from bandwalk.parsing.names import name_key

Party = Mapping[str, str]
_SYMBOL = re.compile(r"[A-Z]{1,3}")


def stations_of(record: Record) -> list[str]:
    """Return the stations as the procedure lists them, or else as the notices do."""
    listed = record["passes"][-1]["findings"].get("addressees")
    return list(dict.fromkeys([notice["station"] for notice in record["notices"]] if listed is None else listed))


def _named(record: Record, given: Mapping[str, Party], stations: Sequence[str]) -> dict[str, str]:
    """Return the name under which `given` has each station. Its own name outranks an alias."""
    names, aliases = {name_key(name): name for name in given}, record["passes"][-1]["findings"].get("aliases", {})
    keys = ((station, name_key(name)) for station in stations for name in (*aliases.get(station, ()), station))
    return {station: names[key] for station, key in keys if key in names}


def _quoted(names: Sequence[str]) -> str:
    return ", ".join(f"'{one_line(name)}'" for name in names)


def _contact(contacts: Sequence[Party], names: Iterable[str]) -> Party:
    """Return the office's contact for the first of these names that has one, with the party that it is listed as."""
    by_party = {name_key(contact["party"]): contact for contact in contacts}
    return next((by_party[key] for key in map(name_key, names) if key in by_party), {})


def _completed(given: Party, contact: Party) -> Party:
    """Return a party with the contact's details where it has none, unless it is of another administration."""
    stated, details = name_key(given.get("administration", "")), dict(contact)
    if not contact or stated not in ("", name_key(details.pop("party")), name_key(contact.get("administration", ""))):
        return given
    # A symbol, such as a filing has, gives way to the administration's name.
    return {**details, **given, **{key: details[key] for key in details.keys() & {"administration"}}}


def _at_station(record: Record, station: str, given: Party, contacts: Sequence[Party]) -> Party:
    aliases = record["passes"][-1]["findings"].get("aliases", {}).get(station, ())
    return _completed(given, _contact(contacts, (station, *aliases, station.removesuffix(" (as stated)"))))


def _recorded_contact(record: Record, station: str, general: Party) -> Party:
    """Return the record's contact for a station. One with no address gives way to the `general` recipient."""
    recorded = record["passes"][-1]["findings"].get("contacts", {}).get(station, {})
    contact = {key: value for key, value in recorded.items() if value}
    return contact if contact.keys() & {"email", "address"} else general or contact


def _counterparty(record: Record, letter: Mapping[str, Any], contacts: Sequence[Party]) -> Party:
    """Return the addressee of a letter to no station: the filing's administration, unless it is we who filed."""
    findings, given = record["passes"][-1]["findings"], letter.get("recipient", {})
    if letter.get("writing_for") == "satellite":
        stations = [station["name"] for station in findings.get("stations") or () if isinstance(station, Mapping)]
        if len(stations) == 1:
            given = _at_station(record, stations[0], given, contacts)
    elif notifying := findings.get("filing", {}).get("administration"):
        filed = _contact(contacts, [notifying])
        given = {"administration": notifying, **given}
        if (completed := _completed(given, filed)) is not given:
            return completed
    name = given.get("administration", "")
    # An administration that is listed by its symbol is found by its name too.
    symbols = [
        contact["party"] for contact in contacts if name_key(contact.get("administration", "")) == name_key(name)
    ]
    return _completed(given, _contact(contacts, [name, *filter(_SYMBOL.fullmatch, symbols)])) if name else given


def recipient_of(
    record: Record, letter: Mapping[str, Any], station: str | None, contacts: Sequence[Party] = ()
) -> Party:
    """Return a station's recipient, even if the record no longer concerns it, as when its notice is cancelled."""
    if station in (parties := recipients(record, letter, lambda warning: None, contacts)):
        return parties[station]
    if not station:
        return {}
    given = letter.get("recipients", {})
    return _at_station(record, station, given.get(_named(record, given, [station]).get(station), {}), contacts)


def recipients(
    record: Record, letter: Mapping[str, Any], warn: Callable[[str], None], contacts: Sequence[Party] = ()
) -> dict[str | None, Party]:
    """Return the recipients by station, or one under None if the case concerns none. `contacts` are the office's."""
    stations, given, general = stations_of(record), letter.get("recipients", {}), letter.get("recipient", {})
    if not stations:
        if given and not general:
            warn("letter.recipients is not used, since this letter goes to no station. Give letter.recipient.")
        return {None: _counterparty(record, letter, contacts)}
    named = _named(record, given, stations) if given else {}
    if unused := [name for name in given if name not in named.values()]:
        warn(f"Not used from letter.recipients: {_quoted(unused)}. The letters go to {_quoted(stations)}.")
    # One address cannot be that of several stations.
    shared = general if len(stations) == 1 else {}
    parties: dict[str | None, Party] = {}
    for station in stations:
        stated = given.get(named.get(station, "")) or _recorded_contact(record, station, shared)
        parties[station] = _at_station(record, station, stated, contacts)
    if general and stations[1:] and (lacking := [station for station in stations if not parties[station]]):
        remedy = f"Give letter.recipients by station, for {_quoted(lacking)}."
        warn(f"letter.recipient is not used, since there are several stations. {remedy}")
    return parties
