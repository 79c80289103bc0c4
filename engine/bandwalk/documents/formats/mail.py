"""A letter as an e-mail: a draft for a mail program, or the message that goes to a server. Nothing here sends it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from email.header import Header
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import format_datetime, formataddr, unquote
from typing import TYPE_CHECKING

import idna

from bandwalk.documents.drafts import Draft
from bandwalk.documents.formats.outline import Block, outline, plain, title_of
from bandwalk.documents.markdown import one_line
from bandwalk.documents.wording.formatter import NO_BREAK_SPACE

if TYPE_CHECKING:
    from bandwalk.documents.formats.calendars import Invitation

_POLICY = SMTP.clone(refold_source="none", cte_type="7bit")
_LABEL = r"[A-Za-z0-9]([A-Za-z0-9-]*[A-Za-z0-9])?"
_ATOM = r"(?:[A-Za-z0-9_%+'&#$/-]|=(?!\?))+"
_ADDRESS = re.compile(rf"{_ATOM}(\.{_ATOM})*@({_LABEL}\.)+(?=[A-Za-z]){_LABEL}")
_QUOTED = r'"(?:[^"\\\n]|\\.)*"'
# A comma inside quotes or brackets does not end an entry.
_ENTRY = re.compile(rf"(?:{_QUOTED}|\([^()\n]*\)|[^,;])+")
_MAILBOX = re.compile(
    rf'(?:(?P<name>(?:{_QUOTED}|[^"<>\n])*)<(?P<inside>[^<>]*)>|(?P<bare>[^\s()]+))(?: *\([^()\n]*\))?'
)
_LONGEST_ADDRESS = 254
_LONGEST_NAME = 100


@dataclass(frozen=True)
class Dispatch:
    """What a message has once it is sent, and a draft has not."""

    date: datetime
    message_id: str
    invitations: Sequence[Invitation] = ()


def _ascii_address(address: str) -> str | None:
    mailbox, _, domain = address.strip().removeprefix("mailto:").rpartition("@")
    if not domain.isascii():
        # Python's own codec follows IDNA 2003, which turns straße.de into strasse.de: someone else's domain.
        try:
            domain = idna.encode(domain, uts46=True).decode()
        except UnicodeError:
            return None
    address = f"{mailbox}@{domain}"
    return address if len(address) <= _LONGEST_ADDRESS and _ADDRESS.fullmatch(address) else None


def addresses_of(party: Mapping[str, str]) -> list[tuple[str, str]]:
    """Return each name and address in a party's `email`, apart by commas or semicolons. None, if one is doubtful."""
    given = party.get("email", "")
    entries = [entry.strip() for entry in _ENTRY.findall(given) if entry.strip()] or filter(None, [given])
    found = []
    for entry in entries:
        parts = _MAILBOX.fullmatch(entry)
        if not (parts and (address := _ascii_address(parts["inside"] or parts["bare"] or ""))):
            return []
        found.append((unquote((parts["name"] or "").strip()), address))
    return found


def _mailboxes(party: Mapping[str, str], header: str, warn: Callable[[str], None]) -> str:
    if not (found := addresses_of(party)) and party.get("email"):
        warn(f"'{one_line(party['email'])}' is not an e-mail address, so the draft leaves it out.")
    if len(found) != 1:
        return ",\n ".join(address for _, address in found)
    own_name, address = found[0]
    # A mail program would decode a name that looks encoded.
    name = one_line(party.get("name") or party.get("administration") or own_name).replace("=?", "= ?")[:_LONGEST_NAME]
    return formataddr((name, address)) if name.isascii() else f"{_encoded(name, header)}\n <{address}>"


def _encoded(text: str, header: str) -> str:
    """Encode a header. RFC 2047 allows 75 characters to an encoded word, and 76 to a line that holds one."""
    return Header(text, "utf-8", header_name=header).encode(maxlinelen=76)


def _paragraphs(blocks: Sequence[Block]) -> Iterator[str]:
    for block in blocks:
        if block.kind == "table":
            headings, *rows = ([plain(cell) for cell in row] for row in block.rows)
            for row in rows:
                yield "\n".join(f"  {heading}: {cell}" for heading, cell in zip(headings, row, strict=True) if cell)
        elif block.kind in ("bullets", "numbers", "contents"):
            for number, item in enumerate(block.parts, block.number):
                mark = "-" if block.kind == "bullets" else f"{number}."
                yield f"{mark} " + "\n   ".join(_paragraphs(item.parts))
        elif block.parts:
            yield from _paragraphs(block.parts)
        else:
            yield "----" if block.kind in ("rule", "page") else plain(block.spans)


def as_eml(
    draft: Draft,
    html: str,
    parties: Mapping[str, Mapping[str, str]],
    attachments: Mapping[str, bytes],
    warn: Callable[[str], None],
    dispatch: Dispatch | None = None,
) -> bytes:
    """Return the message. `parties` gives the party for "From" and for "To". A mail program dates a draft itself."""
    message = EmailMessage(_POLICY)
    if dispatch:
        message["Date"] = format_datetime(dispatch.date)
        message.set_raw("Message-ID", dispatch.message_id)
    else:
        message["X-Unsent"] = "1"
    for header, party in parties.items():
        if mailboxes := _mailboxes(party, header, warn):
            message.set_raw(header, mailboxes)
    subject = one_line(title_of(draft).replace(NO_BREAK_SPACE, " "))
    is_plain = subject.isascii() and "=?" not in subject and len(subject) < 900
    message.set_raw(
        "Subject", Header(subject, header_name="Subject").encode() if is_plain else _encoded(subject, "Subject")
    )
    message.set_raw("X-Bandwalk-Record", re.sub("[^0-9a-f]", "", draft.digest))
    message.set_content("\n\n".join(_paragraphs(outline(draft))).replace(NO_BREAK_SPACE, " "), cte="quoted-printable")
    message.add_alternative(html, subtype="html", cte="quoted-printable")
    # Left to itself, the library draws boundaries at random. No encoded part can hold "=_".
    message.set_boundary("=_bandwalk_letter")
    for name, content in attachments.items():
        message.add_attachment(content, maintype="application", subtype=name.rpartition(".")[2], filename=name)
    # RFC 6047 allows one method to a part, and RFC 5546 one id to a calendar.
    for number, invitation in enumerate(dispatch.invitations if dispatch else (), 1):
        message.add_attachment(
            invitation.content,
            maintype="text",
            subtype="calendar",
            filename=f"window-{number}.ics",
            params={"method": invitation.method, "charset": "utf-8"},
        )
    message.set_boundary("=_bandwalk_enclosures")
    message["Content-Language"] = draft.language_tag
    return message.as_bytes()
