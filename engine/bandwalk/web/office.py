"""The office's own details, which every letter and report takes unless its case gives others."""

from __future__ import annotations

from dataclasses import replace

from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from bandwalk.core.case import Profile
from bandwalk.errors import InputError
from bandwalk.parsing.validation import ValidationContext, validate
from bandwalk.studies.guided.case_file import CaseFile, ChangedMeanwhile
from bandwalk.studies.guided.fields import model_fields
from bandwalk.web.editing import mark_faults
from bandwalk.web.entries import filled, merged, submitted
from bandwalk.web.form_fields import unfolded
from bandwalk.web.site import site

_KEYS = ("sender", "author", "writing_for")


def office() -> ResponseReturnValue:
    path, whole = site().office, model_fields(Profile)
    file = CaseFile.read(path, path.name) if path.exists() else CaseFile(path, path.name)
    fields = unfolded(
        replace(
            whole,
            parts=tuple(replace(part, help="") if part.parts else part for part in whole.parts if part.key in _KEYS),
        )
    )
    data = file.document().data or {}
    entry = filled(fields, data)
    if request.method == "POST":
        before, entry = entry.value() or {}, submitted(fields, request.form)
        try:
            if request.form.get("version") != file.version:
                raise ChangedMeanwhile(file.name)
            changed = file.holding({"sender": {}} | (merged(data, before, entry.value() or {}) or {}))
            validate(Profile, changed.document(), ValidationContext())
            changed.saved()
            return redirect(url_for("office", saved=1), 303)
        except InputError as error:
            mark_faults(entry, file, error.faults)
    page = render_template(
        "office.html", entry=entry, version=request.form.get("version", file.version), name=file.name
    )
    return page, 422 if request.method == "POST" else 200
