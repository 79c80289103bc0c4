"""The empty Word document that a draft is written into: page, styles, numbering and footer."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_TAB_ALIGNMENT
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.parts.numbering import NumberingPart
from docx.shared import Mm, Pt, RGBColor

from bandwalk.documents.drafts import Draft
from bandwalk.documents.formats.letterheads import open_letterhead, text_width

_GREY, LINE_GREY = "4B5563", "C5CCD6"
INDENT_TWIPS = 425
_REGIONS = {"en": "en-GB", "ru": "ru-RU", "zh": "zh-CN"}


def element(tag: str, inside: str = "", **attributes: object) -> Any:
    """For this package's own markup only. Text goes in through python-docx, which escapes it."""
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
        "Rule": _Style(4, 6, 4, border=f'<w:bottom w:val="single" w:sz="4" w:space="1" w:color="{LINE_GREY}"/>'),
        "Record Footer": _Style(8, after=0, grey=True),
    }


def new_document(draft: Draft, letterhead: bytes | None) -> Any:
    """A letterhead keeps its page, headers, footers, text and styles. Only the styles that it lacks are added."""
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
    if sum(each.style_id == style.style_id for each in document.styles) > 1:
        style.style_id += "Bandwalk"
    style.base_style, style.quick_style = document.styles.default(WD_STYLE_TYPE.PARAGRAPH), True
    if look.border:
        style.element.get_or_add_pPr().append(element("pBdr", look.border))
    spacing = style.paragraph_format
    spacing.space_before, spacing.space_after, spacing.widow_control = Pt(look.before), Pt(look.after), True
    if look.size:
        style.font.size = Pt(look.size)
    if look.grey:
        style.font.color.rgb = RGBColor.from_string(_GREY)
    if look.level is not None:
        style.font.bold = spacing.keep_with_next = True
        style.element.pPr.append(element("outlineLvl", val=look.level))


def _set_language(document: Any, tag: str) -> None:
    tag = _REGIONS.get(tag, tag)
    is_east_asian = tag.startswith(("zh", "ja", "ko"))
    properties = document.styles.default(WD_STYLE_TYPE.PARAGRAPH).element.get_or_add_rPr()
    properties.remove_all("w:lang")
    language = element("lang", val="en-GB" if is_east_asian else tag, eastAsia=tag if is_east_asian else "zh-CN")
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
            line._p.append(element("fldSimple", "<w:r><w:t>1</w:t></w:r>", instr=field))


def new_list(document: Any, start: int | None, depth: int) -> int:
    """The id of a numbering of its own, so that each list counts afresh. With no `start`, it has bullets."""
    try:
        numbering = document.part.part_related_by(RELATIONSHIP_TYPE.NUMBERING).element
    except KeyError:
        numbering = element("numbering")
        part = NumberingPart(
            PackURI("/word/numbering.xml"), CONTENT_TYPE.WML_NUMBERING, numbering, document.part.package
        )
        document.part.relate_to(part, RELATIONSHIP_TYPE.NUMBERING)
    form, mark = ("bullet", "•") if start is None else ("decimal", "%1.")
    level = (
        f'<w:lvl w:ilvl="0"><w:start w:val="{1 if start is None else start}"/><w:numFmt w:val="{form}"/>'
        f'<w:lvlText w:val="{mark}"/><w:lvlJc w:val="left"/>'
        f'<w:pPr><w:ind w:left="{INDENT_TWIPS * depth}" w:hanging="340"/></w:pPr></w:lvl>'
    )
    definition = 1 + max(map(int, numbering.xpath("./w:abstractNum/@w:abstractNumId")), default=0)
    numbering.insert_element_before(
        element("abstractNum", level, abstractNumId=definition), "w:num", "w:numIdMacAtCleanup"
    )
    return int(numbering.add_num(definition).numId)
