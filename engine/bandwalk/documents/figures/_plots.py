"""What all plots share: their look, and SVG that is the same from run to run."""

from __future__ import annotations

import io
import threading
import warnings
from collections.abc import Callable
from itertools import cycle
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from bandwalk.documents.wording.formatter import Formatter

# Told apart in print and by colour-blind readers; a line's dashes always differ too.
COLOURS = ("#0b5cad", "#b45309", "#0f766e", "#7c3aed", "#555555")
LIMIT_COLOUR = "#b91c1c"
DASHES = ("solid", "dashed", "dashdot", "dotted")

_STYLE: Any = {
    "svg.fonttype": "none",
    "svg.hashsalt": "bandwalk",
    "text.parse_math": False,
    "font.family": "sans-serif",
    "font.size": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "grid.color": "#e5e7eb",
    "legend.frameon": False,
}
# The style is global to matplotlib, and a web server draws on several threads.
_lock = threading.Lock()


def plot(paint: Callable[[Figure], None], height: float = 3.6) -> str:
    """Draw a figure as SVG. `height` is in inches, on a page 6.5 wide."""
    with _lock, matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        # Text stays text in the SVG, so the viewer's fonts draw it, not matplotlib's.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=(6.5, height), layout="constrained")
        paint(figure)
        stream = io.StringIO()
        # `savefig` would first draw the whole figure once more, to lay it out.
        canvas: Any = FigureCanvasSVG(figure)
        canvas.print_svg(stream, metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    svg = stream.getvalue()
    return svg[svg.index("<svg") :]


def label_axes(axes: Axes, formatter: Formatter, across: str, up: str) -> None:
    axes.set(xlabel=across, ylabel=up)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(FuncFormatter(lambda value, position: formatter.number(float(f"{value:.9g}"))))


def line_styles() -> cycle[dict[str, Any]]:
    count = len(COLOURS) * len(DASHES)
    return cycle({"color": COLOURS[at % len(COLOURS)], "linestyle": DASHES[at % len(DASHES)]} for at in range(count))
