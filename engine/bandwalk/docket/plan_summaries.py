"""What the docket keeps of a radar's plan beside its record: its scope, and the exposures that it shows."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import timedelta
from typing import Any

from bandwalk.core.record import Record
from bandwalk.core.validated_case import ValidatedCase
from bandwalk.docket.entries import stamp
from bandwalk.docket.exposures import Exposure, Notice, compared_part, station_key
from bandwalk.docket.policy import Policy
from bandwalk.parsing.names import satellite_key
from bandwalk.procedures._radars.acquisitions import CataloguedAcquisition
from bandwalk.procedures._radars.case import Covers, RadarCase
from bandwalk.quantities import format_time

_NOT_FOR_THE_STATION = ("move", "later_passes")
# The record names the scenes that these leave undecided. Any other missing input leaves them all so.
_ACCOUNTED_FOR = ("acquisitions", "sar.scene", "stations")
_SAME_PLACE_DEG = 0.001


def is_plan(validated: ValidatedCase) -> bool:
    return isinstance(validated.case, RadarCase)


def _scenes(validated: ValidatedCase) -> Sequence[CataloguedAcquisition]:
    return getattr(validated.case, "acquisitions", None) or ()


def _radar_name(validated: ValidatedCase) -> str | None:
    name: str | None = getattr(validated.case, "sar").name  # noqa: B009
    return name


def _is_emptied(validated: ValidatedCase) -> bool:
    return bool(validated.document.data.get("acquisitions") == [])


def is_whole(validated: ValidatedCase) -> bool:
    """Return whether a plan can be taken to list all its scenes. A file with no rows may be an export that failed."""
    case = validated.case
    assert isinstance(case, RadarCase)
    return _is_emptied(validated) or (bool(_scenes(validated)) and not case.is_partial)


def scope_of(validated: ValidatedCase) -> dict[str, Any]:
    """Return a `plans.Scope` as an entry stores it."""
    case, name, scenes = validated.case, _radar_name(validated), _scenes(validated)
    assert isinstance(case, RadarCase)
    if case.covers == "additions" or not is_whole(validated):
        return {"is_stated": case.covers == "additions"}
    if isinstance(covers := case.covers, Covers):
        named = [scene.satellite or name for scene in scenes] or [name]
        times = {key: format_time(time) for key, time in (("from", covers.start), ("until", covers.until)) if time}
        satellites = list(dict.fromkeys(named if covers.satellites is None else covers.satellites))
        return {"is_stated": True, "satellites": satellites, "modes": list(covers.modes), **times}
    if not scenes:
        return {"is_stated": False, "under": name}
    routine = dict.fromkeys(scene.satellite or name for scene in scenes if scene.mode == "routine")
    return {"is_stated": False, "satellites": list(routine), "modes": ["routine"]}


def plan_details(validated: ValidatedCase, record: Record) -> dict[str, Any]:
    """Return what an assessment's entry says of its plan."""
    name, groups = _radar_name(validated), dict[tuple[str, str], list[Any]]()
    for scene in _scenes(validated):
        groups.setdefault((satellite_key(scene.satellite or name), scene.mode), []).append(scene.start)
    return {
        "under": name,
        "scope": scope_of(validated),
        "scenes": [
            {"satellite": satellite, "mode": mode, "first": format_time(min(starts)), "last": format_time(max(starts))}
            for (satellite, mode), starts in groups.items()
        ],
        "is_incomplete": not _is_emptied(validated)
        and (bool(record["missing"]) or record["outcome"] == "undetermined"),
        "is_narrowed": bool(validated.document.data.get("only_stations")),
        "rests_on_measures": bool(record["applied"] or record["conditions"]),
    }


def notices_in(record: Record) -> dict[tuple[str, str], Notice]:
    """Return a record's notices as a station is told them, by station and event. Of two dishes, the worse counts."""
    margins = {
        subject["name"]: min(
            (check["margin_db"] for check in subject["checks"].values() if check["margin_db"] is not None), default=None
        )
        for subject in record["passes"][-1]["subjects"]
    }
    notices: list[Notice] = [
        {key: value for key, value in notice.items() if key not in _NOT_FOR_THE_STATION}
        | {"margin_db": margins.get(notice["subject"])}
        for notice in record["notices"]
    ]
    notices.sort(key=lambda notice: -(notice["margin_db"] or 0))
    return {(station_key(notice["station"]), notice["event"]): notice for notice in notices}


def exposures_in(record: Record, validated: ValidatedCase, stations: Collection[str] | None = None) -> list[Notice]:
    """Return the part of each notice that the docket compares."""
    # A notice may name the radar's type where the case names no satellite, and a type is no satellite.
    unnamed = set() if _radar_name(validated) else {scene.id for scene in _scenes(validated) if not scene.satellite}
    return [
        compared_part(notice | {"satellite": None} if event in unnamed else notice)
        for (station, event), notice in notices_in(record).items()
        if stations is None or station in stations
    ]


def _undecided_pairs(record: Record, scenes: Sequence[CataloguedAcquisition]) -> Iterator[tuple[str | None, str]]:
    last = record["passes"][-1]
    if any(not path.startswith(_ACCOUNTED_FOR) or path.startswith("stations.") for path in record["missing"]) or (
        record["outcome"] == "undetermined" and "screened" not in last["findings"]
    ):
        yield from ((None, scene.id) for scene in scenes)
        return
    named = {(station, event) for station, events in last["findings"].get("undecided", {}).items() for event in events}
    for subject in last["subjects"]:
        if subject["event"] and any(check["status"] == "undetermined" for check in subject["checks"].values()):
            named.add((subject["station"], subject["event"]))
    if not named and any(path != "acquisitions" for path in record["missing"]):
        yield from ((None, scene.id) for scene in scenes)
    yield from sorted(named)


def undecided_in(record: Record, validated: ValidatedCase) -> list[Notice]:
    """Return the scenes that may need a notice, each with the deadline of the longest notice that the rules give."""
    if not (record["missing"] or record["outcome"] == "undetermined"):
        return []
    leads = (rule.item.then.notice for rule in validated.book.written.rules.values())
    lead = timedelta(seconds=max((lead.value for lead in leads if lead), default=0))
    scenes, name, found = {scene.id: scene for scene in _scenes(validated)}, _radar_name(validated), []
    for station, event in _undecided_pairs(record, _scenes(validated)):
        scene = scenes[event]
        notice = {"event": event, "station": station, "satellite": scene.satellite or name, "mode": scene.mode}
        times = {"time": format_time(scene.start), "due": stamp(scene.start - lead)}
        found.append(compared_part(notice | times | {"duration_s": scene.duration and scene.duration.value}))
    return found


def still_planned(earlier: Iterable[Exposure], validated: ValidatedCase, record: Record, policy: Policy) -> list[Any]:
    """Return the satellite and start of each earlier exposure whose scene this plan holds at that time and place."""
    step, name = max(policy.window_margin, 1.0), _radar_name(validated)
    wanted: dict[tuple[str, int], list[Exposure]] = {}
    for exposure in earlier:
        for slot in range(int(exposure.start // step) - 1, int(exposure.start // step) + 2):
            wanted.setdefault((exposure.satellite, slot), []).append(exposure)
    dropped, found = set(record["passes"][-1]["findings"].get("dropped", ())), set()
    for scene in _scenes(validated) if wanted else ():
        start = scene.start.timestamp()
        for exposure in wanted.get((satellite_key(scene.satellite or name), int(start // step)), ()):
            if abs(exposure.start - start) <= step and scene.id not in dropped and _is_in_place(exposure, scene):
                found.add((exposure.satellite, exposure.start))
    return sorted(found)


def _is_in_place(exposure: Exposure, scene: CataloguedAcquisition) -> bool:
    places = ((exposure.notice.get(f"{key}_deg"), getattr(scene, key)) for key in ("latitude", "longitude"))
    return all(was is None or now is None or abs(was - now.value) < _SAME_PLACE_DEG for was, now in places)
