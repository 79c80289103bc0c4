"""A record cut down to what one addressee may see. It is worked again from its own input, so it replays by itself."""

from __future__ import annotations

from collections.abc import Collection
from datetime import datetime
from functools import cached_property
from pathlib import PurePosixPath
from typing import Any

import yaml

from bandwalk.core.context import Resources
from bandwalk.core.digest import packed, unpacked
from bandwalk.core.record import HeldFile, Record, RulesEntry
from bandwalk.core.rule_sources import YAML_SUFFIXES
from bandwalk.core.validated_case import ValidatedCase
from bandwalk.errors import InputError
from bandwalk.loading.deciding import decide
from bandwalk.loading.records import case_in
from bandwalk.parsing import limits
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.structured import Document, parse_document

_SAME_DB = 0.01


def _figures(record: Record, station: str | None, events: Collection[str]) -> dict[Any, Any]:
    """Return what the addressee's letter rests on."""
    last = record["passes"][-1]
    subjects = [subject for subject in last["subjects"] if subject["station"] == station and subject["event"] in events]
    checks = {(subject["name"], name): check for subject in subjects for name, check in subject["checks"].items()}
    notices = {
        (notice["event"], notice["due"]): 0.0
        for notice in record["notices"]
        if notice["station"] == station and notice["event"] in events
    }
    return notices | {
        key: check["margin_db"] or 0.0 for key, check in (checks if station else record["checks"]).items()
    }


def _gives_the_same_figures(record: Record, excerpt: Record, station: str | None, events: Collection[str]) -> bool:
    before, after = _figures(record, station, events), _figures(excerpt, station, events)
    notices = {(notice["event"], notice["due"]) for notice in record["notices"]}
    return all(
        abs(after[key] - value) <= _SAME_DB if key in after else key not in notices for key, value in before.items()
    )


def _events_at(record: Record, station: str | None) -> set[str]:
    """Return a station's events that need a notice, or else all that were assessed there."""
    noticed = {notice["event"] for notice in record["notices"] if notice["station"] == station}
    assessed = (row["event"] for made in record["passes"] for row in made["subjects"] if row["station"] == station)
    return noticed or set(filter(None, assessed))


def _without_contacts(rules: RulesEntry) -> dict[str, HeldFile] | None:
    """Return the rule files with every table of contacts emptied, or None if none has a row."""
    files = dict(rules["files"])
    own = unpacked({name: files[name] for name in rules["overlaid"] if name in files}, limits.FILE_BYTES)
    for name, content in own.items():
        data = parse_document(content, name).data if name.lower().endswith(YAML_SUFFIXES) else {}
        table = (data.get("tables") or {}).get("contacts") or {}
        if table.get("rows") or table.get("file"):
            files.pop(str(PurePosixPath(name).parent / table.get("file", "")), None)
            emptied: dict[str, Any] = {key: value for key, value in table.items() if key != "file"} | {"rows": []}
            data = {**data, "tables": {**data["tables"], "contacts": emptied}}
            files[name] = packed(yaml.safe_dump(data, allow_unicode=True, sort_keys=False).encode())
    return None if files == rules["files"] else files


class Excerpts:
    def __init__(
        self, record: Record, resources: Resources | None = None, validated: ValidatedCase | None = None
    ) -> None:
        self._record, self._resources, self._given = record, resources or Resources(), validated

    @cached_property
    def _validated(self) -> ValidatedCase | None:
        try:
            if (files := _without_contacts(self._record["rules"])) is None:
                return self._given or case_in(self._record)
            return case_in(self._record | {"rules": self._record["rules"] | {"files": files}})
        except InputError:
            return None

    @cached_property
    def _for_anyone(self) -> dict[str, Any]:
        """The case without the offers that were not used, its expected result, and other parties' addresses."""
        written = {key: value for key, value in self._record["input"]["case"].items() if key != "expect"}
        if {"recipients", "profile"} & set(written.get("letter") or ()):
            written["letter"] = {
                key: value for key, value in written["letter"].items() if key not in ("recipients", "profile")
            }
        if self._record["unused"]:
            wanted, written["refinements"] = list(self._record["applied"]), []
            for offer in self._record["input"]["case"]["refinements"]:
                if (title := offer["title"].strip()) in wanted:
                    written["refinements"].append(offer)
                    wanted.remove(title)
        return written

    def __call__(self, station: str | None, events: Collection[str] | None = None) -> Record | None:
        """Return the addressee's record, or None if today's calculations no longer give its figures."""
        record = self._record
        if not station and {**self._for_anyone, "expect": None} == {**record["input"]["case"], "expect": None}:
            return record
        if (validated := self._validated) is None:
            return None
        events = _events_at(record, station) if events is None else events
        try:
            case = self._cut_down(validated, station, events)
            excerpt = decide(case, self._resources, datetime.fromisoformat(record["as_of"]))
        except InputError:
            return None
        return excerpt if _gives_the_same_figures(record, excerpt, station, events) else None

    def _cut_down(self, validated: ValidatedCase, station: str | None, events: Collection[str]) -> ValidatedCase:
        written, files = dict(self._for_anyone), dict[str, bytes]()
        if station:
            # The general recipient may be the operator of another station.
            if letter := written.get("letter"):
                written["letter"] = {key: value for key, value in letter.items() if key != "recipient"}
            written, files = validated.case.excerpt(written, station, events)
        held = Attachments.held({**validated.attachments.used, **files})
        return ValidatedCase(Document.of(written, "the excerpt"), held, validated.book)
