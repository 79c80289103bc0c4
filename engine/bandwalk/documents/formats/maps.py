"""Zones and scenes as GeoJSON (RFC 7946) and KML 2.2."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING
from xml.etree.ElementTree import Element, SubElement, indent, tostring

if TYPE_CHECKING:
    from bandwalk.radio.sar.outlines import MapFeature

_DECIMALS = 6  # about 0.1 m
# Blue, green, red.
_COLOURS = {"zone": "1c1cb9", "scene": "ad5c0b"}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def as_geojson(title: str, shapes: Sequence[MapFeature]) -> str:
    """Every geometry is a MultiPolygon, so that a GIS loads them as one layer. One feature stands on each line."""
    features = []
    for shape in shapes:
        polygons = [
            [[[round(x, _DECIMALS), round(y, _DECIMALS)] for x, y in ring] for ring in each] for each in shape.polygons
        ]
        feature = {
            "type": "Feature",
            "properties": {"name": shape.name, **shape.properties},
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


def as_kml(title: str, shapes: Sequence[MapFeature]) -> str:
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = _add(root, "Document")
    _add(document, "name", title)
    for kind, colour in _COLOURS.items():
        style = SubElement(document, "Style", id=kind)
        _add(style, "LineStyle/color", f"ff{colour}")
        _add(style, "PolyStyle/color", f"4d{colour}")
    for shape in shapes:
        placemark = _add(document, "Placemark")
        _add(placemark, "name", shape.name)
        _add(placemark, "styleUrl", f"#{shape.properties.get('kind', 'zone')}")
        data = _add(placemark, "ExtendedData")
        for key, value in shape.properties.items():
            if value is not None:
                _add(SubElement(data, "Data", name=key), "value", value)
        parts = _add(placemark, "MultiGeometry")
        for rings in shape.polygons:
            polygon = _add(parts, "Polygon")
            for number, ring in enumerate(rings):
                points = " ".join(f"{x:.{_DECIMALS}f},{y:.{_DECIMALS}f}" for x, y in ring)
                _add(polygon, f"{'inner' if number else 'outer'}BoundaryIs/LinearRing/coordinates", points)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="us-ascii").decode()}\n'
