"""The ground that a scene covers."""

from __future__ import annotations

import hashlib
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

_DECIMALS = 5  # about 1 m


@dataclass(frozen=True, slots=True)
class Footprint:
    """`shape` is a valid polygon or several, cut at 180°, with edges that are straight in longitude and latitude.

    All of it lies within `reach_m` of the centre.
    """

    shape: BaseGeometry
    latitude_deg: float
    longitude_deg: float
    reach_m: float

    def text(self, in_full: bool = False) -> str:
        """Return the footprint as well-known text (WKT)."""
        import shapely

        return str(shapely.to_wkt(self.shape, rounding_precision=-1 if in_full else _DECIMALS))

    @property
    def digest(self) -> str:
        """The same for one outline, whichever corner it starts from and whichever way it runs."""
        import shapely

        corners = shapely.get_coordinates(self.shape.normalize()).round(_DECIMALS) + 0.0
        return hashlib.sha256(repr(corners.tolist()).encode()).hexdigest()[:12]
