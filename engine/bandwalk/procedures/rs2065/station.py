"""The space research side, as a case describes it."""

from __future__ import annotations

from collections.abc import Callable
from datetime import datetime, timedelta
from typing import Annotated, Any, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from bandwalk.errors import InputError, Place
from bandwalk.messages import say
from bandwalk.parsing.fields import (
    Angle,
    Declination,
    Elevation,
    Flag,
    Height,
    Latitude,
    Longitude,
    RightAscension,
    Text,
    Time,
    quantity_field,
)
from bandwalk.parsing.validation import Model, context_of
from bandwalk.procedures._radars.ranges import Diameter
from bandwalk.quantities import Kind, Quantity, format_time
from bandwalk.quantities.times import is_date_alone

DIRECTION_KEYS = ("azimuth", "elevation", "right_ascension", "declination")
_Azimuth = Annotated[Angle | None, Field(description="Of the dish's axis, clockwise from north")]
_Elevation = Annotated[Elevation | None, Field(description="Of the dish's axis")]
_RightAscension = Annotated[
    RightAscension | None, Field(description="Of the spacecraft that the dish tracks: J2000, in hours or degrees")
]
_Declination = Annotated[Declination | None, Field(description="Of that spacecraft: J2000")]


def _one_direction(model: Pointing | CriticalEvent) -> None:
    given = tuple(key for key in DIRECTION_KEYS if getattr(model, key))
    if given not in ((), DIRECTION_KEYS[:2], DIRECTION_KEYS[2:]):
        remedy = "Give azimuth and elevation, or else right_ascension and declination."
        raise InputError(f"'{', '.join(given)}' is not one direction", remedy, Place(field=given[-1]))


class Pointing(Model):
    """Where the dish points throughout the plan."""

    azimuth: _Azimuth = None
    elevation: _Elevation = None
    right_ascension: _RightAscension = None
    declination: _Declination = None

    @model_validator(mode="after")
    def _is_a_direction(self) -> Self:
        _one_direction(self)
        if not (self.azimuth or self.right_ascension):
            raise InputError("this pointing has no direction", "Give one, or leave 'pointing' out.")
        return self


class Station(Model):
    """A listed station needs only its name. It keeps its listed protection, unless this `replaces` it."""

    name: Text = Field(description="A name from 'bandwalk stations', or your own")
    listed: Flag | None = Field(None, description="Whether SA.1014 lists it; needed for a station that is not built in")
    latitude: Latitude | None = Field(None, description="North positive")
    longitude: Longitude | None = Field(None, description="East positive")
    height: Height | None = Field(None, description="Above the WGS 84 ellipsoid")
    agency: Text | None = Field(
        None, description="NASA or ESA for their receivers' levels; any other gets the stricter"
    )
    gain: Annotated[Quantity | None, quantity_field(Kind.GAIN, minimum=30, maximum=90)] = Field(
        None, description="The peak gain of the dish"
    )
    diameter: Diameter | None = Field(None, description="Of the dish; it sets the width of the beam")
    pointing: Pointing | None = Field(None, description="Used with an orbit; without it the dish faces the radar")
    pointing_uncertainty: Annotated[Quantity | None, quantity_field(Kind.ANGLE, minimum=0, maximum=180)] = Field(
        None, description="Taken off every angle from the dish's axis, for errors in the orbit and the pointing"
    )
    replaces: Flag = Field(False, description="True if these values take the place of the listed station's")

    @model_validator(mode="after")
    def _whole_position(self) -> Self:
        if bool(self.latitude) != bool(self.longitude):
            raise InputError("this station has half a position", "Give both latitude and longitude.")
        return self


class CriticalEvent(Model):
    """A launch, an orbit insertion, a fly-by, a landing or a spacecraft emergency. Both of its ends count."""

    name: Text = Field(description="What happens")
    start: Time = Field(description="UTC, if no zone is given")
    end: Time = Field(description="UTC, if no zone is given. A date alone includes that whole day")
    station: Text | None = Field(None, description="The station that supports it; all of them, if left out")
    azimuth: _Azimuth = None
    elevation: _Elevation = None
    right_ascension: _RightAscension = None
    declination: _Declination = None

    @field_validator("end", mode="wrap")
    @classmethod
    def _whole_last_day(cls, given: Any, read: Callable[[Any], datetime], info: ValidationInfo) -> datetime:
        end = read(given)
        if isinstance(given, datetime) or not is_date_alone(str(given)):
            return end
        context_of(info).assume(
            say("A critical event's last day counts whole if it has no time of day.").with_id("whole-last-day")
        )
        return end + timedelta(days=1)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        _one_direction(self)
        if self.end < self.start:
            problem = f"'{self.name}' ends at {format_time(self.end)}, which is before its start"
            raise InputError(problem, "Give the date and the time at which it ends.", Place(field="end"))
        return self
