"""`rules list`, `show`, `check` and `export`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from pathlib import Path

import click

from bandwalk.cli.console import show, tell
from bandwalk.cli.office import rule_library
from bandwalk.cli.options import PATH, force_option, rules_option
from bandwalk.core.rulebook import RuleBook
from bandwalk.documents.files import write_into
from bandwalk.documents.plain_text import columns, wrapped
from bandwalk.documents.rule_pages import RulePage, entries_touching, rule_pages
from bandwalk.errors import InputError, Place, suggestion
from bandwalk.loading.rules import RuleLibrary
from bandwalk.quantities import Kind, parse_band, parse_quantity
from bandwalk.shipped import VERSION


@click.group()
def rules() -> None:
    """Read, check or copy out the rule files."""


def _edges(text: str) -> tuple[float, float]:
    """Return a band's edges in Hz, or one frequency twice."""
    try:
        band = parse_band(text)
    except InputError:
        try:
            hertz = parse_quantity(text, Kind.FREQUENCY).value
        except InputError as error:
            raise error.at(Place("--band")) from None
        return hertz, hertz
    return band.low, band.high


def _pages(library: RuleLibrary, folder: str) -> list[RulePage]:
    """Return a folder's entries. Those of a shared folder are gathered from the procedures that use it."""
    pages: dict[tuple[str, str], RulePage] = {}
    for book in library.readers_of(folder):
        for page in rule_pages(book, None if book.name == folder else folder):
            held = pages.setdefault((page.kind, page.id), page)
            held.rows.extend([row for row in page.rows if row not in held.rows])
    return list(pages.values())


def _heading(library: RuleLibrary, folder: str) -> str:
    readers = library.readers_of(folder)
    if folder in library.names:
        return f"{folder}: {readers[0].written.flow.document}, {readers[0].title}"
    if readers[0].name == folder:
        return f"{folder}: {readers[0].title}"
    return f"{folder}: shared by {', '.join(book.name for book in readers)}"


@rules.command("list")
@click.argument("procedure", required=False, metavar="[NAME]")
@click.option("--band", metavar="TEXT", help='Only what touches this frequency or band, such as "10.65 GHz".')
@rules_option
def list_rules(procedure: str | None, band: str | None, overlay: Path | None) -> None:
    """List the steps, rules, checks, parameters and tables, each with its clause.

    NAME is a procedure or another folder of rules, such as regulations, circulars or docket.
    """
    library = rule_library(overlay)
    edges = None if band is None else _edges(band)
    sections = []
    for folder in [procedure] if procedure else library.names if edges else library.folders:
        if edges:
            books = (book for book in library.readers_of(folder) if isinstance(book, RuleBook))
            rows = [
                row for book in books for row in entries_touching(book, *edges, "" if book.name == folder else folder)
            ]
        else:
            rows = [(page.id, page.kind, page.clause) for page in _pages(library, folder)]
        if rows:
            sections.append("\n".join([_heading(library, folder), *columns(list(dict.fromkeys(rows)))]))
    show("\n\n".join(sections) or f"No procedure has a clause that touches {band}.")


def _page_lines(page: RulePage) -> Iterator[str]:
    yield f"{page.id} ({page.kind}; {page.clause})" if page.clause else f"{page.id} ({page.kind})"
    yield wrapped(page.says, "  ")
    for label, text in page.details.items():
        yield wrapped(text, f"  {label}: ", "      ")
    for row in page.rows:
        yield wrapped(_row_text(row), "  - ")


def _row_text(row: Mapping[str, str]) -> str:
    return "; ".join(f"{key}: {value}" for key, value in row.items())


@rules.command("show")
@click.argument("name")
@click.argument("entry", required=False)
@rules_option
def show_rules(name: str, entry: str | None, overlay: Path | None) -> None:
    """Show a whole folder of rules, or one of its entries by id."""
    library = rule_library(overlay)
    if entry or name in library.folders:
        pages, wanted = _pages(library, name), entry
    else:
        pages, wanted = [page for book in library.compiled() for page in rule_pages(book)], name
    chosen = [page for page in pages if wanted in (None, page.id)]
    if not chosen:
        remedy = suggestion(wanted or "", [*library.folders, *(page.id for page in pages)])
        raise InputError(f"the rules have nothing called '{wanted}'", remedy)
    show("\n\n".join("\n".join(_page_lines(page)) for page in chosen))


@rules.command("check")
@click.argument("folder", type=PATH, required=False)
@rules_option
def check_rules(folder: Path | None, overlay: Path | None) -> None:
    """Check the shipped rules, with those in FOLDER laid over them."""
    library = RuleLibrary.installed(folder) if folder else rule_library(overlay)
    library.check(library.folders)
    for name in library.folders:
        first = library.readers_of(name)[0]
        digest = f", digest {first.digest[:12]}" if first.name == name else ""
        own = ", ".join(source.name for source in library.own if source.folder == name)
        show(f"{name}: no faults{digest}" + (f", with your {own}" if own else ""))


@rules.command("export")
@click.argument("folder", type=PATH)
@force_option
def export_rules(folder: Path, force: bool) -> None:
    """Copy the shipped rules into FOLDER, to edit and use with --rules."""
    files = {name: source.stamped(VERSION).content for name, source in RuleLibrary.installed().sources.items()}
    tell(f"Wrote {len(write_into(folder, files, force=force))} rule files into {folder}")
