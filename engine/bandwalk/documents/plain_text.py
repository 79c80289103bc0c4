"""Paragraphs and columns for a terminal."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Collection, Sequence

_WIDTH = 100
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=dB|[kMG]?Hz|km\b|%|UTC)")


def columns(rows: Sequence[Sequence[str]], right: Collection[int] = (), indent: str = "  ") -> list[str]:
    """Return aligned columns; those at the positions in `right` are set flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]

    def line(row: Sequence[str]) -> str:
        cells = (cell.rjust(widths[at]) if at in right else cell.ljust(widths[at]) for at, cell in enumerate(row))
        return (indent + "  ".join(cells)).rstrip()

    return [line(row) for row in rows]


def wrapped(text: str, first: str = "", rest: str | None = None) -> str:
    """Keep a number on one line with its unit."""
    return textwrap.fill(
        _BEFORE_UNIT.sub("\0", text),
        _WIDTH,
        initial_indent=first,
        subsequent_indent=" " * len(first) if rest is None else rest,
        break_on_hyphens=False,
        break_long_words=False,
    ).replace("\0", " ")
