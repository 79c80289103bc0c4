"""Hands drafted letters to the office's mail server, so that none is lost and none goes twice."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Literal

from bandwalk.docket.composing import ENVELOPE
from bandwalk.docket.entries import Author
from bandwalk.docket.matters import Letter, Matter
from bandwalk.docket.owed import ITEMS, Owed
from bandwalk.docket.state import State, state_of
from bandwalk.docket.store import Docket, reading, writing
from bandwalk.documents.dispatching import Mail, as_mail
from bandwalk.documents.drafts import Envelope
from bandwalk.documents.publishing import Publisher
from bandwalk.documents.smtp import Answer, Connection, MailServer, UnreachableServer
from bandwalk.errors import InputError

MESSAGE = "message.eml"
# After this many failures in a row the server is not tried again, lest a wrong password lock the account.
_MOST_FAILURES = 2
_FIND_OUT = "Ask whether it arrived. Then mark it with 'docket sent', or strike entry {entry} with 'docket correct'."


@dataclass(frozen=True)
class Delivery:
    """What became of one letter. One that is `left` needs a person. One that is not drafted yet has no id."""

    letter: str | None
    to: str
    status: Literal["sent", "unsent", "unknown", "left"]
    says: str

    @property
    def sent(self) -> bool:
        return self.status == "sent"

    @property
    def has_failed(self) -> bool:
        return self.status in ("unsent", "unknown")


def _state(docket: Docket, matter: str, author: Author) -> State:
    """Return a matter's state now or, if its case is dated ahead, at that date."""
    times = Matter.of(matter, docket.entries(matter)).times.values()
    return state_of(docket, matter, author.at or max([author.moment, *map(datetime.fromisoformat, times)]))


def _in_words(error: InputError) -> str:
    return " ".join(f"{fault.problem[:1].upper()}{fault.problem[1:]}. {fault.remedy}".strip() for fault in error.faults)


def _require_sendable(letter: Letter) -> None:
    if letter.sent:
        raise InputError(f"it was already sent, at {letter.sent}")
    if letter.attempt:
        raise InputError("it may already have gone", _FIND_OUT.format(entry=letter.attempt.number))
    if not letter.is_current:
        raise InputError("it no longer matches what is owed", "Draft again.")


def _mail_for(docket: Docket, letter: Letter) -> tuple[Envelope, dict[str, bytes], list[dict[str, object]]]:
    """Return a letter's latest rendering: its envelope, its enclosures, and the exposures that it tells or recalls."""
    files = letter.details["files"]
    if ENVELOPE not in files:
        raise InputError("an earlier release drafted it", "Draft again.")
    envelope = Envelope.from_json(docket.file(files[ENVELOPE]))
    names = {name: name.removeprefix(f"{envelope.draft.name}-") for name in files}
    enclosures = {short: docket.file(files[name]) for name, short in names.items() if short in envelope.enclosures}
    items = json.loads(docket.file(files[ITEMS])) if ITEMS in files else envelope.recalled
    return envelope, enclosures, [item for item in items if item["change"] != "missed"]


def _owed_everywhere(docket: Docket, author: Author) -> list[tuple[Owed, State]]:
    """Return the letters that are owed, the most urgent first. A reminder counts once it has been written."""
    owed = []
    for state in (_state(docket, matter, author) for matter in docket.matters()):
        owed += [(letter, state) for letter in (*state.owed, *(row for row in state.reminders if row.draft))]
    return sorted(owed, key=lambda pair: (pair[0].deadline is None, pair[0].deadline or ""))


def _unattended(docket: Docket, author: Author) -> Iterator[Letter | Delivery]:
    """Yield each letter that may go out unread, and an account of each other one that is owed."""
    for owed, state in _owed_everywhere(docket, author):
        if owed.draft and not (owed.by_hand or owed.draft.details.get("by_hand", False)):
            yield owed.draft
        elif owed.draft:
            yield Delivery(owed.draft.id, owed.draft.to, "left", "Someone must read it. To send it, name it.")
        else:
            says = f"A letter is owed in the matter '{state.matter.name}', and is not drafted."
            yield Delivery(None, owed.to, "left" if owed.by_hand else "unsent", says)


def _named(docket: Docket, names: Sequence[str], author: Author) -> list[Letter | Delivery]:
    matters = {name: docket.matter_of(name) for name in names}
    states = {matter: _state(docket, matter, author) for matter in set(matters.values())}
    return [states[matter].matter.letters[name] for name, matter in matters.items()]


class _Sender:
    def __init__(self, path: Path, server: MailServer, author: Author, publisher: Publisher) -> None:
        self._path, self._server, self._author, self._publisher = path, server, author, publisher
        self._failures: list[UnreachableServer] = []

    def send(self, letter: Letter) -> Delivery:
        try:
            _require_sendable(letter)
            with reading(self._path) as docket:
                rendering = _mail_for(docket, letter)
            mail = as_mail(*rendering, self._author.moment, self._publisher)
            if len(self._failures) >= _MOST_FAILURES:
                raise self._failures[-1]
            with Connection(self._server, mail.sender) as connection:
                self._failures.clear()
                attempt = self._enter_attempt(letter, mail)
                answer = connection.hand_over(mail.recipients, mail.content)
                return self._settled(letter, mail, attempt, answer)
        except InputError as error:
            self._failures += [error] if isinstance(error, UnreachableServer) else []
            return Delivery(letter.id, letter.to, "unknown" if letter.attempt else "unsent", _in_words(error))

    def _enter_attempt(self, letter: Letter, mail: Mail) -> int:
        """Return the entry's number. It is made under the lock, so that of two commands only one sends the letter."""
        matter = letter.first.matter
        with writing(self._path) as docket:
            _require_sendable(now := _state(docket, matter, self._author).matter.letters[letter.id])
            if now.number != letter.number:
                raise InputError("it was drafted again meanwhile", "Send it again.")
            details = {"to": letter.to, "server": str(self._server), "recipients": mail.recipients}
            details |= {"message_id": mail.message_id}
            return docket.add(matter, "attempted", self._author, details, {MESSAGE: mail.content}, letter.id).number

    def _settled(self, letter: Letter, mail: Mail, attempt: int, answer: Answer) -> Delivery:
        find_out = _FIND_OUT.format(entry=attempt)
        if answer.status == "unknown":
            return Delivery(letter.id, letter.to, "unknown", f"The server gave no answer ({answer.text}). {find_out}")
        details: dict[str, object] = {"to": letter.to, "answer": answer.text, "message_id": mail.message_id}
        try:
            with writing(self._path) as docket:
                if answer.status == "refused":
                    docket.add(letter.first.matter, "refused", self._author, details, letter=letter.id)
                    return Delivery(letter.id, letter.to, "unsent", f"The server did not take it: {answer.text}")
                details |= {"deadline": letter.details["deadline"], "rendering": letter.number}
                docket.add(letter.first.matter, "sent", self._author, details, letter=letter.id)
        except InputError as error:
            says = f"The server answered '{answer.text}', which could not be entered. {_in_words(error)} {find_out}"
            return Delivery(letter.id, letter.to, "unknown", says)
        return Delivery(letter.id, letter.to, "sent", f"It went to {', '.join(mail.recipients)}.")


def deliveries(
    path: Path, letters: Sequence[str] | None, server: MailServer, author: Author, publisher: Publisher
) -> Iterator[Delivery]:
    """Send these letters or, with None, all that need no person. Yield what became of each, as it happens."""
    with reading(path) as docket:
        chosen = list(_unattended(docket, author)) if letters is None else _named(docket, letters, author)
    sender = _Sender(path, server, author, publisher)
    for letter in chosen:
        yield sender.send(letter) if isinstance(letter, Letter) else letter


def send(
    path: Path, letters: Sequence[str] | None, server: MailServer, author: Author, publisher: Publisher
) -> list[Delivery]:
    """Return what `deliveries` yields, once all have been tried."""
    return list(deliveries(path, letters, server, author, publisher))
