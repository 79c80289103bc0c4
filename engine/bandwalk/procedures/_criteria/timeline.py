"""A time series as the receiver sees it, and what its gaps leave open."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from bandwalk.core.conditions import TOLERANCE_DB
from bandwalk.core.context import AnyContext
from bandwalk.core.facts import Unknown, lacking
from bandwalk.messages import Message, say
from bandwalk.procedures._criteria.findings import PlottedSeries
from bandwalk.procedures._criteria.time_series import TimeSeries
from bandwalk.quantities import Quantity

if TYPE_CHECKING:
    from bandwalk.radio.series import Trace

_PLOTTED_STRETCHES = 500
_HOUR = 3600


def time_span(length: float) -> Quantity:
    """Return a span of time in seconds up to an hour, and beyond that in hours."""
    exact = Quantity.of(round(float(length), 6), "s")
    return exact if exact.value < _HOUR else Quantity.of(float(f"{exact.value / _HOUR:.4g}"), "h")


@dataclass(frozen=True)
class Timeline:
    """`trace` holds the levels as the table gives them, before any conversion."""

    series: TimeSeries
    trace: Trace

    @classmethod
    def of(cls, context: AnyContext, gap_steps: float) -> Timeline:
        from bandwalk.radio.series import Trace

        series, longest = context.case.interferer.series, context.case.interferer.longest_step
        trace = Trace.sampled(series.times, series.levels, gap_steps, longest and longest.value)
        context.default("interferer.longest_step", step=longest or time_span(gap_steps * trace.step))
        if len(gaps := trace.gaps()):
            says = say(
                "Gaps in the series: {count}, of {total} in all. The result holds for the {observed} observed; "
                "an event wholly inside a gap cannot be seen.",
                count=len(gaps),
                total=time_span(gaps.sum()),
                observed=time_span(trace.observed),
            )
            context.warn(says)
        return cls(series, trace)

    @property
    def peak(self) -> Quantity:
        return Quantity(self.series.kind, self.trace.peak, self.series.unit)

    def received(self, level: float, peak: Quantity) -> Quantity:
        """Return a level of the trace at the receiver, where its highest arrives as `peak`."""
        return Quantity(peak.kind, level + peak.value - self.trace.peak, peak.unit)

    def tabled(self, level: Quantity, peak: Quantity) -> float:
        """Return the highest level of the trace that is still within `level` at the receiver."""
        return level.value - peak.value + self.trace.peak + TOLERANCE_DB

    def drawn(self, level: float, peak: Quantity) -> float | None:
        return None if math.isnan(level) else round(self.received(level, peak).to(peak.unit), 3)

    def plot(self, peak: Quantity, limits: Sequence[tuple[Message, float]]) -> PlottedSeries:
        """Return what the record keeps for the figure. `limits` are in the table's own terms."""
        edges, highest, lowest = self.trace.thinned(_PLOTTED_STRETCHES)
        return {
            "unit": peak.unit,
            "start": self.series.moment(0.0) if self.series.dated else None,
            "samples": self.trace.samples,
            "step": time_span(self.trace.step),
            "observed": time_span(self.trace.observed),
            "edges": [round(edge, 6) for edge in edges.tolist()],
            "highest": [self.drawn(level, peak) for level in highest.tolist()],
            "lowest": [self.drawn(level, peak) for level in lowest.tolist()],
            "limits": [{"title": title, "level": self.drawn(level, peak)} for title, level in limits],
        }


@dataclass(frozen=True)
class Bounds:
    """A level from the samples alone, and as it would be if the interference went on where there are none."""

    observed: Quantity | None
    possible: Quantity
    limit: Quantity

    @property
    def excess(self) -> float:
        return self.possible.value - self.limit.value

    def settled(self, context: AnyContext, item: Message, why_open: Message) -> Quantity | Unknown:
        """Choose the level to judge: exceeded only on the samples' evidence, and met only if met either way."""
        if self.observed:
            context.budget(item, self.observed)
        if not self.observed or self.possible.value > self.observed.value:
            context.budget(say("{item}, allowing for time not observed", item=item), self.possible)
        if self.observed and self.observed.value > self.limit.value + TOLERANCE_DB:
            return self.observed
        return self.possible if self.excess <= TOLERANCE_DB else lacking("interferer.series", why=why_open)
