"""New cases, and changes to a case: by a form, from an example, or as text."""

from __future__ import annotations

import secrets
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from flask import abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from bandwalk.core.paths import split_path, value_at
from bandwalk.errors import Fault, InputError
from bandwalk.guided.case_file import CaseFile, ChangedMeanwhile
from bandwalk.guided.fields import Field
from bandwalk.guided.guiding import Guide
from bandwalk.guided.system_kinds import system_kinds
from bandwalk.loading.cases import case_files
from bandwalk.loading.deciding import check_runs
from bandwalk.parsing.names import name_key
from bandwalk.parsing.structured import parse_document
from bandwalk.parsing.text import decode, read_bytes
from bandwalk.shipped import shipped
from bandwalk.web.column_matching import match_columns
from bandwalk.web.entries import Entry, filled, merged, submitted
from bandwalk.web.folder import upload_name
from bandwalk.web.form_fields import ALL, LETTER, form_fields, usual_form
from bandwalk.web.site import site


@cache
def _examples() -> dict[str, dict[str, Any]]:
    root = shipped("examples")
    found = {path.relative_to(root).as_posix(): path for path in case_files(root)}
    cases = {name: parse_document(read_bytes(path), name).data for name, path in found.items()}
    about = {name: {key: value_at(case, [key]) for key in ("procedure", "title")} for name, case in cases.items()}
    return {name: example for name, example in about.items() if name.startswith(f"{example['procedure']}/")}


def start() -> ResponseReturnValue:
    if request.method == "POST":
        return redirect(url_for("walk", name=_copied(request.form.get("example", "")).name), 303)
    flows = {name: site().library.book(name).written.flow for name in site().library.names}
    return render_template("start.html", flows=flows, kinds=system_kinds().values(), examples=_examples())


def _copied(example: str) -> CaseFile:
    """Copy a case with the files that it names, and without the results that it expects."""
    if example not in _examples():
        abort(404, "There is no such example.")
    source, case = CaseFile.read(shipped("examples") / example, example), site().folder.new_case(Path(example).stem)
    names: dict[str, str] = {}
    files: dict[str, bytes] = {}
    for name, content in source.validated(site().library).attachments.used.items():
        names[name] = upload_name(case.path.parent, name, content, files)
        files[names[name]] = content
    data = {key: _renamed(value, names) for key, value in source.document().data.items() if key != "expect"}
    return replace(case, content=source.content, new_files=files).holding(data).saved()


def _renamed(value: Any, names: dict[str, str]) -> Any:
    if isinstance(value, dict):
        return {key: _renamed(item, names) for key, item in value.items()}
    return [_renamed(item, names) for item in value] if isinstance(value, list) else names.get(value, value)


def new(procedure: str) -> ResponseReturnValue:
    if procedure not in site().library.names:
        abort(404, f"There is no procedure called '{procedure}'.")
    case = site().folder.new_case(request.form.get("title", "").strip() or procedure)
    return _form(case, Guide(site().library, procedure, site().jobs.cache), {"procedure": procedure})


def edit(name: str) -> ResponseReturnValue:
    if site().folder.is_record(name):
        raise InputError("A record cannot be edited.", "Edit the case, and keep a new record.")
    case = site().folder.case(name)
    if "text" in request.args:
        return _as_text(case)
    try:
        guide = site().guide(case)
    except InputError:
        return _as_text(case)
    return _form(case, guide, case.document().data)


def uploaded(case: CaseFile, held: dict[str, bytes]) -> dict[str, str]:
    """Hold the request's files under the names that they will be saved with. Return those, by the field's path."""
    names = {}
    for control, file in request.files.items():
        if file.filename:
            content = file.read()
            name = names[control.removeprefix("upload:")] = upload_name(case.path.parent, file.filename, content, held)
            held[name] = content
    return names


def _form(case: CaseFile, guide: Guide, data: dict[str, Any]) -> ResponseReturnValue:
    asked_for = [*request.args.getlist("need"), *request.args.getlist("open")]
    is_opened = request.method == "GET" and case.on_disk is not None
    form = request.values.get("system") or (usual_form(data, asked_for) if is_opened else ALL)
    stations, matching = request.values.getlist("addressee"), None
    fields = form_fields(guide.fields, form, data, by_station=bool(stations))
    token, status, focus = request.form.get("uploads") or secrets.token_hex(8), 200, ""
    if request.method == "GET":
        entry = _as_opened(case, fields, data, stations)
    else:
        entry, held = _as_posted(case, fields, token)
        matching = match_columns(entry, held)
        if "add" in request.form or "remove" in request.form:
            focus = _rows_changed(entry)
        elif matching and matching.has_new_questions:
            focus = "columns"
        elif saved := _save(case, entry, data, held):
            site().uploads.pop(token, None)
            return redirect(_page_after_saving(saved, form), 303)
        else:
            status = 409 if _is_stale(case) else 422
    _add_first_rows(entry)
    context: dict[str, Any] = {"version": request.form.get("version", case.version), "uploads": token, "focus": focus}
    context |= {"system": form, "stations": stations, "matching": matching, "kinds": system_kinds()}
    flow = guide.library.book(data["procedure"]).written.flow
    return render_template(
        "form.html", case=case, entry=entry, fields=fields, flow=flow, procedure=data["procedure"], **context
    ), status


def _as_opened(case: CaseFile, fields: Field, data: dict[str, Any], stations: Sequence[str]) -> Entry:
    """Return a form filled from the case, with its faults and with the fields that the address asks for."""
    entry = filled(fields, data)
    for path in request.args.getlist("need"):
        entry.nearest(split_path(path)).needed = True
    for path in request.args.getlist("open"):
        entry.nearest(split_path(path)).asked_for = True
    _add_addressees(entry, stations)
    mark_faults(entry, case, _faults_of(case) if case.content else ())
    return entry


def _as_posted(case: CaseFile, fields: Field, token: str) -> tuple[Entry, dict[str, bytes]]:
    """Return a form as the browser sent it, and the uploads that are held for it under this token."""
    held = site().uploads.get(token, {})
    names = uploaded(case, held)
    if held:
        site().uploads[token] = held
    entry = submitted(fields, {**request.form, **names, **{f"replaced:{path}": "" for path in names}})
    entry.rename("")
    return entry, held


def _page_after_saving(case: CaseFile, form: str) -> str:
    if request.form.get("from_matter"):
        return url_for("walk", name=case.name, part="correspondence", edited=1)
    return url_for("documents" if form == LETTER else "walk", name=case.name)


def _add_first_rows(form: Entry) -> None:
    """Give each empty table a row to type in."""
    for entry in form.everything():
        if not (entry.rows or entry.unshown or entry.text or entry.is_checklist):
            entry.add_row()


def _add_addressees(entry: Entry, stations: Sequence[str]) -> None:
    table = entry.nearest(["letter", "recipients"])
    listed = {name_key(row.parts[0].text) for row in table.rows}
    for station in () if table.unshown else stations:
        if table.field.entry and name_key(station) not in listed:
            table.add_row()
            table.rows[-1].parts[0].text = station


def _rows_changed(entry: Entry) -> str:
    """Change the rows, and return the path that the keyboard goes on from."""
    path = request.form.get("add") or request.form["remove"].rpartition(".")[0]
    table = entry.nearest(split_path(path))
    table.asked_for = True
    if "add" in request.form:
        table.add_row()
    return table.rows[-1].path if table.rows else f"{table.path}.0"


def _is_stale(case: CaseFile) -> bool:
    return request.form.get("version") != case.version and case.on_disk is not None


def _save(case: CaseFile, entry: Entry, data: dict[str, Any], held: dict[str, bytes]) -> CaseFile | None:
    changed = merged(data, {} if case.on_disk is None else filled(entry.field, data).value(), entry.value() or {})
    if any(part.faults for part in entry.everything()):
        return None
    named = {part.text for part in entry.everything()}
    case = replace(case, new_files={name: content for name, content in held.items() if name in named})
    try:
        if _is_stale(case):
            raise ChangedMeanwhile(case.name)
        case = case.holding(_with_required_groups(entry.field, changed))
        check_runs(case.validated(site().library), site().jobs.cache)
        return case.saved()
    except InputError as error:
        mark_faults(entry, case, error.faults)
        return None


def _with_required_groups(field: Field, data: dict[str, Any]) -> dict[str, Any]:
    """Keep a required group that was left blank, so that the fault is about the value that it lacks."""
    groups = (part for part in field.parts if part.required and part.parts and not (part.takes_text or part.item))
    found = {part: data.get(part.key) or {} for part in groups}
    return data | {
        part.key: _with_required_groups(part, keys) for part, keys in found.items() if isinstance(keys, dict)
    }


def _faults_of(case: CaseFile) -> Sequence[Fault]:
    try:
        check_runs(case.validated(site().library), site().jobs.cache)
    except InputError as error:
        return error.faults
    return ()


def mark_faults(entry: Entry, case: CaseFile, faults: Sequence[Fault]) -> None:
    """Put each fault beside its field. One inside a file goes beside the file's name."""
    for fault in faults:
        if fault.place.file in ("", case.name):
            found = entry.nearest(split_path(fault.place.field))
            is_exact = found.path == fault.place.field
            found.faults.append(Fault(fault.problem, fault.remedy) if is_exact else fault)
        else:
            next((part for part in entry.everything() if part.text == fault.place.file), entry).faults.append(fault)


def _as_text(case: CaseFile) -> ResponseReturnValue:
    if request.method == "GET":
        text, faults, status = decode(case.content, case.name), _faults_of(case), 200
    else:
        changed = case.with_text(text := request.form["text"])
        faults = ChangedMeanwhile(case.name).faults if _is_stale(case) else _faults_of(changed)
        status = 409 if _is_stale(case) else 422
        try:
            if not faults:
                return redirect(url_for("walk", name=changed.saved().name), 303)
        except InputError as error:
            faults, status = error.faults, 409 if isinstance(error, ChangedMeanwhile) else 422
    version = request.form.get("version", case.version)
    return render_template("text.html", case=case, text=text, faults=faults, version=version), status
