"""From a case to its record."""

from __future__ import annotations

from collections.abc import MutableMapping
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any

from bandwalk.core.context import Resources
from bandwalk.core.record import Record
from bandwalk.core.record_writer import record_of
from bandwalk.core.validated_case import ValidatedCase
from bandwalk.core.walk import walk


def this_second() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)


def decide(validated: ValidatedCase, resources: Resources | None = None, now: datetime | None = None) -> Record:
    """Return a case's record. `now` stands in for an `as_of` that the case leaves out."""
    return record_of(walk(validated, now or this_second(), resources or Resources()))


class Stopped(Exception):
    """Raised from `Resources.progress`, to end a run."""


def refuse_long_work(what: str, done: int, total: int) -> None:
    """Stop a long calculation, which is the only kind that reports its progress."""
    raise Stopped


def check_runs(validated: ValidatedCase, cache: MutableMapping[Any, Any]) -> None:
    """Raise the faults that only the walk finds, so that an edit with one is never saved."""
    with suppress(Stopped):
        decide(validated, Resources(refuse_long_work, cache))
