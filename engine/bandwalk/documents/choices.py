"""What a user can choose for a document. Light to import, so that commands and forms can offer it."""

from __future__ import annotations

from pathlib import Path

from bandwalk.shipped import shipped

REPORT_FORMATS = ("md", "html", "docx", "pdf")
LETTER_FORMATS = (*REPORT_FORMATS, "eml", "ics")
SOURCE_LANGUAGE = "en"


def catalogue_files(language: str, own_templates: Path | None = None) -> list[Path]:
    """Return the catalogues, the shipped ones first, so that a user's own wording is laid over them."""
    roots = [shipped("templates"), *([own_templates] if own_templates else [])]
    return [path for root in roots for path in sorted(root.glob("locale/*/*.po")) if path.parent.name == language]


def languages(own_templates: Path | None = None) -> tuple[str, ...]:
    """Return English, and then every language that has a catalogue."""
    roots = [shipped("templates"), *([own_templates] if own_templates else [])]
    found = {path.parent.name for root in roots for path in root.glob("locale/*/*.po")}
    return (SOURCE_LANGUAGE, *sorted(found - {SOURCE_LANGUAGE}))
