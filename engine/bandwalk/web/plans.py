"""A radar's plan, as a table of scenes and as a map for each station."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from flask import request

from bandwalk.core.record import Record
from bandwalk.docket.entries import stamp
from bandwalk.documents.formats.hit_maps import has_hit_maps, hit_features
from bandwalk.documents.formats.tables import Cell
from bandwalk.documents.wording.verdict import deciding_check
from bandwalk.quantities import Quantity
from bandwalk.web.lists import listed, moment
from bandwalk.web.site import site
from bandwalk.web.station_map import Ring
from bandwalk.web.wording import status_in_words

PAGE = 50
_MOST_ZONES = 40


@dataclass(frozen=True)
class SceneRow:
    """`worst` is its deciding check, if the record details one. It `is_changed` by a measure that was applied."""

    scene: Any
    start: str
    notices: list[Any]
    worst: Any
    is_changed: bool


def scene_rows(record: Record, scenes: Sequence[Any]) -> Iterator[SceneRow]:
    settings = [each["refinement"].get("set", {}) for each in record["passes"] if each["refinement"]]
    changed = {path.split(".")[1] for each in settings for path in each if path.startswith("changes.")}
    changed |= {name for each in settings for name in each.get("changes") or ()}
    # The subjects come worst first.
    checks = {each["event"]: each["checks"] for each in reversed(record["passes"][-1]["subjects"])}
    for scene in scenes:
        notices, own = [each for each in record["notices"] if each["event"] == scene.id], checks.get(scene.id, {})
        yield SceneRow(scene, stamp(scene.start), notices, own.get(deciding_check(own) or ""), scene.id in changed)


def plan_of(record: Record, states: Mapping[tuple[str, str], str]) -> dict[str, Any]:
    """Return what the page shows of a radar's plan: its notices, one page of its scenes, and its maps."""
    plan, first = site().plan(record), max(0, request.args.get("scenes", 0, type=int))
    rows = [
        (notice, states.get((notice["station"], notice["event"]), notice["status"])) for notice in record["notices"]
    ]
    columns: dict[str, Callable[[tuple[Any, str]], Cell]] = {
        "Scene": lambda row: row[0]["event"],
        "Satellite": lambda row: row[0].get("satellite"),
        "Station": lambda row: row[0]["station"],
        "Start": lambda row: moment(row[0]["time"]),
        "Notice due": lambda row: moment(row[0]["due"]),
        "Status": lambda row: status_in_words(row[1]),
    }
    return {
        "notices": listed("notices", sorted(rows, key=lambda row: row[0]["due"]), columns),
        "maps": station_positions(record) if any(scene.latitude for scene in plan) else {},
        "scenes": list(scene_rows(record, plan[first : first + PAGE])),
        **{"first": first, "PAGE": PAGE, "plan": plan},
    }


def zones_of(record: Record, station: str) -> list[Ring]:
    """Return a station's protection zone, as it is sized for each of the first scenes that touch it."""
    own = record | {"notices": [notice for notice in record["notices"] if notice["station"] == station][:_MOST_ZONES]}
    zones = (feature for feature in hit_features(own) if feature.properties["kind"] == "zone")
    return [ring for zone in zones for rings in zone.polygons for ring in rings] if has_hit_maps(own) else []


def station_positions(record: Record) -> dict[str, tuple[float, float]]:
    """Of the stations that get a notice, and then of the others that the record details."""
    last = record["passes"][-1]
    names = [each["station"] for each in record["notices"]] + [each["station"] for each in last["subjects"]]
    # RS.2066 reports its stations by name, and RS.2065 as a list.
    reported = last["findings"].get("stations") or {}
    known = reported if isinstance(reported, dict) else {each["name"]: each for each in reported}
    found = {}
    for name in dict.fromkeys(filter(None, names)):
        if all(angles := [known.get(name, {}).get(key) for key in ("latitude", "longitude")]):
            north, east = (Quantity.of(each["value"], each["unit"]).value for each in angles)
            found[name] = north, east
    return found
