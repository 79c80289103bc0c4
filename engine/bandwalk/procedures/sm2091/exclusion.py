"""The least exclusion zone round the stations that lets a system with steered beams meet every threshold."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from bandwalk.core.conditions import TOLERANCE_DB
from bandwalk.core.facts import Plain, Unknown
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import say
from bandwalk.procedures.sm2091.ceilings import Ceiling, is_another_system, of_provisions
from bandwalk.procedures.sm2091.data_loss import judged_checks
from bandwalk.procedures.sm2091.findings import Context, Findings
from bandwalk.procedures.sm2091.sky_study import Judgement
from bandwalk.quantities import Quantity

_UNKNOWN = Unknown()


def least_from_which_on(is_enough: Callable[[int], bool], period: int, lowest: int, highest: int) -> int | None:
    """Return the least number from which on all are enough, or None if it would be over `highest`.

    Where one number is enough, the one a `period` above it must be too. Between the two, some may not be.
    """
    too_small, enough = -1, 0
    while not is_enough(enough):
        if enough == highest:
            return None
        too_small, enough = enough, min(max(2 * enough, period), highest)
    least = max(bisect_left(range(enough), True, lo=too_small + 1, key=is_enough), lowest)
    while least <= highest:
        failing = next((number for number in reversed(range(least, least + period)) if not is_enough(number)), None)
        if failing is None:
            return least
        least = failing + 1
    return None


@dataclass
class ZoneSearch:
    """Tries radii that are whole multiples of `step`, in metres, against all the `judgements` that a zone can move.

    The grid of cells moves with the zone's edge, so a slightly larger zone can be worse. One that is larger by a whole
    cell keeps the grid and only takes cells away. So a radius is accepted once a whole cell's width beyond it passes.
    """

    judgements: Sequence[Judgement]
    step: float
    widest: float
    allow_for_error: bool
    # A radius at which the case is known to fail.
    too_small: float | None
    # For each multiple that was tried: the worst margin, and the worst low end of a margin's interval.
    margins: dict[int, tuple[float, float]] = field(default_factory=dict)

    def _with_zone(self, judged: Judgement, radius: float) -> Judgement:
        own, *others = judged.samples.studies
        behaviour = {**own.behaviour, "beams": replace(own.behaviour["beams"], exclusion=radius)}
        study = replace(own, behaviour=behaviour, label=f"{own.label}, zone of {radius / 1000:g} km")
        return judged.of(replace(judged.samples, studies=(study, *others)))

    def _is_enough(self, multiple: int) -> bool:
        if multiple not in self.margins:
            tried = (self._with_zone(judged, multiple * self.step) for judged in self.judgements)
            margins, lows = zip(*((judged.margin, self._assured(judged)) for judged in tried), strict=True)
            self.margins[multiple] = min(margins), min(lows)
        return self.margins[multiple][1] >= -TOLERANCE_DB

    def _assured(self, judged: Judgement) -> float:
        return judged.interval[0] if self.allow_for_error and judged.interval else judged.margin

    @cached_property
    def least(self) -> Quantity | None:
        period = math.ceil(self.judgements[0].samples.studies[0].behaviour["beams"].cell_spacing / self.step)
        lowest = 0 if self.too_small is None else math.floor(self.too_small / self.step) + 1
        multiple = least_from_which_on(self._is_enough, period, lowest, math.floor(self.widest / self.step))
        return None if multiple is None else Quantity.of(multiple * self.step / 1000, "km")

    def findings(self) -> Findings:
        least = self.least
        points = [
            [multiple * self.step / 1000, round(margin, 2), round(low, 2)]
            for multiple, (margin, low) in sorted(self.margins.items())
        ]
        return {"least_exclusion": least, "margin_by_exclusion": points}


def _is_past_a_zones_help(context: Context) -> bool:
    """Return whether something is exceeded that is not the active system's simulated epfd."""
    exceeded = [result for result in context.checks if result.status == "exceeded"]
    return any(is_another_system(result) or "data_loss_percent" not in result.entry for result in exceeded)


@calculation(gives={"zone_search": Plain.WORKING}, gathers=True)
def exclusion_search(
    context: Context,
    judgements: list[dict[str, Judgement] | Unknown],
    trial_count: float,
    exclusion_step: Quantity,
    widest_exclusion: Quantity,
    provision_ceilings: list[list[Ceiling] | Unknown] | Unknown = _UNKNOWN,
) -> Facts:
    """Set up the search that a case asks for. It runs when its result is first needed."""
    beams = context.case.active.beams
    # The provisions come first, since their simulations serve the stations' own dishes too.
    movable = [
        (ceiling.result, ceiling.judgement) for ceiling in of_provisions(provision_ceilings) if ceiling.judgement
    ]
    movable += [pair for pair in judged_checks(context, judgements) if not is_another_system(pair[0])]
    if not (context.case.simulation.least_exclusion and beams and movable) or _is_past_a_zones_help(context):
        return {"zone_search": None}
    is_exceeded = any(result.status == "exceeded" for result, _ in movable)
    search = ZoneSearch(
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
    elif isinstance(zone_search, ZoneSearch) and zone_search.too_small is not None:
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
