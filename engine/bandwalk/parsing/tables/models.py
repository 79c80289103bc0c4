"""The rows of a table file, as instances of a model."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from bandwalk.errors import Fault, InputError, Place
from bandwalk.messages import say
from bandwalk.parsing import limits
from bandwalk.parsing.fields import Scalar
from bandwalk.parsing.names import speller
from bandwalk.parsing.shapes import choices_of, keys_of
from bandwalk.parsing.tables.reading import read_table
from bandwalk.parsing.tables.table import Holds, Table
from bandwalk.parsing.validation import ValidationContext
from bandwalk.parsing.validation_messages import faults_of

M = TypeVar("M", bound=BaseModel)


def rows_of(
    model: type[M], content: bytes, name: str, context: ValidationContext, most_rows: int = limits.TABLE_LINES
) -> tuple[M, ...]:
    """Each row of a CSV or XLSX file. The columns are the fields of `model`."""
    model.model_rebuild()
    table = read_table(content, name, keys_of(model), most_rows)
    _check_columns(model, table)
    table.note_remarks(context)
    if not table.lines:
        context.warn(say("The table {file} has a header but no rows.", file=name))
    with _collector_paused():
        return _validated(model, table, context)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Rows hold no cycles, yet looking for them takes a third of the time on a long table."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def _validated(model: type[M], table: Table, context: ValidationContext) -> tuple[M, ...]:
    keys = keys_of(model)
    spellers = {key: speller(words) for key in table.columns if (words := choices_of(keys[key]))}
    rows, faults = [], list[Fault]()
    for index, row in enumerate(table.rows({key: _holds(shapes) for key, shapes in keys.items()})):
        cells = row.cells
        for key, spelt in spellers.items():
            if key in cells:
                cells[key] = spelt(cells[key])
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
    place = Place(table.name, table.header_line)
    if missing := [key for key in required if key not in table.columns]:
        raise InputError(Fault(f"The column '{key}' is missing.", "Add it.", place) for key in missing)


def _holds(shapes: list[Any]) -> Holds:
    kinds = {kind for shape in shapes if isinstance(shape, Scalar) for kind in shape.kinds} - {"text", "flag"}
    if kinds == {"time"}:
        return "times"
    is_text = str in shapes or bool in shapes or choices_of(shapes)
    return "text" if is_text and not kinds else "numbers"


def _locate(table: Table, index: int, path: tuple[str | int, ...]) -> Place:
    return table.place(index, table.columns.get(str(path[0])) if path else None)
