"""Makes a check, and sums up the checks of a pass."""

from __future__ import annotations

import math
from collections import ChainMap
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, cast

from bandwalk.core.conditions import TOLERANCE_DB, Truth
from bandwalk.core.context import CheckedRow, CheckResult, SubjectResults
from bandwalk.core.facts import Unknown, filled
from bandwalk.core.record import CheckEntry, Status
from bandwalk.core.results import rank
from bandwalk.core.rule_sets import Check, check_facts
from bandwalk.messages import Message, recorded, slots_in
from bandwalk.quantities import Kind, Quantity


def _status(applies: Truth, met: Truth) -> tuple[Status, Unknown]:
    """Return a check's status, and what it lacks."""
    if applies is False:
        return "not-applicable", Unknown()
    if unknown := [truth for truth in (applies, met) if isinstance(truth, Unknown)]:
        return "undetermined", Unknown.joining(unknown)
    return "met" if met else "exceeded", Unknown()


def _value_and_limit(check: Check, facts: Mapping[str, Any]) -> tuple[Quantity | None, Quantity | None]:
    """Return the two in the limit's unit."""
    value, limit = _quantity(facts, check.written.value), _quantity(facts, check.written.limit_fact)
    return value.in_unit(limit.unit) if value and limit else value, limit


def _with_reported(entry: CheckEntry, check: Check, facts: Mapping[str, Any]) -> CheckEntry:
    """Return the entry with the further facts that the check reports."""
    known = {key: fact for key, name in check.report.items() if (fact := facts.get(name)) is not None}
    return cast(CheckEntry, {**entry, **{key: fact for key, fact in reported(known).items() if key not in entry}})


def assess(
    check: Check, results: SubjectResults, applies: Truth, met: Truth, row: CheckedRow | None, in_full: bool
) -> CheckResult:
    """Return the result of a check, as made for a provision's `row` if one is given.

    Only an entry `in_full` has its sentence, which a table of many cases does without.
    """
    written, facts = check.written, results.facts
    status, unknown = _status(applies, met)
    value, limit = _value_and_limit(check, facts) if applies is not False else (None, None)
    margin = margin_db(value, limit) if value and limit and status != "undetermined" else None
    entry: CheckEntry = {
        "status": status,
        "value": recorded(value.to(value.unit)) if value else None,
        "limit": recorded(limit.to(limit.unit)) if limit else None,
        "unit": shown.unit if (shown := limit or value) else None,
        "margin_db": recorded(margin),
        "clause": row.clause if row else results.clauses.get(written.limit_fact or "", check.clause),
        "title": (row or written).title,
    }
    if in_full and status in ("met", "exceeded"):
        entry["reads"] = recorded(_reads(check, ChainMap({"value": value or Unknown()}, facts)))
    if status == "undetermined":
        entry["missing"], entry["reasons"] = list(unknown.missing), recorded(unknown.reasons)
    if applies is not False:
        entry = _with_reported(entry, check, facts)
    return CheckResult(
        (row or written).id,
        status,
        value,
        margin,
        results.subject,
        unknown,
        results.marked(entry),
        row.provision if row else None,
    )


def not_applicable(check: Check) -> CheckEntry:
    return {
        "status": "not-applicable",
        "value": None,
        "limit": None,
        "unit": None,
        "margin_db": None,
        "clause": check.clause,
        "title": check.written.title,
    }


def _reads(check: Check, facts: Mapping[str, Any]) -> Message:
    """Return the first other wording whose facts are all known, or else the usual one."""
    for wording in check.written.reads_instead:
        if not any(isinstance(facts.get(name, Unknown()), Unknown) for name in slots_in(wording)):
            return filled(wording, facts)
    return filled(check.written.reads, facts)


def _quantity(facts: Mapping[str, Any], name: str | None) -> Quantity | None:
    value = facts.get(name or "")
    return value if isinstance(value, Quantity) else None


def margin_db(value: Quantity, limit: Quantity) -> float | None:
    if value.kind.logarithmic:
        margin = limit.value - value.value
    elif value.value > 0 and limit.value > 0:
        margin = 10 * math.log10(limit.value / value.value)
    else:
        return None
    return 0.0 if abs(margin) <= TOLERANCE_DB else margin


def reported(facts: Mapping[str, Any]) -> dict[str, Any]:
    """Return facts as a check reports them. A quantity is reported as a bare number, with its unit under `units`."""
    values = {key: value for key, value in facts.items() if not isinstance(value, Unknown)}
    units = {key: value.unit for key, value in values.items() if isinstance(value, Quantity)}
    numbers = {key: recorded(value.to(value.unit) if key in units else value) for key, value in values.items()}
    return numbers | ({"units": units} if units else {})


def facts_of(result: CheckResult) -> dict[str, Any]:
    exceeded = result.unknown if result.status == "undetermined" else result.status == "exceeded"
    margin = result.unknown if result.margin_db is None else Quantity(Kind.RATIO, result.margin_db, "dB")
    return dict(zip(check_facts(result.id), (exceeded, margin), strict=True))


def own(results: Iterable[CheckResult]) -> list[CheckResult]:
    """Return the checks of the text itself, without those of the regulations."""
    return [result for result in results if not result.provision]


def summary_facts(results: Sequence[CheckResult]) -> dict[str, Any]:
    """Return the facts that sum up the checks of a pass.

    An exceeded check outranks an undetermined one. The worst excess is that of the text's own checks.
    """
    statuses = {result.status for result in results}
    unknown = Unknown.joining(result.unknown for result in results if result.status == "undetermined")
    margins = [result.margin_db for result in own(results) if result.margin_db is not None]
    if_open = unknown if "undetermined" in statuses else None
    return {
        "every_check_met": False if "exceeded" in statuses else True if if_open is None else if_open,
        "any_check_applies": True if statuses & {"met", "exceeded"} else False if if_open is None else if_open,
        "worst_excess": Quantity(Kind.RATIO, -min(margins), "dB") if margins else unknown,
    }


def severity(result: CheckResult) -> tuple[int, float]:
    return rank(result.status, result.margin_db)


def worst_by_id(results: Iterable[CheckResult]) -> dict[str, CheckResult]:
    worst: dict[str, CheckResult] = {}
    for result in results:
        if result.id not in worst or severity(result) < severity(worst[result.id]):
            worst[result.id] = result
    return worst
