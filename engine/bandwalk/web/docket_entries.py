"""Shows the letters, assessments and files that the docket holds."""

from __future__ import annotations

import io
from contextlib import suppress
from pathlib import PurePosixPath

from flask import Response, abort, render_template, request, send_file
from flask.typing import ResponseReturnValue

from bandwalk.docket.assessments import record_with_digest
from bandwalk.docket.entries import Entry
from bandwalk.docket.matters import Letter
from bandwalk.docket.state import state_of
from bandwalk.docket.store import Docket, reading
from bandwalk.errors import InputError
from bandwalk.loading.deciding import this_second
from bandwalk.web.case_page import record_page
from bandwalk.web.drafts import drafting_choices
from bandwalk.web.guards import DOCUMENT_POLICY
from bandwalk.web.jobs import Pending
from bandwalk.web.letter_notes import blanks_of, notes_for_author, preview_of
from bandwalk.web.site import site


def _entry(docket: Docket, number: int) -> Entry:
    entries = docket.entries(docket.spelling(request.args["matter"]))
    if not (found := [entry for entry in entries if entry.number == number]):
        abort(404, f"This matter has no entry {number}.")
    return found[0]


def entry(number: int) -> ResponseReturnValue:
    """Show a letter as it was drafted, or an assessment as it was decided."""
    with reading(site().docket, must_exist=False) as docket:
        found = _entry(docket, number)
        if "record" not in found.details:
            abort(404, "This entry is neither a letter nor an assessment.")
        if found.kind != "drafted":
            return record_page(f"entry:{number}", "result")
        matter = state_of(docket, found.matter, this_second()).matter
        record = record_with_digest(docket, matter, found.details["record"])
        shown = Letter(found.letter or "", found, found)
        blanks = blanks_of(docket, shown)
    case = next(iter(site().cases_of(found.matter)), None)
    # The case may have changed since, so that the letter is no longer the one that is owed.
    with suppress(Pending, InputError):
        matter = site().run(site().folder.case(case)).state.matter if case else matter
    notes = {"notes": notes_for_author(record), "warnings": site().warnings.get(found.matter, []), "blanks": blanks}
    context = {"entry": found, "letter": matter.letters[shown.id], "preview": preview_of(shown), "name": case}
    return render_template("letter.html", matter=matter, **context, **notes, **drafting_choices())


def entry_file(number: int) -> ResponseReturnValue:
    name = request.args["file"]
    with reading(site().docket, must_exist=False) as docket:
        found = _entry(docket, number)
        if name not in (files := found.details.get("files", {})):
            abort(404, "This entry has no such file.")
        content = docket.file(files[name])
    if "preview" in request.args and found.kind == "drafted" and name.endswith(".html"):
        return Response(content, mimetype="text/html", headers={"Content-Security-Policy": DOCUMENT_POLICY})
    plain = "".join(filter(str.isprintable, PurePosixPath(name).name)) or "file"
    return send_file(io.BytesIO(content), "application/octet-stream", as_attachment=True, download_name=plain)
