"""`docket`, and its commands that write no letter. They import little, so that `due` is quick."""

from __future__ import annotations

import json
import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import datetime
from functools import wraps
from pathlib import Path
from typing import Any

import click

from bandwalk.cli.console import FAILED, Progress, show, tell
from bandwalk.cli.office import docket_file, rule_library
from bandwalk.docket.entries import Author, login_name
from bandwalk.docket.store import DEFAULT_NAME, DamagedDocket, reading
from bandwalk.documents.plain_text import columns, wrapped
from bandwalk.errors import InputError, Place

Command = Callable[..., None]
_PATH = click.Path(path_type=Path, readable=False)
_WITH_LETTERS = ("draft", "remind", "close")
_ORDER = (
    "draft",
    "send",
    "sent",
    "acknowledged",
    "reply",
    "note",
    "remind",
    "close",
    "correct",
    "due",
    "expected",
    "log",
    "verify",
    "export",
)


def _time(context: click.Context, _: click.Parameter, text: str | None) -> datetime | None:
    from bandwalk.quantities import parse_time

    try:
        return parse_time(text)[0] if text is not None else None
    except InputError as error:
        raise error.at(Place("--at")) from None


def _attachments(context: click.Context, _: click.Parameter, paths: Sequence[Path]) -> dict[str, bytes]:
    from bandwalk.parsing.text import read_bytes

    if len({path.name for path in paths}) < len(paths):
        raise click.BadParameter("two files have the same name. Rename one.", context)
    return {path.name: read_bytes(path) for path in paths}


def _docket_file(context: click.Context, _: click.Parameter, path: Path | None) -> Path:
    """It may be named before the subcommand or after it."""
    return docket_file(path or (context.parent.params.get("path") if context.parent else None))


docket_option = click.option(
    "--docket", "path", type=_PATH, metavar="FILE", callback=_docket_file, help=f"Default: {DEFAULT_NAME}."
)
attach_option = click.option(
    "--attach",
    "files",
    type=_PATH,
    metavar="FILE",
    multiple=True,
    callback=_attachments,
    help="A file to keep. May be repeated.",
)
json_option = click.option("--json", "only_json", is_flag=True, help="Print JSON.")
text_option = click.option("--text", help="What was said, or a remark. It stays in the docket.")


def warn(warning: str) -> None:
    tell(f"Warning: {warning}")


def entry_options(command: Command) -> Command:
    """Gives the command `path` and `author`."""

    @docket_option
    @click.option("--by", metavar="NAME", help="Who makes this entry. Default: the login name.")
    @click.option("--at", metavar="TIME", callback=_time, help="When it happened. Default: now.")
    @wraps(command)
    def with_author(by: str | None, at: datetime | None, **others: Any) -> None:
        command(author=Author(by or login_name(), at), **others)

    return with_author


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_ORDER)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name == "send":
            from bandwalk.cli.docket_sending import send

            return send
        if cmd_name not in _WITH_LETTERS:
            return super().get_command(ctx, cmd_name)
        from bandwalk.cli import docket_letters

        command: click.Command = getattr(docket_letters, cmd_name)
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except json.JSONDecodeError:
            raise DamagedDocket("an entry of the docket cannot be read", "Run 'bandwalk docket verify'.") from None


@click.group(cls=_Commands)
@click.option("--docket", "path", type=_PATH, metavar="FILE", help=f"Default: {DEFAULT_NAME}.")
def docket(path: Path | None) -> None:
    """Follow each matter from its first letter to its closure."""


@docket.command()
@click.argument("letters", metavar="LETTER...", nargs=-1, required=True)
@attach_option
@click.option("--superseded", is_flag=True, help="It went out although a newer draft replaced it.")
@entry_options
def sent(letters: Sequence[str], files: dict[str, bytes], superseded: bool, path: Path, author: Author) -> None:
    """Mark letters as sent, by their ids. Attach the signed copy."""
    from bandwalk.docket import marking

    marking.mark_sent(path, letters, author, files, even_if_superseded=superseded, warn=warn)
    tell(f"Marked as sent: {', '.join(letters)}.")


@docket.command()
@click.argument("letters", metavar="LETTER...", nargs=-1, required=True)
@attach_option
@entry_options
def acknowledged(letters: Sequence[str], files: dict[str, bytes], path: Path, author: Author) -> None:
    """Mark letters as acknowledged, by their ids."""
    from bandwalk.docket import marking

    marking.mark_acknowledged(path, letters, author, files)
    tell(f"Marked as acknowledged: {', '.join(letters)}.")


@docket.command()
@click.argument("matter")
@text_option
@attach_option
@click.option("--from", "sender", metavar="ADDRESSEE", help="Who replied, where the matter has several addressees.")
@click.option(
    "--answers", metavar="LETTER", help="The letter that it answers, where a party has several consultations."
)
@click.option("--reference", metavar="TEXT", help="The sender's own reference, which our next letter cites.")
@click.option(
    "--offer",
    "--refinement",
    "offer",
    type=_PATH,
    metavar="FILE",
    help="The refinement that the reply offers, in YAML.",
)
@entry_options
def reply(
    matter: str,
    text: str | None,
    files: dict[str, bytes],
    sender: str | None,
    answers: str | None,
    reference: str | None,
    offer: Path | None,
    path: Path,
    author: Author,
) -> None:
    """Record a reply."""
    from bandwalk.core.context import Resources
    from bandwalk.docket import marking
    from bandwalk.docket.offers import read_offer
    from bandwalk.docket.timeline import reply_in_words

    offered, resources = read_offer(offer) if offer else None, Resources(Progress())
    entry = marking.add_reply(
        path, matter, author, text, files, sender, offered, resources, reference=reference, answers=answers, warn=warn
    )
    show(wrapped(reply_in_words(entry.details)))


@docket.command()
@click.argument("matter")
@click.argument("words", metavar="[TEXT]", required=False)
@text_option
@attach_option
@entry_options
def note(matter: str, words: str | None, text: str | None, files: dict[str, bytes], path: Path, author: Author) -> None:
    """Record anything else, such as a telephone call."""
    from bandwalk.docket import marking

    entry = marking.add_note(path, matter, author, " ".join(filter(None, (words, text))), files)
    tell(f"Added entry {entry.number}.")


@docket.command()
@click.argument("entry", type=int)
@click.option("--text", required=True, help="Why it was a mistake.")
@entry_options
def correct(entry: int, text: str, path: Path, author: Author) -> None:
    """Strike a mistaken entry, by its number in the log. It stays visible."""
    from bandwalk.core.context import Resources
    from bandwalk.docket import marking

    marking.correct(path, entry, author, text, Resources(Progress()), warn)
    tell(f"Entry {entry} no longer counts.")


@docket.command()
@click.option("--at", metavar="TIME", callback=_time, help="The moment to judge by. Default: now.")
@click.option("--waiting", is_flag=True, help="Also list what is awaited but not yet overdue.")
@click.option(
    "--rules",
    "overlay",
    type=_PATH,
    metavar="DIR",
    help="Judge by these rules, and not by those that each draft was made under.",
)
@json_option
@docket_option
def due(at: datetime | None, waiting: bool, overlay: Path | None, only_json: bool, path: Path) -> None:
    """List the letters to write and to send, and what is overdue, most urgent first."""
    from bandwalk.docket import agenda
    from bandwalk.docket.policy import policy_in

    policy = replace(policy_in(rule_library(overlay)), is_for_all_letters=True) if overlay else None
    if not path.exists():
        warn(f"There is no docket at {path} yet.")
    with reading(path, must_exist=False) as opened:
        tasks = agenda.due(opened, at or Author("").moment, policy, waiting=waiting)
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


@docket.command()
@click.argument("matter", required=False)
@click.option("--station", metavar="NAME", help="Show this station alone.")
@click.option("--at", metavar="TIME", callback=_time, help="The moment to judge by. Default: now.")
@json_option
@docket_option
def expected(matter: str | None, station: str | None, at: datetime | None, only_json: bool, path: Path) -> None:
    """Show the windows that each station has been told, and whether it has acknowledged them."""
    from bandwalk.docket import agenda

    with reading(path) as opened:
        windows = agenda.expected(opened, at or Author("").moment, matter, station)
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


@docket.command()
@click.argument("matter")
@json_option
@docket_option
def log(matter: str, only_json: bool, path: Path) -> None:
    """Show a matter's timeline."""
    from bandwalk.docket.timeline import latest_state, lines_of, timeline

    with reading(path) as opened:
        rows = timeline(latest_state(opened, matter))
    blocks = ([heading, *(wrapped(each, "   ") for each in rest)] for heading, *rest in map(lines_of, rows))
    show(json.dumps(rows, indent=1) if only_json else "\n".join(line for block in blocks for line in block))


@docket.command()
@docket_option
def verify(path: Path) -> None:
    """Check the chain of entries and the stored files. Exit with 1 if either is broken."""
    from bandwalk.docket.audit import LIMITS, faults

    try:
        with reading(path) as opened:
            found, (count, digest) = list(faults(opened)), opened.head()
    except DamagedDocket as error:
        found = [str(error)]
    if found:
        show("\n".join(["The docket is not as it was written.", *found]))
        sys.exit(FAILED)
    show(f"The docket is intact. Entries: {count}. The last digest is {digest}.\n{wrapped(LIMITS)}")


@docket.command()
@click.argument("matter")
@click.option("--out", type=_PATH, metavar="FILE.zip", required=True, help="The archive to write.")
@docket_option
def export(matter: str, out: Path, path: Path) -> None:
    """Write a matter's whole file for an auditor. It opens without bandwalk."""
    from bandwalk.docket import audit
    from bandwalk.documents.files import write_atomically

    if out.suffix.lower() != ".zip" or out.resolve() == path.resolve():
        raise InputError("this is not the name of an archive", "End it in .zip.", Place(str(out)))
    with reading(path) as opened:
        write_atomically({out: audit.export(opened, matter)})
    tell(f"Wrote {out}. Unpack it, and open index.html.")
