"""The home page: today's work from the docket, and the list of cases."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from flask import render_template, url_for
from flask.typing import ResponseReturnValue

from bandwalk.docket.entries import stamp
from bandwalk.docket.matters import Matter
from bandwalk.docket.policy import policy_in
from bandwalk.docket.state import State, all_states
from bandwalk.docket.store import reading
from bandwalk.errors import InputError
from bandwalk.studies.deciding import this_second
from bandwalk.web.folder import MOST_ENTRIES
from bandwalk.web.notice_states import Unsent, as_if_drafted, unsent
from bandwalk.web.site import Row, site

_TO_DO = {
    "send": "Send letter {letter} to {to}",
    "comments": "Comment on the filing",
    "complete": "Complete the case, to see which notices it needs",
    "acknowledgement": "Acknowledgement of letter {letter} from {to}",
    "reply": "Reply to letter {letter} from {to}",
}


# A plan that has no result may owe notices all the same.
_UNASSESSED = {
    "broken": "Correct the plan, to see which notices it needs",
    "long": "Open the plan, to see which notices it needs",
}


@dataclass(frozen=True)
class Work:
    """`is_ours` if the next move is this office's."""

    what: str
    subject: str
    address: str
    due: str | None
    is_overdue: bool = False
    is_ours: bool = True


def _in_matter(state: State, has_case: bool) -> Iterator[Work]:
    """The notices to draft are listed under the case, which may have changed since it was last drafted."""
    name = state.matter.name
    for task in state.tasks:
        if task["what"] == "draft" and state.matter.is_plan and has_case and not state.matter.closure:
            continue
        what, is_ours = _TO_DO.get(task["what"], "{says}: {to}"), task["what"] not in ("acknowledgement", "reply")
        if task["what"] == "draft" and any(owed.earlier and owed.earlier[0].replies for owed in state.owed):
            what = "A reply has come: answer it, or close the matter"
        address = url_for("matter", name=name)
        yield Work(what.format_map(task), name, address, task["due"], task["overdue"], is_ours and not task["waiting"])


def _to_draft(row: Row, owed: list[Unsent], now: str) -> Iterator[Work]:
    """Overdue by today's date, whatever moment the case is assessed at."""
    if owed := [each for each in owed if not each.is_drafted]:
        counts = ", ".join(f"{count} {change}" for change, count in Counter(each.change for each in owed).items())
        address, due = url_for("walk", name=row.name), min(each.deadline for each in owed)
        yield Work(
            f"Draft the notices ({counts})",
            row.title or row.name,
            address,
            due,
            due < now or any(each.is_late for each in owed),
        )


def _work(rows: dict[str, Row], cases_of: dict[str, list[str]]) -> list[Work]:
    """Also corrects each row's deadline for what has been sent."""
    policy, now = policy_in(site().library), stamp(this_second())
    matter_of = {name: matter for matter, names in cases_of.items() for name in names}
    with reading(site().docket, must_exist=False) as docket:
        states = list(all_states(docket, this_second()))
        matters = {state.matter.name: state.matter for state in states}
        work = [each for state in states for each in _in_matter(state, state.matter.name in cases_of)]
        for name, row in rows.items():
            matter = matters.get(matter_of.get(name, "")) or Matter(matter_of.get(name, ""))
            status = matter.closure.details["outcome"] if matter.closure else "open" if matter.last else ""
            row = rows[name] = replace(row, correspondence=status)
            if row.is_plan and row.state in _UNASSESSED and not matter.closure:
                work.append(Work(_UNASSESSED[row.state], row.title or name, url_for("walk", name=name), None))
            if not row.record:
                continue
            # An earlier plan of the same matter, or a withdrawn one, owes nothing.
            is_withdrawn = matter.closure and matter.closure.details["outcome"] == "withdrawn"
            is_current = not is_withdrawn and cases_of.get(matter.name, [name])[0] == name
            owed = []
            if is_current and row.is_plan:
                validated = site().folder.case(name).validated(site().library)
                owed = unsent(as_if_drafted(docket, validated, row.record, policy))
            due = min((each.deadline for each in owed), default=None)
            rows[name] = replace(row, due=due, late=sum(each.is_late for each in owed))
            work += _to_draft(row, owed, now)
    return sorted(work, key=lambda each: (each.due is None, each.due))


def cases() -> ResponseReturnValue:
    listing = site().folder.listing()
    rows, work, faults = {row.name: row for row in site().rows(listing.cases)}, [], None
    try:
        work = _work(rows, site().folder.matters(listing.cases))
    except InputError as error:
        faults = error.faults
    ordered = sorted(rows.values(), key=lambda row: (not row.late, row.due is None, row.due or ""))
    about = {"folder": site().folder.root, "cut": listing.is_cut_short and MOST_ENTRIES, "today": this_second()}
    return render_template("cases.html", rows=ordered, work=work, faults=faults, **about)
