"""Further simulations that a case may ask for: sensitivity, the least avoidance angle and the least exclusion zone."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice
from typing import TYPE_CHECKING

from bandwalk.core.facts import Plain, Unknown
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import Message, say
from bandwalk.procedures.sm2091 import simulation
from bandwalk.procedures.sm2091.active import Active
from bandwalk.procedures.sm2091.ceilings import PfdCeiling, ceilings_of_provisions, is_another_system
from bandwalk.procedures.sm2091.data_loss import judged_checks
from bandwalk.procedures.sm2091.findings import Context, Variation
from bandwalk.quantities import Quantity

if TYPE_CHECKING:
    from bandwalk.procedures.sm2091.simulation import Judgement, Samples, ZoneSearch

_UNKNOWN = Unknown()
# Every angle of two significant digits, from 0.001° to 99°.
_ANGLES = [round(digits * 10.0**power, 4) for power in range(-4, 1) for digits in range(10, 100)]


def _emission_variations(samples: Samples, system: Active) -> Iterator[tuple[Message, Samples]]:
    if system.unwanted.field_strength:
        return
    if beams := samples.studies[0].behaviour.get("beams"):
        says = (
            say("Each cell takes the highest satellites.")
            if beams.at_random
            else say("Each cell takes its satellites at random.")
        )
        yield says, samples.with_behaviour(beams=replace(beams, at_random=not beams.at_random))
        says = say("One more satellite serves each cell.")
        yield says, samples.with_behaviour(beams=replace(beams, per_cell=beams.per_cell + 1))
    elif samples.studies[0].behaviour["falls_with_range"]:
        says = say("Each satellite keeps its overhead pfd wherever it is in the sky.")
        yield says, samples.with_behaviour(of_all=True, falls_with_range=False)
    else:
        yield (
            say("Each satellite's pfd falls with its range."),
            samples.with_behaviour(of_all=True, falls_with_range=True),
        )


def _telescope_variations(
    samples: Samples, elevations: tuple[Quantity, ...], dishes: tuple[Quantity, ...]
) -> Iterator[tuple[Message, Samples]]:
    for angle in elevations:
        if angle.value != samples.telescope.min_elevation:
            says = say("A telescope points no lower than {angle}.", angle=angle)
            yield says, samples.with_telescope(min_elevation=angle.value)
    for diameter in dishes:
        if diameter.value != (dish := samples.telescope.dish).diameter:
            says = say("The dish is {diameter} across.", diameter=diameter)
            yield says, samples.with_telescope(dish=replace(dish, diameter=diameter.value))


@calculation(gathers=True)
def sensitivity(
    context: Context,
    judgements: list[dict[str, Judgement] | Unknown],
    low_elevation: Quantity,
    high_elevation: Quantity,
    small_dish: Quantity,
    large_dish: Quantity,
) -> None:
    """Judge the worst check again under the same trials, with one assumption changed at a time."""
    if not context.case.simulation.sensitivity:
        return
    for result, judged in islice(judged_checks(context, judgements), 1):
        system = context.case.systems[(result.subject and result.subject.facts["system"]) or 0]
        rows: list[Variation] = []
        for says, samples in chain(
            _emission_variations(judged.samples, system),
            _telescope_variations(judged.samples, (low_elevation, high_elevation), (small_dish, large_dish)),
        ):
            margin = judged.of(samples).margin
            rows.append(
                {"says": says, "margin": Quantity.of(margin, "dB"), "change": Quantity.of(margin - judged.margin, "dB")}
            )
        context.report({"sensitivity": rows})


@calculation(gathers=True)
def least_avoidance(
    context: Context,
    judgements: list[dict[str, Judgement] | Unknown],
    widest_avoidance: Quantity,
    provision_ceilings: list[list[PfdCeiling] | Unknown] | Unknown = _UNKNOWN,
) -> None:
    """Find the least angle by bisection, since a wider one never adds interference. Any stated attenuation is kept."""
    if not context.case.simulation.least_avoidance:
        return
    cone = context.case.active.boresight_avoidance
    attenuation = cone.attenuation if cone else None
    failing = [pair for pair in judged_checks(context, judgements) if pair[0].status == "exceeded"]
    of_provisions = ceilings_of_provisions(provision_ceilings)
    regulated = [ceiling for ceiling in of_provisions if ceiling.result.status == "exceeded"]
    failing += [(ceiling.result, ceiling.judgement) for ceiling in regulated if ceiling.judgement]

    def is_enough(angle: float) -> bool:
        avoidance = simulation.Avoidance(angle, attenuation.value if attenuation else math.inf)
        tried = (judged.of(judged.samples.with_behaviour(avoidance=avoidance)) for _, judged in failing)
        return all(judged.assured_margin(allow_for_error=not context.case.simulation.trials) >= 0 for judged in tried)

    angles = [*(angle for angle in _ANGLES if angle < widest_avoidance.value), widest_avoidance.value]
    is_ours = all(result.subject and not result.subject.facts["system"] for result, _ in failing)
    # Avoidance does nothing for a limit on each satellite's own pfd.
    if not (is_ours and all(ceiling.judgement for ceiling in regulated) and is_enough(angles[-1])):
        context.report({"least_avoidance": None})
        context.remedy(say("No boresight avoidance of up to {angle} would meet the threshold.", angle=widest_avoidance))
    elif failing:
        angle = Quantity.of(angles[bisect_left(angles, True, hi=len(angles) - 1, key=is_enough)], "deg")
        _offer_avoidance(context, angle, attenuation)


def _offer_avoidance(context: Context, angle: Quantity, attenuation: Quantity | None) -> None:
    context.report({"least_avoidance": angle})
    terms = {"angle": angle.in_full(), **({"attenuation": attenuation.in_full()} if attenuation else {})}
    offer = {"title": "Boresight avoidance", "kind": "mitigation", "set": {"active.boresight_avoidance": terms}}
    says = say("Boresight avoidance within {angle} of the telescope's axis would meet the threshold.", angle=angle)
    context.remedy(says, refinement=offer)


def _is_past_a_zones_help(context: Context) -> bool:
    """Return whether something is exceeded that is not the active system's simulated epfd."""
    exceeded = [result for result in context.checks if result.status == "exceeded"]
    return any(is_another_system(result) or "data_loss_percent" not in result.entry for result in exceeded)


@calculation(gives={"zone_search": Plain.INTERMEDIATE}, gathers=True)
def exclusion_search(
    context: Context,
    judgements: list[dict[str, Judgement] | Unknown],
    trial_count: float,
    exclusion_step: Quantity,
    widest_exclusion: Quantity,
    provision_ceilings: list[list[PfdCeiling] | Unknown] | Unknown = _UNKNOWN,
) -> Facts:
    """Set up the search that a case asks for. It runs when its result is first needed."""
    beams = context.case.active.beams
    # The provisions come first, since their simulations serve the stations' own dishes too.
    movable = [
        (ceiling.result, ceiling.judgement)
        for ceiling in ceilings_of_provisions(provision_ceilings)
        if ceiling.judgement
    ]
    movable += [pair for pair in judged_checks(context, judgements) if not is_another_system(pair[0])]
    if not (context.case.simulation.least_exclusion and beams and movable) or _is_past_a_zones_help(context):
        return {"zone_search": None}
    is_exceeded = any(result.status == "exceeded" for result, _ in movable)
    search = simulation.ZoneSearch(
        [judged.over_trials(int(trial_count)) for _, judged in movable],
        exclusion_step.value,
        widest_exclusion.value,
        allow_for_error=not context.case.simulation.trials,
        too_small=(beams.exclusion.value if beams.exclusion else 0.0) if is_exceeded else None,
    )
    context.report_later(search.findings)
    return {"zone_search": search}


@calculation(gathers=True)
def least_exclusion(
    context: Context, widest_exclusion: Quantity, zone_search: ZoneSearch | Unknown | None = _UNKNOWN
) -> None:
    """Offer the least exclusion zone as a remedy, or say why there is none."""
    if not context.case.simulation.least_exclusion:
        return
    if not context.case.active.beams:
        says = say("An exclusion zone can be found only for steered beams. Give: {path}.", path="active.beams")
        context.remedy(says, for_author=True)
    elif _is_past_a_zones_help(context):
        context.remedy(
            say("An exclusion zone cannot be enough, because a threshold that it does not affect is exceeded.")
        )
    elif isinstance(zone_search, simulation.ZoneSearch) and zone_search.too_small is not None:
        _offer_zone(context, zone_search.least, widest_exclusion)


def _offer_zone(context: Context, radius: Quantity | None, widest: Quantity) -> None:
    if radius is None:
        says = say(
            "No exclusion zone of up to {radius} would meet all thresholds, because the side lobes of the beams that "
            "serve more distant cells decide.",
            radius=widest,
        )
        context.remedy(says)
        return
    says = say(
        "An exclusion zone of {radius} or more round each station, in which no cell is served, would meet all "
        "thresholds.",
        radius=radius,
    )
    offer = {"title": "Exclusion zone", "kind": "mitigation", "set": {"active.beams.exclusion": radius.in_full()}}
    context.remedy(says, refinement=offer)
