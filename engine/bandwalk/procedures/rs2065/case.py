"""An RS.2065 case: a radar's plan of acquisitions, and the deep-space stations that it may reach."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from datetime import datetime, timedelta
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo, field_validator, model_validator

from bandwalk.core.case import Refinement, only_one_of, rule_rows
from bandwalk.errors import InputError, Place, suggestion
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
    as_list,
    quantity_field,
    text_or,
)
from bandwalk.parsing.filters import Filter
from bandwalk.parsing.names import name_key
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
from bandwalk.procedures._radars.case import RadarCase, as_written, is_station, plan_excerpt, plan_from_file, without
from bandwalk.procedures._radars.fields import (
    AntennaPattern,
    AntennaSize,
    Bandwidth,
    CentreFrequency,
    Diameter,
    Eirp,
    Incidence,
    OffAxisGain,
    PeakGain,
    PulseTime,
    SatelliteDistance,
    SceneSize,
    Side,
)
from bandwalk.procedures._radars.fleets import CarriedBy, RadarGroup, one_radar_each, radar_groups, radars_excerpt
from bandwalk.procedures._radars.orbit import Orbit
from bandwalk.procedures.mitigation import bearer_of
from bandwalk.procedures.rs2065.tables import DeepSpaceStation, Shape
from bandwalk.procedures.stations import find_station, listed_station
from bandwalk.quantities import Kind, Quantity, format_time, frequency
from bandwalk.quantities.times import is_date_alone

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


_MOST_STATIONS = 100
_ALL = "all"


def _known(given: str | Station, info: ValidationInfo) -> Station:
    station = Station(name=given) if isinstance(given, str) else given
    if not station.latitude and station.listed is None and name_key(station.name) != _ALL:
        find_station(rule_rows(info, "deep_space_stations"), station.name)
    return station


def listed_name(rows: list[DeepSpaceStation], name: str) -> str:
    """Return a station's name as the list spells it, if the list has it."""
    return row.name if (row := listed_station(rows, name)) else name


NamedStation = Annotated[Any, text_or(Station), AfterValidator(_known)]
_StationList = Annotated[tuple[NamedStation, ...], Field(min_length=1, max_length=_MOST_STATIONS)]
_Stations = Annotated[_StationList, BeforeValidator(as_list, json_schema_input_type=_StationList | Literal["all"])]


class DeepSpaceCase(RadarCase):
    """An X-band radar's unwanted emissions at deep-space earth stations (Recommendation ITU-R RS.2065)."""

    sar: Sar = Field(default_factory=Sar, description="The radar")
    radars: Annotated[tuple[OwnRadar, ...], AfterValidator(one_radar_each)] = Field(
        (), description="In a fleet, the radars of the satellites that `sar` does not describe"
    )
    station: NamedStation | None = Field(None, description="One station, or 'all' for every listed one")
    stations: _Stations | None = Field(None, description="Several stations; 'all' adds every listed one")
    acquisitions: Annotated[
        tuple[RadarAcquisition, ...],
        table_field(RadarAcquisition, ignore_unknown=True, headings_from="columns"),
        AfterValidator(unique_ids),
    ] = Field((), description="The plan. Without one, the worst moment that the radar could have is judged")
    critical_events: Annotated[tuple[CriticalEvent, ...] | None, table_field(CriticalEvent)] = Field(
        None, description="The stations' schedule; [] for none. If it is left out, any moment is critical"
    )
    schedule_complete: Flag = Field(False, description="True if a station that no event names has no critical event")

    @field_validator("acquisitions", mode="before")
    @classmethod
    def _read_footprints(cls, given: Any, info: ValidationInfo) -> Any:
        return plan_from_file(RadarAcquisition, given, info)

    @field_validator("critical_events", mode="wrap")
    @classmethod
    def _unfilled_file_is_no_schedule(cls, given: Any, read: Callable[[Any], Any]) -> Any:
        """Take a header with no rows for a form that nobody filled in. Only [] says that there are no events."""
        events = read(given)
        return None if isinstance(given, str) and not events else events

    @property
    def named_stations(self) -> list[tuple[str, Station]]:
        """Each with its case path."""
        given = [("station", self.station)] if self.station else []
        given += [(f"stations.{index}", station) for index, station in enumerate(self.stations or ())]
        return [(path, station) for path, station in given if name_key(station.name) != _ALL]

    @property
    def takes_all_stations(self) -> bool:
        named = len(self.named_stations)
        given = (self.station, *(self.stations or ()))
        return not named or any(name_key(station.name) == _ALL for station in given if station)

    @property
    def radar_groups(self) -> list[RadarGroup[Sar]]:
        return radar_groups(self.sar, self.radars, self.acquisitions)

    def scenes_of(self, group: RadarGroup[Sar]) -> Sequence[RadarAcquisition]:
        return [self.acquisitions[row] for row in group.rows] if self.radars else self.acquisitions

    def worst_frequency(self, group: RadarGroup[Sar], rows: Callable[[str], list[Any]]) -> Quantity | None:
        """Return a radar's frequency that is nearest the receivers' band. A scene with none has its system's."""
        if not (given := frequencies_of(plan := self.scenes_of(group))):
            return None
        if not all(acquisition.frequency for acquisition in plan):
            given |= {row.frequency.value for row in rows("systems") if row.id == group.sar.system}
        centres = [row.band.centre for row in rows("front_ends")]
        return frequency(min(given, key=lambda hertz: min(abs(hertz - centre) for centre in centres)))

    def _counts_at(self, offer: Refinement, station: str) -> bool:
        rows = self._context.rows("deep_space_stations")
        names = {station, *(listed_name(rows, named.name) for _, named in self.named_stations)}
        names |= {row.name for row in rows if self.takes_all_stations}
        return bearer_of(offer, self.sar.name, (), sorted(names), rows).counts_at(station)

    def _cut_down(
        self, data: dict[str, Any], station: str, events: Collection[str]
    ) -> tuple[dict[str, Any], dict[str, bytes]]:
        rows = self._context.rows("deep_space_stations")
        data, files = plan_excerpt(data, self.acquisitions, self.sar.orbit, events)
        data = without(data, "stations", "critical_events")
        groups, kept = self.radar_groups, (row for row, scene in enumerate(self.acquisitions) if scene.id in events)
        worst = [None if group.sar.frequency else self.worst_frequency(group, self._context.rows) for group in groups]
        data = radars_excerpt(data, groups, worst, kept)
        own = (as_written(named) for _, named in self.named_stations if is_station(named.name, station, rows))
        data["station"] = next(own, station)
        if self.critical_events is not None:
            mine = [event for event in self.critical_events if is_station(event.station or station, station, rows)]
            # An empty list would say that there are none, where a schedule of other stations says nothing.
            if mine or self.schedule_complete or not self.critical_events:
                data["critical_events"] = [as_written(event) for event in mine]
        return data, files

    @model_validator(mode="after")
    def _stations_agree(self, info: ValidationInfo) -> Self:
        only_one_of(self, "station", "stations")
        if self.sar.orbit:
            self.sar.orbit.histories(satellites_of(self.acquisitions))
        for station in self.stations or filter(None, [self.station]):
            if name_key(station.name) == _ALL and station.model_fields_set != {"name"}:
                remedy = "Write 'all' alone, and beside it each station that differs from the list."
                raise InputError(
                    "'all' takes no other keys", remedy, Place(field="stations" if self.stations else "station")
                )
        if self.schedule_complete and self.critical_events is None:
            remedy = "Give 'critical_events', or write [] there if there are none."
            raise InputError("there is no schedule to be complete", remedy, Place(field="schedule_complete"))
        rows = rule_rows(info, "deep_space_stations")
        self._check_events(rows, self._distinct_names(rows))
        return self

    def _distinct_names(self, rows: list[DeepSpaceStation]) -> dict[str, str]:
        """Return the named stations' names by their keys, and refuse one that is given twice."""
        names: dict[str, str] = {}
        for path, station in self.named_stations:
            name = listed_name(rows, station.name)
            if name_key(name) in names:
                raise InputError(f"'{name}' is given twice", "Give each dish its own name.", Place(field=path))
            names[name_key(name)] = name
        return names

    def _check_events(self, rows: list[DeepSpaceStation], names: dict[str, str]) -> None:
        """Refuse a critical event at an unknown station, or one whose azimuth would hold for several."""
        several = self.takes_all_stations or len(names) > 1
        for event in self.critical_events or ():
            if event.station and name_key(event.station) not in names and not listed_station(rows, event.station):
                problem = f"'{event.name}' is at '{event.station}', which is neither listed nor in this case"
                guess = suggestion(event.station, [*names.values(), *(row.name for row in rows)])
                raise InputError(problem, guess, Place(field="critical_events"))
            if event.azimuth and several and not event.station:
                problem = f"'{event.name}' has an azimuth, which can hold for one station only"
                raise InputError(problem, "Add its 'station'.", Place(field="critical_events"))
