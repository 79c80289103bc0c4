"""`examine`."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterator
from contextlib import nullcontext
from itertools import groupby
from pathlib import Path

import click

from bandwalk.batches.result_rows import cases_counted
from bandwalk.circulars.case_files import BEST_MARGIN, NO_SPECTRUM, PRINTED_DATE_RULES
from bandwalk.circulars.examining import examine_circular
from bandwalk.circulars.results import Examination, ExaminedCase
from bandwalk.cli.console import FAILED, UNDETERMINED, Progress, show, tell
from bandwalk.cli.office import docket_file, rule_library
from bandwalk.cli.options import PATH, force_option, rules_option
from bandwalk.core.context import Resources
from bandwalk.docket import store
from bandwalk.docket.entries import Author, login_name
from bandwalk.docket.filings import open_matters
from bandwalk.documents.files import probe_folder, write_into, writing
from bandwalk.documents.plain_text import columns, wrapped
from bandwalk.errors import InputError, Place
from bandwalk.office.setup import stations_for_circulars
from bandwalk.parsing.text import read_bytes

_MOST_SHOWN = 30


@click.command()
@click.argument("circular", type=PATH)
@click.option("--stations", type=PATH, metavar="FILE", help="Stations and their bands. Default: the office's.")
@click.option("--out", type=PATH, metavar="DIR", required=True, help="For the results table and the case files.")
@click.option("--json", "only_json", is_flag=True, help="Print JSON.")
@click.option(
    "--docket",
    type=PATH,
    metavar="FILE",
    help="Open a matter here for each case that needs comments. Default: the office's.",
)
@click.option("--by", metavar="NAME", help="Who opens the matters. Default: the login name.")
@click.option("--strict", is_flag=True, help="Exit with 1 if a case is flagged.")
@rules_option
@force_option
def examine(
    circular: Path,
    stations: Path | None,
    out: Path,
    only_json: bool,
    docket: Path | None,
    by: str | None,
    strict: bool,
    overlay: Path | None,
    force: bool,
) -> None:
    """Find the filings that concern your stations.

    CIRCULAR is the ITU's BR IFIC (Space): its .mdb, its .zip, or a folder with one CSV file for each table.
    """
    library = rule_library(overlay)
    if not (stations or library.office):
        raise click.UsageError("Missing option '--stations'. Only an office has its own: see 'bandwalk init'.")
    docket = docket_file(docket) if library.office else docket
    _check_outputs(out, docket, overlay or library.office.rules)
    table, name = (read_bytes(stations), str(stations)) if stations else stations_for_circulars(library)
    found = examine_circular(circular, table, name, library, Resources(Progress()), keep_records=bool(docket))
    # The matters are kept only if the files are written too.
    with store.writing(docket, must_exist=False) if docket else nullcontext() as entries:
        opened = open_matters(entries, found, Author(by or login_name())) if entries else 0
        write_into(out, found.files(), force=force)
    for warning in found.warnings:
        tell(f"Warning: {warning}")
    tell(f"Wrote {out / 'results.csv'}, and beside it the case files: {len(found.cases)}.")
    if docket:
        tell(f"Matters opened in {docket}: {opened}.")
    show(json.dumps(found.as_json(), indent=1) if only_json else "\n".join(_lines(found)))
    for caution in _cautions(found):
        (tell if only_json else show)(wrapped(caution))
    if status := _exit_status(found, strict):
        sys.exit(status)


def _exit_status(found: Examination, strict: bool) -> int:
    outcomes = {case.outcome for case in found.cases}
    if strict and "flagged" in outcomes:
        return FAILED
    return UNDETERMINED if "undetermined" in outcomes or found.has_unexamined else 0


def _check_outputs(out: Path, docket: Path | None, overlay: Path | None) -> None:
    """Find before a long run what would otherwise stop it at its end."""
    with writing(out):
        if overlay and out.resolve().is_relative_to(overlay.resolve()):
            raise InputError("this is inside the rules folder", "Write the results somewhere else.", Place(str(out)))
        probe_folder(out)
    if docket and docket.exists():
        with store.reading(docket):
            pass


def _cells(case: ExaminedCase) -> tuple[str, ...]:
    margins = ("" if margin is None else f"{margin:+.1f} dB" for margin in (case.margin_db, case.best_margin_db))
    due = filter(None, (str(case.comments_due or ""), "see the section" if case.read_deadline else ""))
    return str(case.rank), case.network, case.passive_band, case.outcome, *margins, case.provision or "", "; ".join(due)


def _lines(found: Examination) -> Iterator[str]:
    """Yield the most pressing cases, under the reason for their rank, and then the counts."""
    if shown := found.ranked[:_MOST_SHOWN]:
        header = "Rank", "Network", "Passive band", "Outcome", "Margin", "Best margin", "Provision", "Comments due"
        first, *lines = columns([header, *map(_cells, shown)], right=(0, 4, 5), indent="")
        yield first
        for reason, pairs in groupby(zip(shown, lines, strict=True), key=lambda pair: pair[0].rank_reason):
            yield from ("", wrapped(reason), *(line for _, line in pairs))
        yield ""
    if found.cases[_MOST_SHOWN:]:
        yield f"The results table has {len(found.cases) - _MOST_SHOWN} more."
    yield cases_counted(case.outcome for case in found.cases)
    yield f"Notices passed over, each with its reason in the results table: {len(found.passed_over)}."


def _cautions(found: Examination) -> Iterator[str]:
    if any(case.outcome == "flagged" and not case.is_inside for case in found.cases):
        yield NO_SPECTRUM
        yield BEST_MARGIN
    if bounded := sum(bool(case.trials) for case in found.cases):
        yield f"Constellations that their first trials already flag, and whose margins are from those: {bounded}."
    if any(case.comments_due for case in found.cases):
        yield PRINTED_DATE_RULES
