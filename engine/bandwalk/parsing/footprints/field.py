"""A footprint, and the model field that holds one."""

from __future__ import annotations

import hashlib
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import PlainSerializer, ValidationInfo

from bandwalk.parsing.fields import Scalar
from bandwalk.parsing.validation import context_of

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
        """As well-known text (WKT)."""
        import shapely

        return str(shapely.to_wkt(self.shape, rounding_precision=-1 if in_full else _DECIMALS))

    @property
    def digest(self) -> str:
        """The same for one outline, whichever corner it starts from and whichever way it runs."""
        import shapely

        corners = shapely.get_coordinates(self.shape.normalize()).round(_DECIMALS) + 0.0
        return hashlib.sha256(repr(corners.tolist()).encode()).hexdigest()[:12]


class _FootprintText(Scalar):
    def validate(self, value: Any, info: ValidationInfo) -> Any:
        return read_footprint(value, info) if isinstance(value, str | Footprint) else super().validate(value, info)


def read_footprint(value: str | Footprint, info: ValidationInfo | None = None) -> Footprint:
    if isinstance(value, Footprint):
        return value
    from bandwalk.parsing.footprints.polygons import from_text
    from bandwalk.parsing.footprints.repairs import Repairs

    repairs = Repairs()
    footprint = from_text(value, repairs)
    if info:
        for message in repairs.messages():
            context_of(info).warn(message)
    return footprint


FootprintField = Annotated[
    Footprint,
    _FootprintText(read_footprint, "a polygon in well-known text", ("text",), ("POLYGON ((6 50, 7 50, 7 51, 6 50))",)),
    PlainSerializer(lambda footprint: footprint.text(in_full=True), when_used="json"),
]
