"""The layouts of the tables in rules/rs2065."""

from __future__ import annotations

from typing import Literal

from bandwalk.core.procedure import TableLayout
from bandwalk.core.rule_schema import Row
from bandwalk.parsing.fields import BandField, Duration, Frequency, Gain, Length, Power, Text
from bandwalk.parsing.names import name_key
from bandwalk.procedures.provisions import CITED_PROVISIONS
from bandwalk.procedures.stations import StationRow

Shape = Literal["rectangular", "trapezoid", "raised-cosine"]


class DeepSpaceStation(StationRow):
    agency: Text | None = None


class FrontEnd(Row):
    """The powers, summed over `band`, at which an agency's receivers saturate and are damaged."""

    agency: Text
    band: BandField
    saturation: Power
    damage: Power


class System(Row):
    id: Text
    name: Text
    frequency: Frequency
    eirp: Power
    bandwidth: Frequency
    slant_range: Length
    antenna_gain: Gain
    shape: Shape
    duration: Duration
    rise_time: Duration


class Information(Row):
    """Something that one side is to share with the other. `path` is where a case holds it."""

    id: Literal["orbit", "plan", "emission", "radar-pointing", "receiver", "trajectory", "pointing", "schedule"]
    side: Literal["radar", "station"]
    says: Text
    path: Text


TABLES = {
    "cited_provisions": CITED_PROVISIONS,
    "deep_space_stations": TableLayout(DeepSpaceStation, key=lambda row: name_key(row.name)),
    "front_ends": TableLayout(FrontEnd, key=lambda row: name_key(row.agency)),
    "systems": TableLayout(System, key=lambda row: name_key(row.id)),
    "information": TableLayout(Information, key=lambda row: row.id),
}
