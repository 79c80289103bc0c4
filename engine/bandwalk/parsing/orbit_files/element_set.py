"""One satellite's SGP4 mean elements, whichever format they came in."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime

from bandwalk.errors import InputError

# Tools that invent elements for a planned system give every satellite one of these.
_PLACEHOLDER_NUMBERS = (None, 0, 99999)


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
            ("right ascension of the node", self.raan, -360, 360),
            ("argument of perigee", self.argument_of_perigee, -360, 360),
            ("mean anomaly", self.mean_anomaly, -360, 360),
            ("drag term", self.bstar, -1000, 1000),
        ):
            if not low <= value <= high:
                raise InputError(
                    f"The {what} of {self.label} is {value:g}, outside {low} to {high}.",
                    "Download the file again. A spreadsheet may have misread its decimal points.",
                )

    @property
    def label(self) -> str:
        """The name and the catalogue number, as far as the file gave them."""
        if self.number is None:
            return self.name or "unnamed satellite"
        return f"{self.name} ({self.number})" if self.name else f"satellite {self.number}"


def newest_sets(element_sets: Iterable[ElementSet]) -> list[ElementSet]:
    """One set for each satellite, the newest, in order of first appearance.

    Sets that share a number and an epoch but lie in different places are different satellites, and all are kept.
    """
    histories: dict[object, list[ElementSet]] = {}
    for each in element_sets:
        identity = replace(each, superseded=0) if each.number in _PLACEHOLDER_NUMBERS else each.number
        histories.setdefault(identity, []).append(each)
    kept = []
    for history in histories.values():
        if len(history) == 1:
            kept += history
            continue
        places: dict[datetime, dict[tuple[int, ...], ElementSet]] = {}
        for each in history:
            places.setdefault(each.epoch, {})[_place(each)] = each
        if any(len(at_epoch) > 1 for at_epoch in places.values()):
            kept += [each for at_epoch in places.values() for each in at_epoch.values()]
        else:
            (newest,) = places[max(places)].values()
            kept.append(replace(newest, superseded=sum(each.superseded + 1 for each in history) - 1))
    return kept


def _place(each: ElementSet) -> tuple[int, ...]:
    """Coarse, so that a set reissued for the same epoch with its last digits changed is still the same place."""
    along_orbit = (each.argument_of_perigee + each.mean_anomaly) % 360
    return round(each.raan), round(along_orbit), round(each.inclination), round(each.mean_motion * 10)
