"""Reads a decision record, and takes the case and the rules back out of it."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, ValidationError

from bandwalk.core.filing import Filing
from bandwalk.core.record import RECORD_FORMAT
from bandwalk.core.rule_sources import RuleSource
from bandwalk.core.sealing import Record, is_intact, unpacked
from bandwalk.errors import InputError, Place
from bandwalk.inputs import limits
from bandwalk.inputs.attachments import Attachments
from bandwalk.inputs.structured import Document
from bandwalk.inputs.text import decode, read_bytes
from bandwalk.readers.cases import filing_of
from bandwalk.readers.rules import RuleLibrary

_INTACT_COPY = "Use a copy of the record as bandwalk wrote it."


class _Part(BaseModel):
    model_config = ConfigDict(defer_build=True, strict=True)


class _Check(_Part):
    status: str
    value: float | None
    limit: float | None
    margin_db: float | None


class _Step(_Part):
    id: str


class _Pass(_Part):
    checks: dict[str, _Check]
    steps: list[_Step]


class _Rules(_Part):
    digest: str
    overlaid: list[str]
    added: list[str]
    files: dict[str, dict[str, str]]


class _Input(_Part):
    case: dict[str, Any]
    files: dict[str, dict[str, str]]


class _Outline(_Part):
    """What a replay or a comparison relies on."""

    procedure: str
    as_of: str
    outcome: Literal["compatible", "conditional", "flagged", "not-applicable", "undetermined"]
    end: str | None
    checks: dict[str, _Check]
    applied: list[str]
    notices: list[dict[str, Any]]
    missing: list[str]
    passes: list[_Pass]
    rules: _Rules
    input: _Input
    program: dict[str, str]


def record_in(path: Path) -> Record | None:
    """The record in a file, edited or not. None if the file is something else, such as a case."""
    return parse_record(read_bytes(path), str(path))


def parse_record(content: bytes, name: str) -> Record | None:
    text = decode(content, name)
    if not text.lstrip().startswith("{"):
        return None
    try:
        data = json.loads(text)
    except (ValueError, RecursionError) as error:
        if '"outcome"' in text and '"document"' in text:
            place = Place(name, getattr(error, "lineno", None), getattr(error, "colno", None))
            raise InputError("this record is cut short or damaged", _INTACT_COPY, place) from None
        return None
    return outlined(data, name) if data.keys() & {"outcome", "passes", "digest"} else None


class DamagedRecord(InputError):
    """A record that has lost a part which every record has."""


def outlined(data: Record, name: str) -> Record:
    if data.get("format") != RECORD_FORMAT:
        problem = (
            f"this record has format {str(data.get('format'))[:20]}, and this version reads format {RECORD_FORMAT}"
        )
        raise InputError(problem, "Install a newer bandwalk.", Place(name))
    try:
        _Outline.model_validate(data)
    except ValidationError as error:
        field = ".".join(map(str, error.errors()[0]["loc"]))
        raise DamagedRecord("this record has been edited or damaged", _INTACT_COPY, Place(name, field=field)) from None
    return data


def read_record(path: Path) -> Record:
    if (record := record_in(path)) is None:
        raise InputError("this is not a record", "Make one with 'bandwalk run CASE --out FOLDER'.", Place(str(path)))
    return record


def require_intact(record: Record, name: str) -> Record:
    if not is_intact(record):
        remedy = f"{_INTACT_COPY} 'bandwalk replay' shows what differs."
        raise InputError("this record was edited after it was written: its digest does not match", remedy, Place(name))
    return record


def rules_in(record: Record) -> RuleLibrary:
    rules = record["rules"]
    return RuleLibrary(
        {
            name: RuleSource(name, content, f"the record's {name}", name in rules["overlaid"], name in rules["added"])
            for name, content in unpacked(rules["files"], limits.FILE_BYTES).items()
        }
    )


def filing_in(record: Record) -> Filing:
    """The case as the record holds it. Nothing is read from the disk."""
    attachments = Attachments.held(unpacked(record["input"]["files"], 3 * limits.FILE_BYTES))
    return filing_of(Document.of(record["input"]["case"], "the record's case"), attachments, rules_in(record))
