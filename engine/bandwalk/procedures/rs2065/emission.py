"""What the radar radiates toward a station, in any band below its own."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from bandwalk.messages import Message
from bandwalk.parsing.filters import Filter
from bandwalk.procedures.mitigation import loss_curve
from bandwalk.quantities import Band, Quantity
from bandwalk.radio.link import decibels
from bandwalk.radio.sar.chirp import Chirp
from bandwalk.radio.spectrum import Curve


@dataclass(frozen=True)
class Emission:
    """`source` is the chirp whose spectrum is computed, or the roll-off as stated. Levels are e.i.r.p., in dBW."""

    eirp: float
    bandwidth: float
    source: Chirp | Filter
    filters: tuple[tuple[Message, Filter], ...] = ()
    flat_loss: float = 0.0

    @property
    def chirp(self) -> Chirp | None:
        return None if isinstance(self.source, Quantity | tuple) else self.source

    @property
    def in_band(self) -> float:
        """The density toward the station across the radar's own sweep, per Hz."""
        return self.eirp - decibels(self.bandwidth) - self.flat_loss

    def roll_off(self, band: Band) -> float:
        """Return the roll-off with the filters, at the worst frequency of the band."""
        return _least_roll_off(self.chirp, band.low, band.high, self._attenuation(band))

    def density(self, band: Band) -> float:
        return self.in_band - self.roll_off(band)

    def power(self, band: Band) -> float:
        return self.in_band + _band_integral(self.chirp, band.low, band.high, self._attenuation(band))

    def _losses(self, band: Band) -> Iterator[Curve]:
        if isinstance(self.source, Quantity | tuple):
            yield loss_curve(self.source, band, "sar.roll_off")
        for _, loss in self.filters:
            yield loss_within_points(loss, band)

    def _attenuation(self, band: Band) -> tuple[tuple[float, float], ...]:
        gain = Curve.flat(band.low, band.high, 0.0)
        for loss in self._losses(band):
            gain = gain.less(loss, band.low, band.high)
        points = [(hertz, -level) for hertz, level in gain.points]
        # The two sides of a step are set a hertz apart, so that sampling sees both.
        return (points[0], *((f + (f == before), level) for (before, _), (f, level) in pairwise(points)))


def loss_within_points(loss: Filter, band: Band) -> Curve:
    """Return a filter's loss, and none outside its points. A notch is often measured over less than the band."""
    if isinstance(loss, Quantity):
        return Curve.flat(band.low, band.high, loss.value)
    points = [(point.frequency.value, point.attenuation.value) for point in loss]
    first, last = points[0][0], points[-1][0]
    padded = [(min(first, band.low) - 1, 0.0), (first, 0.0), *points, (last, 0.0), (max(last, band.high) + 1, 0.0)]
    return Curve.through(padded).within(band.low, band.high)


@lru_cache(maxsize=64)
def _least_roll_off(chirp: Chirp | None, low: float, high: float, loss: tuple[tuple[float, float], ...]) -> float:
    return chirp.worst_roll_off(low, high, loss)[0] if chirp else min(level for _, level in loss)


@lru_cache(maxsize=64)
def _band_integral(chirp: Chirp | None, low: float, high: float, loss: tuple[tuple[float, float], ...]) -> float:
    if chirp:
        return chirp.band_integral(low, high, loss)
    return Curve.through((hertz, -level) for hertz, level in loss).total()
