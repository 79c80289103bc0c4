"""Records, replays, comparisons and rules."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import PureWindowsPath
from typing import Any

from flask import abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from bandwalk.audits import comparing
from bandwalk.audits.comparing import moved_figure
from bandwalk.audits.replaying import replay_record
from bandwalk.core.digest import as_json
from bandwalk.core.record import Record
from bandwalk.core.record_writer import flow_entry
from bandwalk.core.results import worst_margin
from bandwalk.docket.entries import Entry
from bandwalk.docket.store import reading
from bandwalk.documents.files import safe_name, write_atomically
from bandwalk.documents.formats.tables import Cell
from bandwalk.documents.locking import locked
from bandwalk.documents.rule_pages import rule_pages
from bandwalk.errors import Fault, InputError
from bandwalk.guided.case_file import CaseFile
from bandwalk.loading.records import parse_record
from bandwalk.web.folder import Listing, free_name, stamp
from bandwalk.web.lists import listed, moment
from bandwalk.web.site import site
from bandwalk.web.standing import Standing, holds_record
from bandwalk.web.wording import status_in_words

_RECORDS = "records"
_CAUSES = {"note": "for a letter made outside the docket", "correction": "after a correction"}


def keep(record: Record, stem: str) -> str:
    """Write a record into the folder, never over another. Return its name."""
    return _written(as_json(record), f"{stem[:36]} {record['as_of'][:10]}")


def _written(content: bytes, stem: str) -> str:
    with locked(folder := site().folder.own(_RECORDS)):
        name = free_name(folder, stem, ".json", content)
        write_atomically({folder / name: content})
    return f"{_RECORDS}/{name}"


@dataclass(frozen=True)
class Assessment:
    """A record in a list. `name` is that of its file, or of its entry in the docket."""

    name: str
    title: str
    source: str
    as_of: str
    outcome: str
    margin_db: float | None = None


def _assessment(entry: Entry, is_struck: bool = False) -> Assessment:
    details, offers = entry.details, ", ".join(offer["title"] for offer in entry.details.get("offers", ()))
    cause = f"with the offer “{offers}”" if offers else _CAUSES.get(entry.kind, "assessed")
    source = f"Entry {entry.number}, {cause}, by {entry.by}" + " (struck)" * is_struck
    return Assessment(
        f"entry:{entry.number}", entry.matter, source, details["as_of"], details["outcome"], details["margin_db"]
    )


def history(standing: Standing, case: CaseFile | None) -> dict[str, Any]:
    """Return every assessment of a case's matter, the earliest first, and then the case as it now stands."""
    matter, record = standing.entered.matter, standing.record
    rows = [_assessment(entry, entry.number in matter.struck) for entry in matter.entries if holds_record(entry)]
    if case:
        # A kept record's file is named after its case and its day.
        kept = re.compile(rf"{_RECORDS}/{re.escape(safe_name(case.path.stem[:36]))}-\d{{4}}-\d\d-\d\d(-\d+)?\.json")
        rows += (row for row in _in_files(site().folder.listing()) if kept.fullmatch(row.name))
        rows.sort(key=lambda row: row.as_of)
        rows.append(
            Assessment(
                case.name, "", "The case as it stands now", record["as_of"], record["outcome"], worst_margin(record)
            )
        )
    return {"assessments": rows}


def _in_files(listing: Listing) -> Iterator[Assessment]:
    for name, kept in listing.records.items():
        if kept:
            yield Assessment(name, kept.title or name, f"The file {name}", kept.as_of, kept.outcome, kept.margin_db)
        else:
            yield Assessment(name, name, "", "", "damaged")


def _all_records() -> str:
    listing, faults = site().folder.listing(), tuple[Fault, ...]()
    rows = list(_in_files(listing))
    try:
        with reading(site().docket, must_exist=False) as docket:
            rows += (_assessment(entry) for entry in docket.entries() if holds_record(entry))
    except InputError as error:
        faults = error.faults
    rows.sort(key=lambda row: row.as_of, reverse=True)
    columns: dict[str, Callable[[Assessment], Cell]] = {
        "Record": lambda row: row.title,
        "Kept as": lambda row: row.source,
        "As of": lambda row: moment(row.as_of),
        "Outcome": lambda row: status_in_words(row.outcome),
        "Margin (dB)": lambda row: None if row.margin_db is None else round(row.margin_db, 2),
    }
    return render_template("records.html", list=listed("records", rows, columns), cases=listing.cases, faults=faults)


def records() -> ResponseReturnValue:
    if request.method == "GET":
        return _all_records()
    file = request.files["record"]
    content, name = file.read(), PureWindowsPath(file.filename or "record")
    if parse_record(content, name.name) is None:
        raise InputError(f"'{name.name}' is not a record.", "Choose the record.json that came with the letter.")
    return redirect(url_for("walk", name=_written(content, name.stem)), 303)


def replay(name: str) -> ResponseReturnValue:
    key = ("replay", name, None if site().entry(name) else stamp(site().folder.path(name)))
    record = site().kept(name)
    # With a cache of its own, since a replay that reused a result would prove nothing.
    result = site().jobs.result(key, lambda resources: replay_record(record, replace(resources, cache={})))
    moved = [moved_figure(change, record) for change in result.moved]
    return render_template(
        "replay.html", name=name, entry=site().entry(name), record=record, result=result, moved=moved
    )


def compare() -> ResponseReturnValue:
    names = request.args["first"], request.args["second"]
    first, second = map(site().record, names)
    key = ("compare", first["digest"], second["digest"])
    result = site().jobs.result(key, lambda resources: comparing.compare(first, second, resources))
    sides = list(zip(names, (first, second), map(site().entry, names), strict=True))
    return render_template("compare.html", sides=sides, result=result, rows=result.results)


def rules(procedure: str | None = None) -> ResponseReturnValue:
    library = site().library
    if procedure not in (None, *library.names):
        abort(404, f"There is no procedure called '{procedure}'.")
    if procedure is None:
        return render_template("procedures.html", books=[library.book(name) for name in library.names])
    book = library.book(procedure)
    return render_template("rules.html", book=book, pages=rule_pages(book), flow=flow_entry(book))
