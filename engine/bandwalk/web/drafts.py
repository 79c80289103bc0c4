"""Drafts the letters that a case's matter owes."""

from __future__ import annotations

from datetime import timedelta
from typing import Any

from flask import request, url_for
from flask.typing import ResponseReturnValue

from bandwalk.core.context import Resources
from bandwalk.docket import drafting
from bandwalk.docket.composing import Output
from bandwalk.docket.entries import Author, login_name
from bandwalk.docket.policy import policy_in
from bandwalk.docket.store import reading
from bandwalk.documents.choices import languages
from bandwalk.errors import InputError
from bandwalk.guided.case_file import CaseFile
from bandwalk.loading.deciding import this_second
from bandwalk.loading.profiles import read_settings
from bandwalk.parsing.names import name_key
from bandwalk.quantities import parse_time
from bandwalk.web.jobs import Task
from bandwalk.web.publishing import language_names
from bandwalk.web.site import site
from bandwalk.web.tasks import begin

_FORMATS = {"docx": "Word", "pdf": "PDF", "eml": "Email", "ics": "Calendar, for notices"}


def drafting_choices() -> dict[str, Any]:
    try:
        mail_server = read_settings(site().office.settings).smtp
    except InputError:
        mail_server = None
    return {
        "mail_server": mail_server,
        "languages": language_names(languages(site().stationery.own_templates)),
        "formats": _FORMATS,
        "login": login_name(),
    }


def author() -> Author:
    when = request.form.get("at", "").strip()
    at = parse_time(when)[0] if when else None
    if at and at > this_second() + timedelta(minutes=1):
        raise InputError(f"{when} has not come yet.", "Give the time in UTC, or leave it blank for now.")
    return Author(request.form.get("by", "").strip() or login_name(), at)


def output() -> Output:
    """Make the drafts. HTML is always made, since it is the preview."""
    formats = [offered for offered in _FORMATS if offered in request.form.getlist("format")]
    return Output(site().stationery.publisher(request.form.get("lang") or None), ["html", *formats])


def _with_matter(case: CaseFile) -> CaseFile:
    """Give a case that names no matter its own, under a name that no other has."""
    if (validated := case.validated(site().library)).case.matter:
        return case
    with reading(site().docket, must_exist=False) as docket:
        taken = set(map(name_key, [*docket.matters(), *site().folder.matters(site().folder.listing().cases)]))
    title = " ".join((validated.case.title or case.path.stem).split())
    names = (title, *(f"{title} ({number})" for number in range(2, len(taken) + 2)))
    name = next(name for name in names if name_key(name) not in taken)
    return case.holding({**case.document().data, "matter": name}).saved()


def draft(name: str) -> ResponseReturnValue:
    if site().folder.is_record(name):
        raise InputError("Letters are drafted from a case, and this is a record.")
    who, made, path, warnings = author(), output(), site().docket, site().warnings
    validated = _with_matter(site().folder.case(name)).validated(site().library)
    policy, address = policy_in(site().library), url_for("walk", name=name, part="correspondence")
    same_as = request.form.get("same_as") or None

    def work(resources: Resources) -> str:
        drafted = drafting.draft(path, validated, policy, who, made, resources, same_as)
        said = made.publisher.warnings
        if drafted.superseded:
            said.append(f"These unsent drafts are superseded, and must not go out: {', '.join(drafted.superseded)}.")
        if drafted.record and drafted.record["missing"] and drafted.record["notices"]:
            said.append(
                "The case lacks inputs, so more may be owed than was drafted. Open it, and give what is missing."
            )
        warnings[drafted.matter] = said
        return address

    return begin(Task("Drafting the letters", work, can_cancel=False))
