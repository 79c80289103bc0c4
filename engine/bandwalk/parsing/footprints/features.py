"""One scene as a reader found it, whichever the format."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from bandwalk.errors import Fault, Place

Point = tuple[float, float]  # longitude, latitude
# An outer ring, then its holes.
Rings = list[list[Point]]


@dataclass(slots=True)
class Feature:
    """`values` are by `properties.ROLES`, `lines` counts the open ones, and `mended` are kinds of repair."""

    file: str
    number: int
    line: int | None = None
    values: dict[str, Any] = field(default_factory=dict)
    polygons: list[Rings] = field(default_factory=list)
    points: list[Point] = field(default_factory=list)
    lines: int = 0
    great_circles: bool = False
    mended: tuple[str, ...] = ()
    problem: tuple[str, str] | None = None

    @property
    def place(self) -> Place:
        name = f" ({str(self.values['id'])[:80]!r})" if "id" in self.values else ""
        return Place(self.file, self.line, field=f"scene {self.number}{name}")

    def fault(self, problem: str, remedy: str) -> Fault:
        return Fault(problem, remedy, self.place)

    def add_line(self, points: list[Point]) -> None:
        """Planning tools often draw an outline as a line that returns to its start."""
        if len(points) > 3 and points[0] == points[-1]:
            self.polygons.append([points])
        else:
            self.lines += 1
