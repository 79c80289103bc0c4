"""Varies one input of a case, finds where the verdict turns, and gives that in words, as a table and as a plot."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from itertools import pairwise
from typing import Any

from bandwalk.batches.result_rows import REFUSED, ResultRow, faults_of, result_row, rounded
from bandwalk.core.context import Resources
from bandwalk.core.record_writer import summary_of
from bandwalk.core.results import results_of
from bandwalk.core.walk import walk
from bandwalk.documents import figures
from bandwalk.documents.formats.tables import Cell
from bandwalk.documents.plain_text import columns
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.errors import BandwalkError, InputError, Place
from bandwalk.loading.cases import validate_case
from bandwalk.loading.deciding import this_second
from bandwalk.loading.rules import RuleLibrary
from bandwalk.loading.variants import Base, ParsedFiles, Variant, VariantFiles, find_path
from bandwalk.parsing.faults import dotted
from bandwalk.parsing.scalars import read_count, read_number
from bandwalk.quantities import Kind, format_time, parse_quantity, parse_time
from bandwalk.quantities.numbers import plain

_FINEST_SHARE = 1 / 2000
_COARSEST_DB = 0.01


@dataclass(frozen=True)
class Scale:
    """Positions are numbers in `unit`, or POSIX seconds. A turn is located to 10 to the power of -`decimals`."""

    first: float
    last: float
    decimals: int
    unit: str = ""
    is_time: bool = False

    def positions(self, count: int) -> list[float]:
        """Return both ends, and even steps between them. Counts and times may not have so many."""
        inner = (self.snapped(self.first + (self.last - self.first) * at / (count - 1)) for at in range(1, count - 1))
        low, high = sorted((self.first, self.last))
        return list(dict.fromkeys([self.first, *(step for step in inner if low < step < high), self.last]))

    def snapped(self, position: float) -> float:
        return round(position, self.decimals) + 0.0

    def value(self, position: float) -> float | datetime:
        if self.is_time:
            return datetime.fromtimestamp(0, UTC) + timedelta(seconds=position)
        return int(position) if position.is_integer() else position

    def text(self, position: float) -> str:
        """Return the value as a case would state it."""
        value = self.value(position)
        return format_time(value) if isinstance(value, datetime) else f"{plain(value, 15)} {self.unit}".strip()


def scale_between(first: str, last: str, kinds: Collection[str]) -> Scale:
    """Return the scale of values between a sweep's two ends.

    `kinds` are those of the case's field. Where it has none, the two ends show what it holds.
    """
    scale = _scale(first, last, kinds)
    if scale.first == scale.last:
        raise InputError("FROM and TO are the same value", "Give the two ends of a range.")
    return scale


def _scale(first: str, last: str, kinds: Collection[str]) -> Scale:
    measured = [kind for kind in Kind if kind.name.lower() in kinds]
    if "time" in kinds:
        return Scale(parse_time(first)[0].timestamp(), parse_time(last)[0].timestamp(), 0, is_time=True)
    if "count" in kinds:
        return Scale(float(read_count(first)), float(read_count(last)), 0)
    if "number" in kinds:
        return _of_numbers(read_number(first), read_number(last), "")
    if measured:
        return _of_quantities(first, last, measured)
    if not kinds:
        with suppress(InputError):
            return _of_quantities(first, last, [])
        for kind in ("number", "time"):
            with suppress(InputError):
                return _scale(first, last, [kind])
    remedy = "Sweep a value with a unit, a number, a count or a time. Compare other choices with 'bandwalk screen'."
    raise InputError(f"there are no steps between '{first}' and '{last}'", remedy)


def _of_quantities(first: str, last: str, kinds: list[Kind]) -> Scale:
    """Return a scale in the unit of the first end, or in that of the last if the first is a bare number."""
    end = parse_quantity(last, *kinds)
    start = parse_quantity(first, *kinds, unit=end.unit)
    low, high = (float(plain(quantity.to(start.unit), 12)) for quantity in (start, end))
    return _of_numbers(low, high, start.unit)


def _of_numbers(first: float, last: float, unit: str) -> Scale:
    finest = abs(last - first) * _FINEST_SHARE
    if not math.isfinite(finest):
        raise InputError("the range is far beyond any real value", "Check the exponents.")
    if unit.startswith("dB"):
        finest = min(finest, _COARSEST_DB)
    return Scale(first, last, -math.floor(math.log10(finest or 1)), unit)


@dataclass(frozen=True)
class Point:
    position: float
    result: ResultRow
    checks: Mapping[str, Mapping[str, Any]]

    @property
    def verdict(self) -> str:
        return f"{self.result.outcome} with a late notice" if self.result.notice == "late" else self.result.outcome


Turn = tuple[Point, Point]


class Sweep:
    """Every value is walked with the same `resources`, so a simulation that it does not affect is run once."""

    def __init__(
        self, case: Base, path: str, ends: tuple[str, str], library: RuleLibrary, resources: Resources
    ) -> None:
        self._case, self._library, self._resources = case, library, resources
        self._now = this_second()
        self._parsed: ParsedFiles = {}
        procedure = case.document.data.get("procedure")
        if procedure not in library.names:
            remedy = f"Give 'procedure:' one of: {', '.join(library.names)}."
            raise InputError("the case names no known procedure", remedy, case.document.place(("procedure",)))
        model = library.book(procedure).procedure.case_model
        try:
            found = find_path(model, path)
            self._keys, self.scale = found.keys, scale_between(*ends, found.kinds)
        except InputError as error:
            raise error.at(Place(field=path)) from None

    def case_at(self, position: float) -> Variant:
        case = self._case
        values = {self._keys: self.scale.text(position)}
        return Variant.over(case, values, case.folder, lambda keys: Place(case.document.name, field=dotted(keys)))

    def points(self, count: int) -> list[Point]:
        positions, points = self.scale.positions(count), []
        for position in positions:
            points.append(self._point(position))
            self._resources.progress("Values", len(points), len(positions))
        return points

    def turns(self, points: list[Point]) -> list[Turn]:
        """Return the nearest two values on either side of each change of verdict."""
        gaps = [(before, after) for before, after in pairwise(points) if before.verdict != after.verdict]
        turns: list[Turn] = []
        for done, gap in enumerate(gaps, 1):
            turns += self._narrowed(*gap)
            self._resources.progress("Turns", done, len(gaps))
        return turns

    def _narrowed(self, before: Point, after: Point) -> Iterator[Turn]:
        """Narrow down where the verdict turns. Both halves are followed, since a third verdict may lie between two."""
        if before.verdict == after.verdict:
            return
        low, high = sorted((before.position, after.position))
        if low < (position := self.scale.snapped((low + high) / 2)) < high:
            middle = self._point(position)
            yield from self._narrowed(before, middle)
            yield from self._narrowed(middle, after)
        else:
            yield before, after

    def _point(self, position: float) -> Point:
        case = self.case_at(position)
        try:
            validated = validate_case(case, VariantFiles(case, self._parsed), self._library)
            walked = walk(validated, self._now, self._resources, for_record=False)
        except BandwalkError as error:
            return Point(position, ResultRow(REFUSED, faults=faults_of(error)), {})
        summary = summary_of(walked)
        return Point(position, result_row(summary), results_of(summary))


def notes_of(scale: Scale, points: Sequence[Point]) -> Iterator[str]:
    for point in points:
        if point.result.error:
            yield f"Refused at {scale.text(point.position)}: {point.result.error}"
        if point.result.warnings:
            yield f"Warning: {point.result.warnings}"
        if point.result.missing:
            yield f"Missing: {point.result.missing}"


def _margins(points: Sequence[Point]) -> dict[str, list[float | None]]:
    """Return the margins along the sweep of each check that has a margin anywhere."""
    names = dict.fromkeys(
        name for point in points for name, check in point.checks.items() if check["margin_db"] is not None
    )
    return {name: [rounded(point.checks.get(name, {}).get("margin_db")) for point in points] for name in names}


def _heading(path: str, scale: Scale) -> str:
    return f"{path} ({scale.unit})" if scale.unit else path


def printed(path: str, scale: Scale, points: Sequence[Point]) -> str:
    margins, formatter = _margins(points), Formatter()
    rows = [
        [
            scale.text(point.position),
            point.verdict,
            *(
                "–" if (margin := series[at]) is None else formatter.number(margin, 2, signed=True, padded=True)
                for series in margins.values()
            ),
        ]
        for at, point in enumerate(points)
    ]
    header = [path, "outcome", *(f"{name}, dB" for name in margins)]
    return "\n".join(columns([header, *rows], right=[0, *range(2, len(header))], indent=""))


def conclusions(path: str, scale: Scale, points: Sequence[Point], turns: Sequence[Turn]) -> Iterator[str]:
    if not turns:
        yield f"The verdict does not turn: it is {points[0].verdict} at all {len(points)} values of {path}."
    for turn in turns:
        yield _turn_sentence(scale, turn)


def _turn_sentence(scale: Scale, turn: Turn) -> str:
    before, after = turn
    sentence = (
        f"The verdict turns from {before.verdict} at {scale.text(before.position)} "
        f"to {after.verdict} at {scale.text(after.position)}."
    )
    one, other = before.result, after.result
    if error := one.error or other.error:
        return f"{sentence} {error}"
    if one.refinements != other.refinements:
        needed = max(one.refinements or "", other.refinements or "", key=len)
        return f"{sentence} The refinements in use: {needed}."
    worse = min(one, other, key=lambda result: result.severity)
    if one.outcome != other.outcome and worse.check:
        return f"{sentence} The deciding check is {worse.check} ({worse.clause})."
    return sentence


def table_of(
    path: str, scale: Scale, points: Sequence[Point], turns: Sequence[Turn]
) -> tuple[list[str], list[list[Cell]]]:
    """Return a sweep as a table. `points` has both sides of each turn among the steps."""
    sentences = {after.position: _turn_sentence(scale, (before, after)) for before, after in turns}
    margins = _margins(points)
    own = ("outcome", "check", "margin_db")
    notes = ("deadline", "notice", "refinements", "missing", "warnings", "error")
    rows = [
        [
            scale.value(point.position),
            *(getattr(point.result, name) for name in own),
            *(series[at] for series in margins.values()),
            sentences.get(point.position),
            *(getattr(point.result, name) for name in notes),
        ]
        for at, point in enumerate(points)
    ]
    return [_heading(path, scale), *own, *(f"{name}.margin_db" for name in margins), "turn", *notes], rows


def plot_of(path: str, scale: Scale, points: Sequence[Point], turns: Sequence[Turn]) -> str:
    starts = [points[0], *(after for _, after in turns)]
    edges = [scale.value(point.position) for point in (*starts, points[-1])]
    data = {
        "title": next((point.result.title for point in points if point.result.title), ""),
        "across": f"{path}, {unit}" if (unit := "UTC" if scale.is_time else scale.unit) else path,
        "values": [scale.value(point.position) for point in points],
        "margins": _margins(points),
        "stretches": [(edges[at], edges[at + 1], point.verdict) for at, point in enumerate(starts)],
    }
    return figures.draw("sweep", Formatter(), data)
