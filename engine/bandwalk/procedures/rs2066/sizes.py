"""Scenes with no size. Such a scene is a hit if its centre is, and clear if the largest likely scene would be."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from bandwalk.core.facts import Unknown, lacking
from bandwalk.messages import say
from bandwalk.parsing.footprints.repairs import some_of
from bandwalk.procedures.rs2066.findings import Context
from bandwalk.procedures.rs2066.plan import Plan
from bandwalk.procedures.rs2066.sites import Site, on_the_ground

if TYPE_CHECKING:
    from bandwalk.radio.sar.zone import ZoneModel

_MOST_ASKED_ONE_BY_ONE = 5


def open_pairs(
    models: Sequence[ZoneModel], plan: Plan, stations: Sequence[Site], gap_m: float, hits: set[tuple[int, str]]
) -> list[tuple[int, int]]:
    """Each scene and station that the scene's size would decide, the likeliest hit first."""
    rows = plan.unsized.nonzero()[0]
    found = plan.screen(models, plan.largest.take(rows), on_the_ground(stations), gap_m, rows)
    order = found.distance_m.argsort(kind="stable")
    pairs = zip(rows[found.scene[order]].tolist(), found.station[order].tolist(), strict=True)
    return [(row, station) for row, station in pairs if (row, stations[station].name) not in hits]


def missing_sizes(context: Context, plan: Plan, stations: Sequence[Site], pairs: Sequence[tuple[int, int]]) -> Unknown:
    """A few scenes in the case itself are asked for one by one. For a longer plan, one size may serve all."""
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
