"""Box (1) for non-geostationary systems: the trials, and the satellites that take part in them."""

from __future__ import annotations

import math
from array import array
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from itertools import chain
from typing import TYPE_CHECKING, Any

from bandwalk.core.facts import MissingInput, Plain, Unknown
from bandwalk.core.procedure import Facts, calculation
from bandwalk.errors import InputError, Place
from bandwalk.messages import say
from bandwalk.procedures.sm2091.active import Active
from bandwalk.procedures.sm2091.case import SharingCase, system_path
from bandwalk.procedures.sm2091.findings import BeamSettings, Context, LeftOutSatellite, SimulationSettings
from bandwalk.procedures.sm2091.orbit import Orbit, Satellite
from bandwalk.quantities import Kind, Quantity, parse_time
from bandwalk.radio.link import spreading_loss

if TYPE_CHECKING:
    from bandwalk.radio.epfd import ActiveArc, SteeredBeams, Trials
    from bandwalk.radio.orbits import KeplerElements, LeftOut, Orbits
    from bandwalk.radio.orbits.frames import Floats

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


# The first bounds the memory (about 500 MB), and the second the time (under an hour on one core).
_MOST_TRIALS_IN_ALL = 50_000
_MOST_POSITIONS = 10**12
_MOST_NAMED = 10
_UNKNOWN = Unknown()
_CAUSES = {"decayed": say("decayed"), "wild": say("its elements no longer give an orbit")}


@dataclass(frozen=True)
class UsableOrbits:
    """One system's usable satellites. `key` holds all that their positions depend on."""

    key: Hashable
    orbits: Orbits
    left_out: list[LeftOut]
    # The path of an epoch that the case lacks, though it decides where the satellites are.
    lacks_epoch: str | None = None
    beams: SteeredBeams | None = None


def _setting(context: Context, basis: str, key: str, default: Any) -> Any:
    if (value := getattr(context.case.simulation, key)) is not None:
        return value
    if basis == "simulation":
        context.default(f"simulation.{key}", count=default, seed=default, window=default)
    return default


def _most_trials(case: SharingCase, trials: Trials) -> int:
    """The most that a case of this size may have. One that asks for more is refused."""
    from bandwalk.radio.epfd.scenario import MAX_TRIALS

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


@calculation(
    gives={
        "trials": Plain.WORKING,
        **dict.fromkeys(("trial_count", "trial_cap"), Plain.NUMBER),
        "is_sampled_too": Plain.FLAG,
        "time_step": Kind.DURATION,
    }
)
def trial_plan(
    context: Context,
    basis: str,
    default_trials: float,
    most_trials: float,
    default_seed: float,
    always_sample: bool,
    default_step: Quantity,
    default_epoch: str,
    integration_time: Quantity,
    start_window: Quantity,
    element_set_window: Quantity,
) -> Facts:
    """All systems share the trials. An orbit file is good only near its own date, so that date leads."""
    from bandwalk.radio.epfd import Trials

    orbits = [system.constellation for system in context.case.systems if system.constellation]
    if not orbits:
        raise MissingInput("active.orbit.shells", why=say("The satellites' orbits are not known."))
    dated = [each.epoch or max(one.epoch for one in each.element_sets) for each in orbits if each.elements]
    earliest = max(dated, default=orbits[0].epoch or parse_time(default_epoch)[0])
    count, seed, window = int(default_trials), int(default_seed), element_set_window if dated else start_window
    count = _setting(context, basis, "trials", count)
    seed = _setting(context, basis, "seed", seed)
    window = _setting(context, basis, "start_window", window)
    step = context.case.simulation.step or (default_step if always_sample else None)
    try:
        trials = Trials(
            count, seed, earliest.timestamp(), window.value, integration_time.value, step.value if step else None
        )
        cap = max(count, min(int(most_trials), _most_trials(context.case, trials)))
    except InputError as error:
        raise error.at(Place(field="simulation")) from None
    if basis == "simulation":
        settings: SimulationSettings = {
            "trials": count,
            "seed": seed,
            "sampled_step": step,
            "integration": integration_time,
            "window": window,
            "earliest_start": earliest.replace(microsecond=0),
        }
        context.report({"simulation": settings})
    return {
        "trials": trials,
        "trial_count": count,
        "trial_cap": context.case.simulation.trials or cap,
        "is_sampled_too": step is not None,
        "time_step": step or default_step,
    }


def _degrees(angle: Quantity | None) -> float:
    return angle.value if angle else 0.0


def _elements_of(satellite: Satellite) -> KeplerElements:
    from bandwalk.radio.orbits import KeplerElements, mean_from_true_anomaly

    axis, eccentricity = satellite.ellipse
    true = satellite.true_anomaly
    anomaly = mean_from_true_anomaly(true.value, eccentricity) if true else _degrees(satellite.mean_anomaly)
    angles = map(_degrees, (satellite.inclination, satellite.raan, satellite.argument_of_perigee))
    return KeplerElements._make((axis, eccentricity, *angles, anomaly))


def _keplerian(context: Context, orbit: Orbit, path: str, default_epoch: datetime) -> UsableOrbits:
    from bandwalk.radio.orbits import KeplerOrbits, walker_shell

    elements = []
    for shell in orbit.shells or ():
        nodes = [node.value for node in shell.nodes] if shell.nodes else None
        size = shell.altitude.value, shell.inclination.value, shell.planes, shell.per_plane
        elements += walker_shell(*size, _degrees(shell.phase_step), nodes, _degrees(shell.node_spread) or 360)
        if shell.planes > 1 and shell.phase_step is None:
            context.default("active.orbit.shells.phase_step", f"{path}.shells")
        if shell.planes > 1 and not (nodes or shell.node_spread):
            context.default("active.orbit.shells.nodes", f"{path}.shells")
    for index, satellite in enumerate(orbit.satellites or ()):
        elements.append(_elements_of(satellite))
        if elements[-1].eccentricity and satellite.argument_of_perigee is None:
            raise MissingInput(f"{path}.satellites.{index}.argument_of_perigee")
        if not (satellite.raan and (satellite.mean_anomaly or satellite.true_anomaly)):
            context.default("active.orbit.satellites.raan", f"{path}.satellites")
    if orbit.epoch is None:
        context.default("active.orbit.epoch", f"{path}.epoch", epoch=default_epoch)
    epoch = (orbit.epoch or default_epoch).timestamp()
    # Bytes keep their hash, and the key is looked up often.
    key = array("d", chain.from_iterable(elements)).tobytes(), epoch
    return UsableOrbits(key, KeplerOrbits.of(elements, epoch), [])


def _warn_of_old_elements(context: Context, orbit: Orbit, trials: Trials, oldest: Quantity) -> None:
    ages = [abs(trials.earliest_start - elements.epoch.timestamp()) for elements in orbit.element_sets]
    if count := sum(age > oldest.value for age in ages):
        says = say(
            "The elements of {count} satellites are up to {age} from the time studied. Use newer elements.",
            count=count,
            age=Quantity.of(math.ceil(max(ages) / 86_400), "days"),
        )
        context.warn(says, for_author=True)


def _from_file(context: Context, orbit: Orbit, trials: Trials) -> UsableOrbits:
    from bandwalk.radio.orbits import usable_orbits

    key, cache = (orbit.element_sets, trials.earliest_start, trials.latest_end), context.resources.cache
    fleet: UsableOrbits | None = cache.get(("sm2091 orbits", key))
    if fleet is None:
        fleet = cache["sm2091 orbits", key] = UsableOrbits(key, *usable_orbits(*key))
    if superseded := sum(each.superseded for each in orbit.element_sets):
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
                names=[each.label for each in fleet.left_out[:_MOST_NAMED]],
            )
        )
    return fleet


def _offset_from_a_day(fleet: UsableOrbits) -> float:
    """In per cent, for the period that is nearest to one turn of the Earth."""
    from bandwalk.radio.orbits.frames import EARTH_RATE

    return float(100 * abs(EARTH_RATE / fleet.orbits.mean_anomalies(0.0)[1] - 1).min())


@calculation(
    gives={"fleets": Plain.WORKING, "epoch_decides": Plain.FLAG, "has_beams": Plain.FLAG, "trial_cap": Plain.NUMBER}
)
def constellations(
    context: Context,
    basis: str,
    trials: Trials,
    trial_cap: float,
    default_epoch: str,
    geosynchronous_within: Quantity,
    oldest_elements: Quantity,
    default_per_cell: float,
    default_selection: str,
    default_hold: Quantity,
) -> Facts:
    """Each system's satellites and beams, less the satellites whose orbits fail before the last trial ends."""
    fleets: list[UsableOrbits] = []
    left_out: list[LeftOutSatellite] = []
    for index, system in enumerate(context.case.systems):
        orbit, path = system.constellation, f"{system_path(index)}.orbit"
        assert orbit
        if not orbit.elements:
            fleet = _keplerian(context, orbit, path, parse_time(default_epoch)[0])
            is_adrift = not orbit.epoch and _offset_from_a_day(fleet) < geosynchronous_within.value
            fleets.append(replace(fleet, lacks_epoch=f"{path}.epoch") if is_adrift else fleet)
            continue
        fleets.append(_from_file(context, orbit, trials))
        _warn_of_old_elements(context, orbit, trials, oldest_elements)
        left_out += [
            {"satellite": each.label, "cause": each.cause, "says": _CAUSES[each.cause], "time": each.time}
            for each in fleets[-1].left_out
        ]
        context.report({"left_out": left_out})
        if not len(fleets[-1].orbits):
            start = datetime.fromtimestamp(math.floor(trials.earliest_start), UTC)
            why = say("No satellite in {file} has a usable orbit from {start} on.", file=orbit.elements, start=start)
            raise MissingInput(f"{path}.elements", why=why)
    if basis == "simulation":
        defaults = BeamDefaults(int(default_per_cell), default_selection, default_hold)
        fleets = [replace(fleet, beams=steered_beams(context, index, defaults)) for index, fleet in enumerate(fleets)]
    stations = max(1, len(context.case.passive.all_stations))
    most = most_trials_with_beams([(fleet.beams, fleet.orbits) for fleet in fleets], trials, stations)
    return {
        "fleets": fleets,
        "epoch_decides": any(fleet.lacks_epoch for fleet in fleets),
        "has_beams": fleets[0].beams is not None,
        "trial_cap": min(trial_cap, most),
    }


def lowest_heights(system: Active, orbits: Orbits) -> Floats:
    """The lowest at which each satellite transmits."""
    from bandwalk.radio.epfd import ActiveArc

    return (arc_of(system) or ActiveArc()).lowest_heights(orbits)


def arc_of(system: Active) -> ActiveArc | None:
    from bandwalk.radio.epfd import ActiveArc

    arc = system.active_arc
    return ActiveArc(*(each.value if each else None for each in (arc.about_apogee, arc.min_altitude))) if arc else None


@calculation(gives={"slant_range": Kind.LENGTH, "elevation": Kind.ANGLE, "above_horizon": Kind.ANGLE})
def overhead_geometry(
    context: Context, system: int | None, basis: str, fleets: list[UsableOrbits] | Unknown = _UNKNOWN
) -> Facts:
    """A per-satellite level is stated for the lowest satellite, from straight below the lowest point where it is on."""
    overhead = dict.fromkeys(("elevation", "above_horizon"), Quantity.of(90, "deg"))
    if isinstance(fleets, Unknown):
        return {**overhead, "slant_range": fleets}
    orbits = fleets[system or 0].orbits
    altitude = float(lowest_heights(context.case.systems[system or 0], orbits).min())
    if system is not None and basis != "aggregate":
        context.budget(say("Lowest altitude of any satellite"), Quantity.of(round(altitude / 1000), "km"))
        context.budget(say("Spreading loss, 10·log(4πd²)"), Quantity.of(spreading_loss(altitude), "dB"))
    return {**overhead, "slant_range": Quantity(Kind.LENGTH, altitude, "km")}
