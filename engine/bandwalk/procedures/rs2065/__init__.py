"""Recommendation ITU-R RS.2065: an X-band radar's unwanted emissions at deep-space earth stations."""

from bandwalk.core.facts import Plain
from bandwalk.core.procedure import Procedure
from bandwalk.procedures._radars import CalculationsIn
from bandwalk.procedures.rs2065.case import DeepSpaceCase
from bandwalk.procedures.rs2065.findings import Findings
from bandwalk.procedures.rs2065.tables import TABLES
from bandwalk.quantities import Kind

PROCEDURE = Procedure(
    DeepSpaceCase,
    calculations=CalculationsIn(f"{__name__}.calculations"),
    tables=TABLES,
    findings=Findings,
    parameters={
        "deep_space_band": Plain.BAND,
        "deep_space_limit": Kind.DENSITY,
        "near_earth_band": Plain.BAND,
        "station_gain": Kind.GAIN,
        **dict.fromkeys(("largest_scene", "same_site_within", "near_scene_within", "highest_site"), Kind.LENGTH),
        **dict.fromkeys(("highest_incidence", "refraction"), Kind.ANGLE),
        "polarisation_loss": Kind.RATIO,
        "longest_edge": Kind.PERCENT,
        "lowest_radar_gain": Kind.GAIN,
        "longest_pulse": Kind.DURATION,
        "narrowest_sweep": Kind.PERCENT,
        "assumed_duration": Kind.DURATION,
        "elements_fresh_for": Kind.DURATION,
        "pointing_uncertainty": Kind.ANGLE,
        "dish_efficiency": Kind.PERCENT,
        "near_misses_detailed": Plain.NUMBER,
    },
)
