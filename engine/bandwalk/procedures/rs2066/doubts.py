"""Says why a scene is not a hit, where a reader with Annex 2 in hand might think that it is."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from bandwalk.core.facts import lacking
from bandwalk.errors import InputError
from bandwalk.messages import say
from bandwalk.parsing.footprints.repairs import some_of
from bandwalk.procedures.rs2066.findings import Context
from bandwalk.procedures.rs2066.plan import Plan
from bandwalk.procedures.rs2066.sites import Site, correction_of, on_the_ground
from bandwalk.procedures.rs2066.tables import Doubt
from bandwalk.procedures.stations import listed_station
from bandwalk.quantities import Kind, Quantity, parse_quantity
from bandwalk.radio.sar.encounters import Encounters
from bandwalk.radio.sar.zone import ZoneModel


def _pairs(found: Encounters) -> list[tuple[int, int]]:
    return list(zip(found.scene.tolist(), found.station.tolist(), strict=True))


def note_small_dishes(
    context: Context,
    models: Sequence[ZoneModel],
    plan: Plan,
    stations: Sequence[Site],
    found: Encounters,
    near_m: float,
) -> None:
    # Under this model every dish has a zone, and it is no larger than the station itself.
    bare = [replace(model, limit_dbw=-1000.0, widening=0.0) for model in models]
    known, events = {(scene, stations[at].name) for scene, at in _pairs(found)}, dict[int, list[str]]()
    for scene, station in _pairs(plan.screen(bare, plan.scenes, on_the_ground(stations), near_m)):
        if (scene, stations[station].name) not in known:
            events.setdefault(station, []).append(plan.acquisitions[scene].id)
    for station, ids in sorted(events.items()):
        says = say(
            "{station} is in or near {events}. In that geometry the radar cannot put over {limit} into its "
            "{diameter} dish, so no zone applies.",
            station=stations[station].name,
            events=some_of(ids),
            diameter=stations[station].diameter,
            limit=Quantity.of(models[0].limit_dbw, "dBW"),
        )
        context.advise(says, context.clause_of("damage_level"))


def open_doubts(context: Context, stations: Sequence[Site]) -> Iterator[tuple[Site, Doubt]]:
    """List the doubts about stations. The case's own values settle one, as does a dish that is large enough."""
    for doubt in context.rows("doubts"):
        station = listed_station(stations, doubt.station)
        if station is None or any(listed_station([station], own.name) for own in context.case.stations):
            continue
        if not (doubt.diameter and station.diameter and station.diameter.value >= doubt.diameter.value):
            yield station, doubt


def note_doubts(
    context: Context,
    models: Sequence[ZoneModel],
    plan: Plan,
    stations: Sequence[Site],
    found: Encounters,
) -> dict[str, list[str]]:
    """Return, by station, the scenes that would be hits if its doubtful dish or position were otherwise.

    They keep the plan from being cleared.
    """
    hits = {pair for pair, clearance in zip(_pairs(found), found.clearance_m, strict=True) if clearance <= 0}
    undecided = {}
    for station, doubt in open_doubts(context, stations):
        index = stations.index(station)
        supposed = station.model_copy(update={"diameter": doubt.diameter or station.diameter})
        near = plan.screen(
            models, plan.largest, on_the_ground([supposed]), doubt.position_error.value if doubt.position_error else 0
        )
        if ids := [plan.acquisitions[scene].id for scene in near.scene.tolist() if (scene, index) not in hits]:
            why = say(
                "{station}: {doubt} By Annex 2 no notice is due for {events}, but its receiver may be at risk. "
                "Ask the station, and put its own values under 'stations'.",
                station=station.name,
                doubt=say(doubt.says),
                events=some_of(ids),
            )
            context.leave_open(lacking("stations", why=why))
            undecided[station.name] = ids
    return undecided


def _as_printed(station: Site) -> Site | None:
    try:
        printed = [
            parse_quantity(text or "", Kind.ANGLE) for text in (station.printed_latitude, station.printed_longitude)
        ]
    except InputError:
        return None
    if abs(printed[0].value) > 90:
        return None
    return station.model_copy(update={"latitude": printed[0], "longitude": printed[1]})


def note_printed_positions(context: Context, models: Sequence[ZoneModel], plan: Plan, stations: Sequence[Site]) -> None:
    """Note each scene over a misprinted position, which is clear only because of our correction."""
    pairs = [(row, printed) for row in stations if row.position == "corrected" and (printed := _as_printed(row))]
    if pairs:
        found = plan.screen(models, plan.scenes, on_the_ground([printed for _, printed in pairs]))
        for index in sorted(set(found.station.tolist())):
            if correction := correction_of(pairs[index][0]):
                context.assume(correction)
