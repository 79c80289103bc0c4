"""What happened in a matter, as its entries give it. What is owed in it is worked out in `state`."""

from __future__ import annotations

from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any, Literal

from bandwalk.caching import cached_property
from bandwalk.docket import legacy
from bandwalk.docket.entries import Entry

LetterKind = Literal["notice", "missed", "request", "follow-up", "agreement", "reminder", "closing"]
# These state where a consultation stands, and ask for a reply.
POSITIONS = ("request", "follow-up", "agreement")
RECORD = "record.json"
_AS_SENT = attrgetter("sent", "first.number")
_MIDNIGHT = "T00:00:00Z"


@dataclass(eq=False)
class Letter:
    """A letter, from its `first` rendering to its `latest`.

    `attempt` is a handing-over to a mail server whose end is not known. `is_current` is set by `state.state_of`.
    """

    id: str
    first: Entry
    latest: Entry
    thread: int | None = None
    sent: str | None = None
    sent_in: int = 0
    attempt: Entry | None = None
    acknowledged: str | None = None
    replies: list[Entry] = field(default_factory=list)
    is_current: bool = False

    @property
    def number(self) -> int:
        return self.latest.number

    @property
    def details(self) -> dict[str, Any]:
        return self.latest.details

    @property
    def kind(self) -> LetterKind:
        kind: LetterKind = self.latest.details["kind"]
        return kind

    @property
    def to(self) -> str:
        return str(self.latest.details["to"])

    @property
    def party(self) -> str:
        """The addressee as the case names it. The office's contacts may give it another name in `to`."""
        return str(self.details.get("party", self.to))

    @property
    def station(self) -> str | None:
        station: str | None = self.details["station"]
        return station

    @property
    def state(self) -> Literal["draft", "superseded", "sent", "acknowledged"]:
        if self.sent:
            return "acknowledged" if self.acknowledged or self.replies else "sent"
        return "draft" if self.is_current else "superseded"


@dataclass(slots=True)
class Result:
    """The case of the assessment `basis`, worked with the offers in these `replies`, for one `station` or for all.

    An assessment holds its own results. A later offer, or the striking of one, adds others in its own entry.
    """

    entry: Entry
    basis: int
    station: str | None
    replies: frozenset[int]
    details: dict[str, Any]

    @property
    def record(self) -> str:
        """The digest of the record, by which letters cite it."""
        return str(self.details["record"])

    def file(self, key: str) -> str:
        return str(self.entry.details["files"][self.details[key]])


@dataclass
class Matter:
    """The entries that count. `struck` holds the numbers of those that a later one corrected."""

    name: str
    entries: list[Entry] = field(default_factory=list)
    letters: dict[str, Letter] = field(default_factory=dict)
    assessments: list[Entry] = field(default_factory=list)
    replies: list[Entry] = field(default_factory=list)
    closures: list[Entry] = field(default_factory=list)
    struck: set[int] = field(default_factory=set)
    # By entry: when it happened, and the thread of a consultation that it belongs to.
    times: dict[int, str] = field(default_factory=dict)
    threads: dict[int, int] = field(default_factory=dict)

    @classmethod
    def of(cls, name: str, entries: list[Entry]) -> Matter:
        matter, clock = cls(name, entries), ""
        matter.struck = {entry.details["entry"] for entry in entries if entry.kind == "correction"}
        matter.threads = {} if matter.is_plan else _threads(entries, matter.struck)
        for entry in entries:
            if entry.number not in matter.struck:
                time = matter.times[entry.number] = matter._take(entry, clock)
                clock = max(clock, time)
            elif entry.kind == "sent" and "answer" in entry.details:
                # The message may have bounced since, but the end of its attempt is known.
                matter.letters[entry.letter or ""].attempt = None
        for reply in matter.replies:
            for letter in matter.sent:
                if matter._answers(reply, letter):
                    letter.replies.append(reply)
        return matter

    @property
    def last(self) -> int:
        return self.entries[-1].number if self.entries else 0

    @cached_property
    def is_plan(self) -> bool:
        """Whether it follows a radar's plans. Any other matter is a consultation."""
        assessed = [entry for entry in self.entries if entry.kind == "assessed"]
        entry = next(
            (entry for entry in assessed if entry.number not in self.struck), assessed[0] if assessed else None
        )
        return entry is not None and ("plan" in entry.details or legacy.is_plan(entry))

    @cached_property
    def sent(self) -> list[Letter]:
        """In the order in which they went out."""
        return sorted([letter for letter in self.letters.values() if letter.sent], key=_AS_SENT)

    @property
    def unsent(self) -> list[Letter]:
        """The latest first."""
        return sorted((letter for letter in self.letters.values() if not letter.sent), key=lambda draft: -draft.number)

    @cached_property
    def closure(self) -> Entry | None:
        """The closure in force, if no draft has opened the matter again."""
        return self.closure_of(self.assessments)

    def closure_of(self, assessments: list[Entry]) -> Entry | None:
        for closure in self.closures[::-1]:
            if all(self.ends(closure, assessment) for assessment in assessments):
                return closure
        return None

    def ends(self, closure: Entry, assessment: Entry) -> bool:
        """Return whether a closure came after an assessment. One that is entered late does not end a later day's."""
        day = min(assessment.at, self.times[assessment.number])[:10]
        return assessment.number < closure.number and not (closure.is_dated and closure.at[:10] < day)

    @cached_property
    def offers(self) -> list[Entry]:
        """The replies that offer something, in the order in which they came."""
        replies = [reply for reply in self.replies if "offers" in reply.details]
        return replies and sorted(replies, key=lambda reply: (self.times[reply.number], reply.number))

    @cached_property
    def results(self) -> list[Result]:
        """Every result, in the order of entry. Those that rest on a struck entry are among them."""
        results = []
        for entry in self.entries:
            if entry.kind not in ("assessed", "reply", "correction"):
                continue
            own = [entry.number] if entry.kind == "reply" else []
            for stored in entry.details.get("results") or legacy.results_in(entry, self.entries):
                replies = frozenset([*stored["replies"], *own])
                results.append(Result(entry, stored["basis"] or entry.number, stored["station"], replies, stored))
        return results

    def _take(self, entry: Entry, clock: str) -> str:
        """Take in an entry, and return when it happened. One with no date of its own follows all before it."""
        name = entry.letter or ""
        if entry.kind == "assessed":
            self.assessments.append(entry)
            return str(entry.details.get("date") or max(entry.details["as_of"], entry.at if entry.is_dated else ""))
        if entry.kind == "drafted":
            letter = self.letters.setdefault(name, Letter(name, entry, entry))
            letter.thread = self.threads.get(entry.number)
            if not letter.sent:
                letter.latest = entry
            return str(entry.details["date"])
        if entry.kind == "sent":
            letter = self.letters[name]
            # No letter goes out before its own date.
            letter.sent, letter.sent_in = max(entry.at, letter.first.details["date"]), entry.number
            letter.attempt = None
            return letter.sent
        if entry.kind in ("attempted", "refused"):
            self.letters[name].attempt = entry if entry.kind == "attempted" else None
        elif entry.kind == "acknowledged":
            self.letters[name].acknowledged = entry.at
        elif entry.kind == "reply":
            self.replies.append(entry)
        elif entry.kind == "closed":
            self.closures.append(entry)
        return entry.at if entry.is_dated else max(entry.at, clock)

    def _answers(self, reply: Entry, letter: Letter) -> bool:
        """Return whether a reply is from this letter's addressee, and came after it went out."""
        if self.is_plan and reply.details["from"] != letter.to:
            return False
        time = self.times[reply.number]
        if time.endswith(_MIDNIGHT) and time[:10] == (letter.sent or "")[:10]:
            # A date alone does not say which came first that day.
            time = letter.sent or ""
        is_later = (time, reply.number) > (letter.sent, letter.sent_in)
        return is_later and self.threads.get(reply.number) == letter.thread


def _threads(entries: list[Entry], struck: set[int]) -> dict[int, int]:
    """Return the thread of each entry that has one, after those that the user has confirmed as the same are joined."""
    threads = legacy.threads_of(entries) if entries and entries[0].is_legacy else {}
    for entry in entries:
        if entry.kind not in ("assessed", "drafted", "reply") or (thread := entry.details.get("thread")) is None:
            continue
        threads[entry.number] = thread
        if entry.number not in struck and (joined := entry.details.get("joins")):
            threads = {number: thread if other in joined else other for number, other in threads.items()}
    return threads
