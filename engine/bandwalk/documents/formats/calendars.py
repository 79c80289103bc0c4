"""A record's events and notice deadlines as an iCalendar file."""

from __future__ import annotations

import json
import uuid
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from typing import Any

from icalendar import Alarm, Calendar, Event

from bandwalk.core.record import Record
from bandwalk.documents.markdown import one_line
from bandwalk.documents.wording.formatter import NO_BREAK_SPACE, Formatter
from bandwalk.documents.wording.verdict import STATUSES, cited
from bandwalk.messages import Message, say
from bandwalk.parsing.names import name_key

_IDS = uuid.UUID("6d0f3c1e-8a57-4b0c-9a34-52be7c1d90af")
# A later assessment outranks an earlier one. Counted from here, its seconds fit the format's 32 bits until 2088.
_SEQUENCE_START = datetime(2020, 1, 1, tzinfo=UTC)
_LAST_SEQUENCE = 2**31 - 1
_REMINDER = timedelta(days=-1)


def _moment(value: str | Mapping[str, str]) -> datetime:
    return datetime.fromisoformat(value if isinstance(value, str) else value["time"]).replace(microsecond=0)


def _entries(
    record: Record, notice: Mapping[str, Any], identity: list[Any], as_of: datetime, sequence: int, formatter: Formatter
) -> Iterator[Event]:
    def text(message: Message) -> str:
        return one_line(formatter.show(message).replace(NO_BREAK_SPACE, " "))

    about = {"event": notice["event"], "station": notice["station"]}
    times = {"time": {"time": notice["time"]}, "due": {"time": notice["due"]}}
    details = (
        say("The event is at {time}. Notice is due by {due} ({clause}).", clause=cited(notice["clause"]), **times),
        say("Notice, as of {time}: {status}.", time={"time": as_of.isoformat()}, status=STATUSES[notice["status"]]),
        say("Decision record {digest}", digest=record["digest"]),
    )
    description = "\n".join(filter(None, [one_line(record["title"] or ""), *map(text, details)]))
    summaries = {"time": say("{event} at {station}", **about), "due": say("Notice due: {event} at {station}", **about)}
    for key, summary in summaries.items():
        entry = Event()
        entry.add("uid", str(uuid.uuid5(_IDS, json.dumps([*identity, key]))))
        entry.add("dtstamp", as_of)
        entry.add("sequence", sequence)
        entry.add("dtstart", _moment(notice[key]))
        if key == "time" and notice.get("end") and _moment(notice["end"]) > _moment(notice[key]):
            entry.add("dtend", _moment(notice["end"]))
        entry.add("summary", text(summary))
        entry.add("description", description)
        entry.add("location", one_line(notice["station"]))
        entry.add("transp", "TRANSPARENT")
        if key == "due":
            reminder = Alarm()
            for name, value in (("action", "DISPLAY"), ("description", text(summary)), ("trigger", _REMINDER)):
                reminder.add(name, value)
            entry.add_component(reminder)
        yield entry


def _calendar(entries: Iterable[Event]) -> bytes:
    calendar = Calendar()
    calendar.add("prodid", "-//bandwalk//notices//EN")
    calendar.add("version", "2.0")
    for entry in entries:
        calendar.add_component(entry)
    return bytes(calendar.to_ical())


def as_ics(record: Record, formatter: Formatter) -> bytes:
    """An id is made from the case's title, the satellite, the event and the station, so it outlasts a change of
    time.
    """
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
        entries += _entries(record, notice, identity, as_of, sequence, formatter)
    return _calendar(entries)


def revisions_as_ics(
    record: Record, matter: str, items: Iterable[Mapping[str, Any]], now: datetime, formatter: Formatter
) -> bytes:
    """By RFC 5545, an entry with the same id and a higher sequence replaces the earlier one, or cancels it."""
    entries = []
    for item in items:
        identity = ["matter", matter, item["event"], name_key(item["notice"]["station"])]
        for entry in _entries(record, item["notice"], identity, now, item["sequence"], formatter):
            entry.add("status", "CANCELLED" if item["change"] == "cancelled" else "CONFIRMED")
            if item["change"] == "cancelled" or item["given"]:
                entry.subcomponents.clear()
            entries.append(entry)
    return _calendar(entries)


def superseding(earlier: bytes, content: bytes) -> bytes:
    """Raises the sequence of each entry that differs from the earlier file's, for a case whose `as_of` stood still."""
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
