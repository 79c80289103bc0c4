"""Sorts element sets into satellites. A file may repeat a set, reissue it, or give many satellites one number."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime
from itertools import product

from bandwalk.parsing.orbit_files.element_set import ElementSet

History = tuple[ElementSet, ...]

# Tools that invent elements for a planned system give every satellite one of these.
_PLACEHOLDER_NUMBERS = (None, 0, 99999)
_SAME_PLACE_DEG = 0.5
_SAME_MOTION = 0.05


def histories(element_sets: Iterable[ElementSet]) -> list[History]:
    """Each satellite's sets, oldest first and one for each epoch. The satellites are in order of first appearance."""
    by_number: dict[object, list[ElementSet]] = {}
    for each in element_sets:
        identity = replace(each, superseded=0) if each.number in _PLACEHOLDER_NUMBERS else each.number
        by_number.setdefault(identity, []).append(each)
    return [history for sets in by_number.values() for history in _satellites(sets)]


def newest_sets(element_sets: Iterable[ElementSet]) -> list[ElementSet]:
    """One set for each satellite, the newest."""
    return [_last_of(history) for history in histories(element_sets)]


def _last_of(sets: History | list[ElementSet]) -> ElementSet:
    if len(sets) == 1:
        return sets[0]
    return replace(sets[-1], superseded=sum(each.superseded + 1 for each in sets) - 1)


def _satellites(sets: list[ElementSet]) -> list[History]:
    """Of sets with one number. They are different satellites only if they often lie in several places at once."""
    if len(sets) == 1:
        return [(sets[0],)]
    by_epoch: dict[datetime, list[ElementSet]] = {}
    for each in sets:
        by_epoch.setdefault(each.epoch, []).append(each)
    places = [_by_place(at_epoch) for at_epoch in by_epoch.values()]
    # In a history, an odd set that lies elsewhere is a correction, and the later one in the file stands.
    if 3 * sum(len(at_epoch) - 1 for at_epoch in places) <= len(places):
        return [tuple(_last_of(by_epoch[epoch]) for epoch in sorted(by_epoch))]
    return [(_last_of(issues),) for at_epoch in places for issues in at_epoch]


def _by_place(sets: list[ElementSet]) -> list[list[ElementSet]]:
    """Groups the sets of one epoch. A grid finds the neighbours, since one number may stand for a constellation."""
    if len(sets) == 1:
        return [sets]
    groups: list[list[ElementSet]] = []
    grid: dict[tuple[int, int], list[list[ElementSet]]] = {}
    for each in sets:
        node, along = int(each.raan % 360) % 360, int(_along_orbit(each) % 360) % 360
        cells = (((node + i) % 360, (along + j) % 360) for i, j in product((0, -1, 1), repeat=2))
        near = (group for cell in cells for group in grid.get(cell, ()) if _same_place(group[0], each))
        if group := next(near, None):
            group.append(each)
        else:
            groups.append([each])
            grid.setdefault((node, along), []).append(groups[-1])
    return groups


def _along_orbit(each: ElementSet) -> float:
    return each.argument_of_perigee + each.mean_anomaly


def _same_place(one: ElementSet, other: ElementSet) -> bool:
    gaps = (one.raan - other.raan, _along_orbit(one) - _along_orbit(other), one.inclination - other.inclination)
    return abs(one.mean_motion - other.mean_motion) < _SAME_MOTION and all(
        abs((gap + 180) % 360 - 180) < _SAME_PLACE_DEG for gap in gaps
    )
