"""The keep-out zone round a radio telescope (RS.2066 Annex 1)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bandwalk.radio.earth import EQUATORIAL_RADIUS, SPEED_OF_LIGHT
from bandwalk.radio.sar.arrays import Floats, batches, columns
from bandwalk.radio.sar.pattern import Pattern


@dataclass(frozen=True)
class Radar:
    """Each cut counts relative to its own peak, so it may be given in dBi or in dB below `gain_dbi`."""

    frequency_hz: float
    peak_power_dbw: float
    gain_dbi: float
    along: Pattern  # the horizontal cut
    across: Pattern  # the vertical cut


class Zone(NamedTuple):
    """Half-widths on the ground and the figures behind them. A dish that needs no zone has half-widths of 0."""

    along_m: Floats
    across_m: Floats
    along_deg: Floats  # δθh
    across_deg: Floats  # δθv
    slant_range_m: Floats
    received_dbw: Floats  # with the two main beams facing each other


def slant_range(incidence_deg: ArrayLike, altitude_m: ArrayLike) -> Floats:
    """Annex 1's d, on a spherical Earth."""
    incidence, orbit = np.radians(incidence_deg), EQUATORIAL_RADIUS + np.asarray(altitude_m, dtype=float)
    return np.asarray(
        np.sqrt(orbit**2 - (EQUATORIAL_RADIUS * np.sin(incidence)) ** 2) - EQUATORIAL_RADIUS * np.cos(incidence)
    )


def dish_gain(diameter_m: ArrayLike, frequency_hz: float) -> Floats:
    """Annex 1's Gr, in dBi."""
    return np.asarray(8.9 + 20 * np.log10(np.pi * np.asarray(diameter_m) * frequency_hz / 1e9))


def path_loss(distance_m: ArrayLike, frequency_hz: float) -> Floats:
    """Annex 1's Lp, in dB."""
    return np.asarray(20 * np.log10(4 * np.pi * np.asarray(distance_m) * frequency_hz / SPEED_OF_LIGHT))


@dataclass(frozen=True)
class ZoneModel:
    """A radar with the limit that it must keep. `widening` multiplies both half-widths: 1.03 adds 3 %."""

    radar: Radar
    limit_dbw: float
    widening: float
    incidence_range_deg: tuple[float, float]  # searched for the worst case where an incidence is not known

    def zone(self, diameter_m: ArrayLike, incidence_deg: ArrayLike, altitude_m: ArrayLike) -> Zone:
        """One zone per element. Where the incidence is NaN or None, each figure is its worst over the range."""
        diameter, incidence, altitude = columns(diameter_m, incidence_deg, altitude_m)
        unknown = np.isnan(incidence)
        figures = np.array(self._at(diameter, np.where(unknown, self.incidence_range_deg[0], incidence), altitude))
        if unknown.any():
            pairs, back = np.unique(diameter[unknown] + 1j * altitude[unknown], return_inverse=True)
            widest = [self._widest(pairs[rows].real, pairs[rows].imag) for rows in batches(len(pairs), 2048)]
            figures[:2, unknown] = np.concatenate(widest, axis=1)[:, back]
        return Zone(*figures)

    def _at(self, diameter: Floats, incidence: Floats, altitude: Floats) -> Zone:
        radar, radius = self.radar, EQUATORIAL_RADIUS
        distance = slant_range(incidence, altitude)
        coupling = dish_gain(diameter, radar.frequency_hz) - path_loss(distance, radar.frequency_hz)
        received = radar.peak_power_dbw + radar.gain_dbi + coupling
        along_deg = radar.along.outermost(radar.along.peak - (received - self.limit_dbw))
        across_deg = radar.across.outermost(radar.across.peak - (received - self.limit_dbw))

        ratio = (radius + altitude) / radius
        limb = np.arcsin(1 / ratio)

        def arc_from_nadir(look: Floats) -> Floats:
            look = np.clip(look, -limb, limb)
            return np.asarray(np.arcsin(np.clip(ratio * np.sin(look), -1, 1)) - look)

        look = np.arcsin(np.sin(np.radians(incidence)) / ratio)
        scene, spread = arc_from_nadir(look), np.radians(across_deg)
        # Annex 1 takes the outer side as the wider. Once the horizon cuts it short, the inner side can be.
        across = np.maximum(arc_from_nadir(look + spread) - scene, scene - arc_from_nadir(look - spread))
        along = np.arcsin(np.minimum(distance * np.tan(np.radians(np.minimum(along_deg, 90))) / radius, 1))
        past_limb = np.cos(look) * np.cos(np.radians(along_deg)) <= np.cos(limb)
        along = np.where(past_limb & (along_deg > 0), np.pi / 2 - limb, np.minimum(along, np.pi / 2 - limb))
        scale = radius * self.widening
        return Zone(along * scale, across * scale, along_deg, across_deg, distance, received)

    def _widest(self, diameter: Floats, altitude: Floats) -> Floats:
        """The greatest half-widths over the range. They can peak inside it, so search it and close in."""
        lowest, highest = self.incidence_range_deg
        dish, height, rows = diameter[:, None], altitude[:, None], np.arange(len(diameter))
        coarse, coarse_step = np.linspace(lowest, highest, 36, retstep=True)
        first = self._at(dish, coarse[None, :], height)
        widest = []
        for side in (0, 1):
            best, step, found = coarse[first[side].argmax(axis=1)], coarse_step, first[side]
            for _ in range(4):
                step = step / 4
                tried = np.clip(best[:, None] + step * np.arange(-4, 5), lowest, highest)
                found = self._at(dish, tried, height)[side]
                best = tried[rows, found.argmax(axis=1)]
            widest.append(found.max(axis=1))
        return np.array(widest)
