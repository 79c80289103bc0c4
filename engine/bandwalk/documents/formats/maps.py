"""Zones, and the scenes that illuminate them, as GeoJSON (RFC 7946) and KML 2.2. It imports numpy and shapely."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np
import shapely

from bandwalk.core.record import Record
from bandwalk.parsing.footprints.polygons import STEP_DEG, rings_of
from bandwalk.quantities import Quantity
from bandwalk.radio.sar.footprints import on_local_map, within
from bandwalk.radio.sar.ground import MEAN_RADIUS, destination
from bandwalk.radio.sar.outlines import MapFeature, Ring, outline

_DECIMALS = 6  # about 0.1 m
# Blue, green, red.
_COLOURS = {"zone": "1c1cb9", "scene": "ad5c0b"}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_OF_THE_SCENE = ("event", "satellite", "time", "duration_s", "mode", "incidence_deg", "heading_deg")
_OF_THE_ZONE = ("event", "station", "due", "status", "zone_along_km", "zone_across_km", "level_dbw", "limit_dbw")


def _as_geojson(title: str, shapes: Sequence[MapFeature]) -> str:
    """Write one feature to a line, each a MultiPolygon, so that a GIS loads them as one layer."""
    features = []
    for shape in shapes:
        polygons = [
            [[[round(x, _DECIMALS), round(y, _DECIMALS)] for x, y in ring] for ring in polygon]
            for polygon in shape.polygons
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


def _as_kml(title: str, shapes: Sequence[MapFeature]) -> str:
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


MAP_WRITERS = {"geojson": _as_geojson, "kml": _as_kml}


def _scene(notice: Mapping[str, Any]) -> list[list[Ring]]:
    """Return a scene with short edges, so that KML's great circles and GeoJSON's straight lines agree."""
    if "footprint" in notice:
        return rings_of(shapely.segmentize(shapely.from_wkt(notice["footprint"]), STEP_DEG))
    halves = (max(notice[key] * 500, 1.0) for key in ("length_km", "width_km"))
    centre = notice["latitude_deg"], notice["longitude_deg"]
    return [[ring] for ring in outline(*centre, next(halves), next(halves), notice["heading_deg"])]


def _station_centre(notice: Mapping[str, Any], station: Mapping[str, Any]) -> tuple[float, float]:
    """Return the middle of a station, which for an area need not be its listed position."""
    if not station["area_km"]:
        north, east = (Quantity.of(station[key]["value"], station[key]["unit"]) for key in ("latitude", "longitude"))
        return north.value, east.value
    way = notice["bearing_deg"], notice["distance_km"] * 1e3
    latitude, longitude = destination(notice["latitude_deg"], notice["longitude_deg"], *way)
    return float(latitude[0]), float(longitude[0])


def footprint_near(notice: Mapping[str, Any], station: Mapping[str, Any], reach_m: float) -> tuple[list[Ring], bool]:
    """Return the part of a notice's footprint that is near its station, and whether any of it is left out.

    The rings are in metres north and east of the station, where such a map is true.
    """
    latitude, longitude = _station_centre(notice, station)
    whole = shapely.make_valid(shapely.from_wkt(notice["footprint"]))
    part = within(whole, latitude, longitude, reach_m)
    (local,) = on_local_map(np.array([part], dtype=object), np.array([latitude]), np.array([longitude]))
    return [ring for polygon in rings_of(local) for ring in polygon], part.area < whole.area * 0.999


def _zone(notice: Mapping[str, Any], station: Mapping[str, Any]) -> list[list[Ring]]:
    latitude, longitude = _station_centre(notice, station)
    east_west, north_south = (math.degrees(km * 1e3 / MEAN_RADIUS) for km in station["area_km"] or (0, 0))
    spans = north_south, east_west / math.cos(math.radians(latitude))
    halves = notice["zone_along_km"] * 1e3, notice["zone_across_km"] * 1e3
    return [[ring] for ring in outline(latitude, longitude, *halves, notice["heading_deg"], *spans)]


def hit_features(record: Record) -> Iterator[MapFeature]:
    """Return each scene once, followed by the zone of each station that it hits, as sized for that scene."""
    by_event: dict[str, list[Mapping[str, Any]]] = {}
    for raised in record["notices"]:
        by_event.setdefault(raised["event"], []).append(raised)
    stations = record["passes"][-1]["findings"].get("stations", {})
    for event, notices in by_event.items():
        about = {key: notices[0].get(key) for key in _OF_THE_SCENE}
        hit = "; ".join(notice["station"] for notice in notices)
        yield MapFeature(event, {"kind": "scene", **about, "station": hit}, _scene(notices[0]))
        for notice in notices:
            about = {key: notice.get(key) for key in _OF_THE_ZONE}
            yield MapFeature(notice["subject"], {"kind": "zone", **about}, _zone(notice, stations[notice["station"]]))


def has_hit_maps(record: Record) -> bool:
    """Return whether there is a hit to map. An overlay may call for a notice of a near miss, with no geometry."""
    return record["procedure"] == "rs2066" and all("zone_along_km" in notice for notice in record["notices"])


def hit_maps(record: Record, formats: Collection[str] = tuple(MAP_WRITERS)) -> dict[str, bytes]:
    """Return the maps by file name. There are none for a record with no hit, or of another procedure."""
    if not (record["notices"] and has_hit_maps(record)):
        return {}
    title, features = record["title"] or "RS.2066", list(hit_features(record))
    return {f"hits.{suffix}": MAP_WRITERS[suffix](title, features).encode() for suffix in formats}
