"""Tells a file of footprints from a table, and a position from other values, by content: names often mislead."""

from __future__ import annotations

import io
import re
import zipfile
from functools import lru_cache
from typing import Literal

from bandwalk.parsing.footprints.features import Axis

_GEOMETRY = re.compile(
    r"(?:POLYGON|POINT|STRING|CURVE|TRIANGLE|SURFACE|BOX|ENVELOPE)\s?+Z?M?[\s(]{0,99}\(\s*+[-+]?[0-9.]++[\s,]++[-+]?[0-9.]"
    r"|[\"'](?:coordinates|rings)[\"']\s*+:|<(?:\w{1,9}:)?(?:coordinates|posList)\b|^(?:\\x|0x)?0(?:10[1-7]|0[02]0{5})[0-9A-F]{34}",
    re.IGNORECASE,
)
_NUMBERS_ALONE = re.compile(r"[-+0-9.,;/|()\[\]\s°'\"NSEW]{9,}")
_CORNER = r"(?:[ul][lr]|[ns][ew]|min|max|cent(?:er|re))?"
_EDGE = r"(?: (?:bound|bounding|limit|edge|coordinate|deg))*$"
# The first that matches counts.
_NAMES: dict[Axis | Literal["grid", "other"], str] = {
    "other": r"\b(?:sat|satellite|subsatellite|spacecraft|platform|sensor|nadir|node|orbit|state|sun|station|error"
    r"|accuracy|spacing|resolution|size|zone|angles?|incidence|frequency|frequencies|doppler|pixels?|id|version)\b",
    "latitude": rf"\b{_CORNER}lat(?:itude)?s?\b(?<!lon lat)(?! lon)"
    rf"|^(?:north|south){_EDGE}|^(?:min|max)? ?y ?(?:min|max)?$",
    "longitude": rf"(?<!lat )\b{_CORNER}(?:lon|lng|longitude)s?\b(?! lat)"
    rf"|^(?:east|west){_EDGE}|^(?:min|max)? ?x ?(?:min|max)?$",
    "grid": r"\b(?:easting|northing|mgrs|geohash)\b",
    "either": r"\b(?:bbox|bounds|bounding|envelope|corners?|coord(?:inate)?s?|footprint|outline|polygon|geom(?:etry)?"
    r"|centroid|lat ?lon|lon ?lat)\b",
}


def footprint_format(content: bytes, name: str) -> Literal["json", "kml", "kmz"] | None:
    suffix = name.rpartition(".")[2].lower()
    if content.startswith(b"PK\x03\x04"):
        try:
            members = zipfile.ZipFile(io.BytesIO(content)).namelist()
        except (zipfile.BadZipFile, NotImplementedError, ValueError):
            members = []
        return "kmz" if suffix == "kmz" or any(member.lower().endswith(".kml") for member in members) else None
    # Without its zeros and byte-order mark, UTF-16 opens as UTF-8 does.
    head = content[:4000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe\x1e \t\r\n")
    if re.match(rb"\[?\s*\{", head):
        return "json"
    if head.startswith(b"<") and (suffix in ("kml", "kmz") or re.search(rb"<(\w+:)?kml\b", head)):
        return "kml"
    return "json" if suffix in ("geojson", "json") else None


def holds_geometry(text: str) -> bool:
    """Return whether a cell or a property holds a shape: well-known text or binary, GeoJSON, GML or KML."""
    return bool(_GEOMETRY.search(text))


def looks_like_coordinates(text: str) -> bool:
    """Return whether a text is two or more precise numbers and nothing else, as in "50.52 N, 6.88 E"."""
    return bool(_NUMBERS_ALONE.fullmatch(text)) and (
        len(re.findall(r"\.[0-9]{2}|[NSEW]", text)) >= 2 or len(re.findall(r"\.[0-9]", text)) >= 4
    )


@lru_cache(maxsize=4096)
def named_axis(name: str) -> Axis | Literal["grid", "other"] | None:
    """Return what a heading or a property's name says that its numbers are. "other" is no place of a scene."""
    words = " ".join(re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+", re.split(r"[(\[]", name[:200])[0])).lower()
    return next((axis for axis, pattern in _NAMES.items() if re.search(pattern, words)), None)
