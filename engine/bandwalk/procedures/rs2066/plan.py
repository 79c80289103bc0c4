"""The plan as scenes on the ground, with their geometry stated or derived from the orbit."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from bandwalk.core.facts import MissingInput, Plain
from bandwalk.core.procedure import Facts, calculation
from bandwalk.errors import Fault, InputError
from bandwalk.messages import Message, say
from bandwalk.parsing import limits
from bandwalk.procedures._radars.acquisitions import note_unstated_modes
from bandwalk.procedures._radars.orbit import Orbit, check_orbit
from bandwalk.procedures.rs2066.case import PlanCase, Scene
from bandwalk.procedures.rs2066.findings import Context
from bandwalk.procedures.rs2066.radar import FiledRadar
from bandwalk.quantities import Quantity, format_time

if TYPE_CHECKING:
    from bandwalk.radio.sar.arrays import Flags, Floats, Indices
    from bandwalk.radio.sar.ground import Scenes
    from bandwalk.radio.sar.viewing import View

_MOST_NAMED = 10


@dataclass(frozen=True)
class Plan:
    """`stated` is the geometry as the case gives it, and `scenes` the same, filled in from the orbit."""

    acquisitions: Sequence[Scene]
    stated: Scenes
    scenes: Scenes
    orbit: Orbit | None = None
    middle_s: Floats | None = None
    view: View | None = None

    def reframed(self, rows: Indices, moved: Scenes) -> Scenes:
        """Moved copies of these rows, as the satellite would see them."""
        from bandwalk.radio.sar.viewing import view

        if self.orbit is None or self.middle_s is None:
            return moved
        seen = view(self.orbit.track, self.middle_s[rows], moved.latitude_deg, moved.longitude_deg)
        stated = self.stated.take(rows)
        return _filled(replace(moved, incidence_deg=stated.incidence_deg, heading_deg=stated.heading_deg), seen)

    def named(self, chosen: Flags) -> Message:
        return some_of(self.acquisitions[row].id for row in chosen.nonzero()[0].tolist())


def some_of(names: Iterable[str]) -> Message:
    listed = list(names)
    if listed[_MOST_NAMED:]:
        return say("{names} and {count} more", names=listed[:_MOST_NAMED], count=len(listed) - _MOST_NAMED)
    return say("{names}", names=listed)


def _filled(stated: Scenes, seen: View) -> Scenes:
    import numpy as np

    incidence = np.where(np.isnan(stated.incidence_deg), seen.incidence_deg, stated.incidence_deg)
    heading = np.where(np.isnan(stated.heading_deg), seen.heading_deg, stated.heading_deg)
    return replace(stated, altitude_m=seen.altitude_m, incidence_deg=incidence, heading_deg=heading)


def _as_changed(case: PlanCase) -> list[Scene]:
    if not case.acquisitions:
        raise MissingInput("acquisitions", why=say("The plan holds no acquisition."))
    kept = []
    for scene in case.acquisitions:
        if not (change := case.changes.get(scene.id)):
            kept.append(scene)
        elif not change.dropped:
            kept.append(scene.model_copy(update={key: value for key, value in change if value}))
    return kept


def _stated(acquisitions: Sequence[Scene], altitude_m: float) -> Scenes:
    from bandwalk.radio.sar.ground import Scenes

    def column(key: str, absent: float) -> list[float]:
        return [given.value if (given := getattr(each, key)) else absent for each in acquisitions]

    angles = [column(key, float("nan")) for key in ("latitude", "longitude", "incidence", "heading")]
    return Scenes.of(angles[0], angles[1], altitude_m, angles[2], angles[3], column("length", 0), column("width", 0))


def _from_orbit(case: PlanCase, orbit: Orbit, acquisitions: Sequence[Scene], stated: Scenes) -> Plan:
    import numpy as np

    from bandwalk.radio.sar.viewing import view

    middle = np.array(
        [each.start.timestamp() + (each.duration.value / 2 if each.duration else 0) for each in acquisitions]
    )
    seen = view(orbit.track, middle, stated.latitude_deg, stated.longitude_deg)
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
    return Plan(acquisitions, stated, _filled(stated, seen), orbit, middle, seen)


def _warn_of_disagreement(context: Context, plan: Plan, seen: View, tolerance: Quantity) -> None:
    import numpy as np

    turn = (plan.stated.heading_deg - seen.heading_deg + 180) % 360 - 180
    if (differs := np.fmax(abs(plan.stated.incidence_deg - seen.incidence_deg), abs(turn)) > tolerance.value).any():
        context.warn(
            say(
                "The stated incidence or heading is used, but is over {limit} from the orbit's, for {events}.",
                limit=tolerance,
                events=plan.named(differs),
            )
        )


def _note_worst_cases(context: Context, plan: Plan, lowest: Quantity, highest: Quantity) -> None:
    import numpy as np

    scenes, incidences = plan.scenes, {"lowest": lowest, "highest": highest}
    if (chosen := np.isnan(scenes.incidence_deg)).any():
        says = say(
            "With no incidence, the widest zone from {lowest} to {highest} is taken, for {events}.",
            events=plan.named(chosen),
            **incidences,
        )
        context.assume(says, "acquisitions")
    if (chosen := np.isnan(scenes.heading_deg)).any():
        says = say("With no heading, the worst heading is taken, for {events}.", events=plan.named(chosen))
        context.assume(says, "acquisitions")
    if unsized := [each.id for each in plan.acquisitions if not (each.length and each.width)]:
        says = say("A scene's length or width is zero where it is not given, as for {events}.", events=some_of(unsized))
        context.assume(says, "acquisitions")
    if lasting := [each.id for each in plan.acquisitions if each.duration and not each.length]:
        context.warn(
            say(
                "A duration does not lengthen a scene. If the beam sweeps a strip, give its length, for {events}.",
                events=some_of(lasting),
            )
        )
    if (chosen := (scenes.incidence_deg < lowest.value) | (scenes.incidence_deg > highest.value)).any():
        context.warn(
            say(
                "The incidence is outside {lowest} to {highest} for {events}. It is used as it stands.",
                events=plan.named(chosen),
                **incidences,
            )
        )


@calculation(gives={"plan": Plain.WORKING, "acquisition_count": Plain.NUMBER})
def planned_scenes(
    context: Context,
    filed: FiledRadar,
    lowest_incidence: Quantity,
    highest_incidence: Quantity,
    elements_fresh_for: Quantity,
    largest_squint: Quantity,
    geometry_tolerance: Quantity,
) -> Facts:
    acquisitions, orbit = _as_changed(context.case), context.case.sar.orbit
    note_unstated_modes(context, acquisitions)
    # With an orbit, the altitude is a placeholder until each scene has its own.
    stated = _stated(acquisitions, filed.altitude_m or 1.0)
    plan = Plan(acquisitions, stated, stated)
    if orbit and acquisitions:
        check_orbit(context, orbit, acquisitions, elements_fresh_for)
        plan = _from_orbit(context.case, orbit, acquisitions, stated)
    if plan.view:
        _warn_of_disagreement(context, plan, plan.view, geometry_tolerance)
        if (askew := abs(plan.view.squint_deg) > largest_squint.value).any():
            context.warn(
                say(
                    "The scene lies over {limit} ahead of or behind abeam for {events}. Annex 1 takes a beam square "
                    "to the track, so check the times.",
                    limit=largest_squint,
                    events=plan.named(askew),
                )
            )
    _note_worst_cases(context, plan, lowest_incidence, highest_incidence)
    return {"plan": plan, "acquisition_count": len(acquisitions)}
