"""A time series against its limits and, where the record has it, the share of time above each level."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bandwalk.documents.figures._plots import COLOURS, DASHES, LIMIT_COLOUR, label_axes, plot
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.phrases import phrase
from bandwalk.quantities import Quantity

_DEEPEST_DB = 40
_MARKERS = ("v", "s", "D")


def _time_unit(span: float) -> str:
    return next((unit for unit in ("days", "h", "min") if span >= Quantity.of(5, unit).value), "s")


def _over_time(axes: Axes, formatter: Formatter, series: Mapping[str, Any]) -> None:
    unit = _time_unit(series["edges"][-1])
    edges = [each / Quantity.of(1, unit).value for each in series["edges"]]
    highest, lowest = (
        [math.nan if each is None else each for each in (*series[key], series[key][-1])]
        for key in ("highest", "lowest")
    )
    axes.fill_between(edges, lowest, highest, step="post", color=COLOURS[0], alpha=0.25, linewidth=0)
    axes.step(
        edges,
        highest,
        where="post",
        color=COLOURS[0],
        linewidth=1.2,
        label=formatter.show(phrase("figures.interference")),
    )
    gaps = [(edges[at], edges[at + 1]) for at, level in enumerate(series["highest"]) if level is None]
    for at, gap in enumerate(gaps):
        label = None if at else formatter.show(phrase("figures.gap-in-series"))
        axes.axvspan(*gap, color=COLOURS[-1], alpha=0.2, linewidth=0, label=label)
    for limit, dashes in zip(series["limits"], (*DASHES[1:], DASHES[0]), strict=False):
        label = formatter.show(limit["title"])
        axes.axhline(limit["level"], color=LIMIT_COLOUR, linestyle=dashes, linewidth=1.2, label=label)
    peak = max(level for level in series["highest"] if level is not None)
    floor = min([peak, *(limit["level"] for limit in series["limits"])]) - _DEEPEST_DB
    axes.set_ylim(bottom=max(axes.get_ylim()[0], floor))
    axes.margins(x=0)
    across = phrase("figures.elapsed-time-axis", unit=formatter.unit(unit))
    if series["start"]:
        across = phrase("figures.time-axis", start=series["start"], unit=formatter.unit(unit))
    label_axes(axes, formatter, formatter.show(across), formatter.unit(series["unit"]))


def _by_share(axes: Axes, formatter: Formatter, series: Mapping[str, Any]) -> None:
    axes.plot(*zip(*series["exceedance"], strict=True), color=COLOURS[0], linewidth=1.8)
    for criterion, marker in zip(series["criteria"], _MARKERS, strict=False):
        label = formatter.show(criterion["title"])
        axes.plot(criterion["percent"], criterion["level"], marker, color=LIMIT_COLOUR, label=label)
    axes.set_xscale("log")
    label_axes(axes, formatter, formatter.show(phrase("figures.exceedance-axis")), formatter.unit(series["unit"]))


def draw(formatter: Formatter, series: Mapping[str, Any]) -> str:
    painters = (_over_time, _by_share) if "exceedance" in series else (_over_time,)

    def paint(figure: Figure) -> None:
        for at, painter in enumerate(painters, 1):
            painter(figure.add_subplot(len(painters), 1, at), formatter, series)
        figure.legend(loc="outside lower center", ncols=2)

    return plot(paint, height=1.2 + 2.3 * len(painters))
