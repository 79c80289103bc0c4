"""Block (ii) for a constellation: M.1583's simulation of one system at one station."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from bandwalk.core.facts import MissingInput, Plain, Unknown
from bandwalk.core.procedure import Facts, calculation
from bandwalk.errors import InputError, Place
from bandwalk.messages import say
from bandwalk.procedures.sm2091.active import Active
from bandwalk.procedures.sm2091.constellation import UsableOrbits, arc_of, lowest_heights
from bandwalk.procedures.sm2091.emission import Emission
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.procedures.sm2091.passive import Mode, Station
from bandwalk.procedures.sm2091.sky_study import SkyStudy
from bandwalk.procedures.sm2091.stations import listed_stations
from bandwalk.procedures.sm2091.thresholds import Observations
from bandwalk.procedures.stations import listed_station
from bandwalk.quantities import Band, Kind, Quantity

if TYPE_CHECKING:
    from bandwalk.radio.epfd import Telescope, Trials
    from bandwalk.radio.orbits.frames import Floats

_NEARLY_CIRCULAR = 0.01
_NEEDS_A_SITE = say("An epfd depends on where the telescope is, and on its dish.")


@dataclass(frozen=True)
class EpfdSamples:
    """What one station hears of one system. For each mode, `pfd` is the strongest satellite's, in dB(W/m²)."""

    emission: Emission
    pfd: dict[Mode, float]
    studies: dict[Mode, SkyStudy]
    lacks_epoch: str | None


@calculation(gives={"telescope": Plain.WORKING, "peak_gain": Kind.GAIN})
def radio_telescope(
    context: Context, site: Station | None, site_path: str, passive_band: Band, default_min_elevation: Quantity
) -> Facts:
    """The station's dish, with RA.1631's pattern at the middle of the band."""
    if not site:
        raise MissingInput(site_path, why=_NEEDS_A_SITE)
    diameter = site.diameter
    if not diameter and site.name:
        row = listed_station(listed_stations(context), site.name)
        if row and (diameter := row.diameter):
            context.default("passive.station.diameter", f"{site_path}.diameter", station=site.name, diameter=diameter)
    if not diameter:
        raise MissingInput(f"{site_path}.diameter")
    efficiency = site.aperture_efficiency.value / 100 if site.aperture_efficiency else 1.0
    telescope = telescope_at(context, site, site_path, diameter.value, passive_band, default_min_elevation, efficiency)
    return {"telescope": telescope, "peak_gain": Quantity.of(telescope.dish.peak_gain, "dBi")}


def telescope_at(
    context: Context,
    site: Station | None,
    site_path: str,
    diameter: float,
    band: Band,
    default_min_elevation: Quantity,
    efficiency: float = 1.0,
) -> Telescope:
    from bandwalk.radio.epfd import Dish, Telescope, sky_cells

    if not (site and site.latitude and site.longitude):
        raise MissingInput(site_path, why=_NEEDS_A_SITE)
    lowest = site.min_elevation or default_min_elevation
    if not site.min_elevation:
        context.default("passive.station.min_elevation", f"{site_path}.min_elevation", angle=lowest)
    if not site.height:
        context.default("passive.station.height", f"{site_path}.height")
    try:
        dish = Dish(diameter, band.centre, efficiency)
        sky_cells(lowest.value)
    except InputError as error:
        raise error.at(Place(field=site_path)) from None
    height = site.height.value if site.height else 0.0
    return Telescope(site.latitude.value, site.longitude.value, height, dish, lowest.value)


def _relative_levels(context: Context, system: Active, fleet: UsableOrbits) -> Floats:
    """Each satellite's overhead pfd, in dB from the strongest. Rounded, so that a common shift leaves no trace."""
    import numpy as np

    if by_satellite := system.unwanted.pfd_by_satellite:
        levels = np.delete(by_satellite.values, [each.index for each in fleet.left_out]) - max(by_satellite.values)
    elif system.level_is_radiated:
        heights = lowest_heights(system, fleet.orbits)
        levels = 20 * np.log10(heights.min() / heights)
        if levels.min() < -0.01:
            context.assume(
                say("All satellites radiate alike. A per-satellite pfd is the lowest one's; others give less.")
            )
    else:
        levels = np.zeros(len(fleet.orbits))
    return np.asarray(levels.round(9) + 0.0)


def _behaviour(context: Context, system: Active, fleet: UsableOrbits) -> dict[str, Any]:
    """`System`'s arguments, but for its orbits and weights."""
    from bandwalk.radio.epfd import Avoidance

    behaviour: dict[str, Any] = {}
    if fleet.beams:
        behaviour["beams"] = fleet.beams
    elif system.unwanted.field_strength:
        behaviour["falls_with_range"] = True
    else:
        if context.case.simulation.pfd is None:
            context.default("simulation.pfd")
        behaviour["falls_with_range"] = context.case.simulation.pfd == "range"
    if system.pattern:
        behaviour["pattern"] = tuple((point.degrees, point.gain.value) for point in system.pattern)
        behaviour["by_elevation"] = system.has_level_by_elevation
        context.assume(say("A satellite's pattern is level beyond its first and last angles."))
    if arc := arc_of(system):
        behaviour["arc"] = arc
    if cone := system.boresight_avoidance:
        behaviour["avoidance"] = Avoidance(cone.angle.value, cone.attenuation.value if cone.attenuation else math.inf)
        context.assume(say("For boresight avoidance, the operator always knows where the telescope points."))
    return behaviour


def sky_study(
    context: Context, active: Active, fleet: UsableOrbits, telescope: Telescope, trials: Trials, *, at_peak: bool
) -> SkyStudy:
    """`at_peak` is for a channel in which the stated peak pfd counts."""
    levels, behaviour = _relative_levels(context, active, fleet), _behaviour(context, active, fleet)
    if at_peak and levels.any():
        context.assume(say("In a narrow channel, every satellite reaches the stated peak pfd."))
        levels = abs(levels) * 0
    label = f"Trials, {context.subject.name}" if context.subject else "Trials"
    return SkyStudy(fleet, levels, behaviour, telescope, replace(trials, step=None), context.resources, label)


@calculation(gives={"heard": Plain.WORKING, "beamwidths_per_step": Plain.NUMBER})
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
    """For each trial and sky cell, the sum over all satellites of pfd × G(φ)/G_max, averaged over an observation."""
    from bandwalk.radio.epfd import beamwidths_per_step

    pfd = {mode: emission.pfd_in(observation.bandwidth) for mode, observation in observations.items()}
    active, fleet = context.case.systems[system], fleets[system]
    if active.active_arc and active.active_arc.about_apogee and fleet.orbits.eccentricities.min() < _NEARLY_CIRCULAR:
        context.warn(say("The active arc is centred on the apogee, which in a nearly circular orbit may lie anywhere."))
    at_peak = {mode: emission.uses_peak(observation.bandwidth) for mode, observation in observations.items()}
    kinds = {
        each: sky_study(context, active, fleet, telescope, trials, at_peak=each) for each in sorted({*at_peak.values()})
    }
    studies = {mode: kinds[each] for mode, each in at_peak.items()}
    crossed = beamwidths_per_step(fleet.orbits, telescope.dish, time_step.value)
    return {
        "heard": EpfdSamples(emission, pfd, studies, fleet.lacks_epoch),
        "beamwidths_per_step": float(f"{crossed:.3g}"),
    }


@calculation(gives={"heard_by_station": Plain.WORKING}, gathers=True)
def gather_systems(context: Context, heard: list[EpfdSamples | Unknown]) -> Facts:
    """What each station hears of each system, in the order of the case."""
    by_station: dict[tuple[str, Band], list[EpfdSamples | Unknown]] = {}
    for subject, each in zip(context.subjects, heard, strict=True):
        if subject and subject.facts["system"] is not None:
            by_station.setdefault((subject.facts["site_path"], subject.facts["passive_band"]), []).append(each)
    return {"heard_by_station": by_station}
