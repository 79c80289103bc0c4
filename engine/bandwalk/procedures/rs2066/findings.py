"""What the calculations report for the documents, beyond the checks."""

from __future__ import annotations

from typing import Literal

from typing_extensions import TypedDict

from bandwalk.core.context import CalculationContext
from bandwalk.core.record import MessageValue, QuantityValue, TimeValue
from bandwalk.procedures._radars.findings import RadarFindings, SceneOrigin
from bandwalk.procedures.rs2066.case import PlanCase


class Screened(TypedDict):
    acquisitions: int
    stations: int
    near_miss: QuantityValue


class ScreenedStation(TypedDict):
    """`area_km` is the extent, east to west and north to south, of a station that covers an area."""

    latitude: QuantityValue
    longitude: QuantityValue
    diameter: QuantityValue | None
    area_km: list[float] | None
    unchecked: bool
    doubt: MessageValue | None


class Geometry(TypedDict):
    """Of a scene, and of a station as seen from it. An angle is null where the worst case was taken."""

    latitude_deg: float
    longitude_deg: float
    length_km: float
    width_km: float
    incidence_deg: float | None
    heading_deg: float | None
    zone_along_km: float
    zone_across_km: float
    distance_km: float
    bearing_deg: float
    slant_range_km: float
    level_dbw: float


class Move(TypedDict):
    distance_km: float
    bearing_deg: float
    latitude_deg: float
    longitude_deg: float


class LaterPass(TypedDict):
    start: TimeValue
    incidence_deg: float
    looks: Literal["left", "right"]
    due: TimeValue | None


class Outline(TypedDict, total=False):
    """As well-known text, with edges that are straight in longitude and latitude."""

    footprint: str


class NoticeDetails(Geometry, SceneOrigin, Outline):
    mode: str
    duration_s: float | None
    limit_dbw: float
    satellite_azimuth_deg: float | None
    satellite_elevation_deg: float | None
    correction: MessageValue | None
    move: Move | None
    later_passes: list[LaterPass] | None


class Findings(RadarFindings, total=False):
    sar_name: str | None
    limit: QuantityValue
    incidences: list[QuantityValue]
    screened: Screened
    dropped: list[str]
    # By station: the titles of the refinements whose filter or isolation counts there.
    losses: dict[str, list[str]]
    pass_search: QuantityValue
    stations: dict[str, ScreenedStation]
    contacts: dict[str, dict[str, str]]
    measures: list[MessageValue]
    # A subject's.
    notice: NoticeDetails


Context = CalculationContext[PlanCase, Findings]
