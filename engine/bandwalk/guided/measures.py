"""Mitigation measures and revised data that are offered by name, and the refinement that each makes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from bandwalk.errors import InputError
from bandwalk.guided.fields import Field
from bandwalk.guided.offers import AMOUNTS
from bandwalk.guided.system_kinds import kind_of
from bandwalk.parsing.structured import parse_document
from bandwalk.shipped import shipped

_SCENE = Field("scene", "Scene", "Its identifier in the plan", kinds=("text",))


@dataclass(frozen=True)
class Measure:
    """templates/web/measures.yaml explains the keys."""

    id: str
    systems: Sequence[str]
    title: str
    says: str
    kind: str
    asks: Mapping[str, Sequence[str]]
    borne_by: str = ""
    under: str = ""
    clears: Sequence[str] = ()
    sets: Mapping[str, Any] = field(default_factory=dict)

    def fields(self, case: Field) -> list[Field]:
        """Return the fields that the measure asks for, each with its path for a key."""

        def described(path: str) -> Field:
            found = case.at(("refinements", 0, path) if path in AMOUNTS else path.split("."))
            return replace(found, help="") if found else _SCENE

        return [
            replace(described(path), key=path, label=label, example=example or "")
            for path, (label, example) in self.asks.items()
        ]

    def refinement(self, typed: Mapping[str, str], borne_by: str) -> dict[str, Any]:
        given = {path: typed[path] for path in self.asks if typed.get(path)}
        if (first := next(iter(self.asks))) not in given:
            raise InputError(f"{self.title}: the field '{self.asks[first][0]}' is empty.", "Fill it in.")
        if not borne_by:
            raise InputError(f"{self.title}: no one is named to implement it.", "Name the party or the station.")
        scene = given.pop("scene", "")
        amounts = {key: given.pop(key) for key in AMOUNTS if key in given}
        settings: dict[str, Any] = dict.fromkeys(self.clears) | {**self.sets, **given}
        if self.under:
            settings = {path: value for path, value in settings.items() if path not in given}
            settings[self.under] = {path.removeprefix(f"{self.under}."): value for path, value in given.items()}
        settings = {path.replace("{scene}", scene): value for path, value in settings.items()}
        # A later offer replaces one with the same title, so each scene and station has its own.
        subject = scene or ("" if self.borne_by else borne_by)
        words = {"title": f"{self.title}: {subject}" if subject else self.title, "kind": self.kind}
        return words | amounts | ({"set": settings} if settings else {}) | {"borne_by": borne_by}


@cache
def _all_measures() -> list[Measure]:
    path = shipped("templates") / "web" / "measures.yaml"
    return [Measure(systems=entry.pop("for"), **entry) for entry in parse_document(path.read_bytes(), path.name).data]


def measures_for(case: Mapping[str, Any]) -> list[Measure]:
    names = {case.get("procedure"), kind.id if (kind := kind_of(case)) else None}
    return [measure for measure in _all_measures() if names & set(measure.systems)]
