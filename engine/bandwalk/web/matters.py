"""The matters of the docket: their timelines, and what a user enters in them."""

from __future__ import annotations

import hashlib
import io
from collections.abc import Sequence
from pathlib import PureWindowsPath
from typing import Any, cast, get_args

from flask import abort, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from bandwalk.core.record import Record
from bandwalk.docket import audit, drafting, marking
from bandwalk.docket.assessments import current_record
from bandwalk.docket.matters import Matter
from bandwalk.docket.offers import Offer
from bandwalk.docket.policy import policy_in
from bandwalk.docket.state import all_states, state_of
from bandwalk.docket.store import reading
from bandwalk.docket.timeline import timeline
from bandwalk.documents.files import safe_name
from bandwalk.errors import Fault, InputError
from bandwalk.parsing.attachments import Attachments
from bandwalk.studies.deciding import this_second
from bandwalk.studies.guided.fields import case_fields
from bandwalk.studies.guided.measures import measures_for
from bandwalk.web.drafts import author, drafting_choices, output
from bandwalk.web.offering import offered
from bandwalk.web.site import site

_MOST_LISTED = 300


def matters() -> ResponseReturnValue:
    words = request.args.get("find", "").casefold().split()
    with reading(site().docket, must_exist=False) as docket:
        found, (count, digest) = [state.matter for state in all_states(docket, this_second())], docket.head()
        faults = list(audit.faults(docket)) if "verify" in request.args else None

    def is_wanted(each: Matter) -> bool:
        known = " ".join([each.name, *(f"{letter.id} {letter.to}" for letter in each.letters.values())]).casefold()
        return all(word in known for word in words)

    listed = sorted(filter(is_wanted, found), key=lambda each: (bool(each.closure), -each.last))
    checked = {"faults": faults, "count": count, "digest": digest, "limits": audit.LIMITS}
    return render_template("matters.html", matters=listed, most=_MOST_LISTED, **checked)


def matter() -> ResponseReturnValue:
    name = request.args["name"]
    with reading(site().docket, must_exist=False) as docket:
        if not (state := state_of(docket, name, this_second())).matter.entries:
            abort(404, f"There is no matter called '{name}' in this folder's docket.")
        if "export" in request.args:
            archive = io.BytesIO(audit.export(docket, name))
            return send_file(archive, as_attachment=True, download_name=f"{safe_name(name)}.zip")
        rows, record = timeline(state), current_record(docket, state)
    faults: Sequence[Fault] = ()
    if request.method == "POST":
        try:
            _enter(name, record)
            return redirect(url_for("matter", name=name), 303)
        except InputError as error:
            faults = error.faults
    offers: dict[str, Any] = {}
    if record and record["procedure"] in site().library.names:
        fields = case_fields(site().library.book(record["procedure"]))
        offers = {"measures": measures_for(record["input"]["case"]), "fields": fields}
    about = {
        "tasks": state.tasks,
        "cases": site().folder.matters(site().folder.listing().cases).get(name, []),
        "warnings": site().warnings.get(name, []),
        "documents": {
            each: site().library.book(each).written.flow.document
            for each in {row.get("procedure") for row in rows}
            if each in site().library.names
        },
    }
    page = render_template(
        "matter.html",
        matter=state.matter,
        rows=rows,
        record=record,
        faults=faults,
        **about,
        **offers,
        **drafting_choices(),
    )
    return page, 422 if faults else 200


def _attached() -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    for file in (each for each in request.files.getlist("attach") if each.filename):
        name = PureWindowsPath(file.filename or "").name
        files[f"{len(files) + 1}-{name}" if name in files else name] = file.read()
    return files


def _offer(record: Record | None) -> Offer | None:
    files, form = dict[str, bytes](), request.form.to_dict()
    for control, file in request.files.items():
        if control.startswith("upload:") and file.filename:
            given, content = PureWindowsPath(file.filename), file.read()
            # It must not take the place of a file that the case or an earlier offer names.
            name = f"{safe_name(given.stem)}-{hashlib.sha256(content).hexdigest()[:8]}{given.suffix}"
            form[control.removeprefix("upload:")], files[name] = name, content
    refinements = offered(measures_for(record["input"]["case"]), form) if record else []
    return Offer(refinements, Attachments.held(files)) if refinements else None


def _enter(name: str, record: Record | None) -> None:
    form, path, who, files = request.form, site().docket, author(), _attached()
    action, text = form.get("do"), form.get("text", "").replace("\r\n", "\n").strip() or None
    if action == "sent":
        marking.mark_sent(path, form.getlist("letter"), who, files, even_if_superseded="superseded" in form)
    elif action == "acknowledged":
        marking.mark_acknowledged(path, form.getlist("letter"), who, files)
    elif action == "reply":
        if not ((offer := _offer(record)) or text or files):
            raise InputError("The reply is empty.", "Say what it said, attach its file, or enter what it offers.")
        marking.add_reply(path, name, who, text, files, form.get("sender") or None, offer)
    elif action == "note":
        marking.add_note(path, name, who, text, files)
    elif action == "correct":
        if not text:
            raise InputError("No reason is given.", "Say what was wrong with the entry.")
        marking.correct(path, form.get("entry", 0, type=int), who, text)
    elif action == "remind":
        drafting.remind(path, name, policy_in(site().library), who, made := output())
        site().warnings[name] = made.publisher.warnings
    elif action == "close" and form.get("outcome") in get_args(drafting.Closure):
        outcome, letters = cast(drafting.Closure, form["outcome"]), output() if "write" in form else None
        closed = drafting.close(path, name, outcome, None, who, letters, text, files)
        site().warnings[name] = letters.publisher.warnings if letters else closed.warnings
    else:
        raise InputError("No action or outcome was chosen.", "Choose one.")
