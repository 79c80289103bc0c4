"""One satellite's SGP4 mean elements, whichever format they came in."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime

from bandwalk.errors import InputError

# The longest period that SGP4 treats as near the Earth is 225 minutes.
_DEEP_SPACE_MOTION = 6.4
# Generators of constellations add up angles without reducing them to one turn. A lost decimal point gives far more.
_MOST_DEGREES = 3600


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
    """Types 0 and 2 are SGP4's. Type 3 is SDP4, its deep-space half, but for a low orbit it names another theory."""
    if stated in ("", "0", "2") or (stated == "3" and mean_motion <= _DEEP_SPACE_MOTION):
        return
    what = "SGP4-XP elements" if stated == "4" else "elements of another theory"
    problem = f"These are {what} (ephemeris type {stated[:20]}), which SGP4 cannot propagate."
    raise InputError(problem, "Use ordinary elements, of ephemeris type 0.", id="ephemeris-type")
