"""A radar's plan, as a table of scenes and as a map for each station."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

from flask import request

from bandwalk.core.record import Record
from bandwalk.docket.entries import stamp
from bandwalk.documents.formats.maps import has_hit_maps, hit_features
from bandwalk.documents.formats.tables import Cell
from bandwalk.documents.wording.verdict import deciding_check
from bandwalk.quantities import Quantity
from bandwalk.radio.earth import EQUATORIAL_RADIUS
from bandwalk.web.lists import listed, moment
from bandwalk.web.site import site
from bandwalk.web.wording import status_in_words

_SIZE, _MOST_SCENES, _MOST_LABELS = 400, 300, 12
_LEAST_KM, _MOST_KM, _NEAR_KM = 20.0, 6000.0, 60.0
_NOTIFIED = 'fill="#b02318" fill-opacity="0.18" stroke="#b02318" stroke-width="1.5"'
_OTHER = 'fill="#0b5cad" fill-opacity="0.08" stroke="#0b5cad" stroke-dasharray="4 2"'
_ZONE = 'fill="#f2b01e" fill-opacity="0.14" stroke="#9a6700" stroke-width="1.2"'
Position = tuple[float, float]
# Longitude, and then latitude.
Ring = list[tuple[float, float]]


def seen_from(station: Position, latitude: float, longitude: float) -> complex:
    """Kilometres as north + j·east, on a sphere."""
    home, there, turn = map(math.radians, (station[0], latitude, longitude - station[1]))
    north = math.cos(home) * math.sin(there) - math.sin(home) * math.cos(there) * math.cos(turn)
    up = math.sin(home) * math.sin(there) + math.cos(home) * math.cos(there) * math.cos(turn)
    sine, bearing = cmath.polar(complex(north, math.cos(there) * math.sin(turn)))
    return cmath.rect(EQUATORIAL_RADIUS / 1e3 * math.atan2(sine, up), bearing)


def _centre(station: Position, scene: Any, notice: Mapping[str, Any]) -> complex:
    """A notice has the scene where the measures have left it."""
    return seen_from(
        station, notice.get("latitude_deg", scene.latitude.value), notice.get("longitude_deg", scene.longitude.value)
    )


def _outline(station: Position, scene: Any, notice: Mapping[str, Any], centre: complex) -> list[list[complex]]:
    if footprint := notice.get("footprint") or (scene.footprint and scene.footprint.text()):
        import shapely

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


def station_map(
    station: Position, scenes: Sequence[Any], notices: Iterable[Mapping[str, Any]], zones: Iterable[Ring] = ()
) -> str:
    """`notices` are this station's. Their scenes are drawn first, and then the nearest others."""
    noticed = {each["event"]: each for each in notices}
    placed = [
        (_centre(station, each, noticed.get(each.id, {})), each) for each in scenes if each.latitude and each.longitude
    ]
    placed.sort(key=lambda each: (each[1].id not in noticed, abs(each[0])))
    drawn = [(at, each, _outline(station, each, noticed.get(each.id, {}), at)) for at, each in placed[:_MOST_SCENES]]
    framed = [each for each in drawn if each[1].id in noticed or abs(each[0]) < _NEAR_KM] or drawn[:1]
    reaches = (abs(point) for at, _, rings in framed for ring in ([at], *rings) for point in ring)
    zone_rings = [[seen_from(station, north, east) for east, north in ring] for ring in zones]
    reach = min(_MOST_KM, 1.2 * max([_LEAST_KM, *reaches, *(abs(point) for ring in zone_rings for point in ring)]))
    middle, scale = complex(_SIZE, _SIZE) / 2, _SIZE / 2 / reach

    def pixel(point: complex) -> complex:
        return middle - 1j * scale * point

    def path(rings: list[list[complex]], style: str) -> str:
        lines = ("M" + " L".join(f"{at.real:.1f},{at.imag:.1f}" for at in map(pixel, ring)) + " Z" for ring in rings)
        return f'<path d="{" ".join(lines)}" {style}/>'

    power = math.pow(10, math.floor(math.log10(reach / 2)))
    step = max(each * power for each in (1, 2, 5) if each * power <= reach / 2 * 1.001)
    parts = []
    for km in (step * count for count in range(1, int(reach * 0.95 / step) + 1)):
        parts.append(
            f'<circle cx="{middle.real}" cy="{middle.imag}" r="{km * scale:.1f}" fill="none" stroke="#d5dbe3"/>'
        )
        parts.append(_text(pixel(-km) + 13j, f"{km:g} km", 'fill="#535d6b" text-anchor="middle"'))
    if zone_rings:
        parts.append(path(zone_rings, _ZONE))
    labels: list[complex] = []
    for at, scene, rings in drawn:
        style, dot = _NOTIFIED if scene.id in noticed else _OTHER, pixel(at)
        if rings:
            parts.append(path(rings, f'fill-rule="evenodd" {style}'))
        parts.append(f'<circle cx="{dot.real:.1f}" cy="{dot.imag:.1f}" r="3" {style}/>')
        if abs(at) < reach and len(labels) < _MOST_LABELS:
            label = dot + 8 - 6j
            while any(abs(label.imag - other.imag) < 14 and abs(label.real - other.real) < 90 for other in labels):
                label -= 14j
            labels.append(label)
            parts.append(_text(label, scene.id[:24], f'fill="{"#b02318" if scene.id in noticed else "#0b5cad"}"'))
    parts += [f'<path d="M{middle.real},{middle.imag - 7} l6,11 h-12 Z"/>', _text(10 + 20j, "↑ North")]
    font = "Arial, Liberation Sans, sans-serif"
    frame = f'viewBox="0 0 {_SIZE} {_SIZE}" width="{_SIZE}" height="{_SIZE}" font-family="{font}"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {frame}>{"".join(parts)}</svg>'


PAGE = 50
_MOST_ZONES = 40


@dataclass(frozen=True)
class SceneRow:
    """`worst` is its deciding check, if the record details one. It `is_changed` by a measure that was applied."""

    scene: Any
    start: str
    notices: list[Any]
    worst: Any
    is_changed: bool


def scene_rows(record: Record, scenes: Sequence[Any]) -> Iterator[SceneRow]:
    settings = [each["refinement"].get("set", {}) for each in record["passes"] if each["refinement"]]
    changed = {path.split(".")[1] for each in settings for path in each if path.startswith("changes.")}
    changed |= {name for each in settings for name in each.get("changes") or ()}
    # The subjects come worst first.
    checks = {each["event"]: each["checks"] for each in reversed(record["passes"][-1]["subjects"])}
    for scene in scenes:
        notices, own = [each for each in record["notices"] if each["event"] == scene.id], checks.get(scene.id, {})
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
        "scenes": list(scene_rows(record, plan[first : first + PAGE])),
        **{"first": first, "PAGE": PAGE, "plan": plan},
    }


def zones_of(record: Record, station: str) -> list[Ring]:
    """Return a station's protection zone, as it is sized for each of the first scenes that touch it."""
    own = record | {"notices": [notice for notice in record["notices"] if notice["station"] == station][:_MOST_ZONES]}
    zones = (feature for feature in hit_features(own) if feature.properties["kind"] == "zone")
    return [ring for zone in zones for rings in zone.polygons for ring in rings] if has_hit_maps(own) else []


def station_positions(record: Record) -> dict[str, tuple[float, float]]:
    """Of the stations that get a notice, and then of the others that the record details."""
    last = record["passes"][-1]
    names = [each["station"] for each in record["notices"]] + [each["station"] for each in last["subjects"]]
    # RS.2066 reports its stations by name, and RS.2065 as a list.
    reported = last["findings"].get("stations") or {}
    known = reported if isinstance(reported, dict) else {each["name"]: each for each in reported}
    found = {}
    for name in dict.fromkeys(filter(None, names)):
        if all(angles := [known.get(name, {}).get(key) for key in ("latitude", "longitude")]):
            north, east = (Quantity.of(each["value"], each["unit"]).value for each in angles)
            found[name] = north, east
    return found
