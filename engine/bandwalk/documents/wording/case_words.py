"""A case's paths and values, worded for a reader who has never seen a case file."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from bandwalk.core.paths import joined, leaves, split_path
from bandwalk.errors import InputError
from bandwalk.messages import Message, say
from bandwalk.quantities import parse_band, parse_quantity

# Any other key reads well enough with spaces for its underscores.
_KEYS = {
    "active": "active system",
    "back_off": "output back-off",
    "catalog_number": "catalogue number",
    "eirp": "e.i.r.p.",
    "gain_to_station": "gain toward the station",
    "gso": "geostationary longitude",
    "id": "identifier",
    "if_bandwidth": "IF bandwidth",
    "in_band": "in-band emission",
    "long_term": "long-term interference",
    "min_altitude": "lowest altitude",
    "min_elevation": "lowest elevation",
    "off_nadir": "off-nadir angle",
    "passive": "radio astronomy",
    "peak_pfd": "peak pfd",
    "per_plane": "satellites per plane",
    "raan": "right ascension of the ascending node",
    "receive_gain": "receiving gain toward it",
    "reuse": "frequency reuse factor",
    "rf_bandwidth": "RF bandwidth",
    "roll_off": "roll-off",
    "sar": "radar",
    "semi_major_axis": "semi-major axis",
    "short_term": "short-term interference",
    "sidelobe_gain": "side-lobe gain of the telescope",
    "total_eirp": "total e.i.r.p.",
    "unwanted": "unwanted emission",
    "victim": "protected receiver",
    "vlbi": "VLBI",
}
# Any other choice reads well enough as a case writes it.
CHOICES_IN_WORDS = {
    "appendix-3": "RR Appendix 3",
    "earth-to-space": "Earth-to-space",
    "gso": "GSO",
    "non-gso": "non-GSO",
    "occupied-bandwidth": "occupied bandwidth",
    "regulatory-limit": "regulatory limit",
    "sm1541": "SM.1541",
    "sm1541-continued": "SM.1541, continued",
    "space-to-earth": "space-to-Earth",
    "spectral-line": "spectral line",
    "vlbi": "VLBI",
}
# A sentence's slots of these names hold case paths.
_PATH_SLOTS = ("path", "paths", "keys")
_PATH = re.compile(r"[a-z][a-z0-9_]*(\.[^.]+)*")
_KEY = re.compile(r"[a-z][a-z0-9_]*")
_NAMING_KEYS = ("name", "id", "title", "station", "stations")
_CHOICE = re.compile(r"[a-z][a-z0-9]*(-[a-z0-9]+)*|[A-Z][a-z]*[A-Z]{1,3}[a-z]*")
_NUMBER = re.compile(r"-?\d{1,9}(\.\d{1,9})?")


@dataclass(frozen=True)
class AsStated:
    """A value that a party commits to, and that is therefore never rounded."""

    value: float
    unit: str


def key_in_words(key: str) -> str:
    return _KEYS.get(key, key.replace("_", " "))


def path_in_words(path: str) -> Message:
    """Word a case path: `active.in_band.pfd` reads "pfd (active system, in-band emission)"."""
    parts: list[Message] = []
    for key in split_path(path):
        if parts and parts[-1].wording == "changes":
            parts[-1] = say("acquisition {event}", event=str(key))
        elif isinstance(key, int) and parts:
            parts[-1] = say("{list}, no. {number}", list=parts[-1], number=key + 1)
        elif _KEY.fullmatch(str(key)):
            parts.append(say(key_in_words(str(key))))
        else:
            parts.append(say("{name}", name=key))
    if len(parts) < 2:
        return parts[0] if parts else say("{name}", name=path)
    return say("{part} ({whole})", part=parts[-1], whole=parts[:-1])


def with_paths_in_words(values: Mapping[str, Any]) -> dict[str, list[Message]]:
    """Return those of a sentence's values that are case paths, in words."""
    given = {slot: values[slot] for slot in _PATH_SLOTS if slot in values}
    lists = {slot: paths.split(", ") if isinstance(paths, str) else paths for slot, paths in given.items()}
    return {
        slot: [path_in_words(path) for path in paths]
        for slot, paths in lists.items()
        if isinstance(paths, list) and all(isinstance(path, str) and _PATH.fullmatch(path) for path in paths)
    }


def settings(values: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """Yield each single value that a refinement sets, with its whole path."""
    for keys, value in leaves(values, into_lists=False) if values else ():
        path = joined(keys)
        yield path, _value(value, is_name=path.rpartition(".")[2] in _NAMING_KEYS)


def _value(value: Any, *, is_name: bool) -> Any:
    """Word a value. A record holds these as the case wrote them."""
    if value in (None, {}, []):
        return say("none")
    if isinstance(value, list):
        if any(isinstance(item, Mapping | list) for item in value):
            return say("as tabulated in the decision record")
        return [_value(item, is_name=is_name) for item in value]
    if not isinstance(value, str) or is_name:
        return value
    if value.lower() in ("true", "false", "yes", "no"):
        return value.lower() in ("true", "yes")
    if _NUMBER.fullmatch(value):
        return float(value) if "." in value else int(value)
    with suppress(InputError):
        quantity = parse_quantity(value)
        return AsStated(quantity.to(quantity.unit), quantity.unit)
    with suppress(InputError):
        return parse_band(value)
    return say(value) if _CHOICE.fullmatch(value) else value
