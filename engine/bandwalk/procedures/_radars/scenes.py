"""A scene's size and a radar's pattern, as both radar procedures take them."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import AfterValidator, Field

from bandwalk.errors import InputError
from bandwalk.parsing.fields import quantity_field
from bandwalk.parsing.tables import table_field
from bandwalk.parsing.validation import Model
from bandwalk.procedures._radars.ranges import AntennaSide, PatternGain, Side
from bandwalk.quantities import Kind, Quantity

if TYPE_CHECKING:
    from bandwalk.radio.sar.arrays import Floats
    from bandwalk.radio.sar.pattern import Pattern


class SceneSize(Model):
    """For each acquisition that gives none of its own."""

    length: Side | None = Field(None, description="Along the track")
    width: Side | None = Field(None, description="Across the track")


def stated_sizes(plan: Sequence[Any], usual: SceneSize) -> tuple[Floats, Floats]:
    """Each scene's length and width in metres, or NaN. One with a footprint needs neither, and has 0."""
    import numpy as np

    outlined = np.array([each.footprint is not None for each in plan], dtype=bool)

    def column(key: str) -> Floats:
        sides = (getattr(each, key) or getattr(usual, key) for each in plan)
        return np.where(outlined, 0.0, [side.value if side else np.nan for side in sides])

    return column("length"), column("width")


def largest_sizes(
    plan: Sequence[Any], usual: SceneSize, largest: Quantity, altitude_m: Floats | float
) -> tuple[Floats, Floats]:
    """A side that is not stated is the largest likely, and a strip is as long as the ground track in its duration."""
    import numpy as np

    from bandwalk.radio.sar.viewing import ground_speed

    length, width = stated_sizes(plan, usual)
    track = ground_speed(altitude_m) * np.array([each.duration.value if each.duration else 0.0 for each in plan])
    return np.where(np.isnan(length), np.maximum(largest.value, track), length), np.where(
        np.isnan(width), largest.value, width
    )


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

    def pattern(self, frequency_hz: float) -> AntennaPattern:
        from bandwalk.radio.sar.pattern import aperture_cut

        def cut(side: Quantity) -> tuple[PatternPoint, ...]:
            return tuple(
                PatternPoint.model_construct(angle=Quantity.of(angle, "deg"), gain=Quantity.of(gain, "dB"))
                for angle, gain in aperture_cut(side.value, frequency_hz)
            )

        return AntennaPattern.model_construct(along=cut(self.length), across=cut(self.height))


def cut_of(points: Sequence[PatternPoint]) -> Pattern:
    from bandwalk.radio.sar.pattern import Pattern

    return Pattern.from_points((point.angle.value, point.gain.value) for point in points)
