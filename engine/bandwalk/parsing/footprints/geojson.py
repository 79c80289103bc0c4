"""GeoJSON (RFC 7946), and the STAC items, item collections and catalogues that are written in it."""

from __future__ import annotations

import json
import posixpath
import re
from collections.abc import Callable, Iterator
from itertools import count
from typing import Any
from urllib.parse import unquote

from bandwalk.errors import InputError, Place
from bandwalk.parsing.footprints.features import Feature, Point
from bandwalk.parsing.footprints.properties import Properties
from bandwalk.parsing.footprints.repairs import Repairs
from bandwalk.parsing.text import decode

_MOST_LINKED_FILES = 20_000
_SPACE = re.compile(r"\s*")
_ELSEWHERE = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:|[/\\]")
_LONGITUDE_AND_LATITUDE = re.compile(r"CRS:?84h?$|\b(?:4326|4979)$", re.IGNORECASE)


def _points(positions: Any) -> list[Point]:
    # Adding to a float refuses text, which float() would take.
    return [(each[0] + 0.0, each[1] + 0.0) for each in positions]


def _add_geometry(feature: Feature, geometry: dict[str, Any]) -> None:
    kind = geometry["type"]
    if kind == "GeometryCollection":
        for each in geometry["geometries"]:
            _add_geometry(feature, each)
        return
    for part in geometry["coordinates"] if kind.startswith("Multi") else [geometry["coordinates"]]:
        if kind in ("Polygon", "MultiPolygon"):
            feature.polygons.append([_points(ring) for ring in part])
        elif kind in ("Point", "MultiPoint"):
            feature.points += _points([part])
        elif kind in ("LineString", "MultiLineString"):
            feature.add_line(_points(part))
        else:
            raise ValueError(kind)


def _add_box(feature: Feature, box: list[float]) -> None:
    (west, south), (east, north) = _points([box[:2], box[len(box) // 2 :]])
    east += 360 * (east < west)
    sides = [west + (east - west) * step / 4 for step in range(5)]
    feature.polygons.append([[*((x, south) for x in sides), *((x, north) for x in sides[::-1]), (west, south)]])
    feature.mended += ("box",)


def _is_a_point(box: list[float]) -> bool:
    return box[:2] == box[len(box) // 2 :][:2]


def _feature(given: dict[str, Any], feature: Feature, properties: Properties) -> Feature:
    stated = given.get("properties")
    feature.values = properties.of([("id", given.get("id")), *(stated.items() if isinstance(stated, dict) else ())])
    try:
        if given.get("geometry"):
            _add_geometry(feature, given["geometry"])
        box = given.get("bbox")
        # A catalogue may give a scene's centre as its geometry, and its extent only as the box.
        if (
            box
            and not (feature.polygons or feature.lines or feature.points[1:])
            and not (feature.points and _is_a_point(box))
        ):
            feature.points = []
            _add_box(feature, box)
    except (LookupError, TypeError, ValueError, AttributeError, OverflowError):
        feature.problem = "The geometry is not valid GeoJSON.", "Check its type, and the nesting of its coordinates."
    return feature


def _documents(content: bytes, name: str, properties: Properties) -> Iterator[Any]:
    """One, or one on each line. Each feature is cut down as it is read, so that a long plan fits in memory."""
    text, numbers = decode(content.replace(b"\x1e", b"") if content[:1] == b"\x1e" else content, name), count(1)

    def slimmed(given: dict[str, Any]) -> Any:
        if "crs" in given and given.keys() & {"features", "geometry", "coordinates"}:
            _check_system(given["crs"], name)
        return _feature(given, Feature(name, next(numbers)), properties) if given.get("type") == "Feature" else given

    decoder, at = json.JSONDecoder(object_hook=slimmed), 0
    while (at := len(text) if not (space := _SPACE.match(text, at)) else space.end()) < len(text):
        try:
            document, at = decoder.raw_decode(text, at)
        except json.JSONDecodeError as error:
            place = Place(name, error.lineno, error.colno)
            raise InputError(f"The JSON is broken or cut short: {error.msg}.", "Export it again.", place) from None
        except InputError:
            raise
        except (RecursionError, ValueError):
            problem = "The JSON is nested too deeply, or holds too long a number, to be a plan."
            raise InputError(problem, "Export it again.", Place(name)) from None
        yield from document if isinstance(document, list) else [document]


def _check_system(crs: Any, name: str) -> None:
    stated = crs.get("properties") if isinstance(crs, dict) else None
    system = str(stated.get("name", stated.get("code", "")) if isinstance(stated, dict) else crs)
    if crs and not _LONGITUDE_AND_LATITUDE.search(system):
        problem = f"The coordinates are in the system {system[:80]!r}, not in longitude and latitude."
        raise InputError(problem, "Export the plan in WGS 84 (EPSG:4326).", Place(name))


def _links(document: dict[str, Any], *relations: str) -> list[str]:
    links = document.get("links")
    given = (each for each in links if isinstance(each, dict)) if isinstance(links, list) else ()
    return [str(each.get("href")) for each in given if each.get("rel") in relations]


def _is_cut_short(collection: dict[str, Any]) -> bool:
    """A server that returns only the first results says so: STAC and WFS by a count, and ArcGIS by a flag."""
    parts = [collection, *(each for key in ("context", "properties") if isinstance(each := collection.get(key), dict))]
    counts = (each.get(key) for each in parts for key in ("numberMatched", "matched", "totalFeatures"))
    is_short = any(isinstance(count, int) and count > len(collection["features"]) for count in counts)
    return is_short or any(each.get("exceededTransferLimit") is True for each in parts)


def _linked_files(document: dict[str, Any], name: str) -> Iterator[str]:
    """A catalogue's items and sub-catalogues. Nothing is fetched, so they must lie beside it."""
    links = _links(document, "item", "child")
    for link in links or _links(document, "items"):
        if _ELSEWHERE.match(link):
            problem = f"The catalogue keeps its scenes elsewhere, at {link[:200]!r}."
            remedy = "Save the items as one FeatureCollection, or beside the catalogue with relative links."
            raise InputError(problem, remedy, Place(name))
        yield posixpath.normpath(posixpath.join(posixpath.dirname(name.replace("\\", "/")), unquote(link)))


def read_geojson(name: str, read: Callable[[str], bytes], properties: Properties, repairs: Repairs) -> list[Feature]:
    features, pending, seen = list[Feature](), [name], {name}
    for file in pending:
        for document in _documents(read(file), file, properties):
            kind = document.get("type") if isinstance(document, dict) else None
            if isinstance(document, Feature):
                features.append(document)
            elif kind in ("Collection", "Catalog") and "features" not in document:
                linked = [each for each in dict.fromkeys(_linked_files(document, file)) if each not in seen]
                seen.update(linked)
                pending += linked
            elif isinstance(document, dict) and isinstance(document.get("features"), list):
                for number, each in enumerate(document["features"], 1):
                    if not isinstance(each, Feature):
                        place = Place(file, field=f"scene {number}")
                        raise InputError("This is not a GeoJSON feature.", 'Give it "type": "Feature".', place)
                features += document["features"]
                for link in _links(document, "next"):
                    repairs.note("link", link)
                if _is_cut_short(document) and not _links(document, "next"):
                    repairs.note("cut short", file)
            else:
                problem = "The JSON is not a GeoJSON feature, a collection of them, or a STAC catalogue."
                raise InputError(problem, "Export the plan as a FeatureCollection, with its times.", Place(file))
        if len(pending) > _MOST_LINKED_FILES:
            problem = f"The catalogue links to over {_MOST_LINKED_FILES:,} files."
            raise InputError(problem, "Save its items as one FeatureCollection.", Place(name))
    return features
