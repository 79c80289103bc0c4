"""Templates write Markdown. This keeps every value that they insert from being read as Markdown or HTML."""

from __future__ import annotations

import re

from markupsafe import Markup

_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}
# An underscore inside a word means nothing in Markdown, and case paths are full of them.
_SPECIAL = re.compile(r"[\\`*\[\]|#~$&<>]|(?<![^\W_])_|_(?![^\W_])|!$")
# No document format can hold these.
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff]")
_BREAKING_SPACE = re.compile(r"[^\S\u00a0\u202f]+")
# Chinese sets no space after its own punctuation, and has its own full stop.
WIDE_STOPS = "。，、；：！？）"
_SPACE_AFTER_WIDE_STOP = re.compile(rf"(?<=[{WIDE_STOPS}]) (?![|\s])")
_NARROW_STOP = re.compile(r"(?<=[\u4e00-\u9fff）”])\.(?=\*\*|$)", re.MULTILINE)
_ESCAPE_OR_BOLD = re.compile(r"\\.|\*\*((?:\\.|[^*\\\n])+)\*\*")
_BLOCK_START = re.compile(r"^(\d{1,9}(?=[.)](?: |$))|(?=[-+=](?!\d)))")


def one_line(text: str) -> str:
    return _BREAKING_SPACE.sub(" ", _UNPRINTABLE.sub(" ", text)).strip()


def escaped(text: str) -> Markup:
    """Return the text on one line, to be shown as it is."""
    text = _SPECIAL.sub(lambda mark: _ENTITIES.get(mark[0], f"\\{mark[0]}"), one_line(text))
    return Markup(_BLOCK_START.sub(lambda start: f"{start[0]}\\", text))


def as_lines(text: str) -> Markup:
    """Return the text with its line breaks kept, as in an address."""
    return Markup("\\\n").join(escaped(line) for line in text.splitlines() if line.strip())


def as_code(text: str) -> Markup:
    """Return the text for use between backticks, where nothing is escaped."""
    return Markup(one_line(re.sub(r"[`|<>]+", " ", text)))


def _set_apart(bold: re.Match[str]) -> str:
    """Markdown sees no bold where a sign on the inside meets a letter on the outside, as it does in Chinese."""
    if not (inside := bold[1]):
        return bold[0]
    before = bold.string[bold.start() - 1 : bold.start()].isalnum() and not inside[0].isalnum()
    after = bold.string[bold.end() : bold.end() + 1].isalnum() and not inside[-1].isalnum()
    return " " * before + bold[0] + " " * after


def tidied(markdown: str, language: str) -> str:
    if language.startswith(("zh", "ja")):
        markdown = _SPACE_AFTER_WIDE_STOP.sub("", _NARROW_STOP.sub("。", markdown))
        markdown = _ESCAPE_OR_BOLD.sub(_set_apart, markdown)
    return re.sub(r"\n{3,}", "\n\n", re.sub(r"[ \t]+\n", "\n", markdown)).strip() + "\n"
