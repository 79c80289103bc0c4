"""The types of a radar case's values: plausible ranges, which refuse a slip of units, scene sizes and patterns."""

from __future__ import annotations

from itertools import pairwise
from typing import Annotated

from pydantic import AfterValidator, Field

from bandwalk.errors import InputError
from bandwalk.parsing.fields import angle_range_field, quantity_field
from bandwalk.parsing.tables import table_field
from bandwalk.parsing.validation import Model
from bandwalk.quantities import Kind, Quantity

LEAST_PEAK_POWER_DBW = 10.0
_LEAST_SIDE_M = 100.0


def _not_in_metres(side: Quantity) -> Quantity:
    if 0 < side.value < _LEAST_SIDE_M:
        raise InputError(
            f"a side of {side} is too short for a scene", "Is it in km? For a point, write 0 km.", id="scene-too-short"
        )
    return side


CentreFrequency = Annotated[Quantity, quantity_field(Kind.FREQUENCY, minimum=100e6, maximum=300e9)]
Bandwidth = Annotated[Quantity, quantity_field(Kind.FREQUENCY, minimum=100e3, maximum=20e9)]
PeakPower = Annotated[Quantity, quantity_field(Kind.POWER, minimum=LEAST_PEAK_POWER_DBW, maximum=70)]
Eirp = Annotated[Quantity, quantity_field(Kind.POWER, minimum=45, maximum=130)]
PeakGain = Annotated[Quantity, quantity_field(Kind.GAIN, minimum=10, maximum=80)]
OffAxisGain = Annotated[Quantity, quantity_field(Kind.GAIN, minimum=-100, maximum=80)]
PatternGain = Annotated[Quantity, quantity_field(Kind.GAIN, Kind.RATIO, minimum=-200, maximum=80)]
AntennaSide = Annotated[Quantity, quantity_field(Kind.LENGTH, minimum=0.1, maximum=100)]
PulseTime = Annotated[Quantity, quantity_field(Kind.DURATION, minimum=1e-11, maximum=1)]
# Less than the Earth's radius, so that an orbit's radius cannot pass for its height.
SatelliteDistance = Annotated[Quantity, quantity_field(Kind.LENGTH, minimum=100e3, maximum=6_000e3)]
Side = Annotated[Quantity, quantity_field(Kind.LENGTH, minimum=0, maximum=5_000e3), AfterValidator(_not_in_metres)]
# No radar images at the nadir. A smaller number is in radians, or a 0 that stands for an unknown angle.
Incidence = Annotated[Quantity, angle_range_field(minimum=2, maximum=89)]
Squint = Annotated[Quantity, quantity_field(Kind.ANGLE, minimum=-180, maximum=180)]
Diameter = Annotated[Quantity, quantity_field(Kind.LENGTH, minimum=0.5, maximum=1000)]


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
