"""The radio astronomy side, as a case describes it."""

from __future__ import annotations

from typing import Annotated, Any, Literal, Self, get_args

from pydantic import AfterValidator, Field, ValidationInfo, model_validator

from bandwalk.core.case import only_one_of, rule_rows
from bandwalk.errors import InputError, Place
from bandwalk.parsing.fields import (
    BandField,
    DishDiameter,
    Elevation,
    Gain,
    Height,
    Latitude,
    Longitude,
    Pfd,
    Temperature,
    Text,
    Time,
    quantity_field,
    text_or,
)
from bandwalk.parsing.filters import Filter
from bandwalk.parsing.validation import Model
from bandwalk.procedures.provisions import Region
from bandwalk.procedures.sm2091.active import Bandwidth
from bandwalk.procedures.stations import find_station
from bandwalk.quantities import Kind, Quantity

Mode = Literal["continuum", "spectral-line", "vlbi"]
MODES: tuple[Mode, ...] = get_args(Mode)


STATION_TABLES = ("stations", "report_stations")
MOST_STATIONS = 500


class Station(Model):
    """A listed station needs only its name. What is given here outranks the list."""

    name: Text | None = Field(None, description="A name from 'bandwalk stations', or your own")
    latitude: Latitude | None = Field(None, description="North positive")
    longitude: Longitude | None = Field(None, description="East positive")
    height: Height | None = Field(None, description="Above the WGS 84 ellipsoid")
    diameter: DishDiameter | None = Field(None, description="Of the largest dish")
    min_elevation: Elevation | None = Field(None, description="The lowest that it points")
    notified: Time | None = Field(None, description="When it was notified to the Radiocommunication Bureau")
    registered_as: Literal["single-dish", "vlbi"] | None = Field(None, description="By default, it counts as both")
    region: Region | None = Field(
        None, description="The ITU Region: 1, 2 or 3. By default it follows from the position"
    )
    aperture_efficiency: Annotated[Quantity | None, quantity_field(Kind.PERCENT, minimum=10, maximum=100)] = Field(
        None, description="Lowers the dish's peak gain, and leaves its side lobes; by default 100 %, as in RA.1631"
    )

    @model_validator(mode="after")
    def _can_be_placed(self) -> Self:
        if bool(self.latitude) != bool(self.longitude) or not (self.latitude or self.name):
            raise InputError("this station has no position", "Give its latitude and longitude, or a listed name alone.")
        return self


def _known(given: str | Station, info: ValidationInfo) -> Station:
    station = Station(name=given) if isinstance(given, str) else given
    if station.name and not station.latitude:
        find_station([row for table in STATION_TABLES for row in rule_rows(info, table)], station.name)
    return station


NamedStation = Annotated[Any, text_or(Station), AfterValidator(_known)]


class OwnThreshold(Model):
    """A pfd for a 0 dBi side lobe, or the two temperatures from which RA.769's formula gives one."""

    pfd: Pfd | None = Field(None, description="In the bandwidth below")
    antenna_temperature: Temperature | None = Field(None, description="For RA.769's formula, in place of a pfd")
    receiver_temperature: Temperature | None = Field(
        None, description="For RA.769's formula, with the antenna temperature"
    )
    bandwidth: Bandwidth | None = Field(None, description="Of one channel; for continuum, the whole band by default")

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        only_one_of(self, "pfd", "antenna_temperature")
        only_one_of(self, "pfd", "receiver_temperature")
        return self


class Passive(Model):
    """The radio astronomy band, and where it is observed."""

    name: Text | None = Field(None, description="The observatory or its operator")
    band: BandField = Field(description="The radio astronomy band")
    station: NamedStation | None = Field(None, description="A listed name, or a position")
    stations: tuple[NamedStation, ...] | None = Field(
        None, min_length=1, max_length=MOST_STATIONS, description="Several stations, each of which is judged alone"
    )
    modes: tuple[Mode, ...] | None = Field(None, min_length=1, description="By default, all that the band has")
    thresholds: dict[Mode, OwnThreshold] = Field(
        default_factory=dict, description="In place of RA.769's levels, or for a band beyond its rows"
    )
    sidelobe_gain: Gain | None = Field(None, description="The telescope's gain toward the satellite")
    atmospheric_loss: Filter | None = Field(None, description="dB, or a curve over frequency")
    filter: Filter | None = Field(None, description="In the telescope. Only what it takes beyond its least loss counts")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        only_one_of(self, "station", "stations")
        for mode, own in self.thresholds.items():
            if own.bandwidth and own.bandwidth.value > self.band.width * (1 + 1e-9):
                problem = f"{own.bandwidth} is wider than the band, {self.band}"
                raise InputError(
                    problem, "Give the threshold for this band.", Place(field=f"thresholds.{mode}.bandwidth")
                )
            if self.modes and mode not in self.modes:
                problem = f"'{mode}' is not among the modes, so its threshold would be ignored"
                raise InputError(problem, "Add it to 'modes', or remove it.", Place(field=f"thresholds.{mode}"))
        return self

    @property
    def all_stations(self) -> tuple[Station, ...]:
        return self.stations or ((self.station,) if self.station else ())
