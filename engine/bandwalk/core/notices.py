"""The notices that rules call for, each with its deadline."""

from __future__ import annotations

from datetime import datetime, timedelta
from typing import cast

from bandwalk.core.context import SubjectResults
from bandwalk.core.record import Notice
from bandwalk.core.rule_sets import Rule
from bandwalk.errors import BandwalkError, InputError
from bandwalk.messages import recorded
from bandwalk.quantities import Quantity, format_time


class Notices:
    """One notice for each subject. Where several rules call for one, the longest lead time holds."""

    def __init__(self, as_of: datetime) -> None:
        self._as_of = as_of
        self._called_for: dict[int, tuple[Rule, Quantity, SubjectResults]] = {}

    def add(self, rule: Rule, lead: Quantity, results: SubjectResults) -> None:
        if results.notice_lead is None or lead.value > results.notice_lead.value:
            results.notice_lead = lead
            self._called_for[id(results)] = rule, lead, results

    def __bool__(self) -> bool:
        return bool(self._called_for)

    def entries(self) -> list[Notice]:
        """Return the notices in order of event time.

        A notice also carries what was reported under `notice` for its subject.
        """
        dated = [self._dated(*called_for) for called_for in self._called_for.values()]
        return [entry for _, entry in sorted(dated, key=lambda pair: (pair[0], pair[1]["event"], pair[1]["station"]))]

    def _dated(self, rule: Rule, lead: Quantity, results: SubjectResults) -> tuple[datetime, Notice]:
        subject = results.subject
        if not (subject and subject.time and subject.event and subject.station):
            raise BandwalkError(f"The rule '{rule.written.id}' calls for a notice, but there is no dated event.")
        try:
            due = subject.time - timedelta(seconds=lead.value)
        except OverflowError:
            raise InputError(f"{lead} before event {subject.event} is not a date", "Correct one of them.") from None
        notice: Notice = {
            "event": subject.event,
            "station": subject.station,
            "due": format_time(due),
            "status": "late" if self._as_of > due else "in-time",
            "time": format_time(subject.time),
            "lead": recorded(lead),
            "rule": rule.written.id,
            "clause": rule.clause,
            "subject": subject.name,
        }
        return subject.time, cast(Notice, {**notice, **results.findings().get("notice", {})})
