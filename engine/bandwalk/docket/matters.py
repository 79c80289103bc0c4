"""The state of a matter, as its entries give it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal

from bandwalk.docket.entries import Entry

LetterKind = Literal["notice", "request", "follow-up", "agreement", "reminder", "closing"]
# These state where a consultation stands, and ask for a reply.
POSITIONS = ("request", "follow-up", "agreement")


@dataclass
class Letter:
    """`details` are those of its drafting. `replaced_by` is the entry that made this draft out of date."""

    id: str
    number: int
    details: dict[str, Any]
    sent: str | None = None
    acknowledged: str | None = None
    answered: str | None = None
    replaced_by: int | None = None

    @property
    def kind(self) -> LetterKind:
        kind: LetterKind = self.details["kind"]
        return kind

    @property
    def to(self) -> str:
        return str(self.details["to"])

    @property
    def station(self) -> str | None:
        station: str | None = self.details["station"]
        return station

    @property
    def state(self) -> Literal["draft", "superseded", "sent", "acknowledged"]:
        if self.sent:
            return "acknowledged" if self.acknowledged or self.answered else "sent"
        return "superseded" if self.replaced_by else "draft"


@dataclass
class Matter:
    """`struck` holds the numbers of the entries that a later one corrected. They no longer count."""

    name: str
    letters: dict[str, Letter] = field(default_factory=dict)
    assessments: list[Entry] = field(default_factory=list)
    replies: list[Entry] = field(default_factory=list)
    closure: Entry | None = None
    struck: set[int] = field(default_factory=set)
    last: int = 0

    @classmethod
    def of(cls, name: str, entries: list[Entry]) -> Matter:
        matter = cls(name, last=entries[-1].number if entries else 0)
        matter.struck = {entry.details["entry"] for entry in entries if entry.kind == "correction"}
        for entry in entries:
            if entry.number not in matter.struck:
                matter._take(entry)
        return matter

    @property
    def sent(self) -> list[Letter]:
        return [letter for letter in self.letters.values() if letter.sent]

    def position(self, station: str | None) -> Letter | None:
        """The last letter that told this addressee where the consultation stands."""
        return next((each for each in self.sent[::-1] if each.kind in POSITIONS and each.station == station), None)

    def replies_to(self, letter: Letter) -> list[Entry]:
        return [each for each in self.replies if each.number > letter.number and each.details["from"] == letter.to]

    def _replace(self, drafts: Iterable[Letter], entry: Entry) -> None:
        for letter in drafts:
            if letter.state == "draft":
                letter.replaced_by = entry.number

    def _take(self, entry: Entry) -> None:
        letters, name = self.letters.values(), entry.letter or ""
        if entry.kind in ("assessed", "closed"):
            # A station is owed its notice whatever was agreed, unless the plan is withdrawn.
            keeps_notices = entry.kind == "closed" and entry.details["outcome"] != "withdrawn"
            outdated = (each for each in letters if not (keeps_notices and each.kind == "notice"))
            self._replace((each for each in outdated if each.id not in entry.details.get("standing", ())), entry)
            self.closure = entry if entry.kind == "closed" else None
            self.assessments += [] if self.closure else [entry]
        elif entry.kind == "drafted":
            letter = Letter(name, entry.number, entry.details)
            self._replace((each for each in letters if (each.kind, each.to) == (letter.kind, letter.to)), entry)
            self.letters[name] = letter
        elif entry.kind == "sent":
            letter = self.letters[name]
            letter.sent = entry.at
            if letter.replaced_by:
                # The newer drafts did not know that this one had gone out.
                self._replace((each for each in letters if each.to == letter.to), entry)
        elif entry.kind == "acknowledged":
            self.letters[name].acknowledged = entry.at
        elif entry.kind == "reply":
            self.replies.append(entry)
            for letter in self.sent:
                if letter.to == entry.details["from"]:
                    letter.answered = letter.answered or entry.at
