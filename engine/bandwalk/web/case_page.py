"""The one page of a case and its matter. A record, or a matter whose case is gone, shows the parts that it has."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from flask import abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from bandwalk.core.record import Record
from bandwalk.core.results import worst_margin
from bandwalk.docket.questions import party_of, question_of
from bandwalk.docket.store import reading
from bandwalk.documents.addressing import stations_of
from bandwalk.errors import Fault, InputError
from bandwalk.guided.case_file import CaseFile, ChangedMeanwhile
from bandwalk.guided.offers import refinement_positions
from bandwalk.loading.deciding import this_second
from bandwalk.releases.migration import in_current_form
from bandwalk.web import correspondence
from bandwalk.web.auditing import history, keep
from bandwalk.web.figures import figures_of
from bandwalk.web.jobs import Pending
from bandwalk.web.next_steps import next_step
from bandwalk.web.plans import plan_of
from bandwalk.web.site import site
from bandwalk.web.standing import Standing
from bandwalk.web.what_if import changed_case, what_if

PARTS = {
    "result": "Result",
    "why": "Why",
    "correspondence": "Correspondence",
    "history": "History",
    "what-if": "What if",
}
_OF_THE_DOCKET = ("correspondence", "history")
_UNSENT = ("unsent", "unsent-change", "unsent-late")


def walk(name: str) -> ResponseReturnValue:
    part = request.args.get("part", "result")
    if site().is_record(name):
        return record_page(name, part)
    case = site().folder.case(name)
    if request.method == "GET":
        return _case_page(case, part)
    if request.form.get("version") != case.version:
        raise ChangedMeanwhile(name)
    if "keep" in request.form:
        return redirect(url_for("walk", name=keep(site().run(case).record, case.path.stem)), 303)
    try:
        changed = changed_case(case)
    except InputError as error:
        if "remove" in request.form:
            raise
        return _case_page(case, "what-if", error.faults), 422
    changed.saved()
    is_trial = "try" in request.form or "discard" in request.form
    return redirect(url_for("walk", name=name, part="what-if" if is_trial else None), 303)


def matter() -> ResponseReturnValue:
    """Take what a user enters in a matter. Its page is that of its case, if the folder has one."""
    name = request.args["name"]
    with reading(site().docket, must_exist=False) as docket:
        if not docket.entries(name := docket.spelling(name)):
            abort(404, f"There is no matter called '{name}' in this folder's docket.")
        if "export" in request.args:
            return correspondence.export(docket, name)
    cases = site().cases_of(name)
    case = request.values["case"] if request.values.get("case") in cases else next(iter(cases), None)
    part, faults = request.args.get("part", "correspondence"), tuple[Fault, ...]()
    if request.method == "POST":
        try:
            return correspondence.enter(name, case)
        except InputError as error:
            faults = error.faults
    elif case:
        return redirect(url_for("walk", name=case, part=part, edited=request.args.get("edited")))
    if case:
        return _case_page(site().folder.case(case), part, faults), 422
    if not (standing := _in_docket(name)):
        raise InputError(f"The matter '{name}' has no assessment.", "'bandwalk docket log' shows its entries.")
    return _page(standing, part, None, faults=faults), 422 if faults else 200


def _in_docket(matter: str) -> Standing | None:
    with reading(site().docket, must_exist=False) as docket:
        return Standing.in_docket(docket, matter, this_second()) if matter else None


def _case_page(case: CaseFile, part: str, faults: Sequence[Fault] = ()) -> str:
    """Show a case. The letters do not wait for a long simulation, nor for a faulty case to be mended."""
    try:
        return _page(site().run(case), part, case, faults=faults)
    except (Pending, InputError) as error:
        if part not in _OF_THE_DOCKET or not (standing := _in_docket(site().folder.matter_of(case.name))):
            raise
        return _page(standing, part, case, faults=faults, unassessed="long" if isinstance(error, Pending) else "broken")


def record_page(name: str, part: str) -> str:
    """Show a record as it was decided, from a file or from an entry of the docket."""
    record, part = site().record(name), part if part in ("result", "why") else "result"
    context = {"name": name, "entry": site().entry(name), "tabs": ("result", "why"), "status": record["outcome"]}
    return _rendered(record, part, url_for("walk", name=name) + "?", banner=record, **context)


def _page(standing: Standing, part: str, case: CaseFile | None, **context: Any) -> str:
    record, matter = standing.record, standing.entered.matter
    tabs = [name for name in PARTS if case or name != "what-if"]
    part, states = part if part in tabs else "result", standing.notice_states()
    context |= {"standing": standing, "status": standing.status, "step": next_step(standing), "states": states}
    context |= {"case": case, "name": case and case.name, "matter": matter, "tabs": tabs}
    if case and not context.get("unassessed"):
        own = len(case.document().data.get("refinements") or ())
        questions = [question for question in site().guide(case).questions(record) if question.field]
        context |= {"own": own, "positions": refinement_positions(record), "questions": questions}
    if part == "correspondence":
        context |= correspondence.correspondence(standing, case)
    elif part == "history":
        context |= history(standing, case)
    elif part == "what-if" and case:
        context |= what_if(case, record)
    address = url_for("walk", name=case.name) + "?" if case else url_for("matter", name=matter.name) + "&"
    return _rendered(record, part, address, banner=_with_unsent_notices(record, states), **context)


def _with_unsent_notices(record: Record, states: dict[tuple[str, str], str]) -> Record:
    """Keep only the unsent notices. A record cannot know what was sent, and would go on asking for every one."""
    if not states:
        return record
    notices = [
        notice | {"status": "late" if state == "unsent-late" else "in-time"}
        for notice in record["notices"]
        if (state := states.get((notice["station"], notice["event"]))) in _UNSENT
    ]
    return record | {"notices": notices}


def _rendered(record: Record, part: str, address: str, **context: Any) -> str:
    site().shown[record["digest"]] = record
    passes = record["passes"]
    shown = passes[min(max(request.args.get("pass", len(passes), type=int), 1), len(passes)) - 1]
    if part == "result":
        context |= {"figures": figures_of(record), **plan_of(record, context.get("states") or {})}
    context |= {"head": _head(record), "margin_db": worst_margin(record), "PARTS": PARTS}
    return render_template("case.html", record=record, part=part, address=address, shown=shown, **context)


def _head(record: Record) -> dict[str, str]:
    """Return who and what a case is about, by label."""
    findings = in_current_form(record)["passes"][-1]["findings"]
    if "assessed_stations" in findings or "addressees" in findings:
        stations, sar = stations_of(record), record["input"]["case"].get("sar") or {}
        radar = findings.get("radar_name") or sar.get("name") or sar.get("system")
        return {"Radar": str(radar or ""), "Stations": _some(stations)}
    question, filing = question_of(record), findings.get("filing", {})
    try:
        party = site().stationery.publisher(for_word=False).recipient(record, None).get("administration", "")
    except InputError:
        party = party_of(record)
    section = ", ".join(filter(None, (filing.get("section"), filing.get("circular") and f"IFIC {filing['circular']}")))
    return {
        "Administration": party,
        "Network" if record["procedure"] == "sm2091" else "Interferer": question["system"] or "",
        "Bands": " into ".join(filter(None, (question["system_band"], question["band"]))),
        "Protects": _some(question["victims"]),
        "Section": section,
    }


def _some(names: Sequence[str]) -> str:
    return ", ".join(names[:3]) + (f" and {len(names) - 3} more" if names[3:] else "")
