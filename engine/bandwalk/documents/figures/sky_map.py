"""The data loss in each sky cell, over azimuth and elevation."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from matplotlib import colormaps
from matplotlib.colors import BoundaryNorm, ListedColormap, to_rgba
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from bandwalk.documents.figures._plots import label_axes, plot
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.phrases import phrase

_STEPS = (5, 10, 20, 50, 90)
_OVERLAP_DEG = 2
_NO_LOSS, _ALLOWED_LOSS = "#f3f4f6", "#bfdbfe"


def draw(formatter: Formatter, sky: Mapping[str, Any], allowed: float) -> str:
    """Cells within the allowance are grey or blue; the rest run from yellow to dark red."""
    # A loss is recorded to a tenth, so these bounds put one that equals a step below it.
    steps = sorted({0, allowed, *(step for step in _STEPS if step > allowed)} - {100})
    bounds = [-1, *(step + 0.01 for step in steps), 100.01]
    over = len(steps) - 1
    reds = [colormaps["YlOrRd"](0.25 + 0.75 * at / max(over - 1, 1)) for at in range(over)]
    shades = ListedColormap([to_rgba(_NO_LOSS), to_rgba(_ALLOWED_LOSS), *reds])
    norm = BoundaryNorm(bounds, len(bounds) - 1)

    def paint(figure: Figure) -> None:
        axes = figure.add_subplot()
        axes.grid(visible=False)
        top = max(ring["to"] for ring in sky["rings"])
        for ring in sorted(sky["rings"], key=lambda ring: ring["from"]):
            losses = ring["loss"]
            # Equal neighbours become one patch, which keeps the file small.
            starts = [at for at, loss in enumerate(losses) if not at or norm(loss) != norm(losses[at - 1])]
            edges = [360 * at / len(losses) for at in (*starts, len(losses))]
            row = [[losses[at] for at in starts]]
            # Each ring runs on under the next, or the page would show through where they meet.
            heights = [ring["from"], min(ring["to"] + _OVERLAP_DEG, top)]
            mesh = axes.pcolormesh(edges, heights, row, cmap=shades, norm=norm, edgecolors="face")
            mesh.set_linewidth(0.3)
        axes.set(xlim=(0, 360), ylim=(0, 90), xticks=range(0, 361, 45), yticks=range(0, 91, 15))
        label_axes(
            axes,
            formatter,
            formatter.show(phrase("figures.azimuth-axis")),
            formatter.show(phrase("figures.elevation-axis")),
        )
        marks = FuncFormatter(lambda value, position: formatter.number(round(value, 1)))
        figure.colorbar(mesh, label=formatter.show(phrase("figures.data-loss-axis")), ticks=bounds[1:], format=marks)

    return plot(paint, height=3.2)
