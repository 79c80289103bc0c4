"""The record's account of the regulations that a pass held the case against."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

from bandwalk.core.checks import worst_by_id
from bandwalk.core.context import ProvisionResult
from bandwalk.core.record import ProvisionEntry
from bandwalk.core.results import rank
from bandwalk.messages import Message, recorded, say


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
    return (9, 0.0) if result.outcome == "cited" else rank(result.outcome, _margin([result]))


def _reasons(results: Sequence[ProvisionResult]) -> list[Message]:
    """Each once. One that holds at only some of the stations names them."""
    if len(results) == 1:
        return list(results[0].reasons)
    reasons, stations = {}, defaultdict[str, dict[str | None, None]](dict)
    for each in results:
        for reason in each.reasons:
            reasons[str(reason)] = reason
            stations[str(reason)][each.station] = None
    everywhere = {each.station for each in results}
    return [
        reason
        if stations[text].keys() == everywhere
        else say("{subject}: {sentence}", subject=list(stations[text]), sentence=reason)
        for text, reason in reasons.items()
    ]


def _missing(result: ProvisionResult) -> list[str]:
    return [*result.missing, *(path for check in result.checks for path in check.unknown.missing)]


def _entry(worst_first: Sequence[ProvisionResult]) -> ProvisionEntry:
    worst = worst_first[0]
    checks = worst_by_id(check for each in worst_first for check in each.checks)
    return {
        "title": worst.title,
        "kind": worst.kind,
        "status": worst.outcome,
        "margin_db": recorded(_margin(worst_first)),
        "clause": worst.clause,
        "says": recorded(worst.says),
        "reasons": recorded(_reasons(worst_first)),
        "missing": list(dict.fromkeys(path for each in worst_first for path in _missing(each))),
        "checks": {name.removeprefix(f"{worst.id} "): check.entry for name, check in checks.items()},
        "stations": {each.station: each.outcome for each in reversed(worst_first) if each.station},
    }
