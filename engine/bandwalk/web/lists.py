"""Lists that can be searched, sorted and downloaded for Excel."""

from __future__ import annotations

import io
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Generic, TypeVar
from urllib.parse import urlencode

from flask import abort, request, send_file

from bandwalk.documents.formats.tables import TABLE_WRITERS, Cell
from bandwalk.parsing.names import name_key

T = TypeVar("T")
PAGE = 100


@dataclass(frozen=True)
class Listed(Generic[T]):
    """`rows` are one page of the `found` items that the search leaves, out of `total`."""

    rows: list[T]
    first: int
    found: int
    total: int


def _holds_all(cells: list[Cell], words: list[str]) -> bool:
    text = "|".join(name_key(str(cell)) for cell in cells if cell is not None)
    return all(word in text for word in words)


def _sorted_by(rows: list[tuple[T, list[Cell]]], at: int, *, reverse: bool) -> list[tuple[T, list[Cell]]]:
    """Sort the rows by one column. Those with nothing in it come last either way."""
    filled = [row for row in rows if row[1][at] not in (None, "")]
    filled.sort(key=lambda row: _sort_key(row[1][at]), reverse=reverse)
    return filled + [row for row in rows if row[1][at] in (None, "")]


def listed(name: str, items: Iterable[T], columns: Mapping[str, Callable[[T], Cell]]) -> Listed[T]:
    """Return the items as the address asks for them: `find`, `sort` and `start`. With `download`, send them instead.

    `columns` give each item's cells by their headings, and need not all be shown on the page.
    """
    rows = [(item, [cell(item) for cell in columns.values()]) for item in items]
    total = len(rows)
    if words := [name_key(word) for word in request.args.get("find", "").split()]:
        rows = [(item, cells) for item, cells in rows if _holds_all(cells, words)]
    order = request.args.get("sort", "")
    if (heading := order.removeprefix("-")) in columns:
        rows = _sorted_by(rows, list(columns).index(heading), reverse=order.startswith("-"))
    if "download" in request.args:
        workbook = TABLE_WRITERS[".xlsx"](list(columns), [cells for _, cells in rows])
        abort(send_file(io.BytesIO(workbook), as_attachment=True, download_name=f"{name}.xlsx"))
    first = min(max(0, request.args.get("start", 0, type=int)), max(0, len(rows) - 1))
    return Listed([item for item, _ in rows[first : first + PAGE]], first, len(rows), total)


def _sort_key(cell: Cell) -> tuple[float, str]:
    if isinstance(cell, datetime):
        return cell.timestamp(), ""
    return (cell, "") if isinstance(cell, int | float) else (0, name_key(str(cell)))


def moment(text: str | None) -> datetime | None:
    """Return a recorded time as a cell, which Excel then takes for a date."""
    try:
        return datetime.fromisoformat(text or "")
    except ValueError:
        return None


def this_page(**changes: object) -> str:
    """Return the address of this page with some arguments changed. None removes one."""
    arguments = request.args.to_dict(flat=False) | changes
    return "?" + urlencode({key: value for key, value in arguments.items() if value is not None}, doseq=True)
