"""The layout of each table in SM.2091's rule files."""

from __future__ import annotations

from typing import Annotated, Any, Literal, Self, get_args

from pydantic import Field, model_validator

from bandwalk.core.curves import LimitCurve, or_curve
from bandwalk.core.paths import value_at
from bandwalk.core.procedure import TableLayout
from bandwalk.core.rule_schema import Id, Row
from bandwalk.errors import InputError
from bandwalk.parsing.fields import (
    Angle,
    BandField,
    Count,
    Flag,
    Frequency,
    Length,
    Pfd,
    SpectralPfd,
    Temperature,
    Text,
)
from bandwalk.parsing.validation import Model
from bandwalk.procedures.provisions import CITED_PROVISIONS
from bandwalk.procedures.sm2091.modes import Mode
from bandwalk.procedures.sm2091.provision_tables import OrbitName, Provision, ProvisionScope, ReferenceAntenna
from bandwalk.procedures.stations import OBSERVATORIES
from bandwalk.quantities import Kind, Quantity


class ThresholdRow(Row):
    band: BandField
    mode: Mode
    pfd: Pfd
    bandwidth: Frequency | None = None

    @model_validator(mode="after")
    def _fits_the_band(self) -> Self:
        if self.bandwidth and self.bandwidth.value > self.band.width * (1 + 1e-9):
            raise InputError(f"{self.bandwidth} is wider than {self.band}", "Leave 'bandwidth' out for the whole band.")
        return self


class Receiver(Row):
    """A row of RA.769 that stands for the bands near its `frequency`, within `range`."""

    range: BandField
    frequency: Frequency
    mode: Mode
    antenna_temperature: Temperature
    receiver_temperature: Temperature
    bandwidth: Frequency | None = None


class BandPair(Row):
    passive: BandField
    active: BandField
    services: tuple[Text, ...]
    orbit: OrbitName | None = None
    study: Text
    says: Text


class PassiveBand(Row):
    band: BandField
    says: Text


class HighOrbit(Model):
    lowest_inclination: Angle
    highest_inclination: Angle
    apogee_above: Length


class PfdLimit(Row):
    band: BandField
    service: Text
    says: Text
    pfd: Annotated[Quantity | LimitCurve, get_args(SpectralPfd)[1], or_curve(elevation=Kind.ANGLE)]
    orbit: OrbitName | None = None
    high_orbit: HighOrbit | None = None
    most_satellites: Count | None = None
    warn: Text | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_released_form(cls, data: Any) -> Any:
        """Release 0.2.0 listed the points under `by_angle_of_arrival`."""
        if not (isinstance(data, dict) and isinstance(listed := data.get("by_angle_of_arrival"), list)):
            return data
        points = {str(value_at(point, "angle")): value_at(point, "pfd") for point in listed}
        others = {key: value for key, value in data.items() if key != "by_angle_of_arrival"}
        return {**others, "pfd": {"against": "elevation", "points": points}}

    def at(self, elevation: Quantity) -> Quantity:
        return self.pfd.at(elevation.value) if isinstance(self.pfd, LimitCurve) else self.pfd

    @property
    def key(self) -> str:
        return " ".join(filter(None, (str(self.band), self.service, self.orbit, "high" if self.high_orbit else None)))


class Technique(Row):
    id: Id
    title: Text
    side: Literal["active", "passive", "both"]
    says: Text
    active_cost: Text | None = None
    passive_cost: Text | None = None
    general: Flag = False
    studies: dict[Text, Text] = Field(default_factory=dict)


class Topic(Row):
    id: Id
    says: Text


TABLES = {
    "thresholds": TableLayout(ThresholdRow, key=lambda row: f"{row.band} {row.mode}"),
    "band_pairs": TableLayout(BandPair, key=lambda row: f"{row.passive} and {row.active} {row.orbit or ''}".strip()),
    "passive_bands": TableLayout(PassiveBand, key=lambda row: str(row.band)),
    "pfd_limits": TableLayout(PfdLimit, key=lambda row: row.key),
    "receivers": TableLayout(Receiver, key=lambda row: f"{row.frequency} {row.mode}"),
    "provisions": TableLayout(Provision, key=lambda row: row.key),
    "provision_scopes": TableLayout(ProvisionScope, key=lambda row: row.id),
    "reference_antennas": TableLayout(ReferenceAntenna, key=lambda row: str(row.band)),
    "cited_provisions": CITED_PROVISIONS,
    "mitigation": TableLayout(Technique, key=lambda row: row.id),
    "consultation_topics": TableLayout(Topic, key=lambda row: row.id),
    "stations": OBSERVATORIES,
    "report_stations": OBSERVATORIES,
}
