"""A document as a template wrote it, with the parts that are placed last, before it takes a format."""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from dataclasses import asdict, dataclass, field
from datetime import datetime
from typing import Any, Self

from markupsafe import Markup

# No inserted value can hold this, since its control character is never let through.
_CONTENTS = "\x01contents"
_SECTION = re.compile(r"^## (.+)$", re.MULTILINE)
_SMALL_PRINT = "\n---\n"
ANCHOR = "section-"
# As `parts.blank` writes one. An inserted value cannot look like this, since its asterisks are escaped.
_BLANK = re.compile(r"\\\[ ?\*\*(?:[^*:：]*[:：])?\s*(.*?)\*\* ?\\\]")


@dataclass
class Draft:
    """`name` is the file's name without its suffix. `figures` holds SVG by the file name that the Markdown links to."""

    name: str
    kind: str
    language: str
    digest: str
    date: datetime
    markdown: str = ""
    footer: str = ""
    figures: dict[str, str] = field(default_factory=dict)

    @property
    def language_tag(self) -> str:
        """As HTML, Word and e-mail write it."""
        return self.language.replace("_", "-")

    @property
    def blanks(self) -> list[str]:
        """What is marked as still to be completed."""
        return list(dict.fromkeys(_BLANK.findall(self.markdown)))


@dataclass(frozen=True)
class Envelope:
    """A letter with all that its e-mail is made from. The docket keeps it, so that what goes out is what was read.

    `letter` holds the sender and the references, `enclosures` the names of the files that may go with it, and
    `recalled` the exposures that a reminder repeats.
    """

    draft: Draft
    letter: dict[str, Any]
    recipient: dict[str, str]
    enclosures: list[str] = field(default_factory=list)
    recalled: list[dict[str, Any]] = field(default_factory=list)

    def as_json(self) -> bytes:
        return json.dumps(asdict(self), default=datetime.isoformat).encode()

    @classmethod
    def from_json(cls, content: bytes) -> Self:
        data = json.loads(content)
        draft = Draft(**data["draft"] | {"date": datetime.fromisoformat(data["draft"]["date"])})
        return cls(**data | {"draft": draft})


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
