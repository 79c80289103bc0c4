"""Whole columns of numbers or times, for tables too long to check row by row."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import TypeVar

from bandwalk.errors import Fault, InputError, Place
from bandwalk.parsing import limits
from bandwalk.parsing.faults import all_at_once
from bandwalk.parsing.scalars import NO_ZONE, QuantityReader, read_time
from bandwalk.parsing.tables.headings import is_unit
from bandwalk.parsing.tables.table import Column, Table
from bandwalk.parsing.validation import ValidationContext
from bandwalk.quantities import Kind, Quantity
from bandwalk.quantities.times import FIRST_YEAR, ISO_TIME, LAST_YEAR
from bandwalk.quantities.units import named, parse_unit

T = TypeVar("T")


@dataclass(frozen=True)
class Series:
    """`values` are in the base unit of `kind`. `unit` is that of the first cell."""

    kind: Kind
    unit: str
    values: list[float] = field(repr=False)


def quantities_in(table: Table, key: str, *kinds: Kind) -> Series:
    """Return a column with no gaps, all of one kind, which is among `kinds`."""
    column, read = _column(table, key), QuantityReader(kinds)
    cells, doubts = table.settled(column, "numbers")
    if doubts:
        raise all_at_once(doubts.values())
    first = _read_cells(table, column, table.with_unit(column, cells[:1]), read)[0]
    values = _plain_values(cells, first)
    if values and not any(read.objection(first.kind, extreme(values)) for extreme in (min, max)):
        return Series(first.kind, first.unit, values)

    def like_the_first(text: str) -> float:
        quantity = read(text)
        if quantity.kind is not first.kind:
            problem = f"This is {named([quantity.kind])}, but the column starts with {named([first.kind])}."
            raise InputError(problem, "Use one unit for the whole column.")
        return quantity.value

    return Series(first.kind, first.unit, _read_cells(table, column, table.with_unit(column, cells), like_the_first))


def seconds_in(table: Table, key: str, context: ValidationContext) -> list[float]:
    """Return a column of dates and times with no gaps, as seconds since 1970 in UTC."""
    column = _column(table, key)
    cells, _ = table.settled(column, "times")
    patterns = set("\n".join(cells).translate(str.maketrans("123456789", "0" * 9)).split("\n"))
    if str(FIRST_YEAR + 1) <= min(cells) and max(cells) < str(LAST_YEAR):
        for zone, epoch in (("(?:Z|[-+]00:00)", datetime(1970, 1, 1, tzinfo=UTC)), ("", datetime(1970, 1, 1))):
            if all(re.fullmatch(ISO_TIME + zone, pattern) for pattern in patterns):
                with suppress(ValueError):
                    seconds = [(moment - epoch).total_seconds() for moment in map(datetime.fromisoformat, cells)]
                    if not zone:
                        context.assume(NO_ZONE)
                    return seconds

    def read(text: str) -> float:
        moment, assumed = read_time(text)
        for message in assumed:
            context.assume(message)
        return moment.timestamp()

    return _read_cells(table, column, cells, read)


def _column(table: Table, key: str) -> Column:
    place = Place(table.name, table.header_line)
    if key not in table.columns:
        raise InputError(f"The column '{key}' is missing.", "Add it.", place)
    if not table.lines:
        raise InputError("The table has no rows.", "Add them under the header.", place)
    return table.columns[key]


def _plain_values(cells: list[str], first: Quantity) -> list[float] | None:
    """Return the values, if every cell is a plain number followed by the same unit as the first, or by none."""
    suffix = cells[0].lstrip("-−+0123456789.,")
    if not (is_unit(suffix) and all(cell.endswith(suffix) for cell in cells)):
        suffix = ""
    joined = "\n".join([cell.removesuffix(suffix) for cell in cells] if suffix else cells).replace("−", "-")
    if first.unit.startswith("dB"):
        joined = joined.replace(",", ".")
    if re.search(r"[^-+0-9.eE\n]", joined):
        return None
    unit = parse_unit(first.unit)
    with suppress(ValueError):
        numbers = list(map(float, joined.split("\n")))
        if len(numbers) == len(cells):
            if unit.linear or unit.exponent:
                return list(map(unit.to_base, numbers))
            factor, offset = unit.factor, unit.offset
            return [number * factor + offset for number in numbers]
    return None


def _read_cells(table: Table, column: Column, cells: list[str], read: Callable[[str], T]) -> list[T]:
    values, faults = [], list[Fault]()
    for index, cell in enumerate(cells):
        try:
            if not cell:
                raise InputError("The cell is empty.", "Fill it in, or delete the row.")
            values.append(read(cell))
        except InputError as error:
            faults += error.at(table.place(index, column)).faults
            if len(faults) >= limits.FAULTS_SHOWN:
                faults.append(table.not_checked_after(index))
                break
    if faults:
        raise InputError(faults)
    return values
