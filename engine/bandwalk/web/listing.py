"""The list of cases, and the state of a long run."""

from __future__ import annotations

from flask import abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from bandwalk.web.folder import MOST_ENTRIES
from bandwalk.web.site import site


def cases() -> ResponseReturnValue:
    listing = site().folder.listing()
    rows = sorted(site().rows(listing.cases), key=lambda row: (not row.late, row.due is None, row.due or ""))
    return render_template(
        "cases.html", rows=rows, folder=site().folder.root, cut=listing.is_cut_short and MOST_ENTRIES
    )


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
    is_ours = back.startswith(("/walk/", "/documents/", "/replay/", "/compare")) and back.isprintable()
    return redirect(back if is_ours else url_for("cases"), 303)
