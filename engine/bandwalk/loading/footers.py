"""Finds the lines under a register that are not cases, such as a total or the date of the export."""

from __future__ import annotations

import re
from dataclasses import replace

from bandwalk.parsing.tables import Table

_TOTAL = re.compile(r"(?i)(?:(?:grand |sub)?totals?|sum|summe|count|average|итого|всего|合计|总计)\s*:?")
_WORDS = re.compile(
    r"(?i)\W*(?:total|exported|generated|printed|prepared|created|(?:last )?updated|source|notes?|page|end of|"
    r"confidential|copyright|итого|всего|[0-9]+ (?:cases|rows|records|entries))\b|©|\*|合计|总计"
)


def without_footer(table: Table) -> tuple[Table, list[int]]:
    """The table, and the lines that were taken off its end. With a base case, each would pass for a case."""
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
    # Words alone, in a table whose cases all state more.
    is_prose = key == "title" or (key == "procedure" and len(first.split()) > 2)
    return is_prose and len(_filled(table, 0)) > 1
