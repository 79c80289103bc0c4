"""Records, replays, comparisons and rules."""

from __future__ import annotations

from dataclasses import replace
from pathlib import PureWindowsPath

from flask import abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from bandwalk.core.digest import as_json
from bandwalk.core.record import Record
from bandwalk.core.record_writer import flow_entry
from bandwalk.documents.files import write_atomically
from bandwalk.documents.rule_pages import rule_pages
from bandwalk.errors import InputError
from bandwalk.loading.records import parse_record
from bandwalk.studies.audits import comparing
from bandwalk.studies.audits.change_words import moved_figure
from bandwalk.studies.audits.replaying import replay_record
from bandwalk.studies.guided.locking import locked
from bandwalk.web.folder import free_name, stamp
from bandwalk.web.site import site

_RECORDS = "records"


def keep(record: Record, stem: str) -> str:
    """Writes a record into the folder, never over another. Returns its name."""
    return _written(as_json(record), f"{stem[:36]} {record['as_of'][:10]}")


def _written(content: bytes, stem: str) -> str:
    with locked(folder := site().folder.own(_RECORDS)):
        name = free_name(folder, stem, ".json", content)
        write_atomically({folder / name: content})
    return f"{_RECORDS}/{name}"


def records() -> ResponseReturnValue:
    if request.method == "GET":
        return render_template("records.html", listing=site().folder.listing())
    file = request.files["record"]
    content, name = file.read(), PureWindowsPath(file.filename or "record")
    if parse_record(content, name.name) is None:
        raise InputError(f"'{name.name}' is not a record.", "Choose the record.json that came with the letter.")
    return redirect(url_for("walk", name=_written(content, name.stem)), 303)


def replay(name: str) -> ResponseReturnValue:
    key = ("replay", name, stamp(site().folder.path(name)))
    record = site().kept(name)
    # With a cache of its own, since a replay that reused a result would prove nothing.
    result = site().jobs.result(key, lambda resources: replay_record(record, replace(resources, cache={})))
    moved = [moved_figure(change, record) for change in result.moved]
    return render_template("replay.html", name=name, record=record, result=result, moved=moved)


def compare() -> ResponseReturnValue:
    names = request.args["first"], request.args["second"]
    first, second = map(site().record, names)
    key = ("compare", first["digest"], second["digest"])
    result = site().jobs.result(key, lambda resources: comparing.compare(first, second, resources))
    sides = list(zip(names, (first, second), strict=True))
    return render_template("compare.html", sides=sides, result=result, rows=result.results)


def rules(procedure: str | None = None) -> ResponseReturnValue:
    library = site().library
    if procedure not in (None, *library.names):
        abort(404, f"There is no procedure called '{procedure}'.")
    if procedure is None:
        return render_template("procedures.html", books=[library.book(name) for name in library.names])
    book = library.book(procedure)
    return render_template("rules.html", book=book, pages=rule_pages(book), flow=flow_entry(book))
