"""Opens a letterhead, and mends what Word forgives in other programs' files but python-docx does not."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Collection
from pathlib import Path
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.opc.exceptions import OpcError
from docx.oxml.exceptions import XmlchemyError
from docx.shared import Mm, Pt
from docx.styles import BabelFish

from bandwalk.errors import InputError, Place
from bandwalk.parsing.text import read_bytes

_MOST_UNPACKED_BYTES = 100_000_000
_MEASURES = "|".join(f".//w:{tag}" for tag in ("pgMar", "pgSz", "ind", "spacing", "tab", "sz", "szCs", "cols"))
# LibreOffice's own names for Word's styles.
_OTHER_NAMES = {"text body": "body text"}


def read_letterhead(path: Path) -> bytes:
    content = read_bytes(path)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > _MOST_UNPACKED_BYTES:
                raise ValueError
        text_width(open_letterhead(content, ()))
    except (zipfile.BadZipFile, OpcError, XmlchemyError, LookupError, ValueError, SyntaxError, RuntimeError):
        remedy = "Open it in Word, and save it as a Word Document (.docx) with no password."
        raise InputError("this letterhead cannot be read as a Word document", remedy, Place(str(path))) from None
    return content


def text_width(document: Any) -> float:
    """Return the width of the text in points."""
    page = document.sections[-1]
    return float((page.page_width or Mm(210)) - (page.left_margin or 0) - (page.right_margin or 0)) / Pt(1)


def open_letterhead(content: bytes, style_names: Collection[str]) -> Any:
    """Open a letterhead so that any of these paragraph styles that it has, however spelt, is found by that name."""
    document: Any = docx.Document(io.BytesIO(content))
    document.element.body.get_or_add_sectPr()
    for part in (document.element, document.styles.element):
        _round_measures(part)
    _mark_default_style(document)
    _respell_styles(document, style_names)
    return document


def _round_measures(part: Any) -> None:
    """Round the measures to whole twentieths of a point. Google Docs writes a margin as 1133.8582677165355."""
    for element in part.xpath(_MEASURES):
        for name, value in element.items():
            if re.fullmatch(r"-?[0-9]{1,9}\.[0-9]*(?:[eE]-?[0-9])?", value):
                element.set(name, str(round(float(value))))


def _paragraph_styles(document: Any) -> list[Any]:
    styles = document.styles.element.style_lst
    for style in styles:
        style.type = style.type or WD_STYLE_TYPE.PARAGRAPH
    return [style for style in styles if style.type == WD_STYLE_TYPE.PARAGRAPH]


def _mark_default_style(document: Any) -> None:
    styles = _paragraph_styles(document)
    if not any(style.default for style in styles):
        named = (style for style in styles if (style.name_val or "").casefold() in ("normal", "standard"))
        normal = next(named, None)
        if normal is None:
            normal = document.styles.add_style("Normal", WD_STYLE_TYPE.PARAGRAPH, builtin=True).element
        normal.default = True


def _respell_styles(document: Any, names: Collection[str]) -> None:
    """Respell the styles' names for python-docx, which looks for "heading 1" and misses "Heading 1"."""
    wanted = {name.casefold(): BabelFish.ui2internal(name) for name in names}
    for style in document.styles.element.style_lst:
        if style.type != WD_STYLE_TYPE.PARAGRAPH and (style.name_val or "").casefold() in wanted:
            style.name_val += " Char"
    # A style that has the very name outranks one that has another program's name for it.
    styles = _paragraph_styles(document)
    for style in sorted(styles, key=lambda style: (style.name_val or "").casefold() in _OTHER_NAMES):
        name = (style.name_val or "").casefold()
        if spelling := wanted.pop(_OTHER_NAMES.get(name, name), None):
            style.name_val = spelling
