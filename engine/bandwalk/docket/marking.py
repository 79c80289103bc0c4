"""The entries that record what happened: a letter went out, something came back, or an entry was mistaken."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bandwalk.docket.entries import Author, Entry
from bandwalk.docket.matters import Letter, Matter
from bandwalk.docket.store import Docket, reading, writing
from bandwalk.errors import InputError, Place, suggestion

if TYPE_CHECKING:
    from bandwalk.core.context import Resources
    from bandwalk.docket.offers import Offer

Files = Mapping[str, bytes]
_CORRECTABLE = ("sent", "acknowledged", "reply", "note", "closed")


def _letter(docket: Docket, name: str) -> tuple[Matter, Letter]:
    matter = Matter.of(docket.matter_of(name), docket.entries(docket.matter_of(name)))
    return matter, matter.letters[name]


def mark_sent(
    path: Path, letters: Sequence[str], author: Author, files: Files | None = None, *, even_if_superseded: bool = False
) -> None:
    with writing(path) as docket:
        for name in dict.fromkeys(letters):
            matter, letter = _letter(docket, name)
            if letter.sent and files:
                docket.add(matter.name, "note", author, {"text": f"A copy of letter {name}, as it was sent."}, files)
                continue
            if letter.sent:
                remedy = "If that entry was a mistake, strike it with 'bandwalk docket correct'."
                raise InputError(f"the letter '{name}' is already marked as sent, at {letter.sent}", remedy)
            if letter.replaced_by and not even_if_superseded:
                newer = [each.id for each in matter.letters.values() if each.state == "draft" and each.to == letter.to]
                remedy = f"Send '{newer[-1]}' instead. " if newer else ""
                remedy += "If it did go out, add --superseded, and then draft again."
                raise InputError(f"the letter '{name}' was superseded before it was marked as sent", remedy)
            docket.add(
                matter.name, "sent", author, {"to": letter.to, "deadline": letter.details["deadline"]}, files, name
            )


def mark_acknowledged(path: Path, letters: Sequence[str], author: Author, files: Files | None = None) -> None:
    with writing(path) as docket:
        for name in dict.fromkeys(letters):
            matter, letter = _letter(docket, name)
            if not letter.sent:
                raise InputError(f"the letter '{name}' has not been sent", f"Use 'bandwalk docket sent {name}' first.")
            docket.add(matter.name, "acknowledged", author, {"to": letter.to}, files, name)


def _sender(matter: Matter, named: str | None) -> str | None:
    """With several addressees, a reply from no one in particular answers none of their letters."""
    from bandwalk.parsing.names import name_key

    addressees = {name_key(each.to): each.to for each in matter.sent}
    if named and name_key(named) not in addressees:
        remedy = suggestion(named, addressees.values()) or "Mark the letter as sent first."
        raise InputError(f"no letter of this matter was sent to '{named}'", remedy)
    if named:
        return addressees[name_key(named)]
    return matter.sent[-1].to if len({each.station for each in matter.sent}) == 1 else None


def _assessed(
    path: Path, name: str, offer: Offer, author: Author, resources: Resources | None
) -> tuple[dict[str, Any], dict[str, bytes]]:
    """The last assessment again, with the offer."""
    from bandwalk.core.digest import as_json
    from bandwalk.docket.assessments import RECORD, facts_of, latest_record
    from bandwalk.docket.offers import replaced_by, with_offer
    from bandwalk.loading.records import case_in
    from bandwalk.studies.deciding import decide

    with reading(path) as docket:
        before = latest_record(docket, Matter.of(name, docket.history(name)))
    filed = case_in(before)
    after = decide(with_offer(filed, offer, replacing=True), resources, author.moment)
    named = offer.attachments.used
    details = {
        "offers": list(offer.refinements),
        "offer_files": list(named),
        "offers_replace": {each["title"]: replaced_by(each, filed) for each in offer.refinements},
        "margin_before_db": facts_of(before)["margin_db"],
    }
    return facts_of(after) | details, {RECORD: as_json(after), **{f"offer/{each}": named[each] for each in named}}


def add_reply(
    path: Path,
    name: str,
    author: Author,
    text: str | None = None,
    files: Files | None = None,
    sender: str | None = None,
    offer: Offer | None = None,
    resources: Resources | None = None,
) -> Entry:
    details, made = _assessed(path, name, offer, author, resources) if offer else ({}, {})
    with writing(path) as docket:
        details |= {"text": text, "from": _sender(Matter.of(name, docket.history(name)), sender)}
        received = {f"received-{each}" if each in made else each: content for each, content in (files or {}).items()}
        return docket.add(name, "reply", author, details, received | made)


def add_note(path: Path, name: str, author: Author, text: str | None = None, files: Files | None = None) -> Entry:
    if not (text or files):
        raise InputError("the note is empty", "Give it a text or a file.")
    with writing(path) as docket:
        docket.history(name)
        return docket.add(name, "note", author, {"text": text}, files)


def correct(path: Path, number: int, author: Author, text: str) -> Entry:
    """The mistaken entry stays in the timeline, but no longer counts."""
    with writing(path) as docket:
        entry = next((each for each in docket.entries() if each.number == number), None)
        if entry is None:
            raise InputError(
                f"there is no entry {number}", "'bandwalk docket log MATTER' shows the numbers.", Place(str(path))
            )
        if entry.kind not in _CORRECTABLE or number in Matter.of(entry.matter, docket.entries(entry.matter)).struck:
            remedy = "A newer draft replaces an assessment or a letter. To undo a correction, make the entry again."
            raise InputError(f"entry {number} cannot be struck, or already is", remedy, Place(str(path)))
        return docket.add(entry.matter, "correction", author, {"entry": number, "text": text})
