"""A case's time series: read column by column from a file, or row by row from the case itself."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from itertools import islice, pairwise
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import Field, ValidationInfo, ValidatorFunctionWrapHandler, WrapValidator

from bandwalk.errors import InputError, Place
from bandwalk.messages import say
from bandwalk.parsing import tables
from bandwalk.parsing.fields import Text, quantity_field
from bandwalk.parsing.scalars import QuantityReader, read_time
from bandwalk.parsing.validation import Model, ValidationContext, context_of
from bandwalk.quantities import Kind, Quantity

_LEVEL_KINDS = (Kind.POWER, Kind.DENSITY, Kind.PFD, Kind.SPECTRAL_PFD)
Level = Annotated[Quantity, quantity_field(*_LEVEL_KINDS)]

# What loggers and simulators write for a lost sample, and for no signal at all.
_LOST = ("", "-", "–", "nan", "NaN", "NAN", "NA", "N/A", "n/a", "null")
_SILENT = ("-inf", "-Inf", "-INF", "-Infinity", "-∞", "−∞")
_STAND_INS = dict.fromkeys(_LOST, math.nan) | dict.fromkeys(_SILENT, -math.inf)
# A margin must be finite, so silence needs a level.
_SILENCE = Quantity.of(100, "dB")
_DATE = re.compile(r"\d[-/.]\d+[-/.]\d|\d:\d")


class Sample(Model):
    time: Text = Field(description="A date and time, or the time elapsed with its unit")
    level: Level | None = Field(None, description="At the receiver's input, or a pfd; empty for a lost sample")


@dataclass(frozen=True, eq=False)
class TimeSeries:
    """Times in seconds, rising. Levels in the base unit of `kind`, and NaN where a sample was lost."""

    file: str | None
    kind: Kind
    unit: str
    dated: bool
    times: Sequence[float] = field(repr=False)
    levels: Sequence[float] = field(repr=False)

    def moment(self, elapsed: float) -> datetime | Quantity:
        """Return a time after the first sample, as the table would give it."""
        seconds = round(self.times[0] + elapsed, 6)
        return datetime.fromtimestamp(seconds, UTC) if self.dated else Quantity.of(seconds, "s")


def _in_order(series: TimeSeries, place_of: Callable[[int], Place]) -> TimeSeries:
    times = series.times
    if len(times) < 2:
        raise InputError("a series needs at least two samples", "Add rows, or give a single level instead.")
    if all(map(operator.lt, times, islice(times, 1, None))):
        return series
    order = sorted(range(len(times)), key=times.__getitem__)
    if repeated := next((later for earlier, later in pairwise(order) if times[earlier] == times[later]), None):
        remedy = "Give one row for each moment, with all sources summed. Were the seconds lost when it was saved?"
        raise InputError("This time stands twice in the series.", remedy, place_of(repeated))
    return replace(series, times=[times[at] for at in order], levels=[series.levels[at] for at in order])


def _no_levels(place: Place) -> InputError:
    return InputError("The series has no level in it.", "Fill in the column 'level'.", place)


def _levels_in(table: tables.Table, context: ValidationContext) -> tables.Series:
    column = table.columns.get("level")
    if column is None or _STAND_INS.keys().isdisjoint(column.cells):
        return tables.quantities_in(table, "level", *_LEVEL_KINDS)
    kept = [at for at, cell in enumerate(column.cells) if cell not in _STAND_INS]
    if not kept:
        raise _no_levels(Place(table.name, table.header_line))
    columns = {key: replace(column, cells=[column.cells[at] for at in kept]) for key, column in table.columns.items()}
    rest = replace(table, columns=columns, lines=[table.lines[at] for at in kept])
    read = tables.quantities_in(rest, "level", *_LEVEL_KINDS)
    if not set(_SILENT).isdisjoint(column.cells):
        context.assume(say("No signal counts as {depth} below the lowest level in the series.", depth=_SILENCE))
    stand_ins = _STAND_INS | dict.fromkeys(_SILENT, min(read.values) - _SILENCE.value)
    values = iter(read.values)
    return replace(read, values=[stand_ins[cell] if cell in stand_ins else next(values) for cell in column.cells])


def _from_file(name: str, content: bytes) -> tuple[TimeSeries, ValidationContext]:
    context, table = ValidationContext(), tables.read_table(content, name, ("time", "level"))
    table.note_remarks(context)
    levels = _levels_in(table, context)
    column = table.columns.get("time")
    dated = bool(column and (column.note.upper() == "UTC" or _DATE.search(column.cells[0])))
    times = (
        tables.seconds_in(table, "time", context)
        if dated
        else tables.quantities_in(table, "time", Kind.DURATION).values
    )
    series = TimeSeries(name, levels.kind, levels.unit, dated, times, levels.values)
    return _in_order(series, lambda at: table.place(at, table.columns["time"])), context


def _from_rows(rows: Sequence[Sample], context: ValidationContext) -> TimeSeries:
    if not (first := next((row.level for row in rows if row.level), None)):
        raise _no_levels(Place())
    dated, times = bool(_DATE.search(rows[0].time)), []
    for at, row in enumerate(rows):
        if row.level and row.level.kind is not first.kind:
            problem = f"{row.level} is not the same kind of level as {first}"
            raise InputError(problem, "Use one unit for the whole series.", Place(field=str(at)))
        try:
            if dated:
                moment, assumed = read_time(row.time)
                for message in assumed:
                    context.assume(message)
            times.append(moment.timestamp() if dated else QuantityReader((Kind.DURATION,))(row.time).value)
        except InputError as error:
            raise error.at(Place(field=str(at))) from None
    levels = [row.level.value if row.level else math.nan for row in rows]
    return _in_order(TimeSeries(None, first.kind, first.unit, dated, times, levels), lambda at: Place(field=str(at)))


def _read(value: Any, as_rows: ValidatorFunctionWrapHandler, info: ValidationInfo) -> TimeSeries:
    context = context_of(info)
    if not isinstance(value, str):
        return _from_rows(as_rows(value), context)
    series, own = context.attachments.parsed(value, TimeSeries, lambda content: _from_file(value, content))
    for message in own.assumptions:
        context.assume(message)
    return series


if TYPE_CHECKING:
    Series = TimeSeries
else:
    # Forms and the schema see a table of samples; the calculations get it as columns.
    Series = Annotated[tuple[Sample, ...], tables.table_field(Sample), WrapValidator(_read)]
