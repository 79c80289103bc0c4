"""Where a case stands: its result with the offers that count, and its matter's state as if it were drafted now.

Every page takes a case's status from here, so that no two can disagree.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

from bandwalk.core.context import Resources
from bandwalk.core.record import Record
from bandwalk.core.results import worst_margin
from bandwalk.core.validated_case import ValidatedCase
from bandwalk.docket import plan_summaries
from bandwalk.docket.assessments import current_record, record_of
from bandwalk.docket.drafting import preview
from bandwalk.docket.entries import Entry, seconds, stamp
from bandwalk.docket.matters import Matter
from bandwalk.docket.needs import live_plans
from bandwalk.docket.policy import Policy
from bandwalk.docket.state import State, state_of
from bandwalk.docket.store import Docket
from bandwalk.errors import Fault

# These differ between two assessments of one plan or filing: its letters, the offers, and the office's stations.
_INCIDENTAL = ("letter", "refinements", "station", "stations", "title")


@dataclass(frozen=True)
class Standing:
    """`entered` is the state that the docket holds, and `state` what it would be with this case as it now is.

    The two are one object if drafting the case again could only repeat or undo what the docket has.
    """

    record: Record
    state: State
    entered: State
    faults: tuple[Fault, ...] = ()
    is_replaced: bool = False

    @classmethod
    def alone(cls, record: Record, policy: Policy, faults: tuple[Fault, ...] = ()) -> Standing:
        """Return the standing of a case that the docket says nothing of."""
        state = State(Matter(""), policy, record["as_of"])
        return cls(record, state, state, faults)

    @classmethod
    def in_docket(cls, docket: Docket, name: str, now: datetime) -> Standing | None:
        """Return a matter's standing by its last assessment. None if it has no record at all."""
        state = state_of(docket, name, now)
        held = (entry for entry in state.matter.entries[::-1] if holds_record(entry))
        record = current_record(docket, state) or next((record_of(docket, entry) for entry in held), None)
        return cls(record, state, state) if record else None

    @property
    def has_moved(self) -> bool:
        """Whether a consultation's result is no longer the one that the docket last had."""
        before = self.entered.margin_db
        if self.is_replaced or not self.entered.threads or len(self.state.threads) != len(self.entered.threads):
            return False
        if before is None or (margin := worst_margin(self.record)) is None:
            return self.entered.outcome != self.record["outcome"]
        return (
            self.entered.outcome != self.record["outcome"] or abs(margin - before) > self.state.policy.changes["margin"]
        )

    @property
    def falls_short(self) -> bool:
        """Whether an agreement that was proposed or reached no longer gives the protection that it did."""
        if not (self.has_moved and self.record["outcome"] in ("flagged", "undetermined")):
            return False
        if closure := self.entered.matter.closure:
            is_agreed = closure.details["outcome"] == "agreed"
        else:
            is_agreed = (last := self.entered.threads[-1].last_position) is not None and last.kind == "agreement"
        margin, before = worst_margin(self.record), self.entered.margin_db
        return is_agreed and (margin is None or before is None or margin < max(before, 0))

    @property
    def status(self) -> str:
        """One word for the result, the offers and the letters together."""
        if self.falls_short:
            return "falls-short"
        return self.record["outcome"] if self.state.status in ("", "clear") else self.state.status

    def notice_states(self) -> dict[tuple[str, str], str]:
        """Return one of the page's badges for each notice of the record, by station and event."""
        state = self.state
        needed = {(exposure.notice["station"], exposure.label) for exposure in state.needs.needed}
        acknowledged = {(row["station"], row["event"]) for row in state.expected if row["acknowledged"]}
        otherwise = "replaced" if self.is_replaced else "withdrawn" if state.matter.closure else "lifted"
        states = {}
        for notice in self.record["notices"] if state.matter.is_plan else ():
            key = notice["station"], notice["event"]
            if key in needed:
                states[key] = "acknowledged" if key in acknowledged else "sent"
            else:
                states[key] = "past" if notice["time"] < state.now else otherwise
            if notice["time"] < state.now and states[key] == "sent" and not self._was_told(*key):
                states[key] = "past"
        return states | {(owed.to, item["event"]): self._unsent(item) for owed in state.owed for item in owed.items}

    def _unsent(self, item: Mapping[str, Any]) -> str:
        if item["deadline"] < self.state.now or item["change"] == "missed":
            return "unsent-late"
        return "unsent" if item["change"] == "new" else "unsent-change"

    def _was_told(self, station: str, event: str) -> bool:
        return any((told.letter.to, told.exposure.label) == (station, event) for told in self.state.told.in_force)


def holds_record(entry: Entry) -> bool:
    return entry.kind != "drafted" and "why" in entry.details and "record.json" in entry.details.get("files", {})


def _substance(record: Record, files: Collection[str]) -> Any:
    case = {key: value for key, value in record["input"]["case"].items() if key not in _INCIDENTAL}
    return case, {name: held["sha256"] for name, held in record["input"]["files"].items() if name in files}


def _assessment_of(docket: Docket, entered: State, filed: Record) -> Entry | None:
    """Return the latest assessment that was made of this very plan or filing."""
    files = [name for name in filed["input"]["files"] if name != filed["input"]["case"].get("stations")]
    same = (
        entry
        for entry in entered.matter.assessments[::-1]
        if _substance(record_of(docket, entry), files) == _substance(filed, files)
    )
    return next(same, None)


def _is_in_force(entered: State, assessment: Entry) -> bool:
    plans = [*entered.needs.plans[-1:], *live_plans(entered.needs, seconds(entered.now))]
    return assessment in (*(plan.entry for plan in plans), *(thread.assessments[-1] for thread in entered.threads))


def _tasks(state: State) -> list[Any]:
    return [state.tasks, [[(item["event"], item["window"]) for item in owed.items] for owed in state.owed]]


def _as_spent(docket: Docket, entered: State, filed: Record, is_plan: bool, is_latest: bool) -> Standing | None:
    """Return the standing of a case that was assessed and has since been withdrawn or replaced, or else None."""
    closure = entered.matter.closure
    is_withdrawn = is_plan and closure is not None and closure.details["outcome"] == "withdrawn"
    if (is_withdrawn or not is_latest) and (assessment := _assessment_of(docket, entered, filed)):
        if is_withdrawn:
            return Standing(filed, entered, entered)
        if not _is_in_force(entered, assessment):
            return Standing(filed, entered, entered, is_replaced=True)
    return None


def _reopens(standing: Standing, drafted: State, is_plan: bool) -> bool:
    """Return whether drafting the case would give a closed matter something to do."""
    if is_plan:
        return any(owed.items for owed in drafted.owed) or bool(standing.record["missing"])
    return standing.falls_short or len(drafted.threads) > len(standing.entered.threads)


def standing_of(
    docket: Docket,
    validated: ValidatedCase,
    filed: Record,
    policy: Policy,
    resources: Resources,
    now: datetime,
    is_latest: bool,
) -> Standing:
    """Return how a case stands. `filed` is its own record, and `is_latest` if its matter has no later case."""
    entered, is_plan = state_of(docket, validated.case.matter or "", now), plan_summaries.is_plan(validated)
    if not (is_plan or entered.matter.assessments):
        return Standing(filed, entered, entered)
    if spent := _as_spent(docket, entered, filed, is_plan, is_latest):
        return spent
    record, state = preview(docket, validated, policy, now, resources, filed)
    if is_plan and state.now < stamp(now) and entered.matter.assessments:
        # A plan that is dated earlier, and adds nothing to the docket, must not turn the matter's clock back.
        then = state_of(docket, entered.matter.name, datetime.fromisoformat(state.now), policy)
        if _tasks(then) == _tasks(state):
            return Standing(record, entered, entered)
    # A deadline passes by today's date, whatever moment the case is assessed at.
    standing = Standing(record, replace(state, now=max(state.now, stamp(now))), entered)
    stays_closed = entered.matter.closure and not _reopens(standing, state, is_plan)
    return replace(standing, state=entered) if stays_closed else standing
