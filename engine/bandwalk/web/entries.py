"""What a form holds for each field: filled from a case, read back from the browser, and turned into case data."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import count, takewhile
from typing import Any

from bandwalk.errors import Fault
from bandwalk.guided.fields import Field, Keys
from bandwalk.guided.yaml_editing import as_text

# A longer table is left as it is in the file, unless an upload replaces it.
MOST_ROWS = 40
_NAME = Field("_name", "Name", required=True, usual=True, kinds=("text",))


@dataclass
class Entry:
    """`path` names its controls. `unshown` counts the rows of a table that is too long for a form.

    One that is `needed` for a verdict, or `asked_for` by the user, is never folded away.
    """

    field: Field
    path: str
    text: str = ""
    parts: list[Entry] = dataclasses.field(default_factory=list)
    rows: list[Entry] = dataclasses.field(default_factory=list)
    unshown: int = 0
    faults: list[Fault] = dataclasses.field(default_factory=list)
    needed: bool = False
    asked_for: bool = False

    @property
    def row_field(self) -> Field | None:
        """Named entries are shown as rows that start with their name."""
        if entry := self.field.entry:
            return replace(entry, parts=(_NAME, *(entry.parts or [replace(entry, key="_value", usual=True)])), kinds=())
        return self.field.item

    @property
    def is_named(self) -> bool:
        """A name may stand alone or with details. The form has one box for it either way."""
        return "text" in self.field.kinds and any(part.key == "name" for part in self.field.parts)

    @property
    def part_fields(self) -> list[Field]:
        return [part for part in self.field.parts if not (self.is_named and part.key == "name")]

    @property
    def is_checklist(self) -> bool:
        item = self.field.item
        return bool(item and item.choices and not (item.kinds or item.parts))

    @property
    def is_filled(self) -> bool:
        return bool(self.text or self.unshown or any(part.is_filled for part in (*self.parts, *self.rows)))

    @property
    def is_marked(self) -> bool:
        return any(entry.faults or entry.needed or entry.asked_for for entry in self.everything())

    @property
    def is_shown(self) -> bool:
        return self.field.usual or self.is_filled or self.is_marked

    def everything(self) -> Iterator[Entry]:
        yield self
        for part in (*self.parts, *self.rows):
            yield from part.everything()

    def nearest(self, keys: Keys) -> Entry:
        """Return the entry at a path, or else the last one on the way to it."""
        inner = {part.field.key: part for part in self.parts} | {str(at): row for at, row in enumerate(self.rows)}
        return inner[str(keys[0])].nearest(keys[1:]) if keys and str(keys[0]) in inner else self

    def add_row(self) -> None:
        if self.row_field:
            self.rows.append(row := filled(self.row_field, None))
            row.rename(f"{self.path}.{len(self.rows) - 1}")

    def rename(self, path: str) -> None:
        self.path = path
        for part in self.parts:
            part.rename(_below(path, part.field.key))
        for at, row in enumerate(self.rows):
            row.rename(_below(path, at))

    def value(self) -> Any:
        """Return what is filled in, or None. Two ways filled in at once are a fault, since one would be dropped."""
        keys = {part.field.key: value for part in self.parts if (value := part.value()) is not None}
        rows = self._rows_value()
        if self.text and keys and self.is_named:
            return {"name": self.text, **keys}
        if keys and self.text == _orbit_described_by(keys):
            return keys
        ways = [way for way in (self.text, keys, rows) if way]
        if len(ways) > 1:
            self.faults.append(Fault("This is given in two ways at once.", "Clear one of them."))
        return self.field.typed(self.text) if self.text else next(iter(ways), self.field.implied or None)

    def _rows_value(self) -> list[Any] | dict[str, Any]:
        """Return the rows that are filled in: as a list, or by name."""
        rows = [value for row in self.rows if (value := row.value()) is not None]
        if not self.field.entry:
            return rows
        named = {row.pop("_name", ""): row.get("_value", row) for row in rows}
        if len(named) < len(rows):
            self.faults.append(Fault("Two rows have the same name.", "Keep one of them."))
        return {name: value for name, value in named.items() if value or self.field.key != "recipients"}


def _orbit_described_by(keys: Mapping[str, Any]) -> str | None:
    """The kind of orbit is no second way to give it, if the details agree with it."""
    return "non-gso" if keys.keys() & {"shells", "satellites", "elements"} else "gso" if "gso" in keys else None


def _below(path: str, key: str | int) -> str:
    return f"{path}.{key}" if path else str(key)


def filled(of: Field, data: Any, path: str = "") -> Entry:
    entry = Entry(of, path, _shown_text(of, data))
    if isinstance(data, list) and of.parts and not of.item:
        data = dict(zip((part.key for part in of.parts), data, strict=False))
    keys = data if isinstance(data, dict) else {}
    if entry.is_named and keys:
        entry.text = _shown_text(of, keys.get("name"))
    entry.parts = [filled(part, keys.get(part.key), _below(path, part.key)) for part in entry.part_fields]
    rows = _rows_in(of, data)
    # A row can move, so all that it holds must be in the form.
    if len(rows) > MOST_ROWS and not any(key.isdecimal() for key in path.split(".")):
        entry.unshown = len(rows)
    elif row_field := entry.row_field:
        entry.rows = [filled(row_field, row, _below(path, at)) for at, row in enumerate(rows)]
    return entry


def _rows_in(of: Field, data: Any) -> list[Any]:
    """Return a table's rows. Named entries become rows, and a list of one may be written as its item alone."""
    if of.entry:
        named = data.items() if isinstance(data, dict) else ()
        return [{"_name": name, **(value if isinstance(value, dict) else {"_value": value})} for name, value in named]
    return data if isinstance(data, list) else [data] if isinstance(data, str) and not of.takes_text else []


def _shown_text(of: Field, data: Any) -> str:
    return data.strip() if isinstance(data, str) and of.takes_text else ""


def submitted(of: Field, form: Mapping[str, str], path: str = "") -> Entry:
    """Read a form, dropping the rows that were left blank or removed. The caller renames those that are left."""
    entry = Entry(of, path, form.get(path, "").replace("\r\n", "\n").strip() if of.takes_text else "")
    entry.parts = [submitted(part, form, _below(path, part.key)) for part in entry.part_fields]
    if (row_field := entry.row_field) and f"replaced:{path}" not in form:
        unshown = form.get(f"unshown:{path}", "")
        entry.unshown = int(unshown) if unshown.isdecimal() and len(unshown) < 9 else 0
        paths = takewhile(lambda row: f"row:{row}" in form, (_below(path, at) for at in count()))
        rows = (submitted(row_field, form, row) for row in paths if form.get("remove") != row)
        entry.rows = [row for row in rows if row.is_filled]
    return entry


def merged(original: Any, before: Any, after: Any) -> Any:
    """Change in the case only what the user changed in the form, so that what a form cannot show is kept."""
    if as_text(before) == as_text(after):
        return original
    if isinstance(original, dict) and isinstance(before or {}, dict) and isinstance(after or {}, dict):
        before, after = before or {}, after or {}
        values = {key: merged(original.get(key), before.get(key), after.get(key)) for key in {**original, **after}}
        return {key: value for key, value in values.items() if value is not None or key not in before} or None
    if all(isinstance(version, list) for version in (original, before, after)) and len(original) == len(before):
        return _merged_rows(original, before, after)
    return after


def _merged_rows(original: list[Any], before: list[Any], after: list[Any]) -> list[Any]:
    """Merge row by row or, where rows were added or removed, keep the original of each that is unchanged."""
    if len(before) == len(after):
        return [merged(*versions) for versions in zip(original, before, after, strict=True)]
    unchanged = {repr(as_text(shown)): row for shown, row in zip(before, original, strict=True)}
    return [unchanged.get(repr(as_text(row)), row) for row in after]
