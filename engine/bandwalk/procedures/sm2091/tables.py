"""The layout of each table in SM.2091's rule files."""

from __future__ import annotations

from typing import Literal, Self, get_args

from pydantic import Field, model_validator

from bandwalk.core.procedure import TableLayout
from bandwalk.core.rule_schema import Id, Row
from bandwalk.errors import InputError
from bandwalk.parsing.fields import BandField, Elevation, Flag, Frequency, Pfd, SpectralPfd, Text
from bandwalk.parsing.validation import Model
from bandwalk.procedures.stations import OBSERVATORIES

Mode = Literal["continuum", "spectral-line", "vlbi"]
MODES: tuple[Mode, ...] = get_args(Mode)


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


class BandPair(Row):
    passive: BandField
    active: BandField
    services: tuple[Text, ...]
    orbit: Literal["geostationary", "non-geostationary"] | None = None
    study: Text
    says: Text


class PassiveBand(Row):
    band: BandField
    says: Text


class LimitPoint(Model):
    angle: Elevation
    pfd: SpectralPfd


class PfdLimit(Row):
    """Linear in dB between its points, and level beyond them."""

    band: BandField
    service: Text
    says: Text
    by_angle_of_arrival: tuple[LimitPoint, ...] = Field(min_length=1)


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
    "pfd_limits": TableLayout(PfdLimit, key=lambda row: f"{row.band} {row.service}"),
    "mitigation": TableLayout(Technique, key=lambda row: row.id),
    "consultation_topics": TableLayout(Topic, key=lambda row: row.id),
    "stations": OBSERVATORIES,
    "report_stations": OBSERVATORIES,
}
