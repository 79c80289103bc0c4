"""`sweep`."""

from __future__ import annotations

import re
import sys
from pathlib import Path

import click

from bandwalk.batches.result_rows import REFUSED
from bandwalk.batches.sweep import Sweep, conclusions, notes_of, plot_of, printed, table_of
from bandwalk.caching import LruCache
from bandwalk.cli.console import UNDETERMINED, Progress, show, tell
from bandwalk.cli.office import rule_library
from bandwalk.cli.options import PATH, rules_option
from bandwalk.cli.outputs import check_output
from bandwalk.core.context import Resources
from bandwalk.documents.files import write_atomically
from bandwalk.documents.formats.tables import TABLE_WRITERS
from bandwalk.errors import InputError, Place
from bandwalk.loading.variants import Base

_NEGATIVE = re.compile(r"-\s?[.,]?[0-9]")
_MOST_WARNINGS = 20
_MOST_CACHED = 32


class _TakesNegatives(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """Parse the arguments. A leading space keeps click from reading a negative value as options."""
        pairs = zip(["", *args], args, strict=False)
        spaced = [
            f" {arg}" if _NEGATIVE.match(arg) and before not in ("--out", "--rules") else arg for before, arg in pairs
        ]
        return super().parse_args(ctx, spaced)


@click.command(cls=_TakesNegatives)
@click.argument("case", type=PATH)
@click.argument("path")
@click.argument("first", metavar="FROM")
@click.argument("last", metavar="TO")
@click.option(
    "--steps", type=click.IntRange(2, 1001), default=11, metavar="N", help="Values to try, with both ends. Default: 11."
)
@click.option(
    "--out",
    "outs",
    type=PATH,
    metavar="FILE",
    multiple=True,
    help="The table (.csv, .xlsx, .jsonl) or the plot (.svg). May be repeated.",
)
@rules_option
@click.option("--workers", type=click.IntRange(1, 1024), metavar="N", help="Cores for a simulation; by default, all.")
def sweep(
    case: Path,
    path: str,
    first: str,
    last: str,
    steps: int,
    outs: tuple[Path, ...],
    overlay: Path | None,
    workers: int | None,
) -> None:
    """Vary one input, and find where the verdict turns.

    PATH is a dotted case path. Put a value with a space in quotes:

    \b
        bandwalk sweep case.yaml active.filter "0 dB" "40 dB" --out margin.svg
    """
    base, library = Base.read(case), rule_library(overlay)
    run = Sweep(
        base,
        path,
        (first.strip(), last.strip()),
        library,
        Resources(Progress(), LruCache(_MOST_CACHED), workers=workers),
    )
    scale = run.scale
    for out in outs:
        check_output(out, [*TABLE_WRITERS, ".svg"], [case], overlay)
        if run.case_at(scale.first).names_file(out):
            problem = "the case names this file, and the results would replace it"
            raise InputError(problem, "Choose another name for --out.", Place(str(out)))
    points = run.points(steps)
    if all(point.verdict == REFUSED for point in points):
        raise InputError(points[0].result.faults)
    turns = run.turns(points)
    for note in list(dict.fromkeys(notes_of(scale, points)))[:_MOST_WARNINGS]:
        tell(note)
    show(printed(path, scale, points))
    show("\n".join(["", *conclusions(path, scale, points, turns)]))
    by_position = {point.position: point for point in (*points, *(side for turn in turns for side in turn))}
    every = [by_position[position] for position in sorted(by_position, reverse=scale.last < scale.first)]
    files = {}
    for out in outs:
        if writer := TABLE_WRITERS.get(out.suffix.lower()):
            files[out] = writer(*table_of(path, scale, every, turns))
        else:
            files[out] = plot_of(path, scale, every, turns).encode()
    write_atomically(files)
    for out in files:
        tell(f"Wrote {out}")
    if all(point.verdict in (REFUSED, "undetermined") for point in every):
        sys.exit(UNDETERMINED)
