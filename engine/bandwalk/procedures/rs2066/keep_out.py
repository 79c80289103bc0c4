"""Every station's zone as map polygons, for mission planning."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from bandwalk.core.facts import MissingInput
from bandwalk.core.rulebook import RuleBook
from bandwalk.errors import InputError, Place
from bandwalk.procedures._radars.acquisitions import satellites_of
from bandwalk.procedures._radars.fleets import RadarGroup, radar_groups
from bandwalk.procedures._radars.orbit import Orbit
from bandwalk.procedures._radars.tracks import track_of
from bandwalk.procedures.rs2066.case import PlanCase, Sar
from bandwalk.procedures.rs2066.encounters import required_clearance
from bandwalk.procedures.rs2066.radar import filed_radar, zone_model
from bandwalk.procedures.rs2066.sites import Site, correction_of, on_the_ground
from bandwalk.radio.sar.outlines import MapFeature, outline
from bandwalk.radio.sar.viewing import view
from bandwalk.radio.sar.zone import ZoneModel

_ZONE_PARAMETERS = ("damage_level", "zone_widening", "lowest_incidence", "highest_incidence")


def _altitudes(orbit: Orbit, satellites: Collection[str | None]) -> list[float]:
    """Return heights that span one revolution of each satellite, on its oldest elements and its newest."""
    heights: list[float] = []
    for elements in {history[end] for history in orbit.histories(satellites).values() for end in (0, -1)}:
        times = elements.epoch.timestamp() + np.linspace(0, 86_400 / elements.mean_motion, 200)
        heights += view(track_of(elements), times, 0, 0).altitude_m.tolist()
    return [float(height) for height in np.linspace(min(heights), max(heights), 5)]


def _radars_in(case: PlanCase) -> list[RadarGroup[Sar]]:
    """Return every radar that the case describes, since the zones serve later plans too."""
    groups = {group.path: group for group in radar_groups(case.sar, case.radars, ())}
    for group, radar in zip(groups.values(), case.radars, strict=False):
        group.satellites.extend(radar.satellites)
    if case.sar.system or case.sar.peak_power:
        groups.setdefault("sar", RadarGroup("sar", case.sar, [], []))
    return list((groups | {group.path: group for group in case.radar_groups if group.rows}).values())


def _model_and_altitudes(book: RuleBook, case: PlanCase, group: RadarGroup[Sar]) -> tuple[ZoneModel, list[float]]:
    """Return one radar's zone model, and the heights that it flies at."""
    sar = group.sar.model_copy(update={"frequency": case.usual_frequency(group)})
    try:
        filed = filed_radar(replace(group, sar=sar), book.rows("radars"))
    except MissingInput as missing:
        problem = f"the zones need {', '.join(missing.unknown.missing)}"
        raise InputError(problem, "Give these, or 'system'.", Place(field=group.path)) from None
    model = zone_model(filed.radar, *(book.parameters[name].value for name in _ZONE_PARAMETERS))
    satellites = satellites_of(case.scenes_of(group)) or group.satellites
    return model, _altitudes(sar.orbit, satellites) if sar.orbit else [filed.altitude_m or 0.0]


def keep_out_zones(
    book: RuleBook, case: PlanCase, stations: Sequence[Site], incidence_deg: float | None, heading_deg: float | None
) -> list[MapFeature]:
    """Return the zone of each dish that needs one. What is not given is taken at its worst, as is a fleet's radar."""
    ground, incidence = on_the_ground(stations), np.nan if incidence_deg is None else incidence_deg
    by_altitude = []
    for group in _radars_in(case):
        model, altitudes = _model_and_altitudes(book, case, group)
        by_altitude += [model.zone(ground.diameter_m, incidence, altitude) for altitude in altitudes]
    along, across, level = np.max([(zone.along_m, zone.across_m, zone.received_dbw) for zone in by_altitude], axis=0)
    # A square corner keeps more than the clearance, and never less.
    gap = required_clearance(book)
    zones = []
    for at in np.flatnonzero(level > model.limit_dbw).tolist():
        station, correction = stations[at], correction_of(stations[at])
        properties: dict[str, str | float | None] = {
            "country": station.country,
            "latitude_deg": station.latitude.value,
            "longitude_deg": station.longitude.value,
            "diameter_m": float(ground.diameter_m[at]),
            "zone_along_km": round(float(along[at]) / 1e3, 2),
            "zone_across_km": round(float(across[at]) / 1e3, 2),
            "clearance_km": gap / 1e3,
            "incidence_deg": incidence_deg,
            "heading_deg": heading_deg,
            "level_dbw": round(float(level[at]), 2),
            "limit_dbw": model.limit_dbw,
            "position": station.position,
            "remark": str(correction) if correction else station.reading,
        }
        centre = ground.latitude_deg[at], ground.longitude_deg[at]
        spans = ground.latitude_span_deg[at], ground.longitude_span_deg[at]
        rings = outline(*centre, along[at] + gap, across[at] + gap, heading_deg, *spans)
        zones.append(MapFeature(station.name, properties, [[ring] for ring in rings]))
    return zones
