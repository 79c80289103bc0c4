"""Turns a letter, as it was drafted, into the message that a mail server is given."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from email.utils import make_msgid
from typing import Any

from bandwalk.documents.drafts import Envelope
from bandwalk.documents.formats.calendars import invitation
from bandwalk.documents.formats.mail import Dispatch, addresses_of
from bandwalk.documents.formats.outline import title_of
from bandwalk.documents.markdown import one_line
from bandwalk.documents.publishing import Publisher
from bandwalk.documents.wording.formatter import NO_BREAK_SPACE
from bandwalk.errors import InputError


@dataclass(frozen=True)
class Mail:
    """`sender` and `recipients` are bare addresses, and `content` the exact bytes."""

    sender: str
    recipients: list[str]
    message_id: str
    content: bytes


def _addresses(party: Mapping[str, str], whose: str, where: str) -> list[str]:
    if found := addresses_of(party):
        return list(dict.fromkeys(address for _, address in found))
    given = one_line(party.get("email", ""))
    problem = f"'{given}' is not an e-mail address" if given else f"it has no e-mail address for {whose}"
    raise InputError(problem, f"Give one in {where}, and draft again.")


def as_mail(
    envelope: Envelope,
    enclosures: Mapping[str, bytes],
    exposures: Sequence[Mapping[str, Any]],
    now: datetime,
    publisher: Publisher,
) -> Mail:
    """Return the message, with an invitation for each exposure. Raise `InputError` if the letter is not fit to go."""
    draft = envelope.draft
    recipients = _addresses(envelope.recipient, "its addressee", "the office's contacts or the case")
    sender, *others = _addresses(envelope.letter.get("sender", {}), "its sender", "office.yaml or letter.sender")
    if others:
        raise InputError("its sender has several e-mail addresses", "Keep one, and draft again.")
    if draft.blanks:
        raise InputError(f"it has blanks: {', '.join(draft.blanks)}", "Fill them in the case, and draft again.")
    publisher = publisher.for_recipient({"language": draft.language})
    attached: dict[str, bytes] = {}
    for name in (name for name in enclosures if name.endswith(".json")):
        report = name.replace("record", "report").removesuffix(".json")
        if not (content := enclosures.get(f"{report}.pdf")):
            (content,) = publisher.enclosed_report(json.loads(enclosures[name]), ["pdf"], report, envelope).values()
        attached |= {f"{report}.pdf": content, name: enclosures[name]}
    subject = one_line(title_of(draft).replace(NO_BREAK_SPACE, " "))
    invitations = [
        invitation(publisher.windows.exposure(item), subject, sender, recipients, now, publisher.formatter)
        for item in exposures
    ]
    dispatch = Dispatch(now, make_msgid(domain=sender.rpartition("@")[2]), invitations)
    return Mail(sender, recipients, dispatch.message_id, publisher.mail(envelope, attached, dispatch))
