"""The office's own details, its letterhead and its national limits."""

from __future__ import annotations

import io
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, get_args

from flask import abort, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from bandwalk.core.case import Settings
from bandwalk.documents.files import writing
from bandwalk.errors import Fault, InputError
from bandwalk.guided.case_file import CaseFile, ChangedMeanwhile
from bandwalk.guided.fields import Field, model_fields
from bandwalk.office.folder import LETTERHEAD, SETTINGS
from bandwalk.office.limits import limit_in, limits_folder, save_limit
from bandwalk.office.setup import replace_letterhead, set_up
from bandwalk.parsing.text import read_bytes
from bandwalk.parsing.validation import ValidationContext, validate
from bandwalk.procedures.provisions import Service
from bandwalk.web.editing import mark_faults
from bandwalk.web.entries import filled, merged, submitted
from bandwalk.web.folder import free_name
from bandwalk.web.form_fields import unfolded
from bandwalk.web.site import site

_LABELS = {
    "sender": "Who writes the letters",
    "author": "Author of the reports",
    "writing_for": "Writing for",
    "smtp": "Mail server",
    "smtp_user": "User at the mail server",
}


def _text(key: str, label: str, example: str = "", help: str = "", *, required: bool = False) -> Field:
    return Field(key, label, help, required, kinds=("text",), example=example)


_LIMIT = Field(
    "",
    "",
    parts=(
        _text("document", "Decree or regulation", "Decree 2026/14", "As the letters will cite it", required=True),
        _text("edition", "Year or edition", "2026", required=True),
        _text("clause", "Article or section", "§12", required=True),
        _text("active", "Band of the satellite", "1525-1559 MHz", required=True),
        _text("passive", "Band that is protected", "1400-1427 MHz", required=True),
        _text("pfd", "Highest pfd", "-190 dB(W/m2)", "From each satellite"),
        _text("epfd", "Or highest epfd", "-243 dB(W/m2)", "From a constellation"),
        _text("bandwidth", "In a bandwidth of", "27 MHz", required=True),
        _text("share_of_time", "Share of the time", "2 %", "For which an epfd may be exceeded"),
        Field("orbit", "Orbit", "Any, if left blank", choices=("geostationary", "non-geostationary")),
        Field("kind", "Kind", "A limit that must be met, if left blank", choices=("limit", "consultation")),
        Field("services", "Services that it binds", required=True, item=Field("", "", choices=get_args(Service))),
    ),
)


def office() -> ResponseReturnValue:
    path, whole = site().home.own(SETTINGS), model_fields(Settings)
    file = CaseFile.read(path, path.name) if path.exists() else CaseFile(path, path.name)
    parts = (replace(part, label=_LABELS[part.key]) for part in whole.parts if part.key in _LABELS)
    fields = unfolded(replace(whole, parts=tuple(replace(part, help="") if part.parts else part for part in parts)))
    data = file.document().data or {}
    entry = filled(fields, data)
    if request.method == "POST":
        before, entry = entry.value() or {}, submitted(fields, request.form)
        try:
            if request.form.get("version") != file.version:
                raise ChangedMeanwhile(file.name)
            changed = file.holding({"sender": {}} | (merged(data, before, entry.value() or {}) or {}))
            validate(Settings, changed.document(), ValidationContext())
            changed.saved()
            set_up(site().home.root)
            return redirect(url_for("office", saved=1), 303)
        except InputError as error:
            mark_faults(entry, file, error.faults)
    page = render_template("office.html", entry=entry, version=request.form.get("version", file.version))
    return page, 422 if request.method == "POST" else 200


def letterhead() -> ResponseReturnValue:
    faults: Sequence[Fault] = ()
    if request.method == "POST":
        file = request.files.get("letterhead")
        try:
            if "remove" in request.form:
                replace_letterhead(site().home.root, None)
            elif file and file.filename:
                replace_letterhead(site().home.root, file.read(), file.filename)
            else:
                raise InputError("No file was chosen.", "Choose a Word document.")
            return redirect(url_for("letterhead", saved=1), 303)
        except InputError as error:
            faults = error.faults
    path = site().office.letterhead
    if path and "download" in request.args:
        content = io.BytesIO(read_bytes(site().home.own(path.name)))
        return send_file(content, as_attachment=True, download_name=LETTERHEAD)
    return render_template("letterhead.html", path=path, faults=faults), 422 if faults else 200


def limits() -> ResponseReturnValue:
    folder = limits_folder(site().home.root)
    folder = site().home.own(folder.relative_to(site().home.root).as_posix())
    files = {path.name: CaseFile.read(path, path.name) for path in sorted(folder.glob("[!.~]*.y*ml"))}
    saved = {name: limit for name, file in files.items() if (limit := limit_in(file))}
    if (name := request.args.get("file")) not in (None, *saved):
        abort(404, "There is no such limit.")
    fields = unfolded(_LIMIT)
    entry = filled(fields, saved.get(name or ""))
    if request.method == "POST":
        entry = submitted(fields, request.form)
        entry.rename("")
        values: dict[str, Any] = entry.value() or {}
        new = free_name(folder, f"{values.get('document', '')} {values.get('clause', '')}", ".yaml")
        file = files[name] if name else CaseFile(folder / new, new)
        try:
            _write_limit(file, values, name)
            return redirect(url_for("limits", saved=1), 303)
        except InputError as error:
            mark_faults(entry, file, error.faults)
    shown = {source.name for source in site().library.sources.values() if source.overlaid}
    others = sorted(shown - {f"{folder.name}/{name}" for name in saved})
    context = {"entry": entry, "saved": saved, "others": others, "file": files.get(name or "")}
    return render_template("limits.html", **context), 422 if request.method == "POST" else 200


def _write_limit(file: CaseFile, values: dict[str, Any], saved_as: str | None) -> None:
    """Save or remove a limit, unless its file has changed since the form was shown."""
    if saved_as and request.form.get("version") != file.version:
        raise ChangedMeanwhile(saved_as)
    if saved_as and "remove" in request.form:
        with writing(file.path):
            file.path.unlink()
    else:
        save_limit(site().home.root, file, values)
