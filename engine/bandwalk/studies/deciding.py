"""From a case to its record."""

from __future__ import annotations

from datetime import UTC, datetime

from bandwalk.core.context import Resources
from bandwalk.core.record import Record
from bandwalk.core.record_writer import record_of
from bandwalk.core.validated_case import ValidatedCase
from bandwalk.core.walk import walk


def this_second() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)


def decide(validated: ValidatedCase, resources: Resources | None = None, now: datetime | None = None) -> Record:
    """`now` stands in for an `as_of` that the case leaves out."""
    return record_of(walk(validated, now or this_second(), resources or Resources()))
