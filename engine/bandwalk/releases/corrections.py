"""Finds the corrections that explain why an earlier release's record no longer stands."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from fnmatch import fnmatchcase

from bandwalk.core.paths import joined, leaves
from bandwalk.core.record import Record
from bandwalk.errors import InputError
from bandwalk.releases import changes_since


def corrections_for(record: Record, again: Record | InputError, moved: Iterable[str] = ()) -> list[str]:
    """Return the corrections that explain why a record no longer stands.

    `again` is the record that today's run gives, or the error with which it stops. `moved` are the differences.
    """
    evidence = {
        "case": [f"{joined(keys)}: {value}" for keys, value in leaves(record["input"]["case"])],
        "overlay": [line for name in record["rules"]["overlaid"] for line in _lines(record, name)],
        "moved": list(moved),
    }
    if isinstance(again, InputError):
        evidence["refusal"] = [fault.id for fault in again.faults]
        evidence["refused_at"] = [f"{fault.place.file}: {fault.place.field}" for fault in again.faults]
    else:
        evidence["fires"], evidence["provisions"] = list(_fired(again)), list(_provisions(again))
        evidence["cites"], evidence["says"] = list(_clauses(again)), list(_sentence_ids(again))

    def is_shown(signs: Mapping[str, str | list[str]]) -> bool:
        wanted = (
            (kind, sign) for kind, given in signs.items() for sign in ([given] if isinstance(given, str) else given)
        )
        return all(any(fnmatchcase(text, pattern) for text in evidence.get(kind, ())) for kind, pattern in wanted)

    corrections = changes_since(record["program"]["version"], "corrections", record["procedure"])
    return [
        f"Corrected in {correction['release']}: {correction['says']}"
        for correction in corrections
        if any(map(is_shown, correction["signs"]))
    ]


def _lines(record: Record, name: str) -> list[str]:
    held = record["rules"]["files"].get(name)
    return [line.strip() for line in held.get("text", "").splitlines()] if held else []


def _fired(record: Record) -> Iterator[str]:
    visits = (visit for made in record["passes"] for visit in made["steps"])
    return (rule["id"] for visit in visits for rule in visit["rules"] if rule["result"] != "not-fired")


def _provisions(record: Record) -> Iterator[str]:
    return (
        f"{name}: {provision['status']}"
        for one in record["passes"]
        for name, provision in one.get("provisions", {}).items()
    )


def _clauses(record: Record) -> Iterator[str]:
    for results in (holder for one in record["passes"] for holder in (one, *one["subjects"])):
        yield from (check["clause"] for check in results["checks"].values())
        yield from (line["clause"] for line in results["budget"] if line["clause"])


def _sentence_ids(record: Record) -> Iterator[str]:
    """Yield the ids in the record's notes, including those of claims and of sentences within sentences."""
    parts = ("assumptions", "warnings", "advice", "readings", "relaxations", "reasons")
    return (str(value) for keys, value in leaves([record.get(part) for part in parts]) if keys[-1] in ("id", "claim"))
