"""The radar's side, as a case describes it."""

from __future__ import annotations

from typing import Annotated, Self

from pydantic import AfterValidator, Field, ValidationInfo, model_validator

from bandwalk.core.case import only_one_of, rule_rows
from bandwalk.errors import InputError, Place
from bandwalk.parsing.fields import (
    Angle,
    Flag,
    Latitude,
    Longitude,
    Text,
    quantity_field,
)
from bandwalk.parsing.filters import Filter
from bandwalk.parsing.validation import Model
from bandwalk.procedures._radars.acquisitions import Acquisition, CataloguedAcquisition, known_system
from bandwalk.procedures._radars.fleets import CarriedBy
from bandwalk.procedures._radars.orbit import Orbit
from bandwalk.procedures._radars.ranges import (
    Bandwidth,
    CentreFrequency,
    Eirp,
    Incidence,
    OffAxisGain,
    PeakGain,
    PulseTime,
    SatelliteDistance,
    Side,
)
from bandwalk.procedures._radars.scenes import AntennaPattern, AntennaSize, SceneSize
from bandwalk.procedures.rs2065.tables import Shape
from bandwalk.quantities import Kind, Quantity

# The top of the X band over the deep-space band.
WIDEST_RATIO = 1.43


def _known_system(name: str, info: ValidationInfo) -> str:
    return known_system(name, (row.id for row in rule_rows(info, "systems")))


class Pulse(Model):
    """The envelope of a linear FM pulse."""

    duration: PulseTime | None = Field(None, description="Of the whole pulse, with both edges")
    shape: Shape | None = Field(None, description="Of the edges")
    rise_time: PulseTime | None = Field(None, description="From nothing to full amplitude")
    fall_time: PulseTime | None = Field(None, description="The same as the rise time, if left out")

    @model_validator(mode="after")
    def _edges_suit_the_shape(self) -> Self:
        if self.shape == "rectangular" and (self.rise_time or self.fall_time):
            problem = "a rectangular pulse has no rise or fall time"
            raise InputError(problem, "Remove the times, or choose trapezoid or raised-cosine.", Place(field="shape"))
        return self


class _Named(Model):
    name: Text | None = Field(None, description="The satellite or its radar")


class _Radar(Model):
    system: Annotated[Text, AfterValidator(_known_system)] | None = Field(None, description="sar-1, sar-2 or sar-3")
    frequency: CentreFrequency | None = Field(None, description="The centre of the sweep")
    eirp: Eirp | None = Field(None, description="Peak e.i.r.p. in the main beam")
    bandwidth: Bandwidth | None = Field(None, description="The width of the sweep")
    roll_off: Filter | None = Field(
        None, description="Measured, below the in-band density: dB, or a curve over frequency. It outranks the pulse"
    )
    pulse: Pulse | None = Field(None, description="From which the roll-off is computed")
    filter: Filter | None = Field(None, description="A transmit filter that the roll-off does not include")
    antenna_gain: PeakGain | None = Field(None, description="The peak gain")
    pattern: AntennaPattern | None = Field(
        None, description="With each scene's position, it gives the gain toward a station"
    )
    antenna: AntennaSize | None = Field(None, description="The antenna's length and height, in place of a pattern")
    slant_range: SatelliteDistance | None = Field(
        None, description="The least range to a station, where there is no orbit"
    )

    @model_validator(mode="after")
    def _one_pattern(self) -> Self:
        only_one_of(self, "pattern", "antenna")
        return self


class Sar(_Radar, _Named):
    """The radar. What is given here outranks its `system`."""

    gain_to_station: OffAxisGain | None = Field(None, description="The most gain that is ever turned toward a station")
    scene: SceneSize = Field(SceneSize(), description="The size of each scene that gives none of its own")
    orbit: Orbit | None = Field(None, description="Gives the range and the horizon for each acquisition")
    silent_within: Annotated[Quantity | None, quantity_field(Kind.LENGTH, above=0, maximum=50_000e3)] = Field(
        None, description="The radar does not transmit nearer than this to a station"
    )
    silent_in_view: Flag = Field(False, description="The radar does not transmit while above a station's horizon")


class OwnRadar(_Radar, CarriedBy):
    """The radar of some of a fleet's satellites. What is given here outranks its `system`."""


class _Placed(Acquisition):
    slant_range: SatelliteDistance | None = Field(None, description="The least range to a station in this acquisition")
    latitude: Latitude | None = Field(None, description="Of the scene's centre")
    longitude: Longitude | None = Field(None, description="Of the scene's centre")
    incidence: Incidence | None = Field(None, description="The beam's angle from the vertical, at the scene")
    heading: Angle | None = Field(None, description="Not used here; allowed so that one plan serves RS.2066 too")
    length: Side | None = Field(None, description="The scene's size along the track")
    width: Side | None = Field(None, description="The scene's size across the track")
    squinted: Flag | None = Field(None, description="Not used here; allowed so that one plan serves RS.2066 too")


class RadarAcquisition(CataloguedAcquisition, _Placed):
    """An acquisition, with the place of its scene if that is known."""
