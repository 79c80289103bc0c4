"""A tabulated pattern that has too many rows to print."""

from __future__ import annotations

from collections.abc import Sequence

from matplotlib.figure import Figure

from bandwalk.documents.figures._plots import COLOURS, label_axes, plot
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.phrases import phrase


def draw(formatter: Formatter, rows: Sequence[Sequence[float]], by_elevation: bool) -> str:
    def paint(figure: Figure) -> None:
        axes = figure.add_subplot()
        axes.plot([angle for angle, _ in rows], [gain for _, gain in rows], color=COLOURS[0], linewidth=1.6)
        across = phrase("figures.elevation-axis") if by_elevation else phrase("figures.angle-axis")
        label_axes(axes, formatter, formatter.show(across), formatter.show(phrase("figures.relative-gain-axis")))

    return plot(paint, height=2.8)
