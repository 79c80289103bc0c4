"""The commands that write letters: draft, remind and close."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from pathlib import Path
from typing import Literal

from bandwalk.core.context import Resources
from bandwalk.core.record import Record
from bandwalk.core.validated_case import ValidatedCase
from bandwalk.docket.assessing import Assessor, enter_assessment
from bandwalk.docket.cautions import cautions_for
from bandwalk.docket.composing import Composed, Composer, Output, files_to_write
from bandwalk.docket.entries import Author, stamp
from bandwalk.docket.matters import Matter
from bandwalk.docket.owed import Owed
from bandwalk.docket.policy import Policy, policy_of
from bandwalk.docket.state import State, closing_letters, state_of
from bandwalk.docket.store import Docket, WorkingCopy, amend
from bandwalk.documents.files import require_writable, write_into
from bandwalk.errors import InputError

Closure = Literal["agreed", "withdrawn", "unresolved"]


@dataclass(frozen=True)
class Drafted:
    """The letters that a command wrote. `superseded` are the ids of the drafts that must no longer go out."""

    matter: str
    letters: list[Composed]
    record: Record | None = None
    superseded: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def matter_name(validated: ValidatedCase) -> str:
    """Return the case's matter. A title may change from day to day, so it cannot stand in for one."""
    if not validated.case.matter:
        remedy = "Add a line such as 'matter: SAR-2027', and keep it for the whole coordination."
        raise InputError("the case names no matter", remedy, validated.document.place(("procedure",)))
    return validated.case.matter


def _spelt_alike(name: str) -> list[str]:
    return unicodedata.normalize("NFKC", name).casefold().split()


def _require_the_right_matter(docket: Docket, matter: Matter, validated: ValidatedCase) -> None:
    place = validated.document.place(("matter",))
    for other in () if matter.last else docket.matters():
        if _spelt_alike(other) == _spelt_alike(matter.name):
            remedy = f"Write it as '{other}', or give a new matter a name that differs more."
            raise InputError(f"the docket already has the matter '{other}'", remedy, place)
    kept = [
        entry for entry in matter.entries if entry.kind == "assessed" and (matter.sent or entry in matter.assessments)
    ]
    if kept and (earlier := kept[-1].details["procedure"]) != validated.book.name:
        problem = f"the matter '{matter.name}' is under {earlier}, and this case is under {validated.book.name}"
        raise InputError(problem, "Give this case a matter of its own.", place)


def _issue(
    path: Path, name: str, output: Output, work: Callable[[WorkingCopy], Drafted], *, must_exist: bool = True
) -> Drafted:
    """Enter the letters, and only then write their files, so that the folder never holds one that the docket lacks."""

    def checked(copy: WorkingCopy) -> Drafted:
        if must_exist:
            copy.history(name)
        drafted = work(copy)
        if output.folder and drafted.letters:
            require_writable(output.folder, files_to_write(drafted.letters, output), force=output.force)
        return drafted

    drafted, _ = amend(path, name, checked, must_exist=must_exist)
    for warning in drafted.warnings:
        output.publisher.warn(warning)
    if output.folder and drafted.letters:
        try:
            write_into(output.folder, files_to_write(drafted.letters, output), force=output.force)
        except InputError as error:
            again = " The letters are in the docket, but not in the folder. Draft again with --matter to write them."
            raise InputError(replace(fault, remedy=fault.remedy + again) for fault in error.faults) from None
    return drafted


def _to_draft(state: State) -> list[Owed]:
    """Return what a draft writes. A party that gets a new letter needs no reminder of the last."""
    written_to = {owed.thread for owed in state.owed}
    reminders = (row for row in state.reminders if row.details["with_draft"] and row.thread not in written_to)
    return [*state.owed, *reminders]


def _entered(composer: Composer, letters: Iterable[Owed], author: Author) -> list[Composed]:
    """Render and enter the letters.

    A letter that may have been handed to a mail server is not rendered again until someone says whether it was.
    """
    return [composer.enter(owed, author) for owed in letters if not (owed.draft and owed.draft.attempt)]


def _superseded(before: State, now: State) -> list[str]:
    """Return the drafts that were to be sent, or that no draft has been made since, and that now are not."""
    last = max((entry.number for entry in before.matter.assessments), default=0)
    drafts = (letter for letter in before.matter.unsent[::-1] if letter.is_current or letter.number > last)
    return [letter.id for letter in drafts if not now.matter.letters[letter.id].is_current]


def _as_of(validated: ValidatedCase, author: Author) -> datetime:
    return max(filter(None, (validated.case.as_of or author.moment, author.at)))


def draft(
    path: Path,
    validated: ValidatedCase,
    policy: Policy,
    author: Author,
    output: Output,
    resources: Resources | None = None,
    same_as: str | None = None,
) -> Drafted:
    """Assess a case, and write every letter that its matter then owes.

    `same_as` is a letter's id. It confirms that the case continues that letter's consultation.
    """

    def work(copy: WorkingCopy) -> Drafted:
        before, warnings = state_of(copy, copy.name, _as_of(validated, author), policy), list[str]()
        _require_the_right_matter(copy, before.matter, validated)
        assessor = Assessor(copy, before, resources or Resources(), warnings.append)
        record, now = enter_assessment(assessor, validated, author, output.publisher.profile, same_as)
        if author.moment - now > timedelta(days=1):
            warnings.append(
                f"The letters are dated {now:%Y-%m-%d}, and deadlines are judged by that date, because of the "
                "case's as_of. Remove it to draft for today."
            )
        state = state_of(copy, copy.name, now, policy)
        letters = _entered(Composer(copy, state, output, resources, assessor.worked), _to_draft(state), author)
        return Drafted(copy.name, letters, record, _superseded(before, state), warnings + cautions_for(state))

    return _issue(path, matter_name(validated), output, work, must_exist=False)


def preview(
    docket: Docket,
    validated: ValidatedCase,
    policy: Policy,
    now: datetime,
    resources: Resources | None = None,
    record: Record | None = None,
) -> tuple[Record, State]:
    """Return a case's record with the standing offers, and its matter's state if it were drafted now. Enter nothing.

    `record` is that of the case as it stands, if it is at hand.
    """
    copy, author = docket.copy_of(validated.case.matter or ""), Author("", None if validated.case.as_of else now)
    before = state_of(copy, copy.name, _as_of(validated, author), policy)
    _require_the_right_matter(copy, before.matter, validated)
    assessor = Assessor(copy, before, resources or Resources(), lambda warning: None)
    if record:
        # A record that was worked a while ago would pass for an older plan.
        assessor.worked[record["digest"]] = record | {"as_of": stamp(validated.case.as_of or now)}, validated
    record, date = enter_assessment(assessor, validated, author)
    return record, state_of(copy, copy.name, date, policy)


def _now(copy: WorkingCopy, author: Author) -> datetime:
    """Return the date of letters that state no new assessment. By default it is not before the last one's."""
    matter = Matter.of(copy.name, copy.entries(copy.name))
    dates = (datetime.fromisoformat(matter.times[entry.number]) for entry in matter.assessments[-1:])
    return author.at or max([author.moment, *dates])


def draft_owed(
    path: Path, name: str, policy: Policy | None, author: Author, output: Output, resources: Resources | None = None
) -> Drafted:
    """Write what a matter owes, with no new assessment. Without `policy`, its own rules hold."""

    def work(copy: WorkingCopy) -> Drafted:
        kept = policy_of(copy, Matter.of(copy.name, copy.stored))
        if policy and policy.own_files != kept.own_files:
            details, files = policy.kept
            copy.add(copy.name, "note", author, details | {"text": "The letters now follow other rules."}, files)
        state = state_of(copy, copy.name, _now(copy, author))
        letters = _entered(Composer(copy, state, output, resources), _to_draft(state), author)
        return Drafted(copy.name, letters, superseded=_superseded(state, state))

    return _issue(path, name, output, work)


def remind(path: Path, name: str, policy: Policy | None, author: Author, output: Output) -> list[Composed]:
    """Write a reminder to each party whose acknowledgement or reply is overdue."""

    def work(copy: WorkingCopy) -> Drafted:
        state = state_of(copy, copy.name, _now(copy, author), policy)
        return Drafted(copy.name, _entered(Composer(copy, state, output), state.reminders, author))

    return _issue(path, name, output, work).letters


def _agreed_excess(state: State) -> float | None:
    """Return the worst margin of the open consultations, or of the scenes ahead, if it is negative."""
    margins = [thread.last_result.details["margin_db"] for thread in state.threads if not thread.closure]
    margins.append(state.worst_margin_after(state.now))
    return min((margin for margin in margins if margin is not None and margin < 0), default=None)


def _closure_warnings(state: State, excess: float | None, has_letters: bool) -> Iterable[str]:
    if excess is not None:
        yield (
            f"The last assessment exceeds a threshold by {-excess:.1f} dB, so the agreement accepts that excess. "
            "The log and the closing letter say so. If that is a mistake, strike the closure with 'correct'."
        )
    if not state.matter.closure:
        yield "The matter stays open, because it has a draft of a later date than this closure."
    if state.owed and not has_letters:
        parties = ", ".join(dict.fromkeys(owed.to for owed in state.owed))
        yield f"A letter is still owed to {parties}. 'bandwalk docket draft --matter' writes it."


def close(
    path: Path,
    name: str,
    outcome: Closure,
    policy: Policy | None,
    author: Author,
    output: Output | None = None,
    text: str | None = None,
    files: Mapping[str, bytes] | None = None,
) -> Drafted:
    """End a matter. With `output`, each party gets a closing letter."""

    def work(copy: WorkingCopy) -> Drafted:
        now = _now(copy, author)
        before = state_of(copy, copy.name, now, policy)
        if before.matter.closure:
            remedy = f"To change that, use 'bandwalk docket correct {before.matter.closure.number}' first."
            raise InputError(f"the matter '{name}' is already closed", remedy)
        excess = _agreed_excess(before) if outcome == "agreed" else None
        copy.add(copy.name, "closed", author, {"outcome": outcome, "text": text, "margin_db": excess}, files)
        state, letters = state_of(copy, copy.name, now, policy), []
        if output:
            owed = [*(row for row in state.owed if row.kind == "closing"), *closing_letters(state, asked_for=True)]
            letters = _entered(Composer(copy, state, output), owed, author)
        has_letters = bool(output) and all(row.kind == "closing" for row in state.owed)
        return Drafted(
            copy.name, letters, None, _superseded(before, state), list(_closure_warnings(state, excess, has_letters))
        )

    return _issue(path, name, output or Output(), work)
