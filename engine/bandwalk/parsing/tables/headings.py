"""Splits a heading such as "Latitude (deg)" into the column's key and its note."""

from __future__ import annotations

import re
from collections.abc import Collection
from contextlib import suppress

from bandwalk.errors import InputError
from bandwalk.parsing.names import name_key
from bandwalk.quantities.times import zone_offset
from bandwalk.quantities.units import parse_unit

_LONGEST = 200
_PATH = re.compile(r"[a-z_][a-z0-9_-]*(?:\.[a-z0-9_-]+)*")
_REMARKS = {
    *("remark", "remarks", "comment", "comments", "note", "notes", "remarques", "commentaires", "observaciones"),
    *("bemerkungen", "примечание", "примечания", "комментарии", "备注"),
}


def is_remarks(heading: str) -> bool:
    return name_key(heading) in _REMARKS


def is_unit(text: str) -> bool:
    """An ambiguous unit counts, so that its own message reaches the user."""
    try:
        parse_unit(text)
    except InputError as error:
        return "ambiguous" in error.faults[0].problem
    return True


def _is_note(text: str) -> bool:
    with suppress(InputError):
        zone_offset(text)
        return True
    return is_unit(text)


def _plain_note(note: str, heading: str) -> str:
    if re.fullmatch(r"(?i)(?:°|deg(?:rees)?) ?(?:n|e|north|east)|decimal degrees|dms", note):
        return "deg"
    # A heading all in capitals cannot tell mW from MW.
    return note.replace("MW", "mw") if heading.isupper() else note


def unbracketed(text: str) -> str:
    text = text.strip()
    return text[1:-1].strip() if text[:1] + text[-1:] in ("()", "[]", "（）") else text


class Headings:
    """Knows the columns of one kind of table. With `paths`, any dotted path is a column too."""

    def __init__(self, columns: Collection[str], *, paths: bool = False) -> None:
        self.known = {name_key(column): column for column in columns}
        self.paths = paths

    def split(self, heading: str) -> tuple[str, str] | None:
        """The key and the note, or None if this is no known column."""
        if len(heading) > _LONGEST:
            return None
        heading = " ".join(heading.split())
        # A trailing % or ° is a unit, though it makes no difference to a name.
        if heading[-1:].isalnum() and (key := self._key(heading)):
            return key, ""
        for cut in re.finditer(r"[(\[（]|,| in |[%°]$" if self.paths else r"[(\[（,/_ %°]", heading):
            rest = heading[cut.start() :].lstrip(",/_ ").removeprefix("in ")
            note = unbracketed(rest)
            if (key := self._key(heading[: cut.start()])) and (note != rest or _is_note(note)):
                return key, _plain_note(note, heading)
        return (key, "") if (key := self._key(heading)) else None

    def _key(self, text: str) -> str | None:
        if not self.paths or is_remarks(text):
            return self.known.get(name_key(text))
        path = ".".join("_".join(step.split()) for step in text.casefold().split("."))
        return path if _PATH.fullmatch(path) else None

    def score(self, cells: list[str]) -> int:
        """How many columns a row would name if it were the header."""
        keys = {found[0] for cell in cells if cell.strip() and (found := self.split(cell))}
        if not self.paths:
            return len(keys)
        # A row's own words can look like paths, so the header must count every one of its columns.
        is_header = any("." in key or name_key(key) in self.known for key in keys)
        return len(keys) + sum(map(is_remarks, cells)) if is_header else 0
