"""The one state of a matter: what it owes, what it awaits and what is to be done next. Nothing of it is stored."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, Literal, NamedTuple, TypedDict

from bandwalk.caching import cached_property
from bandwalk.docket.chasing import Awaited, awaited_answers, awaited_notices, is_acknowledged, reminders_for
from bandwalk.docket.entries import Entry, after, seconds, stamp, stamp_at
from bandwalk.docket.exposures import station_key, window_of
from bandwalk.docket.matters import POSITIONS, Letter, Matter, Result
from bandwalk.docket.needs import Needs, live_plans, needs_in
from bandwalk.docket.notices import NoticeDifference
from bandwalk.docket.offers import promised_scenes
from bandwalk.docket.owed import Owed
from bandwalk.docket.policy import Policy, policy_of
from bandwalk.docket.store import Docket
from bandwalk.docket.threads import Thread, has_moved, owed_in, review_date, threads_in
from bandwalk.docket.told import Expectations, expectations_in
from bandwalk.errors import InputError, suggestion
from bandwalk.parsing.names import name_key

Status = Literal[
    "",
    "missed",
    "to-write",
    "to-send",
    "incomplete",
    "agreed",
    "withdrawn",
    "unresolved",
    "waiting",
    "notified",
    "clear",
]
_STATUS_OF_TASK: dict[str, Status] = {
    "missed": "missed",
    "draft": "to-write",
    "comments": "to-write",
    "send": "to-send",
    "complete": "incomplete",
}


class Expected(TypedDict):
    """A window that a station has been told, and that is not over. `pending` is a change that it is still owed."""

    matter: str
    station: str
    satellite: str | None
    event: str
    start: str
    end: str
    letter: str
    sent: str
    acknowledged: bool
    pending: str | None


@dataclass
class State:
    """A matter at the moment `now`. A consultation has `threads`; a radar's matter has `needs` and what was `told`.

    `owed` are the letters that `draft` writes.
    """

    matter: Matter
    policy: Policy
    now: str
    threads: list[Thread] = field(default_factory=list)
    needs: Needs = field(default_factory=Needs)
    told: Expectations = field(default_factory=Expectations)
    owed: list[Owed] = field(default_factory=list)
    awaited: list[Awaited] = field(default_factory=list)

    @cached_property
    def reminders(self) -> list[Owed]:
        """The letters that `remind` writes."""
        records = {thread.id: thread.last_result.record for thread in self.threads}
        letters = reminders_for(
            self.matter, self.awaited, self.result.record if self.result else "", self.policy, self.now
        )
        for letter in letters:
            letter.record = records.get(letter.thread or 0, letter.record)
        return letters

    @cached_property
    def tasks(self) -> list[Task]:
        """All that is to be done or is awaited, the most urgent first."""
        return tasks_of(self)

    @property
    def next_step(self) -> Task | None:
        """The most urgent task that is ready to be done, or else the first that is awaited."""
        return next((task for task in self.tasks if not task["waiting"]), self.tasks[0] if self.tasks else None)

    @property
    def status(self) -> Status:
        kinds = {task["what"] for task in self.tasks}
        if pressing := next((status for what, status in _STATUS_OF_TASK.items() if what in kinds), None):
            return pressing
        if self.matter.closure:
            outcome: Status = self.matter.closure.details["outcome"]
            return outcome
        if kinds:
            return "waiting"
        return "notified" if self.expected else "clear" if self.matter.assessments else ""

    @property
    def result(self) -> Result | None:
        """The latest assessment, with the offers that count for every party to it."""
        if self.threads:
            return self.threads[-1].last_result
        if self.needs.plans:
            return self.needs.plans[-1].result
        return next((row for row in self.matter.results[::-1] if row.entry in self.matter.assessments[-1:]), None)

    @property
    def outcome(self) -> str | None:
        """The outcome with the offers. A radar's matter is flagged while any of its plans needs a notice ahead."""
        now, result = seconds(self.now), self.result
        if any(exposure.start > now for exposure in self.needs.needed):
            return "flagged"
        is_lifted = any(plan.lifted and not plan.exposures for plan in self.needs.plans[-1:])
        return "conditional" if is_lifted else result.details["outcome"] if result else None

    @property
    def margin_db(self) -> float | None:
        if (margin := self.worst_margin_after(self.now)) is not None:
            return margin
        result = self.result
        return result.details["margin_db"] if result and result.details["outcome"] == self.outcome else None

    def worst_margin_after(self, time: str, station: str | None = None) -> float | None:
        """Return the worst margin of the needed exposures that begin after a time, at one station or at any."""
        since, key = seconds(time), station and station_key(station)
        ahead = (row for row in self.needs.needed if row.start > since and key in (None, row.station))
        return min((row.notice["margin_db"] for row in ahead if "margin_db" in row.notice), default=None)

    @cached_property
    def expected(self) -> list[Expected]:
        """What each station now expects, by station and time."""
        pending, now = {item["uid"]: item["change"] for owed in self.owed for item in owed.items}, seconds(self.now)
        ahead = [told for told in self.told.in_force if told.exposure.span(self.policy)[1] > now]
        acknowledged = {letter: is_acknowledged(self.matter, letter) for letter in {told.letter for told in ahead}}
        rows: list[Expected] = [
            {
                "matter": self.matter.name,
                "station": told.letter.to,
                "satellite": told.exposure.notice.get("satellite"),
                "event": told.exposure.label,
                "start": (window := window_of(told.exposure, self.policy))["start"],
                "end": window["end"],
                "letter": told.letter.id,
                "sent": told.letter.sent or "",
                "acknowledged": acknowledged[told.letter],
                "pending": pending.get(told.item["uid"]),
            }
            for told in ahead
        ]
        return sorted(rows, key=lambda row: (row["station"], row["start"]))


def _requests(needs: Needs, now: float) -> dict[str, dict[str, Any]]:
    """Return, by station, the latest request to confirm a measure, with the deadline of the notice that it saves."""
    requests = {key: dict(asked) for plan in needs.plans[-1:] for key, asked in plan.requests.items()}
    for exposure in needs.relied:
        requests.pop(exposure.station, None)
    for exposure, source in needs.relied.items():
        if exposure.start > now and (asked := source.plan.requests.get(exposure.station)):
            due = stamp_at(seconds(exposure.notice["due"]))
            requests[exposure.station] = asked | {"due": min(due, requests.get(exposure.station, {}).get("due", due))}
    return requests


def _ask_stations(state: State) -> None:
    """Add a request for each station that needs no notice only because of a measure, to confirm that measure."""
    matter, policy = state.matter, state.policy
    for key, asked in _requests(state.needs, seconds(state.now)).items():
        if matter.closure and "due" not in asked:
            continue
        letters = (letter for letter in matter.sent[::-1] if letter.kind in POSITIONS)
        last = next((letter for letter in letters if station_key(letter.to) == key), None)
        has_changed = last is not None and has_moved(last.details["position"], asked["position"], policy)
        decided = policy.decide("request", written_before=last is not None, has_changed=has_changed)
        if last and not matter.closure:
            state.awaited += awaited_answers(matter, last, policy)
        if (kind := decided["letter"]) != "none":
            owed = Owed(kind, asked["station"], asked["station"], asked["record"], [decided.rule], asked.get("due"))
            owed.earlier = [last] if last else []
            drafts = (letter for letter in matter.unsent if owed.could_be(letter))
            owed.draft = next((row for row in drafts if row.details["position"] == asked["position"]), None)
            state.owed.append(owed)


def closing_letters(state: State, *, asked_for: bool = False) -> Iterator[Owed]:
    """Yield a letter to each party that has not been told of the closure, once someone has asked for those."""
    matter = state.matter
    if not ((closure := matter.closure) and (result := state.result)):
        return
    written = [row for row in matter.letters.values() if row.kind == "closing" and row.first.number > closure.number]
    # A withdrawal's cancellations are owed whether or not anyone asked.
    asked_for = asked_for or any(row.first.is_legacy or not _changes_notices(row) for row in written)
    decided = state.policy.decide("closure", asked_for=asked_for)
    if decided["letter"] == "none":
        return
    results = {thread.id: thread.last_result for thread in state.threads if thread.closure is closure}
    for letter in _last_letters_to_the_untold(state, written):
        station, thread = letter.station, letter.thread
        if thread is None:
            record, margin = result.record, state.worst_margin_after(matter.times[closure.number], station)
        elif thread in results:
            record, margin = results[thread].record, results[thread].details["margin_db"]
        else:
            continue
        owed = Owed("closing", letter.party, station, record, [decided.rule], earlier=[letter], thread=thread)
        owed.details = {"outcome": closure.details["outcome"], "margin_db": margin}
        owed.draft = next((row for row in written[::-1] if _is_closing_draft(row, owed)), None)
        yield owed


def _changes_notices(letter: Letter) -> bool:
    return any(letter.details["changes"].values())


def _is_closing_draft(letter: Letter, owed: Owed) -> bool:
    margin = owed.details["margin_db"]
    return owed.could_be(letter) and not _changes_notices(letter) and letter.details.get("margin_db", margin) == margin


def _last_letters_to_the_untold(state: State, closing: list[Letter]) -> list[Letter]:
    """Return the last letter that went to each party who has no closing letter, either sent or owed."""
    told = {(owed.station, owed.thread) for owed in state.owed if owed.kind == "closing"}
    told |= {(letter.station, letter.thread) for letter in closing if letter.sent}
    last = {(row.station, row.thread): row for row in state.matter.sent if row.kind not in ("reminder", "closing")}
    return [letter for party, letter in last.items() if party not in told]


def _derived(docket: Docket, matter: Matter, now: str, policy: Policy | None) -> State:
    policy = policy or policy_of(docket, matter)
    state = State(matter, policy, now, threads_in(matter))
    if matter.is_plan:
        time = seconds(now)
        state.needs, state.told = needs_in(docket, matter, policy), expectations_in(docket, matter, policy)
        state.owed = NoticeDifference(docket, matter, state.needs, state.told, policy, time).letters()
        if not matter.closure:
            state.awaited += awaited_notices(matter, state.told, state.owed, policy, time)
        _ask_stations(state)
    for thread in state.threads:
        if owed := owed_in(thread, policy):
            state.owed.append(owed)
        if thread.last_position and not thread.closure:
            state.awaited += awaited_answers(matter, thread.last_position, policy)
    state.owed += list(closing_letters(state)) if matter.closures else ()
    for owed in (*state.owed, *state.reminders) if len(matter.sent) < len(matter.letters) else ():
        if owed.draft:
            owed.draft.is_current = True
    return state


def state_of(docket: Docket, name: str, now: datetime, policy: Policy | None = None) -> State:
    """Work out a matter's state. Without `policy`, it follows the rules that its latest draft was made under."""
    name = docket.spelling(name)
    return _derived(docket, Matter.of(name, docket.entries(name)), stamp(now), policy)


def all_states(docket: Docket, now: datetime, policy: Policy | None = None) -> Iterator[State]:
    entries: dict[str, list[Entry]] = defaultdict(list)
    for entry in docket.entries():
        entries[entry.matter].append(entry)
    moment = stamp(now)
    for name in list(entries):
        yield _derived(docket, Matter.of(name, entries.pop(name)), moment, policy)


def due(docket: Docket, at: datetime, policy: Policy | None = None, *, waiting: bool = False) -> list[Task]:
    """Return the tasks, the most urgent first. With `waiting`, also what is awaited and not yet overdue."""
    tasks = (task for state in all_states(docket, at, policy) for task in state.tasks)
    return sorted((task for task in tasks if waiting or not task["waiting"]), key=by_urgency)


def expected(docket: Docket, at: datetime, matter: str | None = None, station: str | None = None) -> list[Expected]:
    """Return the windows that the stations have been told and that are not over, by station and time."""
    states = [state_of(docket, docket.history(matter)[0].matter, at)] if matter else all_states(docket, at)
    rows, known = [], set()
    for state in states:
        rows += state.expected
        known |= {letter.to for letter in state.matter.letters.values() if letter.station}
    if station and name_key(station) not in map(name_key, known):
        raise InputError(f"no letter was drafted to a station called '{station}'", suggestion(station, sorted(known)))
    wanted = (row for row in rows if not station or name_key(row["station"]) == name_key(station))
    return sorted(wanted, key=lambda row: (row["station"], row["start"]))


What = Literal["send", "acknowledgement", "reply", "comments", "complete", "draft", "missed", "confirm", "review"]
_LETTERS = {"request": "the first letter", "follow-up": "a further letter", "closing": "the closing letter"}


class Task(TypedDict):
    """`says` puts it into words. A task is `waiting` while the next move is the other party's, or is not yet near."""

    matter: str
    what: What
    letter: str | None
    to: str | None
    due: str | None
    overdue: bool
    waiting: bool
    says: str


class _Step(NamedTuple):
    """It is `waiting` until then."""

    what: What
    says: str
    due: str | None
    to: str | None = None
    letter: str | None = None
    waiting: str | None = None


def _in_words(owed: Owed) -> str:
    if counts := ", ".join(f"{count} {change}" for change, count in owed.changes.items() if count):
        return f"the notice ({counts})"
    return _LETTERS.get(owed.kind, f"the {owed.kind}")


def _steps_for(owed: Owed, *, is_comment: bool, is_unsettled: bool) -> Iterator[_Step]:
    """Yield the steps that get a letter to its addressee. One whose sending is unsettled must not go again."""
    name = owed.draft.id if owed.draft else None
    if owed.kind == "missed":
        yield _Step("missed", "Tell the station that imaging began without notice", owed.deadline, owed.to, name)
    if owed.draft:
        if not is_unsettled:
            yield _Step("send", f"Send {_in_words(owed)}", owed.deadline, owed.draft.to, name)
    elif is_comment:
        yield _Step("comments", "Draft comments on the filing", owed.deadline, owed.to)
    elif owed.kind != "missed":
        yield _Step("draft", f"Draft {_in_words(owed)}", owed.deadline, owed.to)


def _letters(state: State) -> Iterator[_Step]:
    unsent = [letter for letter in state.matter.letters.values() if not letter.sent]
    unsettled = [letter for letter in unsent if letter.attempt]
    for letter in unsettled:
        says = "Find out whether the message went out, and mark it as sent or strike the attempt"
        yield _Step("confirm", says, letter.attempt.at if letter.attempt else None, letter.to, letter.id)
    comments = {thread.id for thread in state.threads if thread.comments_due} if state.owed else ()
    for owed in (*state.owed, *(reminder for reminder in (state.reminders if unsent else ()) if reminder.draft)):
        yield from _steps_for(owed, is_comment=owed.thread in comments, is_unsettled=owed.draft in unsettled)
    for row in state.awaited:
        yield _Step(row.what, f"Chase the {row.what}", row.due, row.letter.to, row.letter.id, row.due)


def _plans(state: State) -> Iterator[_Step]:
    needs, now = state.needs, seconds(state.now)
    latest = {} if state.matter.closure else {plan.under: plan for plan in needs.plans}
    incomplete = [
        plan for plan in latest.values() if plan.is_incomplete and (plan is needs.plans[-1] or not plan.entry.is_legacy)
    ]
    dates = [
        scene.notice["due"]
        for scene, source in needs.undecided.items()
        if scene.start > now or source.plan in incomplete
    ]
    dates += filter(None, (plan.details.get("due") for plan in incomplete))
    if dates or incomplete:
        yield _Step("complete", "Complete the case, and draft again", min(dates, default=None))
    elif any(plan.is_stale for plan in needs.plans) and any(plan.is_stale for plan in live_plans(needs, now)):
        yield _Step("complete", "Draft again from the case, since the offers have changed", None)
    for exposure in promised_scenes(state.matter, (exposure for exposure in needs.needed if exposure.start > now)):
        says = f"Confirm by a new plan that {exposure.label} is dropped or moved, as agreed"
        yield _Step("confirm", says, stamp_at(exposure.start), exposure.notice["station"])


def _thread(state: State, thread: Thread) -> Iterator[_Step]:
    periods, last, times = state.policy.periods, thread.last_position, state.matter.times
    if review := review_date(thread, state.policy):
        yield _Step(
            "review",
            "Review the agreement",
            review,
            thread.party,
            last.id if last else None,
            after(review, -periods["review_warning"]),
        )
    if thread.closure:
        return
    if thread.result is None:
        due = after(max(times.values()), periods["our_letter"])
        yield _Step("complete", "Draft again from the case, since the offers have changed", due, thread.party)
    elif last and last.replies and not any(owed.thread == thread.id for owed in state.owed):
        due = after(max(times[reply.number] for reply in last.replies), periods["our_letter"])
        yield _Step("confirm", "Close the matter, if the reply settles it", due, thread.party, last.id)


def by_urgency(task: Task) -> tuple[bool, str]:
    return task["due"] is None, task["due"] or ""


def tasks_of(state: State) -> list[Task]:
    steps = [*_letters(state), *(_plans(state) if state.matter.is_plan else ())]
    for thread in state.threads:
        steps += _thread(state, thread)
    tasks: list[Task] = [
        {
            "matter": state.matter.name,
            "what": step.what,
            "letter": step.letter,
            "to": step.to,
            "due": step.due,
            "overdue": state.now > (step.due or state.now),
            "waiting": state.now <= (step.waiting or ""),
            "says": step.says,
        }
        for step in steps
    ]
    tasks.sort(key=by_urgency)
    return tasks
