"""Shares a page's width among a table's columns, so that words and numbers stay whole."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from bandwalk.documents.formats.outline import Spans, plain

PADDING_POINTS = 4.0
_FONT_POINTS = (9.5, 9.0, 8.5, 8.0, 7.5, 7.0)
# A longer word is broken, and a shorter cell is kept on one line if there is room.
_LONGEST_WORD_EMS, _SHORT_CELL_EMS = 15.0, 12.0
_WORD = re.compile(r"[\u2e80-\u9fff]{1,2}|[^ \n\u2e80-\u9fff]+")


def _letter_ems(letter: str) -> float:
    """Return a letter's width, a little more than a bold serif face takes."""
    if unicodedata.east_asian_width(letter) in "WF" or letter in "MWЖМФШЩЫЮ%":
        return 1.05
    if letter.isupper() or letter in "mwжмфшщыю":
        return 0.8
    return 0.3 if letter in " \u00a0.,:" else 0.53 if letter.isascii() else 0.6


def _ems(text: str) -> float:
    return sum(map(_letter_ems, text))


def column_layout(
    rows: Sequence[Sequence[Spans]], page_points: float, widening: float = 1.0
) -> tuple[list[float], float]:
    """Return the width of each column and the size of the type, in points. A crowded table gets smaller type.

    `widening` keeps words whole in a typeface that is wider than our own.
    """
    columns = [[plain(cell) for cell in column] for column in zip(*rows, strict=True)]
    words = [max((_ems(word) for cell in set(column) for word in _WORD.findall(cell)), default=1) for column in columns]
    least = [min(word * widening, _LONGEST_WORD_EMS) for word in words]
    cells = [max([floor, *map(_ems, set(column[1:]))]) for floor, column in zip(least, columns, strict=True)]
    snug = [cell if cell <= _SHORT_CELL_EMS else max(floor, 8) for floor, cell in zip(least, cells, strict=True)]
    most = [max(cell, _ems(column[0])) for cell, column in zip(cells, columns, strict=True)]

    padding = min(2 * PADDING_POINTS, page_points / len(columns) / 2)
    room = page_points - padding * len(columns)
    size = next((size for size in _FONT_POINTS if sum(least) * size <= room), _FONT_POINTS[-1])
    widths = least
    for wanted in (snug, most):
        shortfall = sum(wanted) - sum(widths)
        share = min(1.0, max(0.0, room / size - sum(widths)) / shortfall) if shortfall else 0.0
        widths = [width + share * (want - width) for width, want in zip(widths, wanted, strict=True)]
    return [room * width / sum(widths) + padding for width in widths], size
