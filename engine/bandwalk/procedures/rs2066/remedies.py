"""Ways out of a hit: moving the scene (recommends 1), a weaker pulse, or a pass that leaves time for notice."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any

import numpy as np

from bandwalk.core.facts import Plain
from bandwalk.core.paths import split_path
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import say
from bandwalk.parsing.footprints.repairs import some_of
from bandwalk.procedures._radars.acquisitions import LONGEST_ACQUISITION_S
from bandwalk.procedures._radars.fields import LEAST_PEAK_POWER_DBW
from bandwalk.procedures._radars.tracks import Tracks
from bandwalk.procedures.mitigation import closing_loss
from bandwalk.procedures.particulars import with_semicolons
from bandwalk.procedures.rs2066.encounters import Encounter, required_clearance
from bandwalk.procedures.rs2066.findings import Context, LaterPass, Move
from bandwalk.procedures.rs2066.plan import Plan
from bandwalk.procedures.rs2066.radar import FiledRadar
from bandwalk.procedures.rs2066.sites import Site, on_the_ground
from bandwalk.quantities import Quantity
from bandwalk.radio.sar import avoidance
from bandwalk.radio.sar.arrays import Indices
from bandwalk.radio.sar.ground import Stations
from bandwalk.radio.sar.viewing import Passes, View
from bandwalk.radio.sar.zone import ZoneModel

_MOST_READY_MOVES = 100


def _ready_refinement(moves: Mapping[str, Move]) -> dict[str, Any] | None:
    """Return a refinement to copy, or None if it is too long to read or an id cannot stand in a dotted path."""
    if len(moves) > _MOST_READY_MOVES or any(list(map(str, split_path(name))) != [name] for name in moves):
        return None
    values = {
        f"changes.{name}.{key}": f"{degrees:.5f} deg"
        for name, move in moves.items()
        for key, degrees in (("latitude", move["latitude_deg"]), ("longitude", move["longitude_deg"]))
    }
    return {"title": "Move the scenes out of the zones", "kind": "mitigation", "borne_by": "active", "set": values}


def _offer_moves(context: Context, moves: Mapping[str, Move]) -> None:
    name, longest = max(moves.items(), key=lambda item: item[1]["distance_km"])
    distance, bearing = Quantity.of(longest["distance_km"], "km"), Quantity.of(longest["bearing_deg"], "deg")
    if len(moves) == 1:
        says = say(
            "Moving {event} by {distance} on a bearing of {bearing} would keep the plan out of every protection zone.",
            event=name,
            distance=distance,
            bearing=bearing,
        )
    else:
        says = say(
            "Moving each of these scenes, none by over {distance}, would keep the plan out of every protection zone.",
            distance=distance,
        )
    context.remedy(says, refinement=_ready_refinement(moves))


def _list_moves(context: Context, moves: Mapping[str, Move]) -> None:
    for name, move in moves.items():
        says = say(
            "Move {event} by {distance} on a bearing of {bearing}, to {position}.",
            event=name,
            distance=Quantity.of(move["distance_km"], "km"),
            bearing=Quantity.of(move["bearing_deg"], "deg"),
            position=with_semicolons(Quantity.of(move[key], "deg") for key in ("latitude_deg", "longitude_deg")),
        )
        context.remedy(says)


def _moves(model: ZoneModel, plan: Plan, rows: Indices, ground: Stations, gap_m: float) -> dict[str, Move]:
    scenes = plan.largest.take(rows)
    found = avoidance.least_moves(model, scenes, ground, gap_m, lambda among, moved: plan.reframed(rows[among], moved))
    return {
        plan.acquisitions[row].id: {
            "distance_km": math.ceil(distance / 100) / 10,
            "bearing_deg": round(bearing) % 360,
            "latitude_deg": round(latitude, 5),
            "longitude_deg": round(longitude, 5),
        }
        for row, distance, bearing, latitude, longitude in zip(rows.tolist(), *(c.tolist() for c in found), strict=True)
        if distance > 0
    }


@calculation(gives={"moves": Plain.INTERMEDIATE}, gathers=True)
def least_moves(
    context: Context,
    model: Sequence[ZoneModel],
    plan: Plan,
    every_station: Sequence[Site],
    encounter: list[Encounter],
    protection_zone_exceeded: list[bool],
    move_margin: Quantity,
    largest_scene: Quantity,
) -> Facts:
    """Return the moves by acquisition id. Each move clears every station, not only the one that was hit."""
    hits = {pair.row for pair, hit in zip(encounter, protection_zone_exceeded, strict=True) if hit is True}
    if long := sorted(row for row in hits if plan.scenes.reach_m[row] > largest_scene.value):
        says = say(
            "No move is sought for a long strip. Shorten it, or cut the zone out of it, for {events}.",
            events=some_of(plan.acquisitions[row].id for row in long),
        )
        context.advise(says)
    rows = np.array(sorted(hits.difference(long)), dtype=np.intp)
    ground, gap, moves = on_the_ground(every_station), required_clearance(context.book), dict[str, Move]()
    for index, own in enumerate(model):
        moves |= _moves(own, plan, rows[plan.radars[rows] == index], ground, gap + move_margin.value)
    if plan.unsized[rows].any():
        context.advise(
            say(
                "A scene with no size is moved as far as the largest likely scene needs. Its real size would "
                "shorten the move."
            )
        )
    # A scene that is left open by its size would still keep the plan from being cleared.
    others = np.setdiff1d(plan.unsized.nonzero()[0], rows)
    is_all = not long and not plan.screen(model, plan.largest.take(others), ground, gap, others).scene.size
    if moves and len(moves) == len(rows) and is_all:
        _offer_moves(context, moves)
    if (len(moves) > 1 or not is_all) and len(moves) <= _MOST_READY_MOVES:
        _list_moves(context, moves)
    return {"moves": moves}


@calculation()
def weaker_pulse(
    context: Context, filed: Sequence[FiledRadar], model: Sequence[ZoneModel], plan: Plan, stations: Sequence[Site]
) -> None:
    """Suggest so much less power that no dish that a scene may reach has a zone at all."""
    found = plan.screen(model, plan.largest, on_the_ground(stations), required_clearance(context.book))
    if not found.scene.size:
        return
    radars, losses, powers = plan.radars[found.scene], [], {}
    for index in sorted(set(radars.tolist())):
        own, level = model[index], float(found.zone.received_dbw[radars == index].max())
        losses.append(closing_loss(level - own.limit_dbw))
        power = math.floor((own.radar.peak_power_dbw - losses[-1].value) * 10) / 10
        powers[f"{filed[index].group.path}.peak_power"] = Quantity.of(power, "dBW")
    loss = max(losses, key=lambda loss: loss.value)
    least = min(powers.values(), key=lambda power: power.value)
    lowered = {"title": "Lower the peak power", "kind": "emission", "set": {path: str(powers[path]) for path in powers}}
    if least.value >= LEAST_PEAK_POWER_DBW:
        context.remedy(
            say("A peak power of {power} would keep the plan out of every protection zone.", power=least),
            refinement={**lowered, "borne_by": "active"},
        )
    filtered = {"title": "Filter at the stations", "kind": "reception", "filter": str(loss)}
    context.remedy(
        say(
            "A loss of {loss} in the radar's band, before each station's amplifier, would keep the plan out of "
            "every protection zone.",
            loss=loss,
        ),
        refinement={**filtered, "borne_by": "passive"},
    )


def _passes_that_hit(
    context: Context, models: Sequence[ZoneModel], plan: Plan, stations: Sequence[Site], rows: Indices, seen: View
) -> set[int]:
    """Return the places in `rows` of the scenes that would still be hits if the satellite saw them like this."""
    heading = np.where(plan.turned[rows], np.nan, seen.heading_deg)
    then = replace(
        plan.largest.take(rows), altitude_m=seen.altitude_m, incidence_deg=seen.incidence_deg, heading_deg=heading
    )
    return set(
        plan.screen(models, then, on_the_ground(stations), required_clearance(context.book), rows).scene.tolist()
    )


def _later_pass(found: Passes, at: int, lead_s: float | None) -> LaterPass:
    time = float(found.time_s[at])
    return {
        "start": datetime.fromtimestamp(time, UTC),
        "incidence_deg": round(float(found.view.incidence_deg[at]), 1),
        "looks": "right" if found.view.looks_right[at] else "left",
        "due": None if lead_s is None else datetime.fromtimestamp(time - lead_s, UTC),
    }


def _advise_of_passes(context: Context, later: Mapping[str, list[LaterPass]]) -> None:
    for name, listed in list(later.items())[:_MOST_READY_MOVES]:
        if times := [later_pass["start"] for later_pass in listed]:
            context.advise(
                say("Later passes over {event} that leave time for notice: {times}.", event=name, times=times)
            )


@calculation(gives={"later": Plain.INTERMEDIATE}, gathers=True)
def later_passes(
    context: Context,
    model: Sequence[ZoneModel],
    plan: Plan,
    every_station: Sequence[Site],
    encounter: list[Encounter],
    pass_search: Quantity,
    passes_listed: float,
) -> Facts:
    """Return, by acquisition id, the next passes whose notice under the rule that has fired could still be in time."""
    leads: dict[int, float] = {}
    for hit, lead in zip(encounter, context.notice_leads, strict=True):
        if lead:
            leads[hit.row] = max(lead.value, leads.get(hit.row, 0))
    if (orbit := context.case.sar.orbit) is None or not leads:
        return {"later": {}}
    rows = np.array(sorted(leads), dtype=np.intp)
    # The planned pass itself is over by then.
    planned = np.array([plan.acquisitions[row].start.timestamp() for row in rows]) + LONGEST_ACQUISITION_S
    after = np.maximum(planned, context.as_of.timestamp() + np.array([leads[row] for row in rows]))
    scenes = plan.largest.take(rows)
    tracks = Tracks.nearest(orbit, [plan.acquisitions[row].satellite for row in rows], after)
    found = tracks.passes(scenes.latitude_deg, scenes.longitude_deg, pass_search.value, model[0].incidence_range_deg)
    if not found:
        context.warn(say("The orbit elements do not last long enough to find later passes."))
        return {"later": {}}
    still_hit = _passes_that_hit(context, model, plan, every_station, rows[found.scene], found.view)
    later: dict[str, list[LaterPass]] = {plan.acquisitions[row].id: [] for row in rows}
    for at, row in enumerate(rows[found.scene].tolist()):
        if len(listed := later[plan.acquisitions[row].id]) < passes_listed:
            listed.append(_later_pass(found, at, leads[row] if at in still_hit else None))
    _advise_of_passes(context, later)
    context.report({"pass_search": pass_search})
    return {"later": later}
