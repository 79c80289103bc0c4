"""What is to be done, across matters."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import datetime, timedelta
from typing import Literal, TypedDict

from bandwalk.docket.entries import Entry, stamp
from bandwalk.docket.matters import POSITIONS, Letter, Matter
from bandwalk.docket.store import Docket

What = Literal["send", "acknowledgement", "reply", "comments", "complete"]
# The next move is this office's.
OURS = ("send", "comments", "complete")


class Task(TypedDict):
    """To send a letter or the comments on a filing, to complete a plan's case, or to obtain an answer."""

    matter: str
    what: What
    letter: str | None
    to: str | None
    due: str | None
    overdue: bool


def _after(moment: str, seconds: float) -> str:
    return stamp(datetime.fromisoformat(moment) + timedelta(seconds=seconds))


def awaited(matter: Matter, periods: Mapping[str, float] | None = None) -> Iterator[tuple[Letter, What, str]]:
    """What each sent letter still lacks, and by when.

    The periods are those of its drafting, unless others are given.
    """
    for letter in () if matter.closure else matter.sent:
        sent, allowed = letter.sent or "", periods or letter.details["periods"]
        if letter.kind == "notice" and letter.state == "sent":
            due = min(_after(sent, allowed["notice_acknowledgement"]), max(letter.details["first_event"], sent))
            yield letter, "acknowledgement", due
        elif letter.kind in POSITIONS and not letter.answered and letter is matter.position(letter.station):
            reminders = [each for each in matter.sent if letter.id in each.details.get("reminds_of", ())]
            if not (letter.acknowledged or reminders):
                yield letter, "acknowledgement", _after(sent, allowed["letter_acknowledgement"])
            last = reminders[-1] if reminders else letter
            asked = last.details["reply_by"]
            yield letter, "reply", asked if asked > (last.sent or "") else _after(last.sent or "", allowed["reply"])


def tasks_of(matter: Matter, now: str, periods: Mapping[str, float] | None = None) -> Iterator[Task]:
    def task(what: What, letter: Letter | None, due: str | None) -> Task:
        name, to = (letter.id, letter.to) if letter else (None, None)
        return {
            "matter": matter.name,
            "what": what,
            "letter": name,
            "to": to,
            "due": due,
            "overdue": now > (due or now),
        }

    drafts, comments_due = [each for each in matter.letters.values() if each.state == "draft"], None
    if not (matter.closure or matter.sent):
        comments_due = next(filter(None, (each.details.get("comments_due") for each in matter.assessments[::-1])), None)
    if comments_due and not drafts:
        yield task("comments", None, comments_due)
    if matter.assessments and not matter.closure and (latest := matter.assessments[-1]).has("complete_by"):
        yield task("complete", None, latest.details["complete_by"])
    yield from (task("send", letter, letter.details["deadline"] or comments_due) for letter in drafts)
    yield from (task(what, letter, due) for letter, what, due in awaited(matter, periods))


def all_matters(docket: Docket) -> list[Matter]:
    entries: dict[str, list[Entry]] = defaultdict(list)
    for entry in docket.entries():
        entries[entry.matter].append(entry)
    return [Matter.of(name, each) for name, each in entries.items()]


def due(
    docket: Docket, at: datetime, periods: Mapping[str, float] | None = None, *, waiting: bool = False
) -> list[Task]:
    """Most urgent first. With `waiting`, also the acknowledgements and replies that are not yet overdue."""
    now = stamp(at)
    tasks = (task for matter in all_matters(docket) for task in tasks_of(matter, now, periods))
    kept = (task for task in tasks if waiting or task["overdue"] or task["what"] in OURS)
    return sorted(kept, key=lambda task: (task["due"] is None, task["due"]))
