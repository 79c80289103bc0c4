"""Assessments as the docket keeps them."""

from __future__ import annotations

from typing import Any

from bandwalk.core.digest import as_json
from bandwalk.core.record import Record
from bandwalk.core.results import margins_of, worst_margin
from bandwalk.docket.entries import Author, Entry
from bandwalk.docket.matters import RECORD, Matter
from bandwalk.docket.state import State
from bandwalk.docket.store import Docket
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.documents.wording.verdict import verdict_sentences
from bandwalk.loading.records import parse_record


def facts_of(record: Record) -> dict[str, Any]:
    """Return what the timeline shows of a record without opening it."""
    return {
        "title": record["title"],
        "procedure": record["procedure"],
        "as_of": record["as_of"],
        "outcome": record["outcome"],
        "margin_db": worst_margin(record),
        "why": " ".join(map(Formatter().show, verdict_sentences(record))),
        "record": record["digest"],
        "rules": record["rules"]["digest"],
        "own_rules": record["rules"]["overlaid"],
        "version": record["program"]["version"],
    }


def position_of(record: Record, station: str | None) -> dict[str, Any]:
    """Return what a letter says in substance. A station's does not turn on the rest of a rolling plan."""
    if station:
        losses = record["passes"][-1]["findings"].get("losses")
        return {"applied": record["applied"] if losses is None else losses.get(station, []), "margins": {}}
    said = {"outcome": record["outcome"], "applied": record["applied"], "missing": record["missing"]}
    return said | {"conditions": len(record["conditions"]), "margins": margins_of(record)}


def result_of(record: Record, replies: list[int], basis: int | None = None, file: str = RECORD) -> dict[str, Any]:
    """Return a `matters.Result` as an entry stores it. With no `basis`, it is of the entry's own assessment."""
    return {
        "basis": basis,
        "station": None,
        "replies": replies,
        "record": record["digest"],
        "record_file": file,
        "outcome": record["outcome"],
        "margin_db": worst_margin(record),
        "position": position_of(record, None),
    }


def deadline_in(record: Record) -> dict[str, str]:
    """Return the deadline for comments on a filing, if there is one. It is the end of its day."""
    due = record["passes"][-1]["findings"].get("comments_due")
    return {"comments_due": f"{due['time'][:10]}T23:59:59Z"} if due else {}


def keep_record(docket: Docket, matter: str, record: Record, author: Author) -> None:
    """Note a letter that was made outside the docket. That changes nothing of what is owed."""
    if not any(entry.details.get("record") == record["digest"] for entry in docket.entries(docket.spelling(matter))):
        details = facts_of(record) | {"text": "A letter was made from this assessment outside the docket."}
        docket.add(matter, "note", author, details, {RECORD: as_json(record)})


def _parsed(content: bytes, entry: Entry) -> Record:
    record = parse_record(content, f"the record of entry {entry.number}")
    assert record
    return record


def record_of(docket: Docket, entry: Entry) -> Record:
    return _parsed(docket.file(entry.details["files"][RECORD]), entry)


def record_with_digest(docket: Docket, matter: Matter, digest: str) -> Record:
    """Return the record that a letter or an exposure cites."""
    result = next(result for result in matter.results if result.record == digest)
    return _parsed(docket.file(result.file("record_file")), result.entry)


def current_record(docket: Docket, state: State) -> Record | None:
    """Return the latest assessment, with the offers that count for every party to it."""
    return record_with_digest(docket, state.matter, state.result.record) if state.result else None
