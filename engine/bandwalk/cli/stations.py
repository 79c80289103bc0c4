"""`stations`."""

from __future__ import annotations

from pathlib import Path

import click

from bandwalk.cli.console import show
from bandwalk.cli.office import rule_library
from bandwalk.cli.options import rules_option
from bandwalk.documents.plain_text import columns, wrapped
from bandwalk.errors import InputError, suggestion
from bandwalk.office.library import OfficeLibrary
from bandwalk.parsing.names import name_key
from bandwalk.procedures.stations import Observatory, StationRow


def _listed(library: OfficeLibrary, procedure: str | None) -> list[StationRow]:
    names = [procedure] if procedure else library.names
    rows = [row for name in names for table in library.written(name).tables.values() for row in table.rows.values()]
    own = library.stations_for(procedure) if procedure else library.stations
    # One that the office lists by its name alone stands in the other lists.
    rows[:0] = [
        Observatory.model_validate(
            station.values("name", "latitude", "longitude", "diameter") | {"clause": "the office"}
        )
        for station in own
        if station.latitude
    ]
    return list({(row.name, row.clause): row for row in rows if isinstance(row, StationRow)}.values())


def _remarks(row: StationRow) -> str:
    printed = f"Printed as {row.printed_latitude}, {row.printed_longitude}." if row.position == "corrected" else None
    return " ".join(filter(None, (printed, row.source and f"Source: {row.source}.", row.reading)))


@click.command()
@click.argument("search", required=False)
@click.option("--procedure", metavar="NAME", help="Only the lists that this procedure uses.")
@rules_option
def stations(search: str | None, procedure: str | None, overlay: Path | None) -> None:
    """List the stations, or those whose name or country holds SEARCH."""
    listed = _listed(rule_library(overlay), procedure)
    key = name_key(search or "")
    found = [row for row in listed if any(key in name for name in (*row.name_keys, name_key(row.country or "")))]
    if not found:
        raise InputError(
            f"no station matches '{search or procedure}'", suggestion(search or "", (r.name for r in listed))
        )
    header = ("Station", "Country", "Latitude", "Longitude", "Dish", "Position", "Listed in")
    rows = [
        (
            row.name,
            row.country or "",
            f"{row.latitude.value:.4f}",
            f"{row.longitude.value:.4f}",
            str(getattr(row, "diameter", None) or ""),
            row.position,
            row.clause,
        )
        for row in found
    ]
    show("\n".join(columns([header, *rows], right=(2, 3, 4), indent="")))
    if search and (remarks := [f"{row.name}, {row.clause}: {_remarks(row)}" for row in found if _remarks(row)]):
        show("\n".join(["", *(wrapped(remark, rest="  ") for remark in remarks)]))
