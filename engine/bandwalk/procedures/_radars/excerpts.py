"""The parts of an excerpt that both radar cases cut down alike."""

from __future__ import annotations

import json
from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, Any

from bandwalk.parsing.names import name_key
from bandwalk.procedures._radars.acquisitions import Acquisition
from bandwalk.procedures._radars.case import AS_STATED, as_written
from bandwalk.procedures._radars.orbit import Orbit
from bandwalk.procedures.stations import StationRow, listed_station
from bandwalk.quantities import format_time

if TYPE_CHECKING:
    from bandwalk.parsing.orbit_files import ElementSet

_ELEMENTS_FILE = "elements.json"


def is_station(name: str, station: str, listed: Sequence[StationRow]) -> bool:
    """Whether a name in a case means the station of a notice."""
    row = listed_station(listed, name)
    return name_key(row.name if row else name) in (name_key(station), name_key(station.removesuffix(AS_STATED)))


def _message(each: ElementSet) -> dict[str, Any]:
    return {
        "OBJECT_NAME": each.name,
        "NORAD_CAT_ID": each.number,
        "EPOCH": format_time(each.epoch),
        "MEAN_MOTION": each.mean_motion,
        "ECCENTRICITY": each.eccentricity,
        "INCLINATION": each.inclination,
        "RA_OF_ASC_NODE": each.raan,
        "ARG_OF_PERICENTER": each.argument_of_perigee,
        "MEAN_ANOMALY": each.mean_anomaly,
        "BSTAR": each.bstar,
    }


def plan_excerpt(
    data: dict[str, Any], plan: Sequence[Acquisition], orbit: Orbit | None, events: Collection[str]
) -> tuple[dict[str, Any], dict[str, bytes]]:
    """The case with these acquisitions inline, and an orbit file that holds their satellites alone."""
    data, kept = dict(data), [each for each in plan if each.id in events]
    if plan:
        data["acquisitions"] = [as_written(each) for each in kept]
    if not orbit:
        return data, {}
    data["sar"] = {**data["sar"], "orbit": {**data["sar"]["orbit"], "elements": _ELEMENTS_FILE}}
    return data, {_ELEMENTS_FILE: json.dumps([_message(orbit.element_set)], indent=1).encode()}
