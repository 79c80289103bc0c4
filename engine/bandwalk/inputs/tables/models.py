"""A table as instances of a row model, written inline or kept in a file."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from pydantic import BaseModel, GetCoreSchemaHandler, GetJsonSchemaHandler, ValidationError, ValidationInfo
from pydantic_core import CoreSchema, core_schema

from bandwalk.errors import Fault, InputError, Place
from bandwalk.inputs import limits
from bandwalk.inputs.fields import Scalar, allowing_none
from bandwalk.inputs.names import name_key
from bandwalk.inputs.shapes import choices_of, keys_of
from bandwalk.inputs.tables.reading import read_table
from bandwalk.inputs.tables.table import Holds, Table
from bandwalk.inputs.validation import Reading, reading_of

M = TypeVar("M", bound=BaseModel)


def rows_of(model: type[M], content: bytes, name: str, reading: Reading) -> tuple[M, ...]:
    """Each row of a CSV or XLSX file. The columns are the fields of `model`."""
    model.model_rebuild()
    keys = keys_of(model)
    table = read_table(content, name, keys)
    _check_columns(model, table)
    choices = {
        key: {name_key(word): word for word in words} for key in table.columns if (words := choices_of(keys[key]))
    }
    rows, faults = [], list[Fault]()
    for index, row in enumerate(table.rows({key: _holds(shapes) for key, shapes in keys.items()})):
        cells = row.cells
        for key, words in choices.items():
            if (cell := cells.get(key)) and cell not in words.values():
                cells[key] = words.get(name_key(cell), cell)
        try:
            rows.append(model.model_validate(cells, context=reading))
        except ValidationError as error:
            from bandwalk.inputs.complaints import faults_of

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


@dataclass(frozen=True, eq=False)
class _TableField:
    model: type[BaseModel]

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return allowing_none(source, core_schema.with_info_before_validator_function(self._rows, handler(source)))

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        keys = list(keys_of(self.model))
        file = {"type": "string", "description": "A CSV or XLSX file, relative to this one.", "x-kind": ["file"]}
        row = {"type": "array", "maxItems": len(keys), "description": f"In this order: {', '.join(keys)}."}
        return {"anyOf": [handler(schema), {"type": "array", "items": row}, file]}

    def _rows(self, value: Any, info: ValidationInfo) -> Any:
        if isinstance(value, str):
            return self._from_file(value, reading_of(info))
        if not isinstance(value, list | tuple):
            return value
        keys = list(keys_of(self.model))
        if faults := [
            Fault(f"The row has {len(row)} values.", f"The order is: {', '.join(keys)}.", Place(field=str(index)))
            for index, row in enumerate(value)
            if isinstance(row, list | tuple) and len(row) > len(keys)
        ]:
            raise InputError(faults)
        return [dict(zip(keys, row, strict=False)) if isinstance(row, list | tuple) else row for row in value]

    def _from_file(self, name: str, reading: Reading) -> tuple[BaseModel, ...]:
        def parse(content: bytes) -> tuple[tuple[BaseModel, ...], Reading]:
            # Its own reading is kept with the rows, so that a later validation hears the same assumptions.
            own = Reading(reading.attachments)
            return rows_of(self.model, content, name, own), own

        rows, own = reading.attachments.parsed(name, self.model, parse)
        for message in own.assumptions:
            reading.assume(message)
        for message in own.warnings:
            reading.warn(message)
        return rows


def table_field(model: type[BaseModel]) -> _TableField:
    """Metadata for `Annotated[tuple[Row, ...], ...]`: a list of mappings, a list of lists, or a file's name."""
    return _TableField(model)
