"""The options that the docket's commands share."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from datetime import datetime
from functools import wraps
from pathlib import Path
from typing import Any

import click

from bandwalk.cli.console import tell
from bandwalk.cli.office import docket_file
from bandwalk.cli.options import PATH
from bandwalk.docket.entries import Author, login_name
from bandwalk.docket.store import DEFAULT_NAME
from bandwalk.errors import InputError, Place
from bandwalk.parsing.text import read_bytes
from bandwalk.quantities import parse_time

Command = Callable[..., None]


def read_time(context: click.Context, _: click.Parameter, text: str | None) -> datetime | None:
    try:
        return parse_time(text)[0] if text is not None else None
    except InputError as error:
        raise error.at(Place("--at")) from None


def _attachments(context: click.Context, _: click.Parameter, paths: Sequence[Path]) -> dict[str, bytes]:
    if len({path.name for path in paths}) < len(paths):
        raise click.BadParameter("two files have the same name. Rename one.", context)
    return {path.name: read_bytes(path) for path in paths}


def _docket_file(context: click.Context, _: click.Parameter, path: Path | None) -> Path:
    """Return the docket's file, which may be named before the subcommand or after it."""
    return docket_file(path or (context.parent.params.get("path") if context.parent else None))


docket_option = click.option(
    "--docket", "path", type=PATH, metavar="FILE", callback=_docket_file, help=f"Default: {DEFAULT_NAME}."
)
attach_option = click.option(
    "--attach",
    "files",
    type=PATH,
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
    """Give the command `path` and `author`."""

    @docket_option
    @click.option("--by", metavar="NAME", help="Who makes this entry. Default: the login name.")
    @click.option("--at", metavar="TIME", callback=read_time, help="When it happened. Default: now.")
    @wraps(command)
    def with_author(by: str | None, at: datetime | None, **others: Any) -> None:
        command(author=Author(by or login_name(), at), **others)

    return with_author
