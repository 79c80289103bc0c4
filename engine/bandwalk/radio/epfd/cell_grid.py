"""Lays the served cells on the Earth round a station, in tiles, and gathers the tiles into a tree of patches.

Positions are metres east, north and up from the station. The cells lie on the WGS 84 ellipsoid, raised to the
station's height.
"""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from bandwalk.radio.earth import EQUATORIAL_RADIUS, FLATTENING
from bandwalk.radio.epfd.steered import ROW_SPACING, CellLayout
from bandwalk.radio.orbits.frames import Floats, Indices

_SIDE = 8
TILE = _SIDE * _SIDE
# A cell or a patch has a position and an upward unit vector. A lane that holds no served cell has a vector of 0.
POSITION, UP = 0, 3
# A patch also has the cosine and sine of its angular radius, and how far its cells may stray from a sphere.
COSINE, SINE, SLACK = 6, 7, 8
# A patch's place in the tree: its depth, the next patch that is not inside it, and its tile, or −1 if it has several.
DEPTH, NEXT, LEAF = range(3)

# The ellipsoid's radii of curvature, with any station's height, are within this share of this radius.
SPHERE_RADIUS, _RADIUS_SPREAD = 6_371e3, 0.007
_WIDEST_PATCH = math.radians(80)
_MOST_ROOTS = 16
_TILES_AT_ONCE = 1024
_ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING)


class CellGrid(NamedTuple):
    """`patches` and `links` list each patch before those inside it. `names` tell the cells apart in random draws."""

    tiles: NDArray[np.float32]
    names: NDArray[np.uint32]
    patches: NDArray[np.float32]
    links: Indices


class _Ground:
    """The ellipsoid as a station sees it. `pole` is the Earth's axis in the station's frame."""

    def __init__(self, latitude: float, height: float) -> None:
        sine = math.sin(math.radians(latitude))
        self.pole, self.height = np.array([0.0, math.cos(math.radians(latitude)), sine]), height
        squeeze = 1 - _ECCENTRICITY_SQUARED * sine**2
        self.east_radius = EQUATORIAL_RADIUS / math.sqrt(squeeze) + height
        self.north_radius = EQUATORIAL_RADIUS * (1 - _ECCENTRICITY_SQUARED) / squeeze**1.5 + height

    def ups(self, east: Floats, north: Floats) -> Floats:
        """Return the upward unit vectors at these points of Lambert's azimuthal equal-area map."""
        x, y = east / self.east_radius, north / self.north_radius
        square = np.minimum(x * x + y * y, 4)
        shrink = np.sqrt(1 - square / 4)
        return np.stack([x * shrink, y * shrink, 1 - square / 2], axis=-1)

    def positions(self, ups: Floats) -> Floats:
        return self._from_centre(ups) - self._from_centre(np.array([0.0, 0.0, 1.0]))

    def _from_centre(self, ups: Floats) -> Floats:
        sines = (ups * self.pole).sum(axis=-1, keepdims=True)
        radii = EQUATORIAL_RADIUS / np.sqrt(1 - _ECCENTRICITY_SQUARED * sines**2)
        return np.asarray((radii + self.height) * ups - radii * _ECCENTRICITY_SQUARED * sines * self.pole)


def lay_cells(layout: CellLayout, latitude: float, height: float, reach: float) -> CellGrid:
    """Return the cells that are served within `reach` radians of a station."""
    ground = _Ground(latitude, height)
    half = math.ceil(2 * math.sin(reach / 2) * ground.east_radius / (layout.spacing * ROW_SPACING * _SIDE) + 0.25)
    corners = np.indices((2 * half, 2 * half)).reshape(2, -1)
    codes = _z_order(*corners)
    codes, corners = np.sort(codes), _SIDE * (corners[:, np.argsort(codes)] - half)
    parts = [
        _tiles(layout, ground, reach, corners[:, first : first + _TILES_AT_ONCE])
        for first in range(0, len(codes), _TILES_AT_ONCE)
    ]
    is_used, tiles, names, centres, radii = map(np.concatenate, zip(*parts, strict=True))
    return CellGrid(tiles, names, *_tree(ground, codes[is_used], centres, radii))


def _z_order(columns: Indices, rows: Indices) -> Indices:
    """Return numbers that share their leading bits among the tiles of each square of 2 × 2, 4 × 4 and so on."""
    return np.asarray(sum(((columns >> bit & 1) | (rows >> bit & 1) << 1) << 2 * bit for bit in range(16)))


def _tiles(layout: CellLayout, ground: _Ground, reach: float, corners: Indices) -> tuple[Any, ...]:
    """Return which tiles hold a served cell; and for those, their cells, names, centres and angular radii."""
    columns, rows = corners[:, :, None] + np.indices((_SIDE, _SIDE)).reshape(2, 1, TILE)
    east, north = layout.centres(columns, rows)
    ups = ground.ups(east, north)
    is_served = layout.is_served(east, north) & (ups[..., 2] > math.cos(reach))
    is_used = is_served.any(axis=1)
    ups, is_served = ups[is_used], is_served[is_used]
    served_ups = ups * is_served[..., None]
    tiles = np.concatenate([ground.positions(ups), served_ups], axis=-1).transpose(0, 2, 1)
    centres = _unit(served_ups.sum(axis=1))
    radii = (_angles(ups, centres[:, None]) * is_served).max(axis=1)
    names = ((rows << 16) + columns)[is_used].astype(np.uint32)
    return is_used, np.ascontiguousarray(tiles, np.float32), names, centres, radii


def _unit(vectors: Floats) -> Floats:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))


def _angles(ups: Floats, others: Floats) -> Floats:
    return np.asarray(np.arccos(np.clip((ups * others).sum(axis=-1), -1, 1)))


def _tree(ground: _Ground, codes: Indices, centres: Floats, radii: Floats) -> tuple[NDArray[np.float32], Indices]:
    """Return the patches and their links, from the tiles' own centres and radii."""
    count = len(codes)
    levels = [(np.arange(count), np.arange(count) + 1, centres, radii)]
    while len(levels[-1][0]) > _MOST_ROOTS:
        _, firsts, parents = np.unique(codes >> 2 * len(levels), return_index=True, return_inverse=True)
        middles = _unit(np.add.reduceat(centres, firsts))
        widths = np.maximum.reduceat(_angles(centres, middles[parents]) + radii, firsts)
        levels.append((firsts, np.append(firsts[1:], count), middles, widths))
    depths = np.concatenate([np.full(len(level[0]), depth) for depth, level in enumerate(reversed(levels))])
    firsts, ends, ups, widths = map(np.concatenate, zip(*reversed(levels), strict=True))
    order = np.lexsort((depths, firsts))
    # The bounds on elevation do not hold over a very wide patch, so its slack lets every satellite through.
    slack = np.where(widths < _WIDEST_PATCH, SPHERE_RADIUS * _RADIUS_SPREAD * widths + 100, 1e12)
    patches = np.column_stack([ground.positions(ups), ups, np.cos(widths), np.sin(widths), slack])
    leaves = np.where(depths == len(levels) - 1, firsts, -1)
    links = np.column_stack([depths, np.searchsorted(firsts[order], ends), leaves])
    return patches[order].astype(np.float32), links[order].astype(np.int64)
