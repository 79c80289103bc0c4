"""What openpyxl does not tell of a workbook: merged cells, formulas with no true result, and the Strict form."""

from __future__ import annotations

import io
import re
import zipfile
from dataclasses import dataclass, field
from xml.parsers import expat

from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

_STRICT = b"http://purl.oclc.org/ooxml/"
_USUAL = {
    b"spreadsheetml/main": b"spreadsheetml/2006/main",
    b"drawingml/main": b"drawingml/2006/main",
    b"officeDocument/relationships": b"officeDocument/2006/relationships",
}
_TRUE = ("1", "true")


def in_usual_form(content: bytes, archive: zipfile.ZipFile) -> bytes:
    """A Strict workbook differs, for our purposes, only in its namespaces."""
    if not any(_STRICT in archive.read(name) for name in archive.namelist() if name.endswith(".rels")):
        return content
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as usual:
        for name in archive.namelist():
            part = archive.read(name)
            for strict, transitional in _USUAL.items():
                part = part.replace(_STRICT + strict, b"http://schemas.openxmlformats.org/" + transitional)
            usual.writestr(name, part)
    return stream.getvalue()


def _parser() -> expat.XMLParserType:
    def refuse_doctype(*_declaration: object) -> None:
        raise ValueError("a workbook has no DOCTYPE")

    parser = expat.ParserCreate(namespace_separator=" ")
    parser.buffer_text, parser.StartDoctypeDeclHandler = True, refuse_doctype
    return parser


def _asks_for_recalculation(attributes: dict[str, str]) -> bool:
    asked = attributes.get("fullCalcOnLoad") in _TRUE or attributes.get("forceFullCalc") in _TRUE
    return asked or attributes.get("calcCompleted", "1") not in _TRUE


def awaits_recalculation(workbook_xml: bytes) -> bool:
    """openpyxl reports that every workbook does, whatever the file says."""
    asked = []
    parser = _parser()
    parser.StartElementHandler = lambda tag, attributes: asked.append(_asks_for_recalculation(attributes))
    parser.Parse(workbook_xml, True)
    return any(asked)


@dataclass
class SheetScan:
    """Cells are (row, column), and ranges (left, top, right, bottom), all counted from 1.

    `uncalculated` has the formulas with no result. `zeros` has those whose result may be a writer's placeholder.
    """

    merged: list[tuple[int, int, int, int]] = field(default_factory=list)
    uncalculated: list[tuple[int, int]] = field(default_factory=list)
    zeros: list[tuple[int, int]] = field(default_factory=list)
    awaits_recalculation: bool = False


def scan_sheet(xml: bytes) -> SheetScan:
    scan = SheetScan()
    # Most sheets have neither tag, and need no second parse. UTF-16 would hide them from this test.
    if b"\0" not in xml[:4] and not re.search(rb"[<:](?:f|mergeCell)[\s/>]", xml):
        return scan
    row, column, kind, is_formula = 0, 0, "", False
    texts: list[str] = []
    result: str | None = None

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal row, column, kind, is_formula, result
        texts.clear()
        match tag.rpartition(" ")[2]:
            case "row":
                row, column = int(float(attributes.get("r", row + 1))), 0
            case "c":
                column = coordinate_to_tuple(attributes["r"])[1] if "r" in attributes else column + 1
                kind, is_formula, result = attributes.get("t", ""), False, None
            case "f":
                is_formula = True
            case "mergeCell":
                left, top, right, bottom = range_boundaries(attributes["ref"])
                scan.merged.append((left or 1, top or 1, right or 2**14, bottom or 2**20))
            case "sheetCalcPr":
                scan.awaits_recalculation = _asks_for_recalculation(attributes)

    def end(tag: str) -> None:
        nonlocal result
        name = tag.rpartition(" ")[2]
        if name in ("v", "t"):
            result = "".join(texts).strip()
        elif name == "c" and is_formula:
            # A formula that gave empty text has t="str".
            if not result and kind != "str":
                scan.uncalculated.append((row, column))
            elif result is None or re.fullmatch(r"0(?:\.0*)?", result):
                scan.zeros.append((row, column))

    parser = _parser()
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, texts.append
    parser.Parse(xml, True)
    return scan
