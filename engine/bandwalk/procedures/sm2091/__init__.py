"""Report ITU-R SM.2091: a satellite's unwanted emissions in a radio astronomy band."""

from bandwalk.core.facts import Plain
from bandwalk.core.procedure import Procedure
from bandwalk.procedures.sm2091 import (
    constellation,
    data_loss,
    epfd,
    gap,
    geometry,
    in_band,
    masked,
    systems,
    thresholds,
    unwanted,
)
from bandwalk.procedures.sm2091.case import SharingCase
from bandwalk.procedures.sm2091.findings import Findings
from bandwalk.procedures.sm2091.tables import TABLES
from bandwalk.quantities import Kind

PROCEDURE = Procedure(
    SharingCase,
    calculations=(
        systems.filed_systems,
        geometry.stations,
        geometry.geostationary_geometry,
        constellation.trial_plan,
        constellation.constellations,
        constellation.overhead_geometry,
        epfd.radio_telescope,
        in_band.regulatory_limit,
        in_band.in_band_emission,
        thresholds.observing_modes,
        masked.emission_masks,
        unwanted.unwanted_emission,
        unwanted.pfd_at_station,
        epfd.simulate_sky,
        epfd.gather_systems,
        thresholds.ra769_levels,
        thresholds.refined_thresholds,
        thresholds.thresholds_for_a_pattern,
        thresholds.published_limits,
        data_loss.epfd_and_data_loss,
        data_loss.worst_sky,
        thresholds.excess_over_ra769,
        gap.close_the_gap,
        systems.mitigation_techniques,
        systems.consultation_topics,
    ),
    tables=TABLES,
    findings=Findings,
    parameters={
        "geostationary_altitude": Kind.LENGTH,
        "mask_slope": Kind.RATIO,
        "mask_knee": Kind.PERCENT,
        "out_of_band_extent": Kind.PERCENT,
        "spurious_base": Kind.RATIO,
        "spurious_cap": Kind.RATIO,
        "spurious_bandwidth": Kind.FREQUENCY,
        "outside_occupied_bandwidth": Kind.RATIO,
        "integration_time": Kind.DURATION,
        "harmful_share": Kind.PERCENT,
        "reference_gain": Kind.GAIN,
        "default_trials": Plain.NUMBER,
        "default_seed": Plain.NUMBER,
        "default_step": Kind.DURATION,
        "default_epoch": Plain.TEXT,
        "default_min_elevation": Kind.ANGLE,
        "start_window": Kind.DURATION,
        "element_set_window": Kind.DURATION,
        "data_loss_allowed": Kind.PERCENT,
        "confidence_level": Kind.PERCENT,
        "geosynchronous_within": Kind.PERCENT,
        "silent_sky": Kind.RATIO,
        **dict.fromkeys(("accept_published_limit", "accept_aggregate_level", "clear_without_epoch"), Plain.FLAG),
        **dict.fromkeys(("higher_of_both_masks", "sidelobe_credit", "sidelobe_credit_for_epfd"), Plain.FLAG),
    },
)
