"""What release 0.2.0 left needed in a radar's matter, in the form of today's plans."""

from __future__ import annotations

import json
import math
from collections.abc import Iterator
from dataclasses import replace

from bandwalk.docket.entries import Entry, seconds
from bandwalk.docket.exposures import Exposure, station_key
from bandwalk.docket.matters import Letter, Matter
from bandwalk.docket.plans import Plan, Scope
from bandwalk.docket.store import Docket
from bandwalk.docket.told import items_of, withdraws_all
from bandwalk.parsing.names import satellite_key


def _letters(matter: Matter, latest: Entry) -> Iterator[Letter]:
    """Yield the letters that the latest assessment wrote, counted as sent, or left standing."""
    later = (entry.number for entry in matter.entries if entry.kind == "assessed" and entry.number > latest.number)
    end, before = next(later, math.inf), [entry for entry in matter.entries if entry.number < latest.number]
    struck = {entry.details["entry"] for entry in before if entry.kind == "correction"}
    counted = {entry.letter for entry in before if entry.kind == "sent" and entry.number not in struck}
    counted.update(latest.details.get("standing", ()))
    for letter in matter.letters.values():
        is_wanted = letter.first.number > latest.number or letter.id in counted or letter.sent
        if letter.first.is_legacy and letter.first.number < end and is_wanted:
            yield letter


def _needed(docket: Docket, letters: list[Letter], latest: Entry) -> list[Exposure]:
    """That release drafted every difference at once, so its letters show its assessment, and no record is opened."""
    needed: dict[tuple[str, str], Exposure] = {}
    for letter in letters:
        # A cancellation counts once it is sent, unless the latest assessment did not know that it had been.
        cancels = letter.sent and (letter.first.number > latest.number or letter.sent_in < latest.number)
        if cancels and letter.first.number < latest.number and withdraws_all(letter.first):
            needed = {key: exposure for key, exposure in needed.items() if exposure.station != station_key(letter.to)}
        for item in items_of(docket, letter.first):
            exposure = Exposure.of(item["notice"], item["record"])
            if item["change"] != "cancelled":
                needed[item["uid"], exposure.satellite] = exposure
            elif cancels:
                needed.pop((item["uid"], exposure.satellite), None)
    return list(needed.values())


def _by_planned_name(docket: Docket, matter: Matter, exposures: list[Exposure]) -> dict[str, list[Exposure]]:
    """Group exposures by the `sar.name` of their records. These are opened only if a later scope asks for it."""
    if not any("under" in entry.details.get("plan", {}).get("scope", ()) for entry in matter.assessments):
        return {"": exposures}
    files, groups = {result.record: result.file("record_file") for result in matter.results}, {"": list[Exposure]()}
    for record in dict.fromkeys(exposure.record for exposure in exposures):
        radar = json.loads(docket.file(files[record]))["input"]["case"].get("sar") or {}
        own = (exposure for exposure in exposures if exposure.record == record)
        groups.setdefault(satellite_key(radar.get("name")), []).extend(own)
    return groups


def legacy_plans_in(docket: Docket, matter: Matter) -> list[Plan]:
    """Return one plan for each name that the notices were planned under."""
    if not (latest := next((entry for entry in matter.assessments[::-1] if entry.is_legacy), None)):
        return []
    letters = list(_letters(matter, latest))
    exposures = _needed(docket, letters, latest)
    result = next(result for result in matter.results if result.entry is latest)
    details = {"is_incomplete": "complete_by" in latest.details, "due": latest.details.get("complete_by")}
    date = seconds(matter.times[latest.number])
    plan = Plan(latest, seconds(latest.details["as_of"]), date, Scope(), "", result, details)
    plan.requests = {
        station_key(letter.to): {key: letter.first.details[key] for key in ("station", "position", "record")}
        for letter in letters
        if letter.first.number > latest.number and "position" in letter.first.details
    }
    # Its notices come from several records, so an offer cannot be worked into them.
    plan.is_stale = bool(result.replies & matter.struck) or any(not reply.is_legacy for reply in matter.offers)
    scope = Scope(frozenset(exposure.satellite for exposure in exposures), frozenset(["routine"]))
    return [
        replace(plan, under=under, exposures=group, scope=Scope() if under else scope)
        for under, group in _by_planned_name(docket, matter, exposures).items()
    ]
