"""Box (1) for steered beams: their settings with the rules' defaults, and the size of the study that they make."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from bandwalk.errors import InputError, Place
from bandwalk.messages import say
from bandwalk.procedures.sm2091.case import system_path
from bandwalk.procedures.sm2091.findings import BeamSettings, Context
from bandwalk.quantities import Quantity

if TYPE_CHECKING:
    from bandwalk.radio.epfd import SteeredBeams, Trials
    from bandwalk.radio.orbits import Orbits

# The first bounds the memory (about 500 MB), and the second the time (about an hour on one core).
_MOST_BEAMS = 2_000_000
_MOST_CHOICES = 2 * 10**11
# A choice at random looks at every satellite that could serve the cell, and this many cost as much as one choice.
_RIVALS_PER_CHOICE = 10
_SELECTIONS = say("the highest of the satellites that can serve it"), say("any of the satellites that can serve it")


@dataclass(frozen=True)
class BeamDefaults:
    per_cell: int
    selection: str
    hold: Quantity


def steered_beams(context: Context, index: int, defaults: BeamDefaults) -> SteeredBeams | None:
    """Return one system's beams as the simulation takes them, and note what was assumed."""
    from bandwalk.radio.epfd import S1528Pattern, SteeredBeams, TabulatedPattern

    system = context.case.systems[index]
    if not (beams := system.beams):
        return None
    taken = vars(defaults) | {"selection": _SELECTIONS[defaults.selection == "random"]}
    for key in ("per_cell", "selection", "hold", "exclusion"):
        if getattr(beams, key) is None:
            context.default(f"active.beams.{key}", f"{system_path(index)}.beams.{key}", **taken)
    context.assume(
        say(
            "The real grid of cells is not known, so it is placed close to the worst: one served cell is centred on "
            "the edge of the exclusion zone, or on the station if there is no zone."
        )
    )
    context.warn(
        say(
            "The unwanted emissions are taken to follow the pattern of each beam. Far from the carrier they may not "
            "be formed into the beam at all, and steering would then give less protection, or none."
        )
    )
    rows = tuple((point.off_axis.value, point.gain.value) for point in beams.pattern or ())
    s1528 = beams.s1528
    settings: BeamSettings = {
        "cell_spacing": beams.cell_spacing,
        "min_elevation": beams.min_elevation,
        "per_cell": beams.per_cell or defaults.per_cell,
        "selection": beams.selection or defaults.selection,
        "hold": beams.hold or defaults.hold,
        "exclusion": beams.exclusion if beams.exclusion and beams.exclusion.value else None,
        "s1528": dict(s1528) if s1528 else None,
        "pattern": [list(row) for row in rows],
        "fixed_eirp": system.level_is_radiated,
    }
    if not index:
        context.report({"beams": settings})
    return SteeredBeams(
        beams.cell_spacing.value,
        beams.min_elevation.value,
        S1528Pattern(s1528.peak_gain.value, s1528.beamwidth.value, s1528.near_side_lobe.value)
        if s1528
        else TabulatedPattern(rows),
        per_cell=settings["per_cell"],
        at_random=settings["selection"] == "random",
        hold=(beams.hold or defaults.hold).value,
        exclusion=beams.exclusion.value if beams.exclusion else 0.0,
        fixed_eirp=system.level_is_radiated,
    )


def most_trials_with_beams(
    systems: Sequence[tuple[SteeredBeams | None, Orbits]], trials: Trials, stations: int
) -> float:
    """Return the most trials that these systems' cells allow. A grid or a study that is too large is refused."""
    choices = 0
    for index, (beams, orbits) in enumerate(systems):
        if not beams:
            continue
        place, count = (
            Place(field=f"{system_path(index)}.beams.cell_spacing"),
            beams.cell_count(orbits) * beams.per_cell,
        )
        if count > _MOST_BEAMS:
            least = math.ceil(beams.cell_spacing * math.sqrt(count / _MOST_BEAMS) / 1000)
            problem = (
                f"cells × satellites for each cell is about {count:,} within reach of the station, over the limit of "
                f"{_MOST_BEAMS:,}"
            )
            raise InputError(problem, f"Give a spacing of {least} km or more.", place)
        effort = max(1.0, beams.rivals(orbits) / _RIVALS_PER_CHOICE) if beams.at_random else 1.0
        choices += math.ceil(count * effort) * math.ceil(trials.integration / beams.hold) * stations
        if choices * trials.count > _MOST_CHOICES:
            problem = (
                f"the cells would choose their satellites about {choices * trials.count:,} times over all holds, "
                f"trials and stations, which is over the limit of {_MOST_CHOICES:,}"
            )
            raise InputError(problem, "Give larger cells, a longer hold or fewer trials.", place)
    return _MOST_CHOICES // choices if choices else math.inf
