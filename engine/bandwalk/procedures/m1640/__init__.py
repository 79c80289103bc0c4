"""Recommendation ITU-R M.1640: protection criteria for radars in 33.4-36 GHz."""

from bandwalk.core.facts import Plain
from bandwalk.core.procedure import Procedure, TableLayout
from bandwalk.parsing.names import name_key
from bandwalk.procedures._criteria.reception import interfering_emission
from bandwalk.procedures._criteria.remedies import remove_the_excess
from bandwalk.procedures.m1640 import levels, radar
from bandwalk.procedures.m1640.case import ListedRadar, RadarCase
from bandwalk.procedures.m1640.findings import Findings
from bandwalk.quantities import Kind

PROCEDURE = Procedure(
    RadarCase,
    calculations=(
        radar.filed_systems,
        interfering_emission,
        radar.receiver_noise,
        radar.imager_basis,
        radar.tracking_basis,
        levels.received_levels,
        remove_the_excess,
        levels.shorter_episodes,
    ),
    tables={"radars": TableLayout(ListedRadar, key=lambda row: name_key(row.name))},
    findings=Findings,
    parameters={
        "widest_emission": Kind.PERCENT,
        "covered_band": Plain.BAND,
        "i_over_n_limit": Kind.RATIO,
        "reference_temperature": Kind.TEMPERATURE,
        "gap_steps": Plain.NUMBER,
        "imager_basis_radar": Plain.TEXT,
        "integration_time": Kind.DURATION,
        "long_term_share": Kind.PERCENT,
        "tracking_basis_radar": Plain.TEXT,
        "short_term_i_over_n": Kind.RATIO,
        "long_term_error_growth": Kind.PERCENT,
        # Set by the rules of recommends 3.
        **dict.fromkeys(("short_term_ceiling", "long_term_ceiling"), Kind.DENSITY),
        **dict.fromkeys(("short_term_duration", "long_term_duration", "clearing_duration"), Kind.DURATION),
    },
)
