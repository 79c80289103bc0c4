"""An RS.2065 case: a radar's plan of acquisitions, and the deep-space stations that it may reach."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo, field_validator, model_validator

from bandwalk.core.case import Refinement, only_one_of, rule_rows
from bandwalk.errors import InputError, Place, suggestion
from bandwalk.parsing.fields import Flag, text_or
from bandwalk.parsing.names import name_key
from bandwalk.parsing.tables import table_field
from bandwalk.procedures._radars.acquisitions import frequencies_of, satellites_of, unique_ids
from bandwalk.procedures._radars.case import RadarCase, as_written, plan_from_file
from bandwalk.procedures._radars.excerpts import is_station, plan_excerpt
from bandwalk.procedures._radars.fleets import RadarGroup, one_radar_each, radar_groups, radars_excerpt
from bandwalk.procedures._radars.satellites import as_list
from bandwalk.procedures.bearers import bearer_of
from bandwalk.procedures.rs2065.radar import OwnRadar, RadarAcquisition, Sar
from bandwalk.procedures.rs2065.station import CriticalEvent, Station
from bandwalk.procedures.rs2065.tables import DeepSpaceStation
from bandwalk.procedures.stations import find_station, listed_station
from bandwalk.quantities import Quantity, frequency

_MOST_STATIONS = 100
_ALL = "all"


def _known(given: str | Station, info: ValidationInfo) -> Station:
    station = Station(name=given) if isinstance(given, str) else given
    if not station.latitude and station.listed is None and name_key(station.name) != _ALL:
        find_station(rule_rows(info, "deep_space_stations"), station.name)
    return station


def listed_name(rows: list[DeepSpaceStation], name: str) -> str:
    """A station's name as the list spells it, if the list has it."""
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
        """A header with no rows may be a form that nobody filled in. Only [] says that there are no events."""
        events = read(given)
        return None if isinstance(given, str) and not events else events

    @property
    def named_stations(self) -> list[tuple[str, Station]]:
        """Each with its case path."""
        given = [("station", self.station)] if self.station else []
        given += [(f"stations.{index}", each) for index, each in enumerate(self.stations or ())]
        return [(path, each) for path, each in given if name_key(each.name) != _ALL]

    @property
    def takes_all_stations(self) -> bool:
        named = len(self.named_stations)
        return not named or any(name_key(each.name) == _ALL for each in (self.station, *(self.stations or ())) if each)

    @property
    def radar_groups(self) -> list[RadarGroup[Sar]]:
        return radar_groups(self.sar, self.radars, self.acquisitions)

    def scenes_of(self, group: RadarGroup[Sar]) -> Sequence[RadarAcquisition]:
        return [self.acquisitions[row] for row in group.rows] if self.radars else self.acquisitions

    def worst_frequency(self, group: RadarGroup[Sar], rows: Callable[[str], list[Any]]) -> Quantity | None:
        """Return a radar's frequency that is nearest the receivers' band. A scene with none has its system's."""
        if not (given := frequencies_of(plan := self.scenes_of(group))):
            return None
        if not all(each.frequency for each in plan):
            given |= {row.frequency.value for row in rows("systems") if row.id == group.sar.system}
        centres = [row.band.centre for row in rows("front_ends")]
        return frequency(min(given, key=lambda hertz: min(abs(hertz - centre) for centre in centres)))

    def _counts_at(self, offer: Refinement, station: str) -> bool:
        rows = self._context.rows("deep_space_stations")
        names = {station, *(listed_name(rows, each.name) for _, each in self.named_stations)}
        names |= {row.name for row in rows if self.takes_all_stations}
        return bearer_of(offer, self.sar.name, (), sorted(names), rows).counts_at(station)

    def _cut_down(
        self, data: dict[str, Any], station: str, events: Collection[str]
    ) -> tuple[dict[str, Any], dict[str, bytes]]:
        rows = self._context.rows("deep_space_stations")
        data, files = plan_excerpt(data, self.acquisitions, self.sar.orbit, events)
        data = {key: value for key, value in data.items() if key not in ("stations", "critical_events")}
        groups, kept = self.radar_groups, (row for row, scene in enumerate(self.acquisitions) if scene.id in events)
        worst = [None if group.sar.frequency else self.worst_frequency(group, self._context.rows) for group in groups]
        data = radars_excerpt(data, groups, worst, kept)
        own = (as_written(each) for _, each in self.named_stations if is_station(each.name, station, rows))
        data["station"] = next(own, station)
        if self.critical_events is not None:
            mine = [each for each in self.critical_events if is_station(each.station or station, station, rows)]
            # An empty list would say that there are none, where a schedule of other stations says nothing.
            if mine or self.schedule_complete or not self.critical_events:
                data["critical_events"] = [as_written(each) for each in mine]
        return data, files

    @model_validator(mode="after")
    def _stations_agree(self, info: ValidationInfo) -> Self:
        only_one_of(self, "station", "stations")
        if self.sar.orbit:
            self.sar.orbit.histories(satellites_of(self.acquisitions))
        for each in self.stations or filter(None, [self.station]):
            if name_key(each.name) == _ALL and each.model_fields_set != {"name"}:
                remedy = "Write 'all' alone, and beside it each station that differs from the list."
                raise InputError(
                    "'all' takes no other keys", remedy, Place(field="stations" if self.stations else "station")
                )
        if self.schedule_complete and self.critical_events is None:
            remedy = "Give 'critical_events', or write [] there if there are none."
            raise InputError("there is no schedule to be complete", remedy, Place(field="schedule_complete"))
        rows = rule_rows(info, "deep_space_stations")
        names: dict[str, str] = {}
        for path, station in self.named_stations:
            name = listed_name(rows, station.name)
            if name_key(name) in names:
                raise InputError(f"'{name}' is given twice", "Give each dish its own name.", Place(field=path))
            names[name_key(name)] = name
        several = self.takes_all_stations or len(names) > 1
        for event in self.critical_events or ():
            if event.station and name_key(event.station) not in names and not listed_station(rows, event.station):
                problem = f"'{event.name}' is at '{event.station}', which is neither listed nor in this case"
                guess = suggestion(event.station, [*names.values(), *(row.name for row in rows)])
                raise InputError(problem, guess, Place(field="critical_events"))
            if event.azimuth and several and not event.station:
                problem = f"'{event.name}' has an azimuth, which can hold for one station only"
                raise InputError(problem, "Add its 'station'.", Place(field="critical_events"))
        return self
