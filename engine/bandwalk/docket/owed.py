"""Which letters a matter now owes."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from bandwalk.core.record import Record
from bandwalk.core.validated_case import ValidatedCase
from bandwalk.docket.agenda import awaited
from bandwalk.docket.assessments import margins_of
from bandwalk.docket.entries import stamp
from bandwalk.docket.matters import Letter, LetterKind, Matter
from bandwalk.docket.notice_changes import Item, owed_items
from bandwalk.docket.policy import Policy
from bandwalk.docket.store import Docket
from bandwalk.documents.addressing import stations_of

_CLEAR = ("compatible", "conditional", "not-applicable")


@dataclass(frozen=True)
class Owed:
    """`earlier` are the letters that it follows. `details` go into the docket, and to the template."""

    kind: LetterKind
    station: str | None
    items: list[Item] = field(default_factory=list)
    earlier: list[Letter] = field(default_factory=list)
    details: dict[str, Any] = field(default_factory=dict)


def _position(record: Record, station: str | None) -> dict[str, Any]:
    """What a letter says in substance. A station's does not turn on the rest of a rolling plan."""
    if station:
        borne = record["passes"][-1]["findings"].get("losses", {}).get(station, record["applied"])
        return {"applied": borne, "margins": {}}
    said = {"outcome": record["outcome"], "applied": record["applied"], "missing": record["missing"]}
    return said | {"conditions": len(record["conditions"]), "margins": margins_of(record)}


def _has_moved(before: dict[str, Any], now: dict[str, Any], limit: float) -> bool:
    old, new = before["margins"], now["margins"]
    same_checks = {**before, "margins": old.keys()} == {**now, "margins": new.keys()}
    return not same_checks or any(abs(new[name] - old[name]) > limit for name in new)


def _consultation(matter: Matter, record: Record, station: str | None, policy: Policy) -> Iterator[Owed]:
    last, position = matter.position(station), _position(record, station)
    is_clear = record["outcome"] in _CLEAR
    if last is None:
        if record["outcome"] not in ("compatible", "not-applicable"):
            yield Owed("request", station, details={"position": position})
    elif _has_moved(last.details["position"], position, policy.changes["margin"]) or (
        not station and (matter.closure or (matter.replies_to(last) and not is_clear))
    ):
        kind: LetterKind = "agreement" if is_clear and not station else "follow-up"
        yield Owed(kind, station, earlier=[last], details={"position": position})


def reminders(matter: Matter, now: datetime, *, replies_only: bool = False) -> list[Owed]:
    overdue: dict[str | None, dict[str, Letter]] = {}
    for letter, what, due in awaited(matter):
        if due < stamp(now) and (what == "reply" or not replies_only):
            overdue.setdefault(letter.station, {})[letter.id] = letter
    return [
        Owed("reminder", station, earlier=list(letters.values()), details={"reminds_of": list(letters)})
        for station, letters in overdue.items()
    ]


def _in_doubt(validated: ValidatedCase, record: Record) -> set[str]:
    """The planned events that may still need a notice, for all that this assessment could tell."""
    if any(not path.startswith("acquisitions") for path in record["missing"]):
        return {each.id for each in getattr(validated.case, "acquisitions", None) or ()}
    plan = list(getattr(validated.case, "acquisitions", None) or ()) if record["missing"] else []
    rows = {path.split(".")[1] for path in record["missing"] if "." in path}
    subjects = record["passes"][-1]["subjects"]
    open_events = (
        each["event"] for each in subjects if any(c["status"] == "undetermined" for c in each["checks"].values())
    )
    return {*filter(None, open_events), *(each.id for row, each in enumerate(plan) if str(row) in rows)}


def owed_letters(
    docket: Docket,
    matter: Matter,
    validated: ValidatedCase,
    record: Record,
    policy: Policy,
    now: datetime,
    warn: Callable[[str], None],
) -> list[Owed]:
    if not any(rule.item.then.notice for rule in validated.book.written.rules.values()):
        return list(_consultation(matter, record, None, policy)) or reminders(matter, now, replies_only=True)
    owed, in_doubt = [], _in_doubt(validated, record)
    by_station = owed_items(docket, matter, record, policy.changes, now)
    for station, items in by_station.items():
        if held := [each["event"] for each in items if each["change"] == "cancelled" and each["event"] in in_doubt]:
            warn(
                f"The notice to {station} stands for {', '.join(held)}, since the case no longer shows whether "
                "it is needed."
            )
        if kept := [each for each in items if each["change"] != "cancelled" or each["event"] not in in_doubt]:
            owed.append(
                Owed(
                    "notice", station, kept, details={"rests_on_measures": bool(_position(record, station)["applied"])}
                )
            )
    if record["outcome"] in ("conditional", "flagged"):
        # A station that needs no notice only because of a measure is asked to confirm that measure.
        notified = {notice["station"] for notice in record["notices"]}
        for station in (each for each in stations_of(record) if each not in notified):
            owed += _consultation(matter, record, station, policy)
    return owed
