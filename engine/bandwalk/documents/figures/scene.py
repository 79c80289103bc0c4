"""One hit from above: the station, its zone, the scene and the track. Plain SVG, since a report may hold hundreds."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from itertools import chain
from typing import Any

import numpy as np

from bandwalk.documents.wording.formatter import Formatter
from bandwalk.messages import Message
from bandwalk.phrases import phrase

_WIDTH, _HEIGHT, _MAP_WIDTH, _PAD, _KEY_ROW = 620, 250, 380, 30, 24
_SHOWN_KM = 200
_DIRECTIONS = [cmath.rect(1, math.radians(degrees)) for degrees in range(1, 360, 2)]
_ZONE = 'fill="#b91c1c" fill-opacity="0.12" stroke="#b91c1c" stroke-width="1.5"'
_SCENE = 'fill="#0b5cad" fill-opacity="0.25" stroke="#0b5cad" stroke-width="1.5"'
_MOVED = 'fill="none" stroke="#0f766e" stroke-width="1.5" stroke-dasharray="4 2"'
_STATION = 'fill="#111111" fill-opacity="0.75"'
_TRACK = 'fill="none" stroke="#555555" stroke-dasharray="8 3"'
_SIGHT = 'fill="none" stroke="#b45309" stroke-dasharray="2 2" stroke-width="1.5"'
_RULE = 'fill="none" stroke="#111111"'

# Kilometres from the scene's centre, as north + j·east, so that a bearing is a phase.
Shape = Sequence[complex]


def _toward(bearing_deg: float, distance: float = 1.0) -> complex:
    return cmath.rect(distance, math.radians(bearing_deg))


def _rectangle(half_length: float, half_width: float, heading_deg: float | None) -> Shape:
    """Return the rectangle or, with no heading, the disc that it sweeps."""
    if heading_deg is None:
        return [math.hypot(half_length, half_width) * direction for direction in _DIRECTIONS]
    corners = ((1, 1), (-1, 1), (-1, -1), (1, -1))
    return [complex(half_length * ahead, half_width * right) * _toward(heading_deg) for ahead, right in corners]


def _grown(shape: Shape, by: Shape) -> Shape:
    def outermost(points: Shape) -> Any:
        """Return the point that lies furthest in each direction."""
        return np.array(points)[(np.array(points) / np.array(_DIRECTIONS)[:, None]).real.argmax(axis=1)]

    return list(dict.fromkeys((outermost(shape) + outermost(by)).tolist()))


def _path(pixels: Iterable[complex], style: str, closed: bool = True) -> str:
    points = " L".join(f"{pixel.real:.1f},{pixel.imag:.1f}" for pixel in pixels)
    return f'<path d="M{points}{" Z" if closed else ""}" {style}/>'


def _arrow(tail: complex, tip: complex, style: str) -> str:
    back = (tail - tip) / abs(tail - tip) * 8
    head = (tip + back * _toward(25), tip, tip + back * _toward(-25))
    return _path((tail, tip), style, False) + _path(head, f'{style} style="stroke-dasharray:none"', False)


def _dot(at: complex, style: str) -> str:
    return f'<circle cx="{at.real:.1f}" cy="{at.imag:.1f}" r="3.5" {style}/>'


def _mast(at: complex) -> str:
    return _path((at - 7j, at + 6 + 4j, at - 6 + 4j), _STATION)


def _swatch(at: complex, style: str) -> str:
    return _path((at + corner for corner in (-11 - 6j, 11 - 6j, 11 + 6j, -11 + 6j)), style)


def _text(at: complex, text: str) -> str:
    return f'<text x="{at.real:.1f}" y="{at.imag:.1f}" font-size="11">{escape(text)}</text>'


def _footprint(notice: Mapping[str, Any], station: Mapping[str, Any]) -> tuple[list[Shape], bool]:
    """Return a footprint's rings about the station, and whether it is a long strip of which only a part is shown."""
    from bandwalk.documents.formats.maps import footprint_near

    reach_km = max(_SHOWN_KM, 3 * math.hypot(notice["zone_along_km"], notice["zone_across_km"]))
    rings, is_cut = footprint_near(notice, station, reach_km * 1e3)
    return [[complex(*point) / 1e3 for point in ring] for ring in rings], is_cut


def _rings(rings: Iterable[Iterable[complex]], style: str) -> str:
    outlines = ("M" + " L".join(f"{point.real:.1f},{point.imag:.1f}" for point in ring) + " Z" for ring in rings)
    return f'<path d="{" ".join(outlines)}" fill-rule="evenodd" {style}/>'


def round_length(most: float) -> float:
    """Return the greatest length of 1, 2 or 5 times a power of ten that is no more than `most`."""
    power = math.pow(10, math.floor(math.log10(most)))
    return max(step * power for step in (1, 2, 5) if step * power <= most * 1.001)


def _framing(points: Iterable[complex]) -> tuple[complex, float]:
    """Return the middle of a map that holds these points, and its pixels per kilometre."""
    norths, easts = zip(*((point.real, point.imag) for point in points), strict=True)
    middle = complex(min(norths) + max(norths), min(easts) + max(easts)) / 2
    tall, wide = max(max(norths) - min(norths), 1), max(max(easts) - min(easts), 1)
    return middle, min((_HEIGHT - 2 * _PAD) / tall, (_MAP_WIDTH - 2 * _PAD) / wide)


def _legend(formatter: Formatter, key: Sequence[tuple[Message, Any]], scale: float) -> list[str]:
    """Return the key, the arrow to the north and the scale bar."""
    parts = []
    left = _MAP_WIDTH + 24
    for row, (label, symbol) in enumerate(key, 1):
        at = complex(left, row * _KEY_ROW)
        parts += [symbol(at), _text(at + 20 + 4j, formatter.show(label))]
    bar_km, foot = round_length(100 / scale), complex(left + 30, _HEIGHT - 20)
    parts += [
        _arrow(foot - 30, foot - 30 - 24j, _RULE),
        _text(foot - 42 - 30j, formatter.show(phrase("figures.north"))),
        _path((foot - 4j, foot, foot + bar_km * scale, foot + bar_km * scale - 4j), _RULE, False),
        _text(foot + bar_km * scale + 6, formatter.quantity(bar_km, "km")),
    ]
    return parts


def draw_scene(formatter: Formatter, notice: Mapping[str, Any], station: Mapping[str, Any]) -> str:
    """Draw one hit from above: the station, its zone, the scene and the track."""
    heading, azimuth = notice["heading_deg"], notice["satellite_azimuth_deg"]
    site = _toward(notice["bearing_deg"], notice["distance_km"])
    east_west, north_south = station["area_km"] or (0, 0)
    area = [site + corner for corner in _rectangle(north_south / 2, east_west / 2, 0)]
    zone = _grown(_rectangle(notice["zone_along_km"], notice["zone_across_km"], heading), area)
    scene, is_cut = [_rectangle(notice["length_km"] / 2, notice["width_km"] / 2, heading)], False
    if "footprint" in notice:
        rings, is_cut = _footprint(notice, station)
        scene = [[site + point for point in ring] for ring in rings]
    shift = _toward(move["bearing_deg"], move["distance_km"]) if (move := notice["move"]) else 0j
    moved = [[point + shift for point in ring] for ring in scene]

    middle, scale = _framing(chain(zone, *scene, *moved))

    def pixel(point: complex) -> complex:
        return (point - middle) * -1j * scale + complex(_MAP_WIDTH, _HEIGHT) / 2

    centre, reach = pixel(0), (_PAD - 2) * -1j
    parts = [_path(map(pixel, zone), _ZONE), _rings((map(pixel, ring) for ring in scene), _SCENE)]
    parts += [] if is_cut else [_dot(centre, _SCENE)]
    parts += [_path(map(pixel, area), _RULE), _mast(pixel(site))]
    key: list[tuple[Message, Any]] = [
        (phrase("figures.station"), _mast),
        (
            phrase("figures.zone-at-any-heading") if heading is None else phrase("figures.zone"),
            lambda at: _swatch(at, _ZONE),
        ),
        (
            phrase("figures.part-of-scene") if is_cut else phrase("figures.scene"),
            lambda at: _swatch(at, _SCENE) + _dot(at, _SCENE),
        ),
    ]
    if move:
        parts += [_rings((map(pixel, ring) for ring in moved), _MOVED), _dot(pixel(shift), _MOVED)]
        key.append((phrase("figures.moved-scene"), lambda at: _swatch(at, _MOVED) + _dot(at, _MOVED)))
    if heading is not None and not is_cut:
        ahead = _toward(heading) * (reach - 1j * scale * notice["length_km"] / 2)
        parts.append(_arrow(centre - ahead, centre + ahead, _TRACK))
        key.append((phrase("figures.track"), lambda at: _arrow(at - 12, at + 12, _TRACK)))
    if azimuth is not None and not is_cut:
        parts.append(_arrow(centre, centre + _toward(azimuth) * reach, _SIGHT))
        key.append((phrase("figures.line-of-sight"), lambda at: _arrow(at - 12, at + 12, _SIGHT)))

    parts += _legend(formatter, key, scale)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {_HEIGHT}" width="{_WIDTH}" height="{_HEIGHT}" '
        'font-family="Arial, Liberation Sans, Helvetica, sans-serif">\n' + "\n".join(parts) + "\n</svg>\n"
    )
