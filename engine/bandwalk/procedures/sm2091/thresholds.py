"""Boxes (2) and (3): the level that each kind of observation can bear."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from bandwalk.core.facts import Cited, FactType, MissingInput, Plain, Unknown, lacking
from bandwalk.core.paths import setting
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import say
from bandwalk.procedures.sm2091.emission import Emission
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.procedures.sm2091.passive import MODES, Mode, OwnThreshold, Station
from bandwalk.procedures.sm2091.provision_scope import provides_vlbi_level
from bandwalk.procedures.sm2091.stations import passive_at
from bandwalk.procedures.sm2091.tables import Receiver, ThresholdRow
from bandwalk.quantities import Band, Kind, Quantity, frequency
from bandwalk.radio.link import radiometer_threshold

_UNKNOWN = Unknown()


@dataclass(frozen=True)
class Observation:
    """An observing mode of this band. `bandwidth` is in Hz."""

    bandwidth: float
    listed: ThresholdRow | None
    own: OwnThreshold | None
    band: Band


Observations = dict[Mode, Observation]
Levels = dict[Mode, Cited | Unknown]


def fact_of(mode: str, what: str) -> str:
    return f"{mode.replace('-', '_')}_{what}"


def for_each_mode(what: str, fact_type: FactType) -> dict[str, FactType]:
    return {fact_of(mode, what): fact_type for mode in MODES}


def _observation(
    context: Context, band: Band, mode: Mode, listed: ThresholdRow | None, own: OwnThreshold | None
) -> Observation | Unknown:
    path = f"passive.thresholds.{mode}"
    if not (listed or own):
        why = say("The rules hold no threshold for these observations in {band}.", band=band)
        return lacking(path if context.case.passive.modes else "passive.thresholds", why=why)
    stated = (own and own.bandwidth) or (listed and listed.bandwidth)
    if not (stated or listed or mode == "continuum"):
        return lacking(f"{path}.bandwidth")
    return Observation(min(stated.value, band.width) if stated else band.width, listed, own, band)


def _between_rows(context: Context, band: Band) -> list[Receiver]:
    """Return a receiver for each mode, with the lower system temperature of the rows on either side of the band."""
    rows: list[Receiver] = [row for row in context.rows("receivers") if row.mode == "continuum"]
    below = max((row for row in rows if row.frequency.value <= band.centre), key=_frequency_of, default=None)
    above = min((row for row in rows if row.frequency.value >= band.centre), key=_frequency_of, default=None)
    if not (below and above):
        return []
    row = min(below, above, key=lambda row: row.temperature)
    says = say(
        "RA.769 has no row for {band}. Its formula is worked with {temperature}, the lower system temperature of its "
        "rows at {below} and {above}.",
        band=band,
        temperature=Quantity.of(row.temperature, "K"),
        below=below.frequency,
        above=above.frequency,
    )
    context.assume(says.with_id("band-between-rows"))
    line = min(context.rows("line_channels"), key=lambda line: abs(line.frequency.value - band.centre), default=None)
    if not line:
        return [row]
    says = say(
        "Spectral-line and VLBI observations in {band} take the channel of RA.769's nearest line, {channel} at {line}.",
        band=band,
        channel=line.bandwidth,
        line=line.frequency,
    )
    context.assume(says)
    narrow = (row.model_copy(update={"mode": mode, "bandwidth": line.bandwidth}) for mode in ("spectral-line", "vlbi"))
    return [row, *narrow]


def _frequency_of(row: Receiver) -> float:
    return row.frequency.value


def _from_receivers(
    context: Context, band: Band, seconds: float, share: float, vlbi_share: float
) -> dict[Mode, ThresholdRow]:
    """Work RA.769's formula for each mode, from the nearest representative row or else from those on either side."""
    rows: list[Receiver] = [row for row in context.rows("receivers") if row.range and band.within(row.range)]
    found = {}
    for row in sorted(rows or _between_rows(context, band), key=lambda row: -abs(row.frequency.value - band.centre)):
        width = min(row.bandwidth.value, band.width) if row.bandwidth else band.width
        level = radiometer_threshold(row.temperature, width, band.centre, seconds, share)
        if row.mode == "vlbi":
            # A share of the noise itself: the radiometer's formula with nothing averaged.
            level = radiometer_threshold(row.temperature, width, band.centre, 1 / width, vlbi_share)
        pfd, bandwidth = Quantity.of(level, "dB(W/m²)"), frequency(width)
        found[row.mode] = ThresholdRow.model_construct(
            band=band, mode=row.mode, pfd=pfd, bandwidth=bandwidth, clause=row.clause, reading=row.reading
        )
    return found


def _listed(context: Context, band: Band) -> dict[Mode, ThresholdRow]:
    """Return the rows of the narrowest listed band that holds this one. Part of a band keeps that band's checks."""
    holding = (row for row in context.rows("thresholds") if band.within(row.band))
    return {row.mode: row for row in sorted(holding, key=lambda row: -row.band.width)}


def _modes_at_a_vlbi_station(context: Context, available: list[Mode]) -> list[Mode]:
    """Return VLBI, with any other of these modes that the case asks for."""
    modes = [mode for mode in available if mode == "vlbi" or mode in (context.case.passive.modes or ())]
    if modes == ["vlbi"]:
        says = say("The station is registered for VLBI, so only the threshold for VLBI is applied.")
        context.advise(says.with_id("vlbi-check-alone"), context.clause_of("vlbi_check_alone"))
    return modes


def _chosen_modes(context: Context, available: list[Mode], band: Band) -> list[Mode]:
    """Return the modes to check. Leaving out one that the band has is a claim."""
    passive = context.case.passive
    chosen = [mode for mode in passive.modes or available or MODES if mode in available or band.same_as(passive.band)]
    if left_out := [say(mode) for mode in available if mode not in chosen]:
        context.warn(say("These checks, which the band has, are left out: {modes}.", modes=left_out))
        context.claim("checks-left-out", setting("passive.modes", None), modes=left_out)
    return chosen


def _claim_own_thresholds(
    context: Context, chosen: list[Mode], own: dict[Mode, OwnThreshold], listed: dict[Mode, ThresholdRow]
) -> None:
    if replaced := [say(mode) for mode in chosen if mode in own and mode in listed]:
        unlisted = {mode: own[mode] for mode in own if mode not in listed}
        context.claim("own-thresholds", setting("passive.thresholds", unlisted), modes=replaced)


@calculation(
    gives={
        "observations": Plain.INTERMEDIATE,
        "vlbi_level_is_provided": Plain.FLAG,
        **for_each_mode("observed", Plain.FLAG),
        **for_each_mode("bandwidth", Kind.FREQUENCY),
    }
)
def observing_modes(
    context: Context,
    passive_band: Band,
    scope: str,
    system: int | None,
    integration_time: Quantity,
    harmful_share: Quantity,
    vlbi_share: Quantity,
    site: Station | None,
    vlbi_check_alone: bool = True,
) -> Facts:
    """Return the kinds of observation to protect, and the bandwidth in which each is judged."""
    passive = context.case.passive
    if context.case.other_systems:
        context.report({"scope": scope, "system": context.case.systems[system].name if system else None})
    listed = _listed(context, passive_band) or _from_receivers(
        context, passive_band, integration_time.value, harmful_share.value / 100, vlbi_share.value / 100
    )
    own = passive.thresholds if passive_band.same_as(passive.band) else {}
    available = [mode for mode in MODES if mode in listed or mode in own]
    if vlbi_check_alone and site and site.registered_as == "vlbi" and "vlbi" in available:
        available = _modes_at_a_vlbi_station(context, available)
    chosen = _chosen_modes(context, available, passive_band)
    _claim_own_thresholds(context, chosen, own, listed)
    observations: Observations = {}
    facts: dict[str, Any] = {fact_of(mode, "observed"): False for mode in MODES}
    for mode in chosen:
        observation = _observation(context, passive_band, mode, listed.get(mode), own.get(mode))
        facts[fact_of(mode, "observed")] = observation if isinstance(observation, Unknown) else True
        if isinstance(observation, Observation):
            observations[mode] = observation
            facts[fact_of(mode, "bandwidth")] = frequency(round(observation.bandwidth, 3))
    is_provided = provides_vlbi_level(context, site, passive_band)
    return {**facts, "observations": observations, "vlbi_level_is_provided": is_provided}


def _own_level(context: Context, mode: Mode, observation: Observation, seconds: float, share: float) -> Any:
    own, path = observation.own, f"passive.thresholds.{mode}"
    assert own
    if own.pfd:
        return Cited(own.pfd.in_unit("dB(W/m²)"), path)
    if not (own.antenna_temperature and own.receiver_temperature):
        absent = [key for key in ("antenna_temperature", "receiver_temperature") if not getattr(own, key)]
        return lacking(*(f"{path}.{key}" for key in (absent if len(absent) == 1 else ["pfd"])))
    temperature = own.antenna_temperature.value + own.receiver_temperature.value
    level = radiometer_threshold(temperature, observation.bandwidth, observation.band.centre, seconds, share)
    return Cited(Quantity.of(level, "dB(W/m²)"), "RA.769")


@calculation(
    gives={
        **for_each_mode("ra769_level", Kind.PFD),
        **for_each_mode("listed_level", Kind.PFD),
        "levels": Plain.INTERMEDIATE,
        "ra769": Plain.INTERMEDIATE,
    }
)
def ra769_levels(
    context: Context,
    observations: Observations,
    integration_time: Quantity,
    harmful_share: Quantity,
) -> Facts:
    """Return the level for a 0 dBi side lobe: the Report's where it has the band, else the case's own."""
    ra769, in_force, as_listed = {}, {}, {}
    for mode, observation in observations.items():
        if observation.own:
            in_force[mode] = _own_level(context, mode, observation, integration_time.value, harmful_share.value / 100)
        if row := observation.listed:
            # By the radiometer equation, a threshold grows with the root of the bandwidth.
            ratio = observation.bandwidth / (row.bandwidth.value if row.bandwidth else row.band.width)
            level = Cited(Quantity.of(row.pfd.value + 5 * math.log10(ratio), "dB(W/m²)"), context.cite_row(row).clause)
            in_force.setdefault(mode, level)
            as_listed[fact_of(mode, "listed_level")] = row.pfd.in_unit("dB(W/m²)")
        ra769[mode] = level if row else in_force[mode]
    return {**_as_facts(ra769, "ra769_level"), **as_listed, "levels": in_force, "ra769": ra769}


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
    """Return the thresholds in force and RA.769's own, as limits on an epfd or on one satellite's pfd."""
    limits = _raised(ra769, by)
    return {
        **_as_facts(_raised(thresholds, by, clause), "threshold"),
        **_as_facts(limits, "ra769_limit"),
        "ra769_limits": limits,
    }


@calculation(gives={**for_each_mode("threshold", Kind.PFD), "ra769_limits": Plain.INTERMEDIATE})
def refined_thresholds(
    context: Context,
    site: Station | None,
    levels: Levels,
    ra769: Levels,
    reference_gain: Quantity,
    sidelobe_credit: bool,
) -> Facts:
    """Move each threshold by −G for a side lobe of gain G."""
    gain = passive_at(context, site).sidelobe_gain
    if gain is None:
        gain = reference_gain
        context.default("passive.sidelobe_gain", gain=gain)
    elif sidelobe_credit or gain.value >= reference_gain.value:
        context.report({"sidelobe_gain": gain}, for_case=True)
    else:
        context.warn(say("The rules give no credit for the side-lobe gain of {gain}.", gain=gain))
        gain = reference_gain
    return {**_as_facts(_raised(levels, -gain.value), "threshold"), "ra769_limits": ra769}


@calculation(gives={"thresholds": Plain.INTERMEDIATE})
def thresholds_for_a_pattern(
    context: Context, levels: Levels, reference_gain: Quantity, sidelobe_credit_for_epfd: bool
) -> Facts:
    """Return the thresholds for an epfd. It counts the side lobes, so a lower gain counts only if the rules say so."""
    gain = context.case.passive.sidelobe_gain
    if gain and gain.value > reference_gain.value:
        context.report({"sidelobe_gain": gain}, for_case=True)
        context.warn(
            say("To be safe, the side-lobe gain of {gain} counts on top of the telescope's pattern.", gain=gain)
        )
        return {"thresholds": _raised(levels, reference_gain.value - gain.value)}
    if gain and sidelobe_credit_for_epfd:
        context.report({"sidelobe_gain": gain}, for_case=True)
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
        "ra769_limits": Plain.INTERMEDIATE,
    }
)
def published_limits(context: Context, thresholds: Levels, ra769: Levels) -> Facts:
    """Set each mode's limit as far from its threshold as the published one is from RA.769's, by equation (9)."""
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
    """Return how far the worst level is above RA.769's own, before any refinement of the threshold; 0 dB if none is."""
    by_subject = {id(subject): found for subject, found in zip(context.subjects, ra769_limits, strict=True)}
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


@calculation(gives={**for_each_mode("level", Kind.PFD), "can_be_cleared": Plain.FLAG})
def levels_to_compare(
    context: Context,
    basis: str,
    clear_without_epoch: bool,
    continuum_pfd: Any = _UNKNOWN,
    spectral_line_pfd: Any = _UNKNOWN,
    vlbi_pfd: Any = _UNKNOWN,
    continuum_epfd: Any = _UNKNOWN,
    spectral_line_epfd: Any = _UNKNOWN,
    vlbi_epfd: Any = _UNKNOWN,
    level_is_complete: bool | Unknown = _UNKNOWN,
    epoch_known: bool | Unknown = _UNKNOWN,
    emission: Emission | Unknown = _UNKNOWN,
    observations: Observations | Unknown = _UNKNOWN,
    continuum_threshold: Any = _UNKNOWN,
    spectral_line_threshold: Any = _UNKNOWN,
    vlbi_threshold: Any = _UNKNOWN,
) -> Facts:
    """Return the epfd of a simulated constellation, and for anything else its pfd at the station.

    A level that leaves out part of the emission, or rests on an assumed epoch, can exceed a threshold but not meet it.
    One that takes the peak across the band can meet a threshold but not exceed it.
    """
    is_simulated = basis == "simulation"
    levels = (
        [continuum_epfd, spectral_line_epfd, vlbi_epfd]
        if is_simulated
        else [continuum_pfd, spectral_line_pfd, vlbi_pfd]
    )
    if isinstance(emission, Emission) and emission.fill and isinstance(observations, dict):
        for at, limit in enumerate((continuum_threshold, spectral_line_threshold, vlbi_threshold)):
            if isinstance(levels[at], Quantity) and isinstance(limit, Quantity):
                levels[at] = emission.settled(levels[at], limit, observations[MODES[at]].bandwidth)
    is_dated = not is_simulated or clear_without_epoch or epoch_known
    complete = level_is_complete if is_dated is True else is_dated
    return {**dict(zip(for_each_mode("level", Kind.PFD), levels, strict=True)), "can_be_cleared": complete}
