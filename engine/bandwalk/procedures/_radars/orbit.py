"""The orbits that a radar's acquisitions are taken from: one satellite's or a fleet's, each with its history."""

from __future__ import annotations

import re
from collections.abc import Collection
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, Self

from pydantic import Field, PrivateAttr, ValidationInfo, model_validator

from bandwalk.errors import InputError, Place
from bandwalk.parsing.fields import CatalogNumber, Text
from bandwalk.parsing.names import satellite_key
from bandwalk.parsing.validation import Model, context_of

if TYPE_CHECKING:
    from bandwalk.parsing.orbit_files import History


def _keys(history: History) -> set[str]:
    """Return the keys that a name answers to. A catalogue may put a second name in brackets."""
    names = {element_set.name for element_set in history}
    parts = (part for name in names for part in (name, *re.split(r"[()\[\]]", name)))
    return {*map(satellite_key, parts), str(history[0].number or "")} - {""}


class Orbit(Model):
    """The satellite's mean elements."""

    elements: Text = Field(
        description="A TLE or OMM file, relative to the case", json_schema_extra={"x-kind": ["file"]}
    )
    catalog_number: CatalogNumber | None = Field(None, description="Which satellite, if the file holds several")
    satellites: dict[Text, CatalogNumber] = Field(
        default_factory=dict, description="The catalogue number of each satellite that the plan calls by another name"
    )
    _held: Any = PrivateAttr()

    @model_validator(mode="after")
    def _read(self, info: ValidationInfo) -> Self:
        from bandwalk.parsing.orbit_files import read_element_histories

        name = self.elements
        try:
            self._held = context_of(info).attachments.parsed(
                name, "histories", partial(read_element_histories, name=name)
            )
        except InputError as error:
            raise error.at(Place(field="elements")) from None
        if self.catalog_number:
            self._numbered(self.catalog_number, "catalog_number")
        for satellite, number in self.satellites.items():
            self._numbered(number, f"satellites.{satellite}")
        return self

    @property
    def held(self) -> list[History]:
        held: list[History] = self._held
        return held

    @property
    def _holds(self) -> str:
        labels = ", ".join(history[-1].label for history in self.held[:5])
        return f"It holds {labels}{', ...' if self.held[5:] else '.'}"

    def _numbered(self, number: int, key: str) -> History:
        matching = [history for history in self.held if history[0].number == number]
        if not matching:
            raise InputError(f"'{self.elements}' does not hold satellite {number}", self._holds, Place(field=key))
        if matching[1:]:
            problem = f"'{self.elements}' holds {len(matching)} different orbits for satellite {number}"
            raise InputError(problem, "Keep one of them.", Place(field=key))
        return matching[0]

    @cached_property
    def _by_name(self) -> dict[str, list[History]]:
        index: dict[str, list[History]] = {}
        for history in self.held:
            for key in _keys(history):
                index.setdefault(key, []).append(history)
        return index

    def named(self, satellite: str) -> list[History]:
        """Return the satellites that a plan's name for one can mean."""
        key = satellite_key(satellite)
        if number := next((known for name, known in self.satellites.items() if satellite_key(name) == key), None):
            return [self._numbered(number, "satellites")]
        return self._by_name.get(key, [])

    def histories(self, satellites: Collection[str | None]) -> dict[str | None, History]:
        """Return the element sets for each name in a plan. In a fleet, no satellite ever takes another's."""
        is_fleet, place = len({satellite_key(name) for name in satellites if name}) > 1, Place(field="sar.orbit")
        usual = [self._numbered(self.catalog_number, "catalog_number")] if self.catalog_number else self.held
        found = {}
        for name in satellites or [None]:
            named = self.named(name) if name else []
            if len(matching := named if len(named) == 1 or (name and is_fleet) else usual) == 1:
                found[name] = matching[0]
            elif name:
                problem = f"'{self.elements}' holds {len(named) or 'no'} satellites called '{name}'"
                remedy = f"Add its elements, or give its catalogue number under 'satellites'. {self._holds}"
                raise InputError(problem, remedy, place)
            else:
                problem = f"'{self.elements}' holds {len(self.held)} satellites"
                raise InputError(problem, f"Add 'catalog_number'. {self._holds}", place)
        return found
