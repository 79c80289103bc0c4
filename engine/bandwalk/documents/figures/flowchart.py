"""The flowchart of a record's rule file, with the case's path lit."""

from __future__ import annotations

import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from markupsafe import escape

from bandwalk.documents.wording.formatter import Formatter
from bandwalk.documents.wording.verdict import ANSWERS

_LEFT, _MIDDLE, _RIGHT = range(3)
Steps = Mapping[str, Mapping[str, Any]]
_CENTRES = {_LEFT: 88, _MIDDLE: 345, _RIGHT: 602}
_HALF_WIDTHS = {_LEFT: 84, _MIDDLE: 112, _RIGHT: 84}
_WIDTH, _ROW, _TOP, _HALF_HEIGHT = 712, 62, 44, 20
_LIT, _DIM = "#0b5cad", "#8a919c"
_ANGLE = 18
Point = tuple[float, float]


def _exits(step: Mapping[str, Any]) -> dict[str, str]:
    return {name: step[name] for name in ("next", "yes", "no") if name in step}


def _onward(step: Mapping[str, Any]) -> list[str]:
    return [] if "apply" in step else list(_exits(step).values())


def _main_line(steps: Steps, start: str, aside: set[str]) -> list[str]:
    """Put every step before all that can follow it. Of two branches, the shorter comes first."""
    lengths: dict[str, int] = {}

    def length(name: str) -> int:
        if name not in lengths:
            lengths[name] = 1 + max(map(length, _onward(steps[name])), default=0)
        return lengths[name]

    order: list[str] = []

    def visit(name: str) -> None:
        if name not in order and name not in aside:
            for following in sorted(_onward(steps[name]), key=length, reverse=True):
                visit(following)
            order.append(name)

    for name in (start, *(step["next"] for step in steps.values() if "apply" in step)):
        visit(name)
    return order[::-1]


def _grid(steps: Steps, start: str) -> dict[str, tuple[int, int]]:
    """Return the column and row of each step."""
    arrivals = Counter(target for step in steps.values() for target in _exits(step).values())
    beside = {}
    for name, step in steps.items():
        leaves = [to for to in _onward(step) if arrivals[to] == 1 and not _onward(steps[to])]
        if step["shape"] == "diamond" and leaves:
            beside[leaves[0]] = name
    places = {name: (_MIDDLE, row) for row, name in enumerate(_main_line(steps, start, set(beside)))}
    places |= {name: (_RIGHT, places[diamond][1]) for name, diamond in beside.items()}
    fed = {
        feeder: places[name][1]
        for name in sorted(places, key=places.__getitem__)
        for feeder in steps[name].get("fed_by", ())
    }
    for feeder, row in fed.items():
        while (_LEFT, row) in places.values():
            row += 1
        places[feeder] = _LEFT, row
    return places


def _width(text: str) -> float:
    return sum(
        12 if unicodedata.east_asian_width(letter) in "WF" else 6.1 if letter.isascii() else 6.7 for letter in text
    )


def _two_lines(text: str, room: float) -> list[str]:
    if _width(text) <= room:
        return [text]
    breaks = [at for at, letter in enumerate(text) if letter == " " or unicodedata.east_asian_width(letter) == "W"]
    at = min(breaks, key=lambda at: max(_width(text[:at]), _width(text[at:])), default=len(text))
    return [line for line in (text[:at].strip(), text[at:].strip()) if line]


class _Chart:
    def __init__(self, formatter: Formatter, flow: Mapping[str, Any], passes: Sequence[Mapping[str, Any]]) -> None:
        self.formatter = formatter
        self.steps = {step["id"]: step for step in flow["steps"]}
        self.places = _grid(self.steps, flow["start"])
        visits = [visit for one_pass in passes for visit in one_pass["steps"]]
        self.visited = {visit["id"] for visit in visits}
        self.taken = {(visit["id"], visit.get("answer", "next")) for visit in visits}
        self.lanes = 0

    def point(self, name: str, across: int = 0, down: int = 0) -> Point:
        column, row = self.places[name]
        return _CENTRES[column] + across * _HALF_WIDTHS[column], _TOP + row * _ROW + down * _HALF_HEIGHT

    def route(self, source: str, target: str, side_is_free: bool) -> list[Point]:
        (column, row), (to_column, to_row) = self.places[source], self.places[target]
        if "apply" in self.steps[source]:
            start, (x, y) = self.point(source, 1), self.point(target, 0, -1)
            return [start, (_WIDTH - 6, start[1]), (_WIDTH - 6, y - 16), (x, y - 16), (x, y)]
        if to_column == _RIGHT:
            return [self.point(source, 1), self.point(target, -1)]
        if to_row == row + 1 and column == to_column:
            return [self.point(source, 0, 1), self.point(target, 0, -1)]
        side = 1 if side_is_free else -1
        start, end = self.point(source, side), self.point(target, 0, -1)
        self.lanes += 1
        lane = start[0] + side * (30 + 6 * (self.lanes % 5))
        return [start, (lane, start[1]), (lane, end[1] - 13), (end[0], end[1] - 13), end]

    def arrows(self) -> Iterator[tuple[bool, str]]:
        for name, step in self.steps.items():
            side_is_free = (_RIGHT, self.places[name][1]) not in self.places.values()
            for branch, target in _exits(step).items():
                lit, points = (name, branch) in self.taken, self.route(name, target, side_is_free)
                word = self._branch_word(points, self.formatter.show(ANSWERS[branch]), lit) if branch != "next" else ""
                yield lit, _arrow(points, lit) + word
            for feeder in step.get("fed_by", ()):
                lit = name in self.visited
                yield lit, _arrow([self.point(feeder, 1), self.point(name, -1)], lit, 'stroke-dasharray="5 3"')

    def _branch_word(self, points: Sequence[Point], word: str, lit: bool) -> str:
        (x, y), (next_x, _) = points[:2]
        x, y, anchor = (x - 8, y + 13, "end") if next_x == x else (x + (16 if next_x > x else -16), y - 6, "middle")
        return f'<text x="{x}" y="{y}" text-anchor="{anchor}" font-size="11" {_ink(lit)}>{escape(word)}</text>'

    def shape(self, name: str) -> str:
        step, lit = self.steps[name], name in self.visited
        (left, top), (right, bottom), (x, y) = self.point(name, -1, -1), self.point(name, 1, 1), self.point(name)
        look = (
            f'fill="{"#dcecfb" if lit else "#fff"}" stroke="{_LIT if lit else _DIM}" stroke-width="{2.4 if lit else 1}"'
        )
        if step["shape"] == "diamond":
            corners = [(left, y), (left + _ANGLE, top), (right - _ANGLE, top), (right, y)]
            outline = (
                f'<polygon points="{_points([*corners, (right - _ANGLE, bottom), (left + _ANGLE, bottom)])}" {look}/>'
            )
        else:
            radius = {"end": _HALF_HEIGHT, "box": 6}.get(step["shape"], 0)
            outline = (
                f'<rect x="{left}" y="{top}" width="{right - left}" height="{bottom - top}" rx="{radius}" {look}/>'
            )
        title = self.formatter.translate(step["title"])
        room = right - left - 26
        lines = _two_lines(f"({step['label']}) {title}" if "label" in step else title, room)
        size = min(12, 12 * room / max(map(_width, lines)))
        texts = "".join(
            f'<text x="{x}" y="{y + 4 + 14 * at - 7 * (len(lines) - 1)}" font-size="{size:.1f}">{escape(line)}</text>'
            for at, line in enumerate(lines)
        )
        state = "lit" if lit else "unlit"
        return f'<g class="{state}" data-step="{escape(name)}" text-anchor="middle" {_ink(lit)}>{outline}{texts}</g>'


def _ink(lit: bool) -> str:
    return 'fill="#10233a" font-weight="bold"' if lit else 'fill="#59606b"'


def _points(points: Sequence[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _arrow(points: Sequence[Point], lit: bool, dashes: str = "") -> str:
    (from_x, from_y), (x, y) = points[-2:]
    length = abs(complex(x - from_x, y - from_y))
    dx, dy = (x - from_x) / length, (y - from_y) / length
    back = x - 8 * dx, y - 8 * dy
    head = [(x, y), (back[0] - 4 * dy, back[1] + 4 * dx), (back[0] + 4 * dy, back[1] - 4 * dx)]
    colour = _LIT if lit else _DIM
    line = f'fill="none" stroke="{colour}" stroke-width="{2.4 if lit else 1}" {dashes}'
    shaft = f'<polyline points="{_points([*points[:-1], back])}" {line}/>'
    return f'{shaft}<polygon points="{_points(head)}" fill="{colour}"/>'


def draw_flowchart(
    formatter: Formatter, flow: Mapping[str, Any], passes: Sequence[Mapping[str, Any]] = (), link: str | None = None
) -> str:
    """Draw the flow, with lit steps bold and thick as well as coloured. With `link`, steps link to `#<link><id>`."""
    chart = _Chart(formatter, flow, passes)
    arrows = [svg for _, svg in sorted(chart.arrows(), key=lambda arrow: arrow[0])]
    shapes = [
        f'<a href="#{escape(link + name)}">{chart.shape(name)}</a>'
        if link and name in chart.visited
        else chart.shape(name)
        for name in chart.places
    ]
    height = _TOP + max(row for _, row in chart.places.values()) * _ROW + _HALF_HEIGHT + 4
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {height}" width="{_WIDTH}" height="{height}" '
        f'font-family="Arial, Liberation Sans, Helvetica, sans-serif">\n' + "\n".join([*arrows, *shapes]) + "\n</svg>\n"
    )
