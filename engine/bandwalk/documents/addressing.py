"""Who receives each letter."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from bandwalk.core.record import Record
from bandwalk.documents.markdown import one_line
from bandwalk.parsing.names import name_key

Party = Mapping[str, str]


def stations_of(record: Record) -> list[str]:
    """As the procedure lists them, or else as the notices do."""
    listed = record["passes"][-1]["findings"].get("addressees")
    return list(dict.fromkeys([notice["station"] for notice in record["notices"]] if listed is None else listed))


def _named(record: Record, given: Mapping[str, Party], stations: Sequence[str]) -> dict[str, str]:
    """For each station, the name under which `given` has it. Its own name outranks an alias."""
    names, aliases = {name_key(name): name for name in given}, record["passes"][-1]["findings"].get("aliases", {})
    keys = ((station, name_key(name)) for station in stations for name in (*aliases.get(station, ()), station))
    return {station: names[key] for station, key in keys if key in names}


def _quoted(names: Sequence[str]) -> str:
    return ", ".join(f"'{one_line(name)}'" for name in names)


def _notifying_administration(record: Record, letter: Mapping[str, Any]) -> Party:
    """The addressee of a letter about a filing, unless the letter is written for the satellite."""
    name = record["passes"][-1]["findings"].get("filing", {}).get("administration")
    return {"administration": name} if name and letter.get("writing_for") != "satellite" else {}


def recipient_of(record: Record, letter: Mapping[str, Any], station: str | None) -> Party:
    """Also for a station that the record no longer concerns, such as one whose notice is cancelled."""
    if station in (parties := recipients(record, letter, lambda warning: None)):
        return parties[station]
    given = letter.get("recipients", {})
    own: Party = given.get(_named(record, given, [station]).get(station), {}) if station else {}
    return own


def recipients(record: Record, letter: Mapping[str, Any], warn: Callable[[str], None]) -> dict[str | None, Party]:
    """By station. A case that concerns no station has one letter, under None."""
    stations, given, general = stations_of(record), letter.get("recipients", {}), letter.get("recipient", {})
    if not stations:
        if given and not general:
            warn("letter.recipients is not used, since this letter goes to no station. Give letter.recipient.")
        return {None: {**_notifying_administration(record, letter), **general}}
    named = _named(record, given, stations) if given else {}
    if unused := [name for name in given if name not in named.values()]:
        warn(f"Not used from letter.recipients: {_quoted(unused)}. The letters go to {_quoted(stations)}.")
    contacts = record["passes"][-1]["findings"].get("contacts", {})
    parties: dict[str | None, Party] = {}
    for station in stations:
        contact = {key: value for key, value in contacts.get(station, {}).items() if value}
        own = given.get(named.get(station, "")) or (contact if contact.keys() & {"email", "address"} else {})
        # One address cannot be that of several stations.
        parties[station] = own or (general if len(stations) == 1 else {}) or contact
    if general and stations[1:] and (lacking := [station for station in stations if not parties[station]]):
        remedy = f"Give letter.recipients by station, for {_quoted(lacking)}."
        warn(f"letter.recipient is not used, since there are several stations. {remedy}")
    return parties
