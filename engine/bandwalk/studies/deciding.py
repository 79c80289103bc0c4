"""From a case to its record."""

from __future__ import annotations

from datetime import UTC, datetime

from bandwalk.core.filing import Filing
from bandwalk.core.record import record_of
from bandwalk.core.sealing import Record, sealed
from bandwalk.core.study import Resources
from bandwalk.core.walk import walk


def this_second() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)


def decide(filing: Filing, resources: Resources | None = None, now: datetime | None = None) -> Record:
    """`now` stands in for an `as_of` that the case leaves out."""
    return sealed(record_of(walk(filing, now or this_second(), resources or Resources())))
