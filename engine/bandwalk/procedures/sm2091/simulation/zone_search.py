"""The search for the least exclusion zone that meets every threshold."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from bandwalk.core.conditions import TOLERANCE_DB
from bandwalk.procedures.sm2091.findings import Findings
from bandwalk.procedures.sm2091.simulation.sky import Judgement
from bandwalk.quantities import Quantity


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
            pairs = ((judged.margin, judged.assured_margin(allow_for_error=self.allow_for_error)) for judged in tried)
            margins, lows = zip(*pairs, strict=True)
            self.margins[multiple] = min(margins), min(lows)
        return self.margins[multiple][1] >= -TOLERANCE_DB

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
