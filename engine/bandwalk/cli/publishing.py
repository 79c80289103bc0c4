"""`report`, `letter` and `templates`."""

from __future__ import annotations

import sys
from collections.abc import Callable, Collection
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from bandwalk.cli.console import UNDETERMINED, tell
from bandwalk.cli.office import current_office
from bandwalk.cli.options import PATH, force_option, record_for, rules_option
from bandwalk.core.context import Resources
from bandwalk.core.digest import as_json
from bandwalk.core.record import Record
from bandwalk.documents.choices import LETTER_FORMATS, REPORT_FORMATS, languages
from bandwalk.parsing.text import read_bytes
from bandwalk.shipped import shipped

if TYPE_CHECKING:
    from bandwalk.documents.publishing import Publisher

DEFAULT_FORMATS = ("md", "html")


def _folder(context: click.Context, _: click.Parameter, out: Path | None) -> Path | None:
    if out and out.suffix[1:].lower() in (*LETTER_FORMATS, "json") and not out.is_dir():
        raise click.BadParameter(f"name a folder, such as 'results', and not the file '{out}'.", context)
    return out


def out_option(does: str, required: bool) -> Callable[[Callable[..., None]], Callable[..., None]]:
    return click.option("--out", type=PATH, metavar="DIR", required=required, callback=_folder, help=does)


_whole_record_option = click.option(
    "--whole-record", is_flag=True, help="Enclose the whole record, and not only what concerns each addressee."
)

_outgoing_option = click.option(
    "--outgoing", is_flag=True, help="Write the form that goes to the other party, with no advice meant for you."
)


def _options_for(formats: tuple[str, ...]) -> Callable[[Callable[..., None]], Callable[..., None]]:
    options = (
        click.option(
            "--format",
            "formats",
            type=click.Choice(formats, case_sensitive=False),
            multiple=True,
            help="May be repeated. Default: md and html.",
        ),
        click.option(
            "--lang",
            "language",
            metavar="CODE",
            help=f"One of {', '.join(languages())}. Default: the contact's, or else en.",
        ),
        click.option(
            "--templates", type=PATH, metavar="DIR", help="Use your own templates where this folder has them."
        ),
        click.option("--profile", type=PATH, metavar="FILE", help="Parties and references that the case leaves out."),
        click.option("--letterhead", type=PATH, metavar="FILE", help="A Word file to write the docx documents on."),
        _whole_record_option if "eml" in formats else _outgoing_option,
        force_option,
    )

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


document_options = _options_for(LETTER_FORMATS)


def _write(out: Path, files: dict[str, bytes], force: bool) -> None:
    from bandwalk.documents.files import write_into

    for path in write_into(out, files, force=force):
        tell(f"Wrote {path}")


def _left_over(out: Path, written: Collection[str], formats: Collection[str]) -> list[str]:
    """After a plan has changed, a letter to a station that it no longer concerns could be sent by mistake."""
    patterns = ("notices.ics" if suffix == "ics" else f"letter*.{suffix}" for suffix in formats)
    return sorted({path.name for pattern in patterns for path in out.glob(pattern)} - set(written))


def publisher_for(
    formats: tuple[str, ...],
    templates: Path | None,
    profile: Path | None,
    language: str | None,
    letterhead: Path | None,
) -> Publisher:
    from bandwalk.office.stationery import Stationery

    if letterhead and "docx" not in formats:
        raise click.UsageError("A letterhead is for Word documents. Add --format docx.")
    rules = click.get_current_context().params.get("overlay")
    return Stationery(current_office(), templates, profile, letterhead, rules).publisher(
        language, for_word="docx" in formats
    )


def publish(
    record: Record,
    what: Collection[str],
    out: Path,
    formats: tuple[str, ...],
    templates: Path | None,
    profile: Path | None,
    force: bool,
    language: str | None = None,
    letterhead: Path | None = None,
    whole_record: bool = False,
    resources: Resources | None = None,
    outgoing: bool = False,
) -> None:
    """Write a record's documents. All are made before any is written."""
    from bandwalk.documents.publishing import CALENDAR
    from bandwalk.excerpts import Excerpts

    publisher, formats = publisher_for(formats, templates, profile, language, letterhead), formats or DEFAULT_FORMATS
    files = {"record.json": as_json(record)} if "record" in what else {}
    if "report" in what and set(formats) & set(REPORT_FORMATS):
        files |= publisher.report(record, formats, outgoing=outgoing)
    if "record" in what and record["notices"]:
        from bandwalk.documents.formats.maps import hit_maps

        files |= hit_maps(record)
    if "letter" in what:
        files |= publisher.letters(record, formats, Excerpts(record, resources), whole_record=whole_record)
    if CALENDAR in files and (out / CALENDAR).is_file():
        from bandwalk.documents.formats.calendars import superseding

        files[CALENDAR] = superseding(read_bytes(out / CALENDAR), files[CALENDAR])
    for warning in publisher.warnings:
        tell(f"Warning: {warning}")
    if files:
        _write(out, files, force)
    if "letter" in what and (stale := _left_over(out, files, formats)):
        tell(f"Warning: Not part of this result, but still in {out}: {', '.join(stale)}.")


def _document_command(name: str, does: str, formats: tuple[str, ...]) -> click.Command:
    @click.command(name, help=does)
    @click.argument("case_or_record", type=PATH)
    @out_option("The folder to write into.", required=True)
    @rules_option
    @_options_for(formats)
    def command(case_or_record: Path, out: Path, overlay: Path | None, **documents: Any) -> None:
        record = record_for(case_or_record, overlay)
        publish(record, (name,), out, **documents)
        if record["outcome"] == "undetermined":
            sys.exit(UNDETERMINED)

    return command


report = _document_command("report", "Write the study report.", REPORT_FORMATS)
letter = _document_command("letter", "Write the letters, one for each addressee.", LETTER_FORMATS)


@click.command()
@click.argument("folder", type=PATH)
@force_option
def templates(folder: Path, force: bool) -> None:
    """Copy out the templates and translations, to edit and use with --templates."""
    root = shipped("templates")
    found = sorted([*root.rglob("*.j2"), *root.glob("wording/*.yaml"), *root.glob("locale/*/*.po")])
    paths = [path for path in found if "web" not in path.relative_to(root).parts]
    _write(folder, {path.relative_to(root).as_posix(): path.read_bytes() for path in paths}, force)
