"""The figures that a record holds of a simulation."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from bandwalk.core.conditions import TOLERANCE_DB
from bandwalk.core.context import CheckResult
from bandwalk.messages import say
from bandwalk.procedures.sm2091.findings import Context, Findings, Ring, Sky
from bandwalk.procedures.sm2091.simulation.sky import Judgement, Samples
from bandwalk.quantities import Quantity
from bandwalk.radio.epfd import sky_cells
from bandwalk.radio.orbits.frames import Floats

_PLOTTED_POINTS = 100
_PLOTTED_DB = 80


def _percent(share: float) -> Quantity:
    """Return a per cent, rounded up, so that a loss just over its allowance never reads as equal to it."""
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
        found["margin_low"], found["margin_high"] = (Quantity.of(bound, "dB") for bound in judged.interval)
        found["data_loss_low"], found["data_loss_high"] = map(_percent, losses)
    if step:
        found["sampled_margin"] = Quantity.of(judged.of(samples.with_trials(step=step)).margin, "dB")
    return found


def level_to_ask_for(context: Context, judged: Judgement) -> float:
    """Return the level to ask for. A case that states its trials makes no further ones, and needs no room for them."""
    allow_for_error = not context.case.simulation.trials
    if allow_for_error and judged.interval and judged.margin < 0:
        context.advise(say("The remedies leave room for the statistical error of the simulation."))
    return judged.level_to_ask_for(allow_for_error=allow_for_error)


def sky_figures(judged: Judgement, subject: str, check: str) -> Sky:
    """Return what the report's three figures need."""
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


def pfd_by_elevation(result: CheckResult, samples: Samples) -> Findings:
    stated = samples.pfds[0]
    rows = [
        [elevation, *(round(stated + level, 2) for level in levels)]
        for elevation, *levels in samples.studies[0].levels_by_elevation().tolist()
    ]
    subject = result.subject.name if result.subject else ""
    return {"pfd_by_elevation": {"subject": subject, "check": result.id, "stated": stated, "rows": rows}}
