"""How a station sees a geostationary satellite."""

from __future__ import annotations

import math

from bandwalk.core.paths import setting
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import say
from bandwalk.procedures.sm2091.case import system_path
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.procedures.sm2091.orbit import Orbit
from bandwalk.procedures.sm2091.passive import Station
from bandwalk.quantities import Kind, Quantity
from bandwalk.radio.earth import geostationary_view, horizon_dip
from bandwalk.radio.link import spreading_loss


def _rounded_up(degrees: float) -> Quantity:
    """Upward, so that rounding never hides a satellite below the horizon."""
    return Quantity.of(math.ceil(round(degrees * 100, 6)) / 100, "deg")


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
    """The true range where both ends are placed; otherwise the satellite is overhead.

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
        # In sight, an inclination changes the range by 0.4 dB at most, but a regulatory limit rises with the elevation.
        if not swing and above >= 0 and context.case.systems[system].in_band != "regulatory-limit":
            if context.case.systems[system].level_is_radiated:
                context.default("active.orbit.inclination", f"{path}.inclination")
                context.claim("no-inclination", setting(f"{path}.inclination", highest_inclination))
        elif not swing:
            why = say(
                "An orbit inclined by up to {angle} would bring the satellite higher in the sky.",
                angle=highest_inclination,
            )
            context.unstated(f"{path}.inclination", why, setting(f"{path}.inclination", highest_inclination))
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
