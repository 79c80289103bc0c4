"""A limit that varies with an input, as a table of points."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from pydantic import WrapValidator

from bandwalk.errors import InputError, suggestion
from bandwalk.quantities import Kind, Quantity, parse_quantity

_FORM = "Write it like {against: elevation, points: {5 deg: -150 dB(W/m2), 25 deg: -140 dB(W/m2)}}."


@dataclass(frozen=True)
class LimitCurve:
    """It runs straight between its points, in decibels if it is a level, and is held beyond the first and the last."""

    against: str
    points: tuple[tuple[Quantity, Quantity], ...]

    @property
    def kinds(self) -> tuple[Kind, Kind]:
        """Of the input, and of the limit."""
        return self.points[0][0].kind, self.points[0][1].kind

    def at(self, value: float) -> Quantity:
        """Return the limit for an input in its base unit."""
        for (low, below), (high, above) in pairwise(self.points):
            if low.value < value <= high.value:
                share = (value - low.value) / (high.value - low.value)
                return Quantity(below.kind, below.value + share * (above.value - below.value), below.unit)
        return self.points[0 if value <= self.points[0][0].value else -1][1]

    def lowest(self, start: float, end: float) -> Quantity:
        """Return the strictest limit for an input that may lie anywhere in this range."""
        within = (limit for given, limit in self.points if start < given.value < end)
        return min(self.at(start), *within, self.at(end), key=lambda limit: limit.value)

    def __str__(self) -> str:
        return f"by {self.against}: " + ", ".join(f"{limit} at {given}" for given, limit in self.points)


def parse_curve(written: Any, read_limit: Callable[[str], Quantity] = parse_quantity) -> LimitCurve:
    if not isinstance(written, dict) or written.keys() != {"against", "points"}:
        raise InputError("a curve has the keys 'against' and 'points', and no others", _FORM)
    against, points = written["against"], written["points"]
    texts = [against, *points, *points.values()] if isinstance(points, dict) and points else [None]
    if not all(isinstance(text, str) for text in texts):
        raise InputError("a curve needs the name of an input, and a limit for each of some values of it", _FORM)
    pairs = sorted(((parse_quantity(at), read_limit(limit)) for at, limit in points.items()), key=lambda p: p[0].value)
    if len({(given.kind, limit.kind) for given, limit in pairs}) > 1:
        raise InputError("the points of this curve are in different kinds of unit", "Give them all the same kind.")
    if len({given.value for given, _ in pairs}) < len(pairs):
        raise InputError("this curve has two limits for one value", "For a step, put the two points just apart.")
    return LimitCurve(against, tuple(pairs))


def or_curve(**inputs: Kind) -> WrapValidator:
    """Let a table's quantity be a curve against one of these inputs. Each point is read as the quantity would be."""

    def read(written: Any, read_one: Callable[[Any], Any]) -> Any:
        if not isinstance(written, dict):
            return read_one(written)
        curve = parse_curve(written, read_one)
        if curve.against not in inputs:
            raise InputError(f"this limit cannot vary with '{curve.against}'", suggestion(curve.against, inputs))
        if curve.kinds[0] is not inputs[curve.against]:
            raise InputError(f"{curve.points[0][0]} is no value of '{curve.against}'", "Correct its unit.")
        return curve

    return WrapValidator(read)
