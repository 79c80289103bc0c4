"""The emission of each pass against the thresholds, over frequency."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import Any

from matplotlib.figure import Figure

from bandwalk.core.record import Record
from bandwalk.documents.figures._plots import DASHES, LIMIT_COLOUR, label_axes, line_styles, plot
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.messages import say
from bandwalk.phrases import phrase
from bandwalk.quantities import Quantity, frequency

_MOST_PASSES = 6
_DEEPEST_DB = 80


def _thresholds(checks: Mapping[str, Any]) -> Iterator[tuple[str, float]]:
    """Each threshold spread evenly over its own bandwidth, so that all share one scale."""
    for check in checks.values():
        limit = check.get("pfd_limit", None if "data_loss_percent" in check else check["limit"])
        if limit is not None and "bandwidth" in check:
            hertz = Quantity.of(check["bandwidth"], check["units"]["bandwidth"]).value
            yield check["title"], limit - 10 * math.log10(hertz)


def _worst_plotted(one_pass: Mapping[str, Any]) -> Any:
    return next((each for each in one_pass["subjects"] if "spectrum" in each["findings"]), None)


def draw(formatter: Formatter, record: Record) -> str:
    """Shows the worst station of each pass, and the thresholds of the last. A constellation's are per satellite."""
    worst = [(each["number"], subject) for each in record["passes"] if (subject := _worst_plotted(each))]
    curves = [(number, subject["findings"]) for number, subject in worst]
    curves = curves[:1] + curves[1:][1 - _MOST_PASSES :]
    unit = frequency(float(curves[-1][1]["spectrum"][0][0])).unit
    scale = Quantity.of(1, unit).value
    thresholds = list(_thresholds(worst[-1][1]["checks"]))

    def paint(figure: Figure) -> None:
        axes = figure.add_subplot()
        for (number, findings), style in zip(curves, line_styles(), strict=False):
            hertz, levels = zip(*findings["spectrum"], strict=True)
            label = formatter.show(phrase("figures.emission-in-iteration", number=number))
            axes.plot([each / scale for each in hertz], levels, linewidth=2.2, label=label, **style)
            if "peak_density" in findings:
                label = formatter.show(phrase("figures.peak-in-iteration", number=number))
                axes.axhline(findings["peak_density"], linewidth=1, marker="^", label=label, **style)
        for (title, level), dashes in zip(thresholds, (*DASHES[1:], DASHES[0]), strict=False):
            label = formatter.show(phrase("figures.threshold-of-check", check=say(title)))
            axes.axhline(level, color=LIMIT_COLOUR, linestyle=dashes, linewidth=1.2, label=label)
        highest = [max(level for _, level in findings["spectrum"]) for _, findings in curves]
        floor = min([*highest, *(level for _, level in thresholds)]) - _DEEPEST_DB
        axes.set_ylim(bottom=max(axes.get_ylim()[0], floor))
        axes.margins(x=0)
        across = phrase("figures.frequency-axis", unit=formatter.unit(unit))
        up = phrase("figures.spectral-pfd-axis", unit=formatter.unit("dB(W/(m²·Hz))"))
        label_axes(axes, formatter, formatter.show(across), formatter.show(up))
        figure.legend(loc="outside lower center", ncols=2)

    return plot(paint)
