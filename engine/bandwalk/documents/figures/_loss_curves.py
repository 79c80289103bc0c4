"""A share of the samples over a level, with the allowance and the level that matters."""

from __future__ import annotations

from collections.abc import Sequence

from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter

from bandwalk.documents.figures._plots import COLOURS, DASHES, LIMIT_COLOUR, label_axes, plot
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.messages import Message
from bandwalk.phrases import phrase
from bandwalk.quantities import Quantity

_LEAST_PERCENT = 0.01


def loss_curve(
    formatter: Formatter,
    points: Sequence[Sequence[float]],
    allowed: float,
    limit: tuple[Message, float | None],
    ours: tuple[Message, float],
    labels: tuple[Message, Message],
) -> str:
    """`limit` and `ours` are named levels, and `labels` those of the two axes."""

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
