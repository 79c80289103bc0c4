"""A circular's tables, from its Microsoft Access file. This is the only module that knows access-parser."""

from __future__ import annotations

import logging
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
    """On a damaged file the library logs whole pages, and raises errors of any kind."""
    logger = logging.getLogger("access_parser")
    logger.setLevel(logging.CRITICAL)
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception:
        raise _damaged(name, how) from None


def read_database(path: Path, name: str, progress: Callable[[str, int, int], None]) -> dict[str, Table]:
    from access_parser import AccessParser  # type: ignore[import-untyped,unused-ignore]

    with path.open("rb") as stream:
        if stream.read(_VERSION_AT + 1)[_VERSION_AT:] == _JET_3:
            problem = "This database is in an older format, that of Access 97."
            raise InputError(problem, "Only format SNS v10 is read, which is a Jet 4 file.", Place(name))
    if path.stat().st_size % _PAGE_BYTES:
        raise _damaged(name, "it is cut short")
    with _guarded(name, "its list of tables cannot be read"):
        database = AccessParser(str(path))
        stored = {each.lower(): each for each in database.catalog if each.lower() in LAYOUTS}
    require_tables(stored, name)
    tables = {}
    for done, table in enumerate(stored):
        progress("Tables read", done, len(stored))
        with _guarded(name, f"the table '{table}' cannot be read"):
            tables[table] = _read_table(database.get_table(stored[table]), table, name)
    progress("Tables read", len(stored), len(stored))
    return tables


def _read_table(stored: Any, table: str, name: str) -> Table:
    """The library passes over a row or a page that it cannot read, so the rows are counted against the table's head."""
    spelt = {column.col_name_str.lower(): column.col_name_str for column in stored.columns.values()}
    require_columns(table, spelt, name)
    wanted = LAYOUTS[table].columns & spelt.keys()
    # A column of varying length is found by its rank among its kind, so only the others can be left out.
    stored.columns = {
        at: column
        for at, column in stored.columns.items()
        if column.col_name_str.lower() in wanted or not column.column_flags.fixed_length
    }
    parsed = stored.parse()
    columns = {column: parsed[spelt[column]] or [] for column in wanted}
    counts, stated = {len(cells) for cells in columns.values()}, stored.table_header.number_of_rows
    if len(counts) > 1 or min(counts, default=stated) < stated:
        raise _damaged(name, f"only {min(counts):,} of the {stated:,} rows of the table '{table}' can be read")
    return Table(table, columns)
