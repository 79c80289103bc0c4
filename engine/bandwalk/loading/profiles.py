"""Reads a file of parties and references that serves many cases. An office's settings are one."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from bandwalk.core.case import Settings
from bandwalk.core.record_writer import profile_entry
from bandwalk.parsing.structured import parse_document
from bandwalk.parsing.text import read_bytes
from bandwalk.parsing.validation import ValidationContext, validate


def read_settings(path: Path | None) -> Settings:
    """Return what a file sets. With no file, or one that holds only comments, nothing is set."""
    document = parse_document(read_bytes(path), str(path)) if path else None
    return validate(Settings, document, ValidationContext()) if document and document.data else Settings()


def read_profile(path: Path) -> dict[str, Any]:
    return profile_entry(validate(Settings, parse_document(read_bytes(path), str(path)), ValidationContext()))
