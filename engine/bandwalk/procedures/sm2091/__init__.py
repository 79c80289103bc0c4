"""Report ITU-R SM.2091: a satellite's unwanted emissions in a radio astronomy band."""

from bandwalk.core.facts import Plain, words
from bandwalk.core.procedure import Procedure
from bandwalk.procedures.provisions import OVERLAP_DECISIONS
from bandwalk.procedures.sm2091 import (
    constellation,
    data_loss,
    further_studies,
    gap,
    geostationary,
    harmonics,
    in_band,
    masked,
    provisions,
    stations,
    systems,
    terms,
    thresholds,
    unwanted,
)
from bandwalk.procedures.sm2091.case import SharingCase
from bandwalk.procedures.sm2091.findings import Findings
from bandwalk.procedures.sm2091.passive import MODES
from bandwalk.procedures.sm2091.provision_scope import SCOPE_DECISIONS
from bandwalk.procedures.sm2091.tables import TABLES
from bandwalk.quantities import Kind


def _report_of(mode: str) -> dict[str, str]:
    """Return the facts that the entry of one mode's check carries, by their keys in the record."""
    own = {key: key for key in ("bandwidth", "ra769_level", "listed_level", "ra769_limit", "field_strength_limit")}
    own |= {key: fact for key, (fact, _) in data_loss.LOSS_FIGURES.items()}
    shared = {
        "peak_gain": "peak_gain",
        "data_loss_allowed_percent": "data_loss_allowed",
        "confidence_percent": "confidence",
    }
    return {key: thresholds.fact_of(mode, fact) for key, fact in own.items()} | shared


PROCEDURE = Procedure(
    SharingCase,
    calculations=(
        systems.filed_systems,
        harmonics.harmonics,
        stations.stations,
        systems.stated_credits,
        geostationary.geostationary_geometry,
        constellation.trial_plan,
        constellation.constellations,
        constellation.overhead_geometry,
        constellation.radio_telescope,
        in_band.regulatory_limit,
        in_band.in_band_emission,
        thresholds.observing_modes,
        masked.emission_masks,
        unwanted.unwanted_emission,
        unwanted.pfd_at_station,
        geostationary.gather_satellites,
        geostationary.sum_of_satellites,
        constellation.simulate_sky,
        constellation.gather_systems,
        thresholds.ra769_levels,
        thresholds.refined_thresholds,
        thresholds.thresholds_for_a_pattern,
        thresholds.published_limits,
        provisions.regulatory_provisions,
        provisions.downlink_in_the_band,
        thresholds.levels_to_compare,
        data_loss.epfd_and_data_loss,
        data_loss.worst_sky,
        further_studies.sensitivity,
        further_studies.least_avoidance,
        further_studies.exclusion_search,
        further_studies.least_exclusion,
        thresholds.excess_over_ra769,
        terms.agreement_terms,
        gap.close_the_gap,
        systems.mitigation_techniques,
        systems.consultation_topics,
    ),
    tables=TABLES,
    findings=Findings,
    advisory=frozenset(
        calculation.name
        for calculation in (
            *(data_loss.worst_sky, further_studies.sensitivity, further_studies.least_avoidance),
            *(further_studies.exclusion_search, further_studies.least_exclusion, terms.agreement_terms),
            *(gap.close_the_gap, systems.mitigation_techniques),
        )
    ),
    decisions={**SCOPE_DECISIONS, "provision-level": provisions.LEVEL_DECISION, **OVERLAP_DECISIONS},
    reports={
        **{mode: _report_of(mode) for mode in MODES},
        **dict.fromkeys(provisions.LEVEL_DECISION.checks, provisions.LEVEL_REPORT),
    },
    parameters={
        "geostationary_altitude": Kind.LENGTH,
        **dict.fromkeys(("refraction", "highest_inclination"), Kind.ANGLE),
        **dict.fromkeys(("highest_site", "same_site_within"), Kind.LENGTH),
        "default_transmitters": Plain.NUMBER,
        "highest_harmonic": Plain.NUMBER,
        "mask_slope": Kind.RATIO,
        "mask_knee": Kind.PERCENT,
        "out_of_band_extent": Kind.PERCENT,
        "spurious_base": Kind.RATIO,
        "spurious_cap": Kind.RATIO,
        "spurious_bandwidth": Kind.FREQUENCY,
        "outside_occupied_bandwidth": Kind.RATIO,
        "integration_time": Kind.DURATION,
        **dict.fromkeys(("harmful_share", "vlbi_share"), Kind.PERCENT),
        "reference_dish": Kind.LENGTH,
        "plausible_atmospheric_loss": Kind.RATIO,
        "plausible_min_elevation": Kind.ANGLE,
        **dict.fromkeys(("shortest_start_window", "oldest_elements"), Kind.DURATION),
        "reference_gain": Kind.GAIN,
        "default_trials": Plain.NUMBER,
        "most_trials": Plain.NUMBER,
        "always_sample": Plain.FLAG,
        **dict.fromkeys(("low_elevation", "high_elevation", "widest_avoidance"), Kind.ANGLE),
        **dict.fromkeys(("small_dish", "large_dish"), Kind.LENGTH),
        **dict.fromkeys(("exclusion_step", "widest_exclusion"), Kind.LENGTH),
        "default_per_cell": Plain.NUMBER,
        "default_selection": words("highest", "random"),
        "default_hold": Kind.DURATION,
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
        "vlbi_check_alone": Plain.FLAG,
    },
)
