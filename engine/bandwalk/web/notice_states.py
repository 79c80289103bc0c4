"""Whether each notice of a case has gone out. A record cannot know: only the docket does."""

from __future__ import annotations

import json
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from bandwalk.core.record import Record
from bandwalk.docket.assessments import latest_record
from bandwalk.docket.doubts import Doubts
from bandwalk.docket.matters import Matter
from bandwalk.docket.notice_changes import Item, deadline_of, is_held, items_of, owed_items
from bandwalk.docket.offers import offered_in
from bandwalk.docket.policy import Policy
from bandwalk.docket.store import Docket


@dataclass(frozen=True)
class Unsent:
    """A notice, an amendment or a cancellation. It `is_drafted` if a waiting draft says just this."""

    station: str
    event: str
    change: str
    deadline: str
    is_late: bool
    is_drafted: bool


def _filed(record: Record) -> tuple[Any, ...]:
    case = {key: each for key, each in record["input"]["case"].items() if key != "letter"}
    return case.pop("refinements", None) or [], case, record["input"]["files"]


def _with_offers(docket: Docket, matter: Matter, record: Record) -> Record:
    """The docket's own assessment, if it is of this same case with what replies have offered."""
    if not any("offers" in reply.details for reply in matter.replies):
        return record
    (own, case, files), (offers, same, held) = _filed(record), _filed(latest := latest_record(docket, matter))
    standing = [*own, *offered_in(docket, matter).refinements]
    same_offers = all(each in offers for each in own) and all(each in standing for each in offers)
    same_files = all(held.get(name) == files[name] for name in files)
    same_rules = record["rules"]["digest"] == latest["rules"]["digest"]
    return latest if case == same and same_offers and same_files and same_rules else record


def _substance(item: Item) -> str:
    notice = {key: each for key, each in item["notice"].items() if key not in ("status", "rule", "clause")}
    return json.dumps([item["change"], notice], sort_keys=True)


def unsent(docket: Docket, matter: Matter, record: Record, policy: Policy) -> list[Unsent]:
    drafts = (each for each in matter.letters.values() if each.state == "draft" and each.kind == "notice")
    drafted = {_substance(item) for each in drafts for item in items_of(docket, each)}
    now = datetime.fromisoformat(record["as_of"])
    latest = _with_offers(docket, matter, record)
    owed, doubts = owed_items(docket, matter, latest, policy.changes, now), Doubts(latest, matter)
    return [
        Unsent(station, item["event"], item["change"], due, due < record["as_of"], _substance(item) in drafted)
        for station, items in owed.items()
        for item in items
        if not is_held(item, doubts)
        for due in [deadline_of(item)]
    ]


def notice_states(docket: Docket, matter: Matter, record: Record, owed: list[Unsent]) -> dict[tuple[str, str], str]:
    """By station and event. Each state is one of the page's badges."""
    needed = {(each["station"], each["event"]) for each in _with_offers(docket, matter, record)["notices"]}
    keys = ((each["station"], each["event"]) for each in record["notices"])
    states = {key: "sent" if key in needed else "lifted" for key in keys}
    for each in owed:
        state = "unsent-late" if each.is_late else "unsent" if each.change == "new" else "unsent-change"
        states[each.station, each.event] = state
    return states
