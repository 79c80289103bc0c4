"""What the author should know about a letter, and its addressee need not."""

from __future__ import annotations

import html
import re

from bandwalk.core.record import Note, Record

_BLANK = re.compile(r"\[<strong>(?:[^<:：]*[:：])?\s*([^<]*)</strong>\]")


def blanks_in(page: bytes) -> list[str]:
    return list(dict.fromkeys(map(html.unescape, _BLANK.findall(page.decode()))))


def notes_for_author(record: Record) -> list[Note]:
    notes = (*record["warnings"], *record["assumptions"], *record["advice"], *record["readings"])
    return [note for note in notes if note.get("for_author")]
