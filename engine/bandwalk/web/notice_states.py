"""Whether each notice of a case has gone out. A record cannot know: only the docket does."""

from __future__ import annotations

from dataclasses import dataclass

from bandwalk.core.record import Record
from bandwalk.core.validated_case import ValidatedCase
from bandwalk.docket.drafting import preview
from bandwalk.docket.policy import Policy
from bandwalk.docket.state import State
from bandwalk.docket.store import Docket
from bandwalk.studies.deciding import this_second


@dataclass(frozen=True)
class Unsent:
    """A notice, an amendment or a cancellation. It `is_drafted` if a waiting draft says just this."""

    station: str
    event: str
    change: str
    deadline: str
    is_late: bool
    is_drafted: bool


def as_if_drafted(docket: Docket, validated: ValidatedCase, record: Record, policy: Policy) -> State:
    return preview(docket, validated, policy, this_second(), record=record)[1]


def unsent(state: State) -> list[Unsent]:
    return [
        Unsent(owed.to, item["event"], item["change"], item["deadline"], item["deadline"] < state.now, bool(owed.draft))
        for owed in state.owed
        for item in owed.items
    ]


def notice_states(state: State, record: Record) -> dict[tuple[str, str], str]:
    """Return one of the page's badges for each notice, by station and event."""
    needed = {(exposure.notice["station"], exposure.label) for exposure in state.needs.needed}
    states = {
        key: "sent" if key in needed else "late" if notice["time"] < state.now else "lifted"
        for notice in record["notices"]
        for key in [(notice["station"], notice["event"])]
    }
    for row in unsent(state):
        states[row.station, row.event] = (
            "unsent-late" if row.is_late else "unsent" if row.change == "new" else "unsent-change"
        )
    return states
