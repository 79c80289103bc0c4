"""Spans that a table writes otherwise than a case does: a time as an interval, and an incidence as near and far."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import replace

from bandwalk.parsing.names import incidence_end
from bandwalk.parsing.tables.headings import is_unit, unbracketed
from bandwalk.parsing.tables.table import Table
from bandwalk.quantities.times import split_interval

_NEAR, _FAR = "near incidence", "far incidence"


def with_intervals_split(table: Table, keys: Collection[str]) -> Table:
    """Return the table with the second half of each interval under `start` moved to `end`, where that is empty."""
    if "end" not in keys or not (start := table.columns.get("start")):
        return table
    if not any(intervals := list(map(split_interval, start.cells))):
        return table
    end = table.columns.get("end") or replace(start, key="end", cells=[""] * len(intervals))
    given = zip(intervals, start.cells, end.cells, strict=True)
    pairs = [interval if interval and not last else (first, last) for interval, first, last in given]
    split = {column.key: replace(column, cells=[pair[at] for pair in pairs]) for at, column in enumerate((start, end))}
    return replace(table, columns=table.columns | split)


def ends_of_range(header: list[str], is_unknown: list[bool]) -> dict[int, tuple[str, str]]:
    """Return the key and the note of the near and the far incidence by their places, if the header has one of each."""
    ends = {at: end for at, heading in enumerate(header) if is_unknown[at] and (end := incidence_end(heading))}
    if sorted(ends.values()) != ["far", "near"]:
        return {}
    return {at: (f"{end} incidence", _unit_in(header[at])) for at, end in ends.items()}


def _unit_in(heading: str) -> str:
    note = unbracketed(re.split(r"[ _,]+|(?=[(\[])", heading)[-1])
    return note if is_unit(note) and note.lower() != "min" else ""


def with_range_joined(table: Table) -> Table:
    """Return the table with its near and far incidence as one range, which outranks a single angle."""
    if _NEAR not in table.columns:
        return table
    columns = dict(table.columns)
    near, far, single = columns.pop(_NEAR), columns.pop(_FAR), columns.get("incidence")
    lows, highs, singles = (
        table.with_unit(replace(column, note=column.note or "deg"), column.cells) if column else [""] * len(table.lines)
        for column in (near, far, single)
    )
    cells = [f"{low} to {high}" if low or high else one for low, high, one in zip(lows, highs, singles, strict=True)]
    return replace(table, columns=columns | {"incidence": replace(near, key="incidence", note="", cells=cells)})
