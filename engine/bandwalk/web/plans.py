"""A radar's plan, as a table of scenes and as a map for each station."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from itertools import chain
from typing import Any, NamedTuple

import shapely
from flask import request

from bandwalk.core.record import Record
from bandwalk.docket.entries import stamp
from bandwalk.documents.figures.scene import round_length
from bandwalk.documents.formats.maps import has_hit_maps, hit_features
from bandwalk.documents.formats.tables import Cell
from bandwalk.documents.wording.verdict import deciding_check
from bandwalk.quantities import Quantity
from bandwalk.radio.earth import EQUATORIAL_RADIUS
from bandwalk.web.lists import listed, moment
from bandwalk.web.site import site
from bandwalk.web.wording import status_in_words

_SIZE, _MOST_SCENES, _MOST_LABELS = 400, 300, 12
_MIDDLE = complex(_SIZE, _SIZE) / 2
_LEAST_KM, _MOST_KM, _NEAR_KM = 20.0, 6000.0, 60.0
_NOTIFIED = 'fill="#b02318" fill-opacity="0.18" stroke="#b02318" stroke-width="1.5"'
_OTHER = 'fill="#0b5cad" fill-opacity="0.08" stroke="#0b5cad" stroke-dasharray="4 2"'
_ZONE = 'fill="#f2b01e" fill-opacity="0.14" stroke="#9a6700" stroke-width="1.2"'
Position = tuple[float, float]
# Longitude, and then latitude.
Ring = list[tuple[float, float]]
PAGE = 50
_MOST_ZONES = 40


def seen_from(station: Position, latitude: float, longitude: float) -> complex:
    """Return kilometres as north + j·east, on a sphere."""
    home, there, turn = map(math.radians, (station[0], latitude, longitude - station[1]))
    north = math.cos(home) * math.sin(there) - math.sin(home) * math.cos(there) * math.cos(turn)
    up = math.sin(home) * math.sin(there) + math.cos(home) * math.cos(there) * math.cos(turn)
    sine, bearing = cmath.polar(complex(north, math.cos(there) * math.sin(turn)))
    return cmath.rect(EQUATORIAL_RADIUS / 1e3 * math.atan2(sine, up), bearing)


def _centre(station: Position, scene: Any, notice: Mapping[str, Any]) -> complex:
    """Return a scene's centre. A notice has the scene where the measures have left it."""
    return seen_from(
        station, notice.get("latitude_deg", scene.latitude.value), notice.get("longitude_deg", scene.longitude.value)
    )


def _outline(station: Position, scene: Any, notice: Mapping[str, Any], centre: complex) -> list[list[complex]]:
    if footprint := notice.get("footprint") or (scene.footprint and scene.footprint.text()):
        rings = shapely.get_rings(shapely.get_parts(shapely.segmentize(shapely.from_wkt(footprint), 0.5)))
        return [[seen_from(station, north, east) for east, north in ring.coords] for ring in rings]
    length, width = (
        notice.get(f"{key}_km", getattr(scene, key) and getattr(scene, key).value / 1e3) for key in ("length", "width")
    )
    if not (length and width):
        return []
    if (heading := notice.get("heading_deg", scene.heading and scene.heading.value)) is None:
        return [[centre + cmath.rect(math.hypot(length, width) / 2, math.radians(at)) for at in range(0, 360, 10)]]
    ahead = cmath.rect(0.5, math.radians(heading))
    return [[centre + complex(length * a, width * b) * ahead for a, b in ((1, 1), (-1, 1), (-1, -1), (1, -1))]]


def _text(at: complex, text: str, more: str = "") -> str:
    return f'<text x="{at.real:.1f}" y="{at.imag:.1f}" font-size="13" {more}>{escape(text)}</text>'


class _Scene(NamedTuple):
    """A scene on a station's map, in kilometres from the station."""

    id: str
    centre: complex
    rings: list[list[complex]]
    has_notice: bool


def _nearest_scenes(station: Position, scenes: Sequence[Any], notices: Iterable[Mapping[str, Any]]) -> list[_Scene]:
    """Return the scenes to draw: those of these notices, and then the nearest others."""
    noticed = {notice["event"]: notice for notice in notices}
    placed = (scene for scene in scenes if scene.latitude and scene.longitude)
    centres = [(_centre(station, scene, noticed.get(scene.id, {})), scene) for scene in placed]
    centres.sort(key=lambda pair: (pair[1].id not in noticed, abs(pair[0])))
    return [
        _Scene(scene.id, centre, _outline(station, scene, noticed.get(scene.id, {}), centre), scene.id in noticed)
        for centre, scene in centres[:_MOST_SCENES]
    ]


def _reach(scenes: list[_Scene], zones: list[list[complex]]) -> float:
    """Return the distance to the edge of a map that holds the zones, and the scenes that matter."""
    framed = [scene for scene in scenes if scene.has_notice or abs(scene.centre) < _NEAR_KM] or scenes[:1]
    rings = [*zones, *(ring for scene in framed for ring in ([scene.centre], *scene.rings))]
    return min(_MOST_KM, 1.2 * max([_LEAST_KM, *map(abs, chain(*rings))]))


def _pixel(point: complex, reach: float) -> complex:
    return _MIDDLE - 1j * (_SIZE / 2 / reach) * point


def _path(rings: list[list[complex]], reach: float, style: str) -> str:
    pixels = ([_pixel(point, reach) for point in ring] for ring in rings)
    lines = ("M" + " L".join(f"{at.real:.1f},{at.imag:.1f}" for at in ring) + " Z" for ring in pixels)
    return f'<path d="{" ".join(lines)}" {style}/>'


def _range_rings(reach: float) -> Iterator[str]:
    step = round_length(reach / 2)
    for km in (step * count for count in range(1, int(reach * 0.95 / step) + 1)):
        radius = km * (_SIZE / 2 / reach)
        yield f'<circle cx="{_MIDDLE.real}" cy="{_MIDDLE.imag}" r="{radius:.1f}" fill="none" stroke="#d5dbe3"/>'
        yield _text(_pixel(-km, reach) + 13j, f"{km:g} km", 'fill="#535d6b" text-anchor="middle"')


def _labelled_scenes(scenes: list[_Scene], reach: float) -> Iterator[str]:
    labels: list[complex] = []
    for scene in scenes:
        style, dot = _NOTIFIED if scene.has_notice else _OTHER, _pixel(scene.centre, reach)
        if scene.rings:
            yield _path(scene.rings, reach, f'fill-rule="evenodd" {style}')
        yield f'<circle cx="{dot.real:.1f}" cy="{dot.imag:.1f}" r="3" {style}/>'
        if abs(scene.centre) < reach and len(labels) < _MOST_LABELS:
            label = dot + 8 - 6j
            while any(abs(label.imag - other.imag) < 14 and abs(label.real - other.real) < 90 for other in labels):
                label -= 14j
            labels.append(label)
            yield _text(label, scene.id[:24], f'fill="{"#b02318" if scene.has_notice else "#0b5cad"}"')


def station_map(
    station: Position, scenes: Sequence[Any], notices: Iterable[Mapping[str, Any]], zones: Iterable[Ring] = ()
) -> str:
    """Draw a station with its zones and the scenes round it. `notices` are this station's."""
    drawn = _nearest_scenes(station, scenes, notices)
    zone_rings = [[seen_from(station, north, east) for east, north in ring] for ring in zones]
    reach = _reach(drawn, zone_rings)
    parts = [*_range_rings(reach), *([_path(zone_rings, reach, _ZONE)] if zone_rings else [])]
    parts += _labelled_scenes(drawn, reach)
    parts += [f'<path d="M{_MIDDLE.real},{_MIDDLE.imag - 7} l6,11 h-12 Z"/>', _text(10 + 20j, "↑ North")]
    font = "Arial, Liberation Sans, sans-serif"
    frame = f'viewBox="0 0 {_SIZE} {_SIZE}" width="{_SIZE}" height="{_SIZE}" font-family="{font}"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {frame}>{"".join(parts)}</svg>'


@dataclass(frozen=True)
class SceneRow:
    """`worst` is its deciding check, if the record details one. It `is_changed` by a measure that was applied."""

    scene: Any
    start: str
    notices: list[Any]
    worst: Any
    is_changed: bool


def _scene_rows(record: Record, scenes: Sequence[Any]) -> Iterator[SceneRow]:
    settings = [one_pass["refinement"].get("set", {}) for one_pass in record["passes"] if one_pass["refinement"]]
    changed = {path.split(".")[1] for setting in settings for path in setting if path.startswith("changes.")}
    changed |= {name for setting in settings for name in setting.get("changes") or ()}
    # The subjects come worst first.
    checks = {subject["event"]: subject["checks"] for subject in reversed(record["passes"][-1]["subjects"])}
    for scene in scenes:
        notices, own = [notice for notice in record["notices"] if notice["event"] == scene.id], checks.get(scene.id, {})
        yield SceneRow(scene, stamp(scene.start), notices, own.get(deciding_check(own) or ""), scene.id in changed)


def plan_of(record: Record, states: Mapping[tuple[str, str], str]) -> dict[str, Any]:
    """Return what the page shows of a radar's plan: its notices, one page of its scenes, and its maps."""
    plan, first = site().plan(record), max(0, request.args.get("scenes", 0, type=int))
    rows = [
        (notice, states.get((notice["station"], notice["event"]), notice["status"])) for notice in record["notices"]
    ]
    columns: dict[str, Callable[[tuple[Any, str]], Cell]] = {
        "Scene": lambda row: row[0]["event"],
        "Satellite": lambda row: row[0].get("satellite"),
        "Station": lambda row: row[0]["station"],
        "Start": lambda row: moment(row[0]["time"]),
        "Notice due": lambda row: moment(row[0]["due"]),
        "Status": lambda row: status_in_words(row[1]),
    }
    return {
        "notices": listed("notices", sorted(rows, key=lambda row: row[0]["due"]), columns),
        "maps": station_positions(record) if any(scene.latitude for scene in plan) else {},
        "scenes": list(_scene_rows(record, plan[first : first + PAGE])),
        **{"first": first, "PAGE": PAGE, "plan": plan},
    }


def zones_of(record: Record, station: str) -> list[Ring]:
    """Return a station's protection zone, as it is sized for each of the first scenes that touch it."""
    own = record | {"notices": [notice for notice in record["notices"] if notice["station"] == station][:_MOST_ZONES]}
    zones = (feature for feature in hit_features(own) if feature.properties["kind"] == "zone")
    return [ring for zone in zones for rings in zone.polygons for ring in rings] if has_hit_maps(own) else []


def station_positions(record: Record) -> dict[str, tuple[float, float]]:
    """Return the positions of the stations that get a notice, and then of the others that the record details."""
    last = record["passes"][-1]
    names = [notice["station"] for notice in record["notices"]] + [subject["station"] for subject in last["subjects"]]
    # RS.2066 reports its stations by name, and RS.2065 as a list.
    reported = last["findings"].get("stations") or {}
    known = reported if isinstance(reported, dict) else {station["name"]: station for station in reported}
    found = {}
    for name in dict.fromkeys(filter(None, names)):
        if all(angles := [known.get(name, {}).get(key) for key in ("latitude", "longitude")]):
            north, east = (Quantity.of(angle["value"], angle["unit"]).value for angle in angles)
            found[name] = north, east
    return found
