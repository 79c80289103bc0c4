"""The bounding box of a GeoJSON object."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from bandwalk.parsing.footprints.features import Point, Rings, points_of

# A box is often rounded more coarsely than the outline that it bounds.
_ROUNDING_DEG = 0.051


class Box(NamedTuple):
    """In degrees. `east` is never less than `west`, so a box that crosses 180° reaches beyond it."""

    west: float
    south: float
    east: float
    north: float

    @classmethod
    def of(cls, bbox: Any) -> Box:
        if isinstance(bbox, dict):  # As GeoParquet has it.
            bbox = [bbox[key] for key in ("xmin", "ymin", "xmax", "ymax")]
        (west, south), (east, north) = points_of([bbox[:2], bbox[len(bbox) // 2 :]])
        if east < west:
            west, east = (west, east + 360) if east <= 0 else (west - 360, east)
        return cls(west, min(south, north), east, max(south, north))

    @classmethod
    def round(cls, corners: Sequence[Point]) -> Box:
        longitudes, latitudes = zip(*corners, strict=True)
        return cls(min(longitudes), min(latitudes), max(longitudes), max(latitudes))

    @property
    def corners(self) -> list[Point]:
        return [(self.west, self.south), (self.east, self.north)]

    def outline(self) -> Rings:
        """Return its ring, with no edge so long that it could be taken the other way round the Earth."""
        sides = [self.west + (self.east - self.west) * step / 4 for step in range(5)]
        return [[*((x, self.south) for x in sides), *((x, self.north) for x in sides[::-1]), (self.west, self.south)]]

    def holds(self, corners: Sequence[Point]) -> bool:
        return all(self.meets(Box(x, y, x, y)) for x, y in corners)

    def meets(self, other: Box) -> bool:
        if other.south > self.north + _ROUNDING_DEG or other.north < self.south - _ROUNDING_DEG:
            return False
        widths = self.east - self.west + other.east - other.west
        return (other.east - self.west + _ROUNDING_DEG) % 360 <= widths + 2 * _ROUNDING_DEG
