"""What the sent letters have told each station."""

from __future__ import annotations

import json
import uuid
from dataclasses import dataclass, field
from typing import Any

from bandwalk.docket.entries import Entry, seconds
from bandwalk.docket.exposures import Exposure, station_key
from bandwalk.docket.matters import Letter, Matter
from bandwalk.docket.owed import ITEMS, Item
from bandwalk.docket.policy import Policy
from bandwalk.docket.store import Docket

# That of release 0.2.0, whose calendar entries must still be updated and cancelled.
_CALENDAR_IDS = uuid.UUID("6d0f3c1e-8a57-4b0c-9a34-52be7c1d90af")


@dataclass(frozen=True)
class Told:
    """An item of a sent letter. `given` is when the station first had a window round this start."""

    exposure: Exposure
    item: Item
    letter: Letter
    given: str


@dataclass
class Expectations:
    """By calendar id: the last word that each station has had. `reported` are the misses that it was told of."""

    last: dict[str, Told] = field(default_factory=dict)
    cancelled: set[str] = field(default_factory=set)
    reported: list[Exposure] = field(default_factory=list)

    @property
    def in_force(self) -> list[Told]:
        return [told for uid, told in self.last.items() if uid not in self.cancelled]

    def next_sequence(self, uid: str) -> int:
        return self.last[uid].item["sequence"] + 1 if uid in self.last else 0


def calendar_ids(*identity: Any) -> dict[str, str]:
    """Return the ids of an exposure's calendar entry, and of the entry for its notice's deadline."""
    parts = {"uid": "time", "deadline_uid": "due"}
    return {key: str(uuid.uuid5(_CALENDAR_IDS, json.dumps([*identity, part]))) for key, part in parts.items()}


def items_of(docket: Docket, rendering: Entry) -> list[Item]:
    """Return the items of a letter, from the entry that drafted it."""
    digest = rendering.details.get("files", {}).get(ITEMS)
    items: list[Any] = json.loads(docket.file(digest)) if digest else []
    for item in items if rendering.is_legacy else ():
        item |= calendar_ids("matter", rendering.matter, item["event"], station_key(item["notice"]["station"]))
        item["record"] = rendering.details["record"]
    return items


def exposure_in(item: Item, policy: Policy) -> Exposure:
    """Return an item's exposure, with the window that it gives. A notice of release 0.2.0 had no margin."""
    exposure = Exposure.of(item["notice"], item["record"])
    if window := item.get("window"):
        exposure.window = seconds(window["start"]), seconds(window["end"])
    else:
        exposure.window = exposure.start, exposure.end(policy)
    return exposure


def withdraws_all(rendering: Entry) -> bool:
    """Return whether this is release 0.2.0's letter of withdrawal, which listed no exposure."""
    return rendering.is_legacy and rendering.details.get("outcome") == "withdrawn"


def expectations_in(docket: Docket, matter: Matter, policy: Policy) -> Expectations:
    found = Expectations()
    for letter in matter.sent:
        if withdraws_all(letter.latest):
            found.cancelled |= {uid for uid, told in found.last.items() if told.letter.to == letter.to}
        for item in items_of(docket, letter.latest):
            exposure, uid, given = exposure_in(item, policy), item["uid"], letter.sent or ""
            if item["change"] == "missed":
                found.reported.append(exposure)
                continue
            if (before := found.last.get(uid)) and uid not in found.cancelled:
                start, end = before.exposure.span(policy)
                given = before.given if start <= exposure.start <= end else given
            found.last[uid] = Told(exposure, item, letter, given)
            (found.cancelled.add if item["change"] == "cancelled" else found.cancelled.discard)(uid)
    return found
