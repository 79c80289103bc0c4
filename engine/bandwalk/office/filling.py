"""Writes the office's stations into a case, so that its record holds the rows that it used and needs no office."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from bandwalk.core.case import CaseValidationContext
from bandwalk.loading.rules import RuleLibrary
from bandwalk.office.stations import DEEP_SPACE, RADIO_ASTRONOMY, OfficeStation, listed_stations
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.names import name_key
from bandwalk.parsing.tables import rows_of
from bandwalk.procedures.stations import distance_from, listed_station

Data = dict[str, Any]
_POSITION = ("latitude", "longitude", "height")
_AS_STATED = " (as stated)"


@dataclass
class Filler:
    """`stations` are of the procedure's kind. A case may be faulty, and its faults are left for validation."""

    stations: Sequence[OfficeStation]
    library: RuleLibrary
    procedure: str
    attachments: Attachments
    warn: Callable[[str], None]

    def filled(self, data: Data) -> Data:
        return _PROCEDURES[self.procedure][1](self, data)

    @cached_property
    def _listed(self) -> list[Any]:
        if self.procedure == "rs2066":
            return self.library.book("rs2066").rows("stations")
        return listed_stations(self.library, _PROCEDURES[self.procedure][0])

    def _identity(self, given: Any) -> str:
        """Return a key that is the same for all the names of one station."""
        name = given.get("name") if isinstance(given, dict) else given
        if not isinstance(name, str):
            return ""
        return name_key(row.name if (row := listed_station(self._listed, name)) else name)

    def _office_row(self, given: Any) -> OfficeStation | None:
        identity = self._identity(given)
        same = [station for station in self.stations if identity and self._identity(station.name) == identity]
        name = name_key(str(given.get("name") if isinstance(given, dict) else given))
        return min(same, key=lambda station: name_key(station.name or "") != name, default=None)

    def _completed(self, given: Any, values_of: Callable[[OfficeStation], Data]) -> Any:
        """Return a station of the case, with the office's values where the case gives none."""
        if not (station := self._office_row(given)) or (values := values_of(station)).keys() <= {"name"}:
            return given
        stated = {key: value for key, value in given.items() if value is not None} if isinstance(given, dict) else {}
        if stated.keys() & {"latitude", "longitude"}:
            values = {key: value for key, value in values.items() if key not in _POSITION}
        return values | stated

    def _others(self, given: Sequence[Any]) -> list[OfficeStation]:
        """Return the office's stations that the case does not name."""
        named = [self._office_row(station) for station in given]
        return [station for station in self.stations if not any(station is row for row in named)]

    def observing(self, data: Data) -> Data:
        """Complete the stations that an SM.2091 case names. One that names none is judged for any site."""
        if not isinstance(passive := data.get("passive"), dict):
            return data
        key = "stations" if isinstance(passive.get("stations"), list) else "station"
        given = passive[key] if key == "stations" else [passive.get(key)]
        names = {self._identity(station) for station in given}
        sites = [site for station in given for site in self._observing_sites(station, names)]
        if sites == given:
            return data
        if key == "station" and len(sites) == 1:
            return {**data, "passive": {**passive, key: sites[0]}}
        return {**data, "passive": {name: part for name, part in passive.items() if name != key} | {"stations": sites}}

    def _observing_sites(self, given: Any, names: set[str]) -> list[Any]:
        """Return the places at which a station is judged.

        A slip in a listed station's position must not put a satellite out of sight, so both places are judged.
        """
        keys = (
            "name",
            *_POSITION,
            "diameter",
            "aperture_efficiency",
            "min_elevation",
            "notified",
            "registered_as",
            "region",
        )
        site, own = self._completed(given, lambda station: station.values(*keys)), self._office_row(given)
        if not (own and own.latitude and own.longitude) or (isinstance(given, dict) and given.get("latitude")):
            return [site]
        row = listed_station(self._listed, own.name or "")
        same_site_within = self.library.book("sm2091").parameters["same_site_within"].value
        if not row or (distance := distance_from(row, own.latitude, own.longitude)).value <= same_site_within.value:
            return [site]
        self.warn(f"The office's table puts {own.name} {distance} from its listed position. Both places are judged.")
        as_listed = {key: value for key, value in site.items() if key not in _POSITION}
        as_stated = site | {"name": f"{own.name}{_AS_STATED}"}
        return [as_listed] if self._identity(as_stated) in names else [as_listed, as_stated]

    def screened(self, data: Data) -> Data:
        """Add every radio telescope of the office to those that an RS.2066 plan is screened against."""
        from bandwalk.procedures.rs2066.case import OwnStation

        given = data.get("stations") or []
        if isinstance(given, str):
            context = CaseValidationContext(self.attachments, self.library.book("rs2066").rows)
            rows = rows_of(OwnStation, self.attachments.read(given), given, context)
            given = [row.model_dump(mode="json", exclude_unset=True, exclude_none=True) for row in rows]
        if not isinstance(given, list):
            return data
        keys = list(OwnStation.model_fields)
        given = [
            dict(zip(keys, row, strict=False)) if isinstance(row, list) and not row[len(keys) :] else row
            for row in given
        ]
        stations = [self._completed(station, self._dish) for station in given]
        for dish in map(self._dish, self._others(given)):
            if dish.keys() - {"name"}:
                stations.append(dish if self._is_new(dish, stations) else self._further_dish(dish))
        return {**data, "stations": stations} if stations != given else data

    def _is_new(self, dish: Data, stations: Sequence[Any]) -> bool:
        return self._identity(dish) not in map(self._identity, stations)

    def _further_dish(self, dish: Data) -> Data:
        """Return a second dish at a listed station as a station of its own."""
        row = listed_station(self._listed, dish["name"])
        listed = row.model_dump(mode="json", include={"latitude", "longitude", "diameter"}) if row else {}
        return listed | dish | {"name": f"{dish['name']} (2)"}

    def _dish(self, station: OfficeStation) -> Data:
        keys = ("latitude", "longitude", "diameter")
        values = station.values("name", *keys)
        if listed_station(self._listed, values["name"]) or values.keys() >= set(keys):
            return values
        kinds = (RADIO_ASTRONOMY, DEEP_SPACE)
        rows = (listed_station(listed_stations(self.library, kind), values["name"]) for kind in kinds)
        if row := next(filter(None, rows), None):
            values |= {key: value.in_full() for key in keys if key not in values and (value := getattr(row, key, None))}
        if "diameter" not in values:
            dish = self.library.book("sm2091").parameters["reference_dish"].value
            self.warn(f"The office's table gives no diameter for {station.name}, so it is screened as a {dish} dish.")
            values["diameter"] = dish.in_full()
        return values

    def receiving(self, data: Data) -> Data:
        """Complete the stations that an RS.2065 case names, and add the office's to one that takes all stations."""
        keys = ("name", *_POSITION, "diameter", "listed", "agency", "gain")
        if data.get("station") and data.get("stations"):
            return data
        key = "station" if data.get("station") else "stations"
        given = written if isinstance(written := data.get(key) or "all", list) else [written]
        stations = [self._completed(station, lambda own: self._placed(own, keys)) for station in given]
        if "all" in map(self._identity, given):
            stations += [self._placed(station, keys) for station in self._others(given)]
        if stations == given:
            return data
        if key == "station" and len(stations) == 1:
            return {**data, key: stations[0]}
        return {name: part for name, part in data.items() if name != "station"} | {"stations": stations}

    def _placed(self, station: OfficeStation, keys: Sequence[str]) -> Data:
        """Return a station's values with its position.

        A dish that also serves radio astronomy may be on that list alone.
        """
        values = station.values(*keys)
        if station.latitude or listed_station(self._listed, values["name"]):
            return values
        row = listed_station(listed_stations(self.library, RADIO_ASTRONOMY), values["name"])
        return values | (row.model_dump(mode="json", include={"latitude", "longitude"}) if row else {})


# The procedures that have stations: their kind, and how a case takes them.
_PROCEDURES: dict[str, tuple[str, Callable[[Filler, Data], Data]]] = {
    "sm2091": (RADIO_ASTRONOMY, Filler.observing),
    "rs2066": (RADIO_ASTRONOMY, Filler.screened),
    "rs2065": (DEEP_SPACE, Filler.receiving),
}


def kind_of_stations(procedure: str) -> str | None:
    return _PROCEDURES[procedure][0] if procedure in _PROCEDURES else None
