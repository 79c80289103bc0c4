"""Reads the entries of release 0.2.0, which kept no plans, threads or results of their own."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from bandwalk.docket.entries import Entry

UNNAMED = "the other administration"
_RADAR_PROCEDURES = ("rs2065", "rs2066")


def is_plan(assessment: Entry) -> bool:
    return assessment.is_legacy and assessment.details["procedure"] in _RADAR_PROCEDURES


def threads_of(entries: Iterable[Entry]) -> dict[int, int]:
    """Return the thread of each entry. Each addressee has one, and an assessment joins that of its letter."""
    threads: dict[int, int] = {}
    parties: dict[str, int] = {}
    current, assessment = 1, None
    for entry in (entry for entry in entries if entry.is_legacy):
        if entry.kind == "drafted":
            if (party := entry.details["to"]) not in parties:
                joins_current = party == UNNAMED or all(name == UNNAMED for name in parties)
                parties[party] = current if joins_current else max(parties.values()) + 1
            current = threads[entry.number] = parties[party]
            if assessment:
                threads[assessment.number] = current
        elif entry.kind == "assessed":
            threads[entry.number] = current
        elif entry.kind == "reply":
            threads[entry.number] = parties.get(entry.details["from"], current)
        assessment = entry if entry.kind == "assessed" else None
    return threads


def results_in(entry: Entry, entries: list[Entry]) -> list[dict[str, Any]]:
    """Return the one result of an assessment or an offer. It counted every offer that stood at the time."""
    if not entry.is_legacy or "record" not in entry.details:
        return []
    before = [other for other in entries if other.number < entry.number]
    struck = {other.details["entry"] for other in before if other.kind == "correction"}
    letter = next((other for other in entries if other.number == entry.number + 1 and other.kind == "drafted"), None)
    assessments = [other.number for other in before if other.kind == "assessed"]
    result = {
        "basis": assessments[-1] if entry.kind == "reply" and assessments else None,
        "station": None,
        "replies": [other.number for other in before if "offers" in other.details and other.number not in struck],
        "record_file": "record.json",
        "position": letter.details.get("position") if letter and letter.is_legacy else None,
    }
    return [result | {key: entry.details[key] for key in ("record", "outcome", "margin_db")}]
