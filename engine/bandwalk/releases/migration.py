"""Brings a record of an earlier release into today's shape, for what reads it. The record itself is never rewritten."""

from __future__ import annotations

import csv
import io
import re
from collections import defaultdict
from collections.abc import Mapping
from typing import Any, cast

from bandwalk.core.record import PassEntry, Record
from bandwalk.releases import FIRST_RELEASE, changes_since
from bandwalk.shipped import VERSION

_FOR_AUTHOR = re.compile(
    r"\bseed\b|[Tt]rials|\bsteps? of\b|time step|(is|are) read as|with no epoch hold|[Tt]hese keys"
    r"|^Unwanted emissions of at most|^Lowering all satellites|telescope's gain toward the satellite would have to be"
)


def in_current_form(record: Record) -> Record:
    """Return a record in today's shape. It keeps the digest of the record as it was written."""
    release = record["program"]["version"]
    if release == VERSION:
        return record
    renamed = changes_since(release, "renamed_findings", record["procedure"])

    def migrated(results: Mapping[str, Any]) -> Any:
        findings = dict(results["findings"])
        for renaming in renamed:
            if renaming["was"] in findings:
                findings[renaming["now"]] = findings.pop(renaming["was"])
        return {**results, "findings": findings}

    passes = [{**migrated(made), "subjects": list(map(migrated, made["subjects"]))} for made in record["passes"]]
    current = cast(
        Record, {"conditions": [], "relaxations": [], "provisions": {}, "presumptions": [], **record, "passes": passes}
    )
    if release == FIRST_RELEASE:
        _mark_notes_for_author(current)
        _add_aliases(current)
        _add_scopes(current["passes"][-1])
    return current


def _mark_notes_for_author(record: Record) -> None:
    """Mark the notes that are for the author.

    The first release told them from the other notes only by their wording.
    """
    for kind in ("assumptions", "warnings", "remedies"):
        record[kind] = [
            {**note, "for_author": True} if _FOR_AUTHOR.search(note["says"]["text"]) else note for note in record[kind]
        ]


def _add_aliases(record: Record) -> None:
    """Add the stations' other names.

    The first release left the stations' other names in its copy of the station list.
    """
    text = record["rules"]["files"].get(f"{record['procedure']}/stations.csv", {"text": ""}).get("text", "")
    rows = csv.DictReader(io.StringIO(text, newline=""))
    aliases = {row.get("name"): row["aliases"].split("|") for row in rows if row.get("aliases")}
    findings = record["passes"][-1]["findings"]
    if "addressees" in findings:
        findings["aliases"] = {name: aliases[name] for name in findings["addressees"] if name in aliases}


def _add_scopes(last: PassEntry) -> None:
    """Add the system that each subject stands for.

    The first release told which system a subject stands for only in the trace, in the order of the case.
    """
    others = [particulars[0]["value"] for particulars in last["findings"].get("other_systems", ())]
    traced = (
        [entry for entry in last["steps"][0]["calculations"] if "scope" in entry.get("gives", {})] if others else []
    )
    scopes: dict[str | None, dict[str, Any]] = defaultdict(dict)
    for position, entry in enumerate(traced):
        system = [None, *others, None][position % (len(others) + 2)]
        scopes[entry.get("subject")] = {"scope": entry["gives"]["scope"], "system": system}
    for subject in last["subjects"]:
        subject["findings"] |= scopes[subject["name"]]
