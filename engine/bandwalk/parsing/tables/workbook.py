"""The rows of an XLSX workbook, with each cell as the text that stands for its value."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, time, timedelta
from functools import lru_cache
from itertools import islice
from typing import Any

import openpyxl

from bandwalk.errors import InputError, Place
from bandwalk.parsing import limits
from bandwalk.parsing.tables.delimited import Lines
from bandwalk.parsing.tables.headings import is_unit
from bandwalk.parsing.text import check_size

# A formula that was never calculated reads as an empty cell. One that gave empty text has t="str".
_UNCALCULATED = re.compile(
    rb'<c r="([A-Z]+[0-9]+)"(?![^<>]*t="str")[^<>]*><f(?:[^<>]*/>|[^<>]*>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)
_MERGED = re.compile(rb'<mergeCell ref="([A-Z]+([0-9]{1,9}):[A-Z]+([0-9]{1,9}))"')


class Workbook:
    def __init__(self, content: bytes, name: str) -> None:
        check_size(len(content), name)
        self.name = name
        with self._reading():
            self.archive = zipfile.ZipFile(io.BytesIO(content))
            if sum(part.file_size for part in self.archive.infolist()) > limits.UNPACKED_WORKBOOK_BYTES:
                problem = f"The workbook unpacks to over {limits.UNPACKED_WORKBOOK_BYTES // limits.MEGABYTE} MB."
                raise InputError(problem, "Save the table alone, as CSV.", Place(name))
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
            self.sheets: dict[str, Any] = {
                sheet.title: sheet for sheet in book.worksheets if sheet.sheet_state == "visible"
            }

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            with warnings.catch_warnings(action="ignore"):
                yield
        except InputError:
            raise
        except Exception:  # On a damaged file, openpyxl lets out errors of almost every class.
            problem = "The file is damaged, or is not an XLSX workbook."
            raise InputError(problem, "Save the table as XLSX or as CSV.", Place(self.name)) from None

    def heads(self) -> dict[str, list[tuple[int, list[str]]]]:
        return {title: list(islice(self._rows(title, 1), limits.LINES_ABOVE_HEADER + 1)) for title in self.sheets}

    def lines(self, title: str, start: int) -> Lines:
        with self._reading():
            # In read-only mode openpyxl shows neither merged cells nor missing results.
            xml = self.archive.read(self.sheets[title]._worksheet_path)
        for merged in _MERGED.finditer(xml):
            if start < int(merged[2]) < int(merged[3]):
                problem = f"The cells {merged[1].decode()} are merged, so only their first row holds the value."
                raise InputError(problem, "Unmerge them, and fill in each row.", Place(self.name, int(merged[2])))
        if formula := _UNCALCULATED.search(xml):
            raise InputError(
                f"The formula in cell {formula[1].decode()} has no saved result.",
                "Open the workbook in a spreadsheet program and save it again.",
                Place(self.name),
            )
        return self._rows(title, start)

    def _rows(self, title: str, start: int) -> Lines:
        sheet, cells = self.sheets[title], 0
        # Some programs state a sheet's size wrongly, and rows beyond it would be dropped.
        sheet.reset_dimensions()
        rows = enumerate(sheet.iter_rows(min_row=start), start)
        while True:
            with self._reading():
                batch = [(line, [_text(cell) for cell in row]) for line, row in islice(rows, 128)]
            if not batch:
                return
            cells += sum(len(row) for _, row in batch)
            if batch[-1][0] > limits.TABLE_LINES or cells > limits.TABLE_CELLS:
                problem = f"The sheet is over the limit of {limits.TABLE_LINES:,} rows or {limits.TABLE_CELLS:,} cells."
                raise InputError(problem, "Split it, or delete its unused rows and columns.", Place(self.name))
            yield from batch


def _text(cell: Any) -> str:
    value = cell.value
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, time):
        value = timedelta(hours=value.hour, minutes=value.minute, seconds=value.second, microseconds=value.microsecond)
    if isinstance(value, timedelta):
        return f"{value.total_seconds():.15g} s"
    scale, width, unit = _shown_as(cell.number_format)
    return f"{value * scale:.15g}".zfill(width) + unit


@lru_cache(maxsize=256)
def _shown_as(number_format: str) -> tuple[int, int, str]:
    """A format can carry meaning: 0.02 shown as 2%, 7 shown as 007, or 1400 shown as 1400 MHz."""
    number_format = number_format.partition(";")[0]
    literals = re.findall(r'"([^"]*)"|\\(.)', number_format)
    if "%" in re.sub(r'"[^"]*"|\\.', "", number_format):
        return 100, 0, " %"
    unit = "".join(quoted or escaped for quoted, escaped in literals).strip()
    return 1, len(number_format) if set(number_format) == {"0"} else 0, f" {unit}" if is_unit(unit) else ""
