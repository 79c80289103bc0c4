"""`explain`, `replay` and `diff`."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from pathlib import Path

import click

from bandwalk.audits.comparing import Difference, compare
from bandwalk.audits.replaying import replay_record
from bandwalk.cli.console import FAILED, UNDETERMINED, Progress, show
from bandwalk.cli.options import PATH, record_for, rules_option
from bandwalk.core.context import Resources
from bandwalk.documents.explanation import explanation
from bandwalk.documents.plain_text import wrapped
from bandwalk.loading.records import DamagedRecord, read_record

_MOST_LINES = 60


def _listed(heading: str, lines: Sequence[str]) -> None:
    if lines:
        more = [f"and {len(lines) - _MOST_LINES} more"] if lines[_MOST_LINES:] else []
        show("\n  ".join([f"\n{heading}", *lines[:_MOST_LINES], *more]))


@click.command()
@click.argument("case_or_record", type=PATH)
@rules_option
def explain(case_or_record: Path, overlay: Path | None) -> None:
    """Say why a case came out as it did, and what would clear it."""
    record = record_for(case_or_record, overlay)
    show(explanation(record))
    if record["outcome"] == "undetermined":
        sys.exit(UNDETERMINED)


@click.command()
@click.argument("record", type=PATH)
def replay(record: Path) -> None:
    """Run a record again from its own content. Exit with 1 if it does not stand."""
    try:
        kept = read_record(record)
    except DamagedRecord as error:
        show(str(error))
        sys.exit(FAILED)
    result = replay_record(kept, Resources(Progress()))
    if result.edited:
        show("The record was edited after it was written: its digest does not match its content.")
    elif result.differences:
        show("The replay gives a different result.")
    else:
        show(f"The record is intact, and the replay gives the same result: {kept['outcome']}.")
    for cause in result.causes:
        show(wrapped(cause, rest="  "))
    _listed("Results, as recorded → as replayed", result.differences)
    _listed("Wording or detail, as recorded → as replayed", result.other_differences)
    if not result.same:
        sys.exit(FAILED)


def _lines(differences: Sequence[Difference]) -> list[str]:
    return [
        line
        for difference in differences
        for line in (difference.says, *(f"    {detail}" for detail in (*difference.lines, difference.effect) if detail))
    ]


@click.command()
@click.argument("first", type=PATH)
@click.argument("second", type=PATH)
def diff(first: Path, second: Path) -> None:
    """Compare two records or cases, and say what moved the verdict."""
    comparison = compare(record_for(first, None), record_for(second, None), Resources(Progress()))
    show(comparison.conclusion)
    _listed("Inputs", _lines(comparison.inputs))
    _listed("Rules", _lines(comparison.rules))
    _listed("Results", [f"{what}: {before} → {after}" for what, before, after in comparison.results])
