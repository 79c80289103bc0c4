"""What `claims.yaml` asks of the case: the kinds of level that it states, and a pattern's strict value."""

from __future__ import annotations

from bandwalk.core.facts import Plain
from bandwalk.core.paths import setting
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import say
from bandwalk.procedures.sm2091.case import system_path
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.quantities import Quantity


# Its name is that of release 0.2.0, which an administration's own flowchart may call.
@calculation(gives=dict.fromkeys(("level_is_a_pfd", "level_is_a_power"), Plain.FLAG))
def stated_credits(context: Context, basis: str) -> Facts:
    """Whether any system that `simulation.pfd` governs has its level stated as a pfd, or as an e.i.r.p. or a power."""
    case = context.case
    for index, system in enumerate(case.systems if basis == "simulation" else ()):
        if system.pattern:
            peak = Quantity.of(max(0.0, *(point.gain.value for point in system.pattern)), "dB")
            level = tuple(point.model_copy(update={"gain": peak}) for point in system.pattern) if peak.value else None
            name = system.name if case.other_systems else None
            context.claim(
                "satellite-pattern", setting(f"{system_path(index)}.pattern", level), system=name or say("the system")
            )
    radiated = [
        system.level_is_radiated for system in case.systems if not (system.beams or system.unwanted.field_strength)
    ]
    return {"level_is_a_pfd": not all(radiated), "level_is_a_power": any(radiated)}
