"""Which letters a matter now owes."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Any

from bandwalk.core.record import Record
from bandwalk.core.validated_case import ValidatedCase
from bandwalk.docket.agenda import awaited
from bandwalk.docket.assessments import margins_of
from bandwalk.docket.doubts import Doubts
from bandwalk.docket.entries import stamp
from bandwalk.docket.matters import Letter, LetterKind, Matter
from bandwalk.docket.notice_changes import Item, is_held, items_of, owed_items
from bandwalk.docket.policy import Policy
from bandwalk.docket.questions import question_of, require_the_same_question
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
        losses = record["passes"][-1]["findings"].get("losses")
        borne = record["applied"] if losses is None else losses.get(station, [])
        return {"applied": borne, "margins": {}}
    said = {"outcome": record["outcome"], "applied": record["applied"], "missing": record["missing"]}
    return said | {"conditions": len(record["conditions"]), "margins": margins_of(record)}


def _has_moved(before: dict[str, Any], now: dict[str, Any], limit: float) -> bool:
    old, new = before["margins"], now["margins"]
    same_checks = {**before, "margins": old.keys()} == {**now, "margins": new.keys()}
    return not same_checks or any(abs(new[name] - old[name]) > limit for name in new)


def _consultation(matter: Matter, record: Record, station: str | None, policy: Policy) -> Iterator[Owed]:
    last, position = matter.position(station), _position(record, station)
    is_clear, details = record["outcome"] in _CLEAR, {"position": position, "question": question_of(record)}
    if last is None:
        if record["outcome"] not in ("compatible", "not-applicable"):
            yield Owed("request", station, details=details)
    elif _has_moved(last.details["position"], position, policy.changes["margin"]) or (
        not station and (matter.closure or (matter.replies_to(last) and not is_clear))
    ):
        # Where the method does not apply to the case as filed, nothing has been shown that could be agreed.
        is_shown = is_clear and (record["outcome"] != "not-applicable" or record["applied"])
        kind: LetterKind = "agreement" if is_shown and not station else "follow-up"
        if kind == "agreement":
            require_the_same_question(last, record)
        yield Owed(kind, station, earlier=[last], details=details)


def reminders(matter: Matter, now: datetime, *, replies_only: bool = False) -> list[Owed]:
    overdue: dict[str | None, dict[str, Letter]] = {}
    for letter, what, due in awaited(matter):
        if due < stamp(now) and (what == "reply" or not replies_only):
            overdue.setdefault(letter.station, {})[letter.id] = letter
    return [
        Owed("reminder", station, earlier=list(letters.values()), details={"reminds_of": list(letters)})
        for station, letters in overdue.items()
    ]


def _longest_lead(validated: ValidatedCase) -> timedelta | None:
    """None where the rules call for no notice, so that the matter is a consultation."""
    leads = (rule.item.then.notice for rule in validated.book.written.rules.values())
    return max((timedelta(seconds=lead.value) for lead in leads if lead), default=None)


def left_open(
    docket: Docket, matter: Matter, validated: ValidatedCase, record: Record, owed: list[Owed], now: datetime
) -> dict[str, Any]:
    """For the assessment's entry: the unsent notices that it does not supersede, and whether it must be completed."""
    if (lead := _longest_lead(validated)) is None:
        return {}
    doubts, written_to = Doubts(record, matter, validated), {each.station for each in owed if each.kind == "notice"}
    standing = [
        letter.id
        for letter in matter.letters.values()
        if letter.state == "draft"
        and letter.kind == "notice"
        and letter.station not in written_to
        and any(
            item["change"] != "cancelled" and doubts.still_needs(item["notice"]) for item in items_of(docket, letter)
        )
    ]
    details: dict[str, Any] = {"standing": standing} if standing else {}
    return details | ({"complete_by": doubts.first_deadline(now, lead)} if doubts.is_incomplete else {})


def _grounds(record: Record, station: str, doubts: Doubts, items: list[Item]) -> dict[str, bool]:
    """Why a letter's cancellations are made."""
    still_planned = any(each["change"] == "cancelled" and doubts.is_planned(each["event"]) for each in items)
    counts_on = _position(record, station)["applied"] or record["conditions"]
    return {"still_planned": still_planned, "rests_on_measures": still_planned and bool(counts_on)}


def owed_letters(
    docket: Docket,
    matter: Matter,
    validated: ValidatedCase,
    record: Record,
    policy: Policy,
    now: datetime,
    warn: Callable[[str], None],
) -> list[Owed]:
    if _longest_lead(validated) is None:
        return list(_consultation(matter, record, None, policy)) or reminders(matter, now, replies_only=True)
    owed, doubts = [], Doubts(record, matter, validated)
    for station, items in owed_items(docket, matter, record, policy.changes, now).items():
        held = [each["event"] for each in items if is_held(each, doubts)]
        if held:
            warn(
                f"The notice to {station} stands for {', '.join(held)}, since the case no longer shows whether "
                "it is needed."
            )
        if kept := [each for each in items if each["event"] not in held]:
            owed.append(Owed("notice", station, kept, details=_grounds(record, station, doubts, kept)))
    if record["outcome"] in ("conditional", "flagged"):
        # A station that needs no notice only because of a measure is asked to confirm that measure.
        notified = {notice["station"] for notice in record["notices"]}
        for station in (each for each in stations_of(record) if each not in notified):
            owed += _consultation(matter, record, station, policy)
    return owed
