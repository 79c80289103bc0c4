"""A set of rules as pages that a person can hold beside the text, and the parts that touch a band."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from bandwalk.core.conditions import in_words
from bandwalk.core.record_writer import stated
from bandwalk.core.rule_sets import Check, Rule, RuleSet
from bandwalk.core.rule_sources import Entry
from bandwalk.core.rulebook import CompiledStep, RuleBook
from bandwalk.quantities import Band


@dataclass(frozen=True)
class RulePage:
    id: str
    kind: str
    clause: str
    says: str
    details: dict[str, str] = field(default_factory=dict)
    rows: list[dict[str, str]] = field(default_factory=list)


def rule_pages(book: RuleSet, folder: str | None = None) -> list[RulePage]:
    """Return each step with its rules and checks, then the parameters, the defaults and the tables.

    With `folder`, only what the files of that folder hold.
    """
    pages = [page for step in book.steps.values() for page in _stage_pages(step)] if isinstance(book, RuleBook) else []
    for decision in book.decisions.values():
        pages += [*map(_rule_page, decision.rules), *map(_check_page, decision.checks)]
    pages += _key_pages(book) if isinstance(book, RuleBook) and not folder else ()
    pages += [*_value_pages(book), *_table_pages(book, folder)]
    written = book.written
    entries: dict[str, Entry[Any]] = {**written.parameters, **written.defaults, **written.rules, **written.checks}
    held = {name for name, entry in entries.items() if entry.file.folder == folder}
    return [page for page in pages if not folder or page.kind == "table" or page.id in held]


def _value_pages(book: RuleSet) -> Iterator[RulePage]:
    for name, entry in book.written.parameters.items():
        details = _details(value=entry.item.value, reading=entry.item.reading)
        yield RulePage(name, "parameter", entry.cite(entry.item.clause), entry.item.says, details)
    for key, default in book.written.defaults.items():
        yield RulePage(
            key, "default", default.cite(default.item.clause), default.item.says, {"kind": default.item.kind}
        )


def _table_pages(book: RuleSet, folder: str | None) -> Iterator[RulePage]:
    for name, table in book.written.tables.items():
        rows = [{key: _text(value) for key, value in stated(row).items()} for row in table.rows_from(folder or "")]
        ordered = [dict(sorted(row.items(), key=lambda cell: cell[0] in ("clause", "reading"))) for row in rows]
        if rows or not folder:
            yield RulePage(name, "table", "", table.says, rows=ordered)


def _key_pages(book: RuleBook) -> Iterator[RulePage]:
    for claim in book.claims.values():
        written = claim.written
        terms = {"key": written.key, "when": in_words(claim.when), "strict value": written.strict, "also": written.also}
        details = _details(**terms, lift=written.lift, reading=written.reading)
        yield RulePage(written.id, "claim", claim.clause, written.says, details)
    for presumption in book.presumptions.values():
        entry = presumption.written
        details = _details(key=entry.key, when=in_words(presumption.when), favourable=entry.favourable)
        yield RulePage(entry.id, "presumption", presumption.clause, entry.says, details)
    if book.written.facts:
        says = "The keys that describe a system or a station, and earn no credit by themselves."
        yield RulePage("facts", "keys", "", says, _details(keys=list(book.written.facts)))


def _stage_pages(stage: CompiledStep) -> Iterator[RulePage]:
    step = stage.step
    calls = [f"{call.calculation.name}{_if(in_words(call.when))}" for call in stage.calls]
    routing = {"fed by": step.fed_by, "applies": step.apply, **step.exits, "outcome": step.outcome}
    details = _details(calculates=calls, asks=in_words(stage.when), **routing, reading=step.reading)
    yield RulePage(step.id, step.shape, stage.clause, step.says, details)
    yield from map(_rule_page, stage.rules)
    yield from map(_check_page, stage.checks)


def _rule_page(rule: Rule) -> RulePage:
    written = rule.written
    details = _details(step=written.step, when=in_words(rule.when), **stated(written.then), reading=written.reading)
    return RulePage(written.id, "rule", rule.clause, written.says, details)


def _check_page(check: Check) -> RulePage:
    written = check.written
    conditions = {"applies when": in_words(check.when), "met when": in_words(check.met_when), "limit": written.curve}
    details = _details(step=written.step, **conditions, reading=written.reading)
    return RulePage(written.id, "check", check.clause, written.says, details)


def _if(condition: str) -> str:
    return f" (if {condition})" if condition else ""


def _details(**details: Any) -> dict[str, str]:
    return {label: _text(value) for label, value in details.items() if value}


def _text(value: Any) -> str:
    if isinstance(value, Mapping):
        return " ".join(f"{key} {_text(item)}" for key, item in value.items())
    return ", ".join(map(_text, value)) if isinstance(value, list | tuple) else str(value)


def _touching(bands: Iterable[object], low: float, high: float) -> list[Band]:
    """An edge counts."""
    listed = (band for entry in bands for band in (entry if isinstance(entry, tuple) else (entry,)))
    return [band for band in listed if isinstance(band, Band) and band.low <= high and low <= band.high]


def _provision_id(table: str, row: object) -> str | None:
    return getattr(row, "id", None) if table.endswith("provisions") else None


def entries_touching(book: RuleBook, low: float, high: float, folder: str = "") -> list[tuple[str, str, str]]:
    """Return the clause, entry and band of each table row, rule and check. A procedure for other bands has none."""
    rows = [
        (row.clause, " ".join(filter(None, (name, _provision_id(name, row), getattr(row, "mode", None)))), band)
        for name, table in book.written.tables.items()
        for row in table.rows_from(folder)
        for band in _touching(dict(row).values(), low, high)
    ]
    bands = _touching(book.written.flow.item.bands, low, high) or [band for _, _, band in rows]
    rules = [
        (part.clause, part.written.id, own[0] if own else bands[0])
        for stage in (() if folder else book.steps.values())
        for part in stage.entries
        if ((own := _touching(part.written.bands, low, high)) or (bands and not part.written.bands))
    ]
    return list(dict.fromkeys((clause, entry, str(band)) for clause, entry, band in (*rows, *rules)))
