"""A matter's plans, each with its scope and with the exposures that it shows once the offers are counted."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from bandwalk.docket.entries import Entry, seconds
from bandwalk.docket.exposures import Exposure, station_key
from bandwalk.docket.matters import Matter, Result
from bandwalk.docket.offers import replies_counting_at
from bandwalk.docket.store import Docket
from bandwalk.parsing.names import satellite_key


@dataclass(frozen=True)
class Scope:
    """The earlier scenes that a plan replaces: those of its `satellites`, or all that were planned `under` a name."""

    satellites: frozenset[str] = frozenset()
    modes: frozenset[str] = frozenset()
    start: float = -math.inf
    until: float = math.inf
    under: str | None = None
    is_stated: bool = False

    @classmethod
    def of(cls, stored: Mapping[str, Any]) -> Scope:
        start, until = (seconds(stored[key]) if stored.get(key) else None for key in ("from", "until"))
        return cls(
            frozenset(map(satellite_key, stored.get("satellites", ()))),
            frozenset(stored.get("modes", ())),
            -math.inf if start is None else start,
            math.inf if until is None else until,
            satellite_key(stored["under"]) if "under" in stored else None,
            stored["is_stated"],
        )

    def holds(self, satellite: str, mode: str, start: float, under: str) -> bool:
        if self.under is not None:
            return under == self.under
        return satellite in self.satellites and mode in self.modes and self.start <= start <= self.until


@dataclass(eq=False)
class Plan:
    """One assessment of a plan. `moment` orders it among the others, and its scope begins at `date`.

    `relied` exposures need no notice only because of a measure, which the station is asked to confirm by `requests`.
    `lifted` ones were needed until an offer came. It `is_stale` if it has not been worked with the offers that stand.
    """

    entry: Entry
    moment: float
    date: float
    scope: Scope
    under: str
    result: Result
    details: Mapping[str, Any]
    stations: frozenset[str] | None = None
    exposures: list[Exposure] = field(default_factory=list)
    undecided: list[Exposure] = field(default_factory=list)
    relied: list[Exposure] = field(default_factory=list)
    lifted: list[Exposure] = field(default_factory=list)
    requests: dict[str, dict[str, Any]] = field(default_factory=dict)
    # Scenes of earlier plans that this one still holds, by satellite and earlier start.
    still_planned: frozenset[tuple[str, float]] = frozenset()
    is_stale: bool = False

    @cached_property
    def entered(self) -> float:
        return max(self.date, seconds(self.entry.at))

    @cached_property
    def horizon(self) -> float:
        """The time before which it says nothing. A case that is dated ahead still speaks for the scenes until then."""
        return min(self.date, seconds(self.entry.at))

    @property
    def is_incomplete(self) -> bool:
        return bool(self.details.get("is_incomplete"))

    def assessed(self, station: str) -> bool:
        """Return whether it was assessed at a station. An exposure with no station stands for all of them."""
        if self.stations is None:
            return True
        return station in self.stations if station else bool(self.stations) and not self.details["is_narrowed"]


def _take(plan: Plan, result: Result, shown: Mapping[str, Any], since: float) -> None:
    """Let a result replace the plan's exposures after `since`, at its own station or else at all."""
    station = None if result.station is None else station_key(result.station)
    assessed = frozenset(map(station_key, shown["stations"]))
    if station is None and plan.stations is None:
        plan.stations = assessed
    elif not (station in assessed if station else assessed):
        # The offer has left the case undecided, so it shows nothing.
        return

    def is_replaced(exposure: Exposure) -> bool:
        return exposure.start > since and station in (None, exposure.station)

    plan.lifted += filter(is_replaced, plan.exposures)
    for key in ("exposures", "undecided", "relied"):
        kept = [exposure for exposure in getattr(plan, key) if not is_replaced(exposure)]
        new = (Exposure.of(notice, result.record) for notice in shown[key])
        setattr(plan, key, kept + [exposure for exposure in new if exposure.start > since])
    plan.requests = {key: asked for key, asked in plan.requests.items() if station not in (None, key)}
    plan.requests |= {station_key(asked["station"]): asked | {"record": result.record} for asked in shown["requests"]}
    if station is None:
        plan.result = result


def _plan(docket: Docket, matter: Matter, entry: Entry, results: list[Result]) -> Plan:
    stored, date = entry.details["plan"], seconds(matter.times[entry.number])
    scope, under = Scope.of(stored["scope"]), satellite_key(stored["under"])
    plan = Plan(entry, seconds(entry.details["as_of"]), date, scope, under, results[0], stored)
    sound = [result for result in results[1:] if not result.replies & matter.struck]
    for result in (results[0], *sound):
        shown = json.loads(docket.file(result.file("exposures_file")))
        # An offer changes nothing that began before it came.
        since = seconds(matter.times[result.entry.number]) if result.entry.kind == "reply" else -math.inf
        _take(plan, result, shown, since)
        if result is results[0]:
            plan.still_planned = frozenset(map(tuple, shown["still_planned"]))
    worked = {(result.station, result.replies) for result in results}
    plan.is_stale = any(
        (station, frozenset(reply.number for reply in replies)) not in worked
        for station, replies in replies_counting_at(matter).items()
    )
    return plan


def plans_in(docket: Docket, matter: Matter) -> list[Plan]:
    """Return the plans that count, in the order of entry, apart from those of release 0.2.0."""
    results: dict[int, list[Result]] = {}
    for result in matter.results:
        results.setdefault(result.basis, []).append(result)
    return [_plan(docket, matter, entry, results[entry.number]) for entry in matter.assessments if not entry.is_legacy]
