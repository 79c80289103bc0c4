"""Gathers one procedure's rule files, shipped and overlaid, into one set of entries with their places."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import PurePosixPath
from typing import Any, Generic, TypeVar

from bandwalk.core.procedure import TableLayout
from bandwalk.core.rule_schema import Flow, Parameter, RawCheck, RawRule, Row, RuleFile
from bandwalk.errors import Fault, InputError, Place, suggestion
from bandwalk.parsing.structured import Document, parse_document
from bandwalk.parsing.tables import rows_of
from bandwalk.parsing.validation import ValidationContext, validate

T = TypeVar("T")
YAML_SUFFIXES = (".yaml", ".yml")


@dataclass(frozen=True)
class RuleSource:
    """A rule file's content. `name` is its path below the rules folder; `shown_as` is where a user finds it."""

    name: str
    content: bytes
    shown_as: str
    overlaid: bool = False
    # True where an overlay adds a file of its own, whose entries then outrank the others.
    added: bool = False

    @property
    def folder(self) -> str:
        return self.name.partition("/")[0]


@dataclass(frozen=True)
class Entry(Generic[T]):
    """Something written in a rule file, with the document that the file names and the place where it stands."""

    item: T
    document: str
    edition: str
    source: Document
    path: tuple[str | int, ...]

    def place(self, *keys: str | int) -> Place:
        return self.source.place((*self.path, *keys))

    def cite(self, clause: str) -> str:
        return f"{self.document} {clause}"


@dataclass
class Table:
    """The rows' clauses are cited in full, with their document."""

    says: str
    rows: dict[object, Row] = field(default_factory=dict)


@dataclass
class RawRules:
    """All that the files say, before it is checked against the procedure."""

    flow: Entry[Flow]
    sources: dict[str, RuleSource]
    parameters: dict[str, Entry[Parameter]] = field(default_factory=dict)
    rules: dict[str, Entry[RawRule]] = field(default_factory=dict)
    checks: dict[str, Entry[RawCheck]] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)

    @property
    def entry_names(self) -> list[str]:
        rows = (f"{name}: {key}" for name, table in self.tables.items() for key in table.rows)
        return [*self.checks, *self.rules, *rows]


def gather(folder: str, available: Mapping[str, RuleSource], layouts: Mapping[str, TableLayout]) -> RawRules:
    """Reads `folder`'s files and those that its flow `uses`. Raises all faults at once."""
    faults: list[Fault] = []
    sources = {name: source for name, source in available.items() if source.folder == folder}
    files = _parse(sources, faults)
    flows = [Entry(f.item.flow, f.document, f.edition, f.source, ("flow",)) for f in files.values() if f.item.flow]
    if faults or not flows:
        raise InputError(faults or [Fault(f"no file in {folder} has a 'flow'", "Start from 'bandwalk rules export'.")])
    flow = flows[-1]
    for index, pattern in enumerate(flow.item.uses):
        borrowed = {name: source for name, source in available.items() if fnmatchcase(name, pattern)}
        if not borrowed:
            faults.append(Fault(f"no rule file matches '{pattern}'", place=flow.place("uses", index)))
        sources |= borrowed
        files |= _parse(borrowed, faults)

    written = RawRules(flow, dict(sorted(sources.items())))
    merger = _Merger(written, layouts, faults)
    for name in sorted(files, key=lambda name: (sources[name].added, name)):
        merger.take(sources[name], files[name])
    faults += merger.leftovers()
    if faults:
        raise InputError(faults)
    return written


def _parse(sources: Mapping[str, RuleSource], faults: list[Fault]) -> dict[str, Entry[RuleFile]]:
    files = {}
    for source in sorted(sources.values(), key=lambda source: (source.added, source.name)):
        if source.name.lower().endswith(YAML_SUFFIXES):
            try:
                document = parse_document(source.content, source.shown_as)
                parsed = validate(RuleFile, document, ValidationContext())
                files[source.name] = Entry(parsed, parsed.document, parsed.edition, document, ())
            except InputError as error:
                faults += error.faults
    return files


class _Merger:
    """An added file may replace an entry of the others. Any other repeat is a fault."""

    def __init__(self, written: RawRules, layouts: Mapping[str, TableLayout], faults: list[Fault]) -> None:
        self.written, self.layouts, self.faults = written, layouts, faults
        self.claimed: dict[tuple[bool, str, object], str] = {}
        self.read: set[str] = set()

    def take(self, source: RuleSource, file: Entry[RuleFile]) -> None:
        self.read.add(source.name)
        if file.item.flow:
            self._claim(source, "the flow", None, file.place("flow"))
        sections: Sequence[tuple[str, Any, dict[str, Any]]] = (
            ("parameters", file.item.parameters.items(), self.written.parameters),
            ("rules", enumerate(file.item.rules), self.written.rules),
            ("checks", enumerate(file.item.checks), self.written.checks),
        )
        for section, items, merged in sections:
            for key, item in items:
                name = getattr(item, "id", key)
                self._claim(source, f"'{name}'", section == "parameters", file.place(section, key))
                merged[name] = Entry(item, file.document, file.edition, file.source, (section, key))
        for name in file.item.tables:
            try:
                self._take_table(source, file, name)
            except InputError as error:
                self.faults += error.at(file.place("tables", name)).faults

    def _claim(self, source: RuleSource, what: str, key: object, place: Place) -> None:
        if earlier := self.claimed.get((source.added, what, key)):
            self.faults.append(Fault(f"{what} is already in {earlier}", "Keep one of the two.", place))
        self.claimed[source.added, what, key] = source.shown_as

    def _take_table(self, source: RuleSource, file: Entry[RuleFile], name: str) -> None:
        if name not in self.layouts:
            raise InputError(f"this procedure has no table called '{name}'", suggestion(name, self.layouts))
        table = self.written.tables.setdefault(name, Table(file.item.tables[name].says))
        for row, place in self._rows(source, file, name):
            key = self.layouts[name].key(row)
            self._claim(source, f"the row for {key}", name, place)
            table.rows[key] = row.model_copy(update={"clause": file.cite(row.clause)})

    def _rows(self, source: RuleSource, file: Entry[RuleFile], name: str) -> Iterator[tuple[Row, Place]]:
        table, model = file.item.tables[name], self.layouts[name].row
        for index in range(len(table.rows)):
            path = ("tables", name, "rows", index)
            try:
                yield validate(model, file.source, ValidationContext(), at=path), file.place(*path)
            except InputError as error:
                self.faults += error.faults
        if table.file:
            beside = self.written.sources.get(str(PurePosixPath(source.name).parent / table.file))
            if beside is None:
                raise InputError(f"there is no table file '{table.file}'", "Keep it beside the file that names it.")
            self.read.add(beside.name)
            for row in rows_of(model, beside.content, beside.shown_as, ValidationContext()):
                yield row, Place(beside.shown_as)

    def leftovers(self) -> Iterator[Fault]:
        """A file that nothing reads would be ignored in silence, and a table that is absent would look empty."""
        if self.faults:
            return
        for name in sorted(self.written.sources.keys() - self.read):
            remedy = "Name it under 'tables' in a rule file, or give it the name of the file that it replaces."
            yield Fault("no rule file reads this table", remedy, Place(self.written.sources[name].shown_as))
        for name in sorted(self.layouts.keys() - self.written.tables.keys()):
            yield Fault(f"no rule file has the table '{name}'", "Put it back.", self.written.flow.place())
