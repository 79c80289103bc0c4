"""The pages that follow long work."""

from __future__ import annotations

import secrets

from flask import abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from bandwalk.web.jobs import Task
from bandwalk.web.site import site

_WAITING_PAGES = ("/walk/", "/documents/", "/replay/", "/compare", "/matter", "/tasks/")


def begin(work: Task) -> ResponseReturnValue:
    site().tasks[token := secrets.token_hex(8)] = work
    return redirect(url_for("task", token=token), 303)


def task(token: str) -> ResponseReturnValue:
    if not (work := site().tasks.get(token)):
        abort(404, "This work is no longer known. The home page shows what it did.")
    return redirect(site().jobs.result(("task", token), work), 303)


def job(job_id: str) -> ResponseReturnValue:
    found = site().jobs.find(job_id)
    if request.method == "GET":
        if not found:
            abort(404)
        return {"what": found.what, "done": found.done, "total": found.total, "ended": found.finished.is_set()}
    if found and "again" in request.form:
        found.cancelled = True
        site().jobs.forget(found)
    elif found and not found.finished.is_set():
        found.cancelled = True
    back = request.form.get("back", "")
    is_ours = back.startswith(_WAITING_PAGES) and back.isprintable()
    return redirect(back if is_ours else url_for("cases"), 303)
