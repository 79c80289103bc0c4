"""An exposure is a station, a satellite and a window of time. A scene's id is only a label for it."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from bandwalk.docket.entries import seconds, stamp_at
from bandwalk.docket.policy import Policy
from bandwalk.messages import Message, recorded
from bandwalk.parsing.names import name_key, satellite_key
from bandwalk.phrases import phrase
from bandwalk.quantities import Quantity

Notice = dict[str, Any]
Window = tuple[float, float]
_COMPARED = (
    *("event", "station", "satellite", "time", "due", "mode", "duration_s", "latitude_deg", "longitude_deg"),
    *("azimuth_deg", "elevation_deg", "satellite_azimuth_deg", "satellite_elevation_deg"),
    *("incidence_deg", "heading_deg", "margin_db", "critical", "critical_event"),
)
_LONGEST_SCENE_S = 3600
# Times are held as seconds since 1970, which are exact to a microsecond or so.
_SLACK = 1e-5
station_key = lru_cache(maxsize=1024)(name_key)


@dataclass(eq=False, slots=True)
class Exposure:
    """`notice` holds its particulars, under the keys of a record's notices, and `record` is that record's digest.

    One that a letter told has the `window` that it gave. An undecided one may have no station.
    """

    notice: Notice
    record: str
    station: str
    satellite: str
    start: float
    duration: float | None
    window: Window | None = None

    @classmethod
    def of(cls, notice: Notice, record: str = "") -> Exposure:
        station, satellite = station_key(notice.get("station", "")), satellite_key(notice.get("satellite"))
        return cls(notice, record, station, satellite, seconds(notice["time"]), _duration(notice))

    @property
    def label(self) -> str:
        return str(self.notice["event"])

    @property
    def mode(self) -> str:
        return str(self.notice.get("mode", "routine"))

    @property
    def direction(self) -> dict[str, float | None]:
        """Of the satellite from the station, where an orbit gives it. An incidence alone gives the elevation."""
        azimuth, elevation = (
            self.notice.get(key, self.notice.get(f"satellite_{key}")) for key in ("azimuth_deg", "elevation_deg")
        )
        if elevation is None and (incidence := self.notice.get("incidence_deg")) is not None:
            elevation = round(90 - incidence, 2)
        return {"azimuth_deg": azimuth, "elevation_deg": elevation}

    def end(self, policy: Policy) -> float:
        return self.start + (self.duration or policy.unstated_duration)

    def span(self, policy: Policy) -> Window:
        """Return the window that was told, or else the one that a notice would give."""
        margin = policy.window_margin
        return self.window or (math.floor(self.start - margin), math.ceil(self.end(policy) + margin))


def _duration(notice: Notice) -> float | None:
    stated = notice.get("duration")
    return Quantity.of(stated["value"], stated["unit"]).value if stated else notice.get("duration_s")


def compared_part(notice: Mapping[str, Any]) -> Notice:
    """Return as much of a notice as decides what is owed. The rest stays in the record."""
    whole = {**notice, "duration_s": _duration(dict(notice))}
    return {key: whole[key] for key in _COMPARED if whole.get(key) is not None}


def window_of(exposure: Exposure, policy: Policy) -> dict[str, str]:
    start, end = exposure.span(policy)
    return {"start": stamp_at(math.floor(start)), "end": stamp_at(math.ceil(end))}


def lies_inside(scene: Exposure, other: Exposure, policy: Policy, shift: float = 0.0) -> bool:
    """Return whether a scene lies inside another's window, once that is shifted."""
    start, end = other.span(policy)
    last = scene.end(policy) - policy.changes["duration"]
    return start + shift - _SLACK <= scene.start and last <= end + shift + _SLACK


def stays_as_told(scene: Exposure, told: Exposure, policy: Policy) -> bool:
    """Return whether a scene stays inside a window, or has moved by no more than the office itself allows."""
    shift, limit = scene.start - told.start, policy.own_time_limit
    is_allowed = limit is not None and abs(shift) <= limit + _SLACK
    return lies_inside(scene, told, policy) or (is_allowed and lies_inside(scene, told, policy, shift))


def overlap(one: Exposure, other: Exposure, policy: Policy) -> bool:
    (start, end), (other_start, other_end) = one.span(policy), other.span(policy)
    return start < other_end and other_start < end


class Neighbours:
    """Finds the exposures of a station and a satellite that are near enough in time to be the same as another."""

    def __init__(self, exposures: Iterable[Exposure], policy: Policy) -> None:
        self._groups: dict[tuple[str, str], list[Exposure]] = defaultdict(list)
        for exposure in sorted(exposures, key=_start):
            self._groups[exposure.station, exposure.satellite].append(exposure)
        longest = max(_LONGEST_SCENE_S, policy.unstated_duration)
        self._reach = longest + 2 * policy.window_margin + (policy.own_time_limit or 0)

    def of(self, exposure: Exposure, station: str | None = None) -> list[Exposure]:
        group = self._groups.get((exposure.station if station is None else station, exposure.satellite), [])
        first = bisect_left(group, exposure.start - self._reach, key=_start)
        return group[first : bisect_right(group, exposure.start + self._reach, key=_start)]


def pairs(
    left: Iterable[Exposure],
    right: Iterable[Exposure],
    is_match: Callable[[Exposure, Exposure], bool],
    policy: Policy,
) -> dict[Exposure, Exposure]:
    """Pair exposures of one station and satellite, one to one. The same label goes first, then the nearest in time."""
    if not (left := list(left)):
        return {}
    neighbours = Neighbours(right, policy)
    candidates = [(one, other) for one in left for other in neighbours.of(one) if is_match(one, other)]
    candidates.sort(key=lambda pair: (pair[0].label != pair[1].label, abs(pair[0].start - pair[1].start)))
    paired: dict[Exposure, Exposure] = {}
    taken = set()
    for one, other in candidates:
        if one not in paired and other not in taken:
            paired[one] = other
            taken.add(other)
    return paired


def _start(exposure: Exposure) -> float:
    return exposure.start


def _figures(exposure: Exposure) -> Iterator[tuple[Message, str, str, float | None]]:
    """Yield each figure that a station acts on: its name, its rule under `changes`, its unit and its value."""
    direction = exposure.direction
    yield phrase("particulars.azimuth"), "angle", "deg", direction["azimuth_deg"]
    yield phrase("particulars.elevation"), "angle", "deg", direction["elevation_deg"]
    yield phrase("particulars.heading"), "angle", "deg", exposure.notice.get("heading_deg")
    yield phrase("particulars.margin"), "margin", "dB", exposure.notice.get("margin_db")


def _critical(exposure: Exposure) -> Any:
    return exposure.notice.get("critical_event") or bool(exposure.notice.get("critical"))


def changed_particulars(told: Exposure, needed: Exposure, policy: Policy) -> list[dict[str, Any]]:
    """Return the direction, level and critical event, where they have moved by more than the rules allow."""
    found = []
    for (what, rule, unit, was), (*_, now) in zip(_figures(told), _figures(needed), strict=True):
        gap = math.inf if was is None or now is None else abs(now - was)
        if unit == "deg" and gap < math.inf:
            gap = min(gap % 360, -gap % 360)
        if was != now and gap > policy.changes[rule] + 1e-9:
            found.append(_difference(what, _quantity(was, unit), _quantity(now, unit), rule))
    if _critical(told) != _critical(needed):
        found.append(_difference(phrase("particulars.critical-event"), _critical(told), _critical(needed)))
    return found


def needs_amending(told: Exposure, needed: Exposure, policy: Policy) -> bool:
    limit = policy.own_time_limit
    has_shifted = limit is not None and abs(needed.start - told.start) > limit + _SLACK
    return has_shifted or not stays_as_told(needed, told, policy) or bool(changed_particulars(told, needed, policy))


def differences(told: Exposure, needed: Exposure, policy: Policy) -> list[dict[str, Any]]:
    """Return all that an amendment shows as changed."""
    shown = (
        (phrase("particulars.acquisition"), told.label, needed.label, None),
        (phrase("particulars.start"), {"time": told.notice["time"]}, {"time": needed.notice["time"]}, "time"),
        (phrase("particulars.duration"), _quantity(told.duration, "s"), _quantity(needed.duration, "s"), "duration"),
    )
    return [_difference(*row) for row in shown if row[1] != row[2]] + changed_particulars(told, needed, policy)


def _quantity(value: float | None, unit: str) -> dict[str, Any] | None:
    return None if value is None else {"value": value, "unit": unit}


def _difference(what: Message, was: Any, now: Any, rule: str | None = None) -> dict[str, Any]:
    difference: dict[str, Any] = recorded({"what": what, "was": was, "now": now, "rule": rule})
    return difference
