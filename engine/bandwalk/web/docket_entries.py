"""Shows the letters, assessments and files that the docket holds."""

from __future__ import annotations

import io
from pathlib import PurePosixPath

from flask import Response, abort, render_template, request, send_file
from flask.typing import ResponseReturnValue

from bandwalk.docket.assessments import record_of, record_with_digest
from bandwalk.docket.entries import Entry
from bandwalk.docket.state import state_of
from bandwalk.docket.store import Docket, reading
from bandwalk.studies.deciding import this_second
from bandwalk.web.guards import DOCUMENT_POLICY
from bandwalk.web.letter_notes import blanks_in, notes_for_author
from bandwalk.web.site import site
from bandwalk.web.walking import record_page


def _entry(docket: Docket, number: int) -> tuple[Entry, list[Entry]]:
    """With all the entries of the matter that the address names."""
    entries = docket.entries(request.args["matter"])
    if not (found := [each for each in entries if each.number == number]):
        abort(404, f"This matter has no entry {number}.")
    return found[0], entries


def entry(number: int) -> ResponseReturnValue:
    """A letter as it was drafted, or an assessment as it was decided."""
    with reading(site().docket, must_exist=False) as docket:
        found, _ = _entry(docket, number)
        if "record" not in found.details:
            abort(404, "This entry is neither a letter nor an assessment.")
        matter, files = state_of(docket, found.matter, this_second()).matter, found.details["files"]
        is_letter = found.kind == "drafted"
        record = record_with_digest(docket, matter, found.details["record"]) if is_letter else record_of(docket, found)
        preview = next((name for name in files if name.endswith(".html")), None)
        blanks = blanks_in(docket.file(files[preview])) if preview else []
    if found.kind != "drafted":
        return record_page(record, entry=found)
    letter = matter.letters[found.letter or ""]
    cases = site().folder.matters(site().folder.listing().cases).get(found.matter, [])
    notes = {"notes": notes_for_author(record), "warnings": site().warnings.get(found.matter, []), "blanks": blanks}
    return render_template("letter.html", entry=found, letter=letter, preview=preview, cases=cases, **notes)


def entry_file(number: int) -> ResponseReturnValue:
    name = request.args["file"]
    with reading(site().docket, must_exist=False) as docket:
        found, _ = _entry(docket, number)
        if name not in (files := found.details.get("files", {})):
            abort(404, "This entry has no such file.")
        content = docket.file(files[name])
    if "preview" in request.args and found.kind == "drafted" and name.endswith(".html"):
        return Response(content, mimetype="text/html", headers={"Content-Security-Policy": DOCUMENT_POLICY})
    plain = "".join(filter(str.isprintable, PurePosixPath(name).name)) or "file"
    return send_file(io.BytesIO(content), "application/octet-stream", as_attachment=True, download_name=plain)
