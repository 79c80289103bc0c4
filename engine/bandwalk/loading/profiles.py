"""Reads a file of parties and references that serves many cases."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from bandwalk.core.case import Profile
from bandwalk.core.record_writer import profile_entry
from bandwalk.parsing.structured import parse_document
from bandwalk.parsing.text import read_bytes
from bandwalk.parsing.validation import ValidationContext, validate


def read_profile(path: Path) -> dict[str, Any]:
    return profile_entry(validate(Profile, parse_document(read_bytes(path), str(path)), ValidationContext()))
