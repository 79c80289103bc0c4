"""The station's half of Table A2-2, for the encounters that a reader will look at."""

from __future__ import annotations

from bandwalk.core.checks import severity
from bandwalk.core.procedure import calculation
from bandwalk.messages import say
from bandwalk.procedures.rs2065.findings import Context
from bandwalk.procedures.rs2065.levels import DAMAGE, DEEP_SPACE, Criteria, Encounter
from bandwalk.procedures.rs2065.transmitter import Transmission
from bandwalk.quantities import Quantity


@calculation(gathers=True)
def link_budget(context: Context, criteria: list[Criteria], emission: list[Transmission]) -> None:
    """For the encounter that decides the pass."""
    results = [result for result in context.checks if result.subject and result.margin_db is not None]
    if not results:
        return
    worst = min(results, key=severity)
    assert worst.subject
    encounter: Encounter = worst.subject.facts["encounter"]
    for line in emission[encounter.seen.radar].budget if emission[1:] else ():
        context.budget(*line)
    limits = criteria[encounter.seen.radar]
    moment, levels = encounter.moment(worst.id), limits.levels(encounter.seen.site)
    extra = float(encounter.seen.beam.extra_db[encounter.row])
    item = say("Free-space loss over {range} ({name})", range=_kilometres(moment.range_m), name=worst.subject.name)
    context.budget(item, Quantity.of(moment.coupling_db - moment.gain_dbi - extra, "dB"), "RS.2065 Table A2-2")
    if extra:
        context.budget(
            say("Radar gain toward this station, as the scene's position gives it"), Quantity.of(extra, "dB")
        )
    band = limits.deep_space_band
    if own := limits.emission_at(encounter.seen.site).density(band) - limits.emission.density(band):
        context.budget(say("Filters and isolation at the station"), Quantity.of(own, "dB"))
    item = say("Station gain, {angle} off its axis", angle=Quantity.of(round(moment.off_axis_deg, 2), "deg"))
    context.budget(
        item if moment.off_axis_deg else say("Station gain, on its axis"), Quantity.of(moment.gain_dbi, "dBi")
    )
    context.budget(
        say("Polarisation loss"), Quantity.of(-limits.polarisation_loss, "dB"), context.clause_of("polarisation_loss")
    )
    density, power = levels[DEEP_SPACE], levels[DAMAGE]
    context.budget(say("Density at the receiver in {band}", band=density.band), density.at(moment.coupling_db))
    context.budget(
        say("Power at the receiver in {band}", band=power.band), power.at(moment.coupling_db), "RS.2065 Table A1-1"
    )


def _kilometres(metres: float) -> Quantity:
    return Quantity.of(round(metres / 1000), "km")
