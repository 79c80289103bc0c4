"""One scene as a reader found it, whichever the format."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from bandwalk.errors import Fault, Place

Point = tuple[float, float]  # longitude, latitude
# An outer ring, then its holes.
Rings = list[list[Point]]
Axis = Literal["longitude", "latitude", "either"]


class Mark(NamedTuple):
    """A point or a line beside a scene's own shape. With no corners, it is a position that could not be read."""

    source: str
    corners: list[Point]


class Coordinates(NamedTuple):
    """Numbers that give a position, in no known order."""

    source: str
    axis: Axis
    numbers: list[float]


@dataclass(slots=True)
class Feature:
    """`values` are by `properties.ROLES`, `lines` are the open ones, and `mended` are kinds of repair.

    Edges are straight in longitude and latitude, or `great_circles`. With `straight_too`, they may be either.
    """

    file: str
    number: int
    line: int | None = None
    values: dict[str, Any] = field(default_factory=dict)
    polygons: list[Rings] = field(default_factory=list)
    points: list[Point] = field(default_factory=list)
    lines: list[list[Point]] = field(default_factory=list)
    other_positions: tuple[Mark | Coordinates, ...] = ()
    great_circles: bool = False
    straight_too: bool = False
    mended: tuple[str, ...] = ()
    problem: tuple[str, str] | None = None

    @property
    def place(self) -> Place:
        name = f" ({str(self.values['id'])[:80]!r})" if "id" in self.values else ""
        return Place(self.file, self.line, field=f"scene {self.number}{name}")

    @property
    def corners(self) -> list[Point]:
        return [corner for rings in self.polygons for ring in rings for corner in ring] or self.points

    def fault(self, problem: str, remedy: str) -> Fault:
        return Fault(problem, remedy, self.place)

    def add_line(self, points: list[Point]) -> None:
        """Add a line. Planning tools often draw an outline as a line that returns to its start."""
        if len(points) > 3 and points[0] == points[-1]:
            self.polygons.append([points])
        else:
            self.lines.append(points)

    def add_geometry(self, geometry: dict[str, Any]) -> None:
        """Add a GeoJSON geometry. One that is ill formed raises one of `ILL_FORMED`."""
        kind = geometry["type"]
        if kind == "GeometryCollection":
            for part in geometry["geometries"]:
                self.add_geometry(part)
            return
        for part in geometry["coordinates"] if kind.startswith("Multi") else [geometry["coordinates"]]:
            if kind in ("Polygon", "MultiPolygon"):
                self.polygons.append([points_of(ring) for ring in part])
            elif kind in ("Point", "MultiPoint"):
                self.points += points_of([part])
            elif kind in ("LineString", "MultiLineString"):
                self.add_line(points_of(part))
            else:
                raise ValueError(kind)


ILL_FORMED = (LookupError, TypeError, ValueError, AttributeError, OverflowError, RecursionError)


def points_of(positions: Any) -> list[Point]:
    # Adding to a float refuses text, which float() would take.
    return [(position[0] + 0.0, position[1] + 0.0) for position in positions]


def is_on_the_map(corner: Point) -> bool:
    return -360 <= corner[0] <= 360 and -90 <= corner[1] <= 90
