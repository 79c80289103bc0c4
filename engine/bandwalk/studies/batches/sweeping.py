"""Varies one input of a case, and finds where the verdict turns."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from bandwalk.core.context import Resources
from bandwalk.core.record_writer import summary_of
from bandwalk.core.results import results_of
from bandwalk.core.walk import walk
from bandwalk.errors import BandwalkError, InputError, Place
from bandwalk.loading.case_paths import find_path
from bandwalk.loading.cases import validate_case
from bandwalk.loading.rules import RuleLibrary
from bandwalk.loading.variants import Base, ParsedFiles, Variant, VariantFiles
from bandwalk.parsing.faults import dotted
from bandwalk.studies.batches.result_rows import REFUSED, ResultRow, faults_of, result_row
from bandwalk.studies.batches.scales import scale_between
from bandwalk.studies.deciding import this_second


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
        """The nearest two values on either side of each change of verdict."""
        gaps = [(before, after) for before, after in pairwise(points) if before.verdict != after.verdict]
        turns: list[Turn] = []
        for done, gap in enumerate(gaps, 1):
            turns += self._narrowed(*gap)
            self._resources.progress("Turns", done, len(gaps))
        return turns

    def _narrowed(self, before: Point, after: Point) -> Iterator[Turn]:
        """Follows both halves, since a third verdict may lie between two."""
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
