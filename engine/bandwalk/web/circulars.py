"""Examines an uploaded circular. Its cases go into the folder, with a matter for each that needs one."""

from __future__ import annotations

import io
import json
import shutil
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from operator import methodcaller
from pathlib import Path, PureWindowsPath
from typing import IO, Any
from urllib.parse import quote

from flask import abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from bandwalk.circulars.case_files import BEST_MARGIN, NO_SPECTRUM, PRINTED_DATE_RULES
from bandwalk.circulars.examining import examine_circular
from bandwalk.circulars.results import Examination
from bandwalk.circulars.stations import read_stations
from bandwalk.core.context import Resources
from bandwalk.docket import store
from bandwalk.docket.filings import open_matters
from bandwalk.documents.files import write_into, writing
from bandwalk.documents.locking import locked
from bandwalk.errors import Fault, InputError
from bandwalk.office.folder import STATIONS
from bandwalk.office.setup import add_examples, example_circular, replace_table, stations_for_circulars
from bandwalk.parsing.circulars.opening import CIRCULAR_BYTES
from bandwalk.parsing.text import read_bytes
from bandwalk.web.drafts import author
from bandwalk.web.folder import Folder, free_name
from bandwalk.web.jobs import Task
from bandwalk.web.listing import statuses_of
from bandwalk.web.lists import listed
from bandwalk.web.site import site
from bandwalk.web.tasks import begin

_FOLDER, _SUMMARY = "circulars", ".examination.json"
_COLUMNS = {
    **{"Rank": "rank", "Network": "network", "Administration": "administration", "Notice": "notice"},
    **{"Radio astronomy band": "passive_band", "Station": "station", "Outcome": "outcome", "Margin (dB)": "margin_db"},
    **{"Best margin (dB)": "best_margin_db", "Provision": "provision", "Comments due": "comments_due"},
    **{"Why this rank": "rank_reason", "Note": "note", "Matter": "matter"},
}


def _summaries(parent: Path) -> dict[str, dict[str, Any]]:
    """Return what each examination found, by its folder, the newest first. A damaged summary is empty."""
    paths = (path for path in parent.glob(f"*/{_SUMMARY}") if Folder(parent).holds(path))
    found: dict[str, dict[str, Any]] = {}
    for path in sorted(paths, key=lambda path: path.stat().st_mtime_ns, reverse=True):
        found[path.parent.name] = {}
        with suppress(ValueError):
            found[path.parent.name] = json.loads(read_bytes(path))
    return found


def circulars() -> ResponseReturnValue:
    faults: Sequence[Fault] = ()
    if request.method == "POST":
        request.max_content_length = CIRCULAR_BYTES
        try:
            return begin(_uploaded())
        except InputError as error:
            faults = error.faults
    try:
        stations = site().library.stations_for("sm2091")
    except InputError as error:
        stations, faults = [], faults or error.faults
    done = _summaries(site().folder.own(_FOLDER))
    page = render_template("circulars.html", done=done, stations=stations, faults=faults)
    return page, 422 if request.method == "POST" else 200


def examples() -> ResponseReturnValue:
    """Fill the office with examples. The example circular concerns only the example stations."""
    takes_circular = add_examples(site().home.root, site().folder.root)
    site().follow_office()
    if not takes_circular:
        return redirect(url_for("cases"), 303)
    return begin(_task(io.BytesIO(example_circular()), "Example circular", True, url_for("cases")))


def _uploaded() -> Task:
    if not ((file := request.files.get("circular")) and file.filename):
        raise InputError("No circular was chosen.", "Choose its .zip or its .mdb.")
    if (table := request.files.get("stations")) and table.filename:
        read_stations(content := table.read(), table.filename, site().library.book("sm2091"))
        replace_table(site().home.root, STATIONS, content)
        site().follow_office()
    if not site().office.stations:
        raise InputError("Your stations are not known yet.", "Choose the table that lists them, with their bands.")
    return _task(file.stream, PureWindowsPath(file.filename).name, "matters" in request.form)


def _task(circular: IO[bytes], name: str, opens: bool, then: str = "") -> Task:
    """Return the examination, which goes on to its results unless `then` names another page."""
    library, path, parent, address = site().library, site().docket, site().folder.own(_FOLDER), url_for("circulars")
    (table, table_name), who = stations_for_circulars(library), author()
    # It is removed once it has been read, or else when the task is forgotten.
    scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
    with writing(upload := Path(scratch.name, "circular")), upload.open("wb") as copy:
        shutil.copyfileobj(circular, copy)

    def work(resources: Resources) -> str:
        found = examine_circular(upload, table, table_name, library, resources, circular_name=name, keep_records=opens)
        resources.progress("Saving the cases", 0, 1)
        # The matters are kept only if the files are written too.
        with store.writing(path, must_exist=False) as docket, locked(parent):
            if opens:
                open_matters(docket, found, who)
            folder = _examined_before(parent, found) or free_name(parent, PureWindowsPath(name).stem, "")
            _write(parent / folder, found, name)
        scratch.cleanup()
        return then or f"{address}/{quote(folder)}"

    return Task(f"Examining {name}", work, can_cancel=True)


def _examined_before(parent: Path, found: Examination) -> str | None:
    """Return the folder of the same circular, which is known by its notices, whatever its file is called."""
    notices = {row.notice for row in found.cases} | {row.notice for row in found.passed_over}
    matters = {case.matter for case in found.cases}
    for folder, before in _summaries(parent).items():
        cases = before.get("cases", [])
        has_same_notices = {row["notice"] for row in (*cases, *before.get("passed_over", ()))} == notices
        # A matter is named for its publication, so the same notices in a later circular share none.
        if has_same_notices and (not (cases and matters) or matters & {case["matter"] for case in cases}):
            return folder
    return None


def _write(folder: Path, found: Examination, name: str) -> None:
    """Bring an examination's files up to date, apart from those that someone has edited."""
    files = found.files()
    try:
        write_into(folder, files | {_SUMMARY: _summary(found, name)})
    except InputError as error:
        edited = [Path(fault.place.file).name for fault in error.faults if "has been edited" in fault.problem]
        if not edited:
            raise
        found.warnings.append(
            f"These were edited after the first examination, and are left as they are: {', '.join(edited)}. "
            "A station that you have added since is not in them."
        )
        fresh = {file: content for file, content in files.items() if file not in edited}
        write_into(folder, fresh | {_SUMMARY: _summary(found, name)}, force=True)


def _summary(found: Examination, name: str) -> bytes:
    cases = [{**vars(case), "record": bool(case.record)} for case in found.cases]
    others = {"passed_over": [vars(row) for row in found.passed_over], "warnings": found.warnings}
    return json.dumps({"name": name, "cases": cases, **others}, default=str).encode()


def examination(folder: str) -> ResponseReturnValue:
    if (found := _summaries(site().folder.own(_FOLDER)).get(folder)) is None:
        abort(404, "No circular was examined under this name.")
    if not found:
        raise InputError("The results of this examination are damaged.", "Examine the circular again.")
    cases = listed(
        folder,
        sorted(found["cases"], key=lambda case: case.get("rank") or 0),
        {heading: methodcaller("get", key) for heading, key in _COLUMNS.items()},
    )
    statuses = statuses_of({f"{_FOLDER}/{folder}/{case['file']}" for case in cases.rows})
    cautions = {
        "statuses": statuses,
        "no_spectrum": NO_SPECTRUM,
        "best_margin": BEST_MARGIN,
        "printed_date": PRINTED_DATE_RULES,
    }
    return render_template("examination.html", found=found, list=cases, folder=f"{_FOLDER}/{folder}", **cautions)
