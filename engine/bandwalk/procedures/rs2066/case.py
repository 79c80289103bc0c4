"""An RS.2066 case: a radar, and its plan of acquisitions."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from statistics import median_low
from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    Field,
    ModelWrapValidatorHandler,
    PrivateAttr,
    ValidationInfo,
    field_validator,
    model_validator,
)

from bandwalk.core.case import Refinement, only_one_of, rule_rows
from bandwalk.errors import InputError, Place, likely_spelling, suggestion
from bandwalk.parsing.fields import Angle, Flag, Latitude, Longitude, Text, Time
from bandwalk.parsing.footprints import FootprintField, footprint_format
from bandwalk.parsing.names import name_key
from bandwalk.parsing.shapes import keys_of
from bandwalk.parsing.tables import table_field
from bandwalk.parsing.validation import Model, context_of
from bandwalk.procedures._radars.acquisitions import (
    Acquisition,
    CataloguedAcquisition,
    frequencies_of,
    known_system,
    satellites_of,
    unique_ids,
)
from bandwalk.procedures._radars.case import RadarCase, as_written, is_station, plan_excerpt, plan_from_file
from bandwalk.procedures._radars.fields import (
    AntennaPattern,
    AntennaSize,
    Bandwidth,
    CentreFrequency,
    Diameter,
    Incidence,
    PeakGain,
    PeakPower,
    SatelliteDistance,
    SceneSize,
    Side,
)
from bandwalk.procedures._radars.fleets import CarriedBy, RadarGroup, one_radar_each, radar_groups, radars_excerpt
from bandwalk.procedures._radars.orbit import Orbit
from bandwalk.procedures.mitigation import bearer_of
from bandwalk.procedures.rs2066.tables import Contact
from bandwalk.procedures.stations import listed_station
from bandwalk.quantities import Quantity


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


class PlanCase(RadarCase):
    """A radar satellite's acquisitions, screened against radio telescopes (Recommendation ITU-R RS.2066)."""

    sar: Sar = Field(default_factory=Sar, description="The radar")
    radars: Annotated[tuple[OwnRadar, ...], AfterValidator(one_radar_each)] = Field(
        (), description="In a fleet, the radars of the satellites that `sar` does not describe"
    )
    acquisitions: Scenes | None = Field(
        None, description="The plan: inline, a table, or footprints in GeoJSON, STAC, KML or KMZ"
    )
    changes: dict[Text, Change] = Field(
        default_factory=dict, description="Acquisitions that are moved or dropped, by id; for refinements to set"
    )
    stations: Annotated[tuple[OwnStation, ...], table_field(OwnStation)] = Field(
        (), description="Stations to screen against, besides those of Annex 2"
    )
    contacts: Annotated[tuple[Contact, ...], table_field(Contact)] = Field(
        (), description="Who receives each station's notices"
    )
    _plan_file: tuple[str, bytes] | None = PrivateAttr(None)

    @field_validator("acquisitions", mode="before")
    @classmethod
    def _read_footprints(cls, given: Any, info: ValidationInfo) -> Any:
        return plan_from_file(Scene, given, info)

    @model_validator(mode="wrap")
    @classmethod
    def _keep_plan_file(cls, data: Any, handler: ModelWrapValidatorHandler[Self], info: ValidationInfo) -> Self:
        case = handler(data)
        if isinstance(data, dict) and isinstance(name := data.get("acquisitions"), str):
            case._plan_file = name, context_of(info).attachments.read(name)
        return case

    @model_validator(mode="after")
    def _suits_the_orbit(self) -> Self:
        if self.sar.orbit:
            self.sar.orbit.histories(satellites_of(self.acquisitions or ()))
        for index, radar in enumerate(self.radars):
            if radar.altitude and self.sar.orbit:
                place = Place(field=f"radars.{index}.altitude")
                raise InputError("the orbit already gives this satellite's height", "Leave it out.", place)
        return self

    @model_validator(mode="after")
    def _changes_are_known(self) -> Self:
        ids = {scene.id: scene for scene in self.acquisitions or ()} if self.changes else {}
        for name, change in self.changes.items():
            if name not in ids:
                raise InputError(
                    f"there is no acquisition '{name}'", suggestion(name, ids), Place(field=f"changes.{name}")
                )
            if (ids[name].footprint or change.footprint) and (change.length or change.width):
                problem = f"'{name}' has a footprint, so it has no length or width to change"
                raise InputError(problem, "Give its new 'footprint'.", Place(field=f"changes.{name}"))
        return self

    @model_validator(mode="after")
    def _stations_are_known(self, info: ValidationInfo) -> Self:
        rows = rule_rows(info, "stations")
        own = [station.name for station in self.stations]
        addressed = [contact.station for contact in self.contacts]
        for key, names in (("stations", own), ("contacts", addressed)):
            seen: set[str] = set()
            for index, name in enumerate(names):
                place, row = Place(field=f"{key}.{index}"), listed_station(rows, name)
                if not row and name_key(name) not in map(name_key, own):
                    remedy = suggestion(name, [*own, *(row.name for row in rows)])
                    raise InputError(f"there is no station called '{name}'", remedy, place)
                if (identity := name_key(row.name if row else name)) in seen:
                    raise InputError(f"'{name}' stands twice in '{key}'", "Keep one of the two.", place)
                seen.add(identity)
        return self

    def _counts_at(self, offer: Refinement, station: str) -> bool:
        rows = self._context.rows("stations")
        names = [*(named.name for named in (*rows, *self.stations)), station]
        return bearer_of(offer, self.sar.name, (), names, rows).counts_at(station)

    def _cut_down(
        self, data: dict[str, Any], station: str, events: Collection[str]
    ) -> tuple[dict[str, Any], dict[str, bytes]]:
        rows = self._context.rows("stations")
        data, files = plan_excerpt(data, self.acquisitions or (), self.sar.orbit, events)
        groups = self.radar_groups
        kept = (row for row, scene in enumerate(self.acquisitions or ()) if scene.id in events)
        data = radars_excerpt(data, groups, list(map(self.usual_frequency, groups)), kept)
        ids = {acquisition["id"] for acquisition in data.get("acquisitions") or ()}
        own = {
            "changes": {name: as_written(change) for name, change in self.changes.items() if name in ids},
            "stations": [as_written(own) for own in self.stations if is_station(own.name, station, rows)],
            "contacts": [as_written(own) for own in self.contacts if is_station(own.station, station, rows)],
        }
        return {key: value for key, value in (data | own).items() if value or key not in own}, files

    @property
    def radar_groups(self) -> list[RadarGroup[Sar]]:
        return radar_groups(self.sar, self.radars, self.acquisitions or ())

    def scenes_of(self, group: RadarGroup[Sar]) -> Sequence[Scene]:
        plan = self.acquisitions or ()
        return [plan[row] for row in group.rows] if self.radars else plan

    def usual_frequency(self, group: RadarGroup[Sar]) -> Quantity | None:
        """Return a radar's frequency as stated, or else the middle one of its scenes'."""
        if group.sar.frequency or not (given := frequencies_of(self.scenes_of(group))):
            return group.sar.frequency
        return Quantity.of(median_low(given) / 1e6, "MHz")

    @property
    def plan_is_a_file(self) -> bool:
        return self._plan_file is not None

    def places_of(self, scenes: list[Scene]) -> list[Place]:
        """Return where these acquisitions were written: the row of the plan, or the change to it."""
        from bandwalk.parsing.tables import read_table

        rows = {scene.id: index for index, scene in enumerate(self.acquisitions or ())}
        file, content = self._plan_file or ("", b"")
        table = None
        if file and not footprint_format(content, file):
            table = read_table(content, file, keys_of(Scene), headings=self.columns, ignore_unknown=True)

        def place(name: str) -> Place:
            if name in self.changes:
                return Place(field=f"changes.{name}")
            if file and not table:
                return Place(file, field=f"scene '{name}'")
            return table.place(rows[name]) if table else Place(field=f"acquisitions.{rows[name]}")

        return [place(scene.id) for scene in scenes]
