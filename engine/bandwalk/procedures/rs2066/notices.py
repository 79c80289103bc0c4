"""What a notice tells a station, beyond its deadline."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from bandwalk.core.facts import Plain
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import say
from bandwalk.procedures._radars.acquisitions import origin_of
from bandwalk.procedures.rs2066.case import Scene
from bandwalk.procedures.rs2066.doubts import open_doubts
from bandwalk.procedures.rs2066.encounters import Encounter, required_clearance
from bandwalk.procedures.rs2066.findings import Context, LaterPass, Move, NoticeDetails, Outline, ScreenedStation
from bandwalk.procedures.rs2066.plan import Plan
from bandwalk.procedures.rs2066.sites import Site, contacts_of, correction_of, on_the_ground
from bandwalk.procedures.stations import aliases_of
from bandwalk.quantities import Quantity
from bandwalk.radio.sar.ground import MEAN_RADIUS
from bandwalk.radio.sar.zone import ZoneModel


def _outline(scene: Scene) -> Outline:
    return {"footprint": scene.footprint.text()} if scene.footprint else {}


@calculation()
def notice_particulars(
    context: Context,
    encounter: Encounter,
    plan: Plan,
    moves: Mapping[str, Move],
    later: Mapping[str, list[LaterPass]],
    damage_level: Quantity,
) -> None:
    scene, seen, row = encounter.scene, plan.view, encounter.row
    notice: NoticeDetails = {
        **_outline(scene),
        **origin_of(scene, context.case.sar.name, plan.tracks.epoch(row) if plan.tracks else None),
        "mode": scene.mode,
        "duration_s": scene.duration.value if scene.duration else None,
        **encounter.figures,
        "limit_dbw": damage_level.value,
        "satellite_azimuth_deg": seen and round(float(seen.azimuth_deg[row]), 1),
        "satellite_elevation_deg": seen and round(90 - float(seen.incidence_deg[row]), 1),
        "correction": correction_of(encounter.station),
        "move": moves.get(scene.id),
        "later_passes": later.get(scene.id),
    }
    context.report({"notice": notice})


@calculation(gives={"relied_on": Plain.INTERMEDIATE})
def stations_relied_on(
    context: Context,
    model: Sequence[ZoneModel],
    plan: Plan,
    stations: Sequence[Site],
    every_station: Sequence[Site],
) -> Facts:
    """List the stations that are clear only through a filter or isolation. They get no notice, but must hear of it."""
    if not (bare := [station.model_copy(update={"loss_db": 0.0}) for station in stations if station.loss_db]):
        return {"relied_on": []}
    hit = plan.screen(model, plan.largest, on_the_ground(bare), required_clearance(context.book))
    if names := sorted({bare[index].name for index in hit.station.tolist()}):
        context.warn(
            say("These stations must confirm the filter or isolation that the result relies on: {names}.", names=names)
        )
        _address(context, every_station, names)
    return {"relied_on": names}


@calculation(gathers=True)
def addressees(
    context: Context,
    every_station: Sequence[Site],
    encounter: list[Encounter],
    relied_on: list[str],
) -> None:
    """Describe each station that is to hear, as it was screened."""
    pairs = zip(encounter, context.notice_leads, strict=True)
    told = list({hit.station.name: hit.station for hit, lead in pairs if lead}.values())
    doubts = {station.name: say(doubt.says) for station, doubt in open_doubts(context, told)}
    described: dict[str, ScreenedStation] = {}
    for station in told:
        ground = on_the_ground([station])
        degree_km = math.radians(MEAN_RADIUS / 1e3)
        spans = ground.longitude_span_deg * math.cos(math.radians(ground.latitude_deg[0])), ground.latitude_span_deg
        described[station.name] = {
            "latitude": station.latitude,
            "longitude": station.longitude,
            "diameter": station.diameter,
            "area_km": [round(float(span[0]) * degree_km, 2) for span in spans] if ground.is_area[0] else None,
            "unchecked": station.position == "unchecked",
            "doubt": doubts.get(station.name),
        }
    context.report({"stations": described, "measures": [say(row.says) for row in context.rows("measures")]})
    _address(context, every_station, sorted({*described, *relied_on}))


def _address(context: Context, stations: Sequence[Site], names: list[str]) -> None:
    contacts = contacts_of(context, stations, names)
    context.report({"addressees": names, "aliases": aliases_of(stations, names), "contacts": contacts})
