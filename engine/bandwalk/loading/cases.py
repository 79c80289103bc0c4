"""Opens a case, under the rules of the procedure that it names."""

from __future__ import annotations

import re
from dataclasses import replace
from pathlib import Path

from bandwalk.core.validated_case import ValidatedCase
from bandwalk.errors import InputError, Place, suggestion
from bandwalk.loading.rules import RuleLibrary
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.names import speller
from bandwalk.parsing.structured import Document, parse_document
from bandwalk.parsing.text import decode, read_bytes

CASE_SUFFIXES = (".yaml", ".yml", ".json")
_CASE_KEY = re.compile(r"""(?m)^["']?title["']?\s*:|(^|[{,])[ \t]*["']?procedure["']?\s*:""")
_RECORD_KEY = re.compile(r'"digest"\s*:')


def open_case(path: Path, library: RuleLibrary, within: Path | None = None) -> ValidatedCase:
    """Read and validate a case file. With `within`, the case can name no file outside that folder."""
    return validate_case(parse_document(read_bytes(path), str(path)), Attachments.beside(path.parent, within), library)


def validate_case(document: Document, attachments: Attachments, library: RuleLibrary) -> ValidatedCase:
    start = "Start from 'bandwalk new PROCEDURE'."
    if not isinstance(document.data, dict):
        problem = "this file is empty" if document.data is None else "this is not a case, which has keys with values"
        raise InputError(problem, start, Place(document.name))
    if "passes" in document.data and "digest" in document.data:
        raise InputError("this is a record, not a case", "Use 'bandwalk explain' or 'replay'.", Place(document.name))
    name = document.data.get("procedure")
    if not isinstance(name, str):
        remedy = f"Add 'procedure:' with one of: {', '.join(library.names)}."
        raise InputError("the case names no procedure", remedy, document.place(("procedure",)))
    if (spelt := speller(library.names)(name)) != name:
        name, document = spelt, replace(document, data={**document.data, "procedure": spelt})
    if name not in library.names:
        remedy = suggestion(name, library.names)
        raise InputError(f"there is no procedure called '{name}'", remedy, document.place(("procedure",)))
    return ValidatedCase(library.with_stations(document, name, attachments), attachments, library.book(name))


def case_files(folder: Path) -> list[Path]:
    """Return the cases in a folder and below it. Profiles, records, orbit files and hidden files are passed over."""
    paths = (path for path in folder.rglob("*") if path.suffix.lower() in CASE_SUFFIXES and path.is_file())
    visible = (path for path in paths if not any(part[0] in ".~" for part in path.relative_to(folder).parts))
    return sorted(path for path in visible if is_case(path))


def is_case(path: Path) -> bool:
    """Return whether a file is a case.

    A file that cannot be read may be a case, and is kept so that its fault is reported.
    """
    try:
        text = decode(read_bytes(path), str(path))
    except InputError:
        return True
    return bool(_CASE_KEY.search(text)) and not _RECORD_KEY.search(text)
