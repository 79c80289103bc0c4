"""Figures as SVG, under the names by which templates ask for them."""

from __future__ import annotations

from collections.abc import Mapping
from importlib import import_module
from typing import Any

from bandwalk.documents.wording.formatter import Formatter

# Each module has a function `draw_NAME` for each of its figures. Those of plots import matplotlib.
_FIGURES = {
    "flowchart": ("flowchart",),
    "margins": ("margins",),
    "scene": ("scene",),
    "constellation_plots": (
        "epfd_distribution",
        "loss_by_pfd",
        "sky_map",
        "pfd_by_elevation",
        "gain_by_angle",
        "served_cells",
    ),
    "level_plots": ("curve", "spectrum", "series"),
    "margin_plots": ("plan_margins", "margin_by_exclusion", "sweep"),
}


def draw(name: str, formatter: Formatter, data: Mapping[str, Any]) -> str:
    """Return a figure's SVG. Its module is imported only now, since plotting is slow to load."""
    for module, names in _FIGURES.items():
        if name in names:
            svg: str = getattr(import_module(f"{__name__}.{module}"), f"draw_{name}")(formatter, **data)
            return svg
    raise LookupError(f"there is no figure called '{name}'")
