"""What is to be done in a case, as Today lists it, and the one next step that its page offers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from bandwalk.docket.state import State, Task
from bandwalk.web.standing import Standing

# `draft` assesses the case first, and `owed` does not. `letter` opens one, and `letters` all of them.
Action = Literal[
    "draft", "owed", "remind", "letter", "letters", "reply", "close", "complete", "history", "plan", "report", "export"
]
_LETTERS = {"request": "first letter", "follow-up": "further letter", "agreement": "proposed agreement"}
_LETTERS |= {"closing": "closing letter", "missed": "letter about the missed notice"}


@dataclass(frozen=True)
class Step:
    """`says` is for Today, and `label` for the button. It `is_ours` unless another party has the next move.

    The time of day matters only if it `is_timed`. One that is `far_off` is not listed under Today.
    """

    action: Action
    label: str
    says: str = ""
    due: str | None = None
    is_timed: bool = False
    is_ours: bool = True
    is_far_off: bool = False
    entry: int | None = None


def _drafting(state: State, tasks: list[Task], action: Action) -> Step:
    """Return the one step that writes every letter that is owed."""
    unwritten = [owed for owed in state.owed if not owed.draft]
    changes = Counter(item["change"] for owed in unwritten for item in owed.items)
    if changes:
        label = f"Draft the notices ({', '.join(f'{count} {change}' for change, count in changes.items())})"
    elif any(task["what"] == "comments" for task in tasks):
        label = "Draft comments on the filing"
    else:
        label = f"Draft the {_LETTERS.get(unwritten[0].kind, 'letter')}" if len(unwritten) == 1 else "Draft the letters"
    is_answer = not changes and any(owed.earlier and owed.earlier[0].replies for owed in unwritten)
    says = f"A reply has come. {label}" if is_answer else label
    return Step(action, label, says, min(filter(None, (task["due"] for task in tasks)), default=None), bool(changes))


def _awaiting(state: State, task: Task, has_reminders: bool) -> Step:
    """Return the step for an acknowledgement or a reply that has not come."""
    says, due = f"{task['what'].capitalize()} from {task['to']}", task["due"]
    if has_reminders and not task["waiting"]:
        return Step("remind", "Draft a reminder", says, due, is_ours=False)
    if not state.matter.is_plan or task["what"] == "reply":
        return Step("reply", "Log their reply", says, due, is_ours=False)
    return Step("letters", "Log the acknowledgement", says, due, is_ours=False)


def _step(state: State, task: Task, lacks_inputs: bool, has_reminders: bool) -> Step:
    letter, due = state.matter.letters.get(task["letter"] or ""), task["due"]
    says = f"{task['says']}: {task['to']}" if task["to"] else task["says"]
    if task["what"] == "send" and letter:
        label = f"Send the {_LETTERS.get(letter.kind, letter.kind)}"
        return Step("letter", label, f"{label} to {letter.to}", due, letter.kind == "notice", entry=letter.number)
    if task["what"] in ("acknowledgement", "reply"):
        return _awaiting(state, task, has_reminders)
    if task["what"] == "complete":
        if lacks_inputs:
            return Step("complete", "Give what is missing", "Complete the case, to see which notices it needs", due)
        return Step("draft", "Draft again", says, due)
    if task["what"] == "review":
        if task["waiting"]:
            return Step("export", "Export for an auditor", "Review the agreement", due, is_far_off=True)
        return Step("history", "Review the agreement", says, due)
    if letter and letter.attempt:
        return Step("letters", "Say whether the message went out", says, due)
    if state.matter.is_plan:
        return Step("plan", "Upload the new plan", says, due, is_timed=True)
    return Step("close", "Close the matter", says, due)


def steps_in(state: State, entered: State, lacks_inputs: bool = False) -> list[Step]:
    """Return what is to be done, the most urgent first, and then what is awaited."""

    def steps() -> Iterator[Step]:
        drafts = [
            task for task in state.tasks if task["what"] in ("draft", "comments", "missed") and not task["letter"]
        ]
        if drafts:
            yield _drafting(state, drafts, "owed" if state is entered else "draft")
        for task in state.tasks:
            if task["what"] not in ("draft", "comments", "missed"):
                yield _step(state, task, lacks_inputs, any(not row.draft for row in entered.reminders))

    def urgency(step: Step) -> tuple[bool, bool, str]:
        is_awaited = step.is_far_off or (not step.is_ours and step.action != "remind")
        return is_awaited, step.is_far_off, step.due or "~"

    return sorted(steps(), key=urgency)


def steps_of(standing: Standing) -> list[Step]:
    steps = steps_in(standing.state, standing.entered, bool(standing.record["missing"]))
    if standing.falls_short and steps and steps[0].action == "draft":
        says = "The agreement no longer suffices. Write to the other party"
        steps[0] = Step("draft", steps[0].label, says, steps[0].due)
    return steps


def next_step(standing: Standing) -> Step:
    """Return the one thing to do next, which for a settled case is to take its papers away."""
    record, steps = standing.record, steps_of(standing)
    sends = [step for step in steps if step.action == "letter"]
    if sends[1:] and steps[0] is sends[0]:
        what = "notices" if all(step.is_timed for step in sends) else "letters"
        return Step("letters", f"Send the {len(sends)} {what}", due=sends[0].due, is_timed=sends[0].is_timed)
    if steps:
        return steps[0]
    if standing.state.matter.closure:
        return Step("export", "Export for an auditor")
    if record["outcome"] == "undetermined" and record["missing"]:
        return Step("complete", "Give what is missing")
    if standing.state.matter.is_plan:
        return Step("plan", "Upload a new plan")
    if record["outcome"] in ("flagged", "conditional") and not standing.entered.matter.assessments:
        is_proposal = record["outcome"] == "conditional" and record["applied"]
        due = record["passes"][-1]["findings"].get("comments_due")
        label = "Draft the proposed agreement" if is_proposal else "Draft the first letter"
        return Step("draft", label, due=due and f"{due['time'][:10]}T23:59:59Z")
    return Step("report", "Open the report")
