"""SGP4 mean elements, whichever format they came in, and how sets of them are sorted into satellites."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import product

from bandwalk.errors import InputError

# The longest period that SGP4 treats as near the Earth is 225 minutes.
_DEEP_SPACE_MOTION = 6.4
# Generators of constellations add up angles without reducing them to one turn. A lost decimal point gives far more.
_MOST_DEGREES = 3600
# Tools that invent elements for a planned system give every satellite one of these.
_PLACEHOLDER_NUMBERS = (None, 0, 99999)
_SAME_PLACE_DEG = 0.5
_SAME_MOTION = 0.05


@dataclass(frozen=True)
class ElementSet:
    """Angles are in degrees, `mean_motion` in revolutions a day, `bstar` in inverse Earth radii, `epoch` in UTC.

    `superseded` counts the repeated or older sets of this satellite that were put aside for this one.
    """

    name: str
    number: int | None
    epoch: datetime
    mean_motion: float
    eccentricity: float
    inclination: float
    raan: float
    argument_of_perigee: float
    mean_anomaly: float
    bstar: float = 0.0
    superseded: int = 0

    def __post_init__(self) -> None:
        for what, value, low, high in (
            ("mean motion", self.mean_motion, 0.01, 20),
            ("eccentricity", self.eccentricity, 0, 0.9999999),
            ("inclination", self.inclination, 0, 180),
            ("right ascension of the node", self.raan, -_MOST_DEGREES, _MOST_DEGREES),
            ("argument of perigee", self.argument_of_perigee, -_MOST_DEGREES, _MOST_DEGREES),
            ("mean anomaly", self.mean_anomaly, -_MOST_DEGREES, _MOST_DEGREES),
            ("drag term", self.bstar, -1000, 1000),
        ):
            if not low <= value <= high:
                raise InputError(
                    f"The {what} of {self.label} is {value:g}, outside {low} to {high}.",
                    "Correct it, or get the file again. A spreadsheet may have misread its decimal points.",
                )

    @property
    def label(self) -> str:
        """The name and the catalogue number, as far as the file gave them."""
        if self.number is None:
            return self.name or "unnamed satellite"
        return f"{self.name} ({self.number})" if self.name else f"satellite {self.number}"


def check_ephemeris_type(stated: str, mean_motion: float) -> None:
    """Refuse elements that are not SGP4's: types 0 and 2, and type 3 (SDP4) unless the orbit is low."""
    if stated in ("", "0", "2") or (stated == "3" and mean_motion <= _DEEP_SPACE_MOTION):
        return
    what = "SGP4-XP elements" if stated == "4" else "elements of another theory"
    problem = f"These are {what} (ephemeris type {stated[:20]}), which SGP4 cannot propagate."
    raise InputError(problem, "Use ordinary elements, of ephemeris type 0.", id="ephemeris-type")


History = tuple[ElementSet, ...]


def histories(element_sets: Iterable[ElementSet]) -> list[History]:
    """Return each satellite's sets, oldest first and one for each epoch, in the order that the satellites appear."""
    by_number: dict[object, list[ElementSet]] = {}
    for element_set in element_sets:
        number = element_set.number
        identity = replace(element_set, superseded=0) if number in _PLACEHOLDER_NUMBERS else number
        by_number.setdefault(identity, []).append(element_set)
    return [history for sets in by_number.values() for history in _satellites(sets)]


def newest_sets(element_sets: Iterable[ElementSet]) -> list[ElementSet]:
    """Return one set for each satellite, the newest."""
    return [_last_of(history) for history in histories(element_sets)]


def _last_of(sets: History | list[ElementSet]) -> ElementSet:
    if len(sets) == 1:
        return sets[0]
    return replace(sets[-1], superseded=sum(element_set.superseded + 1 for element_set in sets) - 1)


def _satellites(sets: list[ElementSet]) -> list[History]:
    """Part the sets of one number by satellite. They differ only if they often lie in several places at once."""
    if len(sets) == 1:
        return [(sets[0],)]
    by_epoch: dict[datetime, list[ElementSet]] = {}
    for element_set in sets:
        by_epoch.setdefault(element_set.epoch, []).append(element_set)
    places = [_by_place(at_epoch) for at_epoch in by_epoch.values()]
    # In a history, an odd set that lies elsewhere is a correction, and the later one in the file stands.
    if 3 * sum(len(at_epoch) - 1 for at_epoch in places) <= len(places):
        return [tuple(_last_of(by_epoch[epoch]) for epoch in sorted(by_epoch))]
    return [(_last_of(issues),) for at_epoch in places for issues in at_epoch]


def _by_place(sets: list[ElementSet]) -> list[list[ElementSet]]:
    """Group the sets of one epoch. A grid finds the neighbours, since one number may stand for a constellation."""
    if len(sets) == 1:
        return [sets]
    groups: list[list[ElementSet]] = []
    grid: dict[tuple[int, int], list[list[ElementSet]]] = {}
    for element_set in sets:
        node, along = int(element_set.raan % 360) % 360, int(_along_orbit(element_set) % 360) % 360
        cells = (((node + i) % 360, (along + j) % 360) for i, j in product((0, -1, 1), repeat=2))
        near = (group for cell in cells for group in grid.get(cell, ()) if _same_place(group[0], element_set))
        if group := next(near, None):
            group.append(element_set)
        else:
            groups.append([element_set])
            grid.setdefault((node, along), []).append(groups[-1])
    return groups


def _along_orbit(element_set: ElementSet) -> float:
    return element_set.argument_of_perigee + element_set.mean_anomaly


def _same_place(one: ElementSet, other: ElementSet) -> bool:
    gaps = (one.raan - other.raan, _along_orbit(one) - _along_orbit(other), one.inclination - other.inclination)
    return abs(one.mean_motion - other.mean_motion) < _SAME_MOTION and all(
        abs((gap + 180) % 360 - 180) < _SAME_PLACE_DEG for gap in gaps
    )
