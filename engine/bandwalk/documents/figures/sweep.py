"""Each check's margin as one input varies, over bands that show the verdict."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from typing import Any

from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from bandwalk.documents.figures._plots import LIMIT_COLOUR, label_axes, line_styles, plot
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.messages import say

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


def draw(
    formatter: Formatter,
    title: str,
    across: str,
    values: Sequence[Any],
    margins: Mapping[str, Sequence[float | None]],
    stretches: Sequence[tuple[Any, Any, str]],
) -> str:
    """`values` are numbers or times. A stretch is its two ends and its verdict."""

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
