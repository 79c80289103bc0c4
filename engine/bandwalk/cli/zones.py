"""`zones`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import click

from bandwalk.cli.console import show, tell
from bandwalk.cli.office import rule_library
from bandwalk.cli.options import PATH, force_option, rules_option
from bandwalk.core.validated_case import ValidatedCase
from bandwalk.documents.files import write_into
from bandwalk.documents.formats.maps import MAP_WRITERS, has_hit_maps, hit_features
from bandwalk.errors import InputError, Place
from bandwalk.loading.cases import open_case, validate_case
from bandwalk.loading.deciding import decide
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.structured import Document
from bandwalk.procedures.rs2066.case import PlanCase
from bandwalk.procedures.rs2066.keep_out import keep_out_zones
from bandwalk.procedures.rs2066.sites import all_stations
from bandwalk.procedures.stations import find_station
from bandwalk.quantities import Kind, parse_number, parse_quantity

_SUFFIXES = {".geojson": "geojson", ".json": "geojson", ".kml": "kml"}
_PLAIN_CASE = {"procedure": "rs2066", "sar": {"system": "sar-4"}}
# Writes a map, given its title and its features.
Put = Callable[[str, list[Any]], None]


def _degrees(text: str | None, option: str, lowest: float, highest: float) -> float | None:
    if text is None:
        return None
    try:
        degrees = parse_number(text)
    except InputError:
        degrees = parse_quantity(text, Kind.ANGLE).value
    if not lowest <= degrees <= highest:
        raise InputError(f"{option} is {degrees:g} deg", f"Give an angle from {lowest} to {highest} deg.")
    return degrees


def _format_of(asked: str | None, out: Path | None) -> str:
    named = _SUFFIXES.get(out.suffix.lower()) if out else None
    if out and not (asked or named):
        raise InputError("this name does not tell the format", "End it in .geojson or .kml.", Place(str(out)))
    if asked and named and asked != named:
        raise InputError(
            f"this is no name for a {asked} file", "Change the name, or leave out --format.", Place(str(out))
        )
    return asked or named or "geojson"


def _put(map_format: str, out: Path | None, force: bool, title: str, features: list[Any]) -> None:
    text = MAP_WRITERS[map_format](title, features)
    if out:
        write_into(out.parent, {out.name: text.encode()}, force=force)
    else:
        show(text.rstrip())


@click.command()
@click.argument("case", type=PATH, required=False)
@click.option("--out", type=PATH, metavar="FILE", help="Write a .geojson or .kml file, and print nothing.")
@click.option(
    "--format", "asked", type=click.Choice(list(MAP_WRITERS), case_sensitive=False), help="By default, GeoJSON."
)
@click.option("--incidence", metavar="DEG", help="By default, the worst of the range in the rules.")
@click.option("--heading", metavar="DEG", help="Direction of flight from north. By default, any.")
@click.option("--station", "names", metavar="NAME", multiple=True, help="Only this station. May be repeated.")
@click.option("--hits", is_flag=True, help="Write the scenes of CASE that hit a zone, each with its zones.")
@rules_option
@force_option
def zones(
    case: Path | None,
    out: Path | None,
    asked: str | None,
    incidence: str | None,
    heading: str | None,
    names: tuple[str, ...],
    hits: bool,
    overlay: Path | None,
    force: bool,
) -> None:
    """Write RS.2066's keep-out zones, for SAR-4 or for the radar and stations of CASE."""
    put = partial(_put, _format_of(asked, out), out, force)
    angles = _degrees(incidence, "--incidence", 0, 89), _degrees(heading, "--heading", -360, 360)
    library = rule_library(overlay)
    validated = (
        open_case(case, library) if case else validate_case(Document.of(_PLAIN_CASE, ""), Attachments.held({}), library)
    )
    if not isinstance(validated.case, PlanCase):
        raise InputError("only an rs2066 case has zones", "Name one, or no case for SAR-4.", Place(str(case)))
    if not hits:
        _write_zones(validated, validated.case, names, angles, put)
    elif not case or names or incidence or heading:
        raise InputError(
            "--hits takes its scenes from a case", "Name one, with no --station, --incidence or --heading."
        )
    else:
        _write_hits(validated, case, put)


def _write_hits(validated: ValidatedCase, case: Path, put: Put) -> None:
    record = decide(validated)
    if not has_hit_maps(record) or (record["outcome"] == "undetermined" and not record["notices"]):
        raise InputError("the hits of this case cannot be mapped", "See 'bandwalk explain'.", Place(str(case)))
    put(record["title"] or "RS.2066", list(hit_features(record)))
    tell(f"Hits: {len(record['notices'])}. The case is {record['outcome']}.")


def _write_zones(
    validated: ValidatedCase, case: PlanCase, names: Sequence[str], angles: tuple[float | None, float | None], put: Put
) -> None:
    book = validated.book
    stations = all_stations(book.rows("stations"), case.stations, book.parameters["same_site_within"].value)
    if names:
        wanted = {find_station(stations, name).name for name in names}
        stations = [station for station in stations if station.name in wanted]
    try:
        found = keep_out_zones(book, case, stations, *angles)
    except InputError as error:
        raise validated.placed(error, ()) from None
    put(f"RS.2066 keep-out zones: {case.sar.name or case.sar.system or 'radar'}", found)
    tell(f"Stations with a zone: {len(found)} of {len(stations)}. A smaller dish needs none.")
    if worst := [name for name, angle in zip(("incidence", "heading"), angles, strict=True) if angle is None]:
        tell(f"The zones hold for the worst {' and '.join(worst)}.")
