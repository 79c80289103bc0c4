"""Box (1) and block (ii) for non-geostationary systems: the trials, the satellites and M.1583's simulation."""

from __future__ import annotations

import math
from dataclasses import replace
from datetime import UTC, datetime
from typing import TYPE_CHECKING, Any

from bandwalk.core.facts import MissingInput, Plain, Unknown
from bandwalk.core.procedure import Facts, calculation
from bandwalk.errors import InputError, Place
from bandwalk.messages import say
from bandwalk.procedures.sm2091 import simulation
from bandwalk.procedures.sm2091.case import system_path
from bandwalk.procedures.sm2091.emission import Emission
from bandwalk.procedures.sm2091.findings import Context, LeftOutSatellite, SimulationSettings
from bandwalk.procedures.sm2091.passive import Station
from bandwalk.procedures.sm2091.stations import listed_stations
from bandwalk.procedures.sm2091.thresholds import Observations
from bandwalk.procedures.stations import listed_station
from bandwalk.quantities import Band, Kind, Quantity, parse_time
from bandwalk.radio.link import spreading_loss

if TYPE_CHECKING:
    from bandwalk.procedures.sm2091.simulation import HeardSystem, Telescope, Trials, UsableOrbits

_UNKNOWN = Unknown()
_CAUSES = {"decayed": say("decayed"), "wild": say("its elements no longer give an orbit")}


def _setting(context: Context, basis: str, key: str, default: Any) -> Any:
    if (value := getattr(context.case.simulation, key)) is not None:
        return value
    if basis == "simulation":
        context.default(f"simulation.{key}", count=default, seed=default, window=default)
    return default


@calculation(
    gives={
        "trials": Plain.INTERMEDIATE,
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
    """Plan the trials, which all systems share. An orbit file is good only near its own date, so that date leads."""
    orbits = [system.constellation for system in context.case.systems if system.constellation]
    if not orbits:
        raise MissingInput("active.orbit.shells", why=say("The satellites' orbits are not known."))
    dated = [orbit.epoch or max(one.epoch for one in orbit.element_sets) for orbit in orbits if orbit.elements]
    earliest = max(dated, default=orbits[0].epoch or parse_time(default_epoch)[0])
    count, seed, window = int(default_trials), int(default_seed), element_set_window if dated else start_window
    count = _setting(context, basis, "trials", count)
    seed = _setting(context, basis, "seed", seed)
    window = _setting(context, basis, "start_window", window)
    step = context.case.simulation.step or (default_step if always_sample else None)
    try:
        trials = simulation.Trials(
            count, seed, earliest.timestamp(), window.value, integration_time.value, step.value if step else None
        )
        cap = max(count, min(int(most_trials), simulation.most_trials_for(context.case, trials)))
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


@calculation(
    gives={
        "fleets": Plain.INTERMEDIATE,
        "epoch_decides": Plain.FLAG,
        "has_beams": Plain.FLAG,
        "trial_cap": Plain.NUMBER,
    }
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
    """Return each system's satellites and beams, less the satellites whose orbits fail before the last trial ends."""
    fleets: list[UsableOrbits] = []
    left_out: list[LeftOutSatellite] = []
    for index, system in enumerate(context.case.systems):
        orbit, path = system.constellation, f"{system_path(index)}.orbit"
        assert orbit
        if not orbit.elements:
            fleets.append(
                simulation.keplerian_orbits(context, orbit, path, parse_time(default_epoch)[0], geosynchronous_within)
            )
            continue
        fleets.append(simulation.orbits_from_file(context, orbit, trials, oldest_elements))
        left_out += [
            {"satellite": lost.label, "cause": lost.cause, "says": _CAUSES[lost.cause], "time": lost.time}
            for lost in fleets[-1].left_out
        ]
        context.report({"left_out": left_out})
        if not len(fleets[-1].orbits):
            start = datetime.fromtimestamp(math.floor(trials.earliest_start), UTC)
            why = say("No satellite in {file} has a usable orbit from {start} on.", file=orbit.elements, start=start)
            raise MissingInput(f"{path}.elements", why=why)
    if basis == "simulation":
        defaults = simulation.BeamDefaults(int(default_per_cell), default_selection, default_hold)
        fleets = [
            replace(fleet, beams=simulation.steered_beams(context, index, defaults))
            for index, fleet in enumerate(fleets)
        ]
    stations = max(1, len(context.case.passive.all_stations))
    most = simulation.most_trials_with_beams([(fleet.beams, fleet.orbits) for fleet in fleets], trials, stations)
    return {
        "fleets": fleets,
        "epoch_decides": any(fleet.lacks_epoch for fleet in fleets),
        "has_beams": fleets[0].beams is not None,
        "trial_cap": min(trial_cap, most),
    }


@calculation(gives={"slant_range": Kind.LENGTH, "elevation": Kind.ANGLE, "above_horizon": Kind.ANGLE})
def overhead_geometry(
    context: Context, system: int | None, basis: str, fleets: list[UsableOrbits] | Unknown = _UNKNOWN
) -> Facts:
    """Return the geometry of a per-satellite level: straight below the lowest point where a satellite is on."""
    overhead = dict.fromkeys(("elevation", "above_horizon"), Quantity.of(90, "deg"))
    if isinstance(fleets, Unknown):
        return {**overhead, "slant_range": fleets}
    orbits = fleets[system or 0].orbits
    altitude = float(simulation.lowest_heights(context.case.systems[system or 0], orbits).min())
    if system is not None and basis != "aggregate":
        context.budget(say("Lowest altitude of any satellite"), Quantity.of(round(altitude / 1000), "km"))
        context.budget(say("Spreading loss, 10·log(4πd²)"), Quantity.of(spreading_loss(altitude), "dB"))
    return {**overhead, "slant_range": Quantity(Kind.LENGTH, altitude, "km")}


_NEARLY_CIRCULAR = 0.01


@calculation(gives={"telescope": Plain.INTERMEDIATE, "peak_gain": Kind.GAIN})
def radio_telescope(
    context: Context, site: Station | None, site_path: str, passive_band: Band, default_min_elevation: Quantity
) -> Facts:
    """Return the station's dish, with RA.1631's pattern at the middle of the band."""
    if not site:
        raise MissingInput(site_path, why=simulation.NEEDS_A_SITE)
    diameter = site.diameter
    if not diameter and site.name:
        row = listed_station(listed_stations(context), site.name)
        if row and (diameter := row.diameter):
            context.default("passive.station.diameter", f"{site_path}.diameter", station=site.name, diameter=diameter)
    if not diameter:
        raise MissingInput(f"{site_path}.diameter")
    efficiency = site.aperture_efficiency.value / 100 if site.aperture_efficiency else 1.0
    telescope = simulation.telescope_at(
        context, site, site_path, diameter.value, passive_band, default_min_elevation, efficiency
    )
    return {"telescope": telescope, "peak_gain": Quantity.of(telescope.dish.peak_gain, "dBi")}


@calculation(gives={"heard": Plain.INTERMEDIATE, "beamwidths_per_step": Plain.NUMBER})
def simulate_sky(
    context: Context,
    system: int,
    fleets: list[UsableOrbits],
    telescope: Telescope,
    trials: Trials,
    time_step: Quantity,
    emission: Emission,
    observations: Observations,
) -> Facts:
    """Work out Σ pfd × G(φ)/G_max over the satellites for each trial and sky cell, averaged over an observation."""
    pfd = {mode: emission.pfd_in(observation.bandwidth) for mode, observation in observations.items()}
    active, fleet = context.case.systems[system], fleets[system]
    if active.active_arc and active.active_arc.about_apogee and fleet.orbits.eccentricities.min() < _NEARLY_CIRCULAR:
        context.warn(say("The active arc is centred on the apogee, which in a nearly circular orbit may lie anywhere."))
    at_peak = {mode: emission.uses_peak(observation.bandwidth) for mode, observation in observations.items()}
    kinds = {
        is_at_peak: simulation.sky_study(context, active, fleet, telescope, trials, at_peak=is_at_peak)
        for is_at_peak in sorted({*at_peak.values()})
    }
    studies = {mode: kinds[is_at_peak] for mode, is_at_peak in at_peak.items()}
    crossed = simulation.beamwidths_per_step(fleet.orbits, telescope.dish, time_step.value)
    return {
        "heard": simulation.HeardSystem(emission, pfd, studies, fleet.lacks_epoch),
        "beamwidths_per_step": float(f"{crossed:.3g}"),
    }


@calculation(gives={"heard_by_station": Plain.INTERMEDIATE}, gathers=True)
def gather_systems(context: Context, heard: list[HeardSystem | Unknown]) -> Facts:
    """Return what each station hears of each system, in the order of the case."""
    by_station: dict[tuple[str, Band], list[HeardSystem | Unknown]] = {}
    for subject, emission in zip(context.subjects, heard, strict=True):
        if subject and subject.facts["system"] is not None:
            by_station.setdefault((subject.facts["site_path"], subject.facts["passive_band"]), []).append(emission)
    return {"heard_by_station": by_station}
