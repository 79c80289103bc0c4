"""A draft's Markdown as plain blocks, from which Word, PDF and e-mail text are all set."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Literal

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markdown_it.tree import SyntaxTreeNode

from bandwalk.documents.drafts import ANCHOR, Draft
from bandwalk.documents.markdown import WIDE_STOPS

# A table within both limits stays on one page. page.html.j2 has the same number of rows.
_SHORT_TABLE_ROWS, _SHORT_TABLE_LETTERS = 11, 1200
# A longer one leaves this many rows on each side of a break, besides its heading.
ROWS_AT_A_BREAK = 2


@dataclass(frozen=True)
class Span:
    """A line break is a span of its own."""

    text: str
    bold: bool = False
    italic: bool = False
    code: bool = False


Spans = list[Span]


@dataclass
class Block:
    """`spans` is the text, or a figure's caption. `parts` holds a list's items, or the inside of a quote or an item.

    `number` is a heading's level, or where a numbered list starts. The small print is what follows the last rule.
    `anchor` names a section that the contents list, on its heading and on its item there.
    """

    kind: Literal[
        "heading", "paragraph", "figure", "table", "bullets", "numbers", "contents", "item", "quote", "rule", "page"
    ]
    spans: Spans = field(default_factory=list)
    parts: list[Block] = field(default_factory=list)
    number: int = 1
    rows: list[list[Spans]] = field(default_factory=list)
    aligns: list[str] = field(default_factory=list)
    svg: str = ""
    anchor: str = ""
    small_print: bool = False
    keep_with_next: bool = False
    keep_whole: bool = False


def plain(spans: Sequence[Span]) -> str:
    return "".join(span.text for span in spans)


def parser() -> MarkdownIt:
    return MarkdownIt("commonmark", {"html": False}).enable("table")


def tokens_of(draft: Draft) -> list[Token]:
    tokens = parser().parse(draft.markdown)
    for inline in tokens:
        for before, token in pairwise(inline.children or ()):
            if token.type == "softbreak" and before.content.endswith(tuple(WIDE_STOPS)):
                token.type = "text"
    for opening, inline in pairwise(tokens):
        number = inline.content.partition(". ")[0]
        if opening.type == "heading_open" and opening.tag == "h2" and f"](#{ANCHOR}{number})" in draft.markdown:
            opening.attrSet("id", f"{ANCHOR}{number}")
    return tokens


def outline(draft: Draft) -> list[Block]:
    blocks = _blocks(SyntaxTreeNode(tokens_of(draft)), draft)
    end = max((at for at, block in enumerate(blocks) if block.kind == "rule"), default=len(blocks))
    if all(block.kind == "paragraph" for block in blocks[end + 1 :]):
        for block in blocks[end + 1 :]:
            block.small_print = True
    for block, following in pairwise(blocks):
        introduces = following.kind in ("table", "bullets", "numbers", "contents")
        block.keep_with_next = block.kind == "paragraph" and introduces
    # Neither the small print nor a signature stands alone on a page.
    if draft.kind == "letter" and (signed := _signature(blocks, end)):
        blocks[signed].keep_whole = True
        _keep_with_next(blocks[signed - 1])
    if 0 < end < len(blocks):
        _keep_with_next(blocks[end - 1])
    for block in blocks[end + 1 : -1]:
        block.keep_with_next |= block.small_print
    return blocks


def _signature(blocks: Sequence[Block], end: int) -> int:
    """Return the position of the last block before the annex, or before the small print."""
    return max(next((at for at, block in enumerate(blocks) if block.kind == "page"), end) - 1, 0)


def _keep_with_next(block: Block) -> None:
    """Keep a block with the next. Of a list, it is the last item that stays. A long table cannot stay."""
    block.keep_whole |= block.kind == "paragraph"
    block.keep_with_next = block.kind in ("bullets", "numbers") or block.keep_whole


def title_of(draft: Draft) -> str:
    """Return the first heading, which in a letter is its subject."""
    headings = (node for node in SyntaxTreeNode(tokens_of(draft)).children if node.type == "heading")
    return next((plain(list(_spans(node))) for node in headings), draft.name)


def _blocks(parent: SyntaxTreeNode, draft: Draft) -> list[Block]:
    return [block for node in parent.children for block in _blocks_for(node, draft)]


def _blocks_for(node: SyntaxTreeNode, draft: Draft) -> Iterator[Block]:
    match node.type:
        case "heading":
            yield Block("heading", list(_spans(node)), number=int(node.tag[1]), anchor=str(node.attrs.get("id", "")))
        case "paragraph":
            yield from _paragraph_and_figures(node, draft)
        case "table":
            yield _table(node)
        case "bullet_list":
            yield Block("bullets", parts=_blocks(node, draft))
        case "ordered_list":
            items = _blocks(node, draft)
            kind: Literal["contents", "numbers"] = "contents" if all(item.anchor for item in items) else "numbers"
            yield Block(kind, parts=items, number=int(node.attrs.get("start", 1)))
        case "list_item":
            yield Block("item", parts=_blocks(node, draft), anchor=_linked_section(node))
        case "blockquote":
            yield Block("quote", parts=_blocks(node, draft))
        case "hr":
            yield Block("page" if node.markup.startswith("*") else "rule")
        case _:
            yield Block("paragraph", [Span(node.content.rstrip("\n"), code=True)])


def _paragraph_and_figures(node: SyntaxTreeNode, draft: Draft) -> Iterator[Block]:
    if plain(spans := list(_spans(node))).strip():
        yield Block("paragraph", spans)
    for image in (child for child in node.walk() if child.type == "image"):
        # Only the draft's own figures are shown, so that no document reads a file.
        svg = draft.figures.get(str(image.attrs["src"]), "")
        yield Block("figure" if svg else "paragraph", list(_spans(image)), svg=svg)


def _table(node: SyntaxTreeNode) -> Block:
    rows = [row for section in node.children for row in section.children]
    aligns = [str(cell.attrs.get("style", "left")).rpartition(":")[2] for cell in rows[0].children]
    cells = [[list(_spans(cell)) for cell in row.children] for row in rows]
    letters = sum(len(plain(cell)) for row in cells for cell in row)
    is_short = len(rows) <= _SHORT_TABLE_ROWS and letters <= _SHORT_TABLE_LETTERS
    return Block("table", rows=cells, aligns=aligns, keep_whole=is_short)


def _linked_section(item: SyntaxTreeNode) -> str:
    """Return the anchor of the section that a list's item links to, or "" if it links to none."""
    targets = (str(link.attrs["href"]) for link in item.walk() if link.type == "link")
    return next((target[1:] for target in targets if target.startswith(f"#{ANCHOR}")), "")


def _spans(parent: SyntaxTreeNode, look: Span = Span("")) -> Iterator[Span]:
    for node in parent.children:
        if node.type in ("softbreak", "hardbreak"):
            yield replace(look, text=" " if node.type == "softbreak" else "\n")
        elif node.type in ("text", "text_special", "code_inline"):
            if node.content:
                yield replace(look, text=node.content, code=node.type == "code_inline")
        elif node.type != "image":
            bold, italic = look.bold or node.type == "strong", look.italic or node.type == "em"
            yield from _spans(node, replace(look, bold=bold, italic=italic))
