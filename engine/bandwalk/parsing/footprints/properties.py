"""Which of a feature's properties mean what, and the row of a plan that they make."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from datetime import datetime
from functools import lru_cache
from typing import Any

from bandwalk.errors import InputError, suggestion
from bandwalk.parsing.footprints.features import Feature
from bandwalk.parsing.footprints.positions import add_positions
from bandwalk.parsing.names import incidence_end, name_key
from bandwalk.parsing.scalars import read_time
from bandwalk.parsing.tables.disambiguation import is_bare
from bandwalk.parsing.validation import ValidationContext
from bandwalk.quantities.times import split_interval

# Each in order of preference. `view:azimuth` is no heading: operators mean different things by it.
ROLES = {
    "id": "id sceneid acquisitionid name title",
    "start": "start startdatetime starttime begin observationtimestart acquisitionstart startutc starttimeutc",
    "moment": "datetime when time timestamp date interval",
    "end": "end enddatetime endtime stop stoptime observationtimestop acquisitionend endutc endtimeutc",
    "duration": "duration durations observationduration",
    "satellite": "satellite platform satelliteid satellitename spacecraft",
    "incidence": "incidence viewincidenceangle incidenceangle incidencedeg incidenceangledeg",
    "near incidence": "",
    "far incidence": "",
    "heading": "heading headingdeg platformheading",
    "frequency": "frequency sarcenterfrequency centerfrequency centrefrequency",
    "squint": "squint squintangle viewsquintangle umbrasquintangledegreesoffbroadside capellasquintangle",
    "squinted": "squinted",
    "mode": "mode",
    "imaging": "sarinstrumentmode instrumentmode imagingmode",
    "length": "length",
    "width": "width",
}
_KNOWN = {name: (role, rank) for role, names in ROLES.items() for rank, name in enumerate(names.split())}
_STEERED = re.compile(r"spot|star[ei]|dwell|squint|^(?:sl[a-z]*|hs|st|sp)$")


class Properties:
    """Picks out what a plan needs. `headings` are the case's own names, each with the key that it stands for."""

    def __init__(self, headings: Mapping[str, str]) -> None:
        known = dict(_KNOWN)
        for name, key in headings.items():
            name, key = (name, key.lower()) if key.lower() in (*ROLES, "ignore") else (key, name.lower())
            if key not in (*ROLES, "ignore"):
                raise InputError(f"'columns' maps '{name}' to no key of a footprint.", suggestion(key, ROLES))
            known[name_key(name)] = key, -1
        self._role = lru_cache(maxsize=4096)(lambda name: known.get(name_key(name)) or _end_of_swath(name))

    def read(self, feature: Feature, pairs: Sequence[tuple[str, Any]]) -> None:
        """Give a feature its values, and the positions among its other properties."""
        feature.values = self.of(pairs)
        self.read_positions(feature, pairs)

    def read_positions(self, feature: Feature, pairs: Iterable[tuple[str, Any]]) -> None:
        for name, value in pairs:
            if not self._role(name):
                add_positions(feature, name, value)

    def of(self, pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
        """Gather the properties. Of two values that rank alike, the first counts."""
        values, ranks = dict[str, Any](), dict[str, int]()
        for name, value in pairs:
            if (found := self._role(name)) and value not in (None, "") and found[1] < ranks.get(found[0], 99):
                values[found[0]], ranks[found[0]] = value, found[1]
        return values


def _end_of_swath(name: str) -> tuple[str, int] | None:
    return (f"{end} incidence", 0) if (end := incidence_end(name)) else None


def _number(value: Any) -> float | None:
    with suppress(ValueError, TypeError, OverflowError):
        return None if isinstance(value, bool) else float(value)
    return None


def _with_unit(value: Any, unit: str) -> Any:
    return value if (number := _number(value)) is None else f"{number!r} {unit}"


def _frequency(feature: Feature) -> Any:
    """Read a frequency. STAC asks for GHz, but no radar's in one of these units could be mistaken for another's."""
    value = feature.values["frequency"]
    if (number := _number(value)) is None or number < 300:
        return _with_unit(value, "GHz")
    feature.mended += ("hertz",)
    return _with_unit(number if number < 300e3 else number / 1e6, "MHz")


def _incidence(feature: Feature) -> Any:
    """Return the one angle, or the range that holds all those given."""
    given = feature.values.get("incidence")
    listed = list(given.values()) if isinstance(given, dict) else given if isinstance(given, list) else [given]
    ends = (_number(feature.values.get(f"{end} incidence")) for end in ("near", "far"))
    # An order's limits may be 0° and 90°, which say nothing of the scene.
    angles = [
        *(_number(angle) for angle in listed if angle is not None),
        *(end for end in ends if end and 2 <= end <= 89),
    ]
    if len(angles) < 2 or None in angles:
        return f"{given} deg" if isinstance(given, str) and is_bare(given) else _with_unit(given, "deg")
    numbers = [angle for angle in angles if angle is not None]
    feature.mended += ("range",)
    return f"{min(numbers)!r} to {max(numbers)!r} deg"


def _moment(value: Any, context: ValidationContext) -> datetime:
    moment, assumed = read_time(str(value))
    for message in assumed:
        context.assume(message)
    return moment


def _times(feature: Feature, context: ValidationContext) -> dict[str, Any]:
    values = feature.values
    if (given := values.get("start", values.get("moment"))) is None:
        remedy = "Give it a start, such as 'start_datetime' or a TimeSpan, or name its property under 'columns'."
        raise InputError("The scene has no time, so no deadline can be set.", remedy)
    if interval := (given if isinstance(given, list) and len(given) == 2 else split_interval(str(given))):
        given, values = interval[0], {"end": interval[1], **values}
    start = _moment(given, context)
    if "end" not in values:
        duration = values.get("duration")
        return {"start": start, **({"duration": _with_unit(duration, "s")} if duration else {})}
    if (end := _moment(values["end"], context)) < start:
        feature.mended += ("reversed",)
        start, end = end, start
    return {"start": start, **({"duration": f"{(end - start).total_seconds()!r} s"} if end > start else {})}


def row_of(feature: Feature, context: ValidationContext) -> dict[str, Any]:
    """Return the row as a table would hold it, but for the scene's place."""
    values, row = feature.values, _times(feature, context)
    for key in ("id", "satellite", "squinted"):
        if key in values:
            row[key] = values[key]
    if (incidence := _incidence(feature)) is not None:
        row["incidence"] = incidence
    for key in ("heading", "squint"):
        if key in values:
            row[key] = _with_unit(values[key], "deg")
    if "frequency" in values:
        row["frequency"] = _frequency(feature)
    if not feature.polygons:
        row |= {key: values[key] for key in ("length", "width") if key in values}
    # To a planner, `mode` is most often the radar's way of imaging.
    mode = str(values.get("mode", "")).strip().lower()
    if mode in ("routine", "emergency"):
        row["mode"] = mode
    if _STEERED.search(mode) or _STEERED.search(str(values.get("imaging", "")).lower()):
        row["squinted"] = "true"
    return row
