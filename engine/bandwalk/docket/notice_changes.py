"""Compares a plan's notices with those that were sent."""

from __future__ import annotations

import json
import math
from collections.abc import Callable, Iterator, Mapping
from datetime import datetime
from typing import Any, Literal, TypedDict

from bandwalk.core.record import Record
from bandwalk.docket.doubts import Doubts
from bandwalk.docket.matters import Letter, Matter
from bandwalk.docket.store import Docket
from bandwalk.messages import Message, recorded, say
from bandwalk.parsing.names import name_key
from bandwalk.quantities import Quantity
from bandwalk.radio.earth import EQUATORIAL_RADIUS

ITEMS = "items.json"
_NOT_FOR_THE_STATION = ("move", "later_passes")
Notice = dict[str, Any]


class Item(TypedDict):
    """One acquisition in one letter. `sequence` counts the letters about it, for calendars.

    `given` is when the station was first told of this time, or None if this letter is the first to tell it.
    """

    event: str
    change: Literal["new", "amended", "cancelled"]
    notice: Notice
    sequence: int
    given: str | None
    replaces: dict[str, str] | None
    differences: list[dict[str, Any]]


def _with_unit(key: str, unit: str) -> Callable[[Notice], Any]:
    return lambda notice: None if notice.get(key) is None else {"value": notice[key], "unit": unit}


def _duration(notice: Notice) -> Any:
    return notice.get("duration") or _with_unit("duration_s", "s")(notice)


def _position(notice: Notice) -> Any:
    place = [_with_unit(key, "deg")(notice) for key in ("latitude_deg", "longitude_deg")]
    return place if all(place) else None


# What a station is told: its name in a letter, the rule that says when it has changed, and its value in a notice.
_PARTICULARS: tuple[tuple[Message, str | None, Callable[[Notice], Any]], ...] = (
    (say("Start"), "time", lambda notice: {"time": notice["time"]}),
    (say("Duration"), "duration", _duration),
    (say("Mode"), None, lambda notice: say("emergency") if notice.get("mode") == "emergency" else say("routine")),
    (say("Satellite"), None, lambda notice: notice.get("satellite")),
    (say("Centre of the scene"), "position", _position),
    (say("Outline of the scene"), None, lambda notice: notice.get("footprint_digest")),
    (say("Length of the scene"), "size", _with_unit("length_km", "km")),
    (say("Width of the scene"), "size", _with_unit("width_km", "km")),
    (say("Incidence"), "angle", _with_unit("incidence_deg", "deg")),
    (say("Heading"), "angle", _with_unit("heading_deg", "deg")),
    (say("Azimuth"), "angle", _with_unit("azimuth_deg", "deg")),
    (say("Elevation"), "angle", _with_unit("elevation_deg", "deg")),
    (say("Critical event"), None, lambda notice: notice.get("critical")),
    (say("Margin"), "margin", _with_unit("margin_db", "dB")),
)


def _gap(old: Any, new: Any) -> float:
    """In the units of the rules."""
    if isinstance(old, list):
        north, east = (math.radians(_gap(*pair)) for pair in zip(old, new, strict=True))
        return EQUATORIAL_RADIUS * math.hypot(north, east * math.cos(math.radians(old[0]["value"])))
    if "time" in old:
        return abs((datetime.fromisoformat(new["time"]) - datetime.fromisoformat(old["time"])).total_seconds())
    gap = abs(Quantity.of(new["value"], new["unit"]).value - Quantity.of(old["value"], old["unit"]).value)
    return min(gap % 360, -gap % 360) if old["unit"] == "deg" else gap


def _differences(old: Notice, new: Notice, limits: Mapping[str, float]) -> Iterator[dict[str, Any]]:
    for title, rule, value in _PARTICULARS if old != new else ():
        before, after = value(old), value(new)
        if before != after and not (rule and before and after and _gap(before, after) <= limits[rule] + 1e-9):
            yield recorded({"what": title, "was": before, "now": after, "rule": rule})


def _current(record: Record) -> dict[tuple[str, str], Notice]:
    """By station and event. Of two dishes at one station, the worse counts."""
    margins = {
        each["name"]: min(
            (check["margin_db"] for check in each["checks"].values() if check["margin_db"] is not None), default=None
        )
        for each in record["passes"][-1]["subjects"]
    }
    notices: list[Notice] = [
        {key: value for key, value in each.items() if key not in _NOT_FOR_THE_STATION}
        | {"margin_db": margins.get(each["subject"])}
        for each in record["notices"]
    ]
    return {
        (name_key(each["station"]), each["event"]): each
        for each in sorted(notices, key=lambda each: -(each["margin_db"] or 0))
    }


def items_of(docket: Docket, letter: Letter) -> list[Item]:
    items: list[Item] = json.loads(docket.file(letter.details["files"][ITEMS]))
    return items


def is_held(item: Item, doubts: Doubts) -> bool:
    """A cancellation that must not go out yet."""
    return item["change"] == "cancelled" and doubts.still_needs(item["notice"])


def _as_sent(docket: Docket, matter: Matter) -> dict[tuple[str, str], Item]:
    """What each station was last told of each event. Here `replaces` names the letter that told it."""
    told: dict[tuple[str, str], Item] = {}
    for letter in matter.sent:
        if letter.kind == "closing" and letter.details["outcome"] == "withdrawn":
            # The station no longer expects any of them.
            for key in (key for key in told if key[0] == name_key(letter.to)):
                told[key]["change"] = "cancelled"
        for item in items_of(docket, letter) if letter.kind == "notice" else ():
            item |= {
                "given": item["given"] or letter.sent,
                "replaces": {"id": letter.id, "date": letter.details["date"]},
            }
            told[name_key(letter.to), item["event"]] = item
    return told


def owed_items(
    docket: Docket, matter: Matter, record: Record, limits: Mapping[str, float], now: datetime
) -> dict[str, list[Item]]:
    """By station, in order of time."""
    told, current, owed = _as_sent(docket, matter), _current(record), []
    for key in {**current, **told}:
        before, notice = told.get(key), current.get(key)
        item: Item = {
            "event": key[1],
            "change": "new",
            "notice": notice or told[key]["notice"],
            "sequence": before["sequence"] + 1 if before else 0,
            "given": None,
            "replaces": None,
            "differences": [],
        }
        if before and before["change"] != "cancelled":
            item |= {"change": "amended" if notice else "cancelled", "replaces": before["replaces"]}
            item["differences"] = list(_differences(before["notice"], notice, limits)) if notice else []
            if not (item["differences"] if notice else datetime.fromisoformat(before["notice"]["time"]) > now):
                continue
            if not any(each["rule"] == "time" for each in item["differences"]):
                item["given"] = before["given"]
        elif not notice:
            continue
        given = datetime.fromisoformat(item["given"]) if item["given"] else now
        item["notice"]["status"] = "late" if given > datetime.fromisoformat(item["notice"]["due"]) else "in-time"
        owed.append(item)
    by_station: dict[str, list[Item]] = {}
    names = {key: notice["station"] for (key, _), notice in current.items()}
    for item in sorted(owed, key=lambda each: (each["notice"]["time"], each["event"])):
        station = names.setdefault(name_key(item["notice"]["station"]), item["notice"]["station"])
        by_station.setdefault(station, []).append(item)
    return by_station


def deadline_of(item: Item) -> str:
    """A new time must be notified by its own deadline. Any other change must arrive before the acquisition."""
    return str(item["notice"]["time" if item["given"] else "due"])
