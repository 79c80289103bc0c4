"""Reads a decision record, and takes the case and the rules back out of it."""

from __future__ import annotations

import json
from pathlib import Path

from pydantic import ValidationError

from bandwalk.core.digest import Record, has_too_many_values, is_intact, unpacked
from bandwalk.core.record import RECORD_FORMAT
from bandwalk.core.rule_sources import RuleSource
from bandwalk.core.validated_case import ValidatedCase
from bandwalk.errors import InputError, Place
from bandwalk.loading.cases import validate_case
from bandwalk.loading.rules import RuleLibrary
from bandwalk.parsing import limits
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.structured import Document
from bandwalk.parsing.text import decode, read_bytes

_INTACT_COPY = "Use a copy of the record as bandwalk wrote it."


def record_in(path: Path) -> Record | None:
    """The record in a file, edited or not. None if the file is something else, such as a case."""
    return parse_record(read_bytes(path), str(path))


def parse_record(content: bytes, name: str) -> Record | None:
    text = decode(content, name)
    if not text.lstrip().startswith("{"):
        return None
    if has_too_many_values(content):
        problem = f"this file is over the limit of {limits.RECORD_VALUES:,} values for a record"
        raise InputError(problem, "Split the case, and run each part.", Place(name))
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
    from bandwalk.loading.record_outline import Outline

    if data.get("format") != RECORD_FORMAT:
        problem = (
            f"this record has format {str(data.get('format'))[:20]}, and this version reads format {RECORD_FORMAT}"
        )
        raise InputError(problem, "Install a newer bandwalk.", Place(name))
    try:
        Outline.model_validate(data)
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


def _rules_in(record: Record) -> RuleLibrary:
    rules = record["rules"]
    return RuleLibrary(
        {
            name: RuleSource(name, content, f"the record's {name}", name in rules["overlaid"], name in rules["added"])
            for name, content in unpacked(rules["files"], limits.FILE_BYTES).items()
        },
        dropped=rules.get("dropped", ()),
    )


def case_in(record: Record) -> ValidatedCase:
    """The case as the record holds it. Nothing is read from the disk."""
    attachments = Attachments.held(unpacked(record["input"]["files"], 3 * limits.FILE_BYTES))
    return validate_case(Document.of(record["input"]["case"], "the record's case"), attachments, _rules_in(record))
