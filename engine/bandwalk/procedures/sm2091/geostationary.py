"""How a station sees a geostationary satellite, and how the pfd of several adds up there (§14.4.3.2)."""

from __future__ import annotations

import math

from bandwalk.core.facts import Plain, Unknown
from bandwalk.core.paths import setting
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import say
from bandwalk.procedures.sm2091.case import system_path
from bandwalk.procedures.sm2091.emission import Emission, require
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.procedures.sm2091.orbit import Orbit
from bandwalk.procedures.sm2091.passive import Station
from bandwalk.procedures.sm2091.thresholds import Observations, fact_of, for_each_mode
from bandwalk.quantities import Band, Kind, Quantity
from bandwalk.radio.earth import geostationary_view, horizon_dip
from bandwalk.radio.link import decibels, linear, spreading_loss


def _rounded_up(degrees: float) -> Quantity:
    """Round upward, so that rounding never hides a satellite below the horizon."""
    return Quantity.of(math.ceil(round(degrees * 100, 6)) / 100, "deg")


def _note_no_inclination(context: Context, system: int, above_horizon: float, highest: Quantity) -> None:
    """Record what rests on an inclination that the case leaves out."""
    active, path = context.case.systems[system], f"{system_path(system)}.orbit.inclination"
    # In sight, an inclination changes the range by 0.4 dB at most, but a regulatory limit rises with the elevation.
    if above_horizon < 0 or active.in_band == "regulatory-limit":
        why = say("An orbit inclined by up to {angle} would bring the satellite higher in the sky.", angle=highest)
        context.unstated(path, why, setting(path, highest))
    elif active.level_is_radiated:
        context.default("active.orbit.inclination", path)
        context.claim("no-inclination", setting(path, highest))


@calculation(gives={"slant_range": Kind.LENGTH, "elevation": Kind.ANGLE, "above_horizon": Kind.ANGLE})
def geostationary_geometry(
    context: Context,
    site: Station | None,
    site_path: str,
    system: int | None,
    geostationary_altitude: Quantity,
    refraction: Quantity,
    highest_inclination: Quantity,
    highest_site: Quantity,
) -> Facts:
    """Return the true range where both ends are placed; otherwise the satellite is overhead.

    `above_horizon` counts from the horizon as the site's height dips it and refraction lowers it.
    """
    if system is None:
        return {}
    orbit, path = context.case.systems[system].orbit, f"{system_path(system)}.orbit"
    if isinstance(orbit, Orbit) and orbit.gso and site and site.latitude and site.longitude:
        height = site.height.value if site.height else 0.0
        position, swing = (site.latitude.value, site.longitude.value, height), orbit.inclination
        distance, elevation = geostationary_view(
            *position, orbit.gso.value, geostationary_altitude.value, swing.value if swing else 0.0
        )
        above = elevation + horizon_dip(height) + refraction.value
        if not swing:
            _note_no_inclination(context, system, above, highest_inclination)
        if not site.height and above < 0:
            why = say("A site as high as {height} would see further below the horizon.", height=highest_site)
            context.unstated(f"{site_path}.height", why, setting(f"{site_path}.height", highest_site))
    else:
        distance, elevation, above = geostationary_altitude.value, 90.0, 90.0
        context.default(
            "active.orbit.gso",
            "passive.station" if isinstance(orbit, Orbit) else f"{path}.gso",
            altitude=geostationary_altitude,
        )
    context.budget(say("Range"), Quantity.of(round(distance / 1000), "km"))
    context.budget(say("Elevation"), _rounded_up(elevation))
    context.budget(say("Spreading loss, 10·log(4πd²)"), Quantity.of(spreading_loss(distance), "dB"))
    return {
        "slant_range": Quantity(Kind.LENGTH, distance, "km"),
        "elevation": _rounded_up(elevation),
        "above_horizon": _rounded_up(above),
    }


Seen = list[tuple[Emission | Unknown, Quantity | Unknown]]


@calculation(gives={"satellites_by_station": Plain.INTERMEDIATE}, gathers=True)
def gather_satellites(
    context: Context, emission: list[Emission | Unknown], above_horizon: list[Quantity | Unknown]
) -> Facts:
    """Return each satellite's emission and its angle above the horizon, in the order of the case."""
    by_station: dict[tuple[str, Band], Seen] = {}
    for subject, emitted, angle in zip(context.subjects, emission, above_horizon, strict=True):
        if subject and subject.facts["system"] is not None:
            key = subject.facts["site_path"], subject.facts["passive_band"]
            by_station.setdefault(key, []).append((emitted, angle))
    return {"satellites_by_station": by_station}


@calculation(
    gives={
        **for_each_mode("pfd", Kind.PFD),
        "above_horizon": Kind.ANGLE,
        "level_is_complete": Plain.FLAG,
        "emission": Plain.INTERMEDIATE,
    }
)
def sum_of_satellites(
    context: Context,
    satellites_by_station: dict[tuple[str, Band], Seen],
    site_path: str,
    passive_band: Band,
    observations: Observations,
    horizon: Quantity,
) -> Facts:
    """Sum the satellites, each by its own worst channel. `emission` is the active system's, if the station sees it."""
    satellites = satellites_by_station[site_path, passive_band]
    angles = require(*(angle for _, angle in satellites))
    seen = [emission for (emission, _), angle in zip(satellites, angles, strict=True) if angle.value >= horizon.value]
    emissions: list[Emission] = require(*seen)
    facts: dict[str, object] = {"above_horizon": max(angles, key=lambda angle: angle.value)}
    facts["level_is_complete"] = next((emission.lacks for emission in emissions if emission.lacks is not None), True)
    if angles[0].value >= horizon.value:
        facts["emission"] = emissions[0]
    for mode, observation in observations.items() if emissions else ():
        summed = sum(linear(emission.pfd_in(observation.bandwidth)) for emission in emissions)
        total = Quantity.of(decibels(summed), "dB(W/m²)")
        facts[fact_of(mode, "pfd")] = total
    return facts
