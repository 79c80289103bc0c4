"""The scenes around one station, from above. Distances and bearings from the station are true."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import Any

from bandwalk.radio.earth import EQUATORIAL_RADIUS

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
