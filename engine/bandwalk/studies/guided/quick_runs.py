"""Runs that give up instead of simulating, for when an answer is wanted at once."""

from __future__ import annotations

from collections.abc import MutableMapping
from contextlib import suppress
from typing import Any

from bandwalk.core.context import Resources
from bandwalk.core.validated_case import ValidatedCase
from bandwalk.studies.deciding import decide


class Stopped(Exception):
    """Raised from `Resources.progress`, to end a run."""


def refuse_long_work(what: str, done: int, total: int) -> None:
    """Only a long calculation reports its progress."""
    raise Stopped


def check_runs(validated: ValidatedCase, cache: MutableMapping[Any, Any]) -> None:
    """Raises the faults that only the walk finds, so that an edit with one is never saved."""
    with suppress(Stopped):
        decide(validated, Resources(refuse_long_work, cache))
