"""The parts of an RS.2066 case: the radar, a scene, a change to one, and a station."""

from __future__ import annotations

from typing import Annotated, Self

from pydantic import (
    AfterValidator,
    Field,
    ValidationInfo,
    field_validator,
    model_validator,
)

from bandwalk.core.case import only_one_of, rule_rows
from bandwalk.errors import InputError, Place, likely_spelling
from bandwalk.parsing.fields import (
    Angle,
    Flag,
    Latitude,
    Longitude,
    Text,
    Time,
)
from bandwalk.parsing.footprints import FootprintField
from bandwalk.parsing.tables import table_field
from bandwalk.parsing.validation import Model
from bandwalk.procedures._radars.acquisitions import (
    Acquisition,
    CataloguedAcquisition,
    known_system,
    unique_ids,
)
from bandwalk.procedures._radars.fleets import CarriedBy
from bandwalk.procedures._radars.orbit import Orbit
from bandwalk.procedures._radars.ranges import (
    Bandwidth,
    CentreFrequency,
    Diameter,
    Incidence,
    PeakGain,
    PeakPower,
    SatelliteDistance,
    Side,
)
from bandwalk.procedures._radars.scenes import AntennaPattern, AntennaSize, SceneSize
from bandwalk.procedures.stations import listed_station


class _Named(Model):
    name: Text | None = Field(None, description="The satellite's name, for the notices")


class _Radar(Model):
    system: Text | None = Field(None, description="A radar from the rule files, such as sar-4")
    frequency: CentreFrequency | None = Field(None, description="Centre frequency")
    bandwidth: Bandwidth | None = Field(None, description="The chirp's width, over which a filter curve is read")
    peak_power: PeakPower | None = Field(None, description="Peak power into the antenna")
    antenna_gain: PeakGain | None = Field(None, description="Gain on the beam's axis")
    pattern: AntennaPattern | None = Field(None, description="Two cuts through the antenna pattern")
    antenna: AntennaSize | None = Field(None, description="The antenna's length and height, in place of a pattern")
    altitude: SatelliteDistance | None = Field(None, description="The satellite's height, if there is no orbit")

    @field_validator("system")
    @classmethod
    def _is_known(cls, system: str | None, info: ValidationInfo) -> str | None:
        return system and known_system(system, (row.system for row in rule_rows(info, "radars")))

    @model_validator(mode="after")
    def _one_pattern(self) -> Self:
        only_one_of(self, "pattern", "antenna")
        return self


class Sar(_Radar, _Named):
    """The radar. A value given here outranks that of the `system`."""

    orbit: Orbit | None = Field(None, description="Elements, from which incidence, heading and height are derived")
    scene: SceneSize = Field(SceneSize(), description="The size of each scene that gives none of its own")
    squinted: Flag = Field(False, description="True if the beam is not square to the track, as in spotlight mode")

    @model_validator(mode="after")
    def _one_height(self) -> Self:
        only_one_of(self, "orbit", "altitude")
        return self


class OwnRadar(_Radar, CarriedBy):
    """The radar of some of a fleet's satellites. A value given here outranks that of the `system`."""


class _Rectangle(Acquisition):
    latitude: Latitude = Field(description="Of the scene's centre")
    longitude: Longitude = Field(description="Of the scene's centre")
    incidence: Incidence | None = Field(None, description="The beam's angle from the vertical, at the scene")
    heading: Angle | None = Field(None, description="The direction of flight, clockwise from north")
    length: Side | None = Field(None, description="The scene's size along the track")
    width: Side | None = Field(None, description="The scene's size across the track")
    squinted: Flag | None = Field(
        None, description="Whether the beam is off square in this scene; as for the radar, if left out"
    )


class Scene(CataloguedAcquisition, _Rectangle):
    """An acquisition, with the ground that it illuminates."""


Scenes = Annotated[
    tuple[Scene, ...], table_field(Scene, ignore_unknown=True, headings_from="columns"), AfterValidator(unique_ids)
]


class Change(Model):
    """New values for one acquisition."""

    dropped: Flag = Field(False, description="True if it is not taken at all")
    start: Time | None = Field(None, description="A new start")
    latitude: Latitude | None = Field(None, description="Of the new centre")
    longitude: Longitude | None = Field(None, description="Of the new centre")
    incidence: Incidence | None = Field(None, description="A new incidence")
    heading: Angle | None = Field(None, description="A new heading")
    length: Side | None = Field(None, description="A new length")
    width: Side | None = Field(None, description="A new width")
    footprint: FootprintField | None = Field(None, description="A new outline, as well-known text")


class OwnStation(Model):
    """A further station, or a further dish at a listed one."""

    name: Text = Field(description="A listed name adds a dish at that station")
    latitude: Latitude | None = Field(None, description="North positive")
    longitude: Longitude | None = Field(None, description="East positive")
    diameter: Diameter | None = Field(None, description="Of the largest single dish")
    replaces: Flag = Field(False, description="True if these values take the place of the listed station's")

    @model_validator(mode="after")
    def _is_complete(self, info: ValidationInfo) -> Self:
        rows = rule_rows(info, "stations")
        if (self.latitude is None) != (self.longitude is None):
            raise InputError(f"'{self.name}' has half a position", "Give both 'latitude' and 'longitude'.")
        if not listed_station(rows, self.name) and not (self.latitude and self.diameter):
            guess = likely_spelling(self.name, (row.name for row in rows))
            remedy = "Give its 'latitude', 'longitude' and 'diameter'."
            raise InputError(f"'{self.name}' is not listed", f"{guess} {remedy}".strip())
        if self.replaces and not listed_station(rows, self.name):
            raise InputError(
                f"'{self.name}' is not listed, so it replaces nothing", "Remove it.", Place(field="replaces")
            )
        if not (self.latitude or self.diameter):
            raise InputError(
                f"this changes nothing of '{self.name}'", "Leave it out: every listed station is screened."
            )
        return self
