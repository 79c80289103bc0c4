"""The unwanted emission across the passive band, and the pfd that it gives in a bandwidth: equations (5) to (8)."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from bandwalk.core.conditions import TOLERANCE_DB
from bandwalk.core.facts import MissingInput, Unknown
from bandwalk.quantities import Band, Quantity
from bandwalk.radio import masks
from bandwalk.radio.link import decibels
from bandwalk.radio.spectrum import Curve


def require(*values: Any) -> list[Any]:
    """Return the values, or every input that one of them lacks."""
    if unknown := [value for value in values if isinstance(value, Unknown)]:
        joined = Unknown.joining(unknown)
        raise MissingInput(*joined.missing, why=next(iter(joined.reasons), None))
    return list(values)


@dataclass(frozen=True)
class PowerBound:
    """The most that one carrier puts into any bandwidth: the pfd of all its spurs, plus its roll-off there.

    `roll_off` gives that density for a guard band. It is None if the mask has none, or its domain ends before the band.
    """

    spurs: float
    roll_off: Callable[[float], Curve] | None = None


@dataclass(frozen=True)
class PeakFill:
    """The stated peak stands in where the spectrum is not known, so the whole band's level is only an upper bound.

    `known` is the density without it, if any part is known, and `lacks` is what would settle the level.
    """

    lacks: Unknown
    known: Curve | None = None


@dataclass(frozen=True)
class Shape:
    """The radiated density as a function of the guard band, and how far that band can grow before the data ends."""

    radiated: Callable[[float], Curve]
    known_up_to: float = math.inf
    is_total_only: bool = False
    falls_steadily: bool = True
    # Without these inputs it is only the least that the emission may be.
    lacks: Unknown | None = None
    bound: PowerBound | None = None
    fill: PeakFill | None = None

    @classmethod
    def flat(cls, band: Band, density: float, *, is_total_only: bool = False) -> Shape:
        return cls(lambda guard: Curve.flat(band.low, band.high, density), 0.0, is_total_only)


@dataclass(frozen=True)
class Emission:
    """Densities are in dB(W/(m²·Hz)) and frequencies in Hz.

    `radiated(guard)` is the density with that guard band, before any loss. It is known, and changes, up to a guard
    band of `known_up_to`; the active band has room for one of `spare_bandwidth`.
    """

    band: Band
    radiated: Callable[[float], Curve]
    guard: float
    known_up_to: float
    spare_bandwidth: float
    losses: tuple[Curve, ...]
    peak: float | None = None
    # The curve is what the satellite emits, not a ceiling on it, so no stated peak can lie below it.
    is_stated: bool = False
    # Only the total is bounded, so all of it may fall in the least protected channel.
    is_total_only: bool = False
    # A tabulated spectrum may rise again further out.
    falls_steadily: bool = True
    fill: PeakFill | None = None
    # Without these inputs the curve can flag a check, but not clear it.
    lacks: Unknown | None = None
    # Those of the losses that are in the atmosphere or at the station.
    ground_losses: tuple[Curve, ...] = ()
    bound: PowerBound | None = None
    # The reference bandwidths of the stated level and of the peak, and whether the power may be spread evenly in them.
    stated_in: float = 0.0
    peak_in: float = 0.0
    is_flat: Callable[[], bool] = field(default=lambda: True, compare=False)
    # Checks, provisions and the search for a guard band ask for the same levels again and again.
    _pfds: dict[tuple[float, float], float] = field(default_factory=dict, init=False, compare=False, repr=False)

    def after_losses(self, curve: Curve) -> Curve:
        for loss in self.losses:
            if len(set(loss.levels)) == 1:
                curve = curve.raised(-loss.levels[0])
            else:
                curve = curve.less(loss, self.band.low, self.band.high)
        return curve

    @property
    def least_loss(self) -> float:
        return -max(self.after_losses(self._flat(0.0)).levels)

    def received(self, more_guard: float = 0.0) -> Curve:
        return self.after_losses(self.radiated(self.guard + more_guard))

    def uses_peak(self, bandwidth: float) -> bool:
        return self.peak is not None and self._is_narrow(bandwidth)

    def settled(self, level: Quantity, limit: Quantity, bandwidth: float) -> Quantity | Unknown:
        """Return a level that follows from this emission, or an unknown if only a peak fill puts it over the limit."""
        excess = level.value - limit.value
        if not self.fill or self._is_narrow(bandwidth) or excess <= TOLERANCE_DB:
            return level
        known = self.after_losses(self.fill.known).total() if self.fill.known else -math.inf
        return level if excess - (self.pfd_in(bandwidth) - known) > TOLERANCE_DB else self.fill.lacks

    def _is_narrow(self, bandwidth: float) -> bool:
        return bandwidth < self.band.width * (1 - 1e-9)

    def pfd_in(self, bandwidth: float, more_guard: float = 0.0) -> float:
        """Return the pfd in dB(W/m²) in the worst channel of this width."""
        if (bandwidth, more_guard) not in self._pfds:
            pfd = self._pfd_in(bandwidth, more_guard)
            widths = [width for width in (self.stated_in, self.peak_in) if width]
            if self._is_narrow(bandwidth) and min(widths, default=0) > bandwidth * (1 + 1e-9) and not self.is_flat():
                pfd = max(pfd, self._as_one_line(more_guard))
            self._pfds[bandwidth, more_guard] = pfd
        return self._pfds[bandwidth, more_guard]

    def _as_one_line(self, more_guard: float) -> float:
        """Return the most that one channel can hold: all the power in a bandwidth in which the level is stated."""
        bounds = [max(self.received(more_guard).levels) + decibels(self.stated_in)] if self.stated_in else []
        return min(
            [*bounds, *([self.peak - self.least_loss + decibels(self.peak_in)] if self.peak is not None else [])]
        )

    def _pfd_in(self, bandwidth: float, more_guard: float) -> float:
        is_narrow = self._is_narrow(bandwidth)
        if is_narrow and self.peak is not None:
            at_peak = self.after_losses(self._flat(self.peak)).worst_channel(bandwidth)[0]
            return max(at_peak, self.received(more_guard).worst_channel(bandwidth)[0]) if self.is_stated else at_peak
        if self.is_total_only:
            return self.radiated(self.guard).total() - self.least_loss
        level = self._worst_channel(self.received(more_guard), bandwidth)
        if not self.bound or level <= (spurs := self.bound.spurs - self.least_loss):
            return level
        if not self.bound.roll_off:
            return spurs
        roll_off = self.after_losses(self.bound.roll_off(self.guard + more_guard))
        return masks.bounded(level, spurs, self._worst_channel(roll_off, bandwidth))

    def _worst_channel(self, curve: Curve, bandwidth: float) -> float:
        return curve.worst_channel(bandwidth)[0] if self._is_narrow(bandwidth) else curve.total()

    def is_bounded_in(self, bandwidth: float) -> bool:
        """Return whether the carrier's power, and not the mask's density, sets the pfd in this bandwidth."""
        if not self.bound or self.uses_peak(bandwidth):
            return False
        return self.pfd_in(bandwidth) < self._worst_channel(self.received(), bandwidth)

    def pfd_per_flat_density(self, bandwidth: float) -> float:
        """Return what a flat 0 dB per Hz would give in the worst channel of this width, after the losses."""
        return self.after_losses(self._flat(0.0)).worst_channel(bandwidth)[0]

    def as_it_leaves_the_satellite(self) -> Emission:
        """Return the emission for a level that already counts the satellite's transmitters, filters and duty cycle."""
        return replace(self, losses=self.ground_losses)

    def _flat(self, level: float) -> Curve:
        return Curve.flat(self.band.low, self.band.high, level)
