"""Where the radar's beam points in each acquisition, and what that leaves of any claim for turning it away."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from bandwalk.procedures._radars.coverage import cut_of, largest_sizes
from bandwalk.procedures._radars.tracks import Tracks
from bandwalk.procedures.rs2065.case import RadarAcquisition, Sar
from bandwalk.quantities import Quantity
from bandwalk.radio.sar.arrays import Flags, Floats
from bandwalk.radio.sar.footprints import distances
from bandwalk.radio.sar.ground import bearing_and_distance
from bandwalk.radio.sar.pattern import least_discrimination, least_off_axis

# The lower the orbit, the longer the ground track.
_LOWEST_ORBIT_M = 300e3


class Beam(NamedTuple):
    """For each acquisition, at one station.

    `extra_db` is the radar's gain toward it, over what the emission allows for.
    """

    is_near: Flags
    extra_db: Floats


@dataclass(frozen=True)
class Aim:
    """One radar, which takes these `rows` of the plan.

    `promised_db` is the loss that the case claims for turning the beam away.
    `wavelengths` is the ratio of the station's wavelength to the radar's, by which the beam is wider in its band.
    """

    sar: Sar
    plan: tuple[RadarAcquisition, ...]
    rows: list[int]
    promised_db: float
    wavelengths: float
    largest_scene: Quantity
    near_scene_within: Quantity
    highest_incidence: Quantity

    @cached_property
    def _scenes(self) -> tuple[Any, ...]:
        """The rows that have a position, and their latitude, longitude, reach, incidence and altitude."""
        rows = [row for row in self.rows if self.plan[row].latitude and self.plan[row].longitude]
        placed = [self.plan[row] for row in rows]

        def column(key: str, absent: Quantity | None = None) -> Floats:
            given = (getattr(acquisition, key) or absent for acquisition in placed)
            return np.array([quantity.value if quantity else np.nan for quantity in given])

        latitude, longitude = column("latitude"), column("longitude")
        incidence = column("incidence", self.highest_incidence)
        if self.sar.orbit and placed:
            middle = [scene.middle_s for scene in placed]
            tracks = Tracks.nearest(
                self.sar.orbit,
                [acquisition.satellite for acquisition in self.plan],
                [acquisition.start.timestamp() for acquisition in self.plan],
            )
            seen = tracks.view(np.array(rows, dtype=np.intp), middle, latitude, longitude)
            incidence, altitude = seen.incidence_deg, seen.altitude_m
        else:
            # It is no higher than its least range, and from higher up every angle is smaller.
            altitude = column("slant_range", self.sar.slant_range or self.sar.silent_within)
        reach = np.hypot(*largest_sizes(placed, self.sar.scene, self.largest_scene, _LOWEST_ORBIT_M)) / 2
        reach += [acquisition.footprint.reach_m if acquisition.footprint else 0.0 for acquisition in placed]
        return np.array(rows, dtype=np.intp), latitude, longitude, reach, incidence, altitude

    def at(self, latitude: Quantity | None, longitude: Quantity | None) -> Beam:
        """A station with no position may be in any scene."""
        beam = Beam(np.zeros(len(self.plan) or 1, dtype=bool), np.zeros(len(self.plan) or 1))
        rows, *centre, reach, incidence, altitude = self._scenes
        if not len(rows):
            return beam
        gap = np.zeros(len(rows))
        if latitude and longitude:
            gap = bearing_and_distance(centre[0], centre[1], latitude.value, longitude.value)[1] - reach
            # The circle round a footprint is a fair bound only from afar.
            close = np.flatnonzero(gap <= reach + self.near_scene_within.value)
            if outlined := {at: footprint for at in close.tolist() if (footprint := self.plan[rows[at]].footprint)}:
                gap[list(outlined)] = distances(list(outlined.values()), latitude.value, longitude.value)
        beam.is_near[rows] = gap <= self.near_scene_within.value
        earned = np.where(beam.is_near[rows], 0.0, self.promised_db)
        if pattern := self.sar.pattern:
            angle = least_off_axis(gap, reach, incidence, altitude) / self.wavelengths
            earned = least_discrimination(cut_of(pattern.along), cut_of(pattern.across), np.nan_to_num(angle))
        beam.extra_db[rows] = self.promised_db - earned
        return beam
