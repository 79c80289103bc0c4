"""The walk by hand, a step at a time: what to ask, what to offer, and how an answer changes the case.

The passes so far are the record's. The browser and the terminal both use this, and know no rule of their own.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, MutableMapping
from dataclasses import dataclass
from typing import Any

from bandwalk.core.case import Case
from bandwalk.core.filing import split_path
from bandwalk.core.rulebook import REFINEMENT_KINDS
from bandwalk.core.sealing import Record
from bandwalk.documents.wording.verdict import note_sentence, steps_by_id
from bandwalk.documents.wording.voice import Voice
from bandwalk.errors import InputError, Place
from bandwalk.readers.rules import RuleLibrary
from bandwalk.studies.case_file import CaseFile
from bandwalk.studies.fields import Field, Keys, case_fields
from bandwalk.studies.quick_runs import vet

AMOUNTS = ("filter", "isolation", "guard_band")
_MOST_AMOUNTS = 3
_show = Voice(in_document=True).show
_TWO_WAYS = re.compile(r"'(\w+)' and '(\w+)' state the same thing")


@dataclass(frozen=True)
class Question:
    """An input whose absence mattered. It has no `field` if the case file cannot hold it, as in a table file."""

    path: str
    label: str
    field: Field | None


@dataclass(frozen=True)
class Offer:
    """A refinement that the calculations found to close a gap."""

    says: str
    refinement: Mapping[str, Any]

    @property
    def amounts(self) -> dict[str, str]:
        """The values in it that a user can change before adding it, by key or by case path."""
        amounts = {key: value for key in AMOUNTS if isinstance(value := self.refinement.get(key), str)}
        settings = dict(_texts_in(self.refinement.get("set", {})))
        return amounts | (settings if len(settings) <= _MOST_AMOUNTS else {})

    def with_amounts(self, amounts: Mapping[str, str]) -> dict[str, Any]:
        def changed(values: Mapping[str, Any], above: str) -> dict[str, Any]:
            return {
                key: changed(value, f"{above}{key}.") if isinstance(value, dict) else amounts.get(above + key, value)
                for key, value in values.items()
            }

        return {
            key: changed(value, "") if key == "set" else amounts.get(key, value)
            for key, value in self.refinement.items()
        }


def _texts_in(settings: Mapping[str, Any], above: str = "") -> Iterator[tuple[str, str]]:
    for key, value in settings.items():
        if isinstance(value, dict):
            yield from _texts_in(value, f"{above}{key}.")
        elif isinstance(value, str):
            yield above + key, value


@dataclass(frozen=True)
class Opening:
    """A diamond that answered no because no refinement of its kind was left."""

    step: Mapping[str, Any]
    kind: str
    offers: list[Offer]

    @property
    def where(self) -> str:
        return f"Diamond {self.step['label']}" if "label" in self.step else str(self.step["clause"])


@dataclass(frozen=True)
class Setting:
    """A value that a refinement can set, with what the case gives for it or else what was assumed."""

    path: str
    label: str
    field: Field
    now: str


def openings(record: Record) -> list[Opening]:
    steps, found = steps_by_id(record), {}
    for visit in record["passes"][-1]["steps"]:
        operands = {name: value for each in visit.get("comparisons", ()) for name, value in each["operands"].items()}
        for kind in REFINEMENT_KINDS:
            if visit.get("answer") == "no" and operands.get(f"{kind}_offered") is False:
                ready = [note for note in record["remedies"] if note.get("refinement", {}).get("kind") == kind]
                offers = [Offer(_show(note_sentence(note)), note["refinement"]) for note in ready]
                found[kind] = Opening(steps[visit["id"]], kind, offers)
    return list(found.values())


def refinement_positions(record: Record) -> list[int | None]:
    """For each pass, and then for each refinement that was not used, its place in the case's list."""
    kinds = [each["kind"] for each in record["input"]["case"].get("refinements") or ()]
    # Those of one kind are used in the order in which they are listed.
    places = {kind: iter([at for at, each in enumerate(kinds) if each == kind]) for kind in REFINEMENT_KINDS}
    offers = [*(each["refinement"] for each in record["passes"]), *record["unused"]]
    return [next(places[offer["kind"]]) if offer else None for offer in offers]


def _joined(keys: Keys) -> str:
    return ".".join(map(str, keys))


def value_at(data: Any, keys: Keys) -> Any:
    for key in keys:
        if isinstance(data, list) and isinstance(key, int) and key < len(data):
            data = data[key]
        else:
            data = data.get(str(key)) if isinstance(data, dict) else None
    return data


def with_value(data: Any, field: Field, keys: Keys, value: Any) -> Any:
    """A copy with one value set. A name that stood for keys becomes their `name`, and a bare row gets its keys."""
    if not keys:
        return value
    key, part = keys[0], field.part(keys[0])
    if part is None or (isinstance(data, str) and "file" in field.kinds):
        raise InputError("The case file cannot hold this value.", "If it belongs to a table file, put it there.")
    if isinstance(key, int):
        if not (isinstance(data, list) and key < len(data)):
            raise InputError(f"{field.label} has no row {key + 1}.")
        return [*data[:key], with_value(data[key], part, keys[1:], value), *data[key + 1 :]]
    if isinstance(data, list):
        data = dict(zip((each.key for each in field.parts), data, strict=False))
    elif not isinstance(data, dict):
        data = {"name": data} if data and data not in field.choices and field.part("name") else {}
    return {**data, key: with_value(data.get(key), part, keys[1:], value)}


class Guide:
    """Each change returns the changed case, not yet saved. `cache` is that of the runs, as in `Resources`."""

    def __init__(self, library: RuleLibrary, procedure: str, cache: MutableMapping[Any, Any]) -> None:
        self.library, self.cache = library, cache
        self.fields = case_fields(library.book(procedure))

    @classmethod
    def of(cls, case: CaseFile, library: RuleLibrary, cache: MutableMapping[Any, Any]) -> Guide:
        """The case may be unfinished, so long as it names its procedure. If not, filing it raises the fault."""
        procedure = value_at(case.document().data, ["procedure"])
        return cls(library, procedure if procedure in library.names else case.filing(library).book.name, cache)

    def refinement_field(self, key: str) -> Field:
        field = self.fields.at(("refinements", 0, key))
        assert field
        return field

    def question(self, data: Any, path: str) -> Question:
        keys = split_path(path)
        try:
            with_value(data, self.fields, keys, None)
        except InputError:
            return Question(path, self.fields.label_of(keys), None)
        return Question(path, self.fields.label_of(keys), self.fields.at(keys) if keys else None)

    def questions(self, record: Record) -> list[Question]:
        return [self.question(record["input"]["case"], path) for path in record["missing"]]

    def starting_questions(self) -> list[Question]:
        """For a new case: what the rule tables list by name, since one name can answer many later questions."""
        listed = ((keys, field) for keys, field in self.fields.leaves() if field.names)
        return [Question(_joined(keys), self.fields.label_of(keys), field) for keys, field in listed]

    def answered(self, case: CaseFile, path: str, value: Any) -> CaseFile:
        return case.holding(with_value(case.document().data, self.fields, split_path(path), value))

    def settings(self, record: Record) -> list[Setting]:
        """Those that were given or assumed come first, since better data on them is the likeliest offer."""
        assumed = {note["path"]: _show(note["says"]) for note in record["assumptions"] if "path" in note}
        refinements = [each["refinement"] for each in record["passes"] if each["refinement"]]
        refined = {path: value for each in refinements for path, value in each.get("set", {}).items()}
        found = []
        for keys, field in self.fields.leaves():
            if keys[0] not in Case.model_fields and keys[-1] != "name":
                given = refined.get(path := ".".join(keys), value_at(record["input"]["case"], keys))
                now = given if isinstance(given, str) else assumed.get(path, "")
                found.append(Setting(path, self.fields.label_of(keys), field, now))
        return sorted(found, key=lambda setting: not setting.now)

    def amount_label(self, key: str) -> str:
        return (
            self.refinement_field(key).label
            if key in AMOUNTS
            else self.fields.label_of(split_path(key)).split(" › ")[-1]
        )

    def with_refinement(self, case: CaseFile, refinement: Mapping[str, Any]) -> CaseFile:
        """Refuses one that would leave the case without a verdict."""
        data = case.document().data
        changed = case.holding({**data, "refinements": [*(data.get("refinements") or ()), dict(refinement)]})
        vet(changed.filing(self.library), self.cache)
        return changed

    def with_setting(self, case: CaseFile, refinement: Mapping[str, Any], path: str, text: str) -> CaseFile:
        """The refinement sets one value, in place of any other way in which the case states the same thing."""
        data, keys = case.document().data, split_path(path)
        if not (field := self.fields.at(keys)):
            raise InputError(f"The case has no value called '{path}'.", "Choose one from the list.")
        settings = {path: field.typed(text)}
        try:
            return self.with_refinement(case, {**refinement, "set": settings})
        except InputError as error:
            ways = _TWO_WAYS.match(error.faults[0].problem)
            word = next((keys[:at] for at in range(1, len(keys)) if isinstance(value_at(data, keys[:at]), str)), None)
            if ways and keys[-1] in ways.groups():
                settings = {_joined([*keys[:-1], way]): None for way in ways.groups()} | settings
            elif word:
                settings = {_joined(word): value_at(with_value(data, self.fields, keys, settings[path]), word)}
            else:
                raise
        return self.with_refinement(case, {**refinement, "set": settings})

    def without_refinement(self, case: CaseFile, position: int) -> CaseFile:
        data = dict(case.document().data)
        offered = data.get("refinements") or []
        if position not in range(len(offered)):
            raise InputError("The case has no such refinement.", "Open the case again.", Place(case.name))
        data["refinements"] = [*offered[:position], *offered[position + 1 :]]
        changed = case.holding({key: value for key, value in data.items() if value or key != "refinements"})
        changed.filing(self.library)
        return changed
