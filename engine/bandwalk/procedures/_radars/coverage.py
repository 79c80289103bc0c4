"""What a radar's beam covers: the size of each scene, and the cuts through the antenna's pattern."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from bandwalk.procedures._radars.fields import AntennaPattern, AntennaSize, PatternPoint, SceneSize
from bandwalk.quantities import Quantity
from bandwalk.radio.sar.arrays import Floats
from bandwalk.radio.sar.pattern import Pattern, aperture_cut
from bandwalk.radio.sar.viewing import ground_speed


def stated_sizes(plan: Sequence[Any], usual: SceneSize) -> tuple[Floats, Floats]:
    """Return each scene's length and width in metres, or NaN. One with a footprint needs neither, and has 0."""
    outlined = np.array([acquisition.footprint is not None for acquisition in plan], dtype=bool)

    def column(key: str) -> Floats:
        sides = (getattr(acquisition, key) or getattr(usual, key) for acquisition in plan)
        return np.where(outlined, 0.0, [side.value if side else np.nan for side in sides])

    return column("length"), column("width")


def largest_sizes(
    plan: Sequence[Any], usual: SceneSize, largest: Quantity, altitude_m: Floats | float
) -> tuple[Floats, Floats]:
    """Fill in each side that is not stated with the largest likely. A strip is as long as its ground track."""
    length, width = stated_sizes(plan, usual)
    durations_s = [acquisition.duration.value if acquisition.duration else 0.0 for acquisition in plan]
    track = ground_speed(altitude_m) * np.array(durations_s)
    length = np.where(np.isnan(length), np.maximum(largest.value, track), length)
    return length, np.where(np.isnan(width), largest.value, width)


def cut_of(points: Sequence[PatternPoint]) -> Pattern:
    return Pattern.from_points((point.angle.value, point.gain.value) for point in points)


def pattern_of(antenna: AntennaSize, frequency_hz: float) -> AntennaPattern:
    """Return the pattern of a rectangular antenna at this frequency."""

    def cut(side: Quantity) -> tuple[PatternPoint, ...]:
        return tuple(
            PatternPoint.model_construct(angle=Quantity.of(angle, "deg"), gain=Quantity.of(gain, "dB"))
            for angle, gain in aperture_cut(side.value, frequency_hz)
        )

    return AntennaPattern.model_construct(along=cut(antenna.length), across=cut(antenna.height))
