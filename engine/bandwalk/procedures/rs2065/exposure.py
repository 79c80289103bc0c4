"""From the case to what each station sees of the plan, with every assumption that takes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from itertools import chain

import numpy as np

from bandwalk.core.facts import MissingInput, Plain
from bandwalk.core.procedure import Facts, calculation
from bandwalk.errors import InputError, Place
from bandwalk.messages import say
from bandwalk.procedures._radars.acquisitions import note_unstated_modes
from bandwalk.procedures._radars.fleets import RadarGroup
from bandwalk.procedures._radars.orbit import Orbit
from bandwalk.procedures._radars.tracks import Tracks, checked_tracks, track_of
from bandwalk.procedures.rs2065.beam import Aim, Beam
from bandwalk.procedures.rs2065.case import WIDEST_RATIO, RadarAcquisition, Sar, Station
from bandwalk.procedures.rs2065.findings import Context
from bandwalk.procedures.rs2065.geometry import Plan, StationView
from bandwalk.procedures.rs2065.sites import Site, with_stations
from bandwalk.procedures.rs2065.transmitter import Transmission
from bandwalk.quantities import Band, Quantity
from bandwalk.radio.earth import EQUATORIAL_RADIUS, SPEED_OF_LIGHT, horizon_dip
from bandwalk.radio.link import linear
from bandwalk.radio.sar.arrays import Floats
from bandwalk.radio.sar.dish import Dish

_MOST_IMAGING_S = 10_000_000
_MOST_PAIRS = 5_000_000
_QUICK_IMAGING_S = 100_000
_DAY_S = 86_400


def _least_height(context: Context, orbit: Orbit, sites: list[Site], fresh_for: Quantity) -> float:
    """Return a range that the satellite does not come within, from a day of its orbit."""
    (elements,) = checked_tracks(context, orbit, (), fresh_for).sets
    positions, _ = track_of(elements)(context.as_of.timestamp() + np.arange(0.0, _DAY_S, 30.0))
    highest_site = max(site.given.height.value if site.given.height else 0.0 for site in sites)
    return max(float(np.linalg.norm(positions, axis=1).min()) - EQUATORIAL_RADIUS - highest_site, 1.0)


def _stated_ranges(context: Context, radars: list[RadarGroup[Sar]]) -> list[float]:
    plan = context.case.acquisitions
    ranges: list[Quantity | None] = [None] * (len(plan) or 1)
    for group in radars:
        for row in group.rows or [0]:
            ranges[row] = (plan[row].slant_range if plan else None) or group.sar.slant_range or group.sar.silent_within
            if ranges[row] is None:
                raise MissingInput(
                    f"{group.path}.slant_range", why=say("Give the least range to the station, or the orbit.")
                )
    if context.case.sar.slant_range and any(acquisition.slant_range for acquisition in context.case.acquisitions):
        context.assume(say("An acquisition's own range outranks the radar's."))
    context.default("sar.orbit")
    return [slant_range.value for slant_range in ranges if slant_range]


def _refuse_if_too_large(context: Context, sites: list[Site], imaging_s: float) -> None:
    case = context.case
    if len(case.acquisitions) * len(sites) > _MOST_PAIRS or (case.sar.orbit and imaging_s > _MOST_IMAGING_S):
        limit = f"{_MOST_PAIRS:,} pairs of acquisition and station, and {_MOST_IMAGING_S:,} s of imaging from an orbit"
        remedy = "Give each acquisition its duration, or split the plan."
        raise InputError(f"this plan is over the limit of {limit}", remedy, Place(field="acquisitions"))


def _ranges_from_orbit(
    context: Context, orbit: Orbit, sites: list[Site], fresh_for: Quantity
) -> tuple[Floats, Tracks | None]:
    """Return the tracks of a plan, with no range yet, or else the least range of a radar that has no plan."""
    plan = context.case.acquisitions
    if context.case.sar.slant_range or any(scene.slant_range for scene in plan):
        context.warn(
            say(
                "The orbit gives the range, so the stated one is not used. A separation counts only as a range within "
                "which the radar is silent."
            )
        )
    if not plan:
        return np.array([_least_height(context, orbit, sites, fresh_for)]), None
    if unplaced := [site.path for site in sites if not site.given.latitude]:
        raise MissingInput(*(f"{path}.{key}" for path in unplaced for key in ("latitude", "longitude")))
    return np.full(len(plan), math.nan), checked_tracks(context, orbit, plan, fresh_for)


def _plan(
    context: Context, radars: list[RadarGroup[Sar]], sites: list[Site], unstated: Quantity, fresh_for: Quantity
) -> Plan:
    """Return the acquisitions' times and ranges. `unstated` is the duration of one that gives none."""
    plan, sar = context.case.acquisitions, context.case.sar
    note_unstated_modes(context, plan)
    if any(scene.duration is None for scene in plan) and (sar.orbit or context.case.critical_events):
        context.default("acquisitions.duration", "acquisitions", duration=unstated)
    starts = np.array([scene.start.timestamp() for scene in plan] or [math.nan])
    durations = np.array([(scene.duration or unstated).value for scene in plan] or [0.0])
    silent = math.inf if sar.silent_in_view else sar.silent_within.value if sar.silent_within else 0.0
    _refuse_if_too_large(context, sites, durations.sum())
    if sar.orbit:
        return Plan(starts, durations, *_ranges_from_orbit(context, sar.orbit, sites, fresh_for), silent)
    return Plan(starts, durations, np.array(_stated_ranges(context, radars)), None, silent)


def _diameter(context: Context, site: Site, hertz: float, efficiency: Quantity, is_used: bool) -> float:
    metres = SPEED_OF_LIGHT / hertz / math.pi * math.sqrt(linear(site.gain.value) * 100 / efficiency.value)
    if diameter := site.given.diameter:
        if not site.given.gain and round(20 * math.log10(diameter.value / metres)) > 0:
            says = say(
                "A dish of {size} may have more than the {gain} assumed. State its gain.", size=diameter, gain=site.gain
            )
            context.warn(says)
        return diameter.value
    if is_used:
        size = Quantity.of(round(metres, 1), "m")
        context.default("station.diameter", gain=site.gain, size=size)
    return metres


def _note_scenes(context: Context, aim: Aim, sites: list[Site], beams: list[Beam]) -> None:
    """Warn where the scenes undo a claim for the radar's beam, or leave its pattern unused."""
    sar, plan = aim.sar, context.case.acquisitions
    is_silent = bool(sar.silent_in_view or sar.silent_within)
    near = [site.name for site, beam in zip(sites, beams, strict=True) if beam.is_near.any()]
    if near and (is_silent or (aim.promised_db and not sar.pattern)):
        says = say(
            "A scene lies on or near these stations, so neither a beam turned away nor silence counts there: {names}.",
            names=near,
        )
        context.warn(says)
    if sar.pattern and not (plan and all(acquisition.latitude and acquisition.longitude for acquisition in plan)):
        context.warn(say("The pattern is used only for an acquisition that gives the position of its scene."))
    if (aim.promised_db or sar.pattern or is_silent) and _has_unsized_scene(plan, sar):
        context.default("sar.scene")


def _has_unsized_scene(plan: Sequence[RadarAcquisition], sar: Sar) -> bool:
    return not sar.scene.length and any(scene.latitude and not (scene.footprint or scene.length) for scene in plan)


def _note_stations_left_out(context: Context, aim: Aim, sites: list[Site]) -> None:
    """Claim that the listed stations which lie in a scene, and are not assessed, are unharmed."""
    assessed = [site.name for site in sites]
    others = (row for row in context.rows("deep_space_stations") if row.name not in assessed)
    if left_out := [row.name for row in others if aim.at(row.latitude, row.longitude).is_near.any()]:
        says = say(
            "A scene lies on or near these listed stations, which we have not assessed: {names}.", names=left_out
        )
        if context.case.only_stations:
            says = say("A scene lies on or near another listed station, which we have not assessed.")
        context.warn(says)
        context.claim(
            "station-in-the-scene", partial(with_stations, [Station(name=name) for name in left_out]), remark=says
        )


def _beams(context: Context, aim: Aim, sites: list[Site]) -> list[Beam]:
    """Return one radar's beam at each station."""
    beams = [aim.at(site.given.latitude, site.given.longitude) for site in sites]
    _note_scenes(context, aim, sites, beams)
    _note_stations_left_out(context, aim, sites)
    return beams


def _dish(context: Context, site: Site, plan: Plan, hertz: float, efficiency: Quantity, uncertainty: Quantity) -> Dish:
    """Return a station's dish, and note what is assumed of its pointing and its height."""
    is_pointed = site.is_pointed and plan.tracks is not None
    if site.is_pointed and not is_pointed:
        says = say(
            "The pointing of {station} is not used, since that needs an orbit and acquisitions.", station=site.name
        )
        context.warn(says)
    if not (is_pointed and site.given.pointing):
        context.default("station.pointing")
    if is_pointed and not site.given.pointing_uncertainty:
        context.default("station.pointing_uncertainty", angle=uncertainty)
    dish = Dish(site.gain.value, _diameter(context, site, hertz, efficiency, is_pointed), hertz)
    if plan.tracks and not site.given.height:
        context.default("station.height")
    return dish


def _require_plan(context: Context) -> None:
    """Leave the case undetermined if its plan is empty, and keep it from being cleared if part was not read."""
    case = context.case
    if (case.radars or "acquisitions" in case.model_fields_set) and not case.acquisitions:
        why = say("The plan is empty. Fill it, or leave it out to have the radar judged at its worst.")
        raise MissingInput("acquisitions", why=why)
    case.note_unread_links(context)


@calculation(gives={"sightings": Plain.INTERMEDIATE, "plan": Plain.INTERMEDIATE, "plan_given": Plain.FLAG})
def exposure_of_stations(
    context: Context,
    radars: list[RadarGroup[Sar]],
    sites: list[Site],
    deep_space_band: Band,
    assumed_duration: Quantity,
    elements_fresh_for: Quantity,
    pointing_uncertainty: Quantity,
    dish_efficiency: Quantity,
    emission: list[Transmission],
    largest_scene: Quantity,
    near_scene_within: Quantity,
    highest_incidence: Quantity,
    refraction: Quantity,
    highest_site: Quantity,
) -> Facts:
    """Find the range and the station's gain at the worst instant of each acquisition."""
    _require_plan(context)
    scenes, hertz = context.case.acquisitions, deep_space_band.centre
    facts = {"plan_given": bool(scenes), "sightings": [], "plan": None}
    sites, beams = [site for site in sites if site.listed is not False], []
    for group, sent in zip(radars, emission, strict=True):
        wavelengths = group.sar.frequency.value / hertz if group.sar.frequency else WIDEST_RATIO
        limits = largest_scene, near_scene_within, highest_incidence
        aim = Aim(group.sar, scenes, group.rows, sent.emission.flat_loss, wavelengths, *limits)
        beams.append(_beams(context, aim, sites))
    if not sites or (context.case.sar.silent_in_view and not any(beam.is_near.any() for beam in chain(*beams))):
        return facts
    plan, sightings = _plan(context, radars, sites, assumed_duration, elements_fresh_for), []
    for number, site in enumerate(sites):
        if plan.tracks and plan.duration_s.sum() > _QUICK_IMAGING_S:
            context.resources.progress("stations", number, len(sites))
        dish = _dish(context, site, plan, hertz, dish_efficiency, pointing_uncertainty)
        uncertainty = site.given.pointing_uncertainty or pointing_uncertainty
        horizon = -horizon_dip((site.given.height or highest_site).value) - refraction.value
        for index, group in enumerate(radars):
            view = StationView(plan, site, dish, beams[index][number], uncertainty.value, horizon)
            sightings.append(view.sightings(index, np.array(group.rows or [0], dtype=np.intp)))
    return {**facts, "plan": plan, "sightings": sightings}
