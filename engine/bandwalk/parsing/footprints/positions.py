"""The positions that a scene has beside its own shape.

An outline among them is screened with the scene. Any other must lie in what is screened, or the plan is not cleared.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

import shapely

from bandwalk.parsing.footprints.features import ILL_FORMED, Coordinates, Feature, Mark, is_on_the_map
from bandwalk.parsing.footprints.footprint import Footprint
from bandwalk.parsing.footprints.repairs import Repairs
from bandwalk.parsing.footprints.sniffing import holds_geometry, looks_like_coordinates, named_axis
from bandwalk.parsing.footprints.wkt import add_wkt

# About 100 m, for a point or a line, and the last place of a number that has two decimals.
_ON_THE_EDGE_DEG, _ROUNDING_DEG = 0.001, 0.01
_NUMBER = re.compile(r"(?<![0-9.])([-+]?[0-9]+(?:\.[0-9]+)?)(?:°? ?([SW])\b)?")


def is_geometry(value: Any) -> bool:
    return isinstance(value, dict) and "type" in value and ("coordinates" in value or "geometries" in value)


def add_positions(feature: Feature, name: str, value: Any) -> None:
    """Add whatever positions a cell or a property holds, at any depth."""
    pending = [(name, value)]
    while pending:
        name, value = pending.pop()
        # STAC's projection extension repeats the geometry in the image's own system.
        if value in (None, "") or name.startswith("proj:"):
            continue
        if is_geometry(value) or (isinstance(value, str) and holds_geometry(value)):
            _add_shapes(feature, name, value)
        elif isinstance(value, dict):
            pending += value.items() if named_axis(name) != "other" else ()
        elif isinstance(value, list) and any(isinstance(item, dict | str) for item in value):
            pending += ((name, item) for item in value)
        else:
            _add_numbers(feature, name, value)


def add_shape(feature: Feature, value: Any) -> None:
    """Add well-known text or a GeoJSON geometry as a scene's own shape. Anything else raises one of `ILL_FORMED`."""
    if isinstance(value, str) and not value.lstrip().startswith("{"):
        add_wkt(feature, value)
    else:
        feature.add_geometry(json.loads(value) if isinstance(value, str) else value)


def _add_shapes(feature: Feature, name: str, value: Any) -> None:
    found = Feature(feature.file, feature.number)
    try:
        add_shape(found, value)
        rings = [ring for polygon in found.polygons for ring in polygon or [[]]]
        if not all(map(is_on_the_map, found.corners)) or any(len(ring) < 3 for ring in rings):
            raise ValueError(name)
    except ILL_FORMED:
        feature.other_positions += (Mark(name, []),)
        return
    if found.polygons:
        feature.mended += (*found.mended, "further outline" if feature.polygons else "outline")
        feature.polygons += found.polygons
    if len(found.points) == 1 and not (feature.polygons or feature.points):
        feature.points.append(found.points.pop())
    feature.other_positions += tuple(Mark(name, path) for path in (*found.lines, *([point] for point in found.points)))


def _add_numbers(feature: Feature, name: str, value: Any) -> None:
    axis = named_axis(name)
    if axis == "other" or not (axis or _is_a_list_of_corners(value)):
        return
    text = str(value)
    if axis in ("longitude", "latitude") and isinstance(value, str) and text.count(",") == 1 and "." not in text:
        text = text.replace(",", ".")
    numbers = [-float(digits) if side else float(digits) for digits, side in _NUMBER.findall(text)]
    if axis == "grid" and numbers:
        feature.other_positions += (Coordinates(name, "either", []),)
    elif axis in ("longitude", "latitude") and numbers:
        feature.other_positions += (Coordinates(name, axis, numbers),)
    elif len(numbers) > 1 and (axis or all(abs(number) <= 360 for number in numbers[:2])):
        feature.other_positions += (Coordinates(name, "either", numbers),)


def _is_a_list_of_corners(value: Any) -> bool:
    if isinstance(value, str):
        return looks_like_coordinates(value)
    while isinstance(value, list) and len(value) == 1:
        value = value[0]
    return isinstance(value, list) and len(value) > 2 and all(isinstance(xy, list) and len(xy) == 2 for xy in value)


def note_unscreened(feature: Feature, footprint: Footprint | None, scene: str, repairs: Repairs) -> None:
    """Note each position of a scene that lies outside its footprint, or away from its one point."""
    marks = [*feature.lines, *([point] for point in feature.points[0 if footprint else 1 :])]
    positions = (*feature.other_positions, *(Mark("", corners) for corners in marks))
    if positions:
        for source in _outside(positions, footprint, feature):
            repairs.note("property" if source else "marks", source or scene)


def _outside(positions: tuple[Mark | Coordinates, ...], footprint: Footprint | None, feature: Feature) -> Iterator[str]:
    if footprint:
        # The centre of a scene in several parts may lie between them, and says nothing new.
        shape = footprint.shape
        centres = [shape.centroid, shapely.Point(footprint.longitude_deg, footprint.latitude_deg)]
    else:
        shape = shapely.Point(_signed(feature.points[0][0]), feature.points[0][1])
        centres = [shape]
    for position in positions:
        if isinstance(position, Coordinates):
            is_screened = _fit(position, shape.bounds, has_outline=bool(footprint))
        else:
            is_screened = _is_covered(position, shape, centres)
        if not is_screened:
            yield position.source


def _is_covered(mark: Mark, shape: Any, centres: list[Any]) -> bool:
    if not (mark.corners and all(map(is_on_the_map, mark.corners))):
        return False
    corners = [(_signed(x), y) for x, y in mark.corners]
    if len(corners) > 1:
        return bool(shape.buffer(_ON_THE_EDGE_DEG).covers(shapely.LineString(corners)))
    point = shapely.Point(corners[0])
    return bool(shape.distance(point) <= _ON_THE_EDGE_DEG or shapely.distance(centres, point).min() <= _ROUNDING_DEG)


def _fit(coordinates: Coordinates, bounds: tuple[float, ...], has_outline: bool) -> bool:
    """Return whether each number lies among the scene's longitudes or latitudes."""
    west, south, east, north = bounds

    def fits(number: float) -> bool:
        as_longitude = (
            coordinates.axis != "latitude" and west - _ROUNDING_DEG <= _signed(number) <= east + _ROUNDING_DEG
        )
        as_latitude = coordinates.axis != "longitude" and south - _ROUNDING_DEG <= number <= north + _ROUNDING_DEG
        return as_longitude or as_latitude

    numbers = coordinates.numbers
    if all(abs(number) > 360 for number in numbers):
        # A grid reference cannot be compared. It repeats an outline, but beside a point it may be an extent.
        return has_outline
    without_heights = [number for at, number in enumerate(numbers) if at % 3 != 2]
    return all(map(fits, numbers)) or (len(numbers) % 3 == 0 and all(map(fits, without_heights)))


def _signed(longitude: float) -> float:
    return longitude if abs(longitude) <= 180 else (longitude + 180) % 360 - 180
