"""The interferer's levels at the radar, how long each lasts, and the duration that would clear them."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from bandwalk.core.conditions import TOLERANCE_DB
from bandwalk.core.facts import MissingInput, Plain, Unknown
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import Message, say
from bandwalk.procedures._criteria.reception import Receiver, at_input, in_bandwidth, window_of
from bandwalk.procedures._criteria.remedies import what_is_cleared
from bandwalk.procedures._criteria.timeline import Bounds, Timeline, time_span
from bandwalk.procedures.m1640.findings import Context, Episodes
from bandwalk.quantities import Kind, Quantity

_EPISODES_LISTED = 20
_UNKNOWN = Unknown()


@dataclass(frozen=True)
class _Criterion:
    """A level that may be passed for no longer than `tolerated`, or else not at all."""

    title: Message
    limit: Quantity
    tolerated: Quantity | None
    # The mean over this time may not pass it either.
    averaged_over: Quantity | None = None

    @property
    def window(self) -> float:
        return window_of(self.limit)


def _episodes(timeline: Timeline, criterion: _Criterion, ceiling: float) -> Episodes:
    """Return the longest episodes above a limit, in order of time."""
    starts, lengths = timeline.trace.episodes(ceiling)
    listed = sorted((-lengths).argsort(kind="stable")[:_EPISODES_LISTED])
    longest = round(float(lengths.max(initial=0.0)), 6)
    return {
        "title": criterion.title,
        "limit": criterion.limit,
        "tolerated": criterion.tolerated,
        "count": len(lengths),
        "total": time_span(lengths.sum()),
        "longest": time_span(longest) if listed else None,
        "too_long": longest > (criterion.tolerated.value if criterion.tolerated else 0.0),
        "listed": [
            {"start": timeline.series.moment(float(starts[at])), "length": time_span(lengths[at])} for at in listed
        ],
    }


def _held_levels(
    context: Context,
    timeline: Timeline,
    criteria: dict[str, _Criterion],
    peaks: dict[float, Quantity],
) -> tuple[dict[str, Quantity | Unknown], float]:
    """Return the level that each criterion judges, and the largest excess that the series leaves possible."""
    levels: dict[str, Quantity | Unknown] = {}
    lines, episodes, excess = [], [], 0.0
    for name, criterion in criteria.items():
        peak, tolerated = peaks[criterion.window], criterion.tolerated
        ceiling = timeline.tabled(criterion.limit, peak)
        lines.append((criterion.title, ceiling))
        episodes.append(_episodes(timeline, criterion, ceiling))
        if tolerated is None:
            levels[name] = peak
            continue
        observed = timeline.trace.held_longer_than(tolerated.value)
        possible = timeline.trace.bridged(beyond=tolerated.value + 1).held_longer_than(tolerated.value)
        assert possible is not None
        item = say("Level held for more than {duration}", duration=tolerated)
        if span := criterion.averaged_over:
            means = [
                trace.worst_mean(span.value) for trace in (timeline.trace, timeline.trace.bridged(beyond=span.value))
            ]
            if means[0] > (observed or -math.inf) + TOLERANCE_DB:
                item, levels["averaged_over"] = say("Highest mean over {duration}", duration=span), span
            observed, possible = max(means[0], observed or -math.inf), max(*means, possible)
        held = None if observed is None else timeline.received(observed, peak)
        bounds = Bounds(held, timeline.received(possible, peak), criterion.limit)
        why_open = say(
            "An episode above {limit} runs into a gap or an end of the series, so it may last longer than {duration}.",
            limit=criterion.limit,
            duration=tolerated,
        )
        levels[name] = bounds.settled(context, item, why_open)
        excess = max(excess, bounds.excess)
    context.report({"series": timeline.plot(next(iter(peaks.values())), lines), "episodes": episodes})
    return levels, excess


@calculation(
    gives={
        "short_term_level": Kind.DENSITY,
        "long_term_level": Kind.DENSITY,
        "i_over_n": Kind.RATIO,
        "series_step": Kind.DURATION,
        "averaged_over": Kind.DURATION,
        "possible_excess": Plain.INTERMEDIATE,
    }
)
def received_levels(
    context: Context,
    receiver: Receiver,
    has_ceilings: bool,
    i_over_n_limit: Quantity,
    gap_steps: float,
    noise: Quantity | Unknown = _UNKNOWN,
    short_term_ceiling: Any = _UNKNOWN,
    short_term_duration: Any = _UNKNOWN,
    long_term_ceiling: Any = _UNKNOWN,
    long_term_duration: Any = _UNKNOWN,
) -> Facts:
    """Return each level in its criterion's bandwidth. A series gives the highest that outlasts each duration."""
    interferer, criteria = context.case.interferer, {}
    if has_ceilings:
        criteria["short_term_level"] = _Criterion(say("Short-term ceiling"), short_term_ceiling, None)
        criteria["long_term_level"] = _Criterion(
            say("Long-term ceiling"), long_term_ceiling, short_term_duration, long_term_duration
        )
    if isinstance(noise, Quantity):
        limit = noise.plus(i_over_n_limit.value)
        title = say("I/N of {ratio}", ratio=i_over_n_limit)
        criteria["i_over_n"] = _Criterion(title, limit, long_term_duration if has_ceilings else None)
    timeline = Timeline.of(context, gap_steps) if interferer.series else None
    if not (stated := timeline.peak if timeline else interferer.level):
        raise MissingInput("interferer.level")
    title = say("Peak of the series") if timeline else say("Level")
    arriving = at_input(context, receiver, title, stated, "level")
    windows = dict.fromkeys(criterion.window for criterion in criteria.values())
    peaks = {window: in_bandwidth(context, receiver, title, arriving, window) for window in windows}
    levels: dict[str, Quantity | Unknown] = {name: peaks[criterion.window] for name, criterion in criteria.items()}
    excess = 0.0
    if timeline and criteria:
        levels, excess = _held_levels(context, timeline, criteria, peaks)
    if isinstance(noise, Unknown):
        levels["i_over_n"] = noise
    else:
        context.budget(say("Receiver noise"), noise)
        if isinstance(level := levels["i_over_n"], Quantity):
            levels["i_over_n"] = Quantity.of(level.value - noise.value, "dB")
    return {
        **levels,
        "series_step": time_span(timeline.trace.step) if timeline else _UNKNOWN,
        "possible_excess": excess,
    }


@calculation()
def shorter_episodes(context: Context, clearing_duration: Quantity) -> None:
    """Suggest shorter episodes. The rules say which duration is short enough."""
    if context.case.interferer.series:
        says = say(
            "Episodes of {duration} or less are allowed only if they are rare enough to keep the mean within "
            "the long-term level.",
            duration=clearing_duration,
        )
        context.advise(says)
        return
    change = {"interferer.duration": clearing_duration.in_full()}
    says = say(
        "Keeping each episode to {duration} or less would meet {cleared}.",
        duration=clearing_duration,
        cleared=what_is_cleared(context),
    )
    offer = {"title": "Shorter episodes", "kind": "mitigation", "set": change}
    context.remedy(says, refinement=offer)
