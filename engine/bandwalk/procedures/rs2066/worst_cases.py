"""Where a scene's incidence or heading is unknown or in doubt, the worst case takes its place."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from bandwalk.messages import say
from bandwalk.parsing.names import name_key
from bandwalk.procedures._radars.acquisitions import satellites_of
from bandwalk.procedures.rs2066.findings import Context
from bandwalk.procedures.rs2066.parts import Scene
from bandwalk.quantities import Quantity
from bandwalk.radio.earth import EQUATORIAL_RADIUS

if TYPE_CHECKING:
    from bandwalk.procedures.rs2066.plan import Plan
    from bandwalk.radio.sar.arrays import Floats
    from bandwalk.radio.sar.viewing import View


def reconciled(context: Context, plan: Plan, seen: View, tolerance: Quantity, usual: tuple[float, float]) -> Plan:
    """Where a stated angle and the orbit disagree, either may be right, so the worst case is taken."""
    import numpy as np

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
    """Where either may be right: NaN for the worst of the usual range, beyond which the zone only grows."""
    import numpy as np

    steepest, shallowest = np.fmin(one, other), np.fmax(one, other)
    return np.where(shallowest > usual[1], shallowest, np.where(steepest < usual[0], steepest, np.nan))


def with_look_angles(context: Context, plan: Plan, usual: tuple[float, float]) -> Plan:
    import numpy as np

    prefixes, scenes = tuple(name_key(row.satellite) for row in context.rows("look_angles")), plan.scenes
    names = {name for name in satellites_of(plan.acquisitions) if name and name_key(name).startswith(prefixes)}
    chosen = np.array([each.satellite in names for each in plan.acquisitions], dtype=bool)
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


def with_long_strips(context: Context, plan: Plan, largest_scene: Quantity, usual: tuple[float, float]) -> Plan:
    """What holds at the centre of a long footprint need not hold where it passes a station."""
    import numpy as np

    scenes = plan.scenes
    is_long = scenes.reach_m > largest_scene.value
    if (chosen := is_long & ~np.isnan(scenes.heading_deg)).any():
        context.default("acquisitions.footprint", "acquisitions", events=plan.named(chosen))
    worst = _worst_incidence(scenes.incidence_deg, scenes.incidence_deg, usual)
    incidence = np.where(is_long & np.isnan(plan.stated.incidence_deg), worst, scenes.incidence_deg)
    return replace(plan, scenes=replace(scenes, incidence_deg=incidence), turned=plan.turned | is_long)


def is_turned(scene: Scene, by_default: bool, largest_squint_deg: float) -> bool:
    if scene.squint and abs(scene.squint.value) > largest_squint_deg:
        return True
    return by_default if scene.squinted is None else scene.squinted


def note_worst_cases(context: Context, plan: Plan, lowest: Quantity, highest: Quantity) -> None:
    import numpy as np

    scenes, incidences = plan.scenes, {"lowest": lowest, "highest": highest}
    if (chosen := np.isnan(scenes.incidence_deg)).any():
        context.default(
            "acquisitions.incidence", "acquisitions", events=plan.named(chosen), lowest=lowest, highest=highest
        )
    if (chosen := np.isnan(scenes.heading_deg)).any():
        context.default("acquisitions.heading", "acquisitions", events=plan.named(chosen))
    is_stated = "squinted" in context.case.sar.model_fields_set or all(
        each.squinted is not None or each.squint for each in plan.acquisitions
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
