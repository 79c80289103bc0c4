"""Lets a heading and the neighbouring cells settle what a cell alone leaves open."""

from __future__ import annotations

import re
from contextlib import suppress
from itertools import islice
from typing import Literal

from bandwalk.errors import Fault, InputError
from bandwalk.parsing.tables.headings import is_unit
from bandwalk.quantities import parse_time
from bandwalk.quantities.angles import hemisphere
from bandwalk.quantities.numbers import quoted, tidy
from bandwalk.quantities.quantity import never_thousands
from bandwalk.quantities.units import parse_unit

_BARE = re.compile(r"[-+−–—－]?\s?[.,]?\d(?:[-+−–—\d\s.．,:'’]++|[eE](?=[-+−]?[0-9])|to|до)*+")
_NUMERIC = re.compile(rf"{_BARE.pattern}(.*)", re.DOTALL)
_THOUSANDS_OR_DECIMALS = re.compile(r"(?<![0-9.,])(?<![0-9]\s)[1-9][0-9]{0,2}([.,])[0-9]{3}(?![0-9.,eE])")
_PROOF = {
    mark: re.compile(
        rf"\{mark}(?:(?<=[0-9]{{4}}.)|(?<=[^0-9]0.)|(?<=^0.)|(?<=[0-9][.,\s][0-9]{{3}}.)|(?![0-9]{{3}}(?![0-9])))"
        r"[0-9]+(?![0-9.,])"
    )
    for mark in ".,"
}
_DATE = re.compile(r"([0-9]{1,2})([-/.])([0-9]{1,2})\2([0-9]{4})(?![0-9])")
_DATE_FORMAT = re.compile(
    r"\b(?:(dd|mm|дд|yyyy)[-/.](?:dd|mm|мм)[-/.]\w+|hh:mm(?::ss)?|iso(?: ?8601)?)\b", re.IGNORECASE
)


def guess(cells: list[str], note: str) -> Literal["numbers", "times", "text"]:
    sample = list(islice(filter(None, cells), 50))
    if is_unit(note):
        return "numbers"
    dates = sum(bool(_DATE.match(cell) or re.match(r"[0-9]{4}([-/.])[0-9]{1,2}\1", cell)) for cell in sample)
    if 2 * dates > len(sample):
        return "times"
    if note and any(map(_lacks_zone, sample)):
        return "times"
    units = [found[1] for cell in sample if (found := _NUMERIC.fullmatch(cell))]
    return "numbers" if 2 * sum(not unit or unit[0] == "°" or is_unit(unit) for unit in units) > len(sample) else "text"


def decimal_marks(text: str) -> set[str]:
    """Return the marks that some number in the text can only be using for its decimals."""
    return {mark for mark, proof in _PROOF.items() if mark in text and proof.search(text)}


def numbers(cells: list[str], note: str, table_marks: set[str]) -> tuple[list[str], dict[int, Fault]]:
    """Settle 1,610 and 1.610 by the decimal mark of the column, or else of the table."""
    joined = "\n".join(cells)
    marks = decimal_marks(joined) or table_marks
    if marks == {","} and "." not in joined:
        return [cell.replace(",", ".") for cell in cells], {}
    if len(marks) != 1 or ("." in marks and "," not in joined):
        return cells, {}
    grouped_by_points = bool(re.search(r"\.[0-9]{3}[.,][0-9]", joined))
    doubts: dict[int, Fault] = {}

    def settle(number: re.Match[str]) -> str:
        if number[1] in marks or _stays_small(number.string, note):
            return number[0].replace(",", ".")
        if number[1] == "." and not grouped_by_points:
            doubts[len(settled)] = Fault(
                f"{quoted(number[0])} is ambiguous: beside decimal commas, a point may separate thousands.",
                f"Write {number[0].replace('.', '')} or {number[0].replace('.', ',')}.",
            )
        return number[0].replace(number[1], "")

    settled: list[str] = []
    for cell in cells:
        settled.append(_THOUSANDS_OR_DECIMALS.sub(settle, cell))
    return settled, doubts


def _stays_small(cell: str, note: str) -> bool:
    found = _NUMERIC.fullmatch(cell)
    with suppress(InputError):
        return "°" in cell or never_thousands(parse_unit((found and found[1]) or note))
    return bool(found and found[1].upper() in ("N", "S", "E", "W"))


def is_bare(cell: str) -> bool:
    return bool(_BARE.fullmatch(cell))


def with_unit(cells: list[str], note: str) -> list[str]:
    """Give the heading's unit to each cell that has none of its own."""
    if not note:
        return cells
    if clock := re.fullmatch(r"(?i)(?:(h+):m+(:s+)?|m+:s+)(?:\.s+)?|(h ?m ?s)", note):
        # The heading says which of the three parts a cell with only two leaves out.
        whole = "{}" if clock[2] or clock[3] else "{}:00" if clock[1] else "0:{}"
        return [whole.format(cell) if cell.count(":") == 1 else cell for cell in cells]
    completed = [f"{cell} {note}" if _BARE.fullmatch(cell) else cell for cell in cells]
    if side := hemisphere(f"0 {note}"):
        # A cell's own degree sign does not undo the west of its heading.
        completed = [
            f"{cell} {side}" if re.search("°|deg", cell) and not hemisphere(tidy(cell)) else cell for cell in completed
        ]
    if completed != cells and not hemisphere(f"0 {note}"):
        parse_unit(note)
    return completed


def times(cells: list[str], note: str) -> list[str]:
    """Settle 03/04/2026 by the heading or by the other dates, and give the heading's zone to times with none."""
    cells, zone = _in_iso_order(cells, note), _DATE_FORMAT.sub("", note).strip(" ,;")
    return _with_zone(cells, zone) if zone else cells


def _in_iso_order(cells: list[str], note: str) -> list[str]:
    """Return the cells with the year first in each date whose order of day and month is shown."""
    dates = {date[0]: date for date in map(_DATE.match, cells) if date}
    stated = {order.lower().replace("дд", "dd") for order in _DATE_FORMAT.findall(note) if order}
    # Dates with another separator came from another hand, and prove nothing.
    shown = {mark: set(stated) for mark in "-/."}
    for date in dates.values():
        shown[date[2]] |= {order for order, first in (("dd", date[1]), ("mm", date[3])) if int(first) > 12}
    iso = {}
    for text, date in dates.items():
        orders = shown[date[2]]
        if orders == {"mm"}:
            iso[text] = f"{date[4]}-{date[1]:0>2}-{date[3]:0>2}"
        elif orders == {"dd"} or (date[2] == "." and not orders):
            iso[text] = f"{date[4]}-{date[3]:0>2}-{date[1]:0>2}"
    if not iso:
        return cells
    return [iso.get(day, day) + gap + clock for day, gap, clock in (cell.partition(" ") for cell in cells)]


def _with_zone(cells: list[str], zone: str) -> list[str]:
    # Whether a time names a zone depends only on its pattern of digits and letters.
    suffixes: dict[str, str] = {}
    patterns = (
        "\n".join(cell.replace("\n", " ") for cell in cells).translate(str.maketrans("123456789", "0" * 9)).split("\n")
    )
    for pattern, cell in zip(patterns, cells, strict=False):
        if pattern not in suffixes and (lacks := _lacks_zone(cell)) is not None:
            suffixes[pattern] = _zone_suffix(cell, zone) if lacks else ""
    return [cell + suffixes.get(pattern, "") for pattern, cell in zip(patterns, cells, strict=False)]


def _lacks_zone(cell: str) -> bool | None:
    """Return whether a time lacks its zone, or None if the cell is no time at all."""
    with suppress(InputError):
        return parse_time(cell)[1]
    return None


def _zone_suffix(cell: str, zone: str) -> str:
    if zone.upper() in ("UTC", "Z", "GMT"):
        return "Z" if ":" in cell else " UTC"
    return f" {zone}"
