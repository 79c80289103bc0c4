"""Runs Typst. Its code is fixed, and all text reaches it as data. A character that no font has is an error."""

from __future__ import annotations

import json
import re
import tempfile
from collections.abc import Iterable, Sequence
from datetime import datetime
from functools import cache
from typing import Any, Literal

import typst

from bandwalk.errors import BandwalkError, InputError

# This one comes with Typst, so Latin and Cyrillic look the same everywhere.
MAIN_FONT = "Libertinus Serif"
_CHINESE_SANS = ("Microsoft YaHei", "PingFang SC", "Noto Sans CJK SC")
CHINESE_FONTS = ("Noto Serif CJK SC", "Source Han Serif SC", "Songti SC", *_CHINESE_SANS, "SimSun")
_FIGURE_PPI = 220
_MOST_NAMED = 12
_CHINESE_LABEL = re.compile(r"(<text\b[^>]*>)([^<]*[\u2e80-\u9fff][^<]*)(</text>)")
_DATA = '#let data = json(bytes(sys.inputs.at("data")))\n'
_FIGURE = _DATA + "#set page(width: auto, height: auto, margin: 0pt)\n#image(bytes(data), width: 170mm)"
_TEXT = _DATA + "#data"


@cache
def installed_fonts() -> typst.Fonts:
    return typst.Fonts()


def _compiled(source: str, data: Any, form: Literal["pdf", "png"], date: datetime | None = None) -> bytes:
    """Compile to PDF/A, which forbids a missing glyph, in figures too, so that Typst itself finds them."""
    with tempfile.TemporaryDirectory() as nothing_to_read:
        compiler = typst.Compiler(root=nothing_to_read, font_paths=installed_fonts())
        content = compiler.compile(
            source.encode(),
            format=form,
            ppi=_FIGURE_PPI,
            sys_inputs={"data": json.dumps(data)},
            pdf_standards=["a-2b"] if form == "pdf" else [],
            timestamp=max(int(date.timestamp()), 0) if date else 0,
        )
    assert isinstance(content, bytes)
    return content


def _without_glyphs(letters: Sequence[str]) -> Iterable[str]:
    try:
        _compiled(_TEXT, " ".join(letters), "pdf")
    except typst.TypstError:
        if len(letters) == 1:
            yield letters[0]
        elif letters:
            yield from _without_glyphs(letters[: len(letters) // 2])
            yield from _without_glyphs(letters[len(letters) // 2 :])


def typeset(source: str, data: Any, date: datetime | None = None) -> bytes:
    try:
        return _compiled(source, data, "pdf", date)
    except typst.TypstError as error:
        letters = sorted({letter for letter in json.dumps(data, ensure_ascii=False) if not letter.isascii()})
        lacking = [letter for letter, _ in zip(_without_glyphs(letters), range(_MOST_NAMED + 1), strict=False)]
        if not lacking:
            raise BandwalkError(f"The document could not be typeset: {error}") from None
    named = ", ".join(f"{letter} (U+{ord(letter):04X})" for letter in lacking[:_MOST_NAMED])
    raise InputError(
        f"no installed font has these characters: {named}{', and more' if lacking[_MOST_NAMED:] else ''}",
        "Install a font that has them, or choose --format html. For Chinese: Noto Sans CJK SC (fonts-noto-cjk on "
        "Debian and Ubuntu), or the Chinese (Simplified) supplemental fonts in Windows.",
    )


def with_chinese_fonts(svg: str) -> str:
    """Name the Chinese fonts. Left to itself, Typst may fall back on a font with Japanese letter forms."""
    families = ", ".join(f"'{name}'" for name in (*_CHINESE_SANS, *CHINESE_FONTS))
    return _CHINESE_LABEL.sub(rf'\1<tspan font-family="{families}">\2</tspan>\3', svg)


def as_png(svg: str) -> bytes:
    svg = with_chinese_fonts(svg)
    typeset(_FIGURE, svg)
    return _compiled(_FIGURE, svg, "png")
