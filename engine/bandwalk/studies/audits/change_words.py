"""What differs between two records, for a reader who has never seen a case file or a rule file."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any

from bandwalk.core.record import Record
from bandwalk.documents.wording import verdict
from bandwalk.documents.wording.case_words import path_in_words
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.studies.audits.changes import Change, brief

_formatter = Formatter(in_document=True)
_MOST_ITEMS = 8
_ABSENT = "none"
# These keys only hold figures, and add nothing to their names.
_HOLDERS = ("checks", "provisions", "findings", "budget", "values")
_FIGURES = {"end": "last step", "applied": "measures used", "missing": "missing inputs", "relaxations": "conditions"}
_UNITS = {"_db": " (dB)", "_dbw": " (dBW)", "_km": " (km)", "_deg": " (deg)", "_hz": " (Hz)", "_percent": " (%)"}


def _name(path: str) -> str:
    return _formatter.show(path_in_words(path))


def _value(value: Any) -> str:
    if isinstance(value, Mapping):
        return ", ".join(f"{_name(str(key))} {_value(each)}" for key, each in value.items()) or _ABSENT
    if isinstance(value, list):
        more = f"; and {len(value) - _MOST_ITEMS} more" if value[_MOST_ITEMS:] else ""
        return "; ".join(map(_value, value[:_MOST_ITEMS])) + more or _ABSENT
    return _ABSENT if value is None else " ".join(str(value).split())


def _measure(offer: Mapping[str, Any]) -> str:
    amounts = {key: offer[key] for key in ("filter", "isolation", "guard_band") if key in offer}
    return f"“{offer.get('title')}” ({_value((offer.get('set') or {}) | amounts)})"


def changed_input(change: Change) -> str:
    before, after, name = change.before, change.after, _name(".".join(map(str, change.keys)))
    if change.keys == ("as_of",):
        name = "time of assessment"
    if all(isinstance(each or [], list) for each in (before, after)):
        words, what = (_measure, "measures") if change.keys == ("refinements",) else (_value, name)
        old, new = ([words(item) for item in each or ()] for each in (before, after))
        ways = (("Added to", new, set(old)), ("Removed from", old, set(new)))
        found = [(way, [item for item in items if item not in others]) for way, items, others in ways]
        if said := [f"{way} the {what}: {_value(items)}." for way, items in found if items]:
            return " ".join(said)
    if before is None or after is None:
        which, value = ("second", after) if before is None else ("first", before)
        return f"Only the {which} gives the {name}: {_value(value)}."
    return f"The {name} changed from {_value(before)} to {_value(after)}."


def _check(check: Mapping[str, Any]) -> str:
    words = [_formatter.show(verdict.STATUSES.get(check["status"], check["status"])).capitalize()]
    if check.get("margin_db") is not None:
        words.append(f"with a margin of {_formatter.number(check['margin_db'], 2, signed=True)} dB")
    if check.get("value") is not None and check.get("limit") is not None:
        level, limit = (_formatter.number(check[key], 2) for key in ("value", "limit"))
        return f"{', '.join(words)} ({level} against {limit} {check['unit']})"
    return ", ".join(words)


def outcome_in_words(record: Record) -> str:
    return _formatter.show(verdict.OUTCOMES[record["outcome"]]).lower()


def moved_figure(change: Change, record: Record) -> tuple[str, str, str]:
    """Return what a figure of a record is called, with its value as recorded and as replayed."""
    titles = {name: result["title"] for name, result in (record["checks"] | record.get("provisions", {})).items()}
    titles |= {name: step["title"] for name, step in verdict.steps_by_id(record).items()}
    words, keys = [], list(change.keys)
    if keys[0] == "passes":
        words, keys = [f"iteration {keys[1]}" if keys[1:] else "iterations"], keys[2:]
    for key in keys:
        if isinstance(key, int):
            words.append(f"no. {key + 1}")
        elif key not in _HOLDERS:
            unit = next((unit for suffix, unit in _UNITS.items() if key.endswith(suffix)), "")
            name = key.rpartition("_")[0] if unit else key
            plain = _name(name) if re.fullmatch(r"[a-z][a-z0-9_]*", name) else name
            words.append(titles.get(key) or _FIGURES.get(key) or plain + unit)

    def shown(value: Any) -> str:
        if change.keys == ("missing",):
            return _value([_name(path) for path in value or ()])
        return brief(value) if isinstance(value, float) else _value(value)[:240]

    what = ", ".join(words)
    return what[:1].upper() + what[1:], shown(change.before), shown(change.after)


def _results(record: Record) -> Iterator[tuple[str, str]]:
    yield "Outcome", outcome_in_words(record).capitalize()
    yield "Measures applied", _value(record["applied"])
    yield "Missing inputs", _value([_name(path) for path in record["missing"]])
    for check in record["checks"].values():
        yield f"{check['title']} ({check['clause']})", _check(check)
    for provision in record.get("provisions", {}).values():
        yield provision["title"], _check(provision)
    for each in record["notices"]:
        late = ", which had passed" if each["status"] == "late" else ""
        due = f"Due by {each['due'][:10]} {each['due'][11:19]} UTC{late}"
        yield f"Notice of {each['event']} to {each['station']}", due
    yield "Iterations", str(len(record["passes"]))
    yield "Last step", verdict.steps_by_id(record)[record["passes"][-1]["steps"][-1]["id"]]["title"]
    yield "Version of bandwalk", record["program"]["version"]


def changed_results(first: Record, second: Record) -> list[tuple[str, str, str]]:
    """Each result that differs, with its value in either record."""
    before, after = dict(_results(first)), dict(_results(second))
    rows = ((what, before.get(what, _ABSENT), after.get(what, _ABSENT)) for what in before | after)
    return [row for row in rows if row[1] != row[2]]
