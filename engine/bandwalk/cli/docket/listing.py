"""`docket due` and `expected`."""

from __future__ import annotations

import json
from dataclasses import replace
from datetime import datetime
from pathlib import Path

import click

from bandwalk.cli.console import show
from bandwalk.cli.docket.options import (
    docket_option,
    json_option,
    read_time,
    warn,
)
from bandwalk.cli.office import rule_library
from bandwalk.cli.options import PATH
from bandwalk.docket import state
from bandwalk.docket.entries import Author
from bandwalk.docket.policy import policy_in
from bandwalk.docket.store import reading
from bandwalk.documents.plain_text import columns


@click.command()
@click.option("--at", metavar="TIME", callback=read_time, help="The moment to judge by. Default: now.")
@click.option("--waiting", is_flag=True, help="Also list what is awaited but not yet overdue.")
@click.option(
    "--rules",
    "overlay",
    type=PATH,
    metavar="DIR",
    help="Judge by these rules, and not by those that each draft was made under.",
)
@json_option
@docket_option
def due(at: datetime | None, waiting: bool, overlay: Path | None, only_json: bool, path: Path) -> None:
    """List the letters to write and to send, and what is overdue, most urgent first."""
    policy = replace(policy_in(rule_library(overlay)), is_for_all_letters=True) if overlay else None
    if not path.exists():
        warn(f"There is no docket at {path} yet.")
    with reading(path, must_exist=False) as opened:
        tasks = state.due(opened, at or Author("").moment, policy, waiting=waiting)
    rows = (
        [
            task["due"] or "",
            "overdue" * task["overdue"],
            task["says"],
            task["letter"] or "",
            task["to"] or "",
            task["matter"],
        ]
        for task in tasks
    )
    headings = ["Due", "", "To do", "Letter", "To", "Matter"]
    show(json.dumps(tasks) if only_json else _table(headings, list(rows)) or "Nothing is due.")


def _table(headings: list[str], rows: list[list[str]]) -> str:
    return "\n".join(columns([headings, *rows], indent="")) if rows else ""


@click.command()
@click.argument("matter", required=False)
@click.option("--station", metavar="NAME", help="Show this station alone.")
@click.option("--at", metavar="TIME", callback=read_time, help="The moment to judge by. Default: now.")
@json_option
@docket_option
def expected(matter: str | None, station: str | None, at: datetime | None, only_json: bool, path: Path) -> None:
    """Show the windows that each station has been told, and whether it has acknowledged them."""
    with reading(path) as opened:
        windows = state.expected(opened, at or Author("").moment, matter, station)
    rows = [
        [
            *(row["station"], row["start"], row["end"], row["satellite"] or "", row["event"], row["letter"]),
            "yes" if row["acknowledged"] else "no",
            f"to be {row['pending']}" if row["pending"] else "",
        ]
        for row in windows
    ]
    headings = ["Station", "From", "Until", "Satellite", "Scene", "Letter", "Acknowledged", ""]
    show(json.dumps(windows) if only_json else _table(headings, rows) or "No station expects an acquisition.")
