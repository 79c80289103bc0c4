"""The Flask application: its routes, its guards and its error pages."""

from __future__ import annotations

import errno
import mimetypes
import os
import socket
from typing import Any

from flask import Flask, render_template, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge
from werkzeug.serving import BaseWSGIServer, WSGIRequestHandler, make_server

from bandwalk.documents.compiled_templates import CompiledTemplates
from bandwalk.errors import BandwalkError, Fault, InputError
from bandwalk.guided.case_file import ChangedMeanwhile
from bandwalk.parsing import limits
from bandwalk.shipped import shipped
from bandwalk.web import (
    auditing,
    case_page,
    circulars,
    docket_entries,
    drafts,
    editing,
    figures,
    listing,
    office,
    office_tables,
    publishing,
    tasks,
)
from bandwalk.web.form_fields import suggestions
from bandwalk.web.guards import LOOPBACK, add_policies, refuse_strangers
from bandwalk.web.jobs import Pending
from bandwalk.web.letter_notes import where_filled
from bandwalk.web.site import Site
from bandwalk.web.site import site as current_site
from bandwalk.web.wording import FILTERS, GLOBALS

_STATIC_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_COMPILED = CompiledTemplates()
_GET, _BOTH = ["GET"], ["GET", "POST"]
_ROUTES: tuple[tuple[str, Any, list[str]], ...] = (
    ("/", listing.cases, _GET),
    ("/new", editing.start, _BOTH),
    ("/new/<procedure>", editing.new, _BOTH),
    ("/edit/<path:name>", editing.edit, _BOTH),
    ("/walk/<path:name>", case_page.walk, _BOTH),
    ("/documents/<path:name>", publishing.documents, _GET),
    ("/records", auditing.records, _BOTH),
    ("/replay/<path:name>", auditing.replay, _GET),
    ("/compare", auditing.compare, _GET),
    ("/rules", auditing.rules, _GET),
    ("/rules/<procedure>", auditing.rules, _GET),
    ("/figures/<digest>", figures.figure, _GET),
    ("/draft/<path:name>", drafts.draft, ["POST"]),
    ("/matters", listing.matters, _GET),
    ("/matter", case_page.matter, _BOTH),
    ("/entries/<int:number>", docket_entries.entry, _GET),
    ("/entries/<int:number>/file", docket_entries.entry_file, _GET),
    ("/circulars", circulars.circulars, _BOTH),
    ("/circulars/<folder>", circulars.examination, _GET),
    ("/office", office.office, _BOTH),
    ("/office/<any(stations, contacts):stem>", office_tables.office_table, _BOTH),
    ("/office/letterhead", office.letterhead, _BOTH),
    ("/office/limits", office.limits, _BOTH),
    ("/examples", circulars.examples, ["POST"]),
    ("/tasks/<token>", tasks.task, _GET),
    ("/jobs/<job_id>", tasks.job, _BOTH),
)


def create_app(site: Site) -> Flask:
    # Windows takes these from its registry, where they are often wrong, and a browser then refuses the file.
    for suffix, kind in _STATIC_TYPES.items():
        mimetypes.add_type(kind, suffix)
    pages = shipped("templates") / "web"
    app = Flask(__name__, template_folder=pages, static_folder=pages / "static")
    app.extensions["bandwalk"] = site
    app.config.update(
        MAX_CONTENT_LENGTH=limits.FILE_BYTES + limits.MEGABYTE,
        MAX_FORM_MEMORY_SIZE=limits.DOCUMENT_CHARACTERS,
        MAX_FORM_PARTS=20_000,
    )
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True, "bytecode_cache": _COMPILED}
    app.jinja_env.filters.update(FILTERS)
    app.jinja_env.tests["ends"] = str.endswith
    app.jinja_env.globals.update(
        GLOBALS, site=current_site, suggestions=suggestions, where_filled=where_filled, request=request
    )
    for rule, view, methods in _ROUTES:
        app.add_url_rule(rule, view_func=view, methods=methods)
    app.before_request(refuse_strangers)
    app.before_request(lambda: None if request.endpoint == "static" else site.follow_office())
    app.after_request(add_policies)
    app.register_error_handler(Pending, _pending)
    app.register_error_handler(BandwalkError, _refused)
    app.register_error_handler(HTTPException, _failed)
    return app


def _pending(pending: Pending) -> ResponseReturnValue:
    back = request.full_path.removesuffix("?") if request.method == "GET" else request.path
    task = current_site().tasks.get((request.view_args or {}).get("token", ""))
    return render_template("progress.html", job=pending.job, task=task, back=back, **_subject()), 202


def _subject() -> dict[str, Any]:
    name = (request.view_args or {}).get("name")
    return {"name": name, "is_record": bool(name and current_site().is_record(name))}


def _typing() -> str | None:
    """Return what was typed in the text editor, which no failure may lose."""
    return request.form.get("text") if request.endpoint == "edit" else None


def _refused(error: BandwalkError) -> ResponseReturnValue:
    faults = error.faults if isinstance(error, InputError) else [Fault(str(error))]
    is_conflict = isinstance(error, ChangedMeanwhile)
    heading = (
        "Nothing was changed" if request.method == "POST" or request.endpoint == "task" else "This cannot be shown yet"
    )
    return render_template(
        "problem.html", heading=heading, faults=faults, typing=_typing(), **_subject()
    ), 409 if is_conflict else 422


def _failed(error: HTTPException) -> ResponseReturnValue:
    fault = Fault(error.description or error.name)
    if isinstance(error, RequestEntityTooLarge):
        most = (request.max_content_length or 0) // limits.MEGABYTE - (request.endpoint != "circulars")
        fault = Fault(f"An upload is limited to {most} MB.", "Go back, and split the file.")
    elif error.code == 500:
        fault = Fault("This page could not be made.", "The terminal that runs 'bandwalk serve' has the details.")
    typing = _typing() if error.code in (404, 500) else None
    return render_template(
        "problem.html", heading=error.name.capitalize(), faults=[fault], typing=typing
    ), error.code or 500


class _Quiet(WSGIRequestHandler):
    def log_request(self, *_: Any, **__: Any) -> None:
        """Log nothing: a line for each request would bury the address, which is all that a user needs."""


def listening(site: Site, port: int) -> BaseWSGIServer:
    """Open the server. Port 0 takes any that is free."""
    with socket.socket() as listener:
        # On Windows the same option would let two servers share a port.
        if os.name != "nt":
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            listener.bind((LOOPBACK, port))
            listener.listen(64)
        except OSError as error:
            why = (
                "is taken, perhaps by another 'bandwalk serve'" if error.errno == errno.EADDRINUSE else "is not allowed"
            )
            raise InputError(f"port {port} {why}", "Choose another with --port, or --port 0 for any.") from None
        return make_server(LOOPBACK, port, create_app(site), True, request_handler=_Quiet, fd=listener.fileno())
