"""The entries that record what happened: a letter went out, something came back, or an entry was mistaken."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

from bandwalk.core.context import Resources
from bandwalk.core.validated_case import ValidatedCase
from bandwalk.docket.assessing import Assessor, cases_in_force, rework
from bandwalk.docket.assessments import facts_of
from bandwalk.docket.entries import Author, Entry, Kind, stamp
from bandwalk.docket.matters import Letter, Matter
from bandwalk.docket.offers import (
    Offer,
    counts_nowhere,
    is_at_a_receiver,
    replies_counting_at,
    scenes_changed_by,
    values_set_by,
    with_offer,
)
from bandwalk.docket.state import State, state_of
from bandwalk.docket.store import Docket, WorkingCopy, amend, reading, writing
from bandwalk.docket.threads import Thread, threads_in
from bandwalk.errors import InputError, Place, suggestion
from bandwalk.parsing.names import name_key

Files = Mapping[str, bytes]
Warn = Callable[[str], None]
CORRECTABLE = ("assessed", "attempted", "sent", "acknowledged", "reply", "note", "closed")


def _ignore(warning: str) -> None:
    pass


def _matters_of(docket: Docket, letters: Sequence[str]) -> dict[str, Matter]:
    """Return the matter of each of these letters, by its id."""
    names = {letter: docket.matter_of(letter) for letter in letters}
    matters = {name: Matter.of(name, docket.entries(name)) for name in set(names.values())}
    return {letter: matters[name] for letter, name in names.items()}


def _require_current(docket: Docket, states: dict[tuple[str, str], State], letter: Letter, sent: str) -> None:
    """Refuse a letter that is not what is owed. Time alone does not outdate it: it may have gone out too late."""
    matter, date = letter.first.matter, letter.details["date"]
    for moment in (date, max(date, sent)):
        if (matter, moment) not in states:
            states[matter, moment] = state_of(docket, matter, datetime.fromisoformat(moment))
        if (state := states[matter, moment]).matter.letters[letter.id].is_current:
            return
    newer = [owed.draft.id for owed in state.owed if owed.draft and owed.draft.to == letter.to]
    remedy = f"Send '{newer[-1]}' instead. " if newer else ""
    remedy += "If it did go out, add --superseded, and then draft again."
    raise InputError(f"the letter '{letter.id}' was superseded before it was marked as sent", remedy)


def mark_sent(
    path: Path,
    letters: Sequence[str],
    author: Author,
    files: Files | None = None,
    *,
    even_if_superseded: bool = False,
    warn: Warn = _ignore,
) -> None:
    """Enter that these letters went out, each as it was last rendered."""
    with writing(path) as docket:
        found = [matter.letters[name] for name, matter in _matters_of(docket, letters).items()]
        states: dict[tuple[str, str], State] = {}
        for letter in found:
            if letter.sent and not files:
                remedy = "If that entry was a mistake, strike it with 'bandwalk docket correct'."
                raise InputError(f"the letter '{letter.id}' is already marked as sent, at {letter.sent}", remedy)
            if not (letter.sent or letter.attempt or even_if_superseded):
                _require_current(docket, states, letter, stamp(author.moment))
        for letter in found:
            matter, date = letter.first.matter, letter.first.details["date"]
            if letter.sent:
                docket.add(matter, "note", author, {"text": f"A copy of letter {letter.id}, as it was sent."}, files)
                continue
            if author.at and stamp(author.at)[:10] < date[:10]:
                warn(f"Letter {letter.id} is dated {date[:10]}, so it counts as sent then, and no earlier.")
            details = {"to": letter.to, "deadline": letter.details["deadline"], "rendering": letter.number}
            docket.add(matter, "sent", author, details, files, letter.id)


def mark_acknowledged(path: Path, letters: Sequence[str], author: Author, files: Files | None = None) -> None:
    with writing(path) as docket:
        for name, matter in _matters_of(docket, letters).items():
            if not (letter := matter.letters[name]).sent:
                raise InputError(f"the letter '{name}' has not been sent", f"Use 'bandwalk docket sent {name}' first.")
            docket.add(matter.name, "acknowledged", author, {"to": letter.to}, files, name)


def _answered(matter: Matter, sender: str | None, answers: str | None) -> list[Letter]:
    """Return the sent letters that a reply may be to, in the order in which they went out."""
    letters = matter.sent
    if answers and not (letters := [letter for letter in letters if letter.id == answers]):
        remedy = suggestion(answers, [letter.id for letter in matter.sent]) or "Mark the letter as sent first."
        raise InputError(f"no letter of this matter was sent as '{answers}'", remedy)
    if sender:
        named = [letter for letter in letters if name_key(sender) in (name_key(letter.to), name_key(letter.party))]
        if not named:
            remedy = suggestion(sender, [letter.to for letter in letters]) or "Mark the letter as sent first."
            raise InputError(f"no letter of this matter was sent to '{sender}'", remedy)
        return named
    return letters


def _origin(state: State, sender: str | None, answers: str | None, has_offer: bool) -> dict[str, Any]:
    """Return whose a reply is. With several parties, one from nobody in particular answers none of their letters."""
    letters = _answered(state.matter, sender, answers)
    if state.matter.is_plan:
        return {"from": letters[-1].to if len({letter.station for letter in letters}) == 1 else None}
    known: set[int | None] = {thread.id for thread in state.threads}
    threads = {letter.thread for letter in letters} & known if letters else known
    if len(threads) > 1 and (has_offer or sender):
        listed = ", ".join(f"{letter.id} (to {letter.to})" for letter in {row.thread: row for row in letters}.values())
        remedy = f"Name the letter that it answers with --answers: {listed or 'mark one as sent first'}."
        raise InputError("this matter has several consultations, and the reply may belong to any of them", remedy)
    if len(threads) != 1:
        return {"from": None}
    return {"from": letters[-1].to if letters else None, "thread": threads.pop()}


def _offer_details(offer: Offer, cases: Sequence[ValidatedCase], station: str | None) -> tuple[dict[str, Any], Files]:
    """Check an offer against the cases that it bears on. Return what its reply keeps of it."""
    refinements = [
        {**row, "borne_by": station} if station and is_at_a_receiver(row) and not row.get("borne_by") else row
        for row in offer.refinements
    ]
    checked, errors = Offer(refinements, offer.attachments, offer.name), []
    for case in cases:
        try:
            with_offer(case, checked, refinements, _ignore)
        except InputError as error:
            errors.append(error)
            continue
        # The scene that it moves may be in any satellite's plan.
        replaced = {row["title"]: values_set_by(row, case) | scenes_changed_by(row, case) for row in refinements}
        used = offer.attachments.used
        details = {"offers": refinements, "offer_files": list(used), "offers_replace": replaced}
        return details, {f"offer/{name}": content for name, content in used.items()}
    raise errors[0]


def _offers_by_party(state: State, thread: Thread | None) -> dict[str | None, list[Entry]]:
    return {None: thread.offers} if thread else replies_counting_at(state.matter)


def _supposing(
    copy: WorkingCopy, kind: Kind, author: Author, details: Mapping[str, Any], files: Files
) -> tuple[WorkingCopy, Matter]:
    """Return the matter as it would be with this entry, whose results are still to be worked."""
    trial = copy.copy_of(copy.name)
    trial.add(copy.name, kind, author, details, files)
    return trial, Matter.of(copy.name, trial.entries(copy.name))


def _as_before(matter: Matter, basis: Entry, station: str | None) -> dict[str, Any]:
    """Return the margin and the outcome that stand if an offer changes nothing."""
    earlier = [row for row in matter.results if row.basis == basis.number and not row.replies & matter.struck]
    margin = [row for row in earlier if row.station in (None, station)][-1].details["margin_db"]
    return {"margin_before_db": margin, "margin_db": margin, "outcome": earlier[-1].details["outcome"]}


def _with_results(
    copy: WorkingCopy,
    before: State,
    details: dict[str, Any],
    offer: Offer,
    author: Author,
    resources: Resources,
    warn: Warn,
) -> tuple[dict[str, Any], dict[str, bytes]]:
    """Return the details and files of a reply that offers something, with the results that follow from it."""
    thread = next((thread for thread in before.threads if thread.id == details.get("thread")), None)
    if not before.matter.assessments or not (thread or before.matter.is_plan):
        raise InputError(f"the matter '{copy.name}' has no assessment", "Assess it with 'bandwalk docket draft CASE'.")
    cases = cases_in_force(copy, before, thread)
    offered, files = _offer_details(offer, [case for _, case in cases], details["from"] if thread is None else None)
    trial, matter = _supposing(copy, "reply", author, details | offered, files)
    state = State(matter, before.policy, before.now, threads_in(matter))
    thread, own = next((row for row in state.threads if thread and row.id == thread.id), None), matter.entries[-1]
    wanted = {party: replies for party, replies in _offers_by_party(state, thread).items() if own in replies}
    if thread is None and counts_nowhere(own, matter):
        warn("This offer counts at no station, since nothing says whose it is. Enter it again with --from.")
    assessor = Assessor(trial, state, resources, warn, own)
    rework(assessor, cases, wanted)
    summary = _as_before(before.matter, cases[0][0], next(iter(wanted), None))
    if assessor.results:
        summary |= facts_of(assessor.worked[assessor.results[0]["record"]][0]) | {"results": assessor.results}
    return details | offered | summary, {**files, **assessor.files}


def _now(matter: Matter, author: Author) -> datetime:
    return author.at or max([author.moment, *map(datetime.fromisoformat, matter.times.values())])


def add_reply(
    path: Path,
    name: str,
    author: Author,
    text: str | None = None,
    files: Files | None = None,
    sender: str | None = None,
    offer: Offer | None = None,
    resources: Resources | None = None,
    *,
    reference: str | None = None,
    answers: str | None = None,
    warn: Warn = _ignore,
) -> Entry:
    """Enter a reply. `reference` is the sender's own, and `answers` the id of the letter that it answers."""

    def work(copy: WorkingCopy) -> None:
        state = state_of(copy, copy.name, _now(Matter.of(copy.name, copy.history(name)), author))
        details, made = {"text": text, **_origin(state, sender, answers, bool(offer))}, dict[str, bytes]()
        details |= {"reference": reference} if reference else {}
        if offer:
            details, made = _with_results(copy, state, details, offer, author, resources or Resources(), warn)
        received = dict(files or {})
        for taken in made.keys() & received.keys():
            received[f"received/{taken}"] = received.pop(taken)
        copy.add(copy.name, "reply", author, details, received | made)

    return amend(path, name, work)[1][0]


def add_note(path: Path, name: str, author: Author, text: str | None = None, files: Files | None = None) -> Entry:
    if not (text or files):
        raise InputError("the note is empty", "Give it a text or a file.")
    with writing(path) as docket:
        docket.history(name)
        return docket.add(name, "note", author, {"text": text}, files)


def _require_another_assessment(matter: Matter, entry: Entry) -> None:
    for thread in threads_in(matter):
        if thread.assessments == [entry] and thread.has_begun:
            problem = f"entry {entry.number} is the only assessment behind the letters to {thread.party}"
            raise InputError(problem, "Draft the right case first, or close the matter.")


def correct(
    path: Path, number: int, author: Author, text: str, resources: Resources | None = None, warn: Warn = _ignore
) -> Entry:
    """Strike an entry. It stays in the timeline, and whatever rested on it is worked again without it."""
    with reading(path) as docket:
        if (entry := docket.entry(number)) is None:
            remedy = "'bandwalk docket log MATTER' shows the numbers."
            raise InputError(f"there is no entry {number}", remedy, Place(str(path)))

    def work(copy: WorkingCopy) -> None:
        if entry.kind not in CORRECTABLE or number in Matter.of(copy.name, copy.stored).struck:
            remedy = "A newer draft replaces a letter. To undo a correction, make the entry again."
            raise InputError(f"entry {number} cannot be struck, or already is", remedy, Place(str(path)))
        _require_another_assessment(Matter.of(copy.name, copy.stored), entry)
        details: dict[str, Any] = {"entry": number, "text": text}
        trial, matter = _supposing(copy, "correction", author, details, {})
        state = state_of(trial, copy.name, _now(matter, author))
        assessor = Assessor(trial, state, resources or Resources(), warn)
        stale: list[Thread | None] = [thread for thread in state.threads if thread.result is None]
        for thread in [None] if any(plan.is_stale for plan in state.needs.plans) else stale:
            try:
                rework(assessor, cases_in_force(trial, state, thread), _offers_by_party(state, thread))
            except InputError as error:
                warn(f"The case could not be worked again without that entry: {error}")
        copy.add(
            copy.name,
            "correction",
            author,
            details | ({"results": assessor.results} if assessor.results else {}),
            assessor.files,
        )

    return amend(path, entry.matter, work)[1][0]
