"""Finds the corrections that explain why an earlier release's record no longer stands."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from fnmatch import fnmatchcase
from typing import Any

from bandwalk.core.record import Record
from bandwalk.releases import changes_since


def corrections_for(record: Record, again: Record | str, moved: Iterable[str] = ()) -> list[str]:
    """`again` is the record that today's run gives, or the message with which it stops. `moved` are the differences."""
    evidence = {
        "case": list(_settings(record["input"]["case"])),
        "overlay": [line for name in record["rules"]["overlaid"] for line in _lines(record, name)],
        "moved": list(moved),
        "refusal": [again] if isinstance(again, str) else [],
        "fires": [] if isinstance(again, str) else list(_fired(again)),
        "provisions": [] if isinstance(again, str) else list(_provisions(again)),
        "cites": [] if isinstance(again, str) else list(_clauses(again)),
        "says": [] if isinstance(again, str) else list(_sentences(again)),
    }

    def is_shown(signs: Mapping[str, str | list[str]]) -> bool:
        wanted = (
            (kind, each) for kind, given in signs.items() for each in ([given] if isinstance(given, str) else given)
        )
        return all(any(fnmatchcase(text, pattern) for text in evidence[kind]) for kind, pattern in wanted)

    corrections = changes_since(record["program"]["version"], "corrections", record["procedure"])
    return [
        f"Corrected in {each['release']}: {each['says']}" for each in corrections if any(map(is_shown, each["signs"]))
    ]


def _settings(value: Any, path: str = "") -> Iterator[str]:
    """Each value of a case, as `path: value`."""
    if isinstance(value, Mapping | list):
        parts: Iterable[tuple[Any, Any]] = value.items() if isinstance(value, Mapping) else enumerate(value)
        for key, each in parts:
            yield from _settings(each, f"{path}.{key}" if path else str(key))
    else:
        yield f"{path}: {value}"


def _lines(record: Record, name: str) -> list[str]:
    held = record["rules"]["files"].get(name)
    return [line.strip() for line in held.get("text", "").splitlines()] if held else []


def _fired(record: Record) -> Iterator[str]:
    visits = (visit for each in record["passes"] for visit in each["steps"])
    return (rule["id"] for visit in visits for rule in visit["rules"] if rule["result"] != "not-fired")


def _provisions(record: Record) -> Iterator[str]:
    return (f"{name}: {each['status']}" for one in record["passes"] for name, each in one.get("provisions", {}).items())


def _clauses(record: Record) -> Iterator[str]:
    for results in (each for one in record["passes"] for each in (one, *one["subjects"])):
        yield from (check["clause"] for check in results["checks"].values())
        yield from (line["clause"] for line in results["budget"] if line["clause"])


def _sentences(record: Record) -> Iterator[str]:
    for notes in (record["assumptions"], record["warnings"], record["advice"], record["readings"]):
        yield from (note["says"]["text"] for note in notes)
    yield from record.get("conditions", ())
    yield from (reason["text"] for reason in record["reasons"])
