"""A circular's tables, from its Microsoft Access file. This is the only module that knows pyOpenVBA."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from bandwalk.errors import InputError, Place
from bandwalk.parsing.circulars.tables import LAYOUTS, Table, require_columns, require_tables

SIGNATURES = (b"\x00\x01\x00\x00Standard Jet DB", b"\x00\x01\x00\x00Standard ACE DB")
_VERSION_AT, _JET_3 = 0x14, b"\x00"
_PAGE_BYTES = 4096


def _damaged(name: str, how: str) -> InputError:
    return InputError(f"This database is damaged: {how}.", "Download the circular again.", Place(name))


@contextmanager
def _guarded(name: str, how: str) -> Iterator[None]:
    """Guard against the library, which raises errors of any kind on a damaged file."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception:
        raise _damaged(name, how) from None


def read_database(path: Path, name: str, progress: Callable[[str, int, int], None]) -> dict[str, Table]:
    from pyopenvba.access import AccessDatabase  # type: ignore[import-untyped]

    with path.open("rb") as stream:
        if stream.read(_VERSION_AT + 1)[_VERSION_AT:] == _JET_3:
            problem = "This database is in an older format, that of Access 97."
            raise InputError(problem, "Only format SNS v10 is read, which is a Jet 4 file.", Place(name))
    if path.stat().st_size % _PAGE_BYTES:
        raise _damaged(name, "it is cut short")
    with _guarded(name, "its list of tables cannot be read"):
        database = AccessDatabase(path)
        stored = {entry.name.lower(): entry.name for entry in database.table_entries() if entry.name.lower() in LAYOUTS}
    require_tables(stored, name)
    tables = {}
    for done, table in enumerate(stored):
        progress("Tables read", done, len(stored))
        with _guarded(name, f"the table '{table}' cannot be read"):
            tables[table] = _read_table(database.table(stored[table]), table, name)
    progress("Tables read", len(stored), len(stored))
    return tables


def _read_table(stored: Any, table: str, name: str) -> Table:
    """Read a table, counting its rows against its head, since the library passes over a page that is lost."""
    spelt = {column.lower(): column for column in stored.column_names}
    require_columns(table, spelt, name)
    columns: dict[str, list[Any]] = {column: [] for column in LAYOUTS[table].columns & spelt.keys()}
    places, count = [(spelt[column], cells) for column, cells in columns.items()], 0
    for row in stored.rows():
        count += 1
        for column, cells in places:
            cells.append(row[column])
    if count < stored.row_count:
        raise _damaged(name, f"only {count:,} of the {stored.row_count:,} rows of the table '{table}' can be read")
    return Table(table, columns)
