"""A document as a template wrote it, before it takes a format."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import datetime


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
