"""A radar's plan, as a table of scenes and as a map for each station."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from bandwalk.core.record import Record
from bandwalk.docket.entries import stamp
from bandwalk.documents.wording.verdict import deciding_check
from bandwalk.quantities import Quantity

PAGE = 50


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
