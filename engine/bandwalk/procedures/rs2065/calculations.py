"""The calculations that the rule files of RS.2065 call."""

from bandwalk.procedures.rs2065 import coordination, encounters, exposure, levels, remedies, sites, transmitter

CALCULATIONS = (
    transmitter.radar,
    sites.stations,
    coordination.information_to_share,
    transmitter.unwanted_emission,
    exposure.exposure_of_stations,
    encounters.screen_plan,
    encounters.encounters,
    levels.link_budget,
    remedies.pulse_shaping,
    remedies.antenna_pointing,
    remedies.filtering,
    remedies.sweep_and_pulse_width,
    remedies.geographic_separation,
    remedies.better_data,
    coordination.residual_events,
    coordination.notice_particulars,
)
