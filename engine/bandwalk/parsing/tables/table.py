"""A table in memory, column by column."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

from bandwalk.errors import Fault, InputError, Place
from bandwalk.messages import say
from bandwalk.parsing.faults import excerpt
from bandwalk.parsing.tables import disambiguation
from bandwalk.parsing.validation import ValidationContext
from bandwalk.quantities.angles import hemisphere

Holds = Literal["numbers", "times", "text"]


@dataclass(frozen=True, eq=False)
class Column:
    """`note` is what the heading adds to the key, usually a unit. `number` counts from 1."""

    key: str
    note: str
    number: int
    cells: list[str] = field(repr=False)
    heading: str = ""  # As it was typed.


@dataclass(frozen=True, slots=True)
class Row:
    """The filled cells by column key, each readable on its own. If `fault` is set, they cannot be trusted."""

    line: int
    cells: dict[str, Any]
    fault: Fault | None


@dataclass(frozen=True)
class Table:
    """`lines` has the line or sheet row of each table row. `delimiter` is empty for a workbook."""

    name: str
    header_line: int
    columns: dict[str, Column]
    lines: list[int] = field(repr=False)
    delimiter: str
    broken: dict[int, Fault] = field(repr=False)
    remarks: tuple[str, ...] = ()  # The headings of the filled columns that were passed over.
    unknown: tuple[str, ...] = ()  # The same, of those that the author did not mark as remarks.
    # Only a plan has these: the columns under other headings that may hold positions, those of them that hold shapes,
    # and the places outside the table that hold positions too.
    positions: tuple[Column, ...] = ()
    shapes: tuple[Column, ...] = ()
    strays: tuple[str, ...] = ()

    def note_remarks(self, context: ValidationContext) -> None:
        for heading in self.remarks:
            context.assume(say("The column “{column}” of {file} is not read.", column=heading, file=self.name))
        for column in self.columns.values():
            if hemisphere(f"0 {column.note}") in ("S", "W") and re.search("°|deg", "".join(column.cells)):
                said = say(
                    "The heading “{column}” of {file} gives the hemisphere of its cells.",
                    column=column.heading,
                    file=self.name,
                ).with_id("hemisphere-in-heading")
                context.assume(said)
        for heading in self.unknown:
            context.warn(say("The column “{column}” of {file} is not read.", column=heading, file=self.name))

    def place(self, index: int, column: Column | None = None) -> Place:
        """Return the place of the row at `index`, or of one cell in it."""
        shown = excerpt(" | ".join(held.cells[index][:200] for held in self.columns.values()))
        return Place(
            self.name, self.lines[index], column.number if column else None, column.key if column else "", shown
        )

    def not_checked_after(self, index: int) -> Fault:
        return Fault("The rows after this one were not checked.", place=Place(self.name, self.lines[index]))

    def rows(self, holds: Mapping[str, Holds] | None = None) -> Iterator[Row]:
        """Return the rows. Without `holds`, what each column holds is judged from its cells."""
        faults = dict(self.broken)
        texts = []
        for key, column in self.columns.items():
            cells, unsettled = self.settled(column, holds[key] if holds else self._guesses[key])
            # A list of bands is text, yet a band in it may leave its unit to the heading.
            has_unit = (holds or self._guesses)[key] == "numbers" or column.note.endswith("Hz")
            texts.append(self.with_unit(column, cells) if has_unit else cells)
            faults = unsettled | faults
        keys = list(self.columns)
        for index, (line, row) in enumerate(zip(self.lines, zip(*texts, strict=True), strict=True)):
            yield Row(line, {key: cell for key, cell in zip(keys, row, strict=True) if cell}, faults.get(index))

    def settled(self, column: Column, holds: Holds) -> tuple[list[str], dict[int, Fault]]:
        """Return the cells, rewritten where the table settles their meaning, and those that it puts in doubt."""
        if holds == "times":
            return disambiguation.times(column.cells, column.note), {}
        # In a workbook, numbers are stored as numbers and say nothing about how its text cells were typed.
        if holds == "text" or not self.delimiter or not self._has_commas:
            return column.cells, {}
        cells, doubts = disambiguation.numbers(column.cells, column.note, self._decimal_marks)
        return cells, {index: replace(fault, place=self.place(index, column)) for index, fault in doubts.items()}

    def with_unit(self, column: Column, cells: list[str]) -> list[str]:
        try:
            return disambiguation.with_unit(cells, column.note)
        except InputError as error:
            raise error.at(Place(self.name, self.header_line, column.number, column.key)) from None

    @cached_property
    def _guesses(self) -> dict[str, Holds]:
        return {key: disambiguation.guess(column.cells, column.note) for key, column in self.columns.items()}

    def _numeric_texts(self) -> Iterator[str]:
        return ("\n".join(column.cells) for key, column in self.columns.items() if self._guesses[key] == "numbers")

    @cached_property
    def _has_commas(self) -> bool:
        return any("," in text for text in self._numeric_texts())

    @cached_property
    def _decimal_marks(self) -> set[str]:
        return {mark for text in self._numeric_texts() for mark in disambiguation.decimal_marks(text)}
