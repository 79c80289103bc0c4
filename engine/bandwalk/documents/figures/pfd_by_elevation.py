"""The pfd that one satellite gives at the station, against its elevation."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from matplotlib.figure import Figure

from bandwalk.documents.figures._plots import COLOURS, DASHES, label_axes, line_styles, plot
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.phrases import phrase


def draw(formatter: Formatter, levels: Mapping[str, Any]) -> str:
    elevations, median, mean, highest = zip(*levels["rows"], strict=True)
    curves = (phrase("figures.highest"), highest), (phrase("figures.mean"), mean), (phrase("figures.median"), median)

    def paint(figure: Figure) -> None:
        axes = figure.add_subplot(xlim=(0, 90), xticks=range(0, 91, 15))
        for (name, curve), style in zip(curves, line_styles(), strict=False):
            axes.plot(elevations, curve, linewidth=1.8, marker=".", markersize=4, label=formatter.show(name), **style)
        stated = formatter.show(phrase("figures.stated-level"))
        axes.axhline(levels["stated"], color=COLOURS[-1], linestyle=DASHES[3], linewidth=1.2, label=stated)
        up = phrase("figures.satellite-pfd-axis", unit=formatter.unit("dB(W/m²)"))
        label_axes(axes, formatter, formatter.show(phrase("figures.elevation-axis")), formatter.show(up))
        figure.legend(loc="outside lower center", ncols=4)

    return plot(paint, height=3.0)
