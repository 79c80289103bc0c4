"""A draft as a Word document, with real headings, lists and tables."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.parts.numbering import NumberingPart
from docx.shared import Mm, Pt, RGBColor, Twips

from bandwalk.documents.drafts import ANCHOR, Draft
from bandwalk.documents.formats.letterheads import open_letterhead, text_width
from bandwalk.documents.formats.outline import ROWS_AT_A_BREAK, Block, Spans, outline, plain, title_of
from bandwalk.documents.formats.table_layout import PADDING_POINTS, column_layout
from bandwalk.documents.formats.typesetting import as_png

_GREY, _LINE_GREY = "4B5563", "C5CCD6"
_INDENT_TWIPS = 425
_REGIONS = {"en": "en-GB", "ru": "ru-RU", "zh": "zh-CN"}
_ALIGNMENTS = {"right": WD_ALIGN_PARAGRAPH.RIGHT, "center": WD_ALIGN_PARAGRAPH.CENTER}
# The flowchart then fits under a report's title and verdict. page.typ and page.html.j2 have the same height.
_TALLEST_FIGURE = Mm(150)
_LONGEST_PROPERTY = 255
# Clear of a letterhead's own bookmarks.
_FIRST_BOOKMARK = 10_000
# A letterhead's typeface may be as wide as Verdana, and so may the one that stands in where ours is not installed.
_WIDENING = 1.25


def _element(tag: str, inside: str = "", **attributes: object) -> Any:
    """Parse this package's own markup only. Text goes in through python-docx, which escapes it."""
    listed = " ".join(f'w:{name}="{value}"' for name, value in attributes.items())
    return parse_xml(f"<w:{tag} {nsdecls('w')} {listed}>{inside}</w:{tag}>")


@dataclass(frozen=True)
class _Style:
    """Sizes and spaces are in points."""

    size: float | None = None
    before: float = 0
    after: float = 7
    level: int | None = None
    grey: bool = False
    border: str = ""


def _styles(kind: str) -> dict[str, _Style]:
    sizes = (12.5, 11.5) if kind == "letter" else (17, 13.5)
    return {
        "Body Text": _Style(),
        **{f"Heading {at + 1}": _Style(size, 12, 6, level=at) for at, size in enumerate((*sizes, 11, 11, 11, 11))},
        "List Paragraph": _Style(after=4),
        "Caption": _Style(9.5, after=10, grey=True),
        "Verdict": _Style(None, 6, 10, border='<w:left w:val="single" w:sz="24" w:space="8" w:color="0B5CAD"/>'),
        "Table Text": _Style(9.5, 2, 2),
        "Small Print": _Style(8.5, after=2, grey=True),
        "Rule": _Style(4, 6, 4, border=f'<w:bottom w:val="single" w:sz="4" w:space="1" w:color="{_LINE_GREY}"/>'),
        "Record Footer": _Style(8, after=0, grey=True),
    }


def _new_document(draft: Draft, letterhead: bytes | None) -> Any:
    """Start a document. A letterhead keeps its page, headers, footers, text and styles, and gains those it lacks."""
    document: Any = open_letterhead(letterhead, _styles(draft.kind)) if letterhead else docx.Document()
    if letterhead:
        body = document.element.body
        while (
            len(body) > 1 and body[-2].tag == qn("w:p") and not body[-2].xpath(".//w:r/*[not(self::w:rPr)]|.//w:sectPr")
        ):
            body.remove(body[-2])
    else:
        _plain_page(document)
    for name, style in _styles(draft.kind).items():
        if name not in document.styles:
            _add_style(document, name, style)
    _set_language(document, draft.language_tag)
    _add_footers(document, draft.footer)
    return document


def _plain_page(document: Any) -> None:
    page = document.sections[0]
    page.page_width, page.page_height, page.footer_distance = Mm(210), Mm(297), Mm(11)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(20)
    for style in list(document.styles):
        if not style.element.default:
            style.delete()
    normal = document.styles["Normal"]
    normal.font.name, normal.font.size, normal.paragraph_format.line_spacing = "Times New Roman", Pt(11), 1.0
    normal.element.rPr.rFonts.set(qn("w:eastAsia"), "SimSun")
    # python-docx starts from a Word 2010 file, with a picture of someone else's page.
    for setting in document.settings.element.xpath(".//w:compatSetting[@w:name='compatibilityMode']"):
        setting.set(qn("w:val"), "15")
    relations = document.part.package.rels
    for key in [key for key, relation in relations.items() if relation.reltype == RELATIONSHIP_TYPE.THUMBNAIL]:
        del relations[key]


def _add_style(document: Any, name: str, look: _Style) -> None:
    is_words_own = look.level is not None or name in ("Body Text", "List Paragraph", "Caption")
    style = document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=is_words_own)
    if sum(other.style_id == style.style_id for other in document.styles) > 1:
        style.style_id += "Bandwalk"
    style.base_style, style.quick_style = document.styles.default(WD_STYLE_TYPE.PARAGRAPH), True
    if look.border:
        style.element.get_or_add_pPr().append(_element("pBdr", look.border))
    spacing = style.paragraph_format
    spacing.space_before, spacing.space_after, spacing.widow_control = Pt(look.before), Pt(look.after), True
    if look.size:
        style.font.size = Pt(look.size)
    if look.grey:
        style.font.color.rgb = RGBColor.from_string(_GREY)
    if look.level is not None:
        style.font.bold = spacing.keep_with_next = True
        style.element.pPr.append(_element("outlineLvl", val=look.level))


def _set_language(document: Any, tag: str) -> None:
    tag = _REGIONS.get(tag, tag)
    is_east_asian = tag.startswith(("zh", "ja", "ko"))
    properties = document.styles.default(WD_STYLE_TYPE.PARAGRAPH).element.get_or_add_rPr()
    properties.remove_all("w:lang")
    language = _element("lang", val="en-GB" if is_east_asian else tag, eastAsia=tag if is_east_asian else "zh-CN")
    properties.insert_element_before(language, "w:eastAsianLayout", "w:specVanish", "w:oMath")
    document.core_properties.language = tag


def _add_footers(document: Any, text: str) -> None:
    page = document.sections[-1]
    footers = [page.footer]
    footers += [page.first_page_footer] if page.different_first_page_header_footer else []
    footers += [page.even_page_footer] if document.settings.odd_and_even_pages_header_footer else []
    for footer in footers:
        is_new = footer.is_linked_to_previous and len(document.sections) == 1
        line = footer.paragraphs[0] if is_new else footer.add_paragraph()
        line.style = document.styles["Record Footer"]
        line.paragraph_format.tab_stops.add_tab_stop(Pt(text_width(document)), WD_TAB_ALIGNMENT.RIGHT)
        for before, field in ((f"{text}\t", "PAGE"), (" / ", "NUMPAGES")):
            line.add_run(before)
            line._p.append(_element("fldSimple", "<w:r><w:t>1</w:t></w:r>", instr=field))


def _new_list(document: Any, start: int | None, depth: int) -> int:
    """Return the id of a numbering of its own, so that each list counts afresh. With no `start`, it has bullets."""
    try:
        numbering = document.part.part_related_by(RELATIONSHIP_TYPE.NUMBERING).element
    except KeyError:
        numbering = _element("numbering")
        part = NumberingPart(
            PackURI("/word/numbering.xml"), CONTENT_TYPE.WML_NUMBERING, numbering, document.part.package
        )
        document.part.relate_to(part, RELATIONSHIP_TYPE.NUMBERING)
    form, mark = ("bullet", "•") if start is None else ("decimal", "%1.")
    level = (
        f'<w:lvl w:ilvl="0"><w:start w:val="{1 if start is None else start}"/><w:numFmt w:val="{form}"/>'
        f'<w:lvlText w:val="{mark}"/><w:lvlJc w:val="left"/>'
        f'<w:pPr><w:ind w:left="{_INDENT_TWIPS * depth}" w:hanging="340"/></w:pPr></w:lvl>'
    )
    definition = 1 + max(map(int, numbering.xpath("./w:abstractNum/@w:abstractNumId")), default=0)
    numbering.insert_element_before(
        _element("abstractNum", level, abstractNumId=definition), "w:num", "w:numIdMacAtCleanup"
    )
    return int(numbering.add_num(definition).numId)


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
                    look.left_indent = Twips(_INDENT_TWIPS * depth) if depth else None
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
            paragraph._p.append(_element("bookmarkStart", id=number, name=_bookmark(block)))
            paragraph._p.append(_element("bookmarkEnd", id=number))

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
        numbering = _new_list(self.document, None if block.kind == "bullets" else block.number, depth)
        for item in block.parts:
            has_text = bool(item.parts) and item.parts[0].kind == "paragraph"
            paragraph = self.paragraph(item.parts[0].spans if has_text else [], "List Paragraph")
            if block.keep_with_next and item is block.parts[-1]:
                paragraph.paragraph_format.keep_with_next = paragraph.paragraph_format.keep_together = True
            mark = paragraph._p.get_or_add_pPr().get_or_add_numPr()
            mark.get_or_add_ilvl().val, mark.get_or_add_numId().val = 0, numbering
            if block.kind == "contents":
                link = _element("hyperlink", anchor=_bookmark(item))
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
        lines = (f'<w:{side} w:val="single" w:sz="4" w:color="{_LINE_GREY}"/>' for side in ("bottom", "insideH"))
        margins = (f'<w:{side} w:w="{Pt(PADDING_POINTS).twips}" w:type="dxa"/>' for side in ("left", "right"))
        table._tbl.tblPr.insert_element_before(_element("tblBorders", "".join(lines)), "w:tblLayout", "w:tblLook")
        table._tbl.tblPr.insert_element_before(_element("tblCellMar", "".join(margins)), "w:tblLook")
        for column, width in zip(table.columns, widths, strict=True):
            column.width = Pt(width)
        for number, cells in enumerate(block.rows):
            row, is_header = table.add_row(), number == 0
            row._tr.get_or_add_trPr().extend(map(_element, ("cantSplit", "tblHeader") if is_header else ("cantSplit",)))
            below = len(block.rows) - 1 - number
            is_near_an_end = min(number, below) < ROWS_AT_A_BREAK
            stays = (block.keep_whole or is_near_an_end) if below else block.keep_with_next
            for cell, spans, align in zip(row.cells, cells, block.aligns, strict=True):
                paragraph = cell.paragraphs[0]
                paragraph._p.style, paragraph.alignment = self.table_text, _ALIGNMENTS.get(align)
                if stays:
                    paragraph.paragraph_format.keep_with_next = True
                if is_header:
                    cell._tc.get_or_add_tcPr().append(_element("tcBorders", '<w:bottom w:val="single" w:sz="8"/>'))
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
    """Drop the times at which a ZIP file's parts were written, which would make every copy differ."""
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(package)) as dated, zipfile.ZipFile(stream, "w") as undated:
        for name in dated.namelist():
            undated.writestr(zipfile.ZipInfo(name), dated.read(name), zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def as_docx(draft: Draft, author: str, letterhead: bytes | None) -> bytes:
    document = _new_document(draft, letterhead)
    _Writer(document).blocks(outline(draft))
    about = document.core_properties
    about.title, about.author = title_of(draft)[:_LONGEST_PROPERTY], author[:_LONGEST_PROPERTY]
    about.identifier, about.comments = draft.digest[:_LONGEST_PROPERTY], draft.footer[:_LONGEST_PROPERTY]
    about.created = about.modified = draft.date
    about.last_modified_by, about.revision = "bandwalk", 1
    stream = io.BytesIO()
    document.save(stream)
    return _undated(stream.getvalue())
