"""GeoJSON (RFC 7946), and the STAC items, item collections and catalogues that are written in it."""

from __future__ import annotations

import json
import posixpath
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple
from urllib.parse import unquote

from bandwalk.errors import InputError, Place
from bandwalk.parsing.footprints.features import ILL_FORMED, Feature, Point, Rings, points_of
from bandwalk.parsing.footprints.paging import is_in_request, members_of, signs_of_more
from bandwalk.parsing.footprints.positions import is_geometry
from bandwalk.parsing.footprints.properties import Properties
from bandwalk.parsing.footprints.repairs import Repairs
from bandwalk.parsing.footprints.systems import check_system
from bandwalk.parsing.text import decode

# A box is often rounded more coarsely than the outline that it bounds.
_ROUNDING_DEG = 0.051
_MOST_LINKED_FILES = 20_000
_SPACE = re.compile(r"\s*")
_ELSEWHERE = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:|[/\\]")
# A feature's other members are read as its properties are.
_OWN_MEMBERS = {"type", "geometry", "bbox", "properties", "crs", "links", "assets"}
# The area that was searched, or that the collection spans.
_EXTENTS = [(name,) for name in ("intersects", "aoi", "extent", "spatial")]


class Box(NamedTuple):
    """In degrees. `east` is never less than `west`, so a box that crosses 180° reaches beyond it."""

    west: float
    south: float
    east: float
    north: float

    @classmethod
    def of(cls, bbox: Any) -> Box:
        if isinstance(bbox, dict):  # As GeoParquet has it.
            bbox = [bbox[key] for key in ("xmin", "ymin", "xmax", "ymax")]
        (west, south), (east, north) = points_of([bbox[:2], bbox[len(bbox) // 2 :]])
        if east < west:
            west, east = (west, east + 360) if east <= 0 else (west - 360, east)
        return cls(west, min(south, north), east, max(south, north))

    @classmethod
    def round(cls, corners: Sequence[Point]) -> Box:
        longitudes, latitudes = zip(*corners, strict=True)
        return cls(min(longitudes), min(latitudes), max(longitudes), max(latitudes))

    @property
    def corners(self) -> list[Point]:
        return [(self.west, self.south), (self.east, self.north)]

    def outline(self) -> Rings:
        """Return its ring, with no edge so long that it could be taken the other way round the Earth."""
        sides = [self.west + (self.east - self.west) * step / 4 for step in range(5)]
        return [[*((x, self.south) for x in sides), *((x, self.north) for x in sides[::-1]), (self.west, self.south)]]

    def holds(self, corners: Sequence[Point]) -> bool:
        return all(self.meets(Box(x, y, x, y)) for x, y in corners)

    def meets(self, other: Box) -> bool:
        if other.south > self.north + _ROUNDING_DEG or other.north < self.south - _ROUNDING_DEG:
            return False
        widths = self.east - self.west + other.east - other.west
        return (other.east - self.west + _ROUNDING_DEG) % 360 <= widths + 2 * _ROUNDING_DEG


def _stated_box(bbox: Any) -> Box | None:
    """Return a box that can be compared with an outline."""
    with suppress(*ILL_FORMED):
        if all(abs(number) <= 360 for number in Box.of(bbox)):
            return Box.of(bbox)
    return None


def _add_box(feature: Feature, bbox: Any) -> None:
    if feature.polygons:
        box, corners = _stated_box(bbox), feature.corners
        # A box that is too small, but lies within the outline's span, adds nothing to it.
        if box and corners and not box.holds(corners) and not Box.round(corners).holds(box.corners):
            feature.mended += ("outside box",)
    elif not (feature.lines or feature.points[1:]):
        # A catalogue may give a scene's centre as its geometry, and its extent only as the box.
        box = Box.of(bbox)
        if not feature.points or box.corners[0] != box.corners[1]:
            feature.polygons.append(box.outline())
            feature.mended += ("box",)
        elif not box.holds(feature.points):
            feature.mended += ("outside box",)


def _feature(given: dict[str, Any], feature: Feature, properties: Properties) -> Feature:
    try:
        if geometry := given.get("geometry") or {}:
            feature.add_geometry(geometry)
        for bbox in filter(None, (given.get("bbox"), geometry.get("bbox"))):
            _add_box(feature, bbox)
    except ILL_FORMED:
        feature.problem = "The geometry is not valid GeoJSON.", "Check its type, and the nesting of its coordinates."
    stated = given.get("properties")
    properties.read(feature, [("id", given.get("id")), *(stated.items() if isinstance(stated, dict) else ())])
    properties.read_positions(feature, (member for member in given.items() if member[0] not in _OWN_MEMBERS))
    return feature


def _documents(content: bytes, name: str, properties: Properties, found: list[Feature]) -> Iterator[Any]:
    """Yield the one document, or the one on each line. `found` receives every feature, wherever it stands.

    Each feature is cut down as it is read, so that a long plan fits in memory.
    """
    text, before = decode(content.replace(b"\x1e", b"") if content[:1] == b"\x1e" else content, name), len(found)

    def slimmed(given: dict[str, Any]) -> Any:
        if "crs" in given and given.keys() & {"features", "geometry", "coordinates"}:
            _check_system(given["crs"], name)
        if given.get("type") != "Feature":
            return given
        found.append(_feature(given, Feature(name, len(found) - before + 1), properties))
        return found[-1]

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
    try:
        if crs:
            check_system(system)
    except InputError as error:
        raise error.at(Place(name)) from None


def _links(document: dict[str, Any], *relations: str) -> list[str]:
    links = document.get("links")
    given = (link for link in links if isinstance(link, dict)) if isinstance(links, list) else ()
    return [str(link.get("href")) for link in given if link.get("rel") in relations]


def _linked_files(document: dict[str, Any], name: str) -> Iterator[str]:
    """Return a catalogue's items and sub-catalogues. Nothing is fetched, so they must lie beside it."""
    links = _links(document, "item", "child")
    for link in links or _links(document, "items"):
        if _ELSEWHERE.match(link):
            problem = f"The catalogue keeps its scenes elsewhere, at {link[:200]!r}."
            remedy = "Save the items as one FeatureCollection, or beside the catalogue with relative links."
            raise InputError(problem, remedy, Place(name))
        yield posixpath.normpath(posixpath.join(posixpath.dirname(name.replace("\\", "/")), unquote(link)))


def _features_of(collection: dict[str, Any], file: str, repairs: Repairs) -> list[Feature]:
    """Take the features out of a collection, and return them."""
    features: list[Feature] = collection.pop("features")
    for number, feature in enumerate(features, 1):
        if not isinstance(feature, Feature):
            place = Place(file, field=f"scene {number}")
            raise InputError("This is not a GeoJSON feature.", 'Give it "type": "Feature".', place)
    # A server may give the box that was searched, which its scenes need only touch.
    if box := _stated_box(collection.get("bbox")):
        spans = (Box.round(corners) for feature in features if (corners := feature.corners))
        if features and not any(map(box.meets, spans)):
            repairs.note("outside box", file)
    return features


def _note_other_members(document: dict[str, Any], scenes: int, file: str, repairs: Repairs) -> Iterator[Feature]:
    """Note the signs of more scenes in a collection, and yield the features that only repeat a request."""
    for sign in signs_of_more(document, scenes):
        repairs.note("page", sign)
    for path, value in members_of(document):
        if isinstance(value, Feature) and is_in_request(path):
            yield value
        elif is_geometry(value) and not is_in_request(path) and path[-1:] not in _EXTENTS:
            repairs.note("stray", f"{file}: {'.'.join(path)}")


def read_geojson(name: str, read: Callable[[str], bytes], properties: Properties, repairs: Repairs) -> list[Feature]:
    features, found, pending, seen = list[Feature](), list[Feature](), [name], {name}
    # Each collection with the number of its scenes. Those of a catalogue are in other files.
    collections: list[tuple[str, dict[str, Any], int | None]] = []
    for file in pending:
        for document in _documents(read(file), file, properties, found):
            kind = document.get("type") if isinstance(document, dict) else None
            if isinstance(document, Feature):
                features.append(document)
            elif kind in ("Collection", "Catalog") and "features" not in document:
                linked = [link for link in dict.fromkeys(_linked_files(document, file)) if link not in seen]
                seen.update(linked)
                pending += linked
                collections.append((file, document, None))
            elif isinstance(document, dict) and isinstance(document.get("features"), list):
                features += (own := _features_of(document, file, repairs))
                collections.append((file, document, len(own)))
            else:
                problem = "The JSON is not a GeoJSON feature, a collection of them, or a STAC catalogue."
                raise InputError(problem, "Export the plan as a FeatureCollection, with its times.", Place(file))
        if len(pending) > _MOST_LINKED_FILES:
            problem = f"The catalogue links to over {_MOST_LINKED_FILES:,} files."
            raise InputError(problem, "Save its items as one FeatureCollection.", Place(name))
    accounted_for = set(map(id, features))
    for file, document, scenes in collections:
        scenes = len(features) if scenes is None else scenes
        accounted_for.update(map(id, _note_other_members(document, scenes, file, repairs)))
    for feature in found:
        if id(feature) not in accounted_for:
            repairs.note("stray", str(feature.place))
    return features
