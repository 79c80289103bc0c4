"""Recommends 2 and 3: what the notices say, and what each side has yet to share."""

from __future__ import annotations

import math
from collections import defaultdict
from datetime import UTC, datetime

import numpy as np

from bandwalk.core.facts import Plain
from bandwalk.core.procedure import Facts, calculation
from bandwalk.errors import InputError
from bandwalk.messages import say
from bandwalk.procedures._radars.acquisitions import origin_of
from bandwalk.procedures._radars.fleets import RadarGroup
from bandwalk.procedures.mitigation import rounded_up
from bandwalk.procedures.particulars import with_semicolons
from bandwalk.procedures.rs2065.case import Sar
from bandwalk.procedures.rs2065.findings import Context, ItemToShare, WorstInstant
from bandwalk.procedures.rs2065.geometry import Plan, position_of
from bandwalk.procedures.rs2065.levels import DAMAGE, Encounter
from bandwalk.procedures.rs2065.remedies import judged
from bandwalk.procedures.rs2065.sites import Site
from bandwalk.quantities import Quantity


def _shared_by(site: Site) -> dict[str, bool]:
    given, events = site.given, site.events or ()
    tracked = bool(given.pointing and given.pointing.right_ascension)
    return {
        "receiver": bool(given.gain),
        "trajectory": tracked or (bool(events) and all(event.right_ascension for event in events)),
        "pointing": bool(given.pointing),
        "schedule": site.events is not None,
    }


@calculation(gives={"items_to_share": Plain.NUMBER, "unshared": Plain.TEXT})
def information_to_share(context: Context, radars: list[RadarGroup[Sar]], sites: list[Site]) -> Facts:
    """List what is still to share. A case that holds something is taken as the sign that it has been shared."""
    sar = context.case.sar
    by_radar = {
        "orbit": bool(sar.orbit),
        "plan": bool(context.case.acquisitions),
        "emission": all(group.sar.eirp and group.sar.bandwidth and group.sar.roll_off for group in radars),
        "radar-pointing": bool(sar.gain_to_station),
    }
    by_station = {site.name: _shared_by(site) for site in sites if site.listed is not False}
    items: list[ItemToShare] = []
    for row in context.rows("information"):
        owing = [name for name, shared in by_station.items() if not shared.get(row.id, True)]
        if owing or not by_radar.get(row.id, True):
            items.append({"id": row.id, "side": row.side, "says": say(row.says), "path": row.path, "stations": owing})
    context.report({"to_share": items})
    return {"items_to_share": len(items), "unshared": with_semicolons(item["says"] for item in items) if items else ""}


def _allowed_gain(encounter: Encounter, check: str, excess: float) -> float:
    """Return the most gain with which the dish meets the limit even at the least range."""
    moment = encounter.moment(check)
    return moment.gain_dbi - excess - 20 * math.log10(moment.range_m / moment.least_range_m)


def _angle_for(encounter: Encounter, gain_dbi: float, uncertainty: Quantity) -> Quantity | None:
    angles = np.geomspace(0.001, 180, 2000)
    enough = angles[encounter.seen.dish.greatest_gain(angles, np.full(len(angles), 180.0)) <= gain_dbi]
    uncertainty = encounter.seen.site.given.pointing_uncertainty or uncertainty
    return Quantity.of(rounded_up(float(enough[0]) + uncertainty.value, 2), "deg") if len(enough) else None


def _sky_positions(plan: Plan, exceeded: list[tuple[Encounter, float]]) -> list[tuple[float, float] | None]:
    """Return the azimuth and elevation at which one station sees the satellite at these times."""
    if plan.tracks is None:
        return [None for _ in exceeded]
    latitude, longitude, _ = position_of(exceeded[0][0].seen.site)
    rows = np.array([encounter.row for encounter, _ in exceeded], dtype=np.intp)
    seen = plan.tracks.view(rows, [time for _, time in exceeded], latitude, longitude)
    return [
        (round(azimuth % 360, 1), round(max(90 - incidence, 0.0), 1))
        for azimuth, incidence in zip(seen.azimuth_deg.tolist(), seen.incidence_deg.tolist(), strict=True)
    ]


def _refuse_if_incomplete(context: Context) -> None:
    for result in context.checks:
        if result.status == "exceeded" and result.subject and result.subject.facts["encounter"].stands_for_others:
            raise InputError(
                f"these rules call for a notice of '{result.subject.name}', and like encounters were screened out",
                "Raise 'near_misses_detailed' in rs2065/parameters.yaml until the rules judge every encounter.",
            )


@calculation(gathers=True, gives={"particulars": Plain.INTERMEDIATE})
def residual_events(context: Context, plan: Plan, pointing_uncertainty: Quantity) -> Facts:
    """Return the geometry of each encounter that is left over, and how far each dish would have to look away."""
    _refuse_if_incomplete(context)
    worst: dict[str, dict[int, tuple[str, Encounter]]] = defaultdict(dict)
    allowed: dict[str, dict[str, float]] = defaultdict(dict)
    for check, excess, encounter in sorted(judged(context), key=lambda pair: pair[1]):
        if excess > 0:
            station = encounter.seen.site.name
            worst[station][encounter.row] = check, encounter
            gain = _allowed_gain(encounter, check, excess)
            for purpose in ("all", DAMAGE) if check == DAMAGE else ("all",):
                allowed[station][purpose] = min(gain, allowed[station].get(purpose, math.inf))
    particulars: dict[tuple[str, int], WorstInstant] = {}
    keep_away = {}
    for station, by_row in worst.items():
        moments = [(encounter, encounter.moment(check)) for check, encounter in by_row.values()]
        keep_away[station] = {
            key: _angle_for(moments[0][0], gain, pointing_uncertainty) for key, gain in allowed[station].items()
        }
        positions = _sky_positions(plan, [(encounter, moment.time_s) for encounter, moment in moments])
        for (encounter, moment), position in zip(moments, positions, strict=True):
            instant: WorstInstant = {
                "critical": encounter.critical is not None,
                "critical_event": encounter.event,
                "range_km": round(moment.range_m / 1000),
                "off_axis_deg": round(moment.off_axis_deg, 2),
            }
            particulars[station, encounter.row] = instant
            if position:
                instant["azimuth_deg"], instant["elevation_deg"] = position
                instant["worst_at"] = datetime.fromtimestamp(round(moment.time_s), UTC)
    context.report({"keep_away": keep_away})
    if worst:
        context.report({"addressees": sorted(worst)})
    return {"particulars": particulars}


@calculation()
def notice_particulars(
    context: Context,
    radars: list[RadarGroup[Sar]],
    plan: Plan,
    encounter: Encounter,
    particulars: dict[tuple[str, int], WorstInstant],
) -> None:
    scenes, row = context.case.acquisitions, encounter.row
    if scenes and (found := particulars.get((encounter.seen.site.name, row))):
        origin = origin_of(
            scenes[row], radars[encounter.seen.radar].sar.name, plan.tracks.epoch(row) if plan.tracks else None
        )
        context.report({"notice": {"mode": scenes[row].mode, "duration": scenes[row].duration, **origin, **found}})
