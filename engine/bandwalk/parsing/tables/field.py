"""A model's field that holds a table, written inline or kept in a file."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

from pydantic import BaseModel, GetCoreSchemaHandler, GetJsonSchemaHandler, ValidationError, ValidationInfo
from pydantic_core import CoreSchema, core_schema

from bandwalk.errors import Fault, InputError, Place
from bandwalk.parsing.fields import allowing_none
from bandwalk.parsing.limits import FAULTS_COUNTED, TABLE_LINES
from bandwalk.parsing.shapes import keys_of
from bandwalk.parsing.validation import ValidationContext, context_of


@dataclass(frozen=True, eq=False)
class _TableField:
    model: type[BaseModel]
    most_rows: int
    ignore_unknown: bool
    headings_from: str | None

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return allowing_none(source, core_schema.with_info_before_validator_function(self._rows, handler(source)))

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        keys = list(keys_of(self.model))
        file = {"type": "string", "description": "A CSV or XLSX file, relative to this one.", "x-kind": ["file"]}
        row = {"type": "array", "maxItems": len(keys), "description": f"In this order: {', '.join(keys)}."}
        return {"anyOf": [handler(schema), {"type": "array", "items": row}, file]}

    def _rows(self, value: Any, info: ValidationInfo) -> Any:
        if isinstance(value, str):
            headings = (info.data or {}).get(self.headings_from) if self.headings_from else None
            return self._from_file(value, context_of(info), headings or {})
        if not isinstance(value, list | tuple):
            return value
        keys = list(keys_of(self.model))
        too_long = ((at, row) for at, row in enumerate(value) if isinstance(row, list | tuple) and len(row) > len(keys))
        if faults := [
            Fault(f"The row has {len(row)} values.", f"The order is: {', '.join(keys)}.", Place(field=str(index)))
            for index, row in islice(too_long, FAULTS_COUNTED + 1)
        ]:
            raise InputError(faults)
        rows = [dict(zip(keys, row, strict=False)) if isinstance(row, list | tuple) else row for row in value]
        return rows if len(rows) <= FAULTS_COUNTED else self._until_many_faults(rows, context_of(info))

    def _until_many_faults(self, rows: list[Any], context: ValidationContext) -> list[Any]:
        """Make models of the sound rows. Faulty ones stay as they are, for pydantic to report in their places."""
        faults = 0
        for index, row in enumerate(rows):
            try:
                rows[index] = self.model.model_validate(row, context=context)
            except ValidationError as error:
                if (faults := faults + error.error_count()) > FAULTS_COUNTED:
                    return rows[: index + 1]
        return rows

    def _from_file(self, name: str, context: ValidationContext, headings: Mapping[str, str]) -> tuple[BaseModel, ...]:
        from bandwalk.parsing.tables.models import rows_of

        def read(own: ValidationContext) -> tuple[BaseModel, ...]:
            content = own.attachments.read(name)
            return rows_of(
                self.model, content, name, own, self.most_rows, headings=headings, ignore_unknown=self.ignore_unknown
            )

        return context.read_once(name, (self.model, self.ignore_unknown, *headings.items()), read)


def table_field(
    model: type[BaseModel],
    most_rows: int = TABLE_LINES,
    *,
    ignore_unknown: bool = False,
    headings_from: str | None = None,
) -> _TableField:
    """Return metadata for `Annotated[tuple[Row, ...], ...]`: a list of mappings or of lists, or a file's name.

    A file with over `most_rows` is refused before any row is checked. `headings_from` names an earlier field of the
    same model, which maps the file's own headings to columns. See `Headings` for that and for `ignore_unknown`.
    """
    return _TableField(model, most_rows, ignore_unknown, headings_from)
