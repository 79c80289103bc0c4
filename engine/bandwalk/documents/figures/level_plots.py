"""Plots of a level over frequency or over time."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bandwalk.core.record import Record
from bandwalk.documents.figures._plots import COLOURS, DASHES, LIMIT_COLOUR, label_axes, line_styles, plot
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.messages import say
from bandwalk.phrases import phrase
from bandwalk.quantities import Quantity, frequency

_MOST_PASSES = 6
_DEEPEST_IN_FREQUENCY_DB = 80
_DEEPEST_IN_TIME_DB = 40
_MARKERS = ("v", "s", "D")


def draw_curve(formatter: Formatter, points: Sequence[Mapping[str, Any]]) -> str:
    """Draw a tabulated spectrum or filter, over frequency.

    Each point has a `frequency` and a `level`. The first one's units serve for all.
    """

    def column(key: str) -> tuple[list[float], str]:
        unit = points[0][key]["unit"]
        return [Quantity.of(point[key]["value"], point[key]["unit"]).to(unit) for point in points], unit

    (frequencies, frequency_unit), (levels, level_unit) = column("frequency"), column("level")

    def paint(figure: Figure) -> None:
        axes = figure.add_subplot()
        axes.plot(frequencies, levels, color=COLOURS[0], linewidth=1.6)
        axes.margins(x=0)
        across = phrase("figures.frequency-axis", unit=formatter.unit(frequency_unit))
        label_axes(axes, formatter, formatter.show(across), formatter.unit(level_unit))

    return plot(paint, height=2.8)


def _thresholds(checks: Mapping[str, Any]) -> Iterator[tuple[str, float]]:
    """Return each threshold spread evenly over its own bandwidth, so that all share one scale."""
    for check in checks.values():
        limit = check.get("pfd_limit", None if "data_loss_percent" in check else check["limit"])
        if limit is not None and "bandwidth" in check:
            hertz = Quantity.of(check["bandwidth"], check["units"]["bandwidth"]).value
            yield check["title"], limit - 10 * math.log10(hertz)


def _worst_plotted(one_pass: Mapping[str, Any]) -> Any:
    return next((subject for subject in one_pass["subjects"] if "spectrum" in subject["findings"]), None)


def draw_spectrum(formatter: Formatter, record: Record) -> str:
    """Draw the emission of each pass against the thresholds, over frequency.

    Shows the worst station of each pass, and the thresholds of the last. A constellation's are per satellite.
    """
    worst = [(one_pass["number"], subject) for one_pass in record["passes"] if (subject := _worst_plotted(one_pass))]
    curves = [(number, subject["findings"]) for number, subject in worst]
    curves = curves[:1] + curves[1:][1 - _MOST_PASSES :]
    unit = frequency(float(curves[-1][1]["spectrum"][0][0])).unit
    scale = Quantity.of(1, unit).value
    thresholds = list(_thresholds(worst[-1][1]["checks"]))

    def paint(figure: Figure) -> None:
        axes = figure.add_subplot()
        for (number, findings), style in zip(curves, line_styles(), strict=False):
            hertz, levels = zip(*findings["spectrum"], strict=True)
            label = formatter.show(phrase("figures.emission-in-iteration", number=number))
            axes.plot([value / scale for value in hertz], levels, linewidth=2.2, label=label, **style)
            if "peak_density" in findings:
                label = formatter.show(phrase("figures.peak-in-iteration", number=number))
                axes.axhline(findings["peak_density"], linewidth=1, marker="^", label=label, **style)
        for (title, level), dashes in zip(thresholds, (*DASHES[1:], DASHES[0]), strict=False):
            label = formatter.show(phrase("figures.threshold-of-check", check=say(title)))
            axes.axhline(level, color=LIMIT_COLOUR, linestyle=dashes, linewidth=1.2, label=label)
        highest = [max(level for _, level in findings["spectrum"]) for _, findings in curves]
        floor = min([*highest, *(level for _, level in thresholds)]) - _DEEPEST_IN_FREQUENCY_DB
        axes.set_ylim(bottom=max(axes.get_ylim()[0], floor))
        axes.margins(x=0)
        across = phrase("figures.frequency-axis", unit=formatter.unit(unit))
        up = phrase("figures.spectral-pfd-axis", unit=formatter.unit("dB(W/(m²·Hz))"))
        label_axes(axes, formatter, formatter.show(across), formatter.show(up))
        figure.legend(loc="outside lower center", ncols=2)

    return plot(paint)


def _time_unit(span: float) -> str:
    return next((unit for unit in ("days", "h", "min") if span >= Quantity.of(5, unit).value), "s")


def _over_time(axes: Axes, formatter: Formatter, series: Mapping[str, Any]) -> None:
    unit = _time_unit(series["edges"][-1])
    edges = [edge / Quantity.of(1, unit).value for edge in series["edges"]]
    highest, lowest = (
        [math.nan if level is None else level for level in (*series[key], series[key][-1])]
        for key in ("highest", "lowest")
    )
    axes.fill_between(edges, lowest, highest, step="post", color=COLOURS[0], alpha=0.25, linewidth=0)
    name = formatter.show(phrase("figures.interference"))
    axes.step(edges, highest, where="post", color=COLOURS[0], linewidth=1.2, label=name)
    gaps = [(edges[at], edges[at + 1]) for at, level in enumerate(series["highest"]) if level is None]
    for at, gap in enumerate(gaps):
        label = None if at else formatter.show(phrase("figures.gap-in-series"))
        axes.axvspan(*gap, color=COLOURS[-1], alpha=0.2, linewidth=0, label=label)
    for limit, dashes in zip(series["limits"], (*DASHES[1:], DASHES[0]), strict=False):
        label = formatter.show(limit["title"])
        axes.axhline(limit["level"], color=LIMIT_COLOUR, linestyle=dashes, linewidth=1.2, label=label)
    peak = max(level for level in series["highest"] if level is not None)
    floor = min([peak, *(limit["level"] for limit in series["limits"])]) - _DEEPEST_IN_TIME_DB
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


def draw_series(formatter: Formatter, series: Mapping[str, Any]) -> str:
    """Draw a time series against its limits and, where the record has it, the share of time above each level."""
    painters = (_over_time, _by_share) if "exceedance" in series else (_over_time,)

    def paint(figure: Figure) -> None:
        for at, painter in enumerate(painters, 1):
            painter(figure.add_subplot(len(painters), 1, at), formatter, series)
        figure.legend(loc="outside lower center", ncols=2)

    return plot(paint, height=1.2 + 2.3 * len(painters))
