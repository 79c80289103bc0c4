"""The calculations that the rule files of RS.2066 call."""

from bandwalk.procedures.rs2066 import encounters, notices, plan, radar, remedies, sites

CALCULATIONS = (
    radar.radar_as_filed,
    radar.protection_zones,
    sites.listed_stations,
    plan.planned_scenes,
    encounters.hits_and_near_misses,
    encounters.link_budget,
    remedies.least_moves,
    remedies.weaker_pulse,
    remedies.later_passes,
    notices.notice_particulars,
    notices.stations_relied_on,
    notices.addressees,
)
