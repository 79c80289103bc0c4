"""Examines an uploaded circular. Its cases go into the folder, with a matter for each that needs one."""

from __future__ import annotations

import json
import tempfile
from collections.abc import Sequence
from pathlib import Path, PureWindowsPath
from urllib.parse import quote

from flask import abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from bandwalk.core.context import Resources
from bandwalk.docket import store
from bandwalk.docket.assessments import open_matter
from bandwalk.documents.files import write_atomically, write_into, writing
from bandwalk.errors import Fault, InputError
from bandwalk.parsing.circulars.opening import CIRCULAR_BYTES
from bandwalk.parsing.text import read_bytes
from bandwalk.studies.circulars.case_files import NO_SPECTRUM, PRINTED_DATE_RULES
from bandwalk.studies.circulars.examining import examine_circular
from bandwalk.studies.circulars.results import Examination, needs_comments
from bandwalk.studies.circulars.stations import read_stations
from bandwalk.studies.guided.locking import locked
from bandwalk.web.drafts import author
from bandwalk.web.folder import free_name, upload_name
from bandwalk.web.jobs import Task
from bandwalk.web.site import site
from bandwalk.web.tasks import begin

_FOLDER, _STATIONS, _SUMMARY = "circulars", "our-stations", ".examination.json"


def _newest_first(pattern: str) -> list[Path]:
    found = filter(site().folder.holds, site().folder.own(_FOLDER).glob(pattern))
    return sorted(found, key=lambda path: path.stat().st_mtime_ns, reverse=True)


def circulars() -> ResponseReturnValue:
    faults: Sequence[Fault] = ()
    if request.method == "POST":
        request.max_content_length = CIRCULAR_BYTES
        try:
            return begin(_examination())
        except InputError as error:
            faults = error.faults
    done, tables = [path.parent.name for path in _newest_first(f"*/{_SUMMARY}")], _newest_first(f"{_STATIONS}*.*")
    return render_template("circulars.html", done=done, tables=tables, faults=faults), 422 if faults else 200


def _stations() -> Path:
    """An uploaded table is kept for the next circular."""
    if (file := request.files.get("stations")) and file.filename:
        content, folder = file.read(), site().folder.own(_FOLDER)
        read_stations(content, file.filename, site().library.book("sm2091"))
        with locked(folder):
            name = upload_name(folder, _STATIONS + PureWindowsPath(file.filename).suffix, content, {})
            write_atomically({folder / name: content})
        return folder / name
    if not (kept := _newest_first(f"{_STATIONS}*.*")):
        raise InputError("Your stations are not known yet.", "Choose the table that lists them, with their bands.")
    return kept[0]


def _examination() -> Task:
    if not ((file := request.files.get("circular")) and file.filename):
        raise InputError("No circular was chosen.", "Choose its .zip or its .mdb.")
    table, given, who, opens = _stations(), PureWindowsPath(file.filename), author(), "matters" in request.form
    library, path, parent, address = site().library, site().docket, site().folder.own(_FOLDER), url_for("circulars")
    # It is removed once it has been read, or else when the task is forgotten.
    scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
    with writing(upload := Path(scratch.name, "circular")):
        file.save(upload)

    def work(resources: Resources) -> str:
        names = {"stations_name": table.name, "circular_name": given.name}
        found = examine_circular(
            upload, read_bytes(table), library=library, resources=resources, keep_records=opens, **names
        )
        resources.progress("Saving the cases", 0, 1)
        # The matters are kept only if the files are written too.
        with store.writing(path, must_exist=False) as docket, locked(parent):
            for case in found.cases:
                if case.record:
                    open_matter(docket, case.matter, case.record, who)
                elif opens and needs_comments(case.outcome):
                    found.warnings.append(f"No matter is opened for {case.file}, since it could not be assessed.")
            name = free_name(parent, given.stem, "")
            write_into(parent / name, found.files() | {_SUMMARY: _summary(found, given.name)})
        scratch.cleanup()
        return f"{address}/{quote(name)}"

    return Task(f"Examining {given.name}", work, can_cancel=True)


def _summary(found: Examination, name: str) -> bytes:
    cases = [{**vars(case), "record": bool(case.record)} for case in found.cases]
    others = {"passed_over": [vars(each) for each in found.passed_over], "warnings": found.warnings}
    return json.dumps({"name": name, "cases": cases, **others}, default=str).encode()


def examination(folder: str) -> ResponseReturnValue:
    if not (paths := [path for path in _newest_first(f"*/{_SUMMARY}") if path.parent.name == folder]):
        abort(404, "No circular was examined under this name.")
    try:
        found = json.loads(read_bytes(paths[0]))
    except ValueError:
        raise InputError("The results of this examination are damaged.", "Examine the circular again.") from None
    cautions = {"no_spectrum": NO_SPECTRUM, "printed_date": PRINTED_DATE_RULES}
    return render_template("examination.html", found=found, folder=f"{_FOLDER}/{folder}", **cautions)
