"""Well-known text (WKT), as databases and catalogues write it. Its edges are straight in longitude and latitude."""

from __future__ import annotations

import re
import warnings
from typing import Any

import shapely

from bandwalk.errors import InputError
from bandwalk.parsing import limits
from bandwalk.parsing.footprints.features import Feature
from bandwalk.parsing.footprints.footprint import Footprint
from bandwalk.parsing.footprints.polygons import footprints_of, rings_of
from bandwalk.parsing.footprints.repairs import Repairs
from bandwalk.parsing.footprints.systems import check_system

_WRAPPED = re.compile(r"(?:(?:GEOGRAPHY|GEOMETRY)?['\"])?(?:SRID=([0-9]+) ?;)?([^'\"]*)['\"]?")
_POLYGONS = re.compile(r"POLYGON ?Z?M? ?[-+0-9.E,() ]*")
_RING = re.compile(r"\(([^()]*)\)")


def _not_a_polygon() -> InputError:
    return InputError("This is not a polygon in well-known text.", "Write it like POLYGON ((6 50, 7 50, 7 51, 6 50)).")


def add_wkt(feature: Feature, text: str) -> None:
    """Add the shapes in the text to a feature, or raise `InputError`."""

    def closed(ring: re.Match[str]) -> str:
        first, last = ring[1].partition(",")[0], ring[1].rpartition(",")[2]
        if list(map(float, first.split())) == list(map(float, last.split())):
            return ring[0]
        feature.mended += ("open",)
        return f"({ring[1]},{first})"

    parts = _WRAPPED.fullmatch(" ".join(text.upper().split()))
    if not parts or parts[2].count("COLLECTION") > limits.NESTING:
        raise _not_a_polygon()
    if parts[1]:
        check_system(f"EPSG:{parts[1]}")
    try:
        whole = _POLYGONS.sub(lambda polygons: _RING.sub(closed, polygons[0]), parts[2])
        with warnings.catch_warnings(action="ignore"):
            shape = shapely.from_wkt(whole, on_invalid="ignore")
        if shape is None or shape.is_empty:
            raise ValueError(text)
        _add_shape(feature, shape)
    except (ValueError, NotImplementedError):
        raise _not_a_polygon() from None


def _add_shape(feature: Feature, shape: Any) -> None:
    if shape.geom_type == "GeometryCollection":
        for part in shape.geoms:
            if not part.is_empty:
                _add_shape(feature, part)
    elif shape.geom_type in ("Polygon", "MultiPolygon"):
        feature.polygons += rings_of(shape)
    elif shape.geom_type in ("Point", "MultiPoint", "LineString", "MultiLineString"):
        feature.add_geometry(shapely.geometry.mapping(shape))
    else:
        raise ValueError(shape.geom_type)


def footprint_from(text: str, repairs: Repairs) -> Footprint:
    """Return the footprint of a text that holds polygons and nothing else."""
    feature = Feature("", 1)
    add_wkt(feature, text)
    if feature.points or feature.lines or not feature.polygons:
        raise _not_a_polygon()
    (footprint,) = footprints_of([feature])
    for kind in feature.mended:
        repairs.note(kind, text[:40])
    return footprint
