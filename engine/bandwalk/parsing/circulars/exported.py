"""A circular's tables, from one CSV file for each."""

from __future__ import annotations

import csv
import io
import sys
from collections.abc import Callable
from pathlib import Path

from bandwalk.errors import InputError, Place
from bandwalk.parsing.circulars.tables import LAYOUTS, Table, require_columns, require_tables
from bandwalk.parsing.text import decode, read_bytes

_AGAIN = "Export the table again."


def read_folder(folder: Path, name: str, progress: Callable[[str, int, int], None]) -> dict[str, Table]:
    files = {path.stem.lower(): path for path in sorted(folder.iterdir()) if path.suffix.lower() == ".csv"}
    files = {table: path for table, path in files.items() if table in LAYOUTS}
    require_tables(files, name)
    tables = {}
    for table, path in files.items():
        shown = str(Path(name, path.name))
        tables[table] = _read_table(decode(read_bytes(path), shown), table, shown)
        progress("Tables read", len(tables), len(files))
    return tables


def _read_table(text: str, table: str, name: str) -> Table:
    if not text.strip():
        raise InputError("This file is empty: even a table with no rows has a header.", _AGAIN, Place(name))
    delimiter = max(",;\t", key=text.partition("\n")[0].count)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, strict=True)
    try:
        header = [heading.strip().lower() for heading in next(reader)]
        require_columns(table, header, name)
        columns: dict[str, list[str]] = {column: [] for column in LAYOUTS[table].columns if column in header}
        places = [(header.index(column), cells, column.endswith("_name")) for column, cells in columns.items()]
        for row in filter(any, reader):
            if len(row) != len(header):
                problem = f"This table is damaged: the row has {len(row)} cells, and the header {len(header)}."
                raise InputError(problem, _AGAIN, Place(name, reader.line_num))
            for at, cells, is_name in places:
                cells.append(sys.intern(row[at] if is_name or delimiter == "," else row[at].replace(",", ".")))
    except csv.Error as error:
        raise InputError(f"This table is damaged: {error}.", _AGAIN, Place(name, reader.line_num)) from None
    return Table(table, columns)
