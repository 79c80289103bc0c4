"""Report ITU-R SM.2091: a satellite's unwanted emissions in a radio astronomy band."""

from bandwalk.core.procedure import Procedure
from bandwalk.procedures.sm2091 import gap, geometry, in_band, systems, thresholds, unwanted
from bandwalk.procedures.sm2091.case import SharingCase
from bandwalk.procedures.sm2091.tables import TABLES
from bandwalk.quantities import Kind

PROCEDURE = Procedure(
    SharingCase,
    calculations=(
        systems.filed_systems,
        geometry.stations,
        geometry.geostationary_geometry,
        in_band.regulatory_limit,
        in_band.in_band_emission,
        thresholds.observing_modes,
        unwanted.emission_masks,
        unwanted.unwanted_emission,
        unwanted.pfd_at_station,
        thresholds.ra769_levels,
        thresholds.refined_thresholds,
        thresholds.excess_over_ra769,
        gap.close_the_gap,
        systems.mitigation_techniques,
        systems.consultation_topics,
    ),
    tables=TABLES,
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
    },
)
