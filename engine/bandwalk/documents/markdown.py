"""Templates write Markdown. This keeps every value that they insert from being read as Markdown or HTML."""

from __future__ import annotations

import re

from markupsafe import Markup

_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}
# An underscore inside a word means nothing in Markdown, and case paths are full of them.
_SPECIAL = re.compile(r"[\\`*\[\]|#~$&<>]|(?<![^\W_])_|_(?![^\W_])|!$")
_BLOCK_START = re.compile(r"^(\d{1,9}(?=[.)](?: |$))|(?=[-+=](?!\d)))")


def escaped(text: str) -> Markup:
    """The text on one line, to be shown as it is."""
    text = _SPECIAL.sub(lambda mark: _ENTITIES.get(mark[0], f"\\{mark[0]}"), " ".join(text.split()))
    return Markup(_BLOCK_START.sub(lambda start: f"{start[0]}\\", text))


def as_lines(text: str) -> Markup:
    """The text with its line breaks kept, as in an address."""
    return Markup("\\\n").join(escaped(line) for line in text.splitlines() if line.strip())


def as_code(text: str) -> Markup:
    """For use between backticks, where nothing is escaped."""
    return Markup(re.sub(r"[`|<>\s]+", " ", text))


def tidied(markdown: str) -> str:
    return re.sub(r"\n{3,}", "\n\n", re.sub(r"[ \t]+\n", "\n", markdown)).strip() + "\n"
