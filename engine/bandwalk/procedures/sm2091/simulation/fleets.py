"""A system's orbits and beams as the simulation takes them, and how many trials their size allows."""

from __future__ import annotations

import math
from array import array
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import chain
from typing import NamedTuple

from bandwalk.core.facts import MissingInput
from bandwalk.errors import InputError, Place
from bandwalk.messages import say
from bandwalk.procedures.sm2091.active import Active
from bandwalk.procedures.sm2091.case import SharingCase, system_path
from bandwalk.procedures.sm2091.findings import BeamSettings, Context
from bandwalk.procedures.sm2091.orbit import Orbit, Satellite, Shell
from bandwalk.procedures.sm2091.transmitting import Beams
from bandwalk.quantities import Quantity
from bandwalk.radio.epfd import ActiveArc, S1528Pattern, SteeredBeams, TabulatedPattern, Trials
from bandwalk.radio.epfd.scenario import MAX_TRIALS
from bandwalk.radio.orbits import (
    KeplerElements,
    KeplerOrbits,
    LeftOut,
    Orbits,
    mean_from_true_anomaly,
    usable_orbits,
    walker_shell,
)
from bandwalk.radio.orbits.frames import EARTH_RATE, Floats

# In each pair, the first bounds the memory (about 500 MB), and the second the time (about an hour on one core).
_MOST_TRIALS_IN_ALL, _MOST_POSITIONS = 50_000, 10**12
_MOST_BEAMS, _MOST_CHOICES = 2_000_000, 2 * 10**11
# A choice at random looks at every satellite that could serve the cell, and this many cost as much as one choice.
_RIVALS_PER_CHOICE = 10
_MOST_NAMED = 10
_SELECTIONS = say("the highest of the satellites that can serve it"), say("any of the satellites that can serve it")


@dataclass(frozen=True)
class UsableOrbits:
    """One system's usable satellites. `key` holds all that their positions depend on."""

    key: Hashable
    orbits: Orbits
    left_out: list[LeftOut]
    # The path of an epoch that the case lacks, though it decides where the satellites are.
    lacks_epoch: str | None = None
    beams: SteeredBeams | None = None


def _degrees(angle: Quantity | None) -> float:
    return angle.value if angle else 0.0


def _elements_of(satellite: Satellite) -> KeplerElements:
    axis, eccentricity = satellite.ellipse
    true = satellite.true_anomaly
    anomaly = mean_from_true_anomaly(true.value, eccentricity) if true else _degrees(satellite.mean_anomaly)
    angles = map(_degrees, (satellite.inclination, satellite.raan, satellite.argument_of_perigee))
    return KeplerElements._make((axis, eccentricity, *angles, anomaly))


def _shell_elements(context: Context, shell: Shell, path: str) -> list[KeplerElements]:
    """Return the elements of a shell's satellites, and note the defaults that place them."""
    nodes = [node.value for node in shell.nodes] if shell.nodes else None
    size = shell.altitude.value, shell.inclination.value, shell.planes, shell.per_plane
    elements = walker_shell(*size, _degrees(shell.phase_step), nodes, _degrees(shell.node_spread) or 360)
    if shell.planes > 1 and shell.phase_step is None:
        context.default("active.orbit.shells.phase_step", f"{path}.shells")
    if shell.planes > 1 and not (nodes or shell.node_spread):
        context.default("active.orbit.shells.nodes", f"{path}.shells")
    return elements


def _listed_elements(context: Context, satellites: Sequence[Satellite], path: str) -> list[KeplerElements]:
    """Return the elements of the satellites that are listed singly, and note once if any is placed by default."""
    elements, is_noted = [], False
    for index, satellite in enumerate(satellites):
        elements.append(_elements_of(satellite))
        if elements[-1].eccentricity and satellite.argument_of_perigee is None:
            raise MissingInput(f"{path}.{index}.argument_of_perigee")
        if not (is_noted or (satellite.raan and (satellite.mean_anomaly or satellite.true_anomaly))):
            context.default("active.orbit.satellites.raan", path)
            is_noted = True
    return elements


def _offset_from_a_day(orbits: Orbits) -> float:
    """Return the least per cent by which any satellite's period differs from one turn of the Earth."""
    return float(100 * abs(EARTH_RATE / orbits.mean_anomalies(0.0)[1] - 1).min())


def keplerian_orbits(
    context: Context, orbit: Orbit, path: str, default_epoch: datetime, geosynchronous_within: Quantity
) -> UsableOrbits:
    """Return the orbits of the shells and of the satellites that are listed singly."""
    elements = [satellite for shell in orbit.shells or () for satellite in _shell_elements(context, shell, path)]
    elements += _listed_elements(context, orbit.satellites or (), f"{path}.satellites")
    if orbit.epoch is None:
        context.default("active.orbit.epoch", f"{path}.epoch", epoch=default_epoch)
    epoch = (orbit.epoch or default_epoch).timestamp()
    # Bytes keep their hash, and the key is looked up often.
    key = array("d", chain.from_iterable(elements)).tobytes(), epoch
    orbits = KeplerOrbits.of(elements, epoch)
    is_adrift = not orbit.epoch and _offset_from_a_day(orbits) < geosynchronous_within.value
    return UsableOrbits(key, orbits, [], f"{path}.epoch" if is_adrift else None)


def _warn_of_old_elements(context: Context, orbit: Orbit, trials: Trials, oldest: Quantity) -> None:
    ages = [abs(trials.earliest_start - elements.epoch.timestamp()) for elements in orbit.element_sets]
    if count := sum(age > oldest.value for age in ages):
        says = say(
            "The elements of {count} satellites are up to {age} from the time studied. Use newer elements.",
            count=count,
            age=Quantity.of(math.ceil(max(ages) / 86_400), "days"),
        )
        context.warn(says, for_author=True)


def orbits_from_file(context: Context, orbit: Orbit, trials: Trials, oldest: Quantity) -> UsableOrbits:
    """Return the orbits of a file's satellites that last through the trials, and warn of the others."""
    key, cache = (orbit.element_sets, trials.earliest_start, trials.latest_end), context.resources.cache
    fleet: UsableOrbits | None = cache.get(("sm2091 orbits", key))
    if fleet is None:
        fleet = cache["sm2091 orbits", key] = UsableOrbits(key, *usable_orbits(*key))
    if superseded := sum(element_set.superseded for element_set in orbit.element_sets):
        context.assume(
            say(
                "Each satellite in {file} is taken by its newest elements. Other sets put aside: {count}.",
                file=orbit.elements,
                count=superseded,
            ).with_id("newest-elements"),
            for_author=True,
        )
    if fleet.left_out:
        context.warn(
            say(
                "Satellites of {file} left out because their orbits fail: {count} of {total}, including {names}. "
                "The record names them all.",
                file=orbit.elements,
                count=len(fleet.left_out),
                total=orbit.count,
                names=[satellite.label for satellite in fleet.left_out[:_MOST_NAMED]],
            )
        )
    _warn_of_old_elements(context, orbit, trials, oldest)
    return fleet


def arc_of(system: Active) -> ActiveArc | None:
    arc = system.active_arc
    return ActiveArc(*(end.value if end else None for end in (arc.about_apogee, arc.min_altitude))) if arc else None


def lowest_heights(system: Active, orbits: Orbits) -> Floats:
    """Return the lowest height at which each satellite transmits."""
    return (arc_of(system) or ActiveArc()).lowest_heights(orbits)


class BeamDefaults(NamedTuple):
    per_cell: int
    selection: str
    hold: Quantity


def _note_beams(context: Context, index: int, beams: Beams, defaults: BeamDefaults) -> None:
    """Record what is assumed of one system's beams."""
    taken = defaults._asdict() | {"selection": _SELECTIONS[defaults.selection == "random"]}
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


def steered_beams(context: Context, index: int, defaults: BeamDefaults) -> SteeredBeams | None:
    """Return one system's beams as the simulation takes them, and note what was assumed."""
    system = context.case.systems[index]
    if not (beams := system.beams):
        return None
    _note_beams(context, index, beams, defaults)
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


def most_trials_for(case: SharingCase, trials: Trials) -> int:
    """Return the most trials that a case of this size may have. One that asks for more is refused."""
    stations = max(1, len(case.passive.all_stations))
    satellites = sum(system.constellation.count for system in case.systems if system.constellation)
    steps = max(trials.steps, round(trials.integration))
    sizes = (
        ("trials × stations × systems", stations * len(case.systems), _MOST_TRIALS_IN_ALL),
        ("satellites × steps × trials × stations", satellites * steps * stations, _MOST_POSITIONS),
    )
    for product, size, most in sizes:
        if size * trials.count > most:
            remedy = "Ask for fewer trials, or split the stations among several cases."
            raise InputError(f"{product} is {size * trials.count:,}, over the limit of {most:,}", remedy)
    return min(MAX_TRIALS, *(most // max(size, 1) for _, size, most in sizes))


def most_trials_with_beams(
    systems: Sequence[tuple[SteeredBeams | None, Orbits]], trials: Trials, stations: int
) -> float:
    """Return the most trials that these systems' cells allow. A grid or a study that is too large is refused."""
    choices = 0
    for index, (beams, orbits) in enumerate(systems):
        if not beams:
            continue
        place = Place(field=f"{system_path(index)}.beams.cell_spacing")
        count = beams.cell_count(orbits) * beams.per_cell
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
