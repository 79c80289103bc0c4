"""`docket draft`, `remind` and `close`."""

from __future__ import annotations

import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, get_args

import click

from bandwalk.cli.console import UNDETERMINED, Progress, show, tell
from bandwalk.cli.docket.options import attach_option, entry_options, json_option, text_option, warn
from bandwalk.cli.office import rule_library
from bandwalk.cli.options import PATH, rules_option
from bandwalk.cli.publishing import DEFAULT_FORMATS, document_options, out_option, publisher_for
from bandwalk.cli.running import tell_warnings
from bandwalk.core.context import Resources
from bandwalk.docket import drafting
from bandwalk.docket.composing import Composed, Output
from bandwalk.docket.entries import Author
from bandwalk.docket.policy import Policy, policy_in
from bandwalk.documents.plain_text import columns, wrapped
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.documents.wording.verdict import verdict_sentences
from bandwalk.loading.cases import open_case


def _output(out: Path, formats: tuple[str, ...], force: bool, whole_record: bool, **documents: Any) -> Output:
    # A calendar alone is no letter.
    formats = formats if set(formats) - {"ics"} else (*DEFAULT_FORMATS, *formats)
    return Output(publisher_for(formats, **documents), formats, out, force, whole_record)


def _report(letters: Sequence[Composed], output: Output, only_json: bool) -> None:
    for warning in output.publisher.warnings:
        tell(f"Warning: {warning}")
    if only_json:
        show(json.dumps({"letters": [letter.summary(output.folder) for letter in letters]}, indent=1))
    elif letters:
        counts = [
            ", ".join(f"{n} {change}" for change, n in letter.details["changes"].items() if n) for letter in letters
        ]
        rows = [
            [letter.id, letter.details["to"], count or letter.owed.kind]
            for letter, count in zip(letters, counts, strict=True)
        ]
        show("\n".join(columns([["Letter", "To", "Content"], *rows], indent="")))
        tell(
            f"The letters are in the folder '{output.folder}'. Once they have gone, use 'bandwalk docket sent' "
            "with their ids."
        )
    else:
        show("No letter is owed.")


def _stated_policy(overlay: Path | None) -> Policy | None:
    """Return the rules that the command or the office gives. Without any, a matter keeps its own."""
    policy = policy_in(rule_library(overlay))
    return policy if overlay or policy.own_files else None


def _warn_of_superseded(drafted: drafting.Drafted) -> None:
    if drafted.superseded:
        warn(f"These unsent drafts are superseded, and must not go out: {', '.join(drafted.superseded)}.")


@click.command()
@click.argument("case", type=PATH, required=False)
@click.option("--matter", metavar="NAME", help="In place of a case: write what this matter owes, and assess nothing.")
@click.option("--same-as", metavar="LETTER", help="Confirm that the case continues this letter's consultation.")
@out_option("The folder to write the letters into.", required=True)
@json_option
@rules_option
@document_options
@entry_options
def draft(
    case: Path | None,
    matter: str | None,
    same_as: str | None,
    only_json: bool,
    overlay: Path | None,
    path: Path,
    author: Author,
    **documents: Any,
) -> None:
    """Assess a case, and write every letter that its matter now owes."""
    output, resources = _output(**documents), Resources(Progress())
    if case and not matter:
        library = rule_library(overlay)
        drafted = drafting.draft(path, open_case(case, library), policy_in(library), author, output, resources, same_as)
    elif matter and not (case or same_as):
        drafted = drafting.draft_owed(path, matter, _stated_policy(overlay), author, output, resources)
    else:
        raise click.UsageError("Give either a case, or --matter NAME alone.")
    if record := drafted.record:
        tell_warnings(record)
    _warn_of_superseded(drafted)
    if record and record["missing"]:
        tell(wrapped(" ".join(map(Formatter().show, verdict_sentences(record)))))
    _report(drafted.letters, output, only_json)
    if record and record["outcome"] == "undetermined":
        sys.exit(UNDETERMINED)


@click.command()
@click.argument("matter")
@out_option("The folder to write the letters into.", required=True)
@json_option
@rules_option
@document_options
@entry_options
def remind(matter: str, only_json: bool, overlay: Path | None, path: Path, author: Author, **documents: Any) -> None:
    """Write a reminder to each addressee whose acknowledgement or reply is overdue."""
    output = _output(**documents)
    _report(drafting.remind(path, matter, _stated_policy(overlay), author, output), output, only_json)


@click.command()
@click.argument("matter")
@click.option(
    "--outcome",
    type=click.Choice(get_args(drafting.Closure), case_sensitive=False),
    required=True,
    help="How the matter ended.",
)
@text_option
@attach_option
@out_option("Write a closing letter to each addressee here.", required=False)
@json_option
@document_options
@entry_options
def close(
    matter: str,
    outcome: drafting.Closure,
    text: str | None,
    files: dict[str, bytes],
    only_json: bool,
    path: Path,
    author: Author,
    **documents: Any,
) -> None:
    """End a matter. A later draft opens it again."""
    output = _output(**documents) if documents["out"] else None
    closed = drafting.close(path, matter, outcome, None, author, output, text, files)
    tell(f"The matter '{matter}' is closed as {outcome}.")
    _warn_of_superseded(closed)
    if output:
        _report(closed.letters, output, only_json)
    else:
        for warning in closed.warnings:
            warn(warning)
