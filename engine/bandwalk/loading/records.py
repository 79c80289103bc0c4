"""Reads a decision record, and takes the case and the rules back out of it."""

from __future__ import annotations

import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, cast

from pydantic import TypeAdapter, ValidationError

from bandwalk.core.digest import has_too_many_values, is_intact, unpacked
from bandwalk.core.record import RECORD_FORMAT, Record
from bandwalk.core.rule_sources import RuleSource
from bandwalk.core.validated_case import ValidatedCase
from bandwalk.errors import InputError, Place
from bandwalk.loading.cases import validate_case
from bandwalk.loading.rules import RuleLibrary
from bandwalk.parsing import limits
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.structured import Document
from bandwalk.parsing.text import decode, read_bytes
from bandwalk.procedures import find_procedure
from bandwalk.releases import FIRST_RELEASE, earlier_releases, version_key
from bandwalk.releases.migration import in_current_form
from bandwalk.shipped import VERSION

_INTACT_COPY = "Use a copy of the record as bandwalk wrote it."


def record_in(path: Path) -> Record | None:
    """Return the record in a file, edited or not. None if the file is something else, such as a case."""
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
    return as_record(data, name) if data.keys() & {"outcome", "passes", "digest"} else None


class DamagedRecord(InputError):
    """A record that has lost a part which every record has."""


@cache
def record_model(procedure: str | None) -> TypeAdapter[Record]:
    """Return the record's model, with that procedure's findings if it has a model of them."""
    found = find_procedure(procedure) if procedure else None
    return TypeAdapter(cast(Any, Record)[found.findings if found else dict[str, Any]])


def as_record(data: Mapping[str, Any], name: str) -> Record:
    """Return the data itself, once it is known to fit the model."""
    if data.get("format") != RECORD_FORMAT:
        problem = (
            f"this record has format {str(data.get('format'))[:20]}, and this version reads format {RECORD_FORMAT}"
        )
        raise InputError(problem, "Install a newer bandwalk.", Place(name))
    record = cast(Record, data)
    try:
        record_model(None).validate_python(data, strict=True)
        # A record of a later release may have findings that this one does not know.
        if version_key(record["program"]["version"]) <= version_key(VERSION):
            record_model(record["procedure"]).validate_python(in_current_form(record), strict=True)
        steps = {step["id"] for step in record["flow"]["steps"]}
        field = "flow.steps" if {visit["id"] for made in record["passes"] for visit in made["steps"]} - steps else None
    except ValidationError as error:
        field = ".".join(map(str, error.errors()[0]["loc"]))
    except (LookupError, TypeError):
        field = "passes"
    if field is not None:
        raise DamagedRecord("this record has been edited or damaged", _INTACT_COPY, Place(name, field=field))
    return record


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
    """Return the rules that a record is replayed under.

    Its files are laid over today's, like an export. With no copy of its release to compare, only its own are.
    """
    rules, release = record["rules"], record["program"]["version"]
    files = unpacked(rules["files"], limits.FILE_BYTES)
    sources = [RuleSource(name, content, f"the record's {name}") for name, content in files.items()]
    own = [source for source in sources if source.name in rules["overlaid"]]
    # Only the first release's own files are known without a stamp.
    stamped = (
        source if release == FIRST_RELEASE else source.stamped(release) for source in sources if source not in own
    )
    return RuleLibrary([*own, *stamped] if release in (VERSION, *earlier_releases()) else own)


def case_in(record: Record) -> ValidatedCase:
    """Return the case as the record holds it. No file of the user's is read."""
    attachments = Attachments.held(unpacked(record["input"]["files"], 3 * limits.FILE_BYTES))
    return validate_case(Document.of(record["input"]["case"], "the record's case"), attachments, _rules_in(record))
