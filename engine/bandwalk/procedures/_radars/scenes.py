"""A scene's size and a radar's pattern, as both radar procedures take them."""

from __future__ import annotations

from itertools import pairwise
from typing import Annotated

from pydantic import AfterValidator, Field

from bandwalk.errors import InputError
from bandwalk.parsing.fields import quantity_field
from bandwalk.parsing.tables import table_field
from bandwalk.parsing.validation import Model
from bandwalk.procedures._radars.ranges import AntennaSide, PatternGain, Side
from bandwalk.quantities import Kind, Quantity


class SceneSize(Model):
    """For each acquisition that gives none of its own."""

    length: Side | None = Field(None, description="Along the track")
    width: Side | None = Field(None, description="Across the track")


class PatternPoint(Model):
    angle: Annotated[Quantity, quantity_field(Kind.ANGLE, minimum=0, maximum=180)] = Field(
        description="Off the beam's axis"
    )
    gain: PatternGain = Field(description="In dBi, or in dB from the peak")


def _outward(points: tuple[PatternPoint, ...]) -> tuple[PatternPoint, ...]:
    angles = [point.angle.value for point in points]
    if len(angles) < 2 or angles[0] != 0 or any(inner >= outer for inner, outer in pairwise(angles)):
        raise InputError("a cut needs two or more points, at angles that rise from 0 deg", "Give one side, in order.")
    if len({point.gain.kind for point in points}) > 1:
        raise InputError("this cut mixes dBi and dB", "Use one of them throughout.")
    return points


Cut = Annotated[tuple[PatternPoint, ...], table_field(PatternPoint), AfterValidator(_outward)]


class AntennaPattern(Model):
    """Straight in dB between the points. Past the last point its gain holds."""

    along: Cut = Field(description="The horizontal cut, along the track")
    across: Cut = Field(description="The vertical cut, across the track")


class AntennaSize(Model):
    """A rectangular antenna, in place of its pattern."""

    length: AntennaSide = Field(description="Along the track")
    height: AntennaSide = Field(description="Across the track")
