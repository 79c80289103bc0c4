"""Recommendation ITU-R SA.1164: sharing criteria for geostationary data collection links."""

from bandwalk.core.facts import Plain
from bandwalk.core.procedure import Procedure
from bandwalk.procedures._criteria.reception import interfering_emission
from bandwalk.procedures._criteria.remedies import remove_the_excess
from bandwalk.procedures.sa1164 import criteria, levels
from bandwalk.procedures.sa1164.case import LinkCase
from bandwalk.procedures.sa1164.findings import Findings
from bandwalk.procedures.sa1164.tables import TABLES
from bandwalk.quantities import Kind

PROCEDURE = Procedure(
    LinkCase,
    calculations=(
        criteria.protected_link,
        criteria.filed_systems,
        interfering_emission,
        criteria.table_1_criteria,
        criteria.pfd_limits,
        criteria.apportion,
        criteria.satellites_in_view,
        levels.received_levels,
        levels.noise_temperature_rise,
        remove_the_excess,
    ),
    tables=TABLES,
    findings=Findings,
    parameters={
        "widest_emission": Kind.PERCENT,
        "long_term_percent": Kind.PERCENT,
        **dict.fromkeys(("gap_steps", "samples_to_resolve"), Plain.NUMBER),
        **dict.fromkeys(("visible_area_km2", "exclusion_zone_km2", "reuse_pattern"), Plain.NUMBER),
    },
)
