"""The margin of each check through a plan of acquisitions."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from matplotlib.figure import Figure

from bandwalk.documents.figures._plots import COLOURS, LIMIT_COLOUR, label_axes, plot
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.messages import say
from bandwalk.phrases import phrase

_MOST_SUBJECTS = 1000
_MARKERS = "os^Dv"


def draw(formatter: Formatter, subjects: Sequence[Mapping[str, Any]]) -> str:
    """`subjects` come worst first. Of a great many, an even sample is drawn that starts with the worst."""
    shown = subjects[:: len(subjects) // _MOST_SUBJECTS + 1]
    first = min(subject["time"] for subject in shown)
    points: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for subject in shown:
        days = (datetime.fromisoformat(subject["time"]) - datetime.fromisoformat(first)).total_seconds() / 86_400
        for check in subject["checks"].values():
            if check["margin_db"] is not None:
                points[check["title"]].append((days, check["margin_db"]))

    def paint(figure: Figure) -> None:
        axes = figure.add_subplot()
        for (title, series), colour, marker in zip(points.items(), COLOURS, _MARKERS, strict=False):
            days, margins = zip(*series, strict=True)
            axes.plot(days, margins, marker, color=colour, markersize=4.5, label=formatter.show(say(title)))
        axes.axhline(0, color=LIMIT_COLOUR, linewidth=1.2, label=formatter.show(phrase("figures.limit")))
        across = phrase("figures.days-axis", time={"time": first})
        label_axes(axes, formatter, formatter.show(across), formatter.show(phrase("figures.margin-axis")))
        figure.legend(loc="outside lower center", ncols=2)

    return plot(paint, height=3.2)
