"""What the author should know about a letter, and its addressee need not."""

from __future__ import annotations

import html
import re
from functools import cache

from flask import url_for

from bandwalk.core.record import Note, Record
from bandwalk.docket.matters import Letter
from bandwalk.docket.store import Docket
from bandwalk.documents.choices import SOURCE_LANGUAGE, languages
from bandwalk.documents.publishing import Publisher
from bandwalk.messages import say

_BLANK = re.compile(r"\[<strong>(?:[^<:：]*[:：])?\s*([^<]*)</strong>\]")
# The field that fills each blank, by the blank's English: the office's, or else the case's.
_IN_THE_OFFICE = {
    "sending administration": "sender.administration",
    "sender's address": "sender.address",
    "signatory's name": "sender.name",
    "signatory's position": "sender.position",
    "author": "author",
}
_IN_THE_CASE = {
    "reference": "letter.our_reference",
    "title": "title",
    "satellite system": "active.name",
    "radar satellite": "sar.name",
    "interfering system": "interferer.name",
    "protected link": "victim.name",
    "band": "victim.band",
    "party": "refinements.0.borne_by",
}


def blanks_in(page: bytes) -> list[str]:
    return list(dict.fromkeys(map(html.unescape, _BLANK.findall(page.decode()))))


def preview_of(letter: Letter) -> str | None:
    """Return the name of a letter's HTML file, if it has one."""
    return next((name for name in letter.details["files"] if name.endswith(".html")), None)


def blanks_of(docket: Docket, letter: Letter) -> list[str]:
    name = preview_of(letter)
    return blanks_in(docket.file(letter.details["files"][name])) if name else []


@cache
def _english() -> dict[str, str]:
    """Return the blanks' English by their wording in each other language."""
    formatters = (Publisher(language=code).formatter for code in languages() if code != SOURCE_LANGUAGE)
    return {formatter.show(say(blank)): blank for formatter in formatters for blank in _IN_THE_OFFICE | _IN_THE_CASE}


def where_filled(blank: str, case: str | None, station: str | None, matter: str | None = None) -> str | None:
    """Return the address of the field that fills a blank. Any that is not known here is the addressee's."""
    english = blank if blank in _IN_THE_OFFICE or blank in _IN_THE_CASE else _english().get(blank, "")
    if english in _IN_THE_OFFICE:
        return url_for("office", _anchor=f"at:{_IN_THE_OFFICE[english]}")
    if station and english not in _IN_THE_CASE:
        return url_for("office_table", stem="contacts", party=station, _anchor="row")
    field = _IN_THE_CASE.get(english, "letter.recipient.administration")
    return case and url_for("edit", name=case, system="letter", from_matter=matter, _anchor=f"at:{field}")


def notes_for_author(record: Record) -> list[Note]:
    notes = (*record["warnings"], *record["assumptions"], *record["advice"], *record["readings"])
    return [note for note in notes if note.get("for_author")]
