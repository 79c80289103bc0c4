"""The threads of a consultation, each with one party and one question, and the letters that they are owed."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from bandwalk.caching import cached_property
from bandwalk.docket.entries import Entry, after
from bandwalk.docket.legacy import UNNAMED
from bandwalk.docket.matters import POSITIONS, Letter, Matter, Result
from bandwalk.docket.owed import Owed
from bandwalk.docket.policy import Policy

Position = Mapping[str, Any]


class Thread:
    """The part of a matter that concerns one party and one question.

    `last_position` is the last letter that told the party where the consultation stands. `result` is the latest
    assessment with the offers that stand, or None if it could not be worked with just those.
    """

    def __init__(self, matter: Matter, number: int, assessments: list[Entry]) -> None:
        self.matter, self.id, self.assessments = matter, number, assessments
        self.sent = [letter for letter in matter.sent if letter.thread == number]
        self.offers = list(filter(self._holds, matter.offers))
        self.closure = matter.closure_of(assessments)
        self.last_position: Letter | None = None
        self.result: Result | None = None
        for letter in self.sent:
            if letter.kind in POSITIONS:
                self.last_position = letter
        basis, replies = assessments[-1].number, {reply.number for reply in self.offers}
        for result in matter.results:
            if result.basis == basis and result.replies == replies:
                self.result = result

    def _holds(self, entry: Entry) -> bool:
        return self.matter.threads.get(entry.number) == self.id

    @property
    def has_begun(self) -> bool:
        """Whether anything has passed between the parties."""
        return bool(self.sent) or any(map(self._holds, self.matter.replies))

    @cached_property
    def party(self) -> str:
        named = (entry.details.get("party") or entry.details.get("to") for entry in self._own[::-1])
        return next((name for name in named if name and name != UNNAMED), UNNAMED)

    @property
    def _own(self) -> list[Entry]:
        """Those of its entries that name the party."""
        letters = (letter.first for letter in self.matter.letters.values() if letter.first.is_legacy)
        return [*filter(self._holds, letters), *self.assessments]

    @property
    def last_result(self) -> Result:
        return self.result or next(row for row in self.matter.results if row.entry is self.assessments[-1])

    @property
    def comments_due(self) -> str | None:
        """The deadline for comments on a filing, until a letter has gone out."""
        stated = (entry.details.get("comments_due") for entry in self.assessments[::-1])
        return None if self.sent else next(filter(None, stated), None)

    @property
    def was_closed(self) -> bool:
        """Whether the party may take the consultation for closed."""
        since = self.last_position.first.number if self.last_position else self.matter.last
        closings = [letter.first for letter in self.sent if letter.kind == "closing"] + self.matter.closures
        return bool(closings) and max(entry.number for entry in closings) > since


def threads_in(matter: Matter) -> list[Thread]:
    """Return the threads, the one that was assessed last at the end."""
    threads: dict[int, list[Entry]] = {}
    for entry in () if matter.is_plan else matter.assessments:
        number = matter.threads[entry.number]
        threads[number] = [*threads.pop(number, ()), entry]
    return [Thread(matter, number, assessments) for number, assessments in threads.items()]


def has_moved(before: Position, now: Position, policy: Policy) -> bool:
    if before == now:
        return False
    old, new = before["margins"], now["margins"]
    is_same_but_for_margins = {**before, "margins": old.keys()} == {**now, "margins": new.keys()}
    return not is_same_but_for_margins or any(abs(new[name] - old[name]) > policy.changes["margin"] for name in new)


def _differs(letter: Letter, result: Result, policy: Policy) -> bool:
    """Return whether a letter states another result. Release 0.2.0 did not keep every result's position."""
    stated = letter.details["position"]
    if position := result.details["position"]:
        return has_moved(stated, position, policy)
    old, new = min(stated["margins"].values(), default=0.0), result.details["margin_db"] or 0.0
    return bool(stated["outcome"] != result.details["outcome"] or abs(new - old) > policy.changes["margin"])


def _owed_since(thread: Thread, result: Result) -> str:
    """Return when the letter became owed. Drafting it again does not put its deadline off."""
    last, matter = thread.last_position, thread.matter
    alike = (row.entry for row in matter.results if row.details["position"] == result.details["position"])
    causes = [entry for entry in (*alike, result.entry) if entry in thread.assessments or entry is result.entry]
    if last:
        causes = [entry for entry in causes if entry.number > last.sent_in] + last.replies
    return min(
        (matter.times[entry.number] for entry in causes if entry.number in matter.times),
        default=max(matter.times.values()),
    )


def owed_in(thread: Thread, policy: Policy) -> Owed | None:
    """Return the letter that states where an open thread stands, if its party has not had that."""
    if thread.closure or (result := thread.result) is None:
        return None
    last, position = thread.last_position, result.details["position"]
    decided = policy.decide(
        "consultation",
        written_before=last is not None,
        outcome=result.details["outcome"],
        has_measures=bool(position["applied"] if position else result.replies),
        has_changed=last is not None and (thread.was_closed or _differs(last, result, policy)),
        has_reply=bool(last and last.replies),
    )
    if (kind := decided["letter"]) == "none":
        return None
    deadline = thread.comments_due or after(_owed_since(thread, result), policy.periods["our_letter"])
    owed = Owed(kind, thread.party, None, result.record, [decided.rule], deadline, thread=thread.id)
    owed.earlier = [last] if last else []
    drafts = (letter for letter in thread.matter.unsent if owed.could_be(letter))
    recent = (letter for letter in drafts if not last or letter.number > last.first.number)
    owed.draft = next((letter for letter in recent if not _differs(letter, result, policy)), None)
    return owed


def review_date(thread: Thread, policy: Policy) -> str | None:
    """Return when the thread's agreement is to be reviewed, if it has one."""
    last, closure, period = thread.last_position, thread.closure, policy.periods["review"]
    proposed = None
    if last and last.kind == "agreement":
        proposed = last.details.get("review_by") or after(last.details["date"], last.details["periods"]["review"])
    if closure is None:
        return proposed
    if closure.details["outcome"] != "agreed":
        return None
    closed = thread.matter.times[closure.number]
    return proposed if proposed and proposed > closed else after(closed, period)
