"""A case's paths and values, worded for a reader who has never seen a case file."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from bandwalk.core.filing import split_path
from bandwalk.documents.voice import AsStated
from bandwalk.errors import InputError
from bandwalk.messages import Message, say
from bandwalk.quantities import parse_band, parse_quantity

# Any other key reads well enough with spaces for its underscores.
_KEYS = {
    "active": "active system",
    "passive": "radio astronomy",
    "back_off": "output back-off",
    "eirp": "e.i.r.p.",
    "gain_to_station": "gain toward the station",
    "gso": "geostationary longitude",
    "in_band": "in-band emission",
    "long_term": "long-term interference",
    "min_elevation": "lowest elevation",
    "peak_pfd": "peak pfd",
    "reuse": "frequency reuse factor",
    "sar": "radar",
    "short_term": "short-term interference",
    "sidelobe_gain": "side-lobe gain of the telescope",
    "total_eirp": "total e.i.r.p.",
    "unwanted": "unwanted emission",
    "vlbi": "VLBI",
}
_NAMING_KEYS = ("name", "id", "title", "station", "stations")
_CHOICE = re.compile(r"[a-z][a-z0-9]*(-[a-z0-9]+)*|[A-Z]{2,4}")
_NUMBER = re.compile(r"-?\d{1,9}(\.\d{1,9})?")


def key_in_words(key: str) -> str:
    return _KEYS.get(key, key.replace("_", " "))


def path_in_words(path: str) -> Message:
    """`active.in_band.pfd` reads "pfd (active system, in-band emission)"."""
    parts: list[Message] = []
    for key in split_path(path):
        if isinstance(key, int) and parts:
            parts[-1] = say("{list}, no. {number}", list=parts[-1], number=key + 1)
        else:
            parts.append(say(key_in_words(str(key))))
    if len(parts) < 2:
        return parts[0] if parts else say("{path}", path=path)
    return say("{part} ({whole})", part=parts[-1], whole=parts[:-1])


def settings(values: Mapping[str, Any], above: str = "") -> Iterator[tuple[str, Any]]:
    """Each single value that a refinement sets, with its whole path."""
    for key, value in values.items():
        path = f"{above}{key}"
        if isinstance(value, Mapping) and value:
            yield from settings(value, f"{path}.")
        else:
            yield path, _value(value, is_name=path.rpartition(".")[2] in _NAMING_KEYS)


def _value(value: Any, *, is_name: bool) -> Any:
    """A record holds these as the case wrote them."""
    if value in (None, {}, []):
        return say("none")
    if isinstance(value, list):
        if any(isinstance(each, Mapping | list) for each in value):
            return say("as tabulated in the decision record")
        return [_value(each, is_name=is_name) for each in value]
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
