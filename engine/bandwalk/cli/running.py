"""`run`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

import click

from bandwalk.cli.console import FAILED, UNDETERMINED, Progress, show, tell
from bandwalk.cli.office import rule_library
from bandwalk.cli.options import PATH, rules_option
from bandwalk.cli.publishing import document_options, out_option, publish
from bandwalk.core.context import Resources
from bandwalk.core.digest import as_json
from bandwalk.core.record import Record
from bandwalk.documents.explanation import summary
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.documents.wording.verdict import note_sentence
from bandwalk.loading.cases import open_case
from bandwalk.loading.deciding import decide

_MOST_WARNINGS = 20


def tell_warnings(record: Record) -> None:
    for warning in record["warnings"][:_MOST_WARNINGS]:
        tell(f"Warning: {Formatter().show(note_sentence(warning))}")


@click.command()
@click.argument("case", type=PATH)
@click.option("--json", "only_json", is_flag=True, help="Print only the decision record.")
@out_option("Write record.json, the report and the letters here.", required=False)
@click.option("--strict", is_flag=True, help="Exit with 1 if the case is flagged.")
@rules_option
@click.option("--workers", type=click.IntRange(1, 1024), metavar="N", help="Cores for a simulation; by default, all.")
@click.option("--scheduler", metavar="ADDRESS", help="Run a simulation on this Dask scheduler.")
@document_options
def run(
    case: Path,
    only_json: bool,
    out: Path | None,
    strict: bool,
    overlay: Path | None,
    workers: int | None,
    scheduler: str | None,
    **documents: Any,
) -> None:
    """Walk a case to its verdict, margins and path."""
    if not out and (given := [option.opts[0] for option in run.params if documents.get(option.name or "")]):
        raise click.UsageError(f"{given[0]} applies to documents. Add --out DIR to write them.")
    resources = Resources(Progress(), workers=workers, scheduler=scheduler)
    record = decide(open_case(case, rule_library(overlay)), resources)
    tell_warnings(record)
    show(as_json(record, in_ascii=True).decode().rstrip() if only_json else summary(record))
    if out:
        publish(record, ("record", "report", "letter"), out, resources=resources, **documents)
    if record["outcome"] == "undetermined":
        sys.exit(UNDETERMINED)
    if strict and record["outcome"] == "flagged":
        sys.exit(FAILED)
