"""A draft as one HTML file that needs no other, on screen or on paper."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from markdown_it.token import Token
from markupsafe import Markup, escape

from bandwalk.documents.drafts import Draft
from bandwalk.documents.formats.outline import parser, title_of, tokens_of
from bandwalk.documents.templating import Templates


def _rule(renderer: Any, tokens: Sequence[Token], index: int, options: Any, env: Any) -> str:
    return '<div class="page"></div>\n' if tokens[index].markup.startswith("*") else "<hr>\n"


def as_html(draft: Draft, templates: Templates) -> str:
    def figure(renderer: Any, tokens: Sequence[Token], index: int, options: Any, env: Any) -> str:
        """Show only the draft's own figures, so that the page never loads anything."""
        svg = draft.figures.get(str(tokens[index].attrs["src"]), "")
        caption = escape("".join(child.content for child in tokens[index].children or ()))
        return f'<span class="figure" role="img" aria-label="{caption}">{svg}<span>{caption}</span></span>'

    markdown = parser()
    markdown.add_render_rule("image", figure)
    markdown.add_render_rule("hr", _rule)
    body = Markup(markdown.renderer.render(tokens_of(draft), markdown.options, {}))
    about = {"title": title_of(draft), "language": draft.language_tag, "kind": draft.kind, "digest": draft.digest}
    return templates.render(["page.html.j2"], body=body, **{key: escape(text) for key, text in about.items()})
