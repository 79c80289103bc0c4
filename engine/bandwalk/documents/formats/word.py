"""A draft as a Word document, with real headings, lists and tables."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Sequence
from typing import Any

from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Mm, Pt, Twips

from bandwalk.documents.drafts import Draft
from bandwalk.documents.formats.letterheads import text_width
from bandwalk.documents.formats.outline import ROWS_AT_A_BREAK, Block, Spans, outline, plain, title_of
from bandwalk.documents.formats.table_layout import PADDING_POINTS, column_layout
from bandwalk.documents.formats.typesetting import as_png
from bandwalk.documents.formats.word_frame import INDENT_TWIPS, LINE_GREY, element, new_document, new_list
from bandwalk.documents.sections import ANCHOR

_ALIGNMENTS = {"right": WD_ALIGN_PARAGRAPH.RIGHT, "center": WD_ALIGN_PARAGRAPH.CENTER}
# The flowchart then fits under a report's title and verdict. page.typ and page.html.j2 have the same height.
_TALLEST_FIGURE = Mm(150)
_LONGEST_PROPERTY = 255
# Clear of a letterhead's own bookmarks.
_FIRST_BOOKMARK = 10_000
# A letterhead's typeface may be as wide as Verdana, and so may the one that stands in where ours is not installed.
_WIDENING = 1.25


class _Writer:
    def __init__(self, document: Any) -> None:
        self.document, self.width = document, text_width(document)
        # python-docx searches all styles each time that one is named.
        self.table_text = document.styles["Table Text"].style_id
        self.follows_table = self.starts_page = False

    def blocks(self, blocks: Sequence[Block], style: str = "Body Text", depth: int = 0) -> None:
        for block in blocks:
            match block.kind:
                case "heading":
                    self.heading(block)
                case "paragraph":
                    look = self.paragraph(block.spans, "Small Print" if block.small_print else style).paragraph_format
                    look.keep_with_next = block.keep_with_next or None
                    look.keep_together = block.keep_whole or None
                    look.left_indent = Twips(INDENT_TWIPS * depth) if depth else None
                case "bullets" | "numbers" | "contents":
                    self.items(block, depth + 1)
                case "quote":
                    self.blocks(block.parts, "Verdict", depth)
                case "table":
                    self.table(block)
                case "figure":
                    self.figure(block)
                case "page":
                    self.starts_page = True
                case "rule":
                    self.paragraph([], "Rule").paragraph_format.keep_with_next = True

    def heading(self, block: Block) -> None:
        paragraph = self.paragraph(block.spans, f"Heading {block.number}")
        if block.anchor:
            number = _FIRST_BOOKMARK + int(block.anchor.removeprefix(ANCHOR))
            paragraph._p.append(element("bookmarkStart", id=number, name=_bookmark(block)))
            paragraph._p.append(element("bookmarkEnd", id=number))

    def paragraph(self, spans: Spans, style: str) -> Any:
        paragraph = self.document.add_paragraph(style=style)
        # A break of its own would leave an empty page after a full one.
        paragraph.paragraph_format.page_break_before, self.starts_page = self.starts_page or None, False
        if self.follows_table and not style.startswith("Heading"):
            paragraph.paragraph_format.space_before = Pt(10)
        self.follows_table = False
        _write(paragraph, spans)
        return paragraph

    def items(self, block: Block, depth: int) -> None:
        numbering = new_list(self.document, None if block.kind == "bullets" else block.number, depth)
        for item in block.parts:
            has_text = bool(item.parts) and item.parts[0].kind == "paragraph"
            paragraph = self.paragraph(item.parts[0].spans if has_text else [], "List Paragraph")
            if block.keep_with_next and item is block.parts[-1]:
                paragraph.paragraph_format.keep_with_next = paragraph.paragraph_format.keep_together = True
            mark = paragraph._p.get_or_add_pPr().get_or_add_numPr()
            mark.get_or_add_ilvl().val, mark.get_or_add_numId().val = 0, numbering
            if block.kind == "contents":
                link = element("hyperlink", anchor=_bookmark(item))
                link.extend([run._r for run in paragraph.runs])
                paragraph._p.append(link)
            self.blocks(item.parts[has_text:], "List Paragraph", depth)

    def table(self, block: Block) -> None:
        if self.follows_table or self.starts_page:
            # Word would join two tables into one, and only a paragraph can start a page.
            self.follows_table = False
            self.paragraph([], "Table Text")
        widths, size = column_layout(block.rows, self.width, _WIDENING)
        table = self.document.add_table(0, len(widths))
        table.autofit = False
        lines = (f'<w:{side} w:val="single" w:sz="4" w:color="{LINE_GREY}"/>' for side in ("bottom", "insideH"))
        margins = (f'<w:{side} w:w="{Pt(PADDING_POINTS).twips}" w:type="dxa"/>' for side in ("left", "right"))
        table._tbl.tblPr.insert_element_before(element("tblBorders", "".join(lines)), "w:tblLayout", "w:tblLook")
        table._tbl.tblPr.insert_element_before(element("tblCellMar", "".join(margins)), "w:tblLook")
        for column, width in zip(table.columns, widths, strict=True):
            column.width = Pt(width)
        for number, cells in enumerate(block.rows):
            row, is_header = table.add_row(), number == 0
            row._tr.get_or_add_trPr().extend(map(element, ("cantSplit", "tblHeader") if is_header else ("cantSplit",)))
            below = len(block.rows) - 1 - number
            is_near_an_end = min(number, below) < ROWS_AT_A_BREAK
            stays = (block.keep_whole or is_near_an_end) if below else block.keep_with_next
            for cell, spans, align in zip(row.cells, cells, block.aligns, strict=True):
                paragraph = cell.paragraphs[0]
                paragraph._p.style, paragraph.alignment = self.table_text, _ALIGNMENTS.get(align)
                if stays:
                    paragraph.paragraph_format.keep_with_next = True
                if is_header:
                    cell._tc.get_or_add_tcPr().append(element("tcBorders", '<w:bottom w:val="single" w:sz="8"/>'))
                _write(paragraph, spans, size, bold=is_header)
        self.follows_table = True

    def figure(self, block: Block) -> None:
        paragraph = self.paragraph([], "Body Text")
        picture = paragraph.add_run().add_picture(io.BytesIO(as_png(block.svg)), width=Pt(self.width))
        if picture.height > _TALLEST_FIGURE:
            picture.width, picture.height = picture.width * _TALLEST_FIGURE // picture.height, _TALLEST_FIGURE
        # Left unsaid, LibreOffice pads the picture, which then passes the margin.
        picture._inline.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
        picture._inline.docPr.set("descr", plain(block.spans))
        paragraph.paragraph_format.keep_with_next = True
        paragraph.alignment = self.paragraph(block.spans, "Caption").alignment = WD_ALIGN_PARAGRAPH.CENTER


def _bookmark(block: Block) -> str:
    return re.sub(r"[^a-z0-9]", "_", block.anchor)


def _write(paragraph: Any, spans: Spans, size: float | None = None, *, bold: bool = False) -> None:
    for span in spans:
        run = paragraph.add_run(span.text)
        if bold or span.bold:
            run.bold = True
        if span.italic:
            run.italic = True
        if span.code:
            run.font.name = "Courier New"
        if size:
            run.font.size = Pt(size)


def _undated(package: bytes) -> bytes:
    """A ZIP file notes when each part was written, which would make every copy differ."""
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(package)) as dated, zipfile.ZipFile(stream, "w") as undated:
        for name in dated.namelist():
            undated.writestr(zipfile.ZipInfo(name), dated.read(name), zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def as_docx(draft: Draft, author: str, letterhead: bytes | None) -> bytes:
    document = new_document(draft, letterhead)
    _Writer(document).blocks(outline(draft))
    about = document.core_properties
    about.title, about.author = title_of(draft)[:_LONGEST_PROPERTY], author[:_LONGEST_PROPERTY]
    about.identifier, about.comments = draft.digest[:_LONGEST_PROPERTY], draft.footer[:_LONGEST_PROPERTY]
    about.created = about.modified = draft.date
    about.last_modified_by, about.revision = "bandwalk", 1
    stream = io.BytesIO()
    document.save(stream)
    return _undated(stream.getvalue())
