"""`rules list`, `show`, `check` and `export`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from pathlib import Path

import click

from bandwalk.cli.console import show, tell
from bandwalk.cli.options import PATH, force_option, rules_option
from bandwalk.documents.band_index import entries_touching
from bandwalk.documents.files import write_into
from bandwalk.documents.plain_text import columns, wrapped
from bandwalk.documents.rule_pages import RulePage, rule_pages
from bandwalk.errors import Fault, InputError, Place, suggestion
from bandwalk.loading.rules import RuleLibrary
from bandwalk.quantities import Kind, parse_band, parse_quantity


@click.group()
def rules() -> None:
    """Read, check or copy out the rule files."""


def _edges(text: str) -> tuple[float, float]:
    """A band's edges in Hz, or one frequency twice."""
    try:
        band = parse_band(text)
    except InputError:
        try:
            hertz = parse_quantity(text, Kind.FREQUENCY).value
        except InputError as error:
            raise error.at(Place("--band")) from None
        return hertz, hertz
    return band.low, band.high


@rules.command("list")
@click.argument("procedure", required=False)
@click.option("--band", metavar="TEXT", help='Only what touches this frequency or band, such as "10.65 GHz".')
@rules_option
def list_rules(procedure: str | None, band: str | None, overlay: Path | None) -> None:
    """List the steps, rules, checks, parameters and tables, each with its clause."""
    library = RuleLibrary.installed(overlay)
    edges = None if band is None else _edges(band)
    sections = []
    for book in map(library.book, [procedure] if procedure else library.names):
        flow = book.written.flow
        rows = entries_touching(book, *edges) if edges else [(p.id, p.kind, p.clause) for p in rule_pages(book)]
        if rows:
            sections.append("\n".join([f"{book.name}: {flow.document}, {flow.item.title}", *columns(rows)]))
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
    """Show a whole procedure, or one of its entries by id."""
    library = RuleLibrary.installed(overlay)
    if entry or name in library.names:
        pages, wanted = rule_pages(library.book(name)), entry
    else:
        pages, wanted = [page for each in library.names for page in rule_pages(library.book(each))], name
    chosen = [page for page in pages if wanted in (None, page.id)]
    if not chosen:
        remedy = suggestion(wanted or "", [*library.names, *(page.id for page in pages)])
        raise InputError(f"the rules have nothing called '{wanted}'", remedy)
    show("\n\n".join("\n".join(_page_lines(page)) for page in chosen))


@rules.command("check")
@click.argument("folder", type=PATH, required=False)
@rules_option
def check_rules(folder: Path | None, overlay: Path | None) -> None:
    """Check the shipped rules, with those in FOLDER laid over them."""
    library = RuleLibrary.installed(folder or overlay)
    faults: list[Fault] = []
    for name in library.names:
        try:
            book = library.book(name)
        except InputError as error:
            faults += error.faults
        else:
            own = [source.name for source in book.written.sources.values() if source.overlaid]
            show(f"{name}: no faults, digest {book.digest[:12]}" + (f", with your {', '.join(own)}" if own else ""))
    if faults:
        raise InputError(dict.fromkeys(faults))


@rules.command("export")
@click.argument("folder", type=PATH)
@force_option
def export_rules(folder: Path, force: bool) -> None:
    """Copy the shipped rules into FOLDER, to edit and use with --rules."""
    files = {name: source.content for name, source in RuleLibrary.installed().sources.items()}
    tell(f"Wrote {len(write_into(folder, files, force=force))} rule files into {folder}")
