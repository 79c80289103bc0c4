"""The keep-out zone round a radio telescope (RS.2066 Annex 1)."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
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
    """Return Annex 1's d, on a spherical Earth."""
    incidence, orbit = np.radians(incidence_deg), EQUATORIAL_RADIUS + np.asarray(altitude_m, dtype=float)
    return np.asarray(
        np.sqrt(orbit**2 - (EQUATORIAL_RADIUS * np.sin(incidence)) ** 2) - EQUATORIAL_RADIUS * np.cos(incidence)
    )


def dish_gain(diameter_m: ArrayLike, frequency_hz: float) -> Floats:
    """Return Annex 1's Gr, in dBi."""
    return np.asarray(8.9 + 20 * np.log10(np.pi * np.asarray(diameter_m) * frequency_hz / 1e9))


def path_loss(distance_m: ArrayLike, frequency_hz: float) -> Floats:
    """Return Annex 1's Lp, in dB."""
    return np.asarray(20 * np.log10(4 * np.pi * np.asarray(distance_m) * frequency_hz / SPEED_OF_LIGHT))


@dataclass(frozen=True)
class ZoneModel:
    """A radar with the limit that it must keep. `widening` multiplies both half-widths: 1.03 adds 3 %."""

    radar: Radar
    limit_dbw: float
    widening: float
    incidence_range_deg: tuple[float, float]  # searched for the worst case where an incidence is not known

    def zone(
        self, diameter_m: ArrayLike, incidence_deg: ArrayLike, altitude_m: ArrayLike, spread_deg: ArrayLike = 0.0
    ) -> Zone:
        """Return one zone per element, with each figure at its worst within `spread_deg` of the incidence.

        Where the incidence is NaN or None, it may be any in the model's range.
        """
        diameter, incidence, altitude, spread = columns(diameter_m, incidence_deg, altitude_m, spread_deg)
        unknown = np.isnan(incidence)
        lowest = np.maximum(np.where(unknown, self.incidence_range_deg[0], incidence) - spread, 0)
        highest = np.minimum(np.where(unknown, self.incidence_range_deg[1], incidence) + spread, 90)
        figures = np.array(self._at(diameter, lowest, altitude))
        if (ranged := unknown | (spread > 0)).any():
            given = np.column_stack([diameter, altitude, lowest, highest])[ranged]
            # A plan repeats the same few rows, which are quickest to find as bytes.
            _, first, back = np.unique(given.view("V32").ravel(), return_index=True, return_inverse=True)
            widest = [_widest_of(self, given[first[rows]].tobytes()) for rows in batches(len(first), 2048)]
            figures[:2, ranged] = np.concatenate(widest, axis=1)[:, back]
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

    def _widest(self, diameter: Floats, altitude: Floats, lowest: Floats, highest: Floats) -> Floats:
        """Return the greatest half-widths over the range. They can peak inside it, so search it and close in."""
        dish, height, rows = diameter[:, None], altitude[:, None], np.arange(len(diameter))
        coarse, coarse_step = np.linspace(lowest, highest, 36, axis=1), (highest - lowest) / 35
        first = self._at(dish, coarse, height)
        widest = []
        for side in (0, 1):
            best, step, found = coarse[rows, first[side].argmax(axis=1)], coarse_step, first[side]
            for _ in range(4):
                step = step / 4
                tried = np.clip(best[:, None] + step[:, None] * np.arange(-4, 5), lowest[:, None], highest[:, None])
                found = self._at(dish, tried, height)[side]
                best = tried[rows, found.argmax(axis=1)]
            widest.append(found.max(axis=1))
        return np.array(widest)


@lru_cache(maxsize=64)
def _widest_of(model: ZoneModel, rows: bytes) -> Floats:
    """Return `_widest` for rows of its arguments. Each remedy and each station's excerpt screens the plan again."""
    return model._widest(*np.frombuffer(rows).reshape(-1, 4).T)
