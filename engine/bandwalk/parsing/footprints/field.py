"""The model field that holds a footprint."""

from __future__ import annotations

from typing import Annotated, Any

from pydantic import PlainSerializer, ValidationInfo

from bandwalk.parsing.fields import Scalar
from bandwalk.parsing.footprints.footprint import Footprint
from bandwalk.parsing.footprints.repairs import Repairs
from bandwalk.parsing.validation import context_of

__all__ = ["Footprint", "FootprintField", "read_footprint"]


class _FootprintText(Scalar):
    def validate(self, value: Any, info: ValidationInfo) -> Any:
        return read_footprint(value, info) if isinstance(value, str | Footprint) else super().validate(value, info)


def read_footprint(value: str | Footprint, info: ValidationInfo | None = None) -> Footprint:
    if isinstance(value, Footprint):
        return value
    from bandwalk.parsing.footprints.wkt import footprint_from

    repairs = Repairs()
    footprint = footprint_from(value, repairs)
    if info:
        repairs.tell(context_of(info))
    return footprint


FootprintField = Annotated[
    Footprint,
    _FootprintText(read_footprint, "a polygon in well-known text", ("text",), ("POLYGON ((6 50, 7 50, 7 51, 6 50))",)),
    PlainSerializer(lambda footprint: footprint.text(in_full=True), when_used="json"),
]
