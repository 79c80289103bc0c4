"""Turns the letters that are owed into files, and enters them in the docket."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from itertools import count
from pathlib import Path
from typing import Any

from bandwalk.core.record import Record
from bandwalk.docket.entries import Author, stamp
from bandwalk.docket.matters import POSITIONS, Matter
from bandwalk.docket.notice_changes import ITEMS, deadline_of
from bandwalk.docket.owed import Owed
from bandwalk.docket.policy import Policy
from bandwalk.docket.store import Docket
from bandwalk.documents.files import safe_name, write_into
from bandwalk.documents.publishing import Addressed, Excerpt, Publisher


@dataclass(frozen=True)
class Output:
    """How letters are made. With no `folder` they are only kept in the docket."""

    publisher: Publisher = field(default_factory=Publisher)
    formats: Sequence[str] = ("md", "html")
    folder: Path | None = None
    force: bool = False
    whole_record: bool = False


@dataclass(frozen=True)
class Composed:
    """`files` are the letter itself. `enclosures` go with it, and are written out where it is to be printed."""

    id: str
    owed: Owed
    details: dict[str, Any]
    files: dict[str, bytes]
    enclosures: dict[str, bytes]

    def summary(self, folder: Path | None) -> dict[str, Any]:
        return {
            "id": self.id,
            "to": self.details["to"],
            "kind": self.owed.kind,
            "files": [str((folder or Path()) / name) for name in self.files],
            "items": [{"event": each["event"], "change": each["change"]} for each in self.owed.items],
        }


def letter_ids(docket: Docket, matter: Matter) -> Iterator[str]:
    """Short enough to type and to quote. Two matters whose names are alike get different ids."""
    stem = safe_name(matter.name)[:30].strip("-")
    if matter.letters:
        stem = next(iter(matter.letters)).rpartition("-")[0]
    elif docket.has_letter(f"{stem}-1"):
        stem += "-" + hashlib.sha256(matter.name.encode()).hexdigest()[:6]
    return (f"{stem}-{number}" for number in count(len(matter.letters) + 1))


def _date(stated: Mapping[str, str] | None, now: datetime, seconds: float) -> str:
    """The case's own date while it is still ahead."""
    given = stamp(datetime.fromisoformat(stated["time"])) if stated else ""
    return given if given > stamp(now) else stamp(now + timedelta(seconds=seconds))


def compose(
    owed: Owed,
    name: str,
    matter: Matter,
    record: Record,
    excerpt: Excerpt | None,
    policy: Policy,
    now: datetime,
    output: Output,
) -> Composed:
    publisher, live = output.publisher, [each for each in owed.items if each["change"] != "cancelled"]
    stated, recipient = publisher.correspondence(record), publisher.recipient(record, owed.station)
    if earlier := [each for each in matter.sent if each.station == owed.station and each.details["recipient"]]:
        last = earlier[-1].details["recipient"]
        recipient = recipient if stated.get("recipient") or (owed.station and recipient) else last
    details: dict[str, Any] = {
        "kind": owed.kind,
        "to": owed.station or recipient.get("administration") or recipient.get("name") or "the other administration",
        "station": owed.station,
        "recipient": recipient,
        "date": stamp(now),
        "record": record["digest"],
        "periods": policy.periods,
        "deadline": min(map(deadline_of, owed.items), default=None),
        "first_event": min((each["notice"]["time"] for each in owed.items), default=None),
        "reply_by": _date(stated.get("reply_by"), now, policy.periods["reply"]),
        "changes": {
            change: sum(each["change"] == change for each in owed.items) for change in ("new", "amended", "cancelled")
        },
        **owed.details,
    }
    replies = [{"at": each.at, **each.details} for letter in owed.earlier for each in matter.replies_to(letter)]
    earlier_letters = [{"id": each.id, "date": each.details["date"], "kind": each.kind} for each in owed.earlier]
    position = owed.earlier[0].details.get("position", {}) if owed.earlier else {}
    in_replies = [offer["title"] for reply in replies for offer in reply.get("offers", ())]
    known_before = position.get("applied", record["applied"])
    history = {
        **details,
        "items": owed.items,
        "earlier": earlier_letters,
        "replies": replies,
        "offered": [title for title in record["applied"] if title in in_replies or title not in known_before],
        "review_by": _date(stated.get("review_by"), now, policy.periods["review"]),
    }
    references = {
        "date": details["date"],
        "our_reference": " / ".join(filter(None, (stated.get("our_reference"), name))),
    }
    references |= (
        {} if owed.kind == "notice" and not stated.get("reply_by") else {"reply_by": {"time": details["reply_by"]}}
    )
    addressed = Addressed(
        f"{name}-{safe_name(owed.station)}" if owed.station else name,
        owed.station,
        recipient,
        statuses={each["event"]: each["notice"]["status"] for each in live} if owed.items else None,
        is_assessment=bool(live) or owed.kind in POSITIONS,
        references=references,
        history=history,
    )
    files, enclosures = publisher.letter(record, addressed, output.formats, excerpt, whole_record=output.whole_record)
    if "ics" in output.formats and owed.items:
        from bandwalk.documents.formats.calendars import revisions_as_ics

        files[f"{addressed.name}.ics"] = revisions_as_ics(record, matter.name, owed.items, now, publisher.formatter)
    return Composed(name, owed, details, files, {f"{addressed.name}-{file}": each for file, each in enclosures.items()})


def enter(docket: Docket, matter: str, letters: Sequence[Composed], author: Author, output: Output) -> None:
    """Call it last in a transaction: if a file cannot be written, nothing is entered."""
    written: dict[str, bytes] = {}
    for each in letters:
        items = {ITEMS: json.dumps(each.owed.items).encode()} if each.owed.items else {}
        docket.add(matter, "drafted", author, each.details, each.files | each.enclosures | items, each.id)
        written |= each.files | (each.enclosures if {"docx", "pdf"} & set(output.formats) else {})
    if output.folder and written:
        write_into(output.folder, written, force=output.force)
