"""A draft as a PDF/A file."""

from __future__ import annotations

from typing import Any

from bandwalk.documents.drafts import Draft
from bandwalk.documents.formats.outline import ROWS_AT_A_BREAK, Block, Spans, outline, plain, title_of
from bandwalk.documents.formats.table_layout import PADDING_POINTS, column_layout
from bandwalk.documents.formats.typesetting import CHINESE_FONTS, MAIN_FONT, typeset, with_chinese_fonts
from bandwalk.shipped import shipped

# A4 with the margins of page.typ.
_TEXT_POINTS = 170 / 25.4 * 72


def _spans(spans: Spans) -> list[dict[str, Any]]:
    return [vars(span) for span in spans]


def _data(block: Block) -> dict[str, Any]:
    data = vars(block) | {
        "spans": _spans(block.spans),
        "parts": [_data(part) for part in block.parts],
        "rows": [[_spans(cell) for cell in row] for row in block.rows],
    }
    if block.kind == "table":
        data["widths"], data["size"] = column_layout(block.rows, _TEXT_POINTS)
    if block.kind == "figure":
        data |= {"svg": with_chinese_fonts(block.svg), "alt": plain(block.spans)}
    return data


def as_pdf(draft: Draft, author: str) -> bytes:
    data = {
        "title": title_of(draft),
        "author": author,
        "kind": draft.kind,
        "language": draft.language_tag.partition("-")[0],
        "digest": draft.digest,
        "footer": draft.footer,
        "main_font": MAIN_FONT,
        "chinese_fonts": CHINESE_FONTS,
        "rows_at_a_break": ROWS_AT_A_BREAK,
        "padding": PADDING_POINTS,
        "blocks": [_data(block) for block in outline(draft)],
    }
    return typeset((shipped("templates") / "page.typ").read_text(encoding="utf-8"), data, draft.date)
