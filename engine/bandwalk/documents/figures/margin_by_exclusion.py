"""The worst margin against the radius of the exclusion zone."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from matplotlib.figure import Figure

from bandwalk.documents.figures._plots import COLOURS, DASHES, LIMIT_COLOUR, label_axes, plot
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.phrases import phrase

# A zone that silences every satellite in sight has a margin that would flatten the rest of the curve.
_HIGHEST_SHOWN_DB = 40


def draw(formatter: Formatter, points: Sequence[Sequence[float]], least: Mapping[str, Any] | None) -> str:
    """`points` are the radius in km, the margin, and the margin less its statistical error."""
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
