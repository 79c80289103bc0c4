"""The interferer's long-term, short-term and peak levels at the receiver, and the rise in noise that it causes."""

from __future__ import annotations

import math
from typing import Any

from bandwalk.core.facts import FactType, MissingInput, Plain, Unknown, lacking
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import Message, say
from bandwalk.procedures._criteria.findings import PercentileLimit
from bandwalk.procedures._criteria.reception import Receiver, at_input, in_bandwidth, window_of
from bandwalk.procedures._criteria.timeline import Bounds, Timeline, time_span
from bandwalk.procedures.sa1164.findings import Context
from bandwalk.quantities import Kind, Quantity
from bandwalk.radio.link import BOLTZMANN, linear

_LEVELS: dict[str, FactType] = {
    "long_term_level": Kind.DENSITY,
    "short_term_level": Kind.DENSITY,
    "peak_level": Kind.DENSITY,
    "both_levels_known": Plain.FLAG,
    "possible_excess": Plain.INTERMEDIATE,
}
_CURVE_POINTS_A_DECADE = 12
_CURVE_DECADES = 7
_UNKNOWN = Unknown()


def _stated(context: Context, receiver: Receiver, key: str, title: Message, limit: Quantity) -> Quantity | Unknown:
    if not (stated := context.case.interferer.levels.get(key)):
        return lacking(f"interferer.{key}")
    try:
        return in_bandwidth(context, receiver, title, at_input(context, receiver, title, stated, key), window_of(limit))
    except MissingInput as missing:
        return missing.unknown


def _from_statements(context: Context, receiver: Receiver, long_limit: Quantity, short_limit: Quantity) -> Facts:
    interferer = context.case.interferer
    if interferer.level:
        context.assume(say("The level is steady, so it counts for both the long and the short term."))
        long_term = short_term = peak = _stated(context, receiver, "level", say("Level"), long_limit)
        if window_of(short_limit) != window_of(long_limit):
            short_term = peak = _stated(context, receiver, "level", say("Level"), short_limit)
    else:
        long_term = _stated(context, receiver, "long_term", say("Long-term level"), long_limit)
        short_term = peak = _stated(context, receiver, "short_term", say("Short-term level"), short_limit)
        if interferer.peak:
            peak = _stated(context, receiver, "peak", say("Peak level"), short_limit)
    if isinstance(peak, Quantity):
        known = (level for level in (peak, short_term, long_term) if isinstance(level, Quantity))
        peak = max(known, key=lambda level: level.value)
    return {"long_term_level": long_term, "short_term_level": short_term, "peak_level": peak, "possible_excess": 0.0}


def _too_short(timeline: Timeline, percent: Quantity, samples: float) -> Unknown:
    why = say(
        "The series is too short to resolve {percent} of the time: that takes {needed} at its step of {step}, "
        "and it covers {observed}.",
        percent=percent,
        needed=time_span(math.ceil(samples * 100 / percent.value) * timeline.trace.step),
        step=time_span(timeline.trace.step),
        observed=time_span(timeline.trace.observed),
    )
    return lacking("interferer.series", why=why)


def _from_series(
    context: Context,
    receiver: Receiver,
    timeline: Timeline,
    criteria: dict[str, tuple[Quantity, Quantity, bool]],
    samples: float,
) -> Facts:
    trace, title = timeline.trace, say("Peak of the series")
    arriving = at_input(context, receiver, title, timeline.peak, "series")
    windows = dict.fromkeys(window_of(limit) for limit, _, _ in criteria.values())
    peaks = {window: in_bandwidth(context, receiver, title, arriving, window) for window in windows}
    shown, bridged = next(iter(peaks.values())), trace.bridged() if len(trace.gaps()) else trace
    facts: dict[str, Any] = {"peak_level": shown, "possible_excess": 0.0}
    lines = []
    points: list[PercentileLimit] = []
    for fact, (limit, percent, applies) in criteria.items():
        if not applies:
            facts[fact] = _UNKNOWN
            continue
        peak, share = peaks[window_of(limit)], percent.value / 100
        ceiling, name = timeline.tabled(limit, peak), say("Limit for {percent} of the time", percent=percent)
        lines.append((name, ceiling))
        above = Quantity.of(float(f"{100 * trace.share_above(ceiling):.4g}"), "%")
        level = timeline.drawn(ceiling, shown)
        points.append({"title": name, "percent": percent.value, "level": level, "limit": limit, "above": above})
        if not trace.resolves(share, samples):
            facts[fact] = _too_short(timeline, percent, samples)
            continue
        observed = trace.exceeded_for(share)
        possible = max(observed, bridged.exceeded_for(share))
        bounds = Bounds(timeline.received(observed, peak), timeline.received(possible, peak), limit)
        why_open = say(
            "The level is over {limit} beside a gap in the series, and may be so for more than {percent} of the time.",
            limit=limit,
            percent=percent,
        )
        facts[fact] = bounds.settled(
            context, say("Level exceeded for {percent} of the time", percent=percent), why_open
        )
        facts["possible_excess"] = max(facts["possible_excess"], bounds.excess)
    shares = (10 ** (-at / _CURVE_POINTS_A_DECADE) for at in range(_CURVE_POINTS_A_DECADE * _CURVE_DECADES))
    curve = [
        [100 * share, timeline.drawn(trace.exceeded_for(share), shown)]
        for share in shares
        if share * trace.samples >= 0.5
    ]
    context.report({"series": {**timeline.plot(shown, lines), "exceedance": curve, "criteria": points}})
    return facts


@calculation(gives=_LEVELS)
def received_levels(
    context: Context,
    receiver: Receiver,
    long_term_limit: Quantity,
    short_term_limit: Quantity,
    long_term_percent: Quantity,
    short_term_percent: Quantity,
    long_term_applies: bool,
    short_term_applies: bool,
    gap_steps: float,
    samples_to_resolve: float,
) -> Facts:
    """Return each level in the reference bandwidth of its limit."""
    if context.case.interferer.series:
        criteria = {
            "long_term_level": (long_term_limit, long_term_percent, long_term_applies),
            "short_term_level": (short_term_limit, short_term_percent, short_term_applies),
        }
        facts = _from_series(context, receiver, Timeline.of(context, gap_steps), criteria, samples_to_resolve)
    else:
        facts = _from_statements(context, receiver, long_term_limit, short_term_limit)
    both = all(isinstance(facts[name], Quantity) for name in ("long_term_level", "short_term_level"))
    return {**facts, "both_levels_known": both}


@calculation(gives={"noise_rise": Kind.PERCENT, "rounded_noise_rise": Kind.PERCENT})
def noise_temperature_rise(context: Context, peak_level: Quantity | Unknown = _UNKNOWN) -> Facts:
    """Return ΔT/T, where ΔT is the peak density over Boltzmann's constant."""
    interferer = context.case.interferer
    temperature = context.case.victim.noise_temperature or lacking("victim.noise_temperature")
    if isinstance(peak_level, Unknown) or isinstance(temperature, Unknown):
        unknowns = (given for given in (peak_level, temperature) if isinstance(given, Unknown))
        return {"noise_rise": Unknown.joining(unknowns)}
    if not (interferer.peak or interferer.level or interferer.series):
        context.default("interferer.peak")
    rise = linear(peak_level.value) / BOLTZMANN
    context.budget(say("Rise in noise temperature"), Quantity.of(float(f"{rise:.4g}"), "K"))
    percent = 100 * rise / temperature.value
    # Seven digits are about the tolerance that levels in dB have, so a unit conversion cannot flip the check.
    exact, rounded = (Quantity.of(float(f"{percent:.{digits}g}"), "%") for digits in (7, 3))
    return {"noise_rise": exact, "rounded_noise_rise": rounded}
