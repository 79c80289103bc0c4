"""`docket sent`, `acknowledged`, `reply`, `note` and `correct`."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import click

from bandwalk.cli.console import Progress, show, tell
from bandwalk.cli.docket.options import (
    attach_option,
    entry_options,
    text_option,
    warn,
)
from bandwalk.cli.options import PATH
from bandwalk.core.context import Resources
from bandwalk.docket import marking
from bandwalk.docket.entries import Author
from bandwalk.docket.offers import read_offer
from bandwalk.docket.timeline import reply_in_words
from bandwalk.documents.plain_text import wrapped


@click.command()
@click.argument("letters", metavar="LETTER...", nargs=-1, required=True)
@attach_option
@click.option("--superseded", is_flag=True, help="It went out although a newer draft replaced it.")
@entry_options
def sent(letters: Sequence[str], files: dict[str, bytes], superseded: bool, path: Path, author: Author) -> None:
    """Mark letters as sent, by their ids. Attach the signed copy."""
    marking.mark_sent(path, letters, author, files, even_if_superseded=superseded, warn=warn)
    tell(f"Marked as sent: {', '.join(letters)}.")


@click.command()
@click.argument("letters", metavar="LETTER...", nargs=-1, required=True)
@attach_option
@entry_options
def acknowledged(letters: Sequence[str], files: dict[str, bytes], path: Path, author: Author) -> None:
    """Mark letters as acknowledged, by their ids."""
    marking.mark_acknowledged(path, letters, author, files)
    tell(f"Marked as acknowledged: {', '.join(letters)}.")


@click.command()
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
    type=PATH,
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
    offered, resources = read_offer(offer) if offer else None, Resources(Progress())
    entry = marking.add_reply(
        path, matter, author, text, files, sender, offered, resources, reference=reference, answers=answers, warn=warn
    )
    show(wrapped(reply_in_words(entry.details)))


@click.command()
@click.argument("matter")
@click.argument("words", metavar="[TEXT]", required=False)
@text_option
@attach_option
@entry_options
def note(matter: str, words: str | None, text: str | None, files: dict[str, bytes], path: Path, author: Author) -> None:
    """Record anything else, such as a telephone call."""
    entry = marking.add_note(path, matter, author, " ".join(filter(None, (words, text))), files)
    tell(f"Added entry {entry.number}.")


@click.command()
@click.argument("entry", type=int)
@click.option("--text", required=True, help="Why it was a mistake.")
@entry_options
def correct(entry: int, text: str, path: Path, author: Author) -> None:
    """Strike a mistaken entry, by its number in the log. It stays visible."""
    marking.correct(path, entry, author, text, Resources(Progress()), warn)
    tell(f"Entry {entry} no longer counts.")
