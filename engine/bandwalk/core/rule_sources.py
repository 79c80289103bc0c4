"""Reads one procedure's rule files into entries, each with the place where it stands."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import PurePosixPath
from typing import Any, Generic, TypeVar

from bandwalk.core.procedure import TableLayout
from bandwalk.core.rule_schema import Flow, Row, RuleFile
from bandwalk.errors import Fault, InputError, Place, suggestion
from bandwalk.parsing.structured import Document, parse_document
from bandwalk.parsing.tables import rows_of
from bandwalk.parsing.validation import ValidationContext, validate

T = TypeVar("T")
YAML_SUFFIXES = (".yaml", ".yml")
# A section of a rule file and a name in it. A row has its table's name, and then its own key.
Key = tuple[Any, ...]
FLOW: Key = ("flow",)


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

    @property
    def folder(self) -> str:
        return self.name.partition("/")[0]

    @property
    def is_yaml(self) -> bool:
        return self.name.lower().endswith(YAML_SUFFIXES)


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


class RuleReader:
    """Collects the faults of all the files that it reads, and notes which files those were."""

    def __init__(self, layouts: Mapping[str, TableLayout]) -> None:
        self.layouts = layouts
        self.faults: list[Fault] = []
        self.read: set[RuleSource] = set()
        self._parsed: dict[RuleSource, Entry[RuleFile] | None] = {}

    def parsed(self, source: RuleSource) -> Entry[RuleFile] | None:
        if source not in self._parsed:
            self._parsed[source] = None
            try:
                document = parse_document(source.content, source.shown_as)
                file = validate(RuleFile, document, ValidationContext())
                self._parsed[source] = Entry(file, file.document, file.edition, document, (), source)
            except InputError as error:
                self.faults += error.faults
        return self._parsed[source]

    def _flows(self, folder: str, among: Mapping[str, RuleSource]) -> list[tuple[Entry[RuleFile], Flow]]:
        sources = sorted((each for each in among.values() if each.folder == folder), key=lambda each: each.added)
        files = filter(None, (self.parsed(each) for each in sources if each.is_yaml))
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

    def entries(self, sources: Mapping[str, RuleSource], beside: Mapping[str, RuleSource]) -> Entries:
        """No two of the files may hold the same entry. `beside` has the table files that they can name."""
        found: Entries = {}
        for source in sources.values():
            if source.is_yaml and (file := self.parsed(source)):
                self.read.add(source)
                for key, entry in self._entries_in(file, beside):
                    if key in found and key[0] != "tables":
                        problem = f"{_named(key)} is already in {found[key].file.shown_as}"
                        self.faults.append(Fault(problem, "Keep one of the two.", entry.place()))
                    found[key] = entry
        return found

    def _entries_in(self, file: Entry[RuleFile], beside: Mapping[str, RuleSource]) -> Iterator[tuple[Key, Entry[Any]]]:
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
        for name, table in file.item.tables.items():
            yield ("tables", name), entry(table.says, "tables", name)
            try:
                for row, path in self._rows(file, name, beside):
                    yield ("rows", name, self.layouts[name].key(row)), entry(row, *path)
            except InputError as error:
                self.faults += error.at(file.place("tables", name)).faults

    def _rows(self, file: Entry[RuleFile], name: str, beside: Mapping[str, RuleSource]) -> Iterator[tuple[Row, Key]]:
        if name not in self.layouts:
            raise InputError(f"this procedure has no table called '{name}'", suggestion(name, self.layouts))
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
            for row in rows_of(model, source.content, source.shown_as, ValidationContext()):
                yield row, ("tables", name, "file")


def _named(key: Key) -> str:
    return "the flow" if key == FLOW else f"the row for {key[2]}" if key[0] == "rows" else f"'{key[1]}'"
