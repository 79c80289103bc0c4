"""What both procedures of protection criteria report."""

from __future__ import annotations

from typing import NotRequired

from typing_extensions import TypedDict

from bandwalk.core.record import BandValue, MessageValue, QuantityValue, TimeValue
from bandwalk.procedures.particulars import Particular


class PlottedLimit(TypedDict):
    title: MessageValue
    level: float | None


class PercentileLimit(PlottedLimit):
    percent: float
    limit: QuantityValue
    above: QuantityValue


class PlottedSeries(TypedDict):
    """The highest and lowest level between each two `edges`, which are in seconds. Null stands for a gap."""

    unit: str
    start: TimeValue | QuantityValue | None
    samples: int
    step: QuantityValue
    observed: QuantityValue
    edges: list[float]
    highest: list[float | None]
    lowest: list[float | None]
    limits: list[PlottedLimit]
    exceedance: NotRequired[list[list[float | None]]]
    criteria: NotRequired[list[PercentileLimit]]


class CriteriaFindings(TypedDict, total=False):
    interferer_name: str | None
    interferer: list[Particular]
    # A link that is in no listed band may have only its frequency.
    band: BandValue | QuantityValue | None
    series: PlottedSeries
