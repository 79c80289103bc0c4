"""A document as a template wrote it, before it takes a format."""

from __future__ import annotations

import json
import re
from dataclasses import asdict, dataclass, field
from datetime import datetime
from typing import Any, Self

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
