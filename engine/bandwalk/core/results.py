"""The checks of a record or of one pass, with those of its provisions: the one way to ask which is worst."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from bandwalk.core.record import Status

WORST_FIRST: tuple[Status, ...] = ("exceeded", "undetermined", "met", "not-applicable")
Results = Mapping[str, Any]


def rank(status: Status, margin_db: float | None) -> tuple[int, float]:
    """Return a key that sorts the worst first: exceeded before undetermined before met, and then by margin."""
    return WORST_FIRST.index(status), math.inf if margin_db is None else margin_db


def results_of(record: Results) -> dict[str, Any]:
    """Return each check by its id and then, by its own id, the worst check of each provision that has a level."""
    results = dict(record["checks"])
    for name, provision in record.get("provisions", {}).items():
        if provision["status"] != "cited":
            worst = provision["checks"].get(deciding_check(provision["checks"]), {})
            results[name] = {**worst, **{key: provision[key] for key in ("title", "status", "margin_db", "clause")}}
    return results


def deciding_check(checks: Results) -> str | None:
    """Return the id of the worst check that applies."""
    applying = [name for name, check in checks.items() if check["status"] != "not-applicable"]
    return min(applying, key=lambda name: rank(checks[name]["status"], checks[name]["margin_db"]), default=None)


def margins_of(record: Results) -> dict[str, float]:
    return {name: result["margin_db"] for name, result in results_of(record).items() if result["margin_db"] is not None}


def worst_margin(record: Results) -> float | None:
    return min(margins_of(record).values(), default=None)


def worst_result(record: Results) -> tuple[str, Any] | None:
    """Return the id and the entry of the result with the worst margin or, if none has one, of the worst result."""
    results, margins = results_of(record), margins_of(record)
    name = min(margins, key=margins.__getitem__) if margins else deciding_check(results)
    return (name, results[name]) if name else None
