"""What an assessment of a radar's plan leaves open. A notice is withdrawn only where it is shown to be needless."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any

from bandwalk.core.record import Record
from bandwalk.core.validated_case import ValidatedCase
from bandwalk.docket.entries import stamp
from bandwalk.docket.matters import Matter
from bandwalk.parsing.names import name_key

_PLAN = "acquisitions"


class Doubts:
    """Without the `validated` case the plan is not read, so any acquisition may still be in it."""

    def __init__(self, record: Record, matter: Matter, validated: ValidatedCase | None = None) -> None:
        self._record, self._validated = record, validated
        self._plan: Sequence[Any] = (getattr(validated.case, _PLAN, None) if validated else None) or ()
        self._last = record["passes"][-1]
        self._assessed = set(map(name_key, self._last["findings"].get("assessed_stations", ())))
        written = record["input"]["case"].get(_PLAN)
        # A file may be a failed or partial export, which an assessment that stopped early has not found out.
        is_read = isinstance(written, str) and all(path.startswith(f"{_PLAN}.") for path in record["missing"])
        self._is_whole, self._is_emptied = is_read or isinstance(written, list), written == []
        behind_letters = {letter.details.get("record") for letter in matter.sent}
        told_as_of = (each.details["as_of"] for each in matter.assessments if each.details["record"] in behind_letters)
        self._is_an_earlier_plan = "as_of" in record["input"]["case"] and record["as_of"] < max(told_as_of, default="")

    @cached_property
    def _starts(self) -> dict[str, datetime]:
        """In the plan's order."""
        return {each.id: each.start for each in self._plan}

    @cached_property
    def _undecided(self) -> set[str]:
        missing = self._record["missing"]
        if any(not path.startswith(_PLAN) for path in missing):
            return set(self._starts)
        rows = {path.split(".")[1] for path in missing if "." in path}
        subjects = self._last["subjects"]
        events = (
            each["event"] for each in subjects if "undetermined" in (c["status"] for c in each["checks"].values())
        )
        return {*filter(None, events), *(event for row, event in enumerate(self._starts) if str(row) in rows)}

    def is_planned(self, event: str) -> bool:
        is_listed = event in self._starts or not self._validated
        return is_listed and event not in self._last["findings"].get("dropped", ())

    def still_needs(self, notice: Mapping[str, Any]) -> bool:
        """Whether an earlier notice, which this assessment does not give, may be needed all the same."""
        station, event = notice["station"], notice["event"]
        if self._is_an_earlier_plan or self._is_for_another_satellite(notice):
            return True
        if self._is_emptied or not self.is_planned(event):
            return not self._is_whole
        is_open = event in self._undecided if self._validated else bool(self._record["missing"])
        return is_open or name_key(station) not in self._assessed or not self._is_whole

    def _is_for_another_satellite(self, notice: Mapping[str, Any]) -> bool:
        """One satellite's plan says nothing of another's. A fleet's plan names the satellite of each scene."""
        ours, theirs = (self._record["input"]["case"].get("sar") or {}).get("name"), notice.get("satellite")
        if not (ours and theirs and self._plan) or name_key(ours) == name_key(theirs):
            return False
        return not any(each.satellite for each in self._plan)

    @property
    def is_incomplete(self) -> bool:
        return not self._is_emptied and (bool(self._record["missing"]) or self._record["outcome"] == "undetermined")

    def first_deadline(self, now: datetime, lead: timedelta) -> str | None:
        """By when the case must be complete, if every acquisition that is undecided is to have its notice in time."""
        starts = [start for event, start in self._starts.items() if event in self._undecided and start > now]
        return stamp(min(starts) - lead) if starts else None
