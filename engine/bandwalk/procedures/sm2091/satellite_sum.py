"""Block (ii) for several geostationary satellites: their pfd adds up at a station that sees them (§14.4.3.2)."""

from __future__ import annotations

from bandwalk.core.facts import Plain, Unknown
from bandwalk.core.procedure import Facts, calculation
from bandwalk.procedures.sm2091.emission import Emission, require
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.procedures.sm2091.thresholds import Observations, fact_of, for_each_mode
from bandwalk.quantities import Band, Kind, Quantity
from bandwalk.radio.link import decibels, linear

Seen = list[tuple[Emission | Unknown, Quantity | Unknown]]


@calculation(gives={"satellites_by_station": Plain.WORKING}, gathers=True)
def gather_satellites(
    context: Context, emission: list[Emission | Unknown], above_horizon: list[Quantity | Unknown]
) -> Facts:
    """Each satellite's emission and its angle above the horizon, in the order of the case."""
    by_station: dict[tuple[str, Band], Seen] = {}
    for subject, each, angle in zip(context.subjects, emission, above_horizon, strict=True):
        if subject and subject.facts["system"] is not None:
            key = subject.facts["site_path"], subject.facts["passive_band"]
            by_station.setdefault(key, []).append((each, angle))
    return {"satellites_by_station": by_station}


@calculation(
    gives={
        **for_each_mode("pfd", Kind.PFD),
        "above_horizon": Kind.ANGLE,
        "level_is_complete": Plain.FLAG,
        "emission": Plain.WORKING,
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
    """Each satellite counts by its own worst channel. `emission` is the active system's, if the station sees it."""
    satellites = satellites_by_station[site_path, passive_band]
    angles = require(*(angle for _, angle in satellites))
    seen = [emission for (emission, _), angle in zip(satellites, angles, strict=True) if angle.value >= horizon.value]
    emissions: list[Emission] = require(*seen)
    facts: dict[str, object] = {"above_horizon": max(angles, key=lambda angle: angle.value)}
    facts["level_is_complete"] = next((each.lacks for each in emissions if each.lacks is not None), True)
    if angles[0].value >= horizon.value:
        facts["emission"] = emissions[0]
    for mode, observation in observations.items() if emissions else ():
        total = Quantity.of(decibels(sum(linear(each.pfd_in(observation.bandwidth)) for each in emissions)), "dB(W/m²)")
        facts[fact_of(mode, "pfd")] = total
    return facts
