"""The lines of a CSV file, under each delimiter that it might use."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator

from bandwalk.errors import InputError, Place
from bandwalk.parsing import limits
from bandwalk.parsing.text import decode

Lines = Iterator[tuple[int, list[str]]]

# A table of one column reads the same under all of them; the first leaves its decimal commas whole.
_DELIMITERS = "\t;,|"
_HEAD_CHARACTERS = 200_000


def is_filler(cells: list[str]) -> bool:
    """Return whether a row is empty, or is a comment."""
    filled = [cell for cell in cells if cell.strip()]
    return not filled or (len(filled) == 1 and cells[0].startswith("# "))


class DelimitedText:
    """A text that `has_own_limit` was already held to one on its size, in place of those on any table."""

    def __init__(self, content: bytes, name: str, *, has_own_limit: bool = False) -> None:
        self.name, self._is_limited = name, not has_own_limit
        self.text = decode(content, name, has_own_limit=has_own_limit)
        if self._is_limited and self.text.count("\n") > limits.TABLE_LINES:
            raise InputError(f"The table is over the limit of {limits.TABLE_LINES:,} lines.", "Split it.", Place(name))

    def heads(self) -> dict[str, list[tuple[int, list[str]]]]:
        """Return the first lines under each delimiter. Each is read alone, so a stray quote in a title does no harm."""
        lines = self.text[:_HEAD_CHARACTERS].split("\n")[: limits.LINES_ABOVE_HEADER + 10]
        return {
            delimiter: [
                (start + 1, _first_row(lines[start : start + 10], delimiter))
                for start in range(min(len(lines), limits.LINES_ABOVE_HEADER + 1))
            ]
            for delimiter in _DELIMITERS
            if delimiter == "\t" or any(delimiter in line for line in lines)
        }

    def lines(self, delimiter: str, start: int) -> Lines:
        """Return each row from line `start` on, with the line that it begins on."""
        text = self.text.split("\n", start - 1)[-1]
        if self._is_limited and text.count(delimiter) > limits.TABLE_CELLS:
            problem = f"The table is over the limit of {limits.TABLE_CELLS:,} cells."
            raise InputError(problem, "Split it.", Place(self.name))
        if '" ' in text:
            text = re.sub(rf'" +(?=[{delimiter}\n]|\Z)', '"', text)
        # StringIO would hold four bytes for each character.
        stream = io.TextIOWrapper(io.BytesIO(text.encode()), "utf-8", newline="\n")
        reader = csv.reader(stream, delimiter=delimiter, skipinitialspace=True, strict=True)
        line = start
        try:
            for cells in reader:
                yield line, cells
                line = start + reader.line_num
        except csv.Error:
            raise InputError(
                "A cell that starts with a quote does not end with one, or a cell is far too long.",
                'Close the quote. Inside a quoted cell, write "" for a quote.',
                Place(self.name, line),
            ) from None


def _first_row(lines: list[str], delimiter: str) -> list[str]:
    try:
        return next(csv.reader((f"{line}\n" for line in lines), delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return []
