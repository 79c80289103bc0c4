"""The layout of each table in SM.2091's rule files."""

from __future__ import annotations

from typing import Annotated, Any, Literal, Self, get_args

from pydantic import Field, model_validator

from bandwalk.core.case import only_one_of
from bandwalk.core.curves import LimitCurve, or_curve
from bandwalk.core.paths import value_at
from bandwalk.core.procedure import TableLayout
from bandwalk.core.rule_schema import Id, Row
from bandwalk.errors import InputError, Place
from bandwalk.parsing.fields import (
    Angle,
    BandField,
    Count,
    Flag,
    Frequency,
    Gain,
    Latitude,
    Length,
    Longitude,
    Pfd,
    SpectralPfd,
    Temperature,
    Text,
    Time,
    quantity_field,
)
from bandwalk.parsing.validation import Model
from bandwalk.procedures.provisions import CITED_PROVISIONS, Region, Service
from bandwalk.procedures.sm2091.passive import Mode
from bandwalk.procedures.stations import OBSERVATORIES
from bandwalk.quantities import Kind, Quantity

_PFD = get_args(Pfd)[1]
OrbitName = Literal["geostationary", "non-geostationary"]


class Level(Model):
    """In any `bandwidth` of the passive band. A pfd may vary with the elevation. `api_from` outranks the row's."""

    mode: Mode | None = None
    pfd: Annotated[Quantity | LimitCurve | None, _PFD, or_curve(elevation=Kind.ANGLE)] = None
    epfd: Pfd | None = None
    bandwidth: Frequency | None = None
    api_from: Time | None = None

    @model_validator(mode="after")
    def _one_quantity(self) -> Self:
        only_one_of(self, "pfd", "epfd")
        return self


class Provision(Row, Level):
    """One emitter and one pair of bands. The row gives a single level itself, or several under `levels`.

    A pfd holds for each satellite of any orbit, unless `orbit` says which. An epfd is for a non-geostationary system.
    """

    id: Text
    kind: Literal["limit", "consultation"] = "limit"
    services: tuple[Service, ...] = Field(min_length=1)
    orbit: OrbitName | None = None
    active: BandField
    passive: BandField
    regions: tuple[Region, ...] = ()
    levels: tuple[Level, ...] = ()
    share_of_time: Annotated[Quantity | None, quantity_field(Kind.PERCENT, above=0, maximum=50)] = None
    antenna_gain: Gain | None = None
    exempt: tuple[Text, ...] = ()

    @model_validator(mode="after")
    def _can_be_worked(self) -> Self:
        if self.levels and (self.pfd or self.epfd or self.bandwidth or self.mode):
            raise InputError("this row gives a level beside its 'levels'", "Move it into the list.")
        for level in self.all_levels:
            if not ((level.pfd or level.epfd) and level.bandwidth):
                raise InputError("this provision has no level", "Give 'pfd' or 'epfd', and its 'bandwidth'.")
            if level.bandwidth.value > self.passive.width * (1 + 1e-9):
                raise InputError(f"{level.bandwidth} is wider than {self.passive}", "Correct one of the two.")
            if level.epfd and self.orbit == "geostationary":
                raise InputError("an epfd is for a non-geostationary system", "Give a 'pfd'.", Place(field="orbit"))
            if level.epfd and not self.share_of_time:
                raise InputError("an epfd needs its 'share_of_time'", "Give the share for which it may be exceeded.")
        if self.active.overlaps(self.passive):
            raise InputError(f"{self.active} overlaps {self.passive}", "Give bands that are apart.")
        return self

    @property
    def all_levels(self) -> tuple[Level, ...]:
        return self.levels or (self,)

    def levels_for(self, orbit: OrbitName) -> list[Level]:
        suits = self.orbit in (None, orbit)
        return [level for level in self.all_levels if suits and (level.pfd or orbit == "non-geostationary")]

    @property
    def key(self) -> str:
        first = self.all_levels[0]
        kind = "epfd" if first.epfd else "pfd"
        alone = () if self.levels else (self.mode, f"in {self.bandwidth}")
        parts = (self.id, "/".join(self.services), self.orbit, f"{self.active} into {self.passive}", kind, *alone)
        return " ".join(filter(None, parts))


class ProvisionScope(Row):
    """What all the rows of one provision share. Without a scope, it holds at every station.

    It protects a station that was notified before the filing's date of `notified_before`, or before `always_before`.
    """

    id: Text
    title: Text
    says: Text
    by_registration: Flag = False
    notified_before: Literal["api_received", "appendix_4_received"] | None = None
    always_before: Time | None = None
    advise: Text | None = None
    advise_in_regions: tuple[Region, ...] = ()


class ReferenceAntenna(Row):
    band: BandField
    gain: Gain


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
    """A row of RA.769. One with a `range` is representative: it stands for the bands there that are nearest to it."""

    range: BandField | None = None
    frequency: Frequency
    mode: Mode
    antenna_temperature: Temperature
    receiver_temperature: Temperature
    bandwidth: Frequency | None = None

    @property
    def temperature(self) -> float:
        return self.antenna_temperature.value + self.receiver_temperature.value


class LineChannel(Row):
    frequency: Frequency
    bandwidth: Frequency


class RegionArea(Row):
    """An area that lies wholly in one Region."""

    region: Region
    south: Latitude
    north: Latitude
    west: Longitude
    east: Longitude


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


PfdByElevation = Annotated[Quantity | LimitCurve, get_args(SpectralPfd)[1], or_curve(elevation=Kind.ANGLE)]


class PfdLimit(Row):
    """`also` is a second limit that must be met too. A `territory` names the only countries in which the row holds."""

    band: BandField
    services: tuple[Text, ...] = Field(min_length=1)
    says: Text = "The limit of Article 21 for this band and service."
    pfd: PfdByElevation
    also: PfdByElevation | None = None
    regions: tuple[Region, ...] = ()
    territory: Text | None = None
    orbit: OrbitName | None = None
    high_orbit: HighOrbit | None = None
    most_satellites: Count | None = None
    warn: Text | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_released_form(cls, data: Any) -> Any:
        """Release 0.2.0 named one `service`, and listed the points under `by_angle_of_arrival`."""
        if isinstance(data, dict) and "service" in data and "services" not in data:
            data = {**{key: value for key, value in data.items() if key != "service"}, "services": [data["service"]]}
        if not (isinstance(data, dict) and isinstance(listed := data.get("by_angle_of_arrival"), list)):
            return data
        points = {str(value_at(point, "angle")): value_at(point, "pfd") for point in listed}
        others = {key: value for key, value in data.items() if key != "by_angle_of_arrival"}
        return {**others, "pfd": {"against": "elevation", "points": points}}

    @property
    def key(self) -> str:
        high = "high" if self.high_orbit else None
        return " ".join(filter(None, (str(self.band), "/".join(self.services), self.orbit, high, self.territory)))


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
    "line_channels": TableLayout(LineChannel, key=lambda row: str(row.frequency)),
    "regions": TableLayout(RegionArea, key=lambda row: f"{row.south} to {row.north}, {row.west} to {row.east}"),
    "provisions": TableLayout(Provision, key=lambda row: row.key),
    "provision_scopes": TableLayout(ProvisionScope, key=lambda row: row.id),
    "reference_antennas": TableLayout(ReferenceAntenna, key=lambda row: str(row.band)),
    "cited_provisions": CITED_PROVISIONS,
    "mitigation": TableLayout(Technique, key=lambda row: row.id),
    "consultation_topics": TableLayout(Topic, key=lambda row: row.id),
    "stations": OBSERVATORIES,
    "report_stations": OBSERVATORIES,
}
