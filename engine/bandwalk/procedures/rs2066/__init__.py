"""Recommendation ITU-R RS.2066: keeping a radar satellite's main beam off radio telescopes."""

from bandwalk.core.facts import Plain
from bandwalk.core.procedure import Procedure
from bandwalk.procedures._radars import CalculationsIn
from bandwalk.procedures.rs2066.case import PlanCase
from bandwalk.procedures.rs2066.findings import Findings
from bandwalk.procedures.rs2066.tables import TABLES
from bandwalk.quantities import Kind

PROCEDURE = Procedure(
    PlanCase,
    calculations=CalculationsIn(f"{__name__}.calculations"),
    tables=TABLES,
    findings=Findings,
    parameters={
        "protected_band": Plain.BAND,
        **dict.fromkeys(("lowest_frequency", "highest_frequency"), Kind.FREQUENCY),
        "damage_level": Kind.POWER,
        "zone_widening": Kind.PERCENT,
        "lowest_incidence": Kind.ANGLE,
        "highest_incidence": Kind.ANGLE,
        **dict.fromkeys(("near_miss", "largest_scene", "same_site_within"), Kind.LENGTH),
        "unassigned_loss_counts": Plain.FLAG,
        "move_margin": Kind.LENGTH,
        "pass_search": Kind.DURATION,
        "passes_listed": Plain.NUMBER,
        "elements_fresh_for": Kind.DURATION,
        "largest_squint": Kind.ANGLE,
        "geometry_tolerance": Kind.ANGLE,
    },
)
