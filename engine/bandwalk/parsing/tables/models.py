"""The rows of a table file, as instances of a model."""

from __future__ import annotations

import gc
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from bandwalk.errors import Fault, InputError, Place
from bandwalk.messages import say
from bandwalk.parsing import limits
from bandwalk.parsing.fields import Scalar
from bandwalk.parsing.footprints.repairs import Repairs
from bandwalk.parsing.shapes import choices_of, keys_of
from bandwalk.parsing.tables.disambiguation import is_bare
from bandwalk.parsing.tables.reading import read_table
from bandwalk.parsing.tables.table import Holds, Row, Table
from bandwalk.parsing.validation import ValidationContext
from bandwalk.parsing.validation_messages import faults_of
from bandwalk.quantities.numbers import quoted

M = TypeVar("M", bound=BaseModel)


def rows_of(
    model: type[M],
    content: bytes,
    name: str,
    context: ValidationContext,
    most_rows: int = limits.TABLE_LINES,
    *,
    headings: Mapping[str, str] | None = None,
    ignore_unknown: bool = False,
) -> tuple[M, ...]:
    """Return each row of a CSV or XLSX file. The columns are the fields of `model`."""
    model.model_rebuild()
    table = read_table(content, name, keys_of(model), most_rows, headings=headings, ignore_unknown=ignore_unknown)
    _check_columns(model, table)
    table.note_remarks(context)
    if not table.lines:
        context.warn(say("The table {file} has a header but no rows.", file=name))
    table, repairs = _in_degrees(model, table, context), Repairs()
    rows: Iterable[Row] = table.rows({key: _holds(shapes) for key, shapes in keys_of(model).items()})
    with collector_paused():
        if table.positions or "footprint" in table.columns:
            from bandwalk.parsing.footprints.columns import placed_rows

            rows = placed_rows(table, rows, repairs)
        for place in table.strays:
            repairs.note("stray", place)
        repairs.tell(context)
        return _validated(model, table, rows, context)


def _in_degrees(model: type[BaseModel], table: Table, context: ValidationContext) -> Table:
    """Give degrees to each column of angles that states no unit, unless its numbers could be hours."""
    columns, keys = dict(table.columns), keys_of(model)
    for key, column in table.columns.items():
        if column.note or _kinds(keys[key]) != {"angle"} or key == "right_ascension":
            continue
        if any(map(is_bare, column.cells)) and not (key == "raan" and ":" in "".join(column.cells)):
            columns[key] = replace(column, note="deg")
            message = say("The column “{column}” of {file} is read in degrees.", column=column.heading, file=table.name)
            context.assume(message)
    return replace(table, columns=columns)


@contextmanager
def collector_paused() -> Iterator[None]:
    """Pause the search for cycles. Rows hold none, yet it takes a third of the time on a long table."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def _validated(model: type[M], table: Table, given: Iterable[Row], context: ValidationContext) -> tuple[M, ...]:
    rows, faults = [], list[Fault]()
    for index, row in enumerate(given):
        cells = row.cells
        try:
            rows.append(model.model_validate(cells, context=context))
        except ValidationError as error:
            faults += [] if row.fault else faults_of(error, model, cells, partial(_locate, table, index))
        if row.fault:
            faults.append(row.fault)
        if len(faults) >= limits.FAULTS_SHOWN:
            raise InputError([*faults[: limits.FAULTS_SHOWN], table.not_checked_after(index)])
    if faults:
        raise InputError(faults)
    return tuple(rows)


def _check_columns(model: type[BaseModel], table: Table) -> None:
    required = [field.alias or name for name, field in model.model_fields.items() if field.is_required()]
    if table.shapes or "footprint" in table.columns:
        required = [key for key in required if key not in ("latitude", "longitude")]
    place = Place(table.name, table.header_line)
    if missing := [key for key in required if key not in table.columns]:
        unread = f" These were not recognised: {', '.join(map(quoted, table.unknown[:20]))}." if table.unknown else ""
        raise InputError(Fault(f"The column '{key}' is missing.", f"Add it.{unread}", place) for key in missing)


def _kinds(shapes: list[Any]) -> set[str]:
    return {kind for shape in shapes if isinstance(shape, Scalar) for kind in shape.kinds}


def _holds(shapes: list[Any]) -> Holds:
    kinds = _kinds(shapes) - {"text", "flag"}
    if kinds == {"time"}:
        return "times"
    is_text = str in shapes or bool in shapes or choices_of(shapes)
    return "text" if is_text and not kinds else "numbers"


def _locate(table: Table, index: int, path: tuple[str | int, ...]) -> Place:
    return table.place(index, table.columns.get(str(path[0])) if path else None)
