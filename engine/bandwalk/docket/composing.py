"""Renders the letters that are owed, and enters each rendering in the docket."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from itertools import count
from pathlib import Path
from typing import Any, Literal

from bandwalk.core.context import Resources
from bandwalk.core.record import Record
from bandwalk.core.validated_case import ValidatedCase
from bandwalk.docket.assessments import position_of, record_with_digest
from bandwalk.docket.entries import Author, after, stamp
from bandwalk.docket.exposures import Notice, station_key
from bandwalk.docket.legacy import UNNAMED
from bandwalk.docket.matters import POSITIONS, Letter, Matter
from bandwalk.docket.notices import citation
from bandwalk.docket.owed import ITEMS, Item, Owed
from bandwalk.docket.plan_summaries import notices_in
from bandwalk.docket.questions import name_of
from bandwalk.docket.state import State
from bandwalk.docket.store import Docket
from bandwalk.documents.addressing import Party
from bandwalk.documents.drafts import Envelope
from bandwalk.documents.files import safe_name
from bandwalk.documents.publishing import Addressed, Publisher
from bandwalk.excerpts import Excerpts

ENVELOPE = "envelope.json"
Statuses = dict[str, Literal["in-time", "late"]]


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
    envelope: Envelope

    def summary(self, folder: Path | None) -> dict[str, Any]:
        """Return the letter as `--json` prints it. A miss changes no notice, so it is not among the items."""
        items, is_missed = self.owed.items, self.owed.kind == "missed"
        return {
            "id": self.id,
            "to": self.details["to"],
            "kind": self.owed.kind,
            "files": [str((folder or Path()) / name) for name in self.files],
            "items": [] if is_missed else [{"event": item["event"], "change": item["change"]} for item in items],
            **({"missed": [item["event"] for item in items]} if is_missed else {}),
        }


def files_to_write(letters: Sequence[Composed], output: Output) -> dict[str, bytes]:
    is_printed = bool({"docx", "pdf"} & set(output.formats))
    return {
        name: content
        for letter in letters
        for name, content in (letter.files | (letter.enclosures if is_printed else {})).items()
    }


def _new_ids(docket: Docket, matter: Matter) -> Iterator[str]:
    """Yield ids that are short enough to type. Two matters whose names are alike get different ones."""
    stem = safe_name(matter.name)[:30].strip("-")
    if matter.letters:
        stem = next(iter(matter.letters)).rpartition("-")[0]
    elif docket.has_letter(f"{stem}-1"):
        stem += "-" + hashlib.sha256(matter.name.encode()).hexdigest()[:6]
    return (f"{stem}-{number}" for number in count(len(matter.letters) + 1))


def _date(stated: Mapping[str, str] | None, now: str, period_s: float) -> str:
    """Return the case's own date while it is still ahead, and else the end of the period."""
    given = stamp(datetime.fromisoformat(stated["time"])) if stated else ""
    return given if given > now else after(now, period_s)


class Composer:
    """Writes letters as of its state's moment. `worked` holds the records at hand, each with its case, by digest."""

    def __init__(
        self,
        docket: Docket,
        state: State,
        output: Output,
        resources: Resources | None = None,
        worked: Mapping[str, tuple[Record, ValidatedCase]] | None = None,
    ) -> None:
        self._docket, self._state, self._output, self._resources = docket, state, output, resources
        self._ids = _new_ids(docket, state.matter)
        self._sources = {
            key: (record, Excerpts(record, resources, case)) for key, (record, case) in (worked or {}).items()
        }
        self._notices: dict[str, dict[tuple[str, str], Notice]] = {}

    def enter(self, owed: Owed, author: Author) -> Composed:
        """Render a letter, and enter it. One that was already drafted keeps its id."""
        letter = self._composed(replace(owed, items=[self._in_full(item) for item in owed.items]))
        items = {ITEMS: json.dumps(letter.owed.items).encode()} if owed.items else {}
        files = letter.files | letter.enclosures | items | {ENVELOPE: letter.envelope.as_json()}
        self._docket.add(self._state.matter.name, "drafted", author, letter.details, files, letter.id)
        return letter

    def _source(self, digest: str) -> tuple[Record, Excerpts]:
        if digest not in self._sources:
            record = record_with_digest(self._docket, self._state.matter, digest)
            self._sources[digest] = record, Excerpts(record, self._resources)
        return self._sources[digest]

    def _in_full(self, item: Item) -> Item:
        """Return an item with the whole of its notice, of which the docket compares only a part."""
        if item["change"] == "cancelled":
            return item
        if item["record"] not in self._notices:
            self._notices[item["record"]] = notices_in(self._source(item["record"])[0])
        notice = item["notice"]
        whole = self._notices[item["record"]].get((station_key(notice["station"]), item["event"]), {})
        return item | {"notice": whole | notice | {"satellite": item["satellite"]}}

    def _plans_of(self, owed: Owed) -> dict[str, Statuses]:
        """Return the notices that a letter gives, by their record, the latest first."""
        order = {result.record: at for at, result in enumerate(self._state.matter.results)} if owed.items else {}
        plans: dict[str, Statuses] = {}
        for item in sorted(owed.items, key=lambda item: -order.get(item["record"], 0)):
            if item["change"] in ("new", "amended"):
                plans.setdefault(item["record"], {})[item["event"]] = item["notice"]["status"]
        return plans

    def _recipient(self, owed: Owed, records: Sequence[Record]) -> Party:
        """Return the address that the latest case gives, or else the one that was last written to."""
        publisher = self._output.publisher
        given = next(filter(None, (publisher.recipient(record, owed.station) for record in records)), {})
        is_stated = bool(given) if owed.station else bool(publisher.correspondence(records[0]).get("recipient"))
        sent = (
            row for row in self._state.matter.sent[::-1] if (row.station, row.thread) == (owed.station, owed.thread)
        )
        last: Party = next((row.details["recipient"] for row in sent if row.details["recipient"]), {})
        return given if is_stated or not last or (name_of(given) == name_of(last) and len(given) >= len(last)) else last

    def _details(self, owed: Owed, name: str, record: Record, recipient: Party) -> dict[str, Any]:
        now, policy, stated = self._state.now, self._state.policy, self._output.publisher.correspondence(record)
        addressee = name_of(recipient)
        details = {
            "kind": owed.kind,
            "to": owed.to if owed.station or addressee == UNNAMED else addressee,
            "party": owed.to,
            "station": owed.station,
            "thread": owed.thread,
            "recipient": recipient,
            "date": now,
            "reference": f"{stated.get('our_reference') or self._state.matter.name}-{name.rpartition('-')[2]}",
            "record": record["digest"],
            "rule": owed.rule,
            "decided_by": {rule: policy.wording_of(rule) for rule in owed.rules},
            "by_hand": owed.by_hand,
            "periods": policy.periods,
            "deadline": owed.deadline,
            "first_event": min((item["notice"]["time"] for item in owed.items), default=None),
            "reply_by": _date(stated.get("reply_by"), now, policy.periods["reply"]),
            "review_by": _date(stated.get("review_by"), now, policy.periods["review"]),
            "changes": owed.changes,
            **{key: value for key, value in owed.details.items() if key not in ("chased", "with_draft")},
        }
        return details | ({"position": position_of(record, owed.station)} if owed.kind in POSITIONS else {})

    def _history(self, owed: Owed, record: Record) -> dict[str, Any]:
        """Return what the template needs of the earlier letters and the replies to them."""
        replies = [{"at": reply.at, **reply.details} for letter in owed.earlier for reply in letter.replies]
        position = owed.earlier[0].details.get("position", {}) if owed.earlier else {}
        in_replies = [offer["title"] for reply in replies for offer in reply.get("offers", ())]
        known_before = position.get("applied", record["applied"])
        return {
            "items": owed.items,
            "chased": owed.details.get("chased", []),
            "earlier": list(map(_as_cited, owed.earlier)),
            "replies": replies,
            "offered": [title for title in record["applied"] if title in in_replies or title not in known_before],
            "margin_db": owed.details.get("margin_db"),
        }

    def _references(self, owed: Owed, details: Mapping[str, Any], record: Record) -> dict[str, Any]:
        references = {"date": details["date"], "our_reference": details["reference"]}
        if not owed.items or self._output.publisher.correspondence(record).get("reply_by"):
            references["reply_by"] = {"time": details["reply_by"]}
        theirs = (reply.details.get("reference") for letter in owed.earlier for reply in letter.replies[::-1])
        return references | ({"their_reference": reference} if (reference := next(filter(None, theirs), None)) else {})

    def _composed(self, owed: Owed) -> Composed:
        output, name, plans = self._output, owed.draft.id if owed.draft else next(self._ids), self._plans_of(owed)
        (record, excerpt), *further = map(self._source, plans or [owed.record])
        recipient = self._recipient(owed, [self._source(owed.record)[0], record])
        details = self._details(owed, name, record, recipient)
        statuses = list(plans.values())
        addressed = Addressed(
            f"{name}-{safe_name(owed.station)}" if owed.station else name,
            owed.station,
            recipient,
            statuses=statuses[0] if statuses else None if owed.kind in POSITIONS or not owed.station else {},
            is_assessment=bool(plans) or owed.kind in POSITIONS,
            references=self._references(owed, details, record),
            history=details | self._history(owed, record),
            further=[(other, own, cut) for (other, cut), own in zip(further, statuses[1:], strict=True)],
        )
        publisher = output.publisher.for_recipient(recipient)
        files, enclosures, envelope = publisher.letter(
            record, addressed, output.formats, excerpt, whole_record=output.whole_record
        )
        if "ics" in output.formats and owed.items and owed.kind != "missed":
            from bandwalk.documents.formats.calendars import revisions_as_ics

            now = datetime.fromisoformat(self._state.now)
            calendar = revisions_as_ics(record, owed.items, now, publisher.formatter)
            files[f"{addressed.name}.ics"] = calendar
        named = {f"{addressed.name}-{file}": content for file, content in enclosures.items()}
        return Composed(name, owed, details, files, named, envelope)


def _as_cited(letter: Letter) -> dict[str, Any]:
    margins = letter.details.get("position", {}).get("margins", {})
    stated = {"kind": letter.kind, "reply_by": letter.details["reply_by"]}
    return citation(letter) | stated | {"margin_db": min(margins.values(), default=None)}
