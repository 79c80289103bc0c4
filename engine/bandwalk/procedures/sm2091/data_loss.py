"""Box (3) for a constellation: the epfd against its threshold, and the data that is lost."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator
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
from bandwalk.procedures.sm2091 import simulation
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.procedures.sm2091.passive import MODES, Mode
from bandwalk.procedures.sm2091.thresholds import Levels, fact_of, for_each_mode, shifted_thresholds
from bandwalk.quantities import Band, Kind, Quantity

if TYPE_CHECKING:
    from bandwalk.procedures.sm2091.simulation import HeardSystem, Judgement, Telescope, Trials

EPOCH_DECIDES = say("The limit is met for the epoch assumed, but another would put the satellites elsewhere.")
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


def _completeness(systems: list[HeardSystem]) -> dict[str, Any]:
    """Return the facts that say whether these systems' levels and epochs are known well enough to clear a case."""
    lacks = (heard.emission.lacks for heard in systems if heard.emission.lacks is not None)
    undated = [heard.lacks_epoch for heard in systems if heard.lacks_epoch]
    return {
        "level_is_complete": next(lacks, True),
        "epoch_known": lacking(*undated, why=EPOCH_DECIDES) if undated else True,
    }


def _add_mode(
    context: Context, facts: dict[str, Any], mode: Mode, judged: Judgement, step: float | None, system: int | None
) -> None:
    """Add one mode's figures to the facts, with the level that a remedy would ask for."""
    figures = simulation.loss_figures(judged, step)
    if (field := context.case.systems[system or 0].unwanted.field_strength) and "pfd_limit" in figures:
        headroom = figures["pfd_limit"].value - judged.samples.pfds[0]
        figures["field_strength_limit"] = field.in_unit("dB(µV/m)").plus(headroom)
    facts["judgements"][mode] = judged
    facts |= {fact_of(mode, name): value for name, value in figures.items()}
    if "pfd_limit" in figures and math.isfinite(asked := simulation.level_to_ask_for(context, judged)):
        facts["pfd_limits"][mode] = asked
    else:
        context.advise(say("The other systems use up the whole allowance, so no change to this one will meet it."))


def _note_couplings(context: Context, facts: Facts, heard: HeardSystem, allowed: Quantity) -> None:
    """Write the step from one satellite's pfd to the epfd into the link budget."""
    couplings = {round(facts[fact_of(mode, "epfd")].value - heard.pfd[mode], 2) for mode in facts["judgements"]}
    for coupling in sorted(couplings):
        item = say("From one satellite's pfd to the epfd exceeded in {share} of samples", share=allowed)
        context.budget(item, Quantity.of(coupling, "dB"), "M.1583")


def _note_highest_levels(context: Context, facts: Facts) -> None:
    """Write the most that one satellite may give into the link budget."""
    for mode, item in _PFD_LIMITS.items():
        if pfd_limit := facts.get(fact_of(mode, "pfd_limit")):
            context.budget(item, pfd_limit)
    if fields := [facts[name] for name in for_each_mode("field_strength_limit", Kind.FIELD_STRENGTH) if name in facts]:
        context.budget(say("Highest field strength per satellite"), min(fields, key=lambda field: field.value))


def _statistical_doubt(judgements: Collection[Judgement]) -> dict[str, Any]:
    """Return the facts that say how far the samples can be trusted."""
    lows = (judged.interval[0] for judged in judgements if judged.interval and judged.margin >= -TOLERANCE_DB)
    shortfall = max([0.0, *(-low for low in lows)])
    return {
        "interval_straddles_limit": any(judged.straddles for judged in judgements),
        "nothing_heard": any(judged.samples.share_heard() <= judged.allowed for judged in judgements),
        "met_within_error": shortfall > TOLERANCE_DB,
        "possible_shortfall": closing_loss(shortfall),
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
        "judgements": Plain.INTERMEDIATE,
        **dict.fromkeys(("emission", "pfd_limits", "ra769_limits"), Plain.INTERMEDIATE),
    }
)
def epfd_and_data_loss(
    context: Context,
    site_path: str,
    system: int | None,
    passive_band: Band,
    heard_by_station: dict[tuple[str, Band], list[HeardSystem | Unknown]],
    telescope: Telescope,
    trials: Trials,
    trial_cap: float,
    thresholds: Levels,
    ra769: Levels,
    data_loss_allowed: Quantity,
    confidence_level: Quantity,
    silent_sky: Quantity,
) -> Facts:
    """Turn each mode's pfd into the epfd that only the allowed share of samples exceeds, and shift its threshold."""
    counted = [heard for at, heard in enumerate(heard_by_station[site_path, passive_band]) if system in (None, at)]
    if unknown := [heard for heard in counted if isinstance(heard, Unknown)]:
        return dict.fromkeys(epfd_and_data_loss.gives, Unknown.joining(unknown))
    systems = [heard for heard in counted if not isinstance(heard, Unknown)]
    context.budget(say("The telescope's peak gain"), Quantity.of(telescope.dish.peak_gain, "dBi"), "RA.1631")
    facts = shifted_thresholds(thresholds, ra769, -telescope.dish.peak_gain) | _completeness(systems)
    # Block (iii) looks for changes to the active system alone.
    facts |= {"emission": Unknown() if system else systems[0].emission, "confidence": confidence_level}
    facts |= {"judgements": {}, "pfd_limits": {}}
    for mode in thresholds:
        if isinstance(limit := facts[fact_of(mode, "threshold")], Cited):
            samples = simulation.Samples.of(systems, mode, -silent_sky.value)
            judged = simulation.Judgement(samples, limit.value.value, data_loss_allowed.value, confidence_level.value)
            _add_mode(context, facts, mode, judged.settled(int(trial_cap)), trials.step, system)
    if system is not None:
        _note_couplings(context, facts, systems[0], data_loss_allowed)
    _note_highest_levels(context, facts)
    return facts | _statistical_doubt(facts["judgements"].values())


def judged_checks(
    context: Context, judgements: list[dict[str, Judgement] | Unknown]
) -> Iterator[tuple[CheckResult, Judgement]]:
    """Return the simulated checks, worst first."""
    by_subject = {id(subject): found for subject, found in zip(context.subjects, judgements, strict=True)}
    for result in sorted(context.checks, key=severity):
        if isinstance(found := by_subject.get(id(result.subject)), dict) and result.id in found:
            yield result, found[result.id]


@calculation(gathers=True)
def worst_sky(context: Context, judgements: list[dict[str, Judgement] | Unknown]) -> None:
    """Keep only the worst check's sky, so that the record stays small."""
    for result, judged in islice(judged_checks(context, judgements), 1):
        context.report(
            {"sky": simulation.sky_figures(judged, result.subject.name if result.subject else "", result.id)}
        )
    active = context.case.active
    if active.beams or active.has_level_by_elevation or active.unwanted.field_strength:
        own = (
            pair
            for pair in judged_checks(context, judgements)
            if pair[0].subject and pair[0].subject.facts["system"] == 0
        )
        for result, judged in islice(own, 1):
            context.report_later(partial(simulation.pfd_by_elevation, result, judged.samples))
