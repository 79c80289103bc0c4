"""The letters and the report of a case or a record: to preview, and to download."""

from __future__ import annotations

import io
import threading
import zipfile
from collections.abc import Mapping
from pathlib import PurePosixPath

from flask import Response, abort, render_template, request, send_file
from flask.typing import ResponseReturnValue

from bandwalk.core.context import Resources
from bandwalk.core.digest import as_json
from bandwalk.core.record import Record
from bandwalk.docket.assessments import keep_record
from bandwalk.docket.entries import Author
from bandwalk.docket.store import writing
from bandwalk.documents.addressing import stations_of
from bandwalk.documents.choices import LETTER_FORMATS, REPORT_FORMATS, languages
from bandwalk.errors import InputError
from bandwalk.excerpts import Excerpts
from bandwalk.web.auditing import keep
from bandwalk.web.guards import DOCUMENT_POLICY
from bandwalk.web.letter_notes import blanks_in, notes_for_author
from bandwalk.web.site import site

_FORMATS = {"letter": LETTER_FORMATS, "report": REPORT_FORMATS, "record": ("json",)}
_FORMAT_NAMES = {"md": "Markdown", "docx": "Word", "eml": "Email", "ics": "Calendar"}
# The plotting library's settings are global.
_DRAWING = threading.Lock()


def documents(name: str) -> ResponseReturnValue:
    """Return the page or, with `format`, the file or an archive of several."""
    kind, language = request.args.get("kind", "letter"), request.args.get("lang", "")
    wanted, known = request.args.get("format"), languages(site().stationery.own_templates)
    if kind not in _FORMATS or language not in ("", *known) or wanted not in (None, *_FORMATS[kind]):
        abort(404, "There is no such document, language or format.")
    record = site().record(name)
    if kind == "record":
        return download({"record.json": as_json(record)}, kind)
    with _DRAWING:
        publisher = site().stationery.publisher(language or None)
        if kind == "report":
            files = publisher.report(record, [wanted or "html"], outgoing="outgoing" in request.args)
        else:
            files = publisher.letters(record, [wanted or "html"], Excerpts(record, Resources(cache=site().jobs.cache)))
    if wanted is None:
        return _page(name, record, kind, files, publisher.warnings)
    return _chosen_files(name, record, kind, files, wanted)


def _page(name: str, record: Record, kind: str, files: Mapping[str, bytes], warnings: list[str]) -> str:
    """Return the page that previews one of these HTML documents, and offers the other formats."""
    stems = [PurePosixPath(file).stem for file in files if file.endswith(".html")]
    stem = request.args.get("file") if request.args.get("file") in stems else next(iter(stems), None)
    suffixes = (suffix for suffix in _FORMATS[kind] if suffix != "ics" or record["notices"])
    return render_template(
        "documents.html",
        name=name,
        record=record,
        is_record=site().is_record(name),
        entry=site().entry(name),
        matter=record["input"]["case"].get("matter"),
        stations=stations_of(record),
        kind=kind,
        stem=stem,
        stems=stems,
        lang=request.args.get("lang", ""),
        languages=language_names(languages(site().stationery.own_templates)),
        formats={suffix: _FORMAT_NAMES.get(suffix, suffix.upper()) for suffix in suffixes},
        blanks=blanks_in(files.get(f"{stem}.html", b"")),
        warnings=warnings,
        notes=notes_for_author(record) if kind == "letter" else [],
    )


def _chosen_files(name: str, record: Record, kind: str, files: Mapping[str, bytes], wanted: str) -> Response:
    """Return the document that the address names, or else all of them, as a preview or a download."""
    stem = request.args.get("file", "")
    own = {file: content for file, content in files.items() if file.startswith((f"{stem}.", f"{stem}-figure-"))}
    if not (files := own or files):
        raise InputError(f"This case has nothing to write as {wanted}.", "Choose another format.")
    if "preview" in request.args and wanted == "html":
        page = next(iter(files.values()))
        return Response(page, mimetype="text/html", headers={"Content-Security-Policy": DOCUMENT_POLICY})
    if kind == "letter" and request.method == "GET" and not site().is_record(name):
        _keep(record, name)
    return download(files, stem if own else kind)


def _keep(record: Record, name: str) -> None:
    """Keep the record, whose digest a letter quotes, so that it outlives the next edit of the case."""
    keep(record, PurePosixPath(name).stem)
    if matter := str(record["input"]["case"].get("matter") or "").strip():
        with writing(site().docket, must_exist=False) as docket:
            keep_record(docket, matter, record, Author())


def language_names(codes: tuple[str, ...]) -> dict[str, str]:
    from babel import Locale, UnknownLocaleError

    def name(code: str) -> str:
        try:
            return (Locale.parse(code.replace("-", "_")).get_display_name() or code).capitalize()
        except (UnknownLocaleError, ValueError):
            return code

    return {"": "The addressee's"} | {code: name(code) for code in codes}


def download(files: Mapping[str, bytes], stem: str) -> Response:
    if len(files) == 1:
        ((name, content),) = files.items()
        return send_file(io.BytesIO(content), as_attachment=True, download_name=name)
    with zipfile.ZipFile(archive := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as packing:
        for name, content in files.items():
            packing.writestr(name, content)
    return send_file(io.BytesIO(archive.getvalue()), as_attachment=True, download_name=f"{stem}.zip")
