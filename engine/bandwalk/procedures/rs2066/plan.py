"""The plan as scenes on the ground, with their geometry stated or derived from the orbit."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from bandwalk.core.facts import MissingInput, Plain
from bandwalk.core.procedure import Facts, calculation
from bandwalk.errors import Fault, InputError
from bandwalk.messages import Message, say
from bandwalk.parsing import limits
from bandwalk.parsing.footprints.repairs import some_of
from bandwalk.parsing.names import name_key
from bandwalk.procedures._radars.acquisitions import note_unstated_modes, satellites_of
from bandwalk.procedures._radars.coverage import largest_sizes, stated_sizes
from bandwalk.procedures._radars.fields import SceneSize
from bandwalk.procedures._radars.tracks import Tracks, checked_tracks
from bandwalk.procedures.rs2066.case import Change, PlanCase, Scene
from bandwalk.procedures.rs2066.findings import Context
from bandwalk.procedures.rs2066.radar import FiledRadar
from bandwalk.quantities import Quantity, format_time
from bandwalk.quantities.quantity import QuantityRange
from bandwalk.radio.earth import EQUATORIAL_RADIUS
from bandwalk.radio.sar.arrays import Flags, Floats, Indices
from bandwalk.radio.sar.encounters import Encounters, screen
from bandwalk.radio.sar.footprints import moved
from bandwalk.radio.sar.ground import Scenes, Stations
from bandwalk.radio.sar.viewing import View
from bandwalk.radio.sar.zone import Zone, ZoneModel


@dataclass(frozen=True)
class Plan:
    """`stated` is the geometry as the case gives it, and `scenes` the same, filled in from the orbit.

    A side that is not stated is 0 in those, and the largest likely in `largest`. `turned` scenes may lie any way.
    `radars` gives each scene's place in the list of radars.
    """

    acquisitions: Sequence[Scene]
    stated: Scenes
    scenes: Scenes
    largest: Scenes
    turned: Flags
    radars: Indices
    tracks: Tracks | None = None
    middle_s: Floats | None = None
    view: View | None = None
    largest_squint_deg: float = 90.0

    def screen(
        self,
        models: Sequence[ZoneModel],
        scenes: Scenes,
        stations: Stations,
        near_m: float = 0.0,
        rows: Indices | None = None,
    ) -> Encounters:
        """Screen scenes, each with its own radar's model. They stand for these `rows`, by default for all."""
        if not models[1:]:
            return screen(models[0], scenes, stations, near_m)
        radars, parts = self.radars if rows is None else self.radars[rows], []
        for index, model in enumerate(models):
            among = np.flatnonzero(radars == index)
            found = screen(model, scenes.take(among), stations, near_m)
            parts.append((among[found.scene], *found[1:-1], *found.zone))
        columns = [np.concatenate(column) for column in zip(*parts, strict=True)]
        order, count = columns[0].argsort(kind="stable"), len(Encounters._fields) - 1
        ordered = [column[order] for column in columns]
        return Encounters._make((*ordered[:count], Zone(*ordered[count:])))

    def reframed(self, rows: Indices, moved: Scenes) -> Scenes:
        """Return moved copies of these rows, as the satellite would see them."""
        if self.tracks is None or self.middle_s is None:
            return moved
        seen = self.tracks.view(rows, self.middle_s[rows], moved.latitude_deg, moved.longitude_deg)
        stated = self.stated.take(rows)
        filled = _filled(replace(moved, incidence_deg=stated.incidence_deg, heading_deg=stated.heading_deg), seen)
        return _turned(filled, self.turned[rows] | (abs(seen.squint_deg) > self.largest_squint_deg))

    @property
    def unsized(self) -> Flags:
        unsized: Flags = (self.largest.length_m != self.scenes.length_m) | (self.largest.width_m != self.scenes.width_m)
        return unsized

    def named(self, chosen: Flags) -> Message:
        return some_of(self.acquisitions[row].id for row in chosen.nonzero()[0].tolist())


def _filled(stated: Scenes, seen: View) -> Scenes:
    incidence = np.where(np.isnan(stated.incidence_deg), seen.incidence_deg, stated.incidence_deg)
    heading = np.where(np.isnan(stated.heading_deg), seen.heading_deg, stated.heading_deg)
    return replace(stated, altitude_m=seen.altitude_m, incidence_deg=incidence, heading_deg=heading)


def _turned(scenes: Scenes, chosen: Flags) -> Scenes:
    return replace(scenes, heading_deg=np.where(chosen, np.nan, scenes.heading_deg))


def _changed(scene: Scene, change: Change) -> Scene:
    values = {key: value for key, value in change if value}
    if footprint := change.footprint or scene.footprint:
        if change.latitude or change.longitude:
            latitude = change.latitude.value if change.latitude else footprint.latitude_deg
            footprint = moved(
                footprint, latitude, change.longitude.value if change.longitude else footprint.longitude_deg
            )
        values |= {
            "footprint": footprint,
            "latitude": Quantity.of(footprint.latitude_deg, "deg"),
            "longitude": Quantity.of(footprint.longitude_deg, "deg"),
        }
    return scene.model_copy(update=values)


def _as_changed(case: PlanCase) -> list[Scene]:
    if not case.acquisitions:
        raise MissingInput("acquisitions", why=say("The plan holds no acquisition."))
    kept = []
    for scene in case.acquisitions:
        if not (change := case.changes.get(scene.id)):
            kept.append(scene)
        elif not change.dropped:
            kept.append(_changed(scene, change))
    return kept


def _radars_of(case: PlanCase, filed: Sequence[FiledRadar], acquisitions: Sequence[Scene]) -> Indices:
    if not filed[1:]:
        return np.zeros(len(acquisitions), dtype=np.intp)
    places = {scene.id: index for index, radar in enumerate(filed) for scene in case.scenes_of(radar.group)}
    return np.array([places[scene.id] for scene in acquisitions], dtype=np.intp)


def _stated(acquisitions: Sequence[Scene], usual: SceneSize, altitude_m: Floats) -> Scenes:
    def column(key: str) -> list[float]:
        return [given.value if (given := getattr(acquisition, key)) else np.nan for acquisition in acquisitions]

    latitude, longitude, far, heading = map(column, ("latitude", "longitude", "incidence", "heading"))
    angles = (scene.incidence for scene in acquisitions)
    spread = np.array([(angle.value - angle.lowest) / 2 if isinstance(angle, QuantityRange) else 0 for angle in angles])
    length, width = np.nan_to_num(stated_sizes(acquisitions, usual))
    footprints = [acquisition.footprint for acquisition in acquisitions]
    return Scenes.of(latitude, longitude, altitude_m, far - spread, heading, length, width, footprints, spread)


def _from_orbit(case: PlanCase, tracks: Tracks, acquisitions: Sequence[Scene], stated: Scenes) -> tuple[Floats, View]:
    middle = np.array([scene.middle_s for scene in acquisitions])
    seen = tracks.view(np.arange(len(middle)), middle, stated.latitude_deg, stated.longitude_deg)
    if len(hidden := np.flatnonzero(~seen.visible)[: limits.FAULTS_SHOWN]):
        scenes = [acquisitions[row] for row in hidden]
        raise InputError(
            Fault(
                f"the satellite cannot see acquisition '{scene.id}': at {format_time(scene.start)} it is "
                f"{incidence - 90:.0f} deg below the scene's horizon",
                "Check the time and its zone, the position, and the orbit elements.",
                place,
            )
            for scene, incidence, place in zip(scenes, seen.incidence_deg[hidden], case.places_of(scenes), strict=True)
        )
    return middle, seen


def _reconciled(context: Context, plan: Plan, seen: View, tolerance: Quantity, usual: tuple[float, float]) -> Plan:
    """Take the worst case where a stated angle and the orbit disagree, since either may be right."""
    stated = plan.stated
    askew = abs((stated.heading_deg - seen.heading_deg + 180) % 360 - 180) > tolerance.value
    tilted = abs(stated.incidence_deg - seen.incidence_deg) > tolerance.value
    if (askew | tilted).any():
        says = say(
            "The stated incidence or heading is over {limit} from the orbit's, so the worst case is taken, for "
            "{events}.",
            limit=tolerance,
            events=plan.named(askew | tilted),
        )
        context.warn(says)
    worst = _worst_incidence(stated.incidence_deg, seen.incidence_deg, usual)
    scenes = replace(plan.scenes, incidence_deg=np.where(tilted, worst, plan.scenes.incidence_deg))
    return replace(plan, scenes=scenes, turned=plan.turned | askew)


def _worst_incidence(one: Floats, other: Floats, usual: tuple[float, float]) -> Floats:
    """Return the worse incidence, or NaN for the worst of the usual range, beyond which the zone only grows."""
    steepest, shallowest = np.fmin(one, other), np.fmax(one, other)
    return np.where(shallowest > usual[1], shallowest, np.where(steepest < usual[0], steepest, np.nan))


def _with_squints(context: Context, plan: Plan, seen: View, largest: Quantity) -> Plan:
    """Return the plan with the scenes that lie far ahead of or behind abeam marked as turned."""
    if (askew := abs(seen.squint_deg) > largest.value).any():
        says = say(
            "The scene lies over {limit} ahead of or behind abeam, so the zone may be turned any way, for {events}.",
            limit=largest,
            events=plan.named(askew),
        )
        context.warn(says)
    return replace(plan, turned=plan.turned | askew, largest_squint_deg=largest.value)


def _with_look_angles(context: Context, plan: Plan, usual: tuple[float, float]) -> Plan:
    prefixes, scenes = tuple(name_key(row.satellite) for row in context.rows("look_angles")), plan.scenes
    names = {name for name in satellites_of(plan.acquisitions) if name and name_key(name).startswith(prefixes)}
    chosen = np.array([acquisition.satellite in names for acquisition in plan.acquisitions], dtype=bool)
    if not (chosen := chosen & (scenes.reach_m > 0) & ~np.isnan(plan.stated.incidence_deg)).any():
        return plan
    says = say(
        "This satellite's files may give the look angle as the incidence, so the worst case is taken, for {events}.",
        events=plan.named(chosen),
    )
    context.warn(says)
    sine = np.sin(np.radians(plan.stated.incidence_deg)) * (1 + scenes.altitude_m / EQUATORIAL_RADIUS)
    worst = _worst_incidence(plan.stated.incidence_deg, np.degrees(np.arcsin(np.minimum(sine, 0.999))), usual)
    return replace(plan, scenes=replace(scenes, incidence_deg=np.where(chosen, worst, scenes.incidence_deg)))


def _with_long_strips(context: Context, plan: Plan, largest_scene: Quantity, usual: tuple[float, float]) -> Plan:
    """Allow for long footprints: what holds at the centre need not hold where one passes a station."""
    scenes = plan.scenes
    is_long = scenes.reach_m > largest_scene.value
    if (chosen := is_long & ~np.isnan(scenes.heading_deg)).any():
        context.default("acquisitions.footprint", "acquisitions", events=plan.named(chosen))
    worst = _worst_incidence(scenes.incidence_deg, scenes.incidence_deg, usual)
    incidence = np.where(is_long & np.isnan(plan.stated.incidence_deg), worst, scenes.incidence_deg)
    return replace(plan, scenes=replace(scenes, incidence_deg=incidence), turned=plan.turned | is_long)


def _is_turned(scene: Scene, by_default: bool, largest_squint_deg: float) -> bool:
    if scene.squint and abs(scene.squint.value) > largest_squint_deg:
        return True
    return by_default if scene.squinted is None else scene.squinted


def _note_worst_cases(context: Context, plan: Plan, lowest: Quantity, highest: Quantity) -> None:
    scenes, incidences = plan.scenes, {"lowest": lowest, "highest": highest}
    if (chosen := np.isnan(scenes.incidence_deg)).any():
        context.default("acquisitions.incidence", "acquisitions", events=plan.named(chosen), **incidences)
    if (chosen := np.isnan(scenes.heading_deg)).any():
        context.default("acquisitions.heading", "acquisitions", events=plan.named(chosen))
    is_stated = "squinted" in context.case.sar.model_fields_set or all(
        acquisition.squinted is not None or acquisition.squint for acquisition in plan.acquisitions
    )
    if not (is_stated or chosen.all() or plan.tracks):
        context.default("sar.squinted")
    if (chosen := (scenes.incidence_deg < lowest.value) | (scenes.incidence_deg > highest.value)).any():
        context.warn(
            say(
                "The incidence is outside {lowest} to {highest} for {events}. It is used as it stands.",
                events=plan.named(chosen),
                **incidences,
            )
        )


@calculation(gives={"plan": Plain.INTERMEDIATE, "acquisition_count": Plain.NUMBER})
def planned_scenes(
    context: Context,
    filed: Sequence[FiledRadar],
    lowest_incidence: Quantity,
    highest_incidence: Quantity,
    elements_fresh_for: Quantity,
    largest_squint: Quantity,
    geometry_tolerance: Quantity,
    largest_scene: Quantity,
) -> Facts:
    usual = lowest_incidence.value, highest_incidence.value
    acquisitions, sar = _as_changed(context.case), context.case.sar
    context.report({"dropped": [name for name, change in context.case.changes.items() if change.dropped]})
    note_unstated_modes(context, acquisitions)
    context.case.note_unread_links(context)
    # With an orbit, the altitude is a placeholder until each scene has its own.
    radars = _radars_of(context.case, filed, acquisitions)
    altitudes_m = np.array([radar.altitude_m or 1.0 for radar in filed])
    stated = _stated(acquisitions, sar.scene, altitudes_m[radars])
    turned = np.array([_is_turned(scene, sar.squinted, largest_squint.value) for scene in acquisitions], dtype=bool)
    plan = Plan(acquisitions, stated, stated, stated, turned, radars)
    if sar.orbit and acquisitions:
        tracks = checked_tracks(context, sar.orbit, acquisitions, elements_fresh_for)
        middle, seen = _from_orbit(context.case, tracks, acquisitions, stated)
        plan = replace(plan, scenes=_filled(stated, seen), tracks=tracks, middle_s=middle, view=seen)
        plan = _reconciled(context, plan, seen, geometry_tolerance, usual)
        plan = _with_squints(context, plan, seen, largest_squint)
    plan = _with_long_strips(context, _with_look_angles(context, plan, usual), largest_scene, usual)
    scenes = _turned(plan.scenes, plan.turned)
    length, width = largest_sizes(acquisitions, sar.scene, largest_scene, scenes.altitude_m)
    plan = replace(plan, scenes=scenes, largest=replace(scenes, length_m=length, width_m=width))
    _note_worst_cases(context, plan, lowest_incidence, highest_incidence)
    return {"plan": plan, "acquisition_count": len(acquisitions)}
