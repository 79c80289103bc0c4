"""A matter's letters and timeline, and what a user enters in it."""

from __future__ import annotations

import hashlib
import io
from collections.abc import Callable, Sequence
from pathlib import PureWindowsPath
from typing import Any, cast, get_args

from flask import Response, redirect, request, send_file, url_for
from flask.typing import ResponseReturnValue

from bandwalk.core.context import Resources
from bandwalk.core.record import Record
from bandwalk.docket import audit, drafting, marking
from bandwalk.docket.matters import Letter
from bandwalk.docket.offers import Offer
from bandwalk.docket.owed import ITEMS
from bandwalk.docket.policy import policy_in
from bandwalk.docket.state import state_of
from bandwalk.docket.store import Docket, reading
from bandwalk.docket.timeline import timeline
from bandwalk.documents.files import safe_name
from bandwalk.errors import InputError
from bandwalk.guided.case_file import CaseFile
from bandwalk.guided.fields import case_fields
from bandwalk.guided.measures import measures_for
from bandwalk.loading.deciding import this_second
from bandwalk.loading.profiles import read_settings
from bandwalk.parsing.attachments import Attachments
from bandwalk.web.drafts import author, drafting_choices, output
from bandwalk.web.jobs import Task
from bandwalk.web.letter_notes import blanks_of
from bandwalk.web.publishing import download
from bandwalk.web.site import site
from bandwalk.web.standing import Standing
from bandwalk.web.tasks import begin
from bandwalk.web.what_if import forget_trials, offered, trials_of


def correspondence(standing: Standing, case: CaseFile | None) -> dict[str, Any]:
    """Return what the part shows. A draft that the case has outrun is not among those to send."""
    state, record, library = standing.state, standing.record, site().library
    letters = list(state.matter.letters.values())
    drafts = [letter for letter in letters if letter.state == "draft" or letter.attempt]
    with reading(site().docket, must_exist=False) as docket:
        blanks = {letter.id: blanks_of(docket, letter) for letter in drafts}
    rows = timeline(standing.entered)
    context: dict[str, Any] = {
        "drafts": drafts,
        "blanks": blanks,
        "superseded": [letter for letter in letters if letter.state == "superseded" and not letter.attempt],
        "parties": list({(letter.to, letter.thread): letter for letter in state.matter.sent}.values()),
        "rows": rows,
        "correctable": [row for row in rows if row["kind"] in marking.CORRECTABLE and not row["struck"]],
        "warnings": site().warnings.get(state.matter.name, []),
        "trials": trials_of(case.name) if case else [],
        "others": [name for name in site().cases_of(state.matter.name) if not case or name != case.name],
    }
    if record["procedure"] in library.names:
        fields = case_fields(library.book(record["procedure"]))
        context |= {"measures": measures_for(record["input"]["case"]), "fields": fields}
    return context | drafting_choices()


def export(docket: Docket, name: str) -> Response:
    return send_file(io.BytesIO(audit.export(docket, name)), as_attachment=True, download_name=f"{safe_name(name)}.zip")


def enter(name: str, case: str | None) -> ResponseReturnValue:
    """Do what a form asks in a matter. `case` is the file whose page it came from."""
    action, warnings = request.form.get("do", ""), list[str]()
    address = url_for("walk", name=case, part="correspondence") if case else url_for("matter", name=name)
    if action == "download":
        return _download(name)
    if action == "mail":
        return _mail(name, address)
    if action not in _ACTIONS:
        raise InputError("No action was chosen.", "Choose one.")
    _ACTIONS[action](name, case, warnings)
    site().warnings[name] = warnings
    return redirect(address, 303)


def _text() -> str | None:
    return request.form.get("text", "").replace("\r\n", "\n").strip() or None


def _attached() -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    for file in (file for file in request.files.getlist("attach") if file.filename):
        name = PureWindowsPath(file.filename or "").name
        files[f"{len(files) + 1}-{name}" if name in files else name] = file.read()
    return files


def _chosen(docket: Docket, name: str) -> list[Letter]:
    letters = state_of(docket, name, this_second()).matter.letters
    if not (ids := request.form.getlist("letter")):
        raise InputError("No letter is ticked.", "Tick those that you mean.")
    if unknown := [letter for letter in ids if letter not in letters]:
        raise InputError(f"This matter has no letter '{unknown[0]}'.", "Open its page again.")
    return [letters[letter] for letter in ids]


def _ready_to_go(name: str) -> list[str]:
    """Return the chosen letters' ids. The page's forms must confirm any that has blanks."""
    with reading(site().docket) as docket:
        letters = _chosen(docket, name)
        unfinished = [letter.id for letter in letters if not letter.sent and blanks_of(docket, letter)]
    if unfinished and "checks_blanks" in request.form and "despite_blanks" not in request.form:
        remedy = "Fill them in and draft again, or tick the box to confirm that you have dealt with them."
        raise InputError(f"There are still blanks in {', '.join(unfinished)}.", remedy)
    return [letter.id for letter in letters]


def _download(name: str) -> Response:
    suffix, files = request.form.get("as", "pdf"), dict[str, bytes]()
    with reading(site().docket) as docket:
        for letter in _chosen(docket, name):
            held = {file: digest for file, digest in letter.details["files"].items() if file != ITEMS}
            stem = next(iter(held)).rpartition(".")[0]
            if f"{stem}.{suffix}" not in held:
                raise InputError(f"Letter {letter.id} was not drafted in that format.", "Draft it again with it.")
            # An e-mail carries its enclosures itself.
            enclosed = () if suffix == "eml" else (f".{suffix}", ".json", ".ics")
            wanted = (file for file in held if file == f"{stem}.{suffix}" or file.endswith(enclosed))
            files |= {file: docket.file(held[file]) for file in wanted}
    return download(files, safe_name(name))


def _mail(name: str, address: str) -> ResponseReturnValue:
    """Hand the chosen letters to the office's mail server. The page then tells of each that did not go."""
    from bandwalk.docket.sending import send
    from bandwalk.documents.smtp import MailServer

    settings, letters, who = read_settings(site().office.settings), _ready_to_go(name), author()
    if not settings.smtp:
        raise InputError("The office has no mail server.", "Enter it under Office.")
    server, publisher = MailServer.parse(settings.smtp, settings.smtp_user), site().stationery.publisher(for_word=False)
    path, warnings = site().docket, site().warnings

    def work(resources: Resources) -> str:
        deliveries = send(path, letters, server, who, publisher)
        warnings[name] = [f"Letter {row.letter}, to {row.to}: {row.says}" for row in deliveries if not row.sent]
        return address

    return begin(Task("Sending the letters", work, can_cancel=False))


def _sent(name: str, case: str | None, warnings: list[str]) -> None:
    is_superseded = "superseded" in request.form
    letters = _ready_to_go(name)
    marking.mark_sent(
        site().docket, letters, author(), _attached(), even_if_superseded=is_superseded, warn=warnings.append
    )


def _acknowledged(name: str, case: str | None, warnings: list[str]) -> None:
    with reading(site().docket) as docket:
        letters = [letter.id for letter in _chosen(docket, name)]
    marking.mark_acknowledged(site().docket, letters, author(), _attached())


def _offer(record: Record | None, case: str | None) -> Offer | None:
    files, form = dict[str, bytes](), request.form.to_dict()
    for control, file in request.files.items():
        if control.startswith("upload:") and file.filename:
            given, content = PureWindowsPath(file.filename), file.read()
            # It must not take the place of a file that the case or an earlier offer names.
            name = f"{safe_name(given.stem)}-{hashlib.sha256(content).hexdigest()[:8]}{given.suffix}"
            form[control.removeprefix("upload:")], files[name] = name, content
    refinements: list[Any] = offered(measures_for(record["input"]["case"]), form) if record else []
    trials = {trial.id: trial for trial in trials_of(case or "")}
    for chosen in request.form.getlist("trial"):
        if chosen not in trials:
            raise InputError("That trial is no longer known.", "Enter the measure in its own fields.")
        refinements.append(trials[chosen].refinement)
        files |= trials[chosen].files
    return Offer(refinements, Attachments.held(files)) if refinements else None


def _reply(name: str, case: str | None, warnings: list[str]) -> None:
    with reading(site().docket) as docket:
        standing = Standing.in_docket(docket, name, this_second())
    offer, files = _offer(standing.record if standing else None, case), _attached()
    given = {key: request.form.get(key, "").strip() or None for key in ("sender", "reference", "answers")}
    if not (offer or _text() or files or given["reference"]):
        raise InputError("The reply is empty.", "Say what it said, attach its file, or enter what it offers.")
    marking.add_reply(
        *(site().docket, name, author(), _text(), files, given["sender"], offer, Resources(cache=site().jobs.cache)),
        reference=given["reference"],
        answers=given["answers"],
        warn=warnings.append,
    )
    forget_trials(case or "", request.form.getlist("trial"))


def _note(name: str, case: str | None, warnings: list[str]) -> None:
    marking.add_note(site().docket, name, author(), _text(), _attached())


def _correct(name: str, case: str | None, warnings: list[str]) -> None:
    if not (text := _text()):
        raise InputError("No reason is given.", "Say what was wrong with the entry.")
    number, resources = request.form.get("entry", 0, type=int), Resources(cache=site().jobs.cache)
    marking.correct(site().docket, number, author(), text, resources, warnings.append)


def _owed(name: str, case: str | None, warnings: list[str]) -> None:
    drafting.draft_owed(site().docket, name, None, author(), made := output(), Resources(cache=site().jobs.cache))
    warnings += made.publisher.warnings


def _remind(name: str, case: str | None, warnings: list[str]) -> None:
    drafting.remind(site().docket, name, policy_in(site().library), author(), made := output())
    warnings += made.publisher.warnings


def _close(name: str, case: str | None, warnings: list[str]) -> None:
    if request.form.get("outcome") not in get_args(drafting.Closure):
        raise InputError("No outcome was chosen.", "Say how the matter ended.")
    outcome, made = cast(drafting.Closure, request.form["outcome"]), output() if "write" in request.form else None
    closed = drafting.close(site().docket, name, outcome, None, author(), made, _text(), _attached())
    # The page's own button offers what is still owed.
    said: Sequence[str] = made.publisher.warnings if made else closed.warnings
    warnings += (warning for warning in said if "--matter" not in warning)


_ACTIONS: dict[str, Callable[[str, str | None, list[str]], None]] = {
    "sent": _sent,
    "acknowledged": _acknowledged,
    "reply": _reply,
    "note": _note,
    "correct": _correct,
    "owed": _owed,
    "remind": _remind,
    "close": _close,
}
