"""What a consultation is about, and with whom."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from bandwalk.core.record import Record
from bandwalk.core.record_writer import merged_profiles
from bandwalk.docket.legacy import UNNAMED
from bandwalk.documents.addressing import recipient_of
from bandwalk.errors import InputError
from bandwalk.parsing.names import name_key
from bandwalk.quantities import Band, Kind, frequency, parse_quantity
from bandwalk.releases.migration import in_current_form

Question = Mapping[str, Any]
_PARTS = {"system": "system", "system_band": "system's band", "victims": "protected stations", "band": "protected band"}


def _band(stored: Mapping[str, float] | None) -> str | None:
    return str(Band(stored["low_hz"], stored["high_hz"])) if stored else None


def _carrier(record: Record) -> str | None:
    written = (record["input"]["case"].get("interferer") or {}).get("frequency")
    try:
        return str(frequency(parse_quantity(written, Kind.FREQUENCY).value)) if written else None
    except InputError:
        return str(written)


def question_of(record: Record) -> dict[str, Any]:
    """Return the system and its band, and the victims and their band, as the case was filed."""
    found = record["passes"][0]["findings"]
    victims = [station["name"] for station in found.get("stations", ())] or [
        found.get(key) for key in ("passive_name", "victim_name", "radar_name")
    ]
    return {
        "system": found.get("filing", {}).get("network") or found.get("active_name") or found.get("interferer_name"),
        "system_band": _band(found.get("active_band")) or _carrier(record),
        "victims": sorted(filter(None, victims)),
        "band": _band(found.get("passive_band") or found.get("band")),
    }


def party_of(record: Record, profile: Mapping[str, Any] | None = None) -> str:
    """Return the other party as the case names it. Adding a contact for it must not make it another."""
    return name_of(recipient_of(in_current_form(record), merged_profiles(profile or {}, record["letter"]), None))


def name_of(recipient: Mapping[str, str]) -> str:
    return recipient.get("administration") or recipient.get("name") or UNNAMED


def is_same_party(one: str, other: str) -> bool:
    return UNNAMED in (one, other) or name_key(one) == name_key(other)


def changed_parts(asked: Question, now: Question) -> Iterator[str]:
    """Yield, in words, each part of a question that is now another. A part that was left out may be filled in."""
    for key, name in _PARTS.items():
        before, later = asked[key], now[key]
        if key == "victims":
            is_same = set(map(name_key, before)) == set(map(name_key, later))
            before, later = ", ".join(before), ", ".join(later)
        else:
            is_same = name_key(before or "") == name_key(later or "") if key == "system" else before == later
        if before and not is_same:
            yield f"the {name} ({later or 'not given'}, not {before})"
