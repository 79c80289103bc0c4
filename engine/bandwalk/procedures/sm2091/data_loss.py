"""Box (3) for a constellation: the epfd against its threshold, and the data that is lost."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any

from bandwalk.core.checks import severity
from bandwalk.core.conditions import TOLERANCE_DB
from bandwalk.core.context import CheckResult
from bandwalk.core.facts import Cited, FactType, Plain, Unknown, lacking
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import Message, say
from bandwalk.procedures.mitigation import closing_loss
from bandwalk.procedures.sm2091.epfd import EpfdSamples
from bandwalk.procedures.sm2091.findings import Context, Findings, Ring, Sky
from bandwalk.procedures.sm2091.passive import MODES, Mode
from bandwalk.procedures.sm2091.sky_study import Judgement, Samples
from bandwalk.procedures.sm2091.thresholds import Levels, fact_of, for_each_mode, shifted_thresholds
from bandwalk.quantities import Band, Kind, Quantity

if TYPE_CHECKING:
    from bandwalk.radio.epfd import Telescope, Trials
    from bandwalk.radio.orbits.frames import Floats

EPOCH_DECIDES = say("The limit is met for the epoch assumed, but another would put the satellites elsewhere.")
_PLOTTED_POINTS = 100
_PLOTTED_DB = 80
_PFD_LIMITS: dict[Mode, Message] = {
    "continuum": say("Highest pfd per satellite, for continuum"),
    "spectral-line": say("Highest pfd per satellite, for spectral lines"),
    "vlbi": say("Highest pfd per satellite, for VLBI"),
}

# A simulation's figures, as a check's entry in the record names them, each with its fact and that fact's type.
LOSS_FIGURES: dict[str, tuple[str, FactType]] = {
    "pfd_limit": ("pfd_limit", Kind.PFD),
    "data_loss_percent": ("data_loss", Kind.PERCENT),
    "data_loss_low_percent": ("data_loss_low", Kind.PERCENT),
    "data_loss_high_percent": ("data_loss_high", Kind.PERCENT),
    "margin_low_db": ("margin_low", Kind.RATIO),
    "margin_high_db": ("margin_high", Kind.RATIO),
    "trials": ("trials", Plain.NUMBER),
    "sampled_margin_db": ("sampled_margin", Kind.RATIO),
}


def _percent(share: float) -> Quantity:
    """Rounded up, so that a loss just over its allowance never reads as equal to it."""
    return Quantity.of(math.ceil(round(share * 100, 6)) / 100, "%")


def loss_figures(judged: Judgement, step: float | None) -> dict[str, Any]:
    samples, lost_above = judged.samples, judged.threshold + TOLERANCE_DB
    found: dict[str, Any] = {
        "epfd": Quantity.of(samples.distribution.percentile(100 - judged.allowed), "dB(W/m²)"),
        "data_loss": _percent(samples.distribution.data_loss(lost_above)),
        "trials": samples.trials.count,
    }
    if math.isfinite(limit := samples.pfd_limit(judged.threshold, judged.allowed)):
        found["pfd_limit"] = Quantity.of(limit, "dB(W/m²)")
    if judged.interval and (losses := samples.distribution.data_loss_interval(lost_above, judged.confidence)):
        found["margin_low"], found["margin_high"] = (Quantity.of(each, "dB") for each in judged.interval)
        found["data_loss_low"], found["data_loss_high"] = map(_percent, losses)
    if step:
        found["sampled_margin"] = Quantity.of(judged.of(samples.with_trials(step=step)).margin, "dB")
    return found


def level_to_ask_for(context: Context, judged: Judgement) -> float:
    """A case that states its trials makes no further ones, so it needs no room for them."""
    allow_for_error = not context.case.simulation.trials
    if allow_for_error and judged.interval and judged.margin < 0:
        context.advise(say("The remedies leave room for the statistical error of the simulation."))
    return judged.level_to_ask_for(allow_for_error=allow_for_error)


def _picture(judged: Judgement, subject: str, check: str) -> Sky:
    """What the report's three figures need."""
    import numpy as np

    from bandwalk.radio.epfd import sky_cells

    samples, threshold, allowed = judged.samples, judged.threshold, judged.allowed
    spread, cells = samples.distribution, sky_cells(samples.telescope.min_elevation)
    by_cell = spread.cell_loss(threshold + TOLERANCE_DB)
    rings: list[Ring] = [
        {"from": low, "to": high, "loss": by_cell[cells[:, 2] == low].round(1).tolist()}
        for low, high in np.unique(cells[:, 2:], axis=0).tolist()
    ]
    top = spread.percentile(100)
    epfd = np.linspace(max(spread.percentile(0), top - _PLOTTED_DB) - 1, top, _PLOTTED_POINTS)
    spoiling = samples.pfd_at_loss(threshold)
    pfd = spoiling[np.isfinite(spoiling)]
    if pfd.size:
        pfd = np.linspace(pfd[0], min(pfd[-1], pfd[0] + _PLOTTED_DB) + 1, _PLOTTED_POINTS)

    def curve(levels: Floats, percents: Floats) -> list[list[float]]:
        return [[round(x, 2), float(f"{y:.3g}")] for x, y in zip(levels.tolist(), percents.tolist(), strict=True)]

    return {
        "subject": subject,
        "check": check,
        "rings": rings,
        "cells": len(cells),
        "worst_cell": _percent(float(by_cell.max())),
        "cells_over": int((by_cell > allowed + 1e-9).sum()),
        "distribution": curve(epfd, spread.loss_curve(epfd)),
        "loss_by_pfd": curve(pfd, 100 * np.searchsorted(spoiling, pfd) / spoiling.size),
        "satellite_pfd": samples.pfds[0],
    }


@calculation(
    gives={
        **for_each_mode("epfd", Kind.PFD),
        **for_each_mode("threshold", Kind.PFD),
        **for_each_mode("ra769_limit", Kind.PFD),
        **{fact_of(mode, fact): kind for fact, kind in LOSS_FIGURES.values() for mode in MODES},
        **for_each_mode("field_strength_limit", Kind.FIELD_STRENGTH),
        "confidence": Kind.PERCENT,
        "possible_shortfall": Kind.RATIO,
        **dict.fromkeys(("interval_straddles_limit", "met_within_error"), Plain.FLAG),
        **dict.fromkeys(("nothing_heard", "level_is_complete", "epoch_known"), Plain.FLAG),
        "judgements": Plain.WORKING,
        **dict.fromkeys(("emission", "pfd_limits", "ra769_limits"), Plain.WORKING),
    }
)
def epfd_and_data_loss(
    context: Context,
    site_path: str,
    system: int | None,
    passive_band: Band,
    heard_by_station: dict[tuple[str, Band], list[EpfdSamples | Unknown]],
    telescope: Telescope,
    trials: Trials,
    trial_cap: float,
    thresholds: Levels,
    ra769: Levels,
    data_loss_allowed: Quantity,
    confidence_level: Quantity,
    silent_sky: Quantity,
) -> Facts:
    """Turns each per-satellite pfd into the epfd that only the allowed share of samples exceeds, and each threshold
    into one for the epfd."""
    counted = [each for index, each in enumerate(heard_by_station[site_path, passive_band]) if system in (None, index)]
    if unknown := [each for each in counted if isinstance(each, Unknown)]:
        return dict.fromkeys(epfd_and_data_loss.gives, Unknown.joining(unknown))
    systems = [each for each in counted if isinstance(each, EpfdSamples)]
    allowed, gain = data_loss_allowed.value, telescope.dish.peak_gain
    context.budget(say("The telescope's peak gain"), Quantity.of(gain, "dBi"), "RA.1631")
    facts = shifted_thresholds(thresholds, ra769, -gain)
    facts |= {"confidence": confidence_level, "interval_straddles_limit": False, "nothing_heard": False}
    facts |= {"judgements": {}, "pfd_limits": {}}
    # Block (iii) looks for changes to the active system alone.
    facts["emission"] = Unknown() if system else systems[0].emission
    facts["level_is_complete"] = next(
        (each.emission.lacks for each in systems if each.emission.lacks is not None), True
    )
    undated = [each.lacks_epoch for each in systems if each.lacks_epoch]
    facts["epoch_known"] = lacking(*undated, why=EPOCH_DECIDES) if undated else True
    couplings, shortfall = set(), 0.0
    for mode in thresholds:
        if not isinstance(limit := facts[fact_of(mode, "threshold")], Cited):
            continue
        studies, pfds = tuple(each.studies[mode] for each in systems), tuple(each.pfd[mode] for each in systems)
        samples = Samples(studies, pfds, -silent_sky.value)
        judged = Judgement(samples, limit.value.value, allowed, confidence_level.value).settled(int(trial_cap))
        facts["judgements"][mode], found = judged, loss_figures(judged, trials.step)
        if (field := context.case.systems[system or 0].unwanted.field_strength) and "pfd_limit" in found:
            found["field_strength_limit"] = field.in_unit("dB(µV/m)").plus(found["pfd_limit"].value - pfds[0])
        facts |= {fact_of(mode, what): value for what, value in found.items()}
        facts["interval_straddles_limit"] |= judged.straddles
        if judged.interval and judged.margin >= -TOLERANCE_DB:
            shortfall = max(shortfall, -judged.interval[0])
        facts["nothing_heard"] |= judged.samples.share_heard() <= allowed
        if "pfd_limit" in found and math.isfinite(asked := level_to_ask_for(context, judged)):
            facts["pfd_limits"][mode] = asked
        else:
            context.advise(say("The other systems use up the whole allowance, so no change to this one will meet it."))
        if system is not None:
            couplings.add(round(found["epfd"].value - systems[0].pfd[mode], 2))
    for coupling in sorted(couplings):
        item = say("From one satellite's pfd to the epfd exceeded in {share} of samples", share=data_loss_allowed)
        context.budget(item, Quantity.of(coupling, "dB"), "M.1583")
    for mode, item in _PFD_LIMITS.items():
        if pfd_limit := facts.get(fact_of(mode, "pfd_limit")):
            context.budget(item, pfd_limit)
    if fields := [facts[name] for name in for_each_mode("field_strength_limit", Kind.FIELD_STRENGTH) if name in facts]:
        context.budget(say("Highest field strength per satellite"), min(fields, key=lambda field: field.value))
    return facts | {"met_within_error": shortfall > TOLERANCE_DB, "possible_shortfall": closing_loss(shortfall)}


def judged_checks(
    context: Context, judgements: list[dict[str, Judgement] | Unknown]
) -> Iterator[tuple[CheckResult, Judgement]]:
    """The simulated checks, worst first."""
    by_subject = {id(each): found for each, found in zip(context.subjects, judgements, strict=True)}
    for result in sorted(context.checks, key=severity):
        if isinstance(found := by_subject.get(id(result.subject)), dict) and result.id in found:
            yield result, found[result.id]


@calculation(gathers=True)
def worst_sky(context: Context, judgements: list[dict[str, Judgement] | Unknown]) -> None:
    """Only the worst check's sky is kept, so that the record stays small."""
    for result, judged in islice(judged_checks(context, judgements), 1):
        context.report({"sky": _picture(judged, result.subject.name if result.subject else "", result.id)})
    active = context.case.active
    if active.beams or active.has_level_by_elevation or active.unwanted.field_strength:
        own = (
            pair
            for pair in judged_checks(context, judgements)
            if pair[0].subject and pair[0].subject.facts["system"] == 0
        )
        for result, judged in islice(own, 1):
            context.report_later(partial(_pfd_by_elevation, result, judged.samples))


def _pfd_by_elevation(result: CheckResult, samples: Samples) -> Findings:
    stated = samples.pfds[0]
    rows = [
        [elevation, *(round(stated + level, 2) for level in levels)]
        for elevation, *levels in samples.studies[0].levels_by_elevation().tolist()
    ]
    subject = result.subject.name if result.subject else ""
    return {"pfd_by_elevation": {"subject": subject, "check": result.id, "stated": stated, "rows": rows}}
