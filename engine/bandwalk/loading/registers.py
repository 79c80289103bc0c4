"""Opens a register: a folder of cases, or a table with one case in each row."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path

from bandwalk.core.paths import Keys, split_path
from bandwalk.errors import Fault, InputError, Place
from bandwalk.loading.cases import CASE_SUFFIXES, case_files
from bandwalk.loading.rules import RuleLibrary
from bandwalk.loading.variants import (
    NO_BASE,
    Base,
    CasePath,
    Variant,
    case_document,
    find_path,
    is_same_file,
    values_of,
)
from bandwalk.parsing.faults import all_at_once, dotted
from bandwalk.parsing.names import speller
from bandwalk.parsing.tables import Column, Table, disambiguation, read_path_table
from bandwalk.parsing.tables.delimited import DelimitedText
from bandwalk.parsing.tables.reading import OR_REMARKS
from bandwalk.parsing.tables.table import Holds
from bandwalk.parsing.text import read_bytes

_MOST_LINES = 20
_TOTAL = re.compile(r"(?i)(?:(?:grand |sub)?totals?|sum|summe|count|average|итого|всего|合计|总计)\s*:?")
_WORDS = re.compile(
    r"(?i)\W*(?:total|exported|generated|printed|prepared|created|(?:last )?updated|source|notes?|page|end of|"
    r"(?:data )?as of|for internal|"
    r"confidential|copyright|итого|всего|[0-9]+ (?:cases|rows|records|entries))\b|©|\*|合计|总计"
)


def without_footer(table: Table) -> tuple[Table, list[int]]:
    """Return the table, and the lines that were taken off its end. With a base case, each would pass for a case."""
    count = len(table.lines)
    while count > 1 and _is_footer(table, count - 1):
        count -= 1
    columns = {key: replace(column, cells=column.cells[:count]) for key, column in table.columns.items()}
    broken = {index: fault for index, fault in table.broken.items() if index < count}
    return replace(table, columns=columns, lines=table.lines[:count], broken=broken), table.lines[count:]


def _filled(table: Table, index: int) -> dict[str, str]:
    return {key: column.cells[index] for key, column in table.columns.items() if column.cells[index]}


def _is_footer(table: Table, index: int) -> bool:
    cells = _filled(table, index)
    if not cells:
        return index not in table.broken
    (key, first), *others = cells.items()
    if others:
        # A total has bare numbers beside it, and a date of export one more cell.
        is_total = _TOTAL.fullmatch(first) and (key == "procedure" or "procedure" not in cells)
        return bool(is_total or (key != "title" and len(others) == 1 and _WORDS.match(first)))
    if _WORDS.match(first) or _TOTAL.fullmatch(first):
        return True
    # A title alone may be a case that lacks its values, and must not go missing. An empty line sets a footer apart.
    return (key == "title" and _is_set_apart(table, index)) or (key == "procedure" and len(first.split()) > 1)


def _is_set_apart(table: Table, index: int) -> bool:
    """Return whether an empty line follows the last row that has more than one cell."""
    last = next((at for at in range(index - 1, max(-1, index - _MOST_LINES), -1) if len(_filled(table, at)) > 1), None)
    return last is not None and table.lines[index] - table.lines[last] > index - last


# "There are none" differs from "not stated", which is an empty cell.
_EMPTY_LIST = "[]"


@dataclass(frozen=True, slots=True)
class Entry:
    """`source` is a table's row, as a spreadsheet numbers it, or a file's path within a folder."""

    source: int | str
    cells: Mapping[str, str] | None = None
    fault: Fault | None = None


@dataclass(frozen=True)
class Register:
    """All that is needed to make the case of an entry. `columns` has each heading's keys and number."""

    path: Path
    base: Base
    columns: Mapping[str, tuple[Keys, int]] = field(default_factory=dict)
    remarks: tuple[str, ...] = ()
    footer: tuple[int, ...] = ()

    def case_of(self, entry: Entry) -> Variant:
        if entry.fault:
            raise InputError([entry.fault])
        if isinstance(entry.source, str):
            path = self.path / entry.source
            document = case_document(path)
            if self.base.document.data:
                return Variant.over(self.base, values_of(document.data), path.parent, document.place)
            return Variant(
                document.name, document.data, base=NO_BASE, folder=path.parent, origins={}, place_of=document.place
            )
        row = entry.source

        def place_of(keys: Keys) -> Place:
            column = next((number for heading_keys, number in self.columns.values() if heading_keys == keys), None)
            return Place(str(self.path), row, column, dotted(keys))

        cells = (entry.cells or {}).items()
        values = {self.columns[heading][0]: [] if cell == _EMPTY_LIST else cell for heading, cell in cells}
        return Variant.over(self.base, values, self.path.parent, place_of)


def open_register(path: Path, base_path: Path | None, library: RuleLibrary) -> tuple[Register, list[Entry]]:
    base = Base.read(base_path) if base_path else NO_BASE
    if path.is_dir():
        files = [file for file in case_files(path) if not (base_path and is_same_file(file, base_path))]
        if not files:
            remedy = "Name a folder of YAML or JSON cases, or a CSV or XLSX table."
            raise InputError("there is no case file in this folder", remedy, Place(str(path)))
        return Register(path, base), [Entry(file.relative_to(path).as_posix()) for file in files]
    if path.suffix.lower() in CASE_SUFFIXES and path.is_file():
        remedy = "Name its folder or a table, or use 'bandwalk run'."
        raise InputError("this is one case, not a register", remedy, Place(str(path)))
    table = read_path_table(content := read_bytes(path), str(path))
    if not table.lines:
        raise InputError("the table has no rows under its header", "Write one case in each row.", Place(str(path)))
    table, footer = without_footer(_numbered_as_a_sheet(table, content))
    table = _respelt(table, {"procedure": library.names})
    paths = _paths_in(table, _procedures_in(table, base, library), library)
    table = _respelt(table, {heading: case_path.choices for heading, case_path in paths.items() if case_path.choices})
    holds = {heading: _holds(column, paths[heading].kinds) for heading, column in table.columns.items()}
    columns = {heading: (paths[heading].keys, column.number) for heading, column in table.columns.items()}
    entries = [Entry(row.line, row.cells, row.fault) for row in table.rows(holds)]
    return Register(path, base, columns, table.remarks, tuple(footer)), entries


def passed_over(register: Register, entries: Sequence[Entry]) -> list[str]:
    """Return a folder's YAML and JSON files that were not taken for cases, so that none goes missing unnoticed."""
    if register.columns:
        return []
    taken, base = {entry.source for entry in entries}, Path(register.base.document.name)
    files = (file for file in register.path.rglob("*") if file.suffix.lower() in CASE_SUFFIXES)
    names = {file.relative_to(register.path).as_posix(): file for file in files}
    left = (name for name in names.keys() - taken if not any(part[0] in ".~" for part in name.split("/")))
    return sorted(name for name in left if not is_same_file(names[name], base))


def _numbered_as_a_sheet(table: Table, content: bytes) -> Table:
    """After a cell with a line break, such as an address, a CSV file's lines run ahead of a spreadsheet's rows."""
    if not table.delimiter or table.lines[-1] - table.header_line == len(table.lines):
        return table
    lines = DelimitedText(content, table.name).lines(table.delimiter, table.header_line)
    row_at = {line: row for row, (line, _) in enumerate(lines, table.header_line)}
    rows = [row_at[line] for line in table.lines]
    broken = {at: replace(fault, place=replace(fault.place, line=rows[at])) for at, fault in table.broken.items()}
    return replace(table, lines=rows, broken=broken)


def _respelt(table: Table, choices: Mapping[str, Iterable[str]]) -> Table:
    """Return the table with its words spelt as a case spells them.

    Spreadsheets put a capital on `emergency`, and people type `fss`.
    """
    columns = dict(table.columns)
    for heading in choices.keys() & columns.keys():
        spelt = cache(speller(choices[heading]))
        columns[heading] = replace(columns[heading], cells=list(map(spelt, columns[heading].cells)))
    return replace(table, columns=columns)


def _procedures_in(table: Table, base: Base, library: RuleLibrary) -> list[str]:
    cells = set(table.columns["procedure"].cells) if "procedure" in table.columns else {""}
    in_base = base.document.data.get("procedure")
    in_base = speller(library.names)(in_base) if isinstance(in_base, str) else in_base
    if cells == {""} and not in_base:
        remedy = f"Add a 'procedure' column, or a base case with --base. The procedures are {', '.join(library.names)}."
        raise InputError("the table names no procedure", remedy, Place(table.name, table.header_line))
    return [name for name in library.names if name in cells or name == in_base]


def _paths_in(table: Table, procedures: Sequence[str], library: RuleLibrary) -> dict[str, CasePath]:
    """Return the case path that each heading stands for.

    A heading that none of the procedures knows is one fault, not one in every row.
    """
    models = [library.book(name).procedure.case_model for name in procedures]
    paths = {}
    faults = []
    for heading, column in table.columns.items():
        found, objections = [], []
        for model in models:
            try:
                found.append(find_path(model, heading, column.heading))
            except InputError as error:
                objections.append(error.faults[0])
        # An empty column may be waiting for another procedure's cases.
        if objections and not found and any(column.cells):
            nearest = max(objections, key=lambda fault: (fault.remedy.startswith("Did"), len(fault.problem)))
            place = Place(table.name, table.header_line, column.number, heading)
            faults.append(Fault(nearest.problem, f"{nearest.remedy} {OR_REMARKS}", place))
        keys = found[0].keys if found else tuple(split_path(heading))
        kinds = frozenset(kind for case_path in found for kind in case_path.kinds)
        paths[heading] = CasePath(keys, kinds, tuple(word for case_path in found for word in case_path.choices))
    if faults:
        raise all_at_once(faults)
    return paths


def _holds(column: Column, kinds: frozenset[str]) -> Holds:
    if kinds == {"text"}:
        return "text"
    return "times" if kinds == {"time"} else disambiguation.guess(column.cells, column.note)
