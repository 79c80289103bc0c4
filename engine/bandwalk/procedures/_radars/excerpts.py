"""The parts of an excerpt that both radar cases cut down alike."""

from __future__ import annotations

import json
from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, Any

from bandwalk.parsing.names import name_key
from bandwalk.procedures._radars.acquisitions import CataloguedAcquisition, satellites_of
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
    data: dict[str, Any], plan: Sequence[CataloguedAcquisition], orbit: Orbit | None, events: Collection[str]
) -> tuple[dict[str, Any], dict[str, bytes]]:
    """The case with these acquisitions inline, and an orbit file that holds their satellites alone."""
    data, kept = dict(data), [each for each in plan if each.id in events]
    if plan:
        data["acquisitions"] = [as_written(each) for each in kept]
    if not orbit:
        return data, {}
    # A plan with no scene left still needs an orbit.
    names = satellites_of(kept or plan[:1]) or [None]
    histories = {name: each for name, each in orbit.histories(satellites_of(plan)).items() if name in names}
    numbers = {name: str(each[0].number) for name, each in histories.items() if each[0].number}
    own: dict[str, Any] = {"elements": _ELEMENTS_FILE}
    if None in numbers and orbit.catalog_number:
        own["catalog_number"] = numbers[None]
    if renamed := {name: number for name, number in numbers.items() if name and orbit.satellites}:
        own["satellites"] = renamed
    data["sar"] = {**data["sar"], "orbit": own}
    sets = dict.fromkeys(each for history in histories.values() for each in history)
    return data, {_ELEMENTS_FILE: json.dumps(list(map(_message, sets)), indent=1).encode()}
