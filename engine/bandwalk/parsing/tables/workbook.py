"""The rows of an XLSX workbook, with each cell as the text that stands for its value."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import date, time, timedelta
from itertools import islice
from typing import Any
from xml.parsers import expat

from openpyxl.reader.excel import ExcelReader
from openpyxl.utils import get_column_letter
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

from bandwalk.errors import InputError, Place
from bandwalk.parsing import limits
from bandwalk.parsing.tables.delimited import Lines
from bandwalk.parsing.tables.headings import Headings
from bandwalk.parsing.tables.number_formats import FormatError, shown_clock, shown_date, shown_number, shown_text
from bandwalk.parsing.text import check_size
from bandwalk.quantities.numbers import quoted

_STRICT = b"http://purl.oclc.org/ooxml/"
_USUAL = {
    b"spreadsheetml/main": b"spreadsheetml/2006/main",
    b"drawingml/main": b"drawingml/2006/main",
    b"officeDocument/relationships": b"officeDocument/2006/relationships",
}
_TRUE = ("1", "true")
# A spreadsheet takes 50:31:29, typed in such a column, for a time.
_IN_PARTS = ("right_ascension", "declination", "latitude", "longitude")


def _in_usual_form(content: bytes, archive: zipfile.ZipFile) -> bytes:
    """Return the workbook in the usual namespaces, which is all that a Strict one differs in for our purposes."""
    if not any(_STRICT in archive.read(name) for name in archive.namelist() if name.endswith(".rels")):
        return content
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as usual:
        for name in archive.namelist():
            part = archive.read(name)
            for strict, transitional in _USUAL.items():
                part = part.replace(_STRICT + strict, b"http://schemas.openxmlformats.org/" + transitional)
            usual.writestr(name, part)
    return stream.getvalue()


def _parser() -> expat.XMLParserType:
    def refuse_doctype(*_declaration: object) -> None:
        raise ValueError("a workbook has no DOCTYPE")

    parser = expat.ParserCreate(namespace_separator=" ")
    parser.buffer_text, parser.StartDoctypeDeclHandler = True, refuse_doctype
    return parser


def _asks_for_recalculation(attributes: dict[str, str]) -> bool:
    asked = attributes.get("fullCalcOnLoad") in _TRUE or attributes.get("forceFullCalc") in _TRUE
    return asked or attributes.get("calcCompleted", "1") not in _TRUE


def _whole_book_awaits_recalculation(workbook_xml: bytes) -> bool:
    """Return whether the file says so itself. openpyxl reports that every workbook does, whatever the file says."""
    asked = []
    parser = _parser()
    parser.StartElementHandler = lambda tag, attributes: asked.append(_asks_for_recalculation(attributes))
    parser.Parse(workbook_xml, True)
    return any(asked)


class _SheetScan:
    """What openpyxl does not tell of a sheet. Cells are (row, column), and ranges (left, top, right, bottom), from 1.

    `uncalculated` has the formulas with no result. `zeros` has those whose result may be a writer's placeholder.
    """

    def __init__(self, xml: bytes) -> None:
        self.merged: list[tuple[int, int, int, int]] = []
        self.uncalculated: list[tuple[int, int]] = []
        self.zeros: list[tuple[int, int]] = []
        self.awaits_recalculation = False
        self._row, self._column, self._kind, self._is_formula = 0, 0, "", False
        self._texts: list[str] = []
        self._result: str | None = None
        # Most sheets have neither tag, and need no second parse. UTF-16 would hide them from this test.
        if b"\0" in xml[:4] or re.search(rb"[<:](?:f|mergeCell)[\s/>]", xml):
            parser = _parser()
            parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
            parser.CharacterDataHandler = self._texts.append
            parser.Parse(xml, True)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._texts.clear()
        match tag.rpartition(" ")[2]:
            case "row":
                self._row, self._column = int(float(attributes.get("r", self._row + 1))), 0
            case "c":
                self._column = coordinate_to_tuple(attributes["r"])[1] if "r" in attributes else self._column + 1
                self._kind, self._is_formula, self._result = attributes.get("t", ""), False, None
            case "f":
                self._is_formula = True
            case "mergeCell":
                left, top, right, bottom = range_boundaries(attributes["ref"])
                self.merged.append((left or 1, top or 1, right or 2**14, bottom or 2**20))
            case "sheetCalcPr":
                self.awaits_recalculation = _asks_for_recalculation(attributes)

    def _end(self, tag: str) -> None:
        name = tag.rpartition(" ")[2]
        if name in ("v", "t"):
            self._result = "".join(self._texts).strip()
        elif name == "c" and self._is_formula:
            # A formula that gave empty text has t="str".
            if not self._result and self._kind != "str":
                self.uncalculated.append((self._row, self._column))
            elif self._result is None or re.fullmatch(r"0(?:\.0*)?", self._result):
                self.zeros.append((self._row, self._column))


class Workbook:
    def __init__(self, content: bytes, name: str) -> None:
        check_size(len(content), name)
        self.name = name
        with self._reading():
            self.archive = zipfile.ZipFile(io.BytesIO(content))
            if sum(part.file_size for part in self.archive.infolist()) > limits.UNPACKED_WORKBOOK_BYTES:
                problem = f"The workbook unpacks to over {limits.UNPACKED_WORKBOOK_BYTES // limits.MEGABYTE} MB."
                raise InputError(problem, "Save the table alone, as CSV.", Place(name))
            usual = io.BytesIO(_in_usual_form(content, self.archive))
            reader: Any = ExcelReader(usual, read_only=True, data_only=True, keep_links=False)
            reader.read()
            book = reader.wb
            self._awaits_recalculation = _whole_book_awaits_recalculation(
                self.archive.read(reader.parser.workbook_part_name)
            )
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
        return {title: list(islice(self._rows(title, 1, {}), limits.LINES_ABOVE_HEADER + 1)) for title in self.sheets}

    def lines(self, title: str, start: int, headings: Headings) -> Lines:
        """Return the header in row `start`, and the rows under it. Only the columns that are read are checked."""
        header = next(self._rows(title, start, {}))[1]
        keys = {
            at: (headings.split(heading) or ("",))[0]
            for at, heading in enumerate(header, 1)
            if not headings.passes_over(heading)
        }
        with self._reading():
            scan = _SheetScan(self.archive.read(self.sheets[title]._worksheet_path))
        self._refuse_merged(scan, start, keys)
        placeholders = scan.zeros if self._awaits_recalculation or scan.awaits_recalculation else []
        for row, column in (*scan.uncalculated, *placeholders):
            if row >= start and (column in keys or row == start or column > len(header)):
                raise InputError(
                    f"The formula in cell {get_column_letter(column)}{row} has no saved result.",
                    "Open the workbook in a spreadsheet program, recalculate it, and save it again.",
                    Place(self.name, row, column),
                    id="uncalculated-formula",
                )
        return self._rows(title, start, keys)

    def _refuse_merged(self, scan: _SheetScan, start: int, keys: Mapping[int, str]) -> None:
        for left, top, right, bottom in scan.merged:
            covered = sum(left <= column <= right for column in keys)
            # A line merged from the first column on is a title or a footer.
            if top > start and (covered if bottom > top else covered > 1 and left > 1):
                cells = f"{get_column_letter(left)}{top}:{get_column_letter(right)}{bottom}"
                problem = f"The cells {cells} are merged, so only the first of them holds the value."
                raise InputError(
                    problem, "Unmerge them, and fill in each cell.", Place(self.name, top), id="merged-cells"
                )

    def _text(self, cell: Any, key: str | None) -> str:
        """Return a cell's text. `key` is None in a column that is not read."""
        try:
            return _shown(cell, key or "")
        except FormatError:
            if key is None:
                return str(cell.value)
            raise InputError(
                f"The number format {quoted(cell.number_format)} of cell {cell.coordinate} may change what it means.",
                "Type the value as text, with its unit, hemisphere or time zone, or choose a plain format.",
                Place(self.name, cell.row, cell.column, key),
                id="number-format",
            ) from None

    def _rows(self, title: str, start: int, keys: Mapping[int, str]) -> Lines:
        sheet, cells = self.sheets[title], 0
        # Some programs state a sheet's size wrongly, and rows beyond it would be dropped.
        sheet.reset_dimensions()
        rows = enumerate(sheet.iter_rows(min_row=start), start)
        while True:
            with self._reading():
                batch = [
                    (line, [self._text(cell, keys.get(at)) for at, cell in enumerate(row, 1)])
                    for line, row in islice(rows, 128)
                ]
            if not batch:
                return
            cells += sum(len(row) for _, row in batch)
            if batch[-1][0] > limits.TABLE_LINES or cells > limits.TABLE_CELLS:
                problem = f"The sheet is over the limit of {limits.TABLE_LINES:,} rows or {limits.TABLE_CELLS:,} cells."
                raise InputError(problem, "Split it, or delete its unused rows and columns.", Place(self.name))
            yield from batch


def _shown(cell: Any, key: str) -> str:
    value = cell.value
    if value is None or isinstance(value, bool):
        return "" if value is None else str(value).lower()
    number_format = cell.number_format or "General"
    if isinstance(value, str):
        return shown_text(value, number_format) if "@" in number_format and value else value
    if isinstance(value, date):
        return shown_date(value, number_format, whole_day=key.rpartition(".")[2] == "end")
    if isinstance(value, time | timedelta):
        return shown_clock(value, number_format, as_parts=key.endswith(_IN_PARTS))
    return f"{value:.15g}" if number_format == "General" else shown_number(value, number_format)
