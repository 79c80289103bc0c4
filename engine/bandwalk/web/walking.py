"""The walk of a case or a record, and the refinements that are added to it and removed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from flask import abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from bandwalk.core.record import Record
from bandwalk.docket.matters import Matter
from bandwalk.docket.policy import policy_in
from bandwalk.docket.store import reading
from bandwalk.errors import Fault, InputError
from bandwalk.parsing.structured import parse_document
from bandwalk.studies.guided.case_file import CaseFile, ChangedMeanwhile
from bandwalk.studies.guided.measures import measures_for
from bandwalk.studies.guided.offers import AMOUNTS, Offer, open_diamonds, refinement_positions
from bandwalk.web.auditing import keep
from bandwalk.web.drafts import drafting_choices
from bandwalk.web.editing import uploaded
from bandwalk.web.figures import figures_of
from bandwalk.web.notice_states import as_if_drafted, notice_states, unsent
from bandwalk.web.offering import offered
from bandwalk.web.plans import PAGE, scene_rows, station_positions
from bandwalk.web.site import site


def walk(name: str) -> ResponseReturnValue:
    if site().folder.is_record(name):
        return record_page(site().record(name), name)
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
        "measures": measures_for(record["input"]["case"]),
        **_in_docket(case, record),
        **drafting_choices(),
    }
    return record_page(record, name, case=case, guide=guide, faults=faults, **steps), 422 if faults else 200


def _in_docket(case: CaseFile, record: Record) -> dict[str, Any]:
    name = str(record["input"]["case"].get("matter") or "").strip()
    try:
        with reading(site().docket, must_exist=False) as docket:
            matter = Matter.of(name, docket.entries(name))
            if "sar" not in record["input"]["case"]:
                return {"matter": matter}
            state = as_if_drafted(docket, case.validated(site().library), record, policy_in(site().library))
            return {"matter": matter, "owed": unsent(state), "states": notice_states(state, record)}
    except InputError as error:
        return {"docket_faults": error.faults}


def record_page(record: Record, name: str | None = None, **context: Any) -> str:
    """`name` is that of its file. A record in the docket has an `entry` instead."""
    site().shown[record["digest"]] = record
    plan, first = site().plan(record), max(0, request.args.get("scenes", 0, type=int))
    is_placed = any(scene.latitude for scene in plan)
    context |= {"figures": figures_of(record), "maps": station_positions(record) if is_placed else {}}
    context |= {
        "scenes": list(scene_rows(record, plan[first : first + PAGE])),
        "first": first,
        "PAGE": PAGE,
        "plan": plan,
    }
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
    if "measure" in form:
        if not (chosen := offered(measures_for(case.document().data), form)):
            raise InputError("This case has no such measure.", "Open the case again.")
        return guide.with_refinement(replace(case, new_files=files), chosen[0])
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
