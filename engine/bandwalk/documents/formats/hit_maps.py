"""The scenes of an RS.2066 record that illuminate a protection zone, and those zones, as maps for the planner."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from bandwalk.core.record import Record
from bandwalk.documents.formats.maps import as_geojson, as_kml
from bandwalk.quantities import Quantity

if TYPE_CHECKING:
    from bandwalk.radio.sar.outlines import MapFeature, Ring

MAP_WRITERS = {"geojson": as_geojson, "kml": as_kml}
_OF_THE_SCENE = ("event", "satellite", "time", "duration_s", "mode", "incidence_deg", "heading_deg")
_OF_THE_ZONE = ("event", "station", "due", "status", "zone_along_km", "zone_across_km", "level_dbw", "limit_dbw")


def _scene(notice: Mapping[str, Any]) -> list[list[Ring]]:
    """Its edges are short, so that KML's great circles and GeoJSON's straight lines agree."""
    from bandwalk.radio.sar.outlines import outline

    if "footprint" in notice:
        import shapely

        from bandwalk.parsing.footprints.polygons import STEP_DEG, rings_of

        return rings_of(shapely.segmentize(shapely.from_wkt(notice["footprint"]), STEP_DEG))
    halves = (max(notice[key] * 500, 1.0) for key in ("length_km", "width_km"))
    centre = notice["latitude_deg"], notice["longitude_deg"]
    return [[ring] for ring in outline(*centre, next(halves), next(halves), notice["heading_deg"])]


def station_centre(notice: Mapping[str, Any], station: Mapping[str, Any]) -> tuple[float, float]:
    """The middle of a station that covers an area need not be its listed position."""
    from bandwalk.radio.sar.ground import destination

    if not station["area_km"]:
        north, east = (Quantity.of(station[key]["value"], station[key]["unit"]) for key in ("latitude", "longitude"))
        return north.value, east.value
    way = notice["bearing_deg"], notice["distance_km"] * 1e3
    latitude, longitude = destination(notice["latitude_deg"], notice["longitude_deg"], *way)
    return float(latitude[0]), float(longitude[0])


def _zone(notice: Mapping[str, Any], station: Mapping[str, Any]) -> list[list[Ring]]:
    from bandwalk.radio.sar.ground import MEAN_RADIUS
    from bandwalk.radio.sar.outlines import outline

    latitude, longitude = station_centre(notice, station)
    east_west, north_south = (math.degrees(km * 1e3 / MEAN_RADIUS) for km in station["area_km"] or (0, 0))
    spans = north_south, east_west / math.cos(math.radians(latitude))
    halves = notice["zone_along_km"] * 1e3, notice["zone_across_km"] * 1e3
    return [[ring] for ring in outline(latitude, longitude, *halves, notice["heading_deg"], *spans)]


def hit_features(record: Record) -> Iterator[MapFeature]:
    """Each scene once, followed by the zone of each station that it hits, as sized for that scene."""
    from bandwalk.radio.sar.outlines import MapFeature

    by_event: dict[str, list[Mapping[str, Any]]] = {}
    for each in record["notices"]:
        by_event.setdefault(each["event"], []).append(each)
    stations = record["passes"][-1]["findings"].get("stations", {})
    for event, notices in by_event.items():
        about = {key: notices[0].get(key) for key in _OF_THE_SCENE}
        hit = "; ".join(each["station"] for each in notices)
        yield MapFeature(event, {"kind": "scene", **about, "station": hit}, _scene(notices[0]))
        for notice in notices:
            about = {key: notice.get(key) for key in _OF_THE_ZONE}
            yield MapFeature(notice["subject"], {"kind": "zone", **about}, _zone(notice, stations[notice["station"]]))


def has_hit_maps(record: Record) -> bool:
    """An overlay's rule may call for a notice of a near miss, which has no geometry."""
    return record["procedure"] == "rs2066" and all("zone_along_km" in each for each in record["notices"])


def hit_maps(record: Record, formats: Collection[str] = tuple(MAP_WRITERS)) -> dict[str, bytes]:
    """By file name. There are none for a record with no hit, or of another procedure."""
    if not (record["notices"] and has_hit_maps(record)):
        return {}
    title, features = record["title"] or "RS.2066", list(hit_features(record))
    return {f"hits.{each}": MAP_WRITERS[each](title, features).encode() for each in formats}
