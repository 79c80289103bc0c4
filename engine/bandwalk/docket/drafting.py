"""The commands that write letters: draft, remind and close."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from typing import Literal

from bandwalk.core.context import Resources
from bandwalk.core.record import Record
from bandwalk.core.validated_case import ValidatedCase
from bandwalk.docket.assessments import add_assessment, latest_record
from bandwalk.docket.composing import Composed, Output, compose, enter, letter_ids
from bandwalk.docket.entries import Author
from bandwalk.docket.matters import Matter
from bandwalk.docket.offers import offered_in, still_standing, with_offer
from bandwalk.docket.owed import Owed, left_open, owed_letters, reminders
from bandwalk.docket.policy import Policy
from bandwalk.docket.store import Docket, reading, writing
from bandwalk.errors import InputError
from bandwalk.studies.deciding import decide
from bandwalk.studies.excerpts import Excerpts

Closure = Literal["agreed", "withdrawn", "unresolved"]
_ATTEMPTS = 20


@dataclass(frozen=True)
class Drafted:
    """`superseded` are the ids of the unsent drafts that must no longer go out."""

    matter: str
    record: Record
    letters: list[Composed]
    superseded: list[str]


def matter_name(validated: ValidatedCase) -> str:
    """A title may change from day to day, and a new matter would send every notice again and cancel none."""
    if not validated.case.matter:
        remedy = "Add a line such as 'matter: SAR-2027', and keep it for the whole coordination."
        raise InputError("the case names no matter", remedy, validated.document.place(("procedure",)))
    return validated.case.matter


def _require_the_right_matter(docket: Docket, matter: Matter, validated: ValidatedCase) -> None:
    for other in () if matter.last else docket.matters():
        if other.casefold().split() == matter.name.casefold().split():
            remedy = f"Write it as '{other}', or give a new matter a name that differs more."
            raise InputError(
                f"the docket already has the matter '{other}'", remedy, validated.document.place(("matter",))
            )
    if matter.assessments and (earlier := matter.assessments[0].details["procedure"]) != validated.book.name:
        problem = f"the matter '{matter.name}' is under {earlier}, and this case is under {validated.book.name}"
        raise InputError(problem, "Give this case a matter of its own.", validated.document.place(("matter",)))


def draft(
    path: Path,
    validated: ValidatedCase,
    policy: Policy,
    author: Author,
    output: Output,
    resources: Resources | None = None,
) -> Drafted:
    """The slow work is done without a lock, and is done again if someone else changed the matter meanwhile."""
    name, resources = matter_name(validated), resources or Resources()
    for _ in range(_ATTEMPTS):
        with reading(path, must_exist=False) as docket:
            matter = Matter.of(name, docket.entries(name))
            _require_the_right_matter(docket, matter, validated)
            offer, ids = offered_in(docket, matter), letter_ids(docket, matter)
        case = with_offer(validated, still_standing(offer, validated, output.publisher.warn))
        record = decide(case, resources, author.moment)
        now = max(filter(None, (datetime.fromisoformat(record["as_of"]), author.at)))
        if author.moment - now > timedelta(days=1):
            output.publisher.warn(
                f"The letters are dated {now:%Y-%m-%d}, and deadlines are judged by that date, because of the "
                "case's as_of. Remove it to draft for today."
            )
        with reading(path, must_exist=False) as docket:
            owed = owed_letters(docket, matter, case, record, policy, now, output.publisher.warn)
            still_open = left_open(docket, matter, case, record, owed, now)
        if standing := still_open.get("standing", []):
            output.publisher.warn(
                "These unsent notices must still go out, since the case no longer shows whether they are "
                f"needed: {', '.join(standing)}."
            )
        excerpt = Excerpts(record, resources, case)
        letters = [compose(each, next(ids), matter, record, excerpt, policy, now, output) for each in owed]
        with writing(path, must_exist=False) as docket:
            if Matter.of(name, docket.entries(name)).last == matter.last and not any(
                docket.has_letter(each.id) for each in letters
            ):
                add_assessment(docket, name, record, author, **still_open)
                enter(docket, name, letters, author, output)
                unsent = (each.id for each in matter.letters.values() if each.state == "draft")
                return Drafted(name, record, letters, [each for each in unsent if each not in standing])
    raise InputError(f"the matter '{name}' kept changing while its letters were made", "Try again in a moment.")


def _write(
    docket: Docket, matter: Matter, owed: list[Owed], policy: Policy, author: Author, output: Output
) -> list[Composed]:
    """Letters that state no new assessment."""
    if not owed:
        return []
    record, ids = latest_record(docket, matter), letter_ids(docket, matter)
    letters = [compose(each, next(ids), matter, record, None, policy, author.moment, output) for each in owed]
    enter(docket, matter.name, letters, author, output)
    return letters


def remind(path: Path, name: str, policy: Policy, author: Author, output: Output) -> list[Composed]:
    """A reminder for each addressee whose acknowledgement or reply is overdue."""
    with writing(path) as docket:
        matter = Matter.of(name, docket.history(name))
        return _write(docket, matter, reminders(matter, author.moment), policy, author, output)


def close(
    path: Path,
    name: str,
    outcome: Closure,
    policy: Policy,
    author: Author,
    output: Output | None = None,
    text: str | None = None,
    files: Mapping[str, bytes] | None = None,
) -> list[Composed]:
    """With `output`, each addressee gets a closing letter."""
    with writing(path) as docket:
        matter = Matter.of(name, docket.history(name))
        if matter.closure:
            remedy = f"To change that, use 'bandwalk docket correct {matter.closure.number}' first."
            raise InputError(f"the matter '{name}' is already closed", remedy)
        docket.add(name, "closed", author, {"outcome": outcome, "text": text}, files)
        last = {each.station: each for each in matter.sent if each.kind not in ("reminder", "closing")}
        owed = [
            Owed("closing", station, earlier=[each], details={"outcome": outcome}) for station, each in last.items()
        ]
        return _write(docket, matter, owed, policy, author, output) if output else []
