"""The Python interface. Its names are exported from `bandwalk`, and kept from release to release."""

from __future__ import annotations

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from bandwalk.audits.replaying import replay_record
from bandwalk.core.record import Record
from bandwalk.loading.cases import open_case, validate_case
from bandwalk.loading.deciding import decide
from bandwalk.loading.records import as_record, read_record, require_intact
from bandwalk.office.library import library_around
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.structured import Document

Source = str | PathLike[str] | Mapping[str, Any]


def run(case: Source, *, rules: str | PathLike[str] | None = None) -> dict[str, Any]:
    """Return the decision record for a case file, or for a mapping with the same keys.

    The files that a mapping names are found from the current folder. `rules` is a folder to lay over the shipped rules.
    A case in an office takes its stations, and its rules unless others are given.
    """
    library = library_around(
        Path() if isinstance(case, Mapping) else Path(case), None if rules is None else Path(rules)
    )
    if isinstance(case, Mapping):
        return dict(decide(validate_case(Document.of(case, "the case"), Attachments.beside(Path()), library)))
    return dict(decide(open_case(Path(case), library)))


def _record(source: Source) -> Record:
    return as_record(dict(source), "the record") if isinstance(source, Mapping) else read_record(Path(source))


def explain(record: Source) -> str:
    """Return why a record, or the record in a file, came out as it did."""
    from bandwalk.documents.explanation import explanation

    return explanation(require_intact(_record(record), "the record"))


def replay(record: Source) -> list[str]:
    """Run a record again from its own content. Return what differs and why: nothing, if the record stands."""
    result = replay_record(_record(record))
    edited = ["the record was edited: its digest does not match"] if result.edited else []
    return [*edited, *result.differences, *result.causes]
