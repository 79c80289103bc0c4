"""A table of results as CSV, XLSX or JSON Lines. Text is never taken for a formula, and numbers stay numbers."""

from __future__ import annotations

import csv
import gc
import io
import json
import re
import sys
from collections.abc import Callable, Sequence
from datetime import UTC, datetime
from typing import Any

from bandwalk.errors import InputError
from bandwalk.quantities import format_time

Cell = str | int | float | datetime | None
Rows = Sequence[Sequence[Cell]]

MOST_SHEET_ROWS = 2**20 - 1

_FORMULA = re.compile(r"\s*[-=+@＝＋－＠]|[\t\r]")
# What XML cannot hold, and the half characters of a file name that is not valid text.
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_WIDEST = 60
_ROWS_MEASURED = 1000


def _writable(text: str) -> str:
    return text if text.isprintable() else _UNWRITABLE.sub("\ufffd", text)


def _plain(cell: Cell) -> str | int | float | None:
    if isinstance(cell, datetime):
        return format_time(cell)
    return _writable(cell) if isinstance(cell, str) else cell


def _as_csv(header: Sequence[str], rows: Rows) -> bytes:
    """Write CSV, with the byte order mark that Excel needs to read UTF-8."""
    stream = io.TextIOWrapper(io.BytesIO(), encoding="utf-8-sig", newline="")
    csv.writer(stream).writerows(
        [f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell for cell in map(_plain, row)]
        for row in (header, *rows)
    )
    return stream.detach().getvalue()


def _as_json_lines(header: Sequence[str], rows: Rows) -> bytes:
    return b"".join(f"{json.dumps(dict(zip(header, map(_plain, row), strict=True)))}\n".encode() for row in rows)


def _as_workbook(header: Sequence[str], rows: Rows) -> bytes:
    """Write a workbook. openpyxl keeps the sheet in a temporary file, for which the disk may have no room."""
    from lxml.etree import SerialisationError

    usual_hook = sys.unraisablehook
    try:
        return _workbook(header, rows)
    except (OSError, SerialisationError):
        # Its half-written streams fail once more when they are collected, and each would print a traceback.
        sys.unraisablehook = lambda _: None
    gc.collect()
    sys.unraisablehook = usual_hook
    raise InputError(
        "the workbook cannot be made: the disk that holds the temporary folder is full, or cannot be written",
        "Free some space there, or write .csv instead.",
    )


def _workbook(header: Sequence[str], rows: Rows) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet("Results")
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(header))}{len(rows) + 1}"
    sample = rows[:: len(rows) // _ROWS_MEASURED + 1]
    for at, heading in enumerate(header):
        widths = (23 if isinstance(row[at], datetime) else len(str(row[at] or "")) for row in sample)
        # A heading shares its cell with the filter's button.
        sheet.column_dimensions[get_column_letter(at + 1)].width = min(max([len(heading) + 3, *widths]) + 2, _WIDEST)

    def text(value: str) -> Any:
        cell = WriteOnlyCell(sheet, _writable(value))
        cell.data_type, cell.quotePrefix = "s", bool(_FORMULA.match(value))
        return cell

    def stored(value: Cell) -> Any:
        if isinstance(value, datetime):
            cell = WriteOnlyCell(sheet, value.astimezone(UTC).replace(tzinfo=None))
            cell.number_format = 'yyyy-mm-dd hh:mm:ss "UTC"'
            return cell
        # Left to itself, openpyxl stores "=1+1" as a formula and "#N/A" as an error.
        return text(value) if isinstance(value, str) and not (value[:1].isalnum() and value.isprintable()) else value

    headings = [text(heading) for heading in header]
    for cell in headings:
        cell.font = Font(name="Calibri", size=11, bold=True)
    sheet.append(headings)
    for row in rows:
        sheet.append([stored(value) for value in row])
    book.save(stream := io.BytesIO())
    return stream.getvalue()


TABLE_WRITERS: dict[str, Callable[[Sequence[str], Rows], bytes]] = {
    ".csv": _as_csv,
    ".xlsx": _as_workbook,
    ".jsonl": _as_json_lines,
}
