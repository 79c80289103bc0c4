"""What a letter asks of the satellite's side: its levels after all filtering, and the data that would refine them."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from bandwalk.core.facts import Unknown
from bandwalk.core.procedure import calculation
from bandwalk.messages import Message
from bandwalk.phrases import phrase
from bandwalk.procedures.mitigation import offered_guard_band
from bandwalk.procedures.sm2091.active import Active, InBand
from bandwalk.procedures.sm2091.ceilings import PfdCeiling, ceilings_of_provisions, own_ceilings
from bandwalk.procedures.sm2091.emission import Emission
from bandwalk.procedures.sm2091.findings import Context, CurvePoint, Findings
from bandwalk.procedures.sm2091.gap import rounded_down, stated_unit
from bandwalk.procedures.sm2091.thresholds import Observations
from bandwalk.quantities import Band, Kind, Quantity, frequency
from bandwalk.radio.link import decibels, spreading_loss

if TYPE_CHECKING:
    from bandwalk.procedures.sm2091.simulation import Judgement

_UNKNOWN = Unknown()


def _steady_level(context: Context, judged: Judgement, trial_count: float | Unknown) -> float:
    """Return the level from the first trials alone. Their final number depends on the emission; the terms must not."""
    assert not isinstance(trial_count, Unknown)
    return judged.over_trials(int(trial_count)).level_to_ask_for(allow_for_error=not context.case.simulation.trials)


def _density(ceiling: PfdCeiling) -> float:
    """Return the highest flat pfd per Hz that may leave the satellite, in free space."""
    return ceiling.level - ceiling.emission.as_it_leaves_the_satellite().pfd_per_flat_density(ceiling.bandwidth)


def _strictest(ceilings: Sequence[PfdCeiling]) -> dict[tuple[Band, float], float]:
    """Return the lowest pfd for each band and bandwidth."""
    strictest: dict[tuple[Band, float], float] = {}
    for ceiling in ceilings:
        key = ceiling.emission.band, ceiling.bandwidth
        strictest[key] = min(strictest.get(key, math.inf), _density(ceiling) + decibels(ceiling.bandwidth))
    return strictest


def _beam_limit(ceilings: Sequence[PfdCeiling], is_radiated: bool) -> Message:
    """Return the term that limits one beam. A constellation has the same spreading loss at every station."""
    levels = []
    for (band, width), pfd in _strictest(ceilings).items():
        level = rounded_down(Quantity.of(pfd + ceilings[0].spreading, "dBW" if is_radiated else "dB(W/m²)"))
        if math.isclose(width, band.width):
            levels.append(phrase("sm2091.over-band", level=level, band=band))
        else:
            levels.append(phrase("sm2091.in-channel", level=level, bandwidth=frequency(round(width, 3)), band=band))
    return phrase("sm2091.beam-eirp-limit" if is_radiated else "sm2091.beam-pfd-limit", levels=levels)


def _levels(ceilings: Sequence[PfdCeiling], basis: str) -> Iterator[Message]:
    source = {"link-budget": phrase("sm2091.the-satellite"), "aggregate": phrase("sm2091.the-whole-system")}.get(
        basis, phrase("sm2091.each-satellite")
    )
    for (band, width), level in _strictest(ceilings).items():
        values = {"source": source, "level": rounded_down(Quantity.of(level, "dB(W/m²)")), "band": band}
        if math.isclose(width, band.width):
            yield phrase("sm2091.level-over-band", **values)
        else:
            yield phrase("sm2091.level-in-channel", **values, bandwidth=frequency(round(width, 3)))


def _operators_unit(active: Active) -> tuple[Kind, str]:
    """Return the kind and unit of the density that the operator gave: an unwanted one, or else the in-band one."""
    unwanted, in_band = active.unwanted, active.in_band if isinstance(active.in_band, InBand) else InBand()
    given = None if unwanted.is_stated else in_band.pfd or in_band.eirp or in_band.power_density
    given = unwanted.spectrum[0].density if unwanted.spectrum else given
    return (given.kind, given.unit) if given and given.unit.startswith("dB") else stated_unit(active)


def _near(points: Sequence[CurvePoint], low: float, high: float) -> list[CurvePoint]:
    """Return the points from the last one at or below `low` to the first one at or above `high`."""
    frequencies = [point["frequency"].value for point in points]
    return list(points[max(bisect_right(frequencies, low) - 1, 0) : bisect_left(frequencies, high) + 1])


def _stated_curves(context: Context) -> Findings:
    active, band, guard = context.case.active, context.case.passive.band, offered_guard_band(context)
    curves: Findings = {}
    if spectrum := active.unwanted.spectrum:
        points: list[CurvePoint] = [{"frequency": point.frequency, "level": point.density} for point in spectrum]
        curves["stated_spectrum"] = _near(points, band.low - guard, band.high + guard)
    if isinstance(active.filter, tuple):
        points = [{"frequency": point.frequency, "level": point.attenuation} for point in active.filter]
        curves["stated_filter"] = _near(points, band.low, band.high)
    if active.pattern and context.case.offered_basis == "simulation":
        rows = [[point.degrees, point.gain.value] for point in active.pattern]
        curves["stated_pattern"] = {"by_elevation": active.has_level_by_elevation, "rows": rows}
    return curves


def _flat_level(
    kind: Kind, unit: str, ceilings: Sequence[PfdCeiling], ranges: dict[int, Quantity | Unknown]
) -> Quantity | None:
    densities = []
    for ceiling in ceilings:
        if kind is Kind.SPECTRAL_PFD:
            densities.append(_density(ceiling))
        elif isinstance(distance := ranges[id(ceiling.result.subject)], Quantity):
            densities.append(_density(ceiling) + spreading_loss(distance.value))
        else:
            return None
    return rounded_down(Quantity(kind, min(densities), unit))


def _requests(context: Context, emissions: Sequence[Emission | Unknown]) -> Iterator[Message]:
    unwanted = context.case.active.unwanted
    own = (
        emission
        for subject, emission in zip(context.subjects, emissions, strict=True)
        if subject and not subject.facts["system"]
    )
    if not unwanted.spectrum and any(
        isinstance(emission, Emission) and emission.guard and not emission.known_up_to for emission in own
    ):
        yield phrase("sm2091.ask-for-wider-spectrum")
    elif not unwanted.is_stated and context.case.active.in_band:
        yield phrase("sm2091.ask-for-spectrum")


def _terms(
    context: Context, ceilings: Sequence[PfdCeiling], basis: str | Unknown, ranges: Sequence[Quantity | Unknown]
) -> Findings:
    if not ceilings or isinstance(basis, Unknown):
        says = phrase("sm2091.no-level-known", band=context.case.passive.band)
        return {"terms": [says]}
    active, unwanted = context.case.active, context.case.active.unwanted
    by_subject = {id(subject): slant_range for subject, slant_range in zip(context.subjects, ranges, strict=True)}
    if active.beams and basis == "simulation":
        flat = _flat_level(*stated_unit(active), ceilings, by_subject)
        return {
            "terms": [_beam_limit(ceilings, active.level_is_radiated), phrase("sm2091.flat-beam-limit", density=flat)]
        }
    if field := unwanted.field_strength_at(min(_density(ceiling) + ceiling.spreading for ceiling in ceilings)):
        at = {"distance": unwanted.distance, "bandwidth": unwanted.bandwidth, "band": context.case.passive.band}
        return {"terms": [phrase("sm2091.field-limit", level=rounded_down(field), **at)]}
    terms = list(_levels(ceilings, basis))
    findings: Findings = {"terms": terms}
    if flat := _flat_level(*_operators_unit(active), ceilings, by_subject):
        findings["flat_level"] = flat
    # In the unit that the system was filed with, so that no offer changes it.
    if level := _flat_level(*stated_unit(context.filed.active), ceilings, by_subject):
        findings["level_after_filtering"] = level
        # As a pfd in the bandwidth of the only term, it would say that term again.
        if terms[1:] or level.kind is Kind.DENSITY or level.reference_bandwidth != ceilings[0].bandwidth:
            terms.append(phrase("sm2091.flat-level", level=level))
    if context.case.active.pattern and basis == "simulation":
        terms.append(phrase("sm2091.pattern-reference"))
    return findings


@calculation(gathers=True)
def agreement_terms(
    context: Context,
    observations: list[Observations | Unknown],
    emission: list[Emission | Unknown],
    slant_range: list[Quantity | Unknown],
    judgements: list[dict[str, Judgement] | Unknown],
    basis: str | Unknown = _UNKNOWN,
    trial_count: float | Unknown = _UNKNOWN,
    provision_ceilings: list[list[PfdCeiling] | Unknown] | Unknown = _UNKNOWN,
) -> None:
    """Find the levels that meet every threshold and provision. They are absolute, so no offer moves them."""

    def steady(judged: Judgement) -> float:
        return _steady_level(context, judged, trial_count)

    def work_out() -> Findings:
        limits: list[dict[str, float] | Unknown] = [
            {mode: steady(judged) for mode, judged in by_mode.items()} if isinstance(by_mode, dict) else by_mode
            for by_mode in judgements
        ]
        ceilings = own_ceilings(context, observations, emission, slant_range, limits)
        for ceiling in ceilings_of_provisions(provision_ceilings):
            ceilings.append(replace(ceiling, level=steady(ceiling.judgement)) if ceiling.judgement else ceiling)
        ceilings = [ceiling for ceiling in ceilings if math.isfinite(ceiling.level)]
        found = _terms(context, ceilings, basis, slant_range)
        if overlap := context.case.overlap:
            found["terms"].insert(0, phrase("sm2091.vacate-band", band=overlap))
        return {**found, **_stated_curves(context), "requests": [] if overlap else list(_requests(context, emission))}

    context.report_later(work_out)
