"""Kernel helpers that give each cell its satellites at the start of a hold.

The search goes down the tree of patches, and each patch keeps only the satellites that one of its cells might take.
The result is what comparing every cell with every satellite would give. Elevations are compared as sin·|sin|.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bandwalk.radio.compiled import inlined
from bandwalk.radio.epfd.cell_grid import (
    COSINE,
    DEPTH,
    LEAF,
    NEXT,
    POSITION,
    SINE,
    SLACK,
    SPHERE_RADIUS,
    TILE,
    UP,
    CellGrid,
)
from bandwalk.radio.epfd.sky_tree import LANES
from bandwalk.radio.epfd.tracks import Singles

f32, i32, u32 = np.float32, np.int32, np.uint32
Integers = NDArray[np.int32]

# A candidate has a position and its row among the satellites, from 1, negated if the station cannot hear it.
# Single precision holds whole numbers exactly, far past the most satellites that a case may have.
ROW, CANDIDATE_ROWS = 3, 4
# The rows of `Search.ranks` for each place among a cell's satellites. Those of the last place hold the contender.
_SCORE, _HOLDER = 0, 1
# Bounds are whole numbers, since the compiler vectorises the search for the greatest only among those.
_BOUND_SCALE, _BOUND_SLACK = f32(2**24), 200


class Choice(NamedTuple):
    """How cells choose. `lowest` is the squared sine of the least elevation."""

    lowest: np.float32
    per_cell: int
    at_random: bool


class Search(NamedTuple):
    """Working memory. `candidates` and `counts` have the satellites that are left at each depth of the tree."""

    candidates: Singles
    counts: NDArray[np.int64]
    bounds: Integers
    ranks: Singles


class Served(NamedTuple):
    """Each satellite's cells, as a chain of blocks. It has `counts` cells, and its `last` block may be part full."""

    blocks: Singles
    previous: Integers
    last: Integers
    counts: Integers


@inlined
def new_search(grid: CellGrid, satellites: int, choice: Choice) -> Search:
    depths, room = grid.links[:, DEPTH].max() + 2, satellites + LANES
    return Search(
        np.ones((depths, CANDIDATE_ROWS, room), np.float32),
        np.zeros(depths, np.int64),
        np.empty((2, room), np.int32),
        np.empty((choice.per_cell + 1, 2, TILE), np.float32),
    )


@inlined
def new_served(grid: CellGrid, satellites: int, choice: Choice) -> Served:
    blocks = len(grid.tiles) * TILE * choice.per_cell // LANES + satellites
    return Served(
        np.zeros((blocks, 3, LANES), np.float32),
        np.empty(blocks, np.int32),
        np.empty(satellites, np.int32),
        np.empty(satellites, np.int32),
    )


@inlined
def _steepness(up: np.float32, level: np.float32) -> np.float32:
    return up * abs(up) / (up * up + level * level)


@inlined
def _bound_elevations(
    patches: Singles, patch: int, candidates: Singles, depth: int, count: int, bounds: Integers
) -> None:
    """Write the lowest and the highest that each candidate stands, seen from anywhere in the patch."""
    x, y, z = patches[patch, POSITION], patches[patch, POSITION + 1], patches[patch, POSITION + 2]
    ux, uy, uz = patches[patch, UP], patches[patch, UP + 1], patches[patch, UP + 2]
    cosine, sine, slack = patches[patch, COSINE], patches[patch, SINE], patches[patch, SLACK]
    radius = f32(SPHERE_RADIUS)
    for index in range((count + 7) & -8):
        dx, dy, dz = candidates[depth, 0, index] - x, candidates[depth, 1, index] - y, candidates[depth, 2, index] - z
        up = dx * ux + dy * uy + dz * uz
        dx, dy, dz = dx - up * ux, dy - up * uy, dz - up * uz
        level, outward = np.sqrt(dx * dx + dy * dy + dz * dz), up + radius
        nearest, farthest = level * cosine - outward * sine - slack, level * cosine + outward * sine + slack
        highest = _steepness(outward * cosine + level * sine - radius + slack, nearest)
        lowest = _steepness(outward * cosine - level * sine - radius - slack, farthest)
        bounds[0, index] = i32(lowest * _BOUND_SCALE)
        bounds[1, index] = i32((highest if nearest > 0 else f32(1)) * _BOUND_SCALE)


@inlined
def _narrow(patches: Singles, patch: int, depth: int, choice: Choice, search: Search) -> bool:
    """Pass down the candidates that a cell of the patch might take. Return whether the station hears any of them."""
    candidates, count, bounds = search.candidates, search.counts[depth], search.bounds
    _bound_elevations(patches, patch, candidates, depth, count, bounds)
    # Every cell has `per_cell` satellites at least this high.
    assured = i32(0) if choice.at_random else i32(2**31 - 1)
    for _ in range(0 if choice.at_random else choice.per_cell):
        best = i32(0)
        for index in range(count):
            best = i32(max(best, bounds[0, index] if bounds[0, index] < assured else i32(0)))
        assured = best
    needed, kept, is_heard = i32(max(assured, i32(choice.lowest * _BOUND_SCALE)) - _BOUND_SLACK), np.uint64(0), False
    for index in range(count):
        bounds[0, kept] = index
        kept += np.uint64(bounds[1, index] >= needed)
    for place in range(int(kept)):
        source = u32(bounds[0, place])
        for row in range(CANDIDATE_ROWS):
            candidates[depth + 1, row, place] = candidates[depth, row, source]
        is_heard |= candidates[depth, ROW, source] > 0
    search.counts[depth + 1] = kept
    return is_heard


@inlined
def _scrambled(bits: np.uint32) -> np.uint32:
    bits = u32(u32(bits ^ (bits >> u32(16))) * u32(0x7FEB352D))
    bits = u32(u32(bits ^ (bits >> u32(15))) * u32(0x846CA68B))
    return u32(bits ^ (bits >> u32(16)))


@inlined
def _steepness_from(tiles: Singles, tile: int, lane: int, x: np.float32, y: np.float32, z: np.float32) -> np.float32:
    dx, dy, dz = x - tiles[tile, 0, lane], y - tiles[tile, 1, lane], z - tiles[tile, 2, lane]
    up = dx * tiles[tile, UP, lane] + dy * tiles[tile, UP + 1, lane] + dz * tiles[tile, UP + 2, lane]
    return f32(up * abs(up) / (dx * dx + dy * dy + dz * dz))


@inlined
def _rank(grid: CellGrid, tile: int, depth: int, choice: Choice, draws: NDArray[np.uint32], search: Search) -> None:
    """Leave each cell's best candidates in `ranks`, best first. A place that none can fill has a holder of 0."""
    tiles, names, candidates, ranks, last = grid.tiles, grid.names, search.candidates, search.ranks, choice.per_cell
    lanes = tiles.shape[2]
    for place in range(last):
        for lane in range(lanes):
            ranks[place, _SCORE, lane], ranks[place, _HOLDER, lane] = choice.lowest, 0
    for index in range(search.counts[depth]):
        x, y, z = candidates[depth, 0, index], candidates[depth, 1, index], candidates[depth, 2, index]
        holder = candidates[depth, ROW, index]
        draw = draws[int(abs(holder)) - 1]
        for lane in range(lanes):
            score = _steepness_from(tiles, tile, lane, x, y, z)
            if choice.at_random:
                luck = f32(i32(_scrambled(u32(names[tile, lane] + draw)) >> u32(8))) + f32(1)
                score = luck if score > choice.lowest else f32(0)
            ranks[last, _SCORE, lane], ranks[last, _HOLDER, lane] = score, holder
        for place in range(last):
            for lane in range(lanes):
                score, held = ranks[place, _SCORE, lane], ranks[place, _HOLDER, lane]
                contender, contending = ranks[last, _SCORE, lane], ranks[last, _HOLDER, lane]
                wins = contender > score
                ranks[place, _SCORE, lane] = contender if wins else score
                ranks[place, _HOLDER, lane] = contending if wins else held
                ranks[last, _SCORE, lane] = score if wins else contender
                ranks[last, _HOLDER, lane] = held if wins else contending


@inlined
def _hand_out(tiles: Singles, tile: int, per_cell: int, ranks: Singles, served: Served, used: int) -> int:
    """Add the tile's cells to the chains of the satellites that the station hears. Return the blocks now in use."""
    blocks, previous, last, counts = served
    for place in range(per_cell):
        for lane in range(TILE):
            if ranks[place, _HOLDER, lane] > 0:
                satellite = u32(ranks[place, _HOLDER, lane] - f32(1))
                slot = u32(counts[satellite] & (LANES - 1))
                if slot == 0:
                    previous[used], last[satellite] = last[satellite], used
                    used += 1
                block = u32(last[satellite])
                for axis in range(3):
                    blocks[block, axis, slot] = tiles[tile, axis, lane]
                counts[satellite] += 1
    return used


@inlined
def serve_cells(grid: CellGrid, choice: Choice, draws: NDArray[np.uint32], search: Search, served: Served) -> None:
    """Fill `served` from the candidates at depth 0. `draws` has a random number for each satellite."""
    served.counts[:] = 0
    patch = used = 0
    while patch < len(grid.links):
        depth, tile = grid.links[patch, DEPTH], grid.links[patch, LEAF]
        if not _narrow(grid.patches, patch, depth, choice, search):
            patch = grid.links[patch, NEXT]
            continue
        if tile >= 0:
            _rank(grid, tile, depth + 1, choice, draws, search)
            used = _hand_out(grid.tiles, tile, choice.per_cell, search.ranks, served, used)
        patch += 1


@inlined
def draw_for(seed: np.uint32, hold: int, satellite: int) -> np.uint32:
    """Return a satellite's random number for one hold of the trial that has this seed."""
    return _scrambled(u32(_scrambled(u32(seed + hold)) + satellite))
