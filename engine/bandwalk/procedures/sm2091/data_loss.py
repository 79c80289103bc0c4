"""Box (3) for a constellation: the epfd against its threshold, and the data that is lost."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

from bandwalk.core.checks import severity
from bandwalk.core.conditions import TOLERANCE_DB
from bandwalk.core.facts import Cited, Plain, Unknown, lacking
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import Message, say
from bandwalk.procedures.sm2091.epfd import EpfdSamples
from bandwalk.procedures.sm2091.findings import Context, Ring, Sky
from bandwalk.procedures.sm2091.tables import Mode
from bandwalk.procedures.sm2091.thresholds import Levels, fact_of, for_each_mode, shifted_thresholds
from bandwalk.quantities import Band, Kind, Quantity
from bandwalk.radio.link import linear

if TYPE_CHECKING:
    from bandwalk.radio.epfd import Telescope, Trials
    from bandwalk.radio.orbits.frames import Floats

_PLOTTED_POINTS = 100
_PLOTTED_DB = 80
_PFD_LIMITS: dict[Mode, Message] = {
    "continuum": say("Highest pfd per satellite, for continuum"),
    "spectral-line": say("Highest pfd per satellite, for spectral lines"),
    "vlbi": say("Highest pfd per satellite, for VLBI"),
}


@dataclass(frozen=True)
class Samples:
    """The epfd of the systems that one check counts. The first is the one whose pfd is varied."""

    systems: list[EpfdSamples]
    mode: Mode
    floor: float

    def of(self, heard: EpfdSamples) -> Floats:
        """In W/m². The floor keeps a silent sky finite."""
        couplings: Floats = heard.couplings[self.mode].astype(float).clip(linear(self.floor))
        return couplings * linear(heard.pfd[self.mode])

    def total(self) -> Floats:
        return sum(map(self.of, self.systems[1:]), self.of(self.systems[0]))

    def pfd_at_loss(self, threshold: float) -> Floats:
        """For each sample, the first system's per-satellite pfd above which it is lost, or −inf. Sorted."""
        import numpy as np

        room = linear(threshold) - sum(map(self.of, self.systems[1:]), np.zeros(1))
        with np.errstate(divide="ignore"):
            headroom = 10 * np.log10(room.clip(0) / self.of(self.systems[0]))
        return np.sort(self.systems[0].pfd[self.mode] + headroom, axis=None)

    def pfd_limit(self, threshold: float, allowed: float) -> float:
        spoiling = self.pfd_at_loss(threshold)
        return float(spoiling[min(math.floor(round(allowed / 100 * spoiling.size, 6)), spoiling.size - 1)])


def _percent(share: float) -> Quantity:
    """Rounded up, so that a loss just over its allowance never reads as equal to it."""
    return Quantity.of(math.ceil(round(share * 100, 6)) / 100, "%")


def _judged(samples: Samples, threshold: float, allowed: float, confidence: float, seed: int) -> dict[str, Any]:
    from bandwalk.radio.epfd import Distribution

    spread, lost_above = Distribution(samples.total(), seed), threshold + TOLERANCE_DB
    found = {
        "epfd": Quantity.of(spread.percentile(100 - allowed), "dB(W/m²)"),
        "data_loss": _percent(spread.data_loss(lost_above)),
    }
    if math.isfinite(limit := samples.pfd_limit(threshold, allowed)):
        found["pfd_limit"] = Quantity.of(limit, "dB(W/m²)")
    levels = spread.percentile_interval(100 - allowed, confidence)
    losses = spread.data_loss_interval(lost_above, confidence)
    if levels and losses:
        found["margin_low"], found["margin_high"] = (Quantity.of(threshold - each, "dB") for each in levels[::-1])
        found["data_loss_low"], found["data_loss_high"] = map(_percent, losses)
    return found


def _is_silent(samples: Samples, allowed: float) -> bool:
    import numpy as np

    heard = np.any([each.couplings[samples.mode] > linear(samples.floor) for each in samples.systems], axis=0)
    return bool(100 * heard.mean() <= allowed)


def _picture(samples: Samples, threshold: float, allowed: float, min_elevation: float, subject: str) -> Sky:
    """What the report's three figures need."""
    import numpy as np

    from bandwalk.radio.epfd import Distribution, sky_cells

    spread, cells = Distribution(samples.total()), sky_cells(min_elevation)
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
        "check": samples.mode,
        "rings": rings,
        "cells": len(cells),
        "worst_cell": _percent(float(by_cell.max())),
        "cells_over": int((by_cell > allowed + 1e-9).sum()),
        "distribution": curve(epfd, spread.loss_curve(epfd)),
        "loss_by_pfd": curve(pfd, 100 * np.searchsorted(spoiling, pfd) / spoiling.size),
        "satellite_pfd": samples.systems[0].pfd[samples.mode],
    }


@calculation(
    gives={
        **for_each_mode("epfd", Kind.PFD),
        **for_each_mode("threshold", Kind.PFD),
        **for_each_mode("ra769_limit", Kind.PFD),
        **for_each_mode("pfd_limit", Kind.PFD),
        **for_each_mode("data_loss", Kind.PERCENT),
        **for_each_mode("data_loss_low", Kind.PERCENT),
        **for_each_mode("data_loss_high", Kind.PERCENT),
        **for_each_mode("margin_low", Kind.RATIO),
        **for_each_mode("margin_high", Kind.RATIO),
        "confidence": Kind.PERCENT,
        "interval_straddles_limit": Plain.FLAG,
        **dict.fromkeys(("nothing_heard", "level_is_complete", "epoch_known"), Plain.FLAG),
        "pictures": Plain.WORKING,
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
    facts |= {"pictures": {}, "pfd_limits": {}}
    # Block (iii) looks for changes to the active system alone.
    facts["emission"] = Unknown() if system else systems[0].emission
    facts["level_is_complete"] = next(
        (each.emission.lacks for each in systems if each.emission.lacks is not None), True
    )
    why = say("The limit is met for the epoch assumed, but another would put the satellites elsewhere.")
    undated = [each.lacks_epoch for each in systems if each.lacks_epoch]
    facts["epoch_known"] = lacking(*undated, why=why) if undated else True
    couplings = set()
    for mode in thresholds:
        if not isinstance(limit := facts[fact_of(mode, "threshold")], Cited):
            continue
        samples, threshold = Samples(systems, mode, -silent_sky.value), limit.value.value
        found = _judged(samples, threshold, allowed, confidence_level.value, trials.seed)
        facts |= {fact_of(mode, what): value for what, value in found.items()}
        if "margin_low" in found and found["margin_low"].value < 0 <= found["margin_high"].value:
            facts["interval_straddles_limit"] = True
        facts["nothing_heard"] |= _is_silent(samples, allowed)
        facts["pictures"][mode] = partial(_picture, samples, threshold, allowed, telescope.min_elevation)
        if "pfd_limit" in found:
            facts["pfd_limits"][mode] = found["pfd_limit"].value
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
    return facts


@calculation(gathers=True)
def worst_sky(context: Context, pictures: list[dict[str, Callable[[str], Sky]] | Unknown]) -> None:
    """Only the worst check's sky is kept, so that the record stays small."""
    by_subject = {id(each): found for each, found in zip(context.subjects, pictures, strict=True)}
    for result in sorted(context.checks, key=severity):
        found = by_subject.get(id(result.subject))
        if result.subject and isinstance(found, dict) and result.id in found:
            context.report({"sky": found[result.id](result.subject.name)})
            return
