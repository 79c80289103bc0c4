"""Masks for unwanted emission, as densities in dB per Hz over the offset from the active band's edge."""

from __future__ import annotations

import math
from dataclasses import dataclass

from bandwalk.radio.link import decibels, linear
from bandwalk.radio.spectrum import NEGLIGIBLE_DB, Curve

# Chords this short lie above the roll-off by under 0.002 dB, so the error is never in the emitter's favour.
_CHORD_RATIO = 1.03


@dataclass(frozen=True)
class RollOff:
    """SM.1541: `slope`·log(offset/`knee` + 1) dB below the in-band density."""

    in_band: float
    slope: float
    knee: float

    def at(self, offset: float) -> float:
        return self.in_band - self.slope * math.log10(offset / self.knee + 1)

    def offset_of(self, level: float) -> float:
        return self.knee * (math.pow(10, min((self.in_band - level) / self.slope, 100)) - 1)

    def over(self, near: float, far: float) -> Curve:
        span = (far + self.knee) / (near + self.knee)
        chords = max(1, math.ceil(math.log(span) / math.log(_CHORD_RATIO)))
        inner = ((near + self.knee) * math.pow(span, index / chords) - self.knee for index in range(1, chords))
        offsets = (near, *inner, far)
        return Curve(offsets, tuple(map(self.at, offsets)))


def spurious_attenuation(power_dbw: float, base: float, cap: float) -> float:
    """Return the lesser of `base` + 10·log P and `cap`, in dB below the total power (Appendix 3)."""
    return min(base + power_dbw, cap)


def spurious_density(total: float, attenuation: float, reference_bandwidth: float) -> float:
    return total - attenuation - decibels(reference_bandwidth)


def spurious_power(total: float, attenuation: float, outside_occupied: float) -> float:
    """Return the most that a carrier's spurs hold together: its share outside the occupied bandwidth, or one spur."""
    return total - min(attenuation, outside_occupied)


def bounded(level: float, spurs: float, roll_off_power: float) -> float:
    """Return a mask's power in some bandwidth, limited to the roll-off's own power there plus that of the spurs.

    Appendix 3 limits single spurs. Taken as flat across a wide band, it can exceed the carrier's whole power.
    """
    return min(level, decibels(linear(spurs) + linear(roll_off_power)))


def roll_off_in_domain(roll_off: RollOff, boundary: float, near: float, far: float) -> Curve:
    """Return the roll-off up to `boundary`, and nothing beyond it."""
    return roll_off_to_floor(roll_off, roll_off.in_band - NEGLIGIBLE_DB, boundary, False, near, far)


def roll_off_to_floor(roll_off: RollOff, floor: float, boundary: float, higher: bool, near: float, far: float) -> Curve:
    """Return the roll-off up to `boundary`, and the floor beyond. With `higher`, whichever allows more up to it."""
    last = min(boundary, roll_off.offset_of(floor) if higher else far, far)
    if last <= near:
        return Curve.flat(near, far, floor)
    points = roll_off.over(near, last).points
    return Curve.through(points if last == far else [*points, (last, floor), (far, floor)])


def over_frequency(by_offset: Curve, edge: float, upward: bool) -> Curve:
    """Lay a curve over offsets onto the frequencies above or below `edge`."""
    if upward:
        return by_offset.moved(edge)
    return Curve(tuple(edge - offset for offset in reversed(by_offset.frequencies)), by_offset.levels[::-1])
