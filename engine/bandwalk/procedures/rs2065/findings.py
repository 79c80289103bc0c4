"""What the calculations report for the documents, beyond the checks."""

from __future__ import annotations

from typing import NotRequired

from typing_extensions import TypedDict

from bandwalk.core.context import CalculationContext
from bandwalk.core.record import BandValue, MessageValue, QuantityValue, TimeValue
from bandwalk.procedures._radars.findings import RadarFindings, SceneOrigin
from bandwalk.procedures.rs2065.case import DeepSpaceCase


class AssessedStation(TypedDict):
    """`critical_events` counts them, and is null where there is no schedule."""

    name: str
    listed: bool | None
    agency: str | None
    latitude: QuantityValue | None
    longitude: QuantityValue | None
    gain: QuantityValue
    critical_events: int | None


class ReceiverLevels(TypedDict):
    agency: str
    band: BandValue
    saturation: QuantityValue
    damage: QuantityValue


class ItemToShare(TypedDict):
    id: str
    side: str
    says: MessageValue
    path: str
    stations: list[str]


class StationTotals(TypedDict):
    station: str
    in_view: int
    critical: int
    over_a_limit: int
    margin_db: float | None


class Screened(TypedDict):
    acquisitions: int
    stations: list[StationTotals]


class WorstInstant(TypedDict):
    """The last three need an orbit."""

    critical: bool
    critical_event: str | None
    range_km: int
    off_axis_deg: float
    azimuth_deg: NotRequired[float]
    elevation_deg: NotRequired[float]
    worst_at: NotRequired[TimeValue]


class NoticeDetails(WorstInstant, SceneOrigin):
    mode: str
    duration: QuantityValue | None


class Findings(RadarFindings, total=False):
    radar_name: str | None
    stations: list[AssessedStation]
    front_ends: list[ReceiverLevels]
    to_share: list[ItemToShare]
    screened: Screened
    # By station: how far its dish must look from the satellite to meet `all` limits, or that for `damage`.
    keep_away: dict[str, dict[str, QuantityValue | None]]
    # A subject's.
    notice: NoticeDetails


Context = CalculationContext[DeepSpaceCase, Findings]
