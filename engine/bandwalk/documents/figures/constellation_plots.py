"""Plots of a constellation: its epfd and data loss, its satellites' levels, and the cells that its beams serve."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import BoundaryNorm, ListedColormap, to_rgba
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Patch
from matplotlib.ticker import FuncFormatter, NullFormatter

from bandwalk.documents.figures._plots import COLOURS, DASHES, LIMIT_COLOUR, label_axes, line_styles, plot
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.messages import Message
from bandwalk.phrases import phrase
from bandwalk.quantities import Quantity
from bandwalk.radio.epfd.steered import ROW_SPACING, CellLayout

_LEAST_PERCENT = 0.01
_STEPS = (5, 10, 20, 50, 90)
_OVERLAP_DEG = 2
_NO_LOSS, _ALLOWED_LOSS = "#f3f4f6", "#bfdbfe"
_SERVED, _UNSERVED, _BORDER = "#bfdbfe", "#ffffff", "#64748b"
# Past this many from the station to the map's edge, single cells could not be told apart.
_MOST_CELLS = 22


def _loss_curve(
    formatter: Formatter,
    points: Sequence[Sequence[float]],
    allowed: float,
    limit: tuple[Message, float | None],
    ours: tuple[Message, float],
    labels: tuple[Message, Message],
) -> str:
    """Draw a share of the samples over a level, with the share that is allowed.

    `limit` and `ours` are named levels, and `labels` those of the two axes.
    """

    def paint(figure: Figure) -> None:
        axes = figure.add_subplot(yscale="log", ylim=(min(_LEAST_PERCENT, allowed / 2) or _LEAST_PERCENT, 130))
        axes.plot([level for level, _ in points], [share for _, share in points], color=COLOURS[0], linewidth=2.2)
        allowance = formatter.show(phrase("figures.allowed-loss", share=Quantity.of(allowed, "%")))
        axes.axhline(allowed, color=COLOURS[-1], linestyle=DASHES[3], linewidth=1.2, label=allowance)
        for (name, level), colour, dashes in ((limit, LIMIT_COLOUR, DASHES[1]), (ours, COLOURS[2], DASHES[2])):
            if level is not None:
                label = formatter.show(phrase("figures.marked-level", name=name, level=round(level, 1)))
                axes.axvline(level, color=colour, linestyle=dashes, linewidth=1.4, label=label)
        label_axes(axes, formatter, *map(formatter.show, labels))
        axes.yaxis.set_minor_formatter(NullFormatter())
        figure.legend(loc="outside lower center", ncols=3)

    return plot(paint, height=3.0)


def draw_epfd_distribution(formatter: Formatter, sky: Mapping[str, Any], check: Mapping[str, Any]) -> str:
    """Draw the share of samples in which each epfd is exceeded."""
    labels = phrase("figures.epfd-axis", unit=formatter.unit(check["unit"])), phrase("figures.samples-axis")
    limit, ours = (phrase("figures.threshold"), check["limit"]), (phrase("figures.epfd-reached"), check["value"])
    return _loss_curve(formatter, sky["distribution"], check["data_loss_allowed_percent"], limit, ours, labels)


def draw_loss_by_pfd(formatter: Formatter, sky: Mapping[str, Any], check: Mapping[str, Any]) -> str:
    """Draw the data loss that each per-satellite pfd would cause."""
    labels = phrase("figures.satellite-pfd-axis", unit=formatter.unit(check["unit"])), phrase("figures.data-loss-axis")
    limit = phrase("figures.limit"), check.get("pfd_limit")
    ours = phrase("figures.as-studied"), sky["satellite_pfd"]
    return _loss_curve(formatter, sky["loss_by_pfd"], check["data_loss_allowed_percent"], limit, ours, labels)


def draw_sky_map(formatter: Formatter, sky: Mapping[str, Any], allowed: float) -> str:
    """Draw the data loss in each sky cell, over azimuth and elevation.

    Cells within the allowance are grey or blue; the rest run from yellow to dark red.
    """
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
            bins = norm(losses)
            # Equal neighbours become one patch, which keeps the file small.
            starts = [at for at in range(len(losses)) if not at or bins[at] != bins[at - 1]]
            edges = [360 * at / len(losses) for at in (*starts, len(losses))]
            row = [[losses[at] for at in starts]]
            # Each ring runs on under the next, or the page would show through where they meet.
            heights = [ring["from"], min(ring["to"] + _OVERLAP_DEG, top)]
            mesh = axes.pcolormesh(edges, heights, row, cmap=shades, norm=norm, edgecolors="face")
            mesh.set_linewidth(0.3)
        axes.set(xlim=(0, 360), ylim=(0, 90), xticks=range(0, 361, 45), yticks=range(0, 91, 15))
        across, up = phrase("figures.azimuth-axis"), phrase("figures.elevation-axis")
        label_axes(axes, formatter, formatter.show(across), formatter.show(up))
        marks = FuncFormatter(lambda value, position: formatter.number(round(value, 1)))
        figure.colorbar(mesh, label=formatter.show(phrase("figures.data-loss-axis")), ticks=bounds[1:], format=marks)

    return plot(paint, height=3.2)


def draw_pfd_by_elevation(formatter: Formatter, levels: Mapping[str, Any]) -> str:
    """Draw the pfd that one satellite gives at the station, against its elevation."""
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


def draw_gain_by_angle(formatter: Formatter, rows: Sequence[Sequence[float]], by_elevation: bool) -> str:
    """Draw a tabulated pattern that has too many rows to print."""

    def paint(figure: Figure) -> None:
        axes = figure.add_subplot()
        axes.plot([angle for angle, _ in rows], [gain for _, gain in rows], color=COLOURS[0], linewidth=1.6)
        across = phrase("figures.elevation-axis") if by_elevation else phrase("figures.angle-axis")
        label_axes(axes, formatter, formatter.show(across), formatter.show(phrase("figures.relative-gain-axis")))

    return plot(paint, height=2.8)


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


def draw_served_cells(formatter: Formatter, beams: Mapping[str, Any]) -> str:
    """Draw a map of the cells round a station, with those that its exclusion zone leaves unserved."""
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
