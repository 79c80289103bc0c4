"""A loss as users state it: a number of dB, or a curve over frequency."""

from __future__ import annotations

from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, Discriminator, Field, Tag

from bandwalk.errors import InputError
from bandwalk.parsing.fields import Attenuation, Frequency
from bandwalk.parsing.limits import CURVE_POINTS
from bandwalk.parsing.tables import table_field
from bandwalk.parsing.validation import Model

_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls")
PointT = TypeVar("PointT")


class FilterPoint(Model):
    frequency: Frequency = Field(description="The frequency of this point of the curve")
    attenuation: Attenuation = Field(description="The loss at that frequency")


def in_frequency_order(points: tuple[PointT, ...]) -> tuple[PointT, ...]:
    """Sort a curve's points. A frequency may stand twice, as a step, only where the order already tells its sides."""
    hertz = [point.frequency.value for point in points]  # type: ignore[attr-defined]
    if len(hertz) > CURVE_POINTS:
        raise InputError(f"this curve has over {CURVE_POINTS:,} points", "Keep the part near the passive band.")
    if len(set(hertz)) < 2:
        raise InputError("a curve needs at least two frequencies", "Add rows, from one edge of the band to the other.")
    if hertz == sorted(hertz, reverse=True):
        return points[::-1]
    if hertz != sorted(hertz) and len(set(hertz)) < len(hertz):
        raise InputError("a frequency stands twice, and the rows are not in order", "Sort the rows by frequency.")
    return tuple(points[index] for index in sorted(range(len(hertz)), key=hertz.__getitem__))


def _form(value: Any) -> str:
    is_file = isinstance(value, str) and value.strip().lower().endswith(_TABLE_SUFFIXES)
    return "[curve]" if is_file or isinstance(value, list | tuple) else "[text]"


_Curve = Annotated[tuple[FilterPoint, ...], table_field(FilterPoint, CURVE_POINTS), AfterValidator(in_frequency_order)]
Filter = Annotated[Annotated[Attenuation, Tag("[text]")] | Annotated[_Curve, Tag("[curve]")], Discriminator(_form)]
