"""What is to be done in a matter, and by when."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Literal, NamedTuple, TypedDict

from bandwalk.docket.entries import after, seconds, stamp_at
from bandwalk.docket.needs import live_plans
from bandwalk.docket.offers import promised_scenes
from bandwalk.docket.owed import Owed
from bandwalk.docket.threads import Thread, review_date

if TYPE_CHECKING:
    from bandwalk.docket.state import State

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


def _letters(state: State) -> Iterator[_Step]:
    unsent = [letter for letter in state.matter.letters.values() if not letter.sent]
    unsettled = [letter for letter in unsent if letter.attempt]
    for letter in unsettled:
        says = "Find out whether the message went out, and mark it as sent or strike the attempt"
        yield _Step("confirm", says, letter.attempt.at if letter.attempt else None, letter.to, letter.id)
    comments = {thread.id for thread in state.threads if thread.comments_due} if state.owed else ()
    for owed in (*state.owed, *(reminder for reminder in (state.reminders if unsent else ()) if reminder.draft)):
        name = owed.draft.id if owed.draft else None
        if owed.kind == "missed":
            yield _Step("missed", "Tell the station that imaging began without notice", owed.deadline, owed.to, name)
        if owed.draft and owed.draft not in unsettled:
            yield _Step("send", f"Send {_in_words(owed)}", owed.deadline, owed.draft.to, name)
        elif not owed.draft and owed.thread in comments:
            yield _Step("comments", "Draft comments on the filing", owed.deadline)
        elif not owed.draft and owed.kind != "missed":
            yield _Step("draft", f"Draft {_in_words(owed)}", owed.deadline, owed.to)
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
