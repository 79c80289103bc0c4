"""The walk of a case or a record, and the refinements that are added to it and removed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from flask import abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from bandwalk.core.record import Record
from bandwalk.errors import Fault, InputError
from bandwalk.parsing.structured import parse_document
from bandwalk.studies.guided.case_file import CaseFile, ChangedMeanwhile
from bandwalk.studies.guided.offers import AMOUNTS, Offer, open_diamonds, refinement_positions
from bandwalk.web.auditing import keep
from bandwalk.web.editing import uploaded
from bandwalk.web.site import site


def walk(name: str) -> ResponseReturnValue:
    if site().folder.is_record(name):
        return _page(name, site().record(name))
    case = site().folder.case(name)
    faults: Sequence[Fault] = ()
    if request.method == "POST":
        if request.form.get("version") != case.version:
            raise ChangedMeanwhile(name)
        if "keep" in request.form:
            return redirect(url_for("walk", name=keep(site().run(case), case.path.stem)), 303)
        try:
            changed = _changed(case)
        except InputError as error:
            if "remove" in request.form:
                raise
            faults = error.faults
        else:
            return redirect(url_for("walk", name=changed.saved().name), 303)
    record, guide = site().run(case), site().guide(case)
    steps = {
        "questions": guide.questions(record),
        "openings": open_diamonds(record),
        "settings": guide.settings(record),
        "positions": refinement_positions(record),
    }
    return _page(name, record, case=case, guide=guide, faults=faults, **steps), 422 if faults else 200


def _page(name: str, record: Record, **context: Any) -> str:
    passes = record["passes"]
    number = request.args.get("pass", len(passes), type=int)
    shown = passes[min(max(number, 1), len(passes)) - 1]
    return render_template("walk.html", name=name, record=record, shown=shown, AMOUNTS=AMOUNTS, **context)


def _changed(case: CaseFile) -> CaseFile:
    guide = site().guide(case)
    if "remove" in request.form:
        return guide.without_refinement(case, request.form.get("remove", -1, type=int))
    files: dict[str, bytes] = {}
    form = {key: value.strip() for key, value in request.form.items()} | uploaded(case, files)
    words = {key: form[key] for key in ("title", "kind", "borne_by") if form.get(key)}
    if "offer" in form:
        # The form carries the offer, so that what is added is what was shown, whatever the time is now.
        offer = Offer("", _offered(form["offer"]))
        refinement = offer.with_amounts({key: form.get(key, "") for key in offer.amounts})
        return guide.with_refinement(case, {key: each for key, each in refinement.items() if key != "borne_by"} | words)
    case, refinement = replace(case, new_files=files), words | {key: form[key] for key in AMOUNTS if form.get(key)}
    path, value = form.get("path"), form.get("value")
    if path and value:
        return guide.with_setting(case, refinement, path, value)
    if path or value or refinement == words:
        raise InputError("Choose the value that changes and give its new value, or else give an amount.")
    return guide.with_refinement(case, refinement)


def _offered(text: str) -> dict[str, Any]:
    offer = parse_document(text, "the offer").data
    if not (isinstance(offer, dict) and isinstance(offer.get("set", {}), dict)):
        abort(400)
    return offer
