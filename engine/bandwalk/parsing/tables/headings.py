"""Reads a heading such as "Latitude (deg)" as a column's key and its note, under any everyday name."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from contextlib import suppress

from bandwalk.errors import InputError, suggestion
from bandwalk.parsing.names import name_key
from bandwalk.quantities.numbers import quoted
from bandwalk.quantities.times import zone_offset
from bandwalk.quantities.units import parse_unit

_SYNONYMS = {
    "id": "identifier, scene, scene id, scene name, scene no, scene number, acquisition, acquisition id, acq id, "
    "image id, datatake id, collect id",
    "name": "event, event name",
    "start": "start time, start date, start date time, start timestamp, time start, begin, begin time, date time, "
    "sensing start, sensing start time, acquisition time",
    "end": "end time, end date, end date time, time end, stop, stop time, sensing stop, sensing end, finish",
    "time": "timestamp, date time",
    "duration": "dur",
    "latitude": "lat",
    "longitude": "lon, long, lng",
    "incidence": "incidence angle, angle of incidence, incident angle, inc angle",
    "heading": "heading angle, track heading, hdg",
    "length": "along track length",
    "width": "swath width, across track width",
    "station": "station name",
    "diameter": "dish diameter, antenna diameter",
    "azimuth": "az, azimuth angle",
    "elevation": "el, elevation angle",
    "right_ascension": "ra",
    "declination": "dec, decl",
    "frequency": "freq",
    "email": "email address",
    "phone": "telephone, tel, phone number",
    "eirp": "eirp density, eirp spectral density, eirp psd",
    "pfd": "spfd, spectral pfd, pfd density, power flux density, spectral power flux density",
}
# These name a column only in a table that has no better heading for it.
_STAND_INS = {
    "name": "station, station name, site, site name, observatory, telescope",
    "party": "station, station name, organisation, organization",
    "bands": "band, frequency band, frequency bands, frequency range, frequencies, observed bands",
    "position": "title, job title",
}
# "Scene centre latitude" is the latitude. But "Target ID" need not be the scene's id.
_FILLERS = re.compile(r"^(?:scene|acquisition|acq|image|imaging|target|centre|center)+|(?:centre|center)$")
_LABELS = ("id", "name", "station")
# Alone, these would change the meaning of a column beside them, or bound an acquisition.
_QUALIFIERS = re.compile(
    r"(?:date|time|day|hour|utc|local|zone|tz|offset|units?|hemisphere|ns|ew|size|area|radius|swath|range|spotlight)+"
)
_ENDS = re.compile(r"(?:sensing)?(?:end|stop|finish)(?:date|time|utc)*")
_CLOSE = 0.75
_LONGEST = 200
_PATH = re.compile(r"[a-z_][a-z0-9_-]*(?:\.[a-z0-9_-]+)*")
_IGNORE = "ignore"
_REMARKS = {
    *("remark", "remarks", "comment", "comments", "note", "notes", "remarques", "commentaires", "observaciones"),
    *("bemerkungen", "примечание", "примечания", "комментарии", "备注"),
}


def _synonyms_of(columns: Collection[str]) -> dict[str, str]:
    """Return each column by the `name_key` of its other names."""
    return {name_key(name): key for key in columns if key in _SYNONYMS for name in _SYNONYMS[key].split(",")}


def _stand_ins_of(columns: Collection[str]) -> dict[str, str]:
    """Return each column by the `name_key` of the headings that may stand in for it."""
    keys = [key for key in columns if key in _STAND_INS and not (key == "name" and {"station", "party"} & {*columns})]
    return {name_key(name): key for key in keys for name in _STAND_INS[key].split(",")}


def _without_fillers(key: str, known: dict[str, str]) -> str | None:
    column = known.get(_FILLERS.sub("", key))
    return None if column in _LABELS else column


def is_remarks(heading: str) -> bool:
    return name_key(heading) in _REMARKS


def is_unit(text: str) -> bool:
    """Return whether this is a unit. An ambiguous one counts, so that its own message reaches the user."""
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


def _stem(heading: str) -> str:
    return re.split(r"[(\[（]", heading, maxsplit=1)[0]


def unbracketed(text: str) -> str:
    text = text.strip()
    return text[1:-1].strip() if text[:1] + text[-1:] in ("()", "[]", "（）") else text


class Headings:
    """Knows the columns of one kind of table. With `paths`, any dotted path is a column too.

    `own` maps a file's own headings to columns, or to "ignore". With `ignore_unknown`, a heading that resembles no
    column is passed over.
    """

    def __init__(
        self,
        columns: Collection[str],
        *,
        paths: bool = False,
        own: Mapping[str, str] | None = None,
        ignore_unknown: bool = False,
    ) -> None:
        self.known = {name_key(column): column for column in columns}
        self.paths, self.ignore_unknown = paths, ignore_unknown
        self.is_plan = "footprint" in columns
        self._proper_names = _synonyms_of(columns) | self.known
        self._names = _stand_ins_of(columns) | self._proper_names
        self._own: dict[str, tuple[str, str]] = {}
        self.mapped: dict[str, str] = {}
        targets = [self._target(heading, column) for heading, column in (own or {}).items()]
        self._own = {name_key(heading) or heading: target for heading, target in targets}
        self.mapped = {heading: key for heading, (key, _) in targets if key}

    def _target(self, heading: str, column: str) -> tuple[str, tuple[str, str]]:
        if name_key(column) == _IGNORE or is_remarks(column):
            return heading, ("", "")
        # People write such a map either way round. A side that is exactly our name settles it.
        backwards = heading in self.known.values() and column not in self.known.values()
        for theirs, ours in [(heading, column), (column, heading)][:: -1 if backwards else 1]:
            if found := self.split(ours):
                return theirs, found
        remedy = f"{suggestion(column, self.known.values())} To pass the column over, map it to '{_IGNORE}'."
        raise InputError(f"{quoted(heading)} is mapped to {quoted(column)}, which is not a column.", remedy)

    def is_ignored(self, heading: str) -> bool:
        found = self.split(heading)
        return not found[0] if found else is_remarks(heading)

    def is_mapped(self, heading: str) -> bool:
        """Return whether the case itself says what this heading means."""
        return (name_key(heading) or heading) in self._own or name_key(_stem(heading)) in self._own

    def is_stand_in(self, heading: str) -> bool:
        key = name_key(_stem(heading))
        return key in self._names and key not in self._proper_names and not self.is_mapped(heading)

    def passes_over(self, heading: str) -> bool:
        return self.is_ignored(heading) or (self.ignore_unknown and not self.split(heading))

    def split(self, heading: str) -> tuple[str, str] | None:
        """Return the key and the note, or None if this is no known column. The key of an ignored column is empty."""
        if len(heading) > _LONGEST:
            return None
        heading = " ".join(heading.split())
        if self._own:
            stem, note = re.split(r"(?=[(\[（])|$", heading, maxsplit=1)
            if target := self._own.get(name_key(heading) or heading) or self._own.get(name_key(stem)):
                return target[0], _plain_note(unbracketed(note), heading) or target[1]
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
        if not self.paths:
            return self._names.get(key := name_key(text)) or _without_fillers(key, self._names)
        if is_remarks(text):
            return self.known.get(name_key(text))
        path = ".".join("_".join(step.split()) for step in text.casefold().split("."))
        return path if _PATH.fullmatch(path) else None

    def score(self, cells: list[str]) -> int:
        """Return how many columns a row would name if it were the header."""
        keys = {found[0] for cell in cells if cell.strip() and (found := self.split(cell))} - {""}
        if not self.paths:
            return len(keys)
        # A row's own words can look like paths, so the header must count every one of its columns.
        is_header = any("." in key or name_key(key) in self.known for key in keys)
        return len(keys) + sum(map(is_remarks, cells)) if is_header else 0


def resembled(heading: str, columns: Collection[str], present: Collection[str]) -> str | None:
    """Return the column that an unknown heading may have been meant for, or "" if it may qualify another."""
    from difflib import get_close_matches

    stem = re.split(r"[(\[（,]", heading[:200])[0]
    whole = _FILLERS.sub("", name_key(stem))
    words = [name_key(word) for word in re.split(r"[\W_]+|(?<=[a-z])(?=[A-Z0-9])", stem) if word]
    names = {name_key(column): column for column in columns}
    measures = {name: key for name, key in (_synonyms_of(columns) | names).items() if key not in _LABELS}
    if close := get_close_matches(whole, names | measures, 1, _CLOSE):
        return (names | measures)[close[0]]
    for word in words:
        if word in measures:
            return measures[word]
        for name, key in names.items():
            may_be_meant = key not in present and len(word) >= 3
            if may_be_meant and (name.startswith(word) or get_close_matches(word, [name], 1, 0.8)):
                return key
    if _ENDS.fullmatch(whole):
        return "duration" if "duration" in columns and "duration" not in present else None
    return "" if _QUALIFIERS.fullmatch(whole) else None
