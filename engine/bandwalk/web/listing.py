"""Today's work, the list of cases and the list of matters."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from flask import render_template, request, url_for
from flask.typing import ResponseReturnValue

from bandwalk.docket import audit
from bandwalk.docket.entries import stamp
from bandwalk.docket.state import State, all_states
from bandwalk.docket.store import Docket, reading
from bandwalk.errors import InputError
from bandwalk.loading.deciding import this_second
from bandwalk.web.folder import MOST_ENTRIES, Listing, composed
from bandwalk.web.lists import listed, moment
from bandwalk.web.next_steps import Step, steps_in
from bandwalk.web.site import Row, site
from bandwalk.web.wording import status_in_words

# A plan that has no result may owe notices all the same.
_UNASSESSED = {
    "broken": "Correct the plan, to see which notices it needs",
    "long": "Open the plan, to see which notices it needs",
}


@dataclass(frozen=True)
class Work:
    step: Step
    subject: str
    address: str
    is_overdue: bool


def _states(docket: Docket) -> dict[str, State]:
    return {composed(state.matter.name): state for state in all_states(docket, this_second())}


def _from_docket(row: Row, state: State) -> Row:
    """Return a row with what the docket last had, for a case that is gone or that cannot be assessed at once."""
    steps = tuple(steps_in(state, state))
    status = (state.outcome or "") if state.status in ("", "clear") else state.status
    return replace(row, status=status, margin_db=state.margin_db, steps=steps, step=steps[0] if steps else None)


def _rows(listing: Listing, states: dict[str, State]) -> list[Row]:
    """Return a row for each case, and then one for each matter that no case names."""
    rows = []
    for row in site().rows(listing.cases, {name: state.matter.last for name, state in states.items()}):
        state = states.get(row.matter)
        rows.append(_from_docket(row, state) if state and not row.status else row)
    named = {row.matter for row in rows}
    return rows + [
        _from_docket(Row("", state.outcome or "", title=name, matter=name), state)
        for name, state in states.items()
        if name not in named
    ]


def statuses_of(names: Collection[str]) -> dict[str, str]:
    """Return the status of each of these cases that has one yet."""
    states = {}
    with suppress(InputError), reading(site().docket, must_exist=False) as docket:
        states = _states(docket)
    return {row.name: row.status for row in _rows(site().folder.listing(), states) if row.name in names}


def _address(row: Row, part: str | None = None) -> str:
    return url_for("walk", name=row.name, part=part) if row.name else url_for("matter", name=row.matter)


def _steps_to_take(row: Row) -> list[Step]:
    steps = [step for step in row.steps if not (step.is_far_off or row.is_replaced)]
    if row.is_plan and row.problem and row.state not in _UNASSESSED:
        steps.append(Step("complete", "", "Open the plan: the docket cannot tell which notices it needs"))
    if row.is_plan and row.state in _UNASSESSED and row.status not in ("agreed", "withdrawn", "unresolved"):
        steps.append(Step("complete", "", _UNASSESSED[row.state]))
    return steps


def _work(rows: list[Row], now: str) -> Iterator[Work]:
    """List the work. Several cases of one matter share its letters, which are listed once."""
    seen = set()
    for row in rows:
        for step in _steps_to_take(row):
            if (key := (row.matter or row.name, step, step.action in ("draft", "complete") and row.name)) in seen:
                continue
            seen.add(key)
            part = None if step.action in ("draft", "complete", "plan") else "correspondence"
            address = url_for("entry", number=step.entry, matter=row.matter) if step.entry else _address(row, part)
            yield Work(step, row.title or row.name, address, (step.due or now) < now)


def _due(row: Row) -> str | None:
    return row.step.due if row.step and not row.is_replaced else None


def _status(row: Row) -> str:
    return status_in_words(row.status or row.state)


def cases() -> ResponseReturnValue:
    listing, now, states, faults = site().folder.listing(), this_second(), {}, None
    try:
        with reading(site().docket, must_exist=False) as docket:
            states = _states(docket)
    except InputError as error:
        faults = error.faults
    rows = _rows(listing, states)
    work = sorted(_work(rows, stamp(now)), key=lambda work: work.step.due or "~")
    rows = [row for row in rows if row.name]
    rows.sort(key=lambda row: (not row.late, bool(row.step and row.step.is_far_off), _due(row) or "~"))
    found = listed(
        "cases",
        rows,
        {
            "Case": lambda row: row.title or row.name,
            "Method": lambda row: row.document,
            "Status": _status,
            "Outcome": lambda row: status_in_words(row.state),
            "Margin (dB)": lambda row: None if row.margin_db is None else round(row.margin_db, 2),
            "Next step": lambda row: (row.step.says or row.step.label) if row.step else None,
            "Due": lambda row: moment(_due(row)),
            "Matter": lambda row: row.matter,
            "File": lambda row: row.name,
        },
    )
    about = {"cut": listing.is_cut_short and MOST_ENTRIES, "now": stamp(now), "today": now}
    return render_template("cases.html", rows=rows, list=found, work=work, faults=faults, **about)


def matters() -> ResponseReturnValue:
    with reading(site().docket, must_exist=False) as docket:
        states, (count, digest) = _states(docket), docket.head()
        faults = list(audit.faults(docket)) if "verify" in request.args else None
    # Of a matter's cases, the one with the most urgent step speaks for it.
    rows = sorted(_rows(site().folder.listing(), states), key=lambda row: (row.is_replaced, _due(row) or "~"))
    by_matter = {row.matter: row for row in rows[::-1] if row.matter in states}
    pairs = [(row, states[name].matter) for name, row in by_matter.items()]
    pairs.sort(key=lambda pair: (bool(pair[1].closure), -pair[1].last))
    found = listed(
        "matters",
        pairs,
        {
            "Matter": lambda pair: pair[1].name,
            "Parties": lambda pair: ", ".join(dict.fromkeys(letter.to for letter in pair[1].letters.values())),
            "Status": lambda pair: _status(pair[0]),
            "Letters sent": lambda pair: len(pair[1].sent),
            "Replies": lambda pair: len(pair[1].replies),
            "Last entry": lambda pair: moment(pair[1].entries[-1].at),
            "Due": lambda pair: moment(_due(pair[0])),
            "Letters": lambda pair: " ".join(pair[1].letters),
        },
    )
    checked = {"faults": faults, "count": count, "digest": digest, "limits": audit.LIMITS}
    return render_template(
        "matters.html", list=found, is_working=any(row.state == "working" for row in rows), **checked
    )
