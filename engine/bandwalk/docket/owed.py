"""A letter that is owed, and the exposures that it is to tell."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Literal, NotRequired, TypedDict

from bandwalk.docket.matters import Letter, LetterKind

ITEMS = "items.json"
Change = Literal["new", "amended", "cancelled", "missed"]
# Why an exposure is no longer needed. `covers` is a stated scope, and `plan` one that was not stated.
Grounds = Literal["covers", "plan", "offer", "measures", "rules", "reassessed", "correction", "withdrawal"]


class Item(TypedDict):
    """One exposure in one letter.

    `uid` and `sequence` are for calendars, and `deadline_uid` is that of the entry for the notice's deadline.
    `given` is when the station was first told of this time, or None if this letter is the first to tell it.
    """

    event: str
    change: Change
    notice: dict[str, Any]
    record: str
    satellite: str | None
    window: dict[str, str]
    direction: dict[str, float | None]
    uid: str
    deadline_uid: str
    sequence: int
    given: str | None
    deadline: str
    replaces: dict[str, Any] | None
    differences: list[dict[str, Any]]
    rule: str
    grounds: NotRequired[Grounds]


@dataclass(eq=False)
class Owed:
    """A letter that a party is owed, by the `rules` with these ids. It is to be written from `record`, a digest.

    `draft` is the unsent letter that says just this, if there is one. `earlier` are the letters that it follows.
    A letter is sent `by_hand` if a person must read or sign it. `details` go into the docket, and to the template.
    """

    kind: LetterKind
    to: str
    station: str | None
    record: str
    rules: list[str]
    deadline: str | None = None
    items: list[Item] = field(default_factory=list)
    earlier: list[Letter] = field(default_factory=list)
    thread: int | None = None
    by_hand: bool = True
    draft: Letter | None = None
    details: dict[str, Any] = field(default_factory=dict)

    @property
    def rule(self) -> str:
        return self.rules[0]

    @property
    def changes(self) -> dict[str, int]:
        counted = ("new", "amended", "cancelled", *(["missed"] if self.kind == "missed" else []))
        return {change: sum(item["change"] == change for item in self.items) for change in counted}

    def could_be(self, letter: Letter) -> bool:
        """Return whether an unsent letter is of this kind, and to this party."""
        return (letter.kind, letter.party, letter.thread) == (self.kind, self.to, self.thread)
