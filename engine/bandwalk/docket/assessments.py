"""Assessments as the docket keeps them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from bandwalk.core.digest import as_json
from bandwalk.core.record import Record
from bandwalk.docket.entries import Author, Entry
from bandwalk.docket.matters import Matter
from bandwalk.docket.store import Docket
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.documents.wording.verdict import verdict_sentences
from bandwalk.errors import InputError, Place
from bandwalk.loading.records import parse_record

RECORD = "record.json"


def margins_of(record: Record) -> dict[str, float]:
    results: Mapping[str, Any] = {**record["checks"], **record.get("provisions", {})}
    return {name: each["margin_db"] for name, each in results.items() if each.get("margin_db") is not None}


def facts_of(record: Record) -> dict[str, Any]:
    """What the timeline shows of a record without opening it."""
    return {
        "title": record["title"],
        "procedure": record["procedure"],
        "as_of": record["as_of"],
        "outcome": record["outcome"],
        "margin_db": min(margins_of(record).values(), default=None),
        "why": " ".join(map(Formatter().show, verdict_sentences(record))),
        "record": record["digest"],
        "rules": record["rules"]["digest"],
        "own_rules": record["rules"]["overlaid"],
        "version": record["program"]["version"],
    }


def add_assessment(docket: Docket, matter: str, record: Record, author: Author, **details: Any) -> Entry:
    """A deadline for comments is the end of its day."""
    if due := record["passes"][-1]["findings"].get("comments_due"):
        details["comments_due"] = f"{due['time'][:10]}T23:59:59Z"
    return docket.add(matter, "assessed", author, facts_of(record) | details, {RECORD: as_json(record)})


def keep_record(docket: Docket, matter: str, record: Record, author: Author) -> None:
    """For a letter that was made outside the docket. It supersedes no draft."""
    if not any(entry.details.get("record") == record["digest"] for entry in docket.entries(matter)):
        details = facts_of(record) | {"text": "A letter was made from this assessment outside the docket."}
        docket.add(matter, "note", author, details, {RECORD: as_json(record)})


def open_matter(docket: Docket, matter: str, record: Record, author: Author) -> bool:
    """Opens a matter with its first assessment. One that exists is left alone."""
    if docket.entries(matter):
        return False
    add_assessment(docket, matter, record, author)
    return True


def record_of(docket: Docket, entry: Entry) -> Record:
    record = parse_record(docket.file(entry.details["files"][RECORD]), f"the record of entry {entry.number}")
    assert record
    return record


def latest_record(docket: Docket, matter: Matter) -> Record:
    """With any offer that has come since the last assessment."""
    assessed = [*matter.assessments, *(each for each in matter.replies if "offers" in each.details)]
    if not assessed:
        remedy = "Assess it with 'bandwalk docket draft CASE'."
        raise InputError(f"the matter '{matter.name}' has no assessment", remedy, Place(str(docket.path)))
    return record_of(docket, max(assessed))
