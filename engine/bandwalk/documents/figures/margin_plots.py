"""Plots of margins: through a plan, against an exclusion zone's radius, and as one input varies."""

from __future__ import annotations

import math
import textwrap
from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from typing import Any

from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from bandwalk.documents.figures._plots import COLOURS, DASHES, LIMIT_COLOUR, label_axes, line_styles, plot
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.messages import say
from bandwalk.phrases import phrase

_MOST_SUBJECTS = 1000
_MARKERS = "os^Dv"
# A zone that silences every satellite in sight has a margin that would flatten the rest of the curve.
_HIGHEST_SHOWN_DB = 40
_SHADES = {
    "compatible": "#e3f4e8",
    "conditional": "#fdf3d0",
    "flagged": "#fde4e4",
    "undetermined": "#e6e9f8",
    "not-applicable": "#f4f4f5",
    "refused": "#d9d9dd",
}
_LATE_SHADE = "#f6bcbc"
_TITLE_WIDTH = 85


def draw_plan_margins(formatter: Formatter, subjects: Sequence[Mapping[str, Any]]) -> str:
    """Draw the margin of each check through a plan of acquisitions.

    `subjects` come worst first. Of a great many, an even sample is drawn that starts with the worst.
    """
    shown = subjects[:: len(subjects) // _MOST_SUBJECTS + 1]
    first = min(subject["time"] for subject in shown)
    points: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for subject in shown:
        days = (datetime.fromisoformat(subject["time"]) - datetime.fromisoformat(first)).total_seconds() / 86_400
        for check in subject["checks"].values():
            if check["margin_db"] is not None:
                points[check["title"]].append((days, check["margin_db"]))

    def paint(figure: Figure) -> None:
        axes = figure.add_subplot()
        for (title, series), colour, marker in zip(points.items(), COLOURS, _MARKERS, strict=False):
            days, margins = zip(*series, strict=True)
            axes.plot(days, margins, marker, color=colour, markersize=4.5, label=formatter.show(say(title)))
        axes.axhline(0, color=LIMIT_COLOUR, linewidth=1.2, label=formatter.show(phrase("figures.limit")))
        across = phrase("figures.days-axis", time={"time": first})
        label_axes(axes, formatter, formatter.show(across), formatter.show(phrase("figures.margin-axis")))
        figure.legend(loc="outside lower center", ncols=2)

    return plot(paint, height=3.2)


def draw_margin_by_exclusion(
    formatter: Formatter, points: Sequence[Sequence[float]], least: Mapping[str, Any] | None
) -> str:
    """Draw the worst margin against the radius of the exclusion zone.

    `points` are the radius in km, the margin, and the margin less its statistical error.
    """
    radii, margins, assured = zip(*points, strict=True)

    def paint(figure: Figure) -> None:
        axes = figure.add_subplot()
        name = formatter.show(phrase("figures.worst-margin"))
        axes.plot(radii, margins, color=COLOURS[0], linewidth=1.6, marker="o", markersize=3, label=name)
        if assured != margins:
            name = formatter.show(phrase("figures.margin-less-error"))
            axes.plot(radii, assured, color=COLOURS[1], linestyle=DASHES[1], linewidth=1.2, label=name)
        axes.axhline(0, color=LIMIT_COLOUR, linewidth=1)
        if least:
            name = formatter.show(phrase("figures.least-radius", radius=least))
            axes.axvline(least["value"], color=COLOURS[2], linestyle=DASHES[2], linewidth=1.4, label=name)
        if max(margins) > _HIGHEST_SHOWN_DB > min(margins):
            axes.set_ylim(min(*assured, 0) - 2, _HIGHEST_SHOWN_DB)
        across = phrase("figures.radius-axis", unit=formatter.unit("km"))
        up = phrase("figures.margin-axis")
        label_axes(axes, formatter, formatter.show(across), formatter.show(up))
        figure.legend(loc="outside lower center", ncols=3)

    return plot(paint, height=3.0)


def draw_sweep(
    formatter: Formatter,
    title: str,
    across: str,
    values: Sequence[Any],
    margins: Mapping[str, Sequence[float | None]],
    stretches: Sequence[tuple[Any, Any, str]],
) -> str:
    """Draw each check's margin as one input varies, over bands that show the verdict.

    `values` are numbers or times. A stretch is its two ends and its verdict.
    """

    def paint(figure: Figure) -> None:
        axes = figure.add_subplot()
        for (check, series), style in zip(margins.items(), line_styles(), strict=False):
            heights = [math.nan if margin is None else margin for margin in series]
            axes.plot(values, heights, linewidth=1.8, marker="o", markersize=3, label=check, **style)
        axes.axhline(0, color=LIMIT_COLOUR, linewidth=1)
        named = set()
        for start, end, verdict in stretches:
            label = None if verdict in named else verdict
            axes.axvspan(start, end, color=_SHADES.get(verdict, _LATE_SHADE), linewidth=0, zorder=0, label=label)
            named.add(verdict)
        for start, _, _ in stretches[1:]:
            axes.axvline(start, color="#333333", linewidth=0.8, linestyle="dotted")
        axes.margins(x=0)
        axes.set_title(textwrap.fill(title, _TITLE_WIDTH, max_lines=2), loc="left", fontsize=10)
        label_axes(axes, formatter, across, formatter.show(say("Margin, {unit}", unit=formatter.unit("dB"))))
        if isinstance(values[0], datetime):
            axes.xaxis.set_major_locator(dates := AutoDateLocator(UTC))  # type: ignore[no-untyped-call]
            axes.xaxis.set_major_formatter(ConciseDateFormatter(dates, UTC))  # type: ignore[no-untyped-call]
        elif all(isinstance(value, int) for value in values):
            axes.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))
        figure.legend(loc="outside lower center", ncols=3)

    return plot(paint, height=4.2)
