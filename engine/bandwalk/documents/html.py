"""A draft as one HTML file that needs no other, on screen or on paper."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markupsafe import Markup, escape

from bandwalk.documents.templating import Draft, Templates


def _plain(inline: Token) -> str:
    return "".join(child.content for child in inline.children or ())


def as_html(draft: Draft, templates: Templates) -> str:
    def figure(renderer: Any, tokens: Sequence[Token], index: int, options: Any, env: Any) -> str:
        """Only the draft's own figures are shown, so the page never loads anything."""
        svg, caption = draft.figures.get(str(tokens[index].attrs["src"]), ""), escape(_plain(tokens[index]))
        return f'<span class="figure" role="img" aria-label="{caption}">{svg}<span>{caption}</span></span>'

    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    parser.add_render_rule("image", figure)
    tokens = parser.parse(draft.markdown)
    title = next(
        (_plain(tokens[at + 1]) for at, token in enumerate(tokens) if token.type == "heading_open"), draft.name
    )
    body = Markup(parser.renderer.render(tokens, parser.options, {}))
    return templates.render(["page.html.j2"], title=escape(title), body=body, language=templates.voice.language)
