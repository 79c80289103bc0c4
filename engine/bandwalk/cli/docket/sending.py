"""`docket send`."""

from __future__ import annotations

import json
import sys
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

import click

from bandwalk.cli.console import FAILED, show, tell
from bandwalk.cli.docket.options import entry_options, json_option, warn
from bandwalk.cli.office import current_office, office_settings
from bandwalk.cli.options import PATH
from bandwalk.docket.entries import Author
from bandwalk.docket.sending import deliveries
from bandwalk.documents.smtp import MailServer
from bandwalk.office.stationery import Stationery

_LEADS = {"sent": "Sent", "unsent": "NOT SENT", "unknown": "NOT CONFIRMED", "left": "Left"}


def _server(smtp: str | None, user: str | None) -> MailServer:
    settings = office_settings()
    if not (address := smtp or settings.smtp):
        raise click.UsageError("Name the mail server with --smtp HOST:PORT, or as 'smtp' in the office's settings.")
    return MailServer.parse(address, user or settings.smtp_user)


@click.command()
@click.argument("letters", metavar="[LETTER]...", nargs=-1)
@click.option("--all", "is_all", is_flag=True, help="Send every drafted letter that no person has to read or sign.")
@click.option("--smtp", metavar="HOST:PORT", help="The mail server. Default: the office's.")
@click.option("--smtp-user", metavar="NAME", help="Who signs in. Default: the office's, or else the sender's address.")
@click.option("--templates", type=PATH, metavar="DIR", help="Your own templates, for the enclosed report.")
@json_option
@entry_options
def send(
    letters: Sequence[str],
    is_all: bool,
    smtp: str | None,
    smtp_user: str | None,
    templates: Path | None,
    only_json: bool,
    path: Path,
    author: Author,
) -> None:
    """Hand letters to the mail server, and mark them as sent.

    The password is taken from the environment variable BANDWALK_SMTP_PASSWORD. Exit 1 if a letter stays unsent.
    """
    if bool(letters) == is_all:
        raise click.UsageError("Give either the ids of letters, or --all.")
    server, publisher = _server(smtp, smtp_user), Stationery(current_office(), templates).publisher(for_word=False)
    results = []
    for result in deliveries(path, None if is_all else letters, server, author, publisher):
        results.append(result)
        line = f"{_LEADS[result.status]}: {result.letter or 'a letter'} to {result.to}. {result.says}"
        (tell if only_json or result.has_failed else show)(line)
    for warning in publisher.warnings:
        warn(warning)
    if only_json:
        show(json.dumps({"letters": list(map(asdict, results))}, indent=1))
    elif not results:
        show("No letter is to be sent.")
    if any(result.has_failed for result in results):
        sys.exit(FAILED)
