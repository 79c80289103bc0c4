"""Screens the plan. Each hit or near miss becomes a subject for the rules; the rest is only counted."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

from bandwalk.core.facts import Plain, Unknown, lacking
from bandwalk.core.procedure import Facts, Subject, calculation
from bandwalk.core.rulebook import RuleBook
from bandwalk.messages import Message, say
from bandwalk.parsing.footprints.repairs import some_of
from bandwalk.procedures._radars.acquisitions import MODE
from bandwalk.procedures.rs2066.case import Scene
from bandwalk.procedures.rs2066.doubts import note_doubts, note_printed_positions, note_small_dishes
from bandwalk.procedures.rs2066.findings import Context, Geometry
from bandwalk.procedures.rs2066.plan import Plan
from bandwalk.procedures.rs2066.radar import note_radar_budget
from bandwalk.procedures.rs2066.sites import Site, correction_of, on_the_ground
from bandwalk.quantities import Kind, Quantity
from bandwalk.radio.sar.arrays import Floats
from bandwalk.radio.sar.encounters import Encounters
from bandwalk.radio.sar.footprints import sides
from bandwalk.radio.sar.ground import Scenes
from bandwalk.radio.sar.zone import Radar, ZoneModel, dish_gain, path_loss

_MOST_ASKED_ONE_BY_ONE = 5
_MOST_UNDECIDED = 200


def _open_pairs(
    models: Sequence[ZoneModel], plan: Plan, stations: Sequence[Site], gap_m: float, known: Encounters
) -> list[tuple[int, int]]:
    """Return each scene and station that the scene's size would decide, the likeliest hit first."""
    near = zip(known.scene.tolist(), known.station.tolist(), known.clearance_m.tolist(), strict=True)
    hits = {(row, stations[at].name) for row, at, metres in near if metres <= gap_m}
    rows = plan.unsized.nonzero()[0]
    found = plan.screen(models, plan.largest.take(rows), on_the_ground(stations), gap_m, rows)
    order = found.distance_m.argsort(kind="stable")
    pairs = zip(rows[found.scene[order]].tolist(), found.station[order].tolist(), strict=True)
    return [(row, station) for row, station in pairs if (row, stations[station].name) not in hits]


def _missing_sizes(context: Context, plan: Plan, stations: Sequence[Site], pairs: Sequence[tuple[int, int]]) -> Unknown:
    """Ask for the sizes: one by one for a few scenes in the case itself, and as one size for a longer plan."""
    rows = list(dict.fromkeys(row for row, _ in pairs))
    sides = {
        "length": (plan.scenes.length_m, plan.largest.length_m),
        "width": (plan.scenes.width_m, plan.largest.width_m),
    }
    lacked = [(row, key) for row in rows for key, (stated, largest) in sides.items() if stated[row] != largest[row]]
    if len(rows) > _MOST_ASKED_ONE_BY_ONE or context.case.plan_is_a_file:
        paths = list(dict.fromkeys(f"sar.scene.{key}" for _, key in lacked))
    else:
        places = {scene.id: index for index, scene in enumerate(context.case.acquisitions or ())}
        paths = [f"acquisitions.{places[plan.acquisitions[row].id]}.{key}" for row, key in lacked]
    why = say(
        "Depending on its size, the scene may reach the protection zone of {stations}, for {events}.",
        stations=some_of(dict.fromkeys(stations[station].name for _, station in pairs)),
        events=some_of(plan.acquisitions[row].id for row in rows),
    )
    return lacking(*paths, why=why)


@dataclass(frozen=True)
class Encounter:
    """A scene in or near a station's zone. `row` is its place in the plan; `figures` are plain numbers for a notice."""

    row: int
    scene: Scene
    station: Site
    figures: Geometry
    path_loss_db: float
    dish_gain_dbi: float
    radar: Radar


def _kilometres(metres: float) -> Quantity:
    """Return kilometres to 10 m, away from zero, so that a gap never reads as none."""
    return Quantity.of(math.copysign(math.ceil(round(abs(metres) / 10, 6)) / 100, metres) + 0.0, "km")


def required_clearance(book: RuleBook) -> float:
    """Return the widest gap to a zone that a check or a notice asks for, in metres."""
    return round(max([0.0, *book.bounds_on("clearance", deciding=True)]), 3)


def _sizes(scenes: Scenes) -> tuple[Floats, Floats]:
    """Return a scene's sizes. A footprint's are those of the least rectangle round it, to 10 m."""
    length, width = scenes.length_m.copy(), scenes.width_m.copy()
    for at in scenes.reach_m.nonzero()[0]:
        length[at], width[at] = (round(side, -1) for side in sides(scenes.footprint[at]))
    return length, width


def _placement(clearance_m: float, level: Quantity) -> Message:
    if clearance_m > 0:
        return say("The scene clears the zone by {gap}", gap=_kilometres(clearance_m))
    return say(
        "The scene lies {depth} inside the zone, where a dish that faces the radar can receive {level}",
        depth=_kilometres(-clearance_m),
        level=level,
    )


def _geometries(plan: Plan, found: Encounters) -> list[Geometry]:
    """Return each encounter's figures, rounded for a notice."""
    scenes, zone = plan.scenes.take(found.scene), found.zone
    length, width = _sizes(scenes)
    columns = {
        "latitude_deg": scenes.latitude_deg.round(5),
        "longitude_deg": scenes.longitude_deg.round(5),
        "length_km": length / 1e3,
        "width_km": width / 1e3,
        "incidence_deg": scenes.incidence_deg.round(2),
        "heading_deg": scenes.heading_deg.round(2) % 360,
        "zone_along_km": (zone.along_m / 1e3).round(2),
        "zone_across_km": (zone.across_m / 1e3).round(2),
        "distance_km": (found.distance_m / 1e3).round(2),
        "bearing_deg": found.bearing_deg.round(2),
        "slant_range_km": (zone.slant_range_m / 1e3).round(1),
        "level_dbw": zone.received_dbw.round(2),
    }
    rows = zip(*(values.tolist() for values in columns.values()), strict=True)
    return [cast(Geometry, dict(zip(columns, row, strict=True))) for row in rows]


def _subject(context: Context, scene: Scene, station: Site, facts: Facts) -> Subject:
    facts = {**facts, "mode": scene.mode, "has_begun": scene.start <= context.as_of}
    return Subject(f"{scene.id} / {station.name}", facts, scene.id, station.name, scene.start)


def _decided_subjects(
    context: Context, models: Sequence[ZoneModel], plan: Plan, stations: Sequence[Site], found: Encounters
) -> dict[tuple[int, str], Subject]:
    """Return the encounters as subjects, deepest first, by the scene's row and the station's name."""
    geometries, zone = _geometries(plan, found), found.zone
    diameters = [station.diameter.value if station.diameter else 0.0 for station in stations]
    losses = [path_loss(zone.slant_range_m, model.radar.frequency_hz).tolist() for model in models]
    gains = [dish_gain(diameters, model.radar.frequency_hz).tolist() for model in models]
    subjects: dict[tuple[int, str], Subject] = {}
    for at in found.clearance_m.argsort(kind="stable").tolist():
        row, station, clearance = int(found.scene[at]), stations[found.station[at]], float(found.clearance_m[at])
        scene, level, radar = plan.acquisitions[row], Quantity.of(zone.received_dbw[at], "dBW"), plan.radars[row]
        budget = losses[radar][at], gains[radar][found.station[at]], models[radar].radar
        facts = {
            "encounter": Encounter(row, scene, station, geometries[at], *budget),
            "clearance": _kilometres(clearance),
            "placement": _placement(clearance, level),
            **({"main_beam_level": level} if clearance <= 0 else {}),
        }
        # Of two dishes at one station, the worse counts.
        subjects.setdefault((row, station.name), _subject(context, scene, station, facts))
    return subjects


def _note_stations_met(context: Context, stations: Sequence[Site], found: Encounters) -> None:
    for index in sorted(set(found.station.tolist())):
        station = context.cite_row(stations[index], stations[index].name)
        if correction := correction_of(station):
            context.assume(correction)


@calculation(
    gives={
        "encounter": Plain.INTERMEDIATE,
        "clearance": Kind.LENGTH,
        "main_beam_level": Kind.POWER,
        "placement": Plain.TEXT,
        "mode": MODE,
        "has_begun": Plain.FLAG,
    },
    lists_subjects=True,
)
def hits_and_near_misses(
    context: Context,
    model: Sequence[ZoneModel],
    plan: Plan,
    stations: Sequence[Site],
    near_miss: Quantity,
) -> list[Subject]:
    """Screen the plan, and return its hits and near misses, deepest first.

    Only a hit has a `main_beam_level`: a dish outside its zone is not in the main beam.
    """
    if (widest := round(max([0.0, *context.book.bounds_on("clearance")]), 3)) > near_miss.value:
        near_miss = _kilometres(widest)
    found = plan.screen(model, plan.scenes, on_the_ground(stations), near_miss.value)
    note_small_dishes(context, model, plan, stations, found, near_miss.value)
    left_open = note_doubts(context, model, plan, stations, found)
    note_printed_positions(context, model, plan, stations)
    _note_stations_met(context, stations, found)
    subjects = _decided_subjects(context, model, plan, stations, found)
    if undecided := _open_pairs(model, plan, stations, required_clearance(context.book), found):
        context.leave_open(size := _missing_sizes(context, plan, stations, undecided))
        for row, at in undecided:
            subjects.pop((row, stations[at].name), None)
            left_open.setdefault(stations[at].name, []).append(plan.acquisitions[row].id)
        for row, at in undecided[:_MOST_UNDECIDED]:
            subjects[row, stations[at].name] = _subject(
                context, plan.acquisitions[row], stations[at], {"clearance": size}
            )
    if left_open:
        context.report({"undecided": left_open})
    context.report(
        {"screened": {"acquisitions": len(plan.acquisitions), "stations": len(stations), "near_miss": near_miss}}
    )
    return list(subjects.values())


@calculation()
def link_budget(context: Context, encounter: Encounter, model: Sequence[ZoneModel]) -> None:
    if model[1:]:
        note_radar_budget(context, encounter.radar)
    figures, annex = encounter.figures, context.clause_of("damage_level")
    context.budget(say("Free-space loss"), Quantity.of(-round(encounter.path_loss_db, 2), "dB"), annex)
    context.budget(say("Gain of the dish"), Quantity.of(round(encounter.dish_gain_dbi, 2), "dBi"), annex)
    context.budget(say("Power, main beam to main beam"), Quantity.of(figures["level_dbw"], "dBW"))
    context.budget(say("Zone's half-width along the track"), Quantity.of(figures["zone_along_km"], "km"))
    context.budget(say("Zone's half-width across the track"), Quantity.of(figures["zone_across_km"], "km"))
    context.budget(say("From the scene's centre to the station"), Quantity.of(figures["distance_km"], "km"))
