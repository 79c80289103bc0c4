"""A letter as an e-mail that is ready to send. Nothing here sends it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from email.header import Header
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import formataddr

from bandwalk.documents.drafts import Draft
from bandwalk.documents.formats.outline import Block, outline, plain, title_of
from bandwalk.documents.markdown import one_line
from bandwalk.documents.wording.formatter import NO_BREAK_SPACE

_POLICY = SMTP.clone(refold_source="none", cte_type="7bit")
_LABEL = r"[A-Za-z0-9]([A-Za-z0-9-]*[A-Za-z0-9])?"
_ADDRESS = re.compile(rf"[A-Za-z0-9_%+'&-]+(\.[A-Za-z0-9_%+'&-]+)*@({_LABEL}\.)+(?=[A-Za-z]){_LABEL}")
_LONGEST_ADDRESS = 254
_LONGEST_NAME = 100


def _mailboxes(party: Mapping[str, str], warn: Callable[[str], None]) -> str:
    """Several addresses may be given, apart by commas or semicolons. If one is doubtful, none is used."""
    addresses = []
    given = party.get("email", "")
    for entry in list(filter(str.strip, re.split("[,;]", given))) or filter(None, [given]):
        address = re.sub(r"^[^<>\n]*<([^<>]*)>$", r"\1", entry.strip())
        with suppress(UnicodeError):
            mailbox, _, domain = address.rpartition("@")
            address = f"{mailbox}@{domain.encode('idna').decode()}"
        if len(address) > _LONGEST_ADDRESS or not _ADDRESS.fullmatch(address):
            warn(f"'{one_line(given)}' is not an e-mail address, so the draft leaves it out.")
            return ""
        addresses.append(address)
    if len(addresses) != 1:
        return ",\n ".join(addresses)
    # A mail program would decode a name that looks encoded.
    name = one_line(party.get("name") or party.get("administration", "")).replace("=?", "= ?")[:_LONGEST_NAME]
    return formataddr((name, addresses[0]))


def _paragraphs(blocks: Sequence[Block]) -> Iterator[str]:
    for block in blocks:
        if block.kind == "table":
            headings, *rows = ([plain(cell) for cell in row] for row in block.rows)
            for row in rows:
                yield "\n".join(f"  {heading}: {cell}" for heading, cell in zip(headings, row, strict=True) if cell)
        elif block.kind in ("bullets", "numbers"):
            for number, item in enumerate(block.parts, block.number):
                mark = "-" if block.kind == "bullets" else f"{number}."
                yield f"{mark} " + "\n   ".join(_paragraphs(item.parts))
        elif block.parts:
            yield from _paragraphs(block.parts)
        else:
            yield "----" if block.kind == "rule" else plain(block.spans)


def as_eml(
    draft: Draft,
    html: str,
    parties: Mapping[str, Mapping[str, str]],
    attachments: Mapping[str, bytes],
    warn: Callable[[str], None],
) -> bytes:
    """`parties` gives the party for "From" and for "To". The mail program dates the message when it is sent."""
    message = EmailMessage(_POLICY)
    message["X-Unsent"] = "1"
    for header, party in parties.items():
        if mailboxes := _mailboxes(party, warn):
            message.set_raw(header, mailboxes)
    subject = one_line(title_of(draft).replace(NO_BREAK_SPACE, " "))
    is_plain = subject.isascii() and "=?" not in subject and len(subject) < 900
    message.set_raw("Subject", Header(subject, "us-ascii" if is_plain else "utf-8", header_name="Subject").encode())
    message.set_raw("X-Bandwalk-Record", re.sub("[^0-9a-f]", "", draft.digest))
    message.set_content("\n\n".join(_paragraphs(outline(draft))).replace(NO_BREAK_SPACE, " "), cte="quoted-printable")
    message.add_alternative(html, subtype="html", cte="quoted-printable")
    # Left to itself, the library draws boundaries at random. No encoded part can hold "=_".
    message.set_boundary("=_bandwalk_letter")
    for name, content in attachments.items():
        message.add_attachment(content, maintype="application", subtype=name.rpartition(".")[2], filename=name)
    message.set_boundary("=_bandwalk_enclosures")
    message["Content-Language"] = draft.language_tag
    return message.as_bytes()
