"""Reads one folder's rule files into entries, each with the place where it stands."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from functools import lru_cache
from pathlib import PurePosixPath
from typing import Any, Generic, TypeVar

from bandwalk.core.paths import joined, value_at
from bandwalk.core.procedure import RuleSetLayout, TableLayout
from bandwalk.core.rule_schema import Flow, Parameter, Row, RuleFile
from bandwalk.errors import Fault, InputError, Place, suggestion
from bandwalk.parsing import tables
from bandwalk.parsing.structured import Document, parse_document
from bandwalk.parsing.validation import ValidationContext, validate

T = TypeVar("T")
YAML_SUFFIXES = (".yaml", ".yml")
# A section of a rule file and a name in it. A row has its table's name, and then its own key.
Key = tuple[Any, ...]
FLOW: Key = ("flow",)
# How the values of a short file are cited.
_OFFICE, _OWN_VALUE = "Office", "own value"


@dataclass(frozen=True)
class RuleSource:
    """A rule file's content. `name` is its path below the rules folder; `shown_as` is where a user finds it."""

    name: str
    content: bytes
    shown_as: str
    overlaid: bool = False
    # True where an overlay adds a file of its own, whose entries then outrank the others.
    added: bool = False
    # The earlier release that an overlay's file was written for, if it was.
    release: str | None = None
    # True for a file of bare values, which only a folder without a flowchart takes.
    is_short: bool = False

    @property
    def folder(self) -> str:
        return self.name.partition("/")[0]

    @property
    def is_yaml(self) -> bool:
        return self.name.lower().endswith(YAML_SUFFIXES)

    def stamped(self, release: str) -> RuleSource:
        """Return a shipped file as it is handed out, stating the release that it came from."""
        if not self.is_yaml or b"\nrelease:" in self.content:
            return self
        return replace(
            self, content=self.content.replace(b"format: 1\n", f"format: 1\nrelease: {release}\n".encode(), 1)
        )


@dataclass(frozen=True)
class Entry(Generic[T]):
    """Something written in a rule file, with the document that the file names and the place where it stands."""

    item: T
    document: str
    edition: str
    source: Document
    path: tuple[str | int, ...]
    file: RuleSource

    @property
    def is_own(self) -> bool:
        return self.file.overlaid

    def place(self, *keys: str | int) -> Place:
        return self.source.place((*self.path, *keys))

    def cite(self, clause: str) -> str:
        return f"{self.document} {clause}"


Entries = dict[Key, Entry[Any]]


@lru_cache(maxsize=256)  # An overlay leaves most files as they are, and procedures share some.
def _parsed_file(source: RuleSource) -> Entry[RuleFile]:
    document = parse_document(source.content, source.shown_as)
    file = validate(RuleFile, document, ValidationContext())
    return Entry(file, file.document, file.edition, document, (), source)


@lru_cache(maxsize=64)
def _rows_in_file(model: type[Row], source: RuleSource) -> tuple[Row, ...]:
    return tables.rows_of(model, source.content, source.shown_as, ValidationContext())


class RuleReader:
    """Collects the faults of all the files that it reads, and notes which files those were."""

    def __init__(self, layouts: Mapping[str, TableLayout], rule_set: RuleSetLayout | None = None) -> None:
        self.layouts, self.rule_set = layouts, rule_set
        self.faults: list[Fault] = []
        self.read: set[RuleSource] = set()
        self._parsed: dict[RuleSource, Entry[RuleFile] | None] = {}

    def parsed(self, source: RuleSource) -> Entry[RuleFile] | None:
        if source not in self._parsed:
            self._parsed[source] = None
            try:
                self._parsed[source] = _parsed_file(source)
            except InputError as error:
                self.faults += error.faults
        return self._parsed[source]

    def _flows(self, folder: str, among: Mapping[str, RuleSource]) -> list[tuple[Entry[RuleFile], Flow]]:
        sources = sorted((file for file in among.values() if file.folder == folder), key=lambda file: file.added)
        files = filter(None, (self.parsed(file) for file in sources if file.is_yaml and not file.is_short))
        return [(file, file.item.flow) for file in files if file.item.flow]

    def files_for(
        self, folder: str, available: Mapping[str, RuleSource], shipped: Mapping[str, RuleSource] | None = None
    ) -> dict[str, RuleSource]:
        """Those in the folder, and those that its flow `uses`. An older flow uses what the `shipped` one does too."""
        own = [source for source in available.values() if source.folder == folder]
        flows = self._flows(folder, available)[-1:]
        if shipped and flows and flows[0][0].file.release:
            flows += self._flows(folder, shipped)
        for file, flow in flows:
            for index, pattern in enumerate(flow.uses):
                if not (borrowed := [source for name, source in available.items() if fnmatchcase(name, pattern)]):
                    self.faults.append(
                        Fault(f"no rule file matches '{pattern}'", place=file.place(*FLOW, "uses", index))
                    )
                own += borrowed
        return {source.name: source for source in sorted(own, key=lambda source: source.name)}

    def entries(
        self, sources: Mapping[str, RuleSource], beside: Mapping[str, RuleSource], *, with_rows: bool = True
    ) -> Entries:
        """No two of the files may hold the same entry. `beside` has the table files that they can name."""
        found: Entries = {}
        for source in sources.values():
            if source.is_short:
                self.read.add(source)
                found |= self._short_entries(source)
            elif source.is_yaml and (file := self.parsed(source)):
                self.read.add(source)
                self._add(found, self._entries_in(file))
                for name in file.item.tables if with_rows else ():
                    self._add(found, self._row_entries(file, name, beside))
        return found

    def table(self, name: str, sources: Mapping[str, RuleSource]) -> Entries:
        """Return the rows of one table, which `entries` has left out. Raises their faults."""
        found: Entries = {}
        for file in (self.parsed(source) for source in sources.values() if source.is_yaml):
            if file and name in file.item.tables:
                self._add(found, self._row_entries(file, name, sources))
        if self.faults:
            raise InputError(self.faults)
        return found

    def _add(self, found: Entries, entries: Iterable[tuple[Key, Entry[Any]]]) -> None:
        for key, entry in entries:
            if key in found and key[0] != "tables":
                problem = f"{_named(key)} is already in {found[key].file.shown_as}"
                self.faults.append(Fault(problem, "Keep one of the two.", entry.place()))
            found[key] = entry

    def _short_entries(self, source: RuleSource) -> Entries:
        found: Entries = {}
        try:
            document = parse_document(source.content, source.shown_as)
            if not isinstance(document.data, dict):
                raise InputError("this file holds no values", "Write lines like 'name: value'.", Place(source.shown_as))
        except InputError as error:
            self.faults += error.faults
            return found
        waiting: list[Key] = [(key,) for key in document.data if key not in ("format", "release")]
        for path in waiting:
            try:
                for key, item in self._short_items(path, value_at(document.data, path), waiting):
                    found[key] = Entry(item, _OFFICE, "", document, path, source)
            except InputError as error:
                self.faults += error.at(document.place(path)).faults
        return found

    def _short_items(self, path: Key, value: Any, waiting: list[Key]) -> Iterator[tuple[Key, Any]]:
        """Yield what one key of a short file states. The keys within a group of values are added to `waiting`."""
        layout, name = self.rule_set, joined(path)
        assert layout
        parameters = {**{key: key for key in (*layout.parameters, *layout.forms)}, **layout.short_keys}
        tables = {key: table for key, table in self.layouts.items() if table.columns}
        if value is None and any(f"{key}.".startswith(f"{name}.") for key in (*parameters, *tables)):
            return
        if name in parameters:
            yield ("parameters", parameters[name]), Parameter(value=value, clause=_OWN_VALUE, says=name)
        elif isinstance(value, dict) and name in tables:
            for pair in value.items():
                cells = {**dict(zip(tables[name].columns or (), pair, strict=True)), "clause": _OWN_VALUE}
                row = validate(tables[name].row, Document("", cells), ValidationContext())
                yield ("rows", name, tables[name].key(row)), row
        elif isinstance(value, dict) and any(key.startswith(f"{name}.") for key in parameters):
            waiting += [(*path, key) for key in value]
        else:
            above = joined((*path[:-1], ""))
            known = {
                key.removeprefix(above).partition(".")[0] for key in (*parameters, *tables) if key.startswith(above)
            }
            raise InputError(f"The key '{path[-1]}' is not known.", suggestion(path[-1], known - {path[-1]}))

    def _entries_in(self, file: Entry[RuleFile]) -> Iterator[tuple[Key, Entry[Any]]]:
        def entry(item: Any, *path: str | int) -> Entry[Any]:
            return Entry(item, file.document, file.edition, file.source, path, file.file)

        if file.item.flow:
            yield FLOW, entry(file.item.flow, *FLOW)
        for section in ("parameters", "defaults"):
            for name, item in getattr(file.item, section).items():
                yield (section, name), entry(item, section, name)
        for section in ("rules", "checks"):
            for index, item in enumerate(getattr(file.item, section)):
                yield ("rules", item.id), entry(item, section, index)
        for section in ("claims", "presumptions"):
            for index, item in enumerate(getattr(file.item, section)):
                yield (section, item.id), entry(item, section, index)
        for holder, keys in file.item.facts.items():
            for index, fact in enumerate(key if holder == "case" else f"{holder}.{key}" for key in keys):
                yield ("facts", fact), entry(fact, "facts", holder, index)
        for name, table in file.item.tables.items():
            yield ("tables", name), entry(table.says, "tables", name)

    def _row_entries(
        self, file: Entry[RuleFile], name: str, beside: Mapping[str, RuleSource]
    ) -> Iterator[tuple[Key, Entry[Any]]]:
        try:
            for row, path in self._rows(file, name, beside):
                entry: Entry[Any] = Entry(row, file.document, file.edition, file.source, path, file.file)
                yield ("rows", name, self.layouts[name].key(row)), entry
        except InputError as error:
            self.faults += error.at(file.place("tables", name)).faults

    def _rows(self, file: Entry[RuleFile], name: str, beside: Mapping[str, RuleSource]) -> Iterator[tuple[Row, Key]]:
        if name not in self.layouts:
            raise InputError(f"these rules have no table called '{name}'", suggestion(name, self.layouts))
        table, model = file.item.tables[name], self.layouts[name].row
        for index in range(len(table.rows)):
            path = ("tables", name, "rows", index)
            try:
                yield validate(model, file.source, ValidationContext(), at=path), path
            except InputError as error:
                self.faults += error.faults
        if table.file:
            if (source := beside.get(str(PurePosixPath(file.file.name).parent / table.file))) is None:
                raise InputError(f"there is no table file '{table.file}'", "Keep it beside the file that names it.")
            self.read.add(source)
            for row in _rows_in_file(model, source):
                yield row, ("tables", name, "file")


def _named(key: Key) -> str:
    return "the flow" if key == FLOW else f"the row for {key[2]}" if key[0] == "rows" else f"'{key[1]}'"
