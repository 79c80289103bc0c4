"""Finds a table's header, and gathers the cells under it."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise

from bandwalk.errors import Fault, InputError, Place, suggestion
from bandwalk.parsing import limits
from bandwalk.parsing.faults import all_at_once, excerpt
from bandwalk.parsing.footprints.sniffing import holds_geometry, looks_like_coordinates, named_axis
from bandwalk.parsing.tables import disambiguation, spans
from bandwalk.parsing.tables.delimited import DelimitedText, Lines, is_filler
from bandwalk.parsing.tables.headings import Headings, is_remarks, is_unit, resembled, unbracketed
from bandwalk.parsing.tables.table import Column, Table
from bandwalk.quantities.numbers import quoted

# The first rows of each sheet, or those of a text under each delimiter, with their lines.
Heads = dict[str, list[tuple[int, list[str]]]]

OR_REMARKS = "To have a column passed over, head it 'Remarks'."
_ERROR_CELLS = {"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#Н/Д", "#ЗНАЧ!"}


def read_table(
    content: bytes,
    name: str,
    columns: Collection[str],
    most_rows: int = limits.TABLE_LINES,
    *,
    headings: Mapping[str, str] | None = None,
    ignore_unknown: bool = False,
) -> Table:
    """Read a table whose headings are among `columns`. Which of them it must have is for the caller to check."""
    table = _read(content, name, Headings(columns, own=headings, ignore_unknown=ignore_unknown), most_rows)
    if table.broken:
        raise all_at_once(table.broken.values())
    return spans.with_range_joined(spans.with_intervals_split(_with_unit_row(table), columns))


def read_path_table(content: bytes, name: str, known: Collection[str] = ("procedure", "title")) -> Table:
    """Read a table whose headings are any dotted paths. A malformed row does not stop the rest: see `Row.fault`.

    The header is the row that has a heading with a dot, or one of the `known` headings.
    """
    table = _read(content, name, Headings(known, paths=True), limits.TABLE_LINES)
    # Most cells of a register may be empty, so a case titled "K" must not pass for a row of units.
    filled = (column for column in table.columns.values() if table.lines and column.cells[0])
    over_numbers = all(disambiguation.guess(column.cells[1:], "") == "numbers" for column in filled)
    first = table.columns.get("title")
    return _with_unit_row(table) if over_numbers and not (first and any(first.cells[:1])) else table


def _read(content: bytes, name: str, headings: Headings, most_rows: int) -> Table:
    lines, delimiter, heads = _located(content, name, headings)
    table = _gather(lines, name, headings, delimiter, most_rows)
    return replace(table, strays=tuple(_positions_elsewhere(table, heads, headings))) if headings.is_plan else table


def is_workbook(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04")


def table_lines(content: bytes, name: str, headings: Headings) -> tuple[Lines, str]:
    """Return the header and the rows under it, unchecked, and their delimiter. A workbook's is empty."""
    return _located(content, name, headings)[:2]


def _located(content: bytes, name: str, headings: Headings) -> tuple[Lines, str, Heads]:
    """Return the table's lines, its delimiter, and the rows above it (under "") and at the top of other sheets."""
    if is_workbook(content):
        from bandwalk.parsing.tables.workbook import Workbook

        book = Workbook(content, name)
        (sheet, line), *others = best_headers(heads := book.heads(), headings, name)
        if others:
            problem = f"The sheets {quoted(sheet)} and {quoted(others[0][0])} both hold such a table."
            raise InputError(problem, "Join them, or hide the sheets that are not meant.", Place(name))
        above = heads.pop(sheet)[: line - 1]
        return book.lines(sheet, line, headings), "", {"": above, **heads}
    text = DelimitedText(content, name)
    delimiter, line = best_headers(heads := text.heads(), headings, name)[0]
    return text.lines(delimiter, line), delimiter, {"": heads[delimiter][: line - 1]}


def _positions_elsewhere(table: Table, heads: Heads, headings: Headings) -> Iterator[str]:
    """Yield the first line, above a plan's header and on each other sheet, that is part of another list of places."""
    at = [table.columns[key].number - 1 for key in ("latitude", "longitude") if key in table.columns]

    def has_position(cells: list[str], is_above: bool) -> bool:
        keys = {found[0] for cell in cells[: limits.TABLE_COLUMNS] if cell.strip() and (found := headings.split(cell))}
        under = [cells[index].strip() for index in at if is_above and cells[index:]]
        is_a_row = len(under) == 2 and all(disambiguation.guess([cell], "") == "numbers" for cell in under)
        return is_a_row or {"latitude", "longitude"} <= keys or any(map(holds_geometry, cells))

    for sheet, rows in heads.items():
        if line := next((line for line, cells in rows if has_position(cells, not sheet)), None):
            yield f"{table.name}/{sheet}:{line}" if sheet else f"{table.name}:{line}"


def best_headers(heads: Heads, headings: Headings, name: str) -> list[tuple[str, int]]:
    """Return each sheet or delimiter that names the most columns, with the first line on which it does."""
    best, found = 0, dict[str, int]()
    # With the widest first, the others can mostly be passed over.
    for source, rows in sorted(heads.items(), key=lambda head: -max((len(cells) for _, cells in head[1]), default=0)):
        if all(len(cells) < best for _, cells in rows):
            continue
        for line, cells in rows:
            score = headings.score(cells[: limits.TABLE_COLUMNS])
            if score > best:
                best, found = score, {}
            if score and score == best:
                found.setdefault(source, line)
            if score > 1 and score == sum(map(bool, cells)) and (score > 2 or not headings.paths):
                break
    if not found:
        raise _no_header(heads, headings, name)
    return [(source, found[source]) for source in heads if source in found]


def _no_header(heads: Heads, headings: Headings, name: str) -> InputError:
    if not any(cell.strip() for rows in heads.values() for _, cells in rows for cell in cells):
        return InputError("The table is empty.", "Check that it was saved.", Place(name))
    wanted = "dotted paths, like interferer.level" if headings.paths else ", ".join(headings.known.values())
    if any(len(rows) > limits.LINES_ABOVE_HEADER for rows in heads.values()):
        problem = f"No header row was found. At most {limits.LINES_ABOVE_HEADER} lines may stand above it."
        return InputError(
            problem, f"Delete the lines above it, or add a row that names the columns: {wanted}.", Place(name)
        )
    return InputError("No header row was found.", f"Add a row that names the columns: {wanted}.", Place(name))


@dataclass
class _Grid:
    """The rows under a header: their cells end to end, the line of each, and the faults by row."""

    header: list[str]
    cells: list[str] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    broken: dict[int, Fault] = field(default_factory=dict)

    def columns(self) -> list[Column]:
        width = len(self.header)
        return [
            Column("", "", at + 1, list(map(str.strip, self.cells[at::width])), heading)
            for at, heading in enumerate(self.header)
        ]


def _gather(lines: Lines, name: str, headings: Headings, delimiter: str, most_rows: int) -> Table:
    """Return the table whose header is the first of these lines, with the faults of its rows noted."""
    header_line, header = next(lines)
    place = Place(name, header_line)
    grid = _grid(header, lines, delimiter, most_rows, place)
    columns = grid.columns()
    shapes = [column for column in columns if _is_told_by_cells(column, headings) and _holds_shapes(column, headings)]
    columns = _named(columns, shapes, headings, place)
    unread = [column for column in columns if _is_passed_over(column) and column not in shapes]
    table = Table(
        name, header_line, {column.key: column for column in columns if column.key}, grid.lines, delimiter, grid.broken
    )
    table = _with_other_columns(table, unread, shapes, headings)
    _note_faulty_cells(table, columns, unread)
    return table


def _is_told_by_cells(column: Column, headings: Headings) -> bool:
    """Return whether a column's cells may show it to hold positions: in a plan, unless the case says what it is."""
    return headings.is_plan and bool(column.heading) and not headings.is_mapped(column.heading)


def _is_passed_over(column: Column) -> bool:
    return bool(column.heading) and not column.key and any(column.cells)


def _with_other_columns(table: Table, unread: list[Column], shapes: list[Column], headings: Headings) -> Table:
    """Return the table with what it has to say of the filled columns that no key reads."""
    remarks = tuple(column.heading for column in unread if headings.is_ignored(column.heading))
    unknown = tuple(column.heading for column in unread if column.heading not in remarks)
    positions = (column for column in unread if _is_told_by_cells(column, headings) and _may_hold_positions(column))
    return replace(table, remarks=remarks, unknown=unknown, positions=(*shapes, *positions), shapes=tuple(shapes))


def _trimmed(header: list[str], place: Place) -> list[str]:
    """Return the headings without the empty ones at the end, and refuse too many."""
    headings = [heading.strip() for heading in header]
    while headings and not headings[-1]:
        headings.pop()
    if len(headings) > limits.TABLE_COLUMNS:
        raise InputError(f"The table is over the limit of {limits.TABLE_COLUMNS} columns.", "Remove some.", place)
    return headings


def _grid(header: list[str], lines: Lines, delimiter: str, most_rows: int, place: Place) -> _Grid:
    grid = _Grid(_trimmed(header, place))
    width, suspects = len(grid.header), dict[int, Fault]()
    for line, cells in lines:
        if len(cells) != width or not cells[0].strip() or cells[0][0] == "#":
            if is_filler(cells):
                continue
            if any(cell.strip() for cell in cells[width:]):
                grid.broken[len(grid.lines)] = _too_many_cells(cells, width, delimiter, Place(place.file, line))
            elif delimiter == "," and len(cells) > len(header) and _may_be_split(cells):
                suspects[len(grid.lines)] = _too_many_cells(cells, width, delimiter, Place(place.file, line))
            cells = (cells + [""] * width)[:width]
        if cells != grid.header:
            grid.cells += cells
            grid.lines.append(line)
            if len(grid.lines) > most_rows or len(grid.cells) > limits.TABLE_CELLS:
                raise _too_large(grid, most_rows, place.file)
    # A comma at the end of every row is a habit of the program that wrote the file.
    if len(suspects) < len(grid.lines):
        grid.broken |= suspects
    return grid


def _too_large(grid: _Grid, most_rows: int, name: str) -> InputError:
    if len(grid.lines) <= most_rows:
        return InputError(f"The table is over the limit of {limits.TABLE_CELLS:,} cells.", "Split it.", Place(name))
    problem = f"The table is over the limit of {most_rows:,} rows."
    return InputError(problem, "Keep the rows that the study needs.", Place(name, grid.lines[-1]))


def _holds_shapes(column: Column, headings: Headings) -> bool:
    is_footprint = (headings.split(column.heading) or ("",))[0] == "footprint"
    # Only well-known text can be short, so most cells need no closer look.
    cells = (cell for cell in column.cells if len(cell) > 30 or "(" in cell)
    return not is_footprint and any(map(holds_geometry, cells))


def _may_hold_positions(column: Column) -> bool:
    axis = named_axis(column.heading)
    return axis != "other" if axis else any(map(looks_like_coordinates, column.cells))


def _note_faulty_cells(table: Table, columns: list[Column], unread: list[Column]) -> None:
    for column in columns:
        if column.key or not column.heading:
            _note_stray_cells(table, column)
    for column in unread if table.delimiter == "," else ():
        # A column of the author's own may well hold numbers, such as a priority, in every row.
        is_numeric = all(disambiguation.guess([cell], "") == "numbers" for cell in column.cells[:50] if cell)
        if is_remarks(column.heading) or not is_numeric:
            _note_spilt_decimals(table, columns[: column.number])


def _named(columns: list[Column], shapes: list[Column], headings: Headings, place: Place) -> list[Column]:
    """Return the columns, with a key and a note on each that is read by its heading."""
    header = ["" if column in shapes else column.heading for column in columns]
    named = _named_columns(header, headings, place)
    return [
        replace(column, key=named[at][0], note=named[at][1]) if at in named else column
        for at, column in enumerate(columns)
    ]


def _splits(header: list[str], headings: Headings) -> list[tuple[str, str] | None]:
    """Return the key and the note of each heading, as the other headings settle them."""
    splits = [headings.split(heading) for heading in header]
    stand_ins = [at for at, heading in enumerate(header) if headings.is_stand_in(heading)]
    taken = {found[0] for at, found in enumerate(splits) if found and at not in stand_ins}
    for at in stand_ins:
        if (found := splits[at]) and found[0] in taken:
            splits[at] = None
        elif found:
            taken.add(found[0])
    if "incidence" in headings.known:
        for at, found in spans.ends_of_range(header, [not found for found in splits]).items():
            splits[at] = found
    return splits


def _named_columns(header: list[str], headings: Headings, place: Place) -> dict[int, tuple[str, str]]:
    named: dict[int, tuple[str, str]] = {}
    faults = []
    splits = _splits(header, headings)
    present = {found[0] for found in splits if found}
    for index, (heading, found) in enumerate(zip(header, splits, strict=True)):
        here = replace(place, column=index + 1)
        if not heading or headings.is_ignored(heading):
            continue
        if not found:
            if remedy := _remedy_for_unknown(heading, headings, present):
                faults.append(Fault(f"The column {quoted(heading)} is not known.", f"{remedy} {OR_REMARKS}", here))
        elif any(key == found[0] for key, _ in named.values()):
            faults.append(Fault(f"The column '{found[0]}' is given twice.", "Keep one of the two.", here))
        else:
            named[index] = found
    for heading, key in headings.mapped.items():
        if key not in present:
            remedy = suggestion(heading, filter(None, header))
            faults.append(Fault(f"The case maps the column {quoted(heading)}, which is not here.", remedy, place))
    if faults:
        raise all_at_once(faults)
    return named


def _remedy_for_unknown(heading: str, headings: Headings, present: Collection[str]) -> str:
    """Return the remedy for an unknown column, which is empty if the column can be passed over."""
    if headings.paths:
        return "Write a dotted path, like interferer.level."
    if not headings.ignore_unknown:
        return suggestion(re.split(r" ?[(\[,]", heading)[0], headings.known.values())
    near = resembled(heading, headings.known.values(), present)
    if near == "":
        return f"It may bear on the result. Put what it says in one of: {', '.join(headings.known.values())}."
    return f"Did you mean '{near}'?" if near else ""


def _may_be_split(cells: list[str]) -> bool:
    return any(
        left[-1:].isdigit() and "." not in left and re.match(r"[0-9]+(?![0-9.:/-])", right)
        for left, right in pairwise(cells)
    )


def _note_spilt_decimals(table: Table, columns: list[Column]) -> None:
    """Note decimals that spill into the remarks, the last of `columns`, as those of 30,5 do in `1300,30,5`."""
    problem = "The remark is a number, which a decimal comma may have pushed out of its own column."
    remedy = "Put cells with a comma in quotes, or use semicolons. If it is a remark, add a word to it."
    for index, cell in enumerate(columns[-1].cells):
        if disambiguation.guess([cell], "") == "numbers" and _may_be_split([column.cells[index] for column in columns]):
            table.broken.setdefault(index, Fault(problem, remedy, table.place(index, columns[-1])))


def _too_many_cells(cells: list[str], width: int, delimiter: str, place: Place) -> Fault:
    remedy = "Give every column a heading, or clear the extra cells."
    if delimiter == ",":
        remedy = "A decimal comma, or a comma in text, splits a cell. Put such cells in quotes, or use semicolons."
    shown = excerpt((delimiter or " | ").join(cells))
    return Fault(f"The row has more cells than the {width} of the header.", remedy, replace(place, excerpt=shown))


def _note_stray_cells(table: Table, column: Column) -> None:
    """Note cells under no heading, and the error values of a spreadsheet."""
    if column.key:
        if _ERROR_CELLS.isdisjoint(column.cells):
            return
        stray = [index for index, cell in enumerate(column.cells) if cell in _ERROR_CELLS]
        problem, remedy = "The cell holds a spreadsheet error.", "Repair its formula."
    else:
        # pandas and R write row numbers under an empty first heading.
        if column.number == 1 and all(cell.isdecimal() for cell in column.cells):
            return
        stray = [index for index, cell in enumerate(column.cells) if cell]
        problem, remedy = "The cell is in a column with no heading.", "Give the column a heading, or clear it."
    for index in stray:
        table.broken.setdefault(index, Fault(problem, remedy, table.place(index, column)))


def _with_unit_row(table: Table) -> Table:
    """Take the units from the row under the header, if that row holds nothing but units and dashes."""
    first = {key: unbracketed(column.cells[0]) for key, column in table.columns.items() if table.lines}
    notes = {key: cell for key, cell in first.items() if cell.strip("-–—")}
    if (
        not first
        or 0 in table.broken
        or not all(
            table.columns[key].note in ("", note) and (is_unit(note) or note == "UTC") for key, note in notes.items()
        )
    ):
        return table
    columns = {
        key: replace(old, note=notes.get(key, old.note), cells=old.cells[1:]) for key, old in table.columns.items()
    }
    broken = {index - 1: fault for index, fault in table.broken.items()}
    return replace(table, columns=columns, lines=table.lines[1:], broken=broken)
