"""`screen`."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from operator import attrgetter
from pathlib import Path

import click

from bandwalk.batches.register import Screened, Screening, screen_register
from bandwalk.batches.result_rows import REFUSED, cases_counted, in_one_line
from bandwalk.cli.console import BAD_INPUT, FAILED, UNDETERMINED, Progress, show, tell
from bandwalk.cli.office import rule_library
from bandwalk.cli.options import PATH, rules_option
from bandwalk.cli.outputs import check_output, staging_in, write_with_staged
from bandwalk.core.context import Resources
from bandwalk.documents.formats.tables import MOST_SHEET_ROWS, TABLE_WRITERS
from bandwalk.errors import Fault, InputError, Place
from bandwalk.loading.deciding import this_second
from bandwalk.loading.registers import open_register, passed_over

_COLUMNS = (
    *("title", "outcome", "check", "margin_db", "clause", "deadline", "notice", "subject", "value", "limit", "unit"),
    *("error", "missing", "warnings", "refinements", "remedy", "advice", "procedure", "as_of"),
)
_MOST_FAULTS_TOLD = 100
_MOST_SOURCES_TOLD = 10


@click.command()
@click.argument("register", type=PATH)
@click.option("--out", type=PATH, metavar="FILE", required=True, help="The results: .csv, .xlsx or .jsonl.")
@click.option("--base", type=PATH, metavar="CASE", help="A case with the values that the register leaves out.")
@click.option("--records", type=PATH, metavar="DIR", help="Keep each case's decision record here.")
@click.option("--strict", is_flag=True, help="Exit with 1 if a case is flagged.")
@rules_option
@click.option("--workers", type=click.IntRange(1, 1024), metavar="N", help="Cores to use; by default, all.")
def screen(
    register: Path,
    out: Path,
    base: Path | None,
    records: Path | None,
    strict: bool,
    overlay: Path | None,
    workers: int | None,
) -> None:
    """Walk many cases, and list them worst first.

    REGISTER is a folder of case files, or a CSV or XLSX table with one case in each row, under headings that are
    dotted case paths such as passive.band.
    """
    check_output(out, TABLE_WRITERS, (register, base), overlay)
    library = rule_library(overlay)
    opened, entries = open_register(register, base, library)
    if others := passed_over(opened, entries):
        tell(f"Passed over, as not cases: {_listed(others)}.")
    if opened.remarks:
        tell(f"Columns passed over, as remarks: {_listed(opened.remarks)}.")
    if opened.footer:
        tell(f"Rows passed over, as a footer and not cases: {_listed(opened.footer)}.")
    if out.suffix.lower() == ".xlsx" and len(entries) > MOST_SHEET_ROWS:
        raise InputError(f"a sheet cannot hold {len(entries):,} cases", "Write .csv or .jsonl.", Place(str(out)))
    with staging_in(records) as staging:
        run = Screening(opened, library.office, overlay, this_second(), staging, out if out.exists() else None)
        results = screen_register(run, entries, library, Resources(Progress(), workers=workers))
        header = ["row" if opened.columns else "file", *_COLUMNS, "record"]
        cells = attrgetter(*_COLUMNS)
        rows = [(row.source, *cells(row.result), row.record) for row in results]
        write_with_staged({out: TABLE_WRITERS[out.suffix.lower()](header, rows)}, staging)
    _tell_faults(results, register)
    outcomes = Counter(row.result.outcome for row in results)
    if warned := sum(bool(row.result.warnings) for row in results):
        tell(f"Warning: cases with a note in the 'warnings' column: {warned}.")
    tell(f"Wrote {out}")
    show(cases_counted(outcomes.elements()))
    if late := sum(row.result.notice == "late" for row in results):
        show(f"Cases with a notice that is already late: {late}.")
    if outcomes[REFUSED]:
        sys.exit(BAD_INPUT)
    if strict and outcomes["flagged"]:
        sys.exit(FAILED)
    if outcomes["undetermined"]:
        sys.exit(UNDETERMINED)


def _listed(sources: Sequence[int | str]) -> str:
    first, more = ", ".join(map(str, sources[:_MOST_SOURCES_TOLD])), len(sources) - _MOST_SOURCES_TOLD
    return f"{first} and {more} more" if more > 0 else first


def _tell_faults(results: Sequence[Screened], register: Path) -> None:
    """Print the faults of the refused rows.

    A fault that many rows share, as when it is in the base case, is told once.
    """
    sources: dict[Fault, list[int | str]] = {}
    for row in results:
        for fault in row.result.faults:
            if fault.place.file == str(register):
                fault = replace(fault, place=Place(field=fault.place.field))
            sources.setdefault(fault, []).append(row.source)
    for fault, shared in list(sources.items())[:_MOST_FAULTS_TOLD]:
        where = _listed(shared)
        if isinstance(shared[0], int):
            tell(f"Error: {register}, {'rows' if shared[1:] else 'row'} {where}: {in_one_line(fault)}")
        elif fault.place.file == str(register / shared[0]):
            tell(f"Error: {fault}")
        else:
            tell(f"Error: {where}: {in_one_line(fault)}")
    if len(sources) > _MOST_FAULTS_TOLD:
        tell(f"The 'error' column has {len(sources) - _MOST_FAULTS_TOLD} more faults.")
