"""The office's stations and contacts: to edit row by row, to upload and to download."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from flask import abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from bandwalk.core.paths import split_path
from bandwalk.documents.formats.tables import TABLE_WRITERS, Cell
from bandwalk.errors import Fault, InputError
from bandwalk.guided.case_file import ChangedMeanwhile
from bandwalk.guided.fields import Field, in_words, model_fields
from bandwalk.office.contacts import CONTACT_COLUMNS, OfficeContact, read_contacts
from bandwalk.office.folder import CONTACTS, STATIONS, TABLE_SUFFIXES
from bandwalk.office.setup import BLANK_TABLES, replace_table
from bandwalk.office.stations import OfficeStation, read_stations
from bandwalk.parsing.names import name_key
from bandwalk.parsing.structured import Document
from bandwalk.parsing.text import read_bytes
from bandwalk.parsing.validation import Model, ValidationContext, validate
from bandwalk.quantities import parse_number, parse_quantity
from bandwalk.web.entries import Entry, filled, submitted
from bandwalk.web.lists import listed
from bandwalk.web.publishing import download
from bandwalk.web.site import site

Row = dict[str, Any]
_UNITS = {"latitude": "deg", "longitude": "deg", "height": "m", "diameter": "m", "min_elevation": "deg", "gain": "dBi"}
_UNITS |= {"aperture_efficiency": "%"}
_RARE = ("min_elevation", "aperture_efficiency", "region", "listed", "agency", "gain")


def _stations(content: bytes, name: str) -> tuple[list[Row], list[str]]:
    stations, warnings = read_stations(content, name, site().library)
    rows = [station.values(*OfficeStation.model_fields) for station in stations]
    for row in rows:
        if "notified" in row:
            row["notified"] = row["notified"].removesuffix("T00:00:00Z")
        if "listed" in row:
            row["listed"] = str(row["listed"]).lower()
    return rows, warnings


@dataclass(frozen=True)
class _Table:
    model: type[Model]
    columns: Sequence[str]
    read: Callable[[bytes, str], tuple[list[Row], list[str]]]

    @property
    def fields(self) -> Field:
        whole = model_fields(self.model)
        parts = {part.key: part for part in whole.parts}
        shown = (
            replace(parts[key], label=_heading(key, in_words(key)), usual=key not in _RARE) for key in self.columns
        )
        return replace(
            whole, parts=tuple(replace(part, example="2001-05-14" * (part.key == "notified")) for part in shown)
        )


_TABLES = {
    STATIONS: _Table(OfficeStation, tuple(OfficeStation.model_fields), _stations),
    CONTACTS: _Table(OfficeContact, CONTACT_COLUMNS, read_contacts),
}


def _heading(key: str, name: str = "") -> str:
    return f"{name or key} ({_UNITS[key]})" if key in _UNITS else name or key


def _cell(key: str, row: Row) -> Cell:
    """Return a value for a spreadsheet, in which a quantity is a number in its column's unit."""
    if key in _UNITS and key in row:
        return round(parse_quantity(row[key]).to(_UNITS[key]), 8)
    return row.get(key) if not isinstance(row.get(key), bool) else str(row[key]).lower()


@dataclass
class _Saved:
    """A table as the office's file holds it. With no file, it has no `content`."""

    name: str
    content: bytes = b""
    rows: Sequence[Row] = ()
    warnings: Sequence[str] = ()
    faults: Sequence[Fault] = ()

    @property
    def version(self) -> str:
        return hashlib.sha256(self.content).hexdigest()


def _saved(stem: str) -> _Saved:
    saved = _Saved(f"{stem}.csv")
    try:
        if path := getattr(site().office, stem):
            saved.name = path.relative_to(site().home.root).as_posix()
            saved.content = read_bytes(site().home.own(saved.name))
            saved.rows, saved.warnings = _TABLES[stem].read(saved.content, saved.name)
    except InputError as error:
        saved.faults = error.faults
    return saved


def _chosen_row(stem: str, rows: Sequence[Row]) -> tuple[int | None, Row]:
    """Return the place of the row that the address asks for, or None for a new one, and the form's values."""
    at = request.args.get("row", type=int)
    if at is not None and at not in range(len(rows)):
        abort(404, "The table has no such row.")
    # A letter's blank leads here with its addressee.
    party = request.args.get("party") if stem == CONTACTS else None
    if at is None and party:
        at = next((at for at, row in enumerate(rows) if name_key(row["party"]) == name_key(party)), None)
    return at, {"party": party} if at is None else {key: _shown(key, rows[at]) for key in rows[at]}


def office_table(stem: str) -> ResponseReturnValue:
    """Show the stations or the contacts, or save a row or a whole file of them."""
    table = _TABLES[stem]
    if (suffix := f".{request.args.get('template')}") in TABLE_SUFFIXES:
        return download({stem + suffix: TABLE_WRITERS[suffix](BLANK_TABLES[stem], [])}, stem)
    saved = _saved(stem)
    if saved.content and "file" in request.args:
        return download({saved.name.rpartition("/")[2]: saved.content}, stem)
    at, values = _chosen_row(stem, saved.rows)
    entry, faults = filled(table.fields, values), saved.faults
    if request.method == "POST":
        changed: bytes | None
        try:
            if "table" in request.files:
                changed = _uploaded(table)
            elif request.form.get("version") != saved.version or saved.faults:
                raise ChangedMeanwhile(saved.name)
            else:
                entry = submitted(table.fields, request.form)
                changed = _edited(
                    table, saved.rows, at, entry, ".xlsx" if saved.name.lower().endswith(".xlsx") else ".csv"
                )
            if changed is not None:
                replace_table(site().home.root, stem, changed)
                return redirect(url_for("office_table", stem=stem, saved=1), 303)
        except InputError as error:
            faults = error.faults
    columns = {_heading(key): partial(_numbered_cell, key) for key in table.columns}
    file = {"name": saved.name if saved.content else "", "version": saved.version, "is_broken": bool(saved.faults)}
    found = {"list": listed(stem, list(enumerate(saved.rows)), columns), "warnings": saved.warnings, "faults": faults}
    page = render_template("office_table.html", stem=stem, at=at, entry=entry, shown=_shown, **file, **found)
    return page, 422 if request.method == "POST" else 200


def _numbered_cell(key: str, numbered: tuple[int, Row]) -> Cell:
    return _cell(key, numbered[1])


def _shown(key: str, row: Row) -> str:
    return f"{cell:.10g}" if isinstance(cell := _cell(key, row), float) else str(cell or "")


def _uploaded(table: _Table) -> bytes:
    file = request.files["table"]
    if not file.filename:
        raise InputError("No file was chosen.", "Choose a CSV or Excel file.")
    content: bytes = file.read()
    if not table.read(content, file.filename)[0]:
        raise InputError(f"{file.filename} has headings, but no rows.", "Fill it in, and upload it again.")
    return content


def _edited(table: _Table, rows: Sequence[Row], at: int | None, entry: Entry, suffix: str) -> bytes | None:
    """Return the table with one row added, changed or removed. None if the form has a fault, which is marked in it."""
    row: Row = entry.value() or {}
    for key in row.keys() & _UNITS.keys():
        with suppress(InputError):
            row[key] = f"{parse_number(row[key])} {_UNITS[key]}"
    new = [] if "remove" in request.form else [row]
    rows = [*rows, *new] if at is None else [*rows[:at], *new, *rows[at + 1 :]]
    try:
        if new:
            valid = validate(table.model, Document.of(row, "the form"), ValidationContext())
            row |= {key: getattr(valid, key).in_full() for key in row.keys() & _UNITS.keys()}
        blank = [heading.partition(" ")[0] for headings in BLANK_TABLES.values() for heading in headings]
        keys = [key for key in table.columns if key in blank or any(key in row for row in rows)]
        content = TABLE_WRITERS[suffix](list(map(_heading, keys)), [[_cell(key, row) for key in keys] for row in rows])
        table.read(content, "the table")
    except InputError as error:
        for fault in error.faults:
            entry.nearest(split_path(fault.place.field)).faults.append(Fault(fault.problem, fault.remedy))
        return None
    return content
