"""Exposures and notice deadlines in iCalendar form: files for our own calendar, and invitations for a station's."""

from __future__ import annotations

import json
import uuid
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any

from icalendar import Alarm, Calendar, Event

from bandwalk.core.record import Record
from bandwalk.documents.exposures import WindowRule
from bandwalk.documents.markdown import one_line
from bandwalk.documents.wording.formatter import NO_BREAK_SPACE, Formatter
from bandwalk.documents.wording.verdict import STATUSES, cited
from bandwalk.messages import Message
from bandwalk.parsing.names import name_key
from bandwalk.phrases import phrase

_IDS = uuid.UUID("6d0f3c1e-8a57-4b0c-9a34-52be7c1d90af")
# A later assessment outranks an earlier one. Counted from here, its seconds fit the format's 32 bits until 2088.
_SEQUENCE_START = datetime(2020, 1, 1, tzinfo=UTC)
_LAST_SEQUENCE = 2**31 - 1
_REMINDER = timedelta(days=-1)
Item = Mapping[str, Any]


def _moment(value: str) -> datetime:
    return datetime.fromisoformat(value).replace(microsecond=0)


def _uid(*identity: Any) -> str:
    return str(uuid.uuid5(_IDS, json.dumps(identity)))


def _text(formatter: Formatter, message: Message) -> str:
    return one_line(formatter.show(message).replace(NO_BREAK_SPACE, " "))


def _event(**properties: Any) -> Event:
    event = Event()
    for name, value in properties.items():
        event.add(name, value)
    return event


def _calendar(events: Iterable[Event], method: str | None = None) -> bytes:
    calendar = Calendar()
    calendar.add("prodid", "-//bandwalk//notices//EN")
    calendar.add("version", "2.0")
    if method:
        calendar.add("method", method)
    for event in events:
        calendar.add_component(event)
    return bytes(calendar.to_ical())


def _own_entries(record: Record, item: Item, as_of: datetime, formatter: Formatter) -> tuple[Event, Event]:
    """Return the entries for an exposure and for the deadline of its notice."""
    notice = item["notice"]
    about = {"event": notice["event"], "station": notice["station"]}
    times = {"time": {"time": notice["time"]}, "due": {"time": notice["due"]}}
    details = []
    if item["change"] in ("new", "amended"):
        details += [
            phrase("calendars.times", clause=cited(notice["clause"]), **times),
            phrase("calendars.status", time={"time": as_of.isoformat()}, status=STATUSES[notice["status"]]),
        ]
    details.append(phrase("general.footer", digest=record["digest"]))
    lines = [one_line(record["title"] or ""), *(_text(formatter, detail) for detail in details)]
    shared = {
        "dtstamp": as_of,
        "sequence": item["sequence"],
        "description": "\n".join(filter(None, lines)),
        "location": one_line(notice["station"]),
        "transp": "TRANSPARENT",
    }
    start, end, due = _moment(notice["time"]), _moment(item["window"]["end"]), _moment(notice["due"])
    summary, reminder = (_text(formatter, phrase(name, **about)) for name in ("calendars.event", "calendars.deadline"))
    exposure = _event(uid=item["uid"], dtstart=start, dtend=end, summary=summary, **shared)
    deadline = _event(uid=item["deadline_uid"], dtstart=due, summary=reminder, **shared)
    if item["change"] in ("new", "amended") and not item.get("given"):
        alarm = Alarm()
        for name, value in (("action", "DISPLAY"), ("description", reminder), ("trigger", _REMINDER)):
            alarm.add(name, value)
        deadline.add_component(alarm)
    return exposure, deadline


def as_ics(record: Record, formatter: Formatter, windows: WindowRule) -> bytes:
    """Return a record's calendar. An id is made from names alone, so it outlasts a change of time."""
    as_of, found = _moment(record["as_of"]), record["passes"][-1]["findings"]
    sequence = min(max(int((as_of - _SEQUENCE_START).total_seconds()), 0), _LAST_SEQUENCE)
    seen: Counter[tuple[str, str]] = Counter()
    entries: list[Event] = []
    for notice in record["notices"]:
        pair = notice["event"], name_key(notice["station"])
        seen[pair] += 1
        satellite = dict(notice).get("satellite") or found.get("sar_name") or found.get("radar_name")
        whose = filter(None, (record["input"]["case"].get("matter"), satellite))
        identity = [record["procedure"], record["title"], *pair, seen[pair], *whose]
        ids = {"uid": _uid(*identity, "time"), "deadline_uid": _uid(*identity, "due"), "sequence": sequence}
        entries += _own_entries(record, windows.exposure({"notice": notice, **ids}), as_of, formatter)
    return _calendar(entries)


def revisions_as_ics(record: Record, items: Iterable[Item], now: datetime, formatter: Formatter) -> bytes:
    """Return a letter's calendar. An entry with the same id and a higher sequence replaces the earlier one."""
    entries = []
    for item in items:
        for entry in _own_entries(record, item, now, formatter):
            entry.add("status", "CANCELLED" if item["change"] == "cancelled" else "CONFIRMED")
            entries.append(entry)
    return _calendar(entries)


@dataclass(frozen=True)
class Invitation:
    """One exposure, as RFC 5546 has it sent. `method` is REQUEST or CANCEL."""

    method: str
    content: bytes


def _directions(item: Item) -> Iterable[Message]:
    if item["satellite"]:
        yield phrase("calendars.satellite", satellite=item["satellite"])
    azimuth, elevation = item["direction"]["azimuth_deg"], item["direction"]["elevation_deg"]
    if azimuth is not None and elevation is not None:
        angles = {"azimuth": azimuth, "elevation": elevation}
        yield phrase("calendars.direction", **{name: {"value": round(angles[name]), "unit": "deg"} for name in angles})


def invitation(
    item: Item, subject: str, organizer: str, attendees: Sequence[str], now: datetime, formatter: Formatter
) -> Invitation:
    """Return what adds, moves or removes one exposure in a station's calendar. It says nothing of our deadlines."""
    is_cancelled, station = item["change"] == "cancelled", item["notice"]["station"]
    details = () if is_cancelled else (*_directions(item), phrase("calendars.see-letter", subject=subject))
    event = _event(
        uid=item["uid"],
        dtstamp=now.astimezone(UTC).replace(microsecond=0),
        sequence=item["sequence"],
        dtstart=_moment(item["window"]["start"]),
        dtend=_moment(item["window"]["end"]),
        summary=_text(formatter, phrase("calendars.invitation", event=item["event"], station=station)),
        description="\n".join(_text(formatter, detail) for detail in details) or subject,
        location=one_line(station),
        status="CANCELLED" if is_cancelled else "CONFIRMED",
        organizer=f"mailto:{organizer}",
    )
    for attendee in attendees:
        event.add("attendee", f"mailto:{attendee}", {"ROLE": "REQ-PARTICIPANT", "RSVP": str(not is_cancelled).upper()})
    method = "CANCEL" if is_cancelled else "REQUEST"
    return Invitation(method, _calendar([event], method))


def superseding(earlier: bytes, content: bytes) -> bytes:
    """Raise the sequence of each entry that differs from the earlier file's, for a case whose `as_of` stood still."""
    before: dict[str, Event] = {}
    with suppress(ValueError, LookupError):
        before = {entry.uid: entry for entry in Calendar.from_ical(earlier).events}
    calendar = Calendar.from_ical(content)
    for entry in calendar.events:
        if (old := before.get(entry.uid)) and old.sequence >= entry.sequence:
            entry.sequence = old.sequence
            if entry.to_ical() != old.to_ical():
                entry.sequence = min(old.sequence + 1, _LAST_SEQUENCE)
    return bytes(calendar.to_ical())
