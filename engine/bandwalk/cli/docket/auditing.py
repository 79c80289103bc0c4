"""`docket log`, `verify` and `export`."""

from __future__ import annotations

import json
import sys
from pathlib import Path

import click

from bandwalk.cli.console import FAILED, show, tell
from bandwalk.cli.docket.options import (
    docket_option,
    json_option,
)
from bandwalk.cli.options import PATH
from bandwalk.docket import audit
from bandwalk.docket.store import DamagedDocket, reading
from bandwalk.docket.timeline import latest_state, lines_of, timeline
from bandwalk.documents.files import write_atomically
from bandwalk.documents.plain_text import wrapped
from bandwalk.errors import InputError, Place


@click.command()
@click.argument("matter")
@json_option
@docket_option
def log(matter: str, only_json: bool, path: Path) -> None:
    """Show a matter's timeline."""
    with reading(path) as opened:
        rows = timeline(latest_state(opened, matter))
    blocks = ([heading, *(wrapped(line, "   ") for line in rest)] for heading, *rest in map(lines_of, rows))
    show(json.dumps(rows, indent=1) if only_json else "\n".join(line for block in blocks for line in block))


@click.command()
@docket_option
def verify(path: Path) -> None:
    """Check the chain of entries and the stored files. Exit with 1 if either is broken."""
    try:
        with reading(path) as opened:
            found, (count, digest) = list(audit.faults(opened)), opened.head()
    except DamagedDocket as error:
        found = [str(error)]
    if found:
        show("\n".join(["The docket is not as it was written.", *found]))
        sys.exit(FAILED)
    show(f"The docket is intact. Entries: {count}. The last digest is {digest}.\n{wrapped(audit.LIMITS)}")


@click.command()
@click.argument("matter")
@click.option("--out", type=PATH, metavar="FILE.zip", required=True, help="The archive to write.")
@docket_option
def export(matter: str, out: Path, path: Path) -> None:
    """Write a matter's whole file for an auditor. It opens without bandwalk."""
    if out.suffix.lower() != ".zip" or out.resolve() == path.resolve():
        raise InputError("this is not the name of an archive", "End it in .zip.", Place(str(out)))
    with reading(path) as opened:
        write_atomically({out: audit.export(opened, matter)})
    tell(f"Wrote {out}. Unpack it, and open index.html.")
