"""The outlines and other positions in a plan's table, under whatever heading."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from bandwalk.errors import Fault, InputError
from bandwalk.parsing import limits
from bandwalk.parsing.faults import all_at_once
from bandwalk.parsing.footprints.features import ILL_FORMED, Feature, Mark
from bandwalk.parsing.footprints.footprint import Footprint
from bandwalk.parsing.footprints.polygons import outlines_of
from bandwalk.parsing.footprints.positions import add_positions, add_shape, note_unscreened
from bandwalk.parsing.footprints.repairs import Repairs
from bandwalk.parsing.tables.table import Row, Table
from bandwalk.quantities import Kind, parse_quantity


def placed_rows(table: Table, rows: Iterable[Row], repairs: Repairs) -> list[Row]:
    """Return the rows, each with the footprint or the point that its cells give."""
    rows, features, faults = list(rows), list[Feature](), list[Fault]()
    for index, row in enumerate(rows):
        try:
            features.append(_feature(table, index, row))
        except InputError as error:
            faults += error.faults
            if len(faults) > limits.FAULTS_SHOWN:
                break
    if faults:
        raise all_at_once(faults)
    return [_placed(*found, repairs) for found in zip(rows, features, outlines_of(features), strict=True)]


def _feature(table: Table, index: int, row: Row) -> Feature:
    feature = Feature(table.name, index + 1, row.line, {"id": row.cells["id"]} if "id" in row.cells else {})
    # A position that cannot be read is reported with the row's other faults.
    with suppress(InputError, KeyError):
        x, y = (parse_quantity(row.cells[key], Kind.ANGLE).value for key in ("longitude", "latitude"))
        feature.points.append((x, y))
    if text := row.cells.get("footprint"):
        _add_own_shape(feature, text, table, index, "footprint")
    for column in table.positions:
        add_positions(feature, column.heading, column.cells[index])
    if not (feature.polygons or feature.points or "latitude" in row.cells):
        for column in table.shapes:
            if column.cells[index]:  # The scene has no other place, so say what is wrong with this one.
                _add_own_shape(Feature("", 0), column.cells[index], table, index, column.heading)
    return feature


def _add_own_shape(feature: Feature, text: str, table: Table, index: int, heading: str) -> None:
    place = replace(table.place(index, table.columns.get(heading)), field=heading)
    try:
        add_shape(feature, text)
    except InputError as error:
        raise error.at(place) from None
    except ILL_FORMED:
        raise InputError("The geometry is not valid GeoJSON.", "Write it as well-known text.", place) from None
    if not (feature.polygons or feature.points):
        raise InputError("A line is not a scene's outline.", "Give a polygon, or a position and a size.", place)


def _placed(row: Row, feature: Feature, footprint: Footprint | None, repairs: Repairs) -> Row:
    cells: dict[str, Any] = {key: cell for key, cell in row.cells.items() if key != "footprint"}
    scene = cells.get("id", str(row.line))
    if footprint:
        cells["footprint"] = footprint
        if "outline" in feature.mended:
            feature.other_positions += tuple(Mark(key, []) for key in _sides_beyond(cells, footprint))
    elif feature.points and not cells.keys() & {"longitude", "latitude"}:
        cells["longitude"], cells["latitude"] = (f"{angle!r} deg" for angle in feature.points[0])
    if footprint or feature.points:
        note_unscreened(feature, footprint, scene, repairs)
    for kind in feature.mended:
        repairs.note(kind, scene)
    return replace(row, cells=cells)


def _sides_beyond(cells: dict[str, Any], footprint: Footprint) -> list[str]:
    """Return the stated sides that are too long for an outline, which may then be only the scene's target."""
    keys = []
    for key in ("length", "width"):
        with suppress(InputError, KeyError):
            keys += [key] * (parse_quantity(cells[key], Kind.LENGTH).value > 2.2 * footprint.reach_m)
    return keys
