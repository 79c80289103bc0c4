"""The station's half of Table A2-2, for the encounters that a reader will look at."""

from __future__ import annotations

from bandwalk.core.checks import severity
from bandwalk.core.procedure import calculation
from bandwalk.core.study import Study
from bandwalk.messages import say
from bandwalk.procedures.rs2065.case import DeepSpaceCase
from bandwalk.procedures.rs2065.levels import DAMAGE, DEEP_SPACE, Criteria, Encounter
from bandwalk.quantities import Quantity


@calculation(gathers=True)
def link_budget(study: Study[DeepSpaceCase], criteria: Criteria) -> None:
    """For the encounter that decides the pass."""
    results = [result for result in study.checks if result.subject and result.margin_db is not None]
    if not results:
        return
    worst = min(results, key=severity)
    assert worst.subject
    encounter: Encounter = worst.subject.facts["encounter"]
    moment, levels = encounter.moment(worst.id), criteria.levels(encounter.seen.site)
    item = say("Free-space loss over {range} ({name})", range=_kilometres(moment.range_m), name=worst.subject.name)
    study.budget(item, Quantity.of(moment.coupling_db - moment.gain_dbi, "dB"), "RS.2065 Table A2-2")
    item = say("Station gain, {angle} off its axis", angle=Quantity.of(round(moment.off_axis_deg, 2), "deg"))
    study.budget(item if moment.off_axis_deg else say("Station gain, on its axis"), Quantity.of(moment.gain_dbi, "dBi"))
    study.budget(
        say("Polarisation loss"), Quantity.of(-criteria.polarisation_loss, "dB"), study.clause_of("polarisation_loss")
    )
    density, power = levels[DEEP_SPACE], levels[DAMAGE]
    study.budget(say("Density at the receiver in {band}", band=density.band), density.at(moment.coupling_db))
    study.budget(
        say("Power at the receiver in {band}", band=power.band), power.at(moment.coupling_db), "RS.2065 Table A1-1"
    )


def _kilometres(metres: float) -> Quantity:
    return Quantity.of(round(metres / 1000), "km")
