"""A circular's tables, from one CSV file for each."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from bandwalk.errors import InputError, Place
from bandwalk.parsing.circulars.tables import (
    LAYOUTS,
    Table,
    read_day,
    require_columns,
    require_tables,
    shows_month_first,
    with_full_year,
    without_clock,
)
from bandwalk.parsing.names import name_key
from bandwalk.parsing.tables import disambiguation
from bandwalk.parsing.tables.delimited import DelimitedText, is_filler
from bandwalk.parsing.tables.headings import Headings
from bandwalk.parsing.tables.reading import best_headers

_AGAIN = "Export the table again."


@dataclass(frozen=True)
class _Export:
    """A table's cells by column, and the line of each row."""

    file: str
    columns: dict[str, list[str]]
    lines: list[int]

    @property
    def date_columns(self) -> list[str]:
        return sorted(column for column in self.columns if column.startswith("d_"))

    @property
    def dates(self) -> set[str]:
        return {cell for column in self.date_columns for cell in self.columns[column]}

    @cached_property
    def numbers(self) -> dict[str, list[str]]:
        """The distinct cells of each column that is neither a name nor a date."""
        columns = (column for column in self.columns if not column.endswith("_name") and not column.startswith("d_"))
        return {column: list(dict.fromkeys(self.columns[column])) for column in sorted(columns)}

    @cached_property
    def decimal_marks(self) -> set[str]:
        return disambiguation.decimal_marks("\n".join(cell for cells in self.numbers.values() for cell in cells))


def table_files(folder: Path) -> dict[str, Path]:
    files = {path.stem.lower(): path for path in sorted(folder.iterdir()) if path.suffix.lower() == ".csv"}
    return {table: path for table, path in files.items() if table in LAYOUTS and path.is_file()}


def read_tables(files: Mapping[str, Path], name: str, progress: Callable[[str, int, int], None]) -> dict[str, Table]:
    require_tables(files, name)
    exports = {}
    for table, path in files.items():
        shown = str(Path(name, path.name))
        exports[table] = _read_table(DelimitedText(path.read_bytes(), shown, has_own_limit=True), table)
        progress("Tables read", len(exports), len(files))
    every_date = _settled(date for export in exports.values() for date in export.dates)
    marks = {mark for export in exports.values() for mark in export.decimal_marks}
    return {
        table: Table(table, export.columns | _numbers_of(export, marks) | _dates_of(export, every_date))
        for table, export in exports.items()
    }


def _read_table(text: DelimitedText, table: str) -> _Export:
    layout, name = LAYOUTS[table], text.name
    if not text.text.strip():
        raise InputError("This file is empty: even a table with no rows has a header.", _AGAIN, Place(name))
    heads, headings = text.heads(), Headings(sorted(layout.columns))
    if not layout.needed and not any(headings.score(cells) for rows in heads.values() for _, cells in rows):
        return _Export(name, {}, [])
    delimiter, start = best_headers(heads, headings, name)[0]
    rows = text.lines(delimiter, start)
    typed = next(rows)[1]
    header = [headings.known.get(name_key(heading), "") for heading in typed]
    require_columns(table, header, name)
    export = _Export(name, {column: [] for column in layout.columns if column in header}, [])
    places = [(header.index(column), cells) for column, cells in export.columns.items()]
    for line, row in rows:
        if row == typed or ((len(row) != len(header) or not row[0].strip() or row[0][0] == "#") and is_filler(row)):
            continue
        if len(row) != len(header):
            problem = f"This table is damaged: the row has {len(row)} cells, and the header {len(header)}."
            raise InputError(problem, _AGAIN, Place(name, line))
        export.lines.append(line)
        for at, cells in places:
            cells.append(sys.intern(row[at]))
    return export


def _numbers_of(export: _Export, circular_marks: set[str]) -> dict[str, list[str]]:
    """Return the columns that the table's decimal mark rewrites, or else the mark of the whole circular."""
    marks, columns = export.decimal_marks or circular_marks, {}
    for column, cells in export.numbers.items():
        if "," not in marks and not any("," in cell for cell in cells):
            continue
        settled, doubts = disambiguation.numbers(cells, "", marks)
        for at, doubt in doubts.items():
            line = export.lines[export.columns[column].index(cells[at])]
            raise InputError(doubt.problem, doubt.remedy, Place(export.file, line, field=column))
        rewritten = dict(zip(cells, settled, strict=True))
        columns[column] = [rewritten[cell] for cell in export.columns[column]]
    return columns


def _settled(cells: Iterable[str]) -> dict[str, str]:
    """Return each cell's date, rewritten where the others settle its order."""
    days = {cell: without_clock(cell) for cell in cells}
    if any(map(shows_month_first, days.values())):
        days = {cell: with_full_year(day) for cell, day in days.items()}
    return dict(zip(days, disambiguation.times(list(days.values()), ""), strict=True))


def _doubt(day: str) -> InputError | None:
    """Return the error for a date that could be one of several. One that is no date at all counts as missing."""
    try:
        read_day(day)
    except InputError as error:
        return error if "ambiguous" in error.faults[0].problem else None
    return None


def _dates_of(export: _Export, every_date: Mapping[str, str]) -> dict[str, list[str]]:
    """Return a table's columns of dates, in the order that its own dates show, or else those of the whole circular."""
    days = {cell: every_date[cell] if _doubt(day) else day for cell, day in _settled(export.dates).items()}
    doubts = {cell: doubt for cell, day in days.items() if (doubt := _doubt(day))}
    for column in export.date_columns if doubts else ():
        for line, cell in zip(export.lines, export.columns[column], strict=True):
            if cell in doubts:
                remedy = "Export the table with its dates like 2026-06-23, or give the circular's .mdb."
                raise InputError(doubts[cell].faults[0].problem, remedy, Place(export.file, line, field=column))
    return {column: [days[cell] for cell in export.columns[column]] for column in export.date_columns}
