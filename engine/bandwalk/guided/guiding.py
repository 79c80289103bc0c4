"""The walk by hand, a step at a time: what to ask, and how an answer changes the case.

The passes so far are the record's. The browser and the terminal both use this, and know no rule of their own.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, MutableMapping
from dataclasses import dataclass
from typing import Any

from bandwalk.core.case import Case
from bandwalk.core.paths import split_path, value_at
from bandwalk.core.record import Record
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.errors import InputError, Place
from bandwalk.guided.case_file import CaseFile
from bandwalk.guided.fields import Field, Keys, case_fields
from bandwalk.guided.offers import AMOUNTS
from bandwalk.loading.deciding import check_runs
from bandwalk.loading.rules import RuleLibrary


def with_value(data: Any, field: Field, keys: Keys, value: Any) -> Any:
    """Return a copy with one value set.

    A name that stood for keys becomes their `name`, and a bare row gets its keys.
    """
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
        data = dict(zip((part.key for part in field.parts), data, strict=False))
    elif not isinstance(data, dict):
        data = {"name": data} if data and data not in field.choices and field.part("name") else {}
    return {**data, key: with_value(data.get(key), part, keys[1:], value)}


_show = Formatter(in_document=True).show
# The words of `only_one_of`. A test holds the two together.
_TWO_WAYS = re.compile(r"'(\w+)' and '(\w+)' state the same thing")


@dataclass(frozen=True)
class Question:
    """An input whose absence mattered. It has no `field` if the case file cannot hold it, as in a table file."""

    path: str
    label: str
    field: Field | None


@dataclass(frozen=True)
class Setting:
    """A value that a refinement can set, with what the case gives for it or else what was assumed."""

    path: str
    label: str
    field: Field
    now: str


def _joined(keys: Keys) -> str:
    return ".".join(map(str, keys))


class Guide:
    """Each change returns the changed case, not yet saved. `cache` is that of the runs, as in `Resources`."""

    def __init__(self, library: RuleLibrary, procedure: str, cache: MutableMapping[Any, Any]) -> None:
        self.library, self.cache = library, cache
        self.fields = case_fields(library.book(procedure))

    @classmethod
    def of(cls, case: CaseFile, library: RuleLibrary, cache: MutableMapping[Any, Any]) -> Guide:
        """Return the guide for a case file.

        The case may be unfinished, so long as it names its procedure. If not, filing it raises the fault.
        """
        procedure = value_at(case.document().data, ["procedure"])
        return cls(library, procedure if procedure in library.names else case.validated(library).book.name, cache)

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
        """Return a new case's first questions.

        They are about what the rule tables list by name, since one name can answer many later questions.
        """
        listed = ((keys, field) for keys, field in self.fields.leaves() if field.names)
        return [Question(_joined(keys), self.fields.label_of(keys), field) for keys, field in listed]

    def answered(self, case: CaseFile, path: str, value: Any) -> CaseFile:
        return case.holding(with_value(case.document().data, self.fields, split_path(path), value))

    def settings(self, record: Record, as_filed: bool = False) -> list[Setting]:
        """Return the values that a refinement could set.

        Those that were given or assumed come first, since better data on them is the likeliest offer.
        """
        assumed = {note["path"]: _show(note["says"]) for note in record["assumptions"] if "path" in note}
        refinements = [made["refinement"] for made in record["passes"] if made["refinement"] and not as_filed]
        refined = {path: value for refinement in refinements for path, value in refinement.get("set", {}).items()}
        found = []
        for keys, field in self.fields.leaves():
            if keys[0] not in Case.model_fields and (as_filed or keys[-1] != "name"):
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
        """Return the case with a further refinement, and refuse one that would leave it without a verdict."""
        data = case.document().data
        changed = case.holding({**data, "refinements": [*(data.get("refinements") or ()), dict(refinement)]})
        check_runs(changed.validated(self.library), self.cache)
        return changed

    def with_setting(self, case: CaseFile, refinement: Mapping[str, Any], path: str, text: str) -> CaseFile:
        """Return the case with a refinement that sets one value, in place of any other way in which the case states the
        same thing.
        """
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
        changed.validated(self.library)
        return changed
