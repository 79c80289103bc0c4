"""Boxes (2) and (3): the level that each kind of observation can bear."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from bandwalk.core.facts import Cited, FactType, MissingInput, Plain, Unknown, lacking
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import say
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.procedures.sm2091.passive import OwnThreshold
from bandwalk.procedures.sm2091.tables import MODES, Mode, ThresholdRow
from bandwalk.quantities import Kind, Quantity, frequency
from bandwalk.radio.link import radiometer_threshold


@dataclass(frozen=True)
class Observation:
    """An observing mode of this band. `bandwidth` is in Hz."""

    bandwidth: float
    listed: ThresholdRow | None
    own: OwnThreshold | None


Observations = dict[Mode, Observation]
Levels = dict[Mode, Cited | Unknown]


def fact_of(mode: str, what: str) -> str:
    return f"{mode.replace('-', '_')}_{what}"


def for_each_mode(what: str, fact_type: FactType) -> dict[str, FactType]:
    return {fact_of(mode, what): fact_type for mode in MODES}


def _observation(context: Context, mode: Mode, listed: ThresholdRow | None) -> Observation | Unknown:
    passive, path = context.case.passive, f"passive.thresholds.{mode}"
    own = passive.thresholds.get(mode)
    if not (listed or own):
        return lacking(
            path if passive.modes else "passive.thresholds",
            why=say("The rules hold no threshold for these observations in {band}.", band=passive.band),
        )
    stated = (own and own.bandwidth) or (listed and listed.bandwidth)
    if not (stated or listed or mode == "continuum"):
        return lacking(f"{path}.bandwidth")
    return Observation(stated.value if stated else passive.band.width, listed, own)


@calculation(
    gives={
        "observations": Plain.WORKING,
        **for_each_mode("observed", Plain.FLAG),
        **for_each_mode("bandwidth", Kind.FREQUENCY),
    }
)
def observing_modes(context: Context) -> Facts:
    """The kinds of observation to protect, and the bandwidth in which each is judged."""
    passive = context.case.passive
    listed = {row.mode: row for row in context.rows("thresholds") if row.band.same_as(passive.band)}
    available = [mode for mode in MODES if mode in listed or mode in passive.thresholds]
    chosen = passive.modes or available or MODES
    if left_out := [mode for mode in available if mode not in chosen]:
        modes = [say(mode) for mode in left_out]
        context.warn(say("The case leaves out these checks, which the band has: {modes}.", modes=modes))
    observations: Observations = {}
    facts: dict[str, Any] = {fact_of(mode, "observed"): False for mode in MODES}
    for mode in chosen:
        observation = _observation(context, mode, listed.get(mode))
        facts[fact_of(mode, "observed")] = observation if isinstance(observation, Unknown) else True
        if isinstance(observation, Observation):
            observations[mode] = observation
            facts[fact_of(mode, "bandwidth")] = frequency(round(observation.bandwidth, 3))
    return {**facts, "observations": observations}


def _own_level(context: Context, mode: Mode, observation: Observation, seconds: float, share: float) -> Any:
    own, path = observation.own, f"passive.thresholds.{mode}"
    assert own
    if own.pfd:
        return Cited(own.pfd.in_unit("dB(W/m²)"), path)
    if not (own.antenna_temperature and own.receiver_temperature):
        absent = [key for key in ("antenna_temperature", "receiver_temperature") if not getattr(own, key)]
        return lacking(*(f"{path}.{key}" for key in (absent if len(absent) == 1 else ["pfd"])))
    temperature = own.antenna_temperature.value + own.receiver_temperature.value
    level = radiometer_threshold(temperature, observation.bandwidth, context.case.passive.band.centre, seconds, share)
    return Cited(Quantity.of(level, "dB(W/m²)"), "RA.769")


@calculation(gives={**for_each_mode("ra769_level", Kind.PFD), "levels": Plain.WORKING, "ra769": Plain.WORKING})
def ra769_levels(
    context: Context,
    observations: Observations,
    integration_time: Quantity,
    harmful_share: Quantity,
) -> Facts:
    """The level for a 0 dBi side lobe: the Report's where it has the band, else the case's own."""
    ra769, in_force = {}, {}
    for mode, observation in observations.items():
        if observation.own:
            in_force[mode] = _own_level(context, mode, observation, integration_time.value, harmful_share.value / 100)
        if row := observation.listed:
            # By the radiometer equation, a threshold grows with the root of the bandwidth.
            ratio = observation.bandwidth / (row.bandwidth.value if row.bandwidth else row.band.width)
            level = Cited(Quantity.of(row.pfd.value + 5 * math.log10(ratio), "dB(W/m²)"), context.rely_on(row).clause)
            in_force.setdefault(mode, level)
        ra769[mode] = level if row else in_force[mode]
    return {**_as_facts(ra769, "ra769_level"), "levels": in_force, "ra769": ra769}


def _as_facts(levels: Levels, what: str) -> dict[str, Any]:
    return {fact_of(mode, what): level for mode, level in levels.items()}


def _raised(levels: Levels, by: float, clause: str | None = None) -> Levels:
    return {
        mode: level
        if isinstance(level, Unknown)
        else Cited(Quantity.of(level.value.value + by, "dB(W/m²)"), clause or level.clause)
        for mode, level in levels.items()
    }


def shifted_thresholds(thresholds: Levels, ra769: Levels, by: float, clause: str | None = None) -> dict[str, Any]:
    """The thresholds in force and RA.769's own, as limits on an epfd or on one satellite's pfd."""
    limits = _raised(ra769, by)
    return {
        **_as_facts(_raised(thresholds, by, clause), "threshold"),
        **_as_facts(limits, "ra769_limit"),
        "ra769_limits": limits,
    }


@calculation(gives={**for_each_mode("threshold", Kind.PFD), "ra769_limits": Plain.WORKING})
def refined_thresholds(
    context: Context, levels: Levels, ra769: Levels, reference_gain: Quantity, sidelobe_credit: bool
) -> Facts:
    """A side lobe of gain G moves each threshold by −G."""
    gain = context.case.passive.sidelobe_gain
    if gain is None:
        gain = reference_gain
        context.assume(say("The telescope's gain toward the satellite is {gain}.", gain=gain), "passive.sidelobe_gain")
    elif sidelobe_credit or gain.value >= reference_gain.value:
        context.report({"sidelobe_gain": gain})
    else:
        context.warn(say("The rules give no credit for the side-lobe gain of {gain}.", gain=gain))
        gain = reference_gain
    return {**_as_facts(_raised(levels, -gain.value), "threshold"), "ra769_limits": ra769}


@calculation(gives={"thresholds": Plain.WORKING})
def thresholds_for_a_pattern(
    context: Context, levels: Levels, reference_gain: Quantity, sidelobe_credit_for_epfd: bool
) -> Facts:
    """An epfd already counts the telescope's side lobes, so a lower gain counts only if the rules say so."""
    gain = context.case.passive.sidelobe_gain
    if gain and gain.value > reference_gain.value:
        context.report({"sidelobe_gain": gain})
        context.warn(
            say("To be safe, the side-lobe gain of {gain} counts on top of the telescope's pattern.", gain=gain)
        )
        return {"thresholds": _raised(levels, reference_gain.value - gain.value)}
    if gain and sidelobe_credit_for_epfd:
        context.report({"sidelobe_gain": gain})
        return {"thresholds": _raised(levels, reference_gain.value - gain.value)}
    if gain:
        context.warn(
            say("The side-lobe gain of {gain} earns no credit, since an epfd already counts the side lobes.", gain=gain)
        )
    return {"thresholds": levels}


@calculation(
    gives={
        **for_each_mode("threshold", Kind.PFD),
        **for_each_mode("ra769_limit", Kind.PFD),
        **for_each_mode("pfd_limit", Kind.PFD),
        "published_source": Plain.TEXT,
        "ra769_limits": Plain.WORKING,
    }
)
def published_limits(context: Context, thresholds: Levels, ra769: Levels) -> Facts:
    """Equation (9): each mode's limit stands as far from its threshold as the published one does from RA.769's."""
    published, path = context.case.simulation.published_limit, "simulation.published_limit"
    if published is None:
        raise MissingInput(path)
    if not isinstance(level := ra769.get(published.mode), Cited):
        why = say("The published limit is for a kind of observation that has no threshold in this case.")
        raise MissingInput(f"{path}.mode", why=why)
    facts = shifted_thresholds(thresholds, ra769, published.pfd.value - level.value.value, path)
    limits = {fact_of(mode, "pfd_limit"): facts[fact_of(mode, "threshold")] for mode in thresholds}
    return {**facts, **limits, "published_source": published.source}


@calculation(gives={"ra769_excess": Kind.RATIO}, gathers=True)
def excess_over_ra769(context: Context, ra769_limits: list[Levels | Unknown]) -> Facts:
    """How far the worst level is above RA.769's own, before any refinement of the threshold; 0 dB if none is."""
    by_subject = {id(each): found for each, found in zip(context.subjects, ra769_limits, strict=True)}
    excesses = [
        result.value.value - limit.value.value
        for result in context.checks
        if result.value
        and result.margin_db is not None
        and isinstance(limits := by_subject.get(id(result.subject)), dict)
        for mode, limit in limits.items()
        if mode == result.id and isinstance(limit, Cited)
    ]
    return {"ra769_excess": Quantity.of(max([0.0, *excesses]), "dB")}
