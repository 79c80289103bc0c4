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

from bandwalk.core.case import Refinement, rule_rows
from bandwalk.errors import InputError, Place, suggestion
from bandwalk.parsing.fields import (
    Text,
)
from bandwalk.parsing.footprints import footprint_format
from bandwalk.parsing.names import name_key
from bandwalk.parsing.shapes import keys_of
from bandwalk.parsing.tables import table_field
from bandwalk.parsing.validation import context_of
from bandwalk.procedures._radars.acquisitions import (
    frequencies_of,
    satellites_of,
)
from bandwalk.procedures._radars.case import RadarCase, as_written, is_station, plan_excerpt, plan_from_file
from bandwalk.procedures._radars.fleets import RadarGroup, one_radar_each, radar_groups, radars_excerpt
from bandwalk.procedures.bearers import bearer_of
from bandwalk.procedures.rs2066.parts import Change, OwnRadar, OwnStation, Sar, Scene, Scenes
from bandwalk.procedures.rs2066.tables import Contact
from bandwalk.procedures.stations import listed_station
from bandwalk.quantities import Quantity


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
    def _names_are_known(self, info: ValidationInfo) -> Self:
        if self.sar.orbit:
            self.sar.orbit.histories(satellites_of(self.acquisitions or ()))
        for index, radar in enumerate(self.radars):
            if radar.altitude and self.sar.orbit:
                place = Place(field=f"radars.{index}.altitude")
                raise InputError("the orbit already gives this satellite's height", "Leave it out.", place)
        ids = {scene.id: scene for scene in self.acquisitions or ()} if self.changes else {}
        for name, change in self.changes.items():
            if name not in ids:
                raise InputError(
                    f"there is no acquisition '{name}'", suggestion(name, ids), Place(field=f"changes.{name}")
                )
            if (ids[name].footprint or change.footprint) and (change.length or change.width):
                problem = f"'{name}' has a footprint, so it has no length or width to change"
                raise InputError(problem, "Give its new 'footprint'.", Place(field=f"changes.{name}"))
        rows = rule_rows(info, "stations")
        own = [station.name for station in self.stations]
        addressed = [contact.station for contact in self.contacts]
        for key, names in (("stations", own), ("contacts", addressed)):
            seen: set[str] = set()
            for index, name in enumerate(names):
                place, row = Place(field=f"{key}.{index}"), listed_station(rows, name)
                if not row and name_key(name) not in map(name_key, own):
                    remedy = suggestion(name, [*own, *(each.name for each in rows)])
                    raise InputError(f"there is no station called '{name}'", remedy, place)
                if (identity := name_key(row.name if row else name)) in seen:
                    raise InputError(f"'{name}' stands twice in '{key}'", "Keep one of the two.", place)
                seen.add(identity)
        return self

    def _counts_at(self, offer: Refinement, station: str) -> bool:
        rows = self._context.rows("stations")
        names = [*(each.name for each in (*rows, *self.stations)), station]
        return bearer_of(offer, self.sar.name, (), names, rows).counts_at(station)

    def _cut_down(
        self, data: dict[str, Any], station: str, events: Collection[str]
    ) -> tuple[dict[str, Any], dict[str, bytes]]:
        rows = self._context.rows("stations")
        data, files = plan_excerpt(data, self.acquisitions or (), self.sar.orbit, events)
        groups, kept = (
            self.radar_groups,
            (row for row, scene in enumerate(self.acquisitions or ()) if scene.id in events),
        )
        data = radars_excerpt(data, groups, list(map(self.usual_frequency, groups)), kept)
        ids = {each["id"] for each in data.get("acquisitions") or ()}
        own = {
            "changes": {name: as_written(change) for name, change in self.changes.items() if name in ids},
            "stations": [as_written(each) for each in self.stations if is_station(each.name, station, rows)],
            "contacts": [as_written(each) for each in self.contacts if is_station(each.station, station, rows)],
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
        """Where these acquisitions were written: the row of the plan, or the change to it."""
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
