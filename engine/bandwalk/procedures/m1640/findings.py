"""What the calculations report for the documents, beyond the checks."""

from __future__ import annotations

from typing_extensions import TypedDict

from bandwalk.core.context import CalculationContext
from bandwalk.core.record import MessageValue, QuantityValue, TimeValue
from bandwalk.procedures._criteria.findings import CriteriaFindings
from bandwalk.procedures.m1640.case import RadarCase
from bandwalk.procedures.particulars import Particular


class Episode(TypedDict):
    start: TimeValue | QuantityValue
    length: QuantityValue


class Episodes(TypedDict):
    """Those above one limit. Only the longest are `listed`."""

    title: MessageValue
    limit: QuantityValue
    tolerated: QuantityValue | None
    count: int
    total: QuantityValue
    longest: QuantityValue | None
    too_long: bool
    listed: list[Episode]


class Findings(CriteriaFindings, total=False):
    radar_name: str | None
    radar_listed: bool
    radar: list[Particular]
    basis: list[Particular]
    episodes: list[Episodes]


Context = CalculationContext[RadarCase, Findings]
