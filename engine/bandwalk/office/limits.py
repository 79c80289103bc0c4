"""A national limit, written as an ordinary rule file of the office."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from bandwalk.core.paths import value_at
from bandwalk.core.rule_sources import RuleSource
from bandwalk.errors import InputError, Place
from bandwalk.guided.case_file import CaseFile
from bandwalk.loading.rules import RuleLibrary
from bandwalk.office.folder import RULES, Office
from bandwalk.office.setup import set_up
from bandwalk.shipped import VERSION

FOLDER = "regulations"
OF_THE_FILE = ("document", "edition")
OF_THE_ROW = ("clause", "kind", "services", "orbit", "active", "passive", "pfd", "epfd", "bandwidth", "share_of_time")
_ROWS = ("tables", "provisions", "rows")


def limits_folder(root: Path) -> Path:
    return (Office(root).rules or root / RULES) / FOLDER


def limit_in(file: CaseFile) -> dict[str, Any] | None:
    """Return the values of a file that holds one limit and nothing else, or None for any other file."""
    try:
        data = file.document().data
    except InputError:
        return None
    rows = value_at(data, _ROWS)
    if not (isinstance(rows, list) and len(rows) == 1 and isinstance(rows[0], dict)):
        return None
    is_alone = data.keys() <= {"format", "release", "tables", *OF_THE_FILE} and len(data["tables"]) == 1
    if not (is_alone and rows[0].keys() <= {"id", *OF_THE_ROW}):
        return None
    return {key: data.get(key) for key in OF_THE_FILE} | rows[0]


def save_limit(root: Path, file: CaseFile, values: Mapping[str, Any]) -> None:
    """Write a limit once the office's rules are known to load with it. A fault's `field` is the key of its value."""
    row = {"id": (limit_in(file) or {}).get("id") or file.path.stem} | _given(values, OF_THE_ROW)
    table = {"says": "A limit that this administration sets.", "rows": [row]}
    file = file.holding(
        {"format": 1, "release": VERSION, **_given(values, OF_THE_FILE), "tables": {"provisions": table}}
    )
    name = f"{FOLDER}/{file.path.name}"
    others = [source for source in RuleLibrary.installed(Office(root).rules).own if source.name != name]
    try:
        RuleLibrary([*others, RuleSource(name, file.content, file.name)]).book("sm2091")
    except InputError as error:
        prefix = ".".join((*_ROWS, "0"))
        raise InputError(
            replace(fault, place=Place(field=fault.place.field.removeprefix(prefix).lstrip(".")))
            if fault.place.file == file.name
            else fault
            for fault in error.faults
        ) from None
    set_up(root)
    file.saved()


def _given(values: Mapping[str, Any], keys: tuple[str, ...]) -> dict[str, Any]:
    return {key: values[key] for key in keys if values.get(key)}
