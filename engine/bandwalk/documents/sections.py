"""The parts of a document that can be placed only once all of it is written: a letter's annex, a report's contents."""

from __future__ import annotations

import re
from collections.abc import Callable

from markupsafe import Markup

# No inserted value can hold this, since its control character is never let through.
_CONTENTS = "\x01contents"
_SECTION = re.compile(r"^## (.+)$", re.MULTILINE)
_SMALL_PRINT = "\n---\n"
ANCHOR = "section-"


class Sections:
    """What the templates of one document tell each other.

    An office may replace any one of them, so none can count on another to print an annex or a date.
    """

    def __init__(self) -> None:
        self.annexed: list[Markup] = []
        self._said: set[str] = set()

    def annex(self, caller: Callable[[], str]) -> str:
        """Move the inside of `{% call annex() %}` to the annex."""
        if text := caller().strip():
            self.annexed.append(Markup(text))
        return ""

    def once(self, name: str) -> bool:
        """Return whether this is the first time that the document comes to this point."""
        is_first = name not in self._said
        self._said.add(name)
        return is_first


def contents() -> Markup:
    """Return the mark at which the sections that follow are listed."""
    return Markup(_CONTENTS)


def with_contents(markdown: str) -> str:
    """Number the sections after the mark, and put a list of links in its place."""
    before, mark, after = markdown.partition(_CONTENTS)
    if not mark:
        return markdown
    links: list[str] = []

    def numbered(heading: re.Match[str]) -> str:
        number = len(links) + 1
        links.append(f"{number}. [{heading[1]}](#{ANCHOR}{number})")
        return f"## {number}. {heading[1]}"

    after = _SECTION.sub(numbered, after.replace(_CONTENTS, ""))
    return before + "\n".join(links) + after


def with_annex(markdown: str, annex: str) -> str:
    """Put the annex after the letter, and before its small print."""
    letter, rule, small_print = markdown.rpartition(_SMALL_PRINT)
    return f"{letter}\n\n{annex}\n{rule}{small_print}" if rule else f"{markdown}\n\n{annex}"
