"""Which fields a case's form has: those for its kind of system, those that its letters need, or all."""

from __future__ import annotations

from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from typing import Any

from bandwalk.core.paths import value_at
from bandwalk.errors import InputError
from bandwalk.guided.fields import Field
from bandwalk.guided.system_kinds import kind_of, system_kinds
from bandwalk.web.site import site

ALL, LETTER = "all", "letter"
# Refinements are offered in the walk, and the rest is not a user's to fill in.
_NOT_IN_FORMS = ("format", "procedure", "refinements", "expect")
# Besides the parties, a letter leaves a marked blank for each of these that it needs and lacks.
_IN_LETTERS = {
    "": ("title", "letter", "refinements", "active", "sar", "interferer", "victim"),
    "active": ("name", "band", "filing"),
    "sar": ("name",),
    "interferer": ("name",),
    "victim": ("name", "band"),
    "refinements": ("title", "borne_by"),
}
_SHOWN = ("recipient", "our_reference", "their_reference", "reply_by", "writing_for", "paragraphs")
_LETTER_WORDS: dict[str, dict[str, Any]] = {
    "sender": {"help": "Only what differs from the office details"},
    "recipient": {"label": "Addressee", "help": ""},
    "recipients": {"label": "Addressees by station", "help": ""},
    "paragraphs": {"label": "Your own paragraphs", "help": "They are added to each letter of this case"},
    "reply_by": {"example": "2027-03-01"},
    "review_by": {"example": "2028-03-01"},
    "refinements": {"label": "Measures", "help": ""},
    "borne_by": {"label": "Implemented by", "help": "A party's name, or active, passive or both"},
}
_ROLES = {"imager": "imaging radar", "seeker": "seeker"}


def usual_form(data: dict[str, Any], paths: Collection[str]) -> str:
    """Return the form in which an existing case opens, when it must show these paths."""
    kind = kind_of(data)
    return kind.id if kind and kind.can_show(data, paths) else ALL


def form_fields(whole: Field, form: str, data: dict[str, Any], *, by_station: bool = False) -> Field:
    if form == LETTER:
        return _for_letters(whole, data, by_station)
    parts = sorted(
        (part for part in whole.parts if part.key not in _NOT_IN_FORMS), key=lambda part: part.key == "letter"
    )
    fields, kind = replace(whole, parts=tuple(parts)), system_kinds().get(form)
    return kind.form(fields) if kind and kind.procedure == data["procedure"] else fields


def unfolded(field: Field) -> Field:
    """Return the field with all its keys in view."""
    inner = {name: unfolded(within) for name in ("item", "entry") if (within := getattr(field, name))}
    changes: dict[str, Any] = {"usual": True, "essential": True, "parts": tuple(map(unfolded, field.parts)), **inner}
    return replace(field, **changes)


def _for_letters(whole: Field, data: dict[str, Any], by_station: bool) -> Field:
    def cut(field: Field) -> Field:
        field = replace(field, **_LETTER_WORDS.get(field.key, {}))
        if field.key == "letter":
            shown = {*_SHOWN, "recipients"} - {"recipient" if by_station else "recipients"}
            parts = (replace(part, **_LETTER_WORDS.get(part.key, {})) for part in field.parts)
            return replace(
                field, usual=True, parts=tuple(unfolded(part) if part.key in shown else part for part in parts)
            )
        if field.item:
            return replace(field, usual=True, item=cut(field.item))
        if field.key not in _IN_LETTERS:
            return unfolded(field)
        kept = (part for key in _IN_LETTERS[field.key] for part in field.parts if part.key == key)
        wanted = (part for part in kept if part.key != "refinements" or value_at(data, ["refinements"]))
        return replace(field, usual=True, help="", parts=tuple(map(cut, wanted)))

    return cut(whole)


def _radar(row: Any) -> str:
    role = _ROLES.get(row.role, f"{row.role} radar")
    sensor = "passive " if getattr(row, "sensor", None) == "passive" else ""
    values = ((row.antenna_gain, ""), (getattr(row, "peak_power", None), " peak"), (row.if_bandwidth, " IF bandwidth"))
    return ", ".join([sensor + role, *(f"{value}{what}" for value, what in values if value)])


def suggestions(field: Field, path: str) -> dict[str, str]:
    """Return what can be typed in a field, with the office's own names first."""
    keys = [key for key in path.split(".") if not key.isdecimal()]
    offered = dict.fromkeys((*field.choices, *field.names), "")
    own: dict[str, str] = {}
    # A fault in the office's tables is told when the form is saved, and must not hide the form.
    with suppress(InputError):
        if keys == ["radar"] and field.names:
            own = {row.name: _radar(row) for row in site().library.book("m1640").rows("radars") if row.name in offered}
        elif keys[-1:] in (["station"], ["stations"]) and field.names:
            procedure = "sm2091" if keys[0] == "passive" else "rs2065"
            own = {station.name or "": "your station" for station in site().library.stations_for(procedure)}
        elif keys[-2:] in (["recipient", "administration"], ["filing", "administration"]):
            own = {contact["party"]: contact.get("administration", "") for contact in site().stationery.contacts()[0]}
    return own | {name: says for name, says in offered.items() if name not in own}
