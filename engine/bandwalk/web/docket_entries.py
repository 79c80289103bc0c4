"""Shows the letters, assessments and files that the docket holds."""

from __future__ import annotations

import io
from pathlib import PurePosixPath

from flask import Response, abort, render_template, request, send_file
from flask.typing import ResponseReturnValue

from bandwalk.docket.assessments import record_of
from bandwalk.docket.entries import Entry
from bandwalk.docket.matters import Matter
from bandwalk.docket.store import Docket, reading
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
        found, entries = _entry(docket, number)
        if "record" not in found.details:
            abort(404, "This entry is neither a letter nor an assessment.")
        source = next(
            each for each in entries if "why" in each.details and each.details["record"] == found.details["record"]
        )
        record, files = record_of(docket, source), found.details["files"]
        preview = next((name for name in files if name.endswith(".html")), None)
        blanks = blanks_in(docket.file(files[preview])) if preview else []
    if found.kind != "drafted":
        return record_page(record, entry=found)
    letter = Matter.of(found.matter, entries).letters[found.letter or ""]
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
