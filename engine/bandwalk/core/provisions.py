"""The record's account of the regulations that a pass held the case against."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from bandwalk.core.checks import rank, worst_by_id
from bandwalk.core.context import ProvisionResult
from bandwalk.core.record import ProvisionEntry
from bandwalk.messages import recorded, say


def provision_entries(results: Iterable[ProvisionResult]) -> dict[str, ProvisionEntry]:
    """Worst first, and those with no level last."""
    by_id: dict[str, list[ProvisionResult]] = {}
    for result in sorted(results, key=_severity):
        by_id.setdefault(result.id, []).append(result)
    return {name: _entry(found) for name, found in by_id.items()}


def _margin(results: Iterable[ProvisionResult]) -> float | None:
    margins = (check.margin_db for each in results for check in each.checks)
    return min((each for each in margins if each is not None), default=None)


def _severity(result: ProvisionResult) -> tuple[int, float]:
    return (9, 0.0) if result.status == "cited" else rank(result.status, _margin([result]))


def _entry(worst_first: Sequence[ProvisionResult]) -> ProvisionEntry:
    worst = worst_first[0]
    stations_by_reason: dict[str, list[str | None]] = {}
    reasons = {}
    for each in worst_first:
        for reason in each.reasons:
            reasons[str(reason)] = reason
            stations_by_reason.setdefault(str(reason), []).append(each.station)
    for text, stations in stations_by_reason.items():
        if all(stations) and set(stations) != {each.station for each in worst_first}:
            reasons[text] = say("{subject}: {sentence}", subject=list(dict.fromkeys(stations)), sentence=reasons[text])
    checks = worst_by_id(check for each in worst_first for check in each.checks)
    return {
        "title": worst.title,
        "kind": worst.kind,
        "status": worst.status,
        "margin_db": recorded(_margin(worst_first)),
        "clause": worst.clause,
        "says": recorded(worst.says),
        "reasons": recorded(list(reasons.values())),
        "missing": list(dict.fromkeys(path for each in worst_first for path in each.missing)),
        "checks": {name.removeprefix(f"{worst.id} "): check.entry for name, check in checks.items()},
        "stations": {each.station: each.status for each in reversed(worst_first) if each.station},
    }
