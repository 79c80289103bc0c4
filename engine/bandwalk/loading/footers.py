"""Finds the lines under a register that are not cases, such as a total or the date of the export."""

from __future__ import annotations

import re
from dataclasses import replace

from bandwalk.parsing.tables import Table

_MOST_LINES = 20
_TOTAL = re.compile(r"(?i)(?:(?:grand |sub)?totals?|sum|summe|count|average|итого|всего|合计|总计)\s*:?")
_WORDS = re.compile(
    r"(?i)\W*(?:total|exported|generated|printed|prepared|created|(?:last )?updated|source|notes?|page|end of|"
    r"(?:data )?as of|for internal|"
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
    # A title alone may be a case that lacks its values, and must not go missing. An empty line sets a footer apart.
    return (key == "title" and _is_set_apart(table, index)) or (key == "procedure" and len(first.split()) > 1)


def _is_set_apart(table: Table, index: int) -> bool:
    """Whether an empty line follows the last row that has more than one cell."""
    last = next((at for at in range(index - 1, max(-1, index - _MOST_LINES), -1) if len(_filled(table, at)) > 1), None)
    return last is not None and table.lines[index] - table.lines[last] > index - last
