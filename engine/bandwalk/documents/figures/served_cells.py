"""A map of the cells round a station, with those that its exclusion zone leaves unserved."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Patch

from bandwalk.documents.figures._plots import COLOURS, LIMIT_COLOUR, label_axes, plot
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.phrases import phrase
from bandwalk.quantities import Quantity
from bandwalk.radio.epfd.steered import ROW_SPACING, CellLayout

_SERVED, _UNSERVED, _BORDER = "#bfdbfe", "#ffffff", "#64748b"
# Past this many from the station to the map's edge, single cells could not be told apart.
_MOST_CELLS = 22


def _draw_cells(axes: Axes, layout: CellLayout, extent: float) -> None:
    count = math.ceil(extent / (layout.spacing * ROW_SPACING)) + 2
    columns, rows = np.indices((2 * count + 1, 2 * count + 1)).reshape(2, -1) - count
    east, north = layout.centres(columns, rows)
    shown = np.maximum(abs(east), abs(north)) < extent + layout.spacing
    east, north = east[shown], north[shown]
    is_served, angles = layout.is_served(east, north), np.radians(np.arange(30, 360, 60))
    corners = np.column_stack([np.cos(angles), np.sin(angles)]) * layout.spacing / math.sqrt(3)
    hexagons = list(np.column_stack([east, north])[:, None] + corners)
    shades = [_SERVED if served else _UNSERVED for served in is_served]
    axes.add_collection(PolyCollection(hexagons, facecolors=shades, edgecolors=_BORDER, linewidths=0.4))
    if count < _MOST_CELLS / 2:
        axes.plot(east[is_served], north[is_served], ".", color=COLOURS[0], markersize=3)


def draw(formatter: Formatter, beams: Mapping[str, Any]) -> str:
    spacing, radius = (
        Quantity.of(beams[key]["value"], beams[key]["unit"]).to("km") if beams[key] else 0.0
        for key in ("cell_spacing", "exclusion")
    )
    extent = max(radius + 2.5 * spacing, 1.3 * radius)

    def paint(figure: Figure) -> None:
        axes = figure.add_subplot(aspect="equal", xlim=(-extent, extent), ylim=(-extent, extent))
        axes.grid(visible=False)
        if extent < _MOST_CELLS * spacing:
            _draw_cells(axes, CellLayout(spacing, radius), extent)
        else:
            axes.set_facecolor(_SERVED)
            axes.add_patch(Circle((0, 0), radius, color=_UNSERVED))
        keys: list[Any] = axes.plot([0], [0], "^", color="black", label=formatter.show(phrase("figures.station")))
        keys.append(Patch(facecolor=_SERVED, edgecolor=_BORDER, label=formatter.show(phrase("figures.served-cell"))))
        if radius:
            keys.append(
                Patch(facecolor=_UNSERVED, edgecolor=_BORDER, label=formatter.show(phrase("figures.unserved-cell")))
            )
            label = formatter.show(phrase("figures.exclusion-zone"))
            keys.append(
                axes.add_patch(Circle((0, 0), radius, fill=False, color=LIMIT_COLOUR, linewidth=1.4, label=label))
            )
        unit = formatter.unit("km")
        across, up = phrase("figures.east-axis", unit=unit), phrase("figures.north-axis", unit=unit)
        label_axes(axes, formatter, formatter.show(across), formatter.show(up))
        axes.legend(handles=keys, loc="center left", bbox_to_anchor=(1.03, 0.5))

    return plot(paint)
