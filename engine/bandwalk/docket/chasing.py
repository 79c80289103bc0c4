"""What the sent letters still lack, and the reminders that follow from it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal

from bandwalk.docket.entries import after
from bandwalk.docket.matters import Letter, Matter
from bandwalk.docket.owed import Item, Owed
from bandwalk.docket.policy import Policy
from bandwalk.docket.told import Expectations


@dataclass(slots=True)
class Awaited:
    """An acknowledgement or a reply. For a notice, `items` are those of its exposures that are still ahead."""

    letter: Letter
    what: Literal["acknowledgement", "reply"]
    due: str
    items: list[Item] = field(default_factory=list)


def _reminders_of(matter: Matter, letter: Letter) -> list[Letter]:
    return [other for other in matter.sent if letter.id in other.details.get("reminds_of", ())]


def is_acknowledged(matter: Matter, letter: Letter) -> bool:
    """Return whether its addressee has confirmed a letter, or a reminder of it."""
    return any(other.state == "acknowledged" for other in (letter, *_reminders_of(matter, letter)))


def awaited_notices(
    matter: Matter, expected: Expectations, owed: Iterable[Owed], policy: Policy, now: float
) -> Iterator[Awaited]:
    """Yield the unconfirmed notices that are still the last word on an exposure ahead."""
    changing = {item["uid"] for letter in owed for item in letter.items}
    ahead: dict[Letter, list[Item]] = {}
    for uid, told in expected.last.items():
        if told.exposure.start > now and uid not in changing:
            ahead.setdefault(told.letter, []).append(told.item)
    for letter, items in ahead.items():
        if not is_acknowledged(matter, letter):
            period, sent = policy.periods_of(letter)["notice_acknowledgement"], letter.sent or ""
            if reminders := _reminders_of(matter, letter):
                due = after(reminders[-1].sent or "", period)
            else:
                due = min(after(sent, period), max(after(letter.details["first_event"], 0), sent))
            yield Awaited(letter, "acknowledgement", due, items)


def awaited_answers(matter: Matter, letter: Letter, policy: Policy) -> Iterator[Awaited]:
    """Yield what a letter that asks for a reply still lacks."""
    if letter.replies:
        return
    periods, reminders = policy.periods_of(letter), _reminders_of(matter, letter)
    if not (letter.acknowledged or reminders):
        yield Awaited(letter, "acknowledgement", after(letter.sent or "", periods["letter_acknowledgement"]))
    last = reminders[-1] if reminders else letter
    asked, sent = last.details["reply_by"], last.sent or ""
    due = asked if asked > sent else after(sent, periods["reply"])
    yield Awaited(letter, "reply", max(due, after(sent, policy.periods["between_reminders"])) if reminders else due)


def reminders_for(matter: Matter, awaited: Iterable[Awaited], record: str, policy: Policy, now: str) -> list[Owed]:
    """Return a reminder for each party that is overdue. Its details say whether `draft` writes it too."""
    letters: dict[tuple[str, int | None, bool], Owed] = {}
    for overdue in (row for row in awaited if row.due < now):
        letter, is_notice = overdue.letter, bool(overdue.items)
        decided = policy.decide("reminder", to_a_station=letter.station is not None, awaited=overdue.what)
        if decided["written_by"] == "none":
            continue
        owed = Owed(
            "reminder", letter.party, letter.station, record, [], overdue.due, thread=letter.thread, by_hand=False
        )
        owed.details = {"reminds_of": [], "chased": [], "with_draft": False}
        owed = letters.setdefault((letter.to, letter.thread, is_notice), owed)
        owed.rules += [] if decided.rule in owed.rules else [decided.rule]
        owed.by_hand |= not is_notice or letter.details.get("by_hand", False)
        owed.details["with_draft"] |= decided["written_by"] == "draft"
        owed.details["chased"] += overdue.items
        if letter not in owed.earlier:
            owed.earlier.append(letter)
            owed.details["reminds_of"].append(letter.id)
    for owed in letters.values():
        # A reminder whose letters have been chased since it was written is out of date.
        chased = max((other.sent_in for letter in owed.earlier for other in _reminders_of(matter, letter)), default=0)
        drafts = (letter for letter in matter.unsent if owed.could_be(letter) and letter.number > chased)
        wanted = set(owed.details["reminds_of"])
        owed.draft = next((letter for letter in drafts if set(letter.details["reminds_of"]) == wanted), None)
    return list(letters.values())
