"""Scenes and stations on WGS 84, and positions along and across a track."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pyproj import Geod

from bandwalk.parsing.footprints import Footprint
from bandwalk.radio.sar.arrays import Flags, Floats, Indices, columns

MEAN_RADIUS = 6_371_008.8
_WGS84 = Geod(ellps="WGS84")


@dataclass(frozen=True)
class Scenes:
    """A plan's scenes, one per element. NaN marks an incidence or a heading that is not known.

    A scene with a footprint has no length or width, but a reach. Its position is where the footprint's centre is put.
    Across a scene, the incidence may lie up to `incidence_spread_deg` to either side of `incidence_deg`.
    """

    latitude_deg: Floats
    longitude_deg: Floats
    altitude_m: Floats  # the satellite's
    incidence_deg: Floats
    heading_deg: Floats
    length_m: Floats
    width_m: Floats
    reach_m: Floats
    incidence_spread_deg: Floats
    footprint: NDArray[np.object_]

    @classmethod
    def of(
        cls,
        latitude_deg: ArrayLike,
        longitude_deg: ArrayLike,
        altitude_m: ArrayLike,
        incidence_deg: ArrayLike = np.nan,
        heading_deg: ArrayLike = np.nan,
        length_m: ArrayLike = 0.0,
        width_m: ArrayLike = 0.0,
        footprints: Sequence[Footprint | None] = (None,),
        incidence_spread_deg: ArrayLike = 0.0,
    ) -> Scenes:
        """Build the scenes from lists, or single numbers that hold for all. None in a list means not known."""
        reach = [footprint.reach_m if footprint else 0.0 for footprint in footprints]
        place = latitude_deg, longitude_deg, altitude_m
        given = columns(*place, incidence_deg, heading_deg, length_m, width_m, reach, incidence_spread_deg)
        held = np.fromiter(footprints, dtype=object, count=len(footprints))
        scenes = cls(*given, np.broadcast_to(held, given[0].shape))  # type: ignore[call-arg, arg-type]
        # NaN compares false with everything, so it would pass for a scene that touches nothing.
        needed = (scenes.latitude_deg, scenes.longitude_deg, scenes.altitude_m, scenes.length_m, scenes.width_m)
        if not np.isfinite(needed).all() or (np.abs(scenes.latitude_deg) > 90).any() or (scenes.altitude_m <= 0).any():
            raise ValueError("Every scene needs a position on the Earth, a size and a positive altitude.")
        return scenes

    def __len__(self) -> int:
        return len(self.latitude_deg)

    def take(self, rows: Indices | Flags) -> Scenes:
        return Scenes(*(getattr(self, field.name)[rows] for field in fields(self)))


@dataclass(frozen=True)
class Stations:
    """Telescopes, one per element. One that is an area spans so many degrees, centred on its position."""

    latitude_deg: Floats
    longitude_deg: Floats
    diameter_m: Floats
    latitude_span_deg: Floats
    longitude_span_deg: Floats

    @classmethod
    def of(
        cls,
        latitude_deg: ArrayLike,
        longitude_deg: ArrayLike,
        diameter_m: ArrayLike,
        latitude_span_deg: ArrayLike = 0.0,
        longitude_span_deg: ArrayLike = 0.0,
    ) -> Stations:
        given = columns(latitude_deg, longitude_deg, diameter_m, latitude_span_deg, longitude_span_deg)
        if not np.isfinite(given).all() or (np.abs(given[0]) > 90).any() or (given[2] <= 0).any():
            raise ValueError("Every station needs a position on the Earth and a positive diameter.")
        return cls(*given)

    def __len__(self) -> int:
        return len(self.latitude_deg)

    def take(self, rows: Indices | Flags) -> Stations:
        return Stations(*(getattr(self, field.name)[rows] for field in fields(self)))

    @property
    def is_area(self) -> Flags:
        return np.asarray((self.latitude_span_deg != 0) | (self.longitude_span_deg != 0))

    def boundary(self) -> tuple[Floats, Floats]:
        """Return latitudes and longitudes of each station's corners and mid-sides, in order round it: shape (n, 8)."""
        north = np.array([-1, -1, -1, 0, 1, 1, 1, 0]) / 2
        east = np.array([-1, 0, 1, 1, 1, 0, -1, -1]) / 2
        return (
            np.clip(self.latitude_deg[:, None] + self.latitude_span_deg[:, None] * north, -90, 90),
            self.longitude_deg[:, None] + self.longitude_span_deg[:, None] * east,
        )


def _geodesic(solve: str, *values: ArrayLike) -> list[Floats]:
    given = columns(*values)
    # Lists, because pyproj takes an array of one element for a number, which older numpy warns about.
    flat = [value.ravel() if value.size > 1 else value.ravel().tolist() for value in given]
    return [np.asarray(part, dtype=float).reshape(given[0].shape) for part in getattr(_WGS84, solve)(*flat)]


def bearing_and_distance(
    latitude_deg: ArrayLike, longitude_deg: ArrayLike, to_latitude_deg: ArrayLike, to_longitude_deg: ArrayLike
) -> tuple[Floats, Floats]:
    bearing, _, distance = _geodesic("inv", longitude_deg, latitude_deg, to_longitude_deg, to_latitude_deg)
    return bearing % 360, distance


def destination(
    latitude_deg: ArrayLike, longitude_deg: ArrayLike, bearing_deg: ArrayLike, distance_m: ArrayLike
) -> tuple[Floats, Floats]:
    longitude, latitude, _ = _geodesic("fwd", longitude_deg, latitude_deg, bearing_deg, distance_m)
    return latitude, longitude


def track_offsets(bearing_deg: Floats, distance_m: Floats, heading_deg: ArrayLike) -> tuple[Floats, Floats]:
    """Return a geodesic as a leg along the track and then a leg square to it, positive to the right."""
    turn, arc = np.radians(bearing_deg - np.asarray(heading_deg, dtype=float)), distance_m / MEAN_RADIUS
    along = np.arctan2(np.sin(arc) * np.cos(turn), np.cos(arc))
    return MEAN_RADIUS * along, MEAN_RADIUS * np.arcsin(np.sin(arc) * np.sin(turn))


def track_position(
    latitude_deg: float, longitude_deg: float, heading_deg: float, along_m: Floats, across_m: Floats
) -> tuple[Floats, Floats]:
    """Return the latitudes and longitudes that have these `track_offsets`."""
    along, across = along_m / MEAN_RADIUS, across_m / MEAN_RADIUS
    ahead, right = np.cos(across) * np.sin(along), np.sin(across)
    arc = np.arctan2(np.hypot(ahead, right), np.cos(across) * np.cos(along))
    bearing = heading_deg + np.degrees(np.arctan2(right, ahead))
    return destination(latitude_deg, longitude_deg, bearing, arc * MEAN_RADIUS)


def vertical(latitude_deg: ArrayLike, longitude_deg: ArrayLike) -> Floats:
    """Return the Earth-fixed unit vector that points straight up: shape (n, 3)."""
    latitude, longitude = np.radians(columns(latitude_deg, longitude_deg))
    return np.stack([np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude), np.sin(latitude)], -1)
