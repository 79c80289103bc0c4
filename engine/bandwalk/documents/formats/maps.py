"""Keep-out zones as GeoJSON (RFC 7946) and KML 2.2."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING
from xml.etree.ElementTree import Element, SubElement, indent, tostring

if TYPE_CHECKING:
    from bandwalk.procedures.rs2066.keep_out import KeepOut

_DECIMALS = 6  # about 0.1 m
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def as_geojson(title: str, zones: Sequence[KeepOut]) -> str:
    """Every geometry is a MultiPolygon, so that a GIS loads them as one layer. One feature stands on each line."""
    features = []
    for zone in zones:
        polygons = [[[[round(x, _DECIMALS), round(y, _DECIMALS)] for x, y in ring]] for ring in zone.rings]
        feature = {
            "type": "Feature",
            "properties": {"name": zone.name, **zone.properties},
            "geometry": {"type": "MultiPolygon", "coordinates": polygons},
        }
        features.append(json.dumps(feature))
    return (
        f'{{"type": "FeatureCollection", "name": {json.dumps(title)}, "features": [\n' + ",\n".join(features) + "\n]}\n"
    )


def _add(parent: Element, path: str, text: object = None) -> Element:
    for tag in path.split("/"):
        parent = SubElement(parent, tag)
    if text is not None:
        parent.text = _NOT_XML.sub("", str(text))
    return parent


def as_kml(title: str, zones: Sequence[KeepOut]) -> str:
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = _add(root, "Document")
    _add(document, "name", title)
    style = SubElement(document, "Style", id="zone")
    # Opacity, blue, green, red.
    _add(style, "LineStyle/color", "ff1c1cb9")
    _add(style, "PolyStyle/color", "4d1c1cb9")
    for zone in zones:
        placemark = _add(document, "Placemark")
        _add(placemark, "name", zone.name)
        _add(placemark, "styleUrl", "#zone")
        data = _add(placemark, "ExtendedData")
        for key, value in zone.properties.items():
            if value is not None:
                _add(SubElement(data, "Data", name=key), "value", value)
        shapes = _add(placemark, "MultiGeometry")
        for ring in zone.rings:
            points = " ".join(f"{x:.{_DECIMALS}f},{y:.{_DECIMALS}f}" for x, y in ring)
            _add(shapes, "Polygon/outerBoundaryIs/LinearRing/coordinates", points)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="us-ascii").decode()}\n'
