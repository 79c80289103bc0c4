"""A tabulated spectrum or filter, over frequency."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from matplotlib.figure import Figure

from bandwalk.documents.figures._plots import COLOURS, label_axes, plot
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.phrases import phrase
from bandwalk.quantities import Quantity


def draw(formatter: Formatter, points: Sequence[Mapping[str, Any]]) -> str:
    """Each point has a `frequency` and a `level`. The first one's units serve for all."""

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
