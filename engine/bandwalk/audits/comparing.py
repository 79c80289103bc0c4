"""What changed between two records, and which of the changes moved the result."""

from __future__ import annotations

import difflib
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Literal

from bandwalk.audits.changes import Change, brief, changes
from bandwalk.core.context import Resources
from bandwalk.core.digest import unpacked
from bandwalk.core.paths import Keys
from bandwalk.core.record import Record
from bandwalk.core.results import margins_of, results_of
from bandwalk.documents.wording import verdict
from bandwalk.documents.wording.case_words import path_in_words
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.errors import BandwalkError, InputError
from bandwalk.loading.deciding import decide
from bandwalk.loading.records import case_in
from bandwalk.parsing import limits
from bandwalk.parsing.text import decode
from bandwalk.quantities import parse_time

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
        return ", ".join(f"{_name(str(key))} {_value(part)}" for key, part in value.items()) or _ABSENT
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
    if all(isinstance(side or [], list) for side in (before, after)):
        words, what = (_measure, "measures") if change.keys == ("refinements",) else (_value, name)
        old, new = ([words(item) for item in side or ()] for side in (before, after))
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
    for notice in record["notices"]:
        late = ", which had passed" if notice["status"] == "late" else ""
        due = f"Due by {notice['due'][:10]} {notice['due'][11:19]} UTC{late}"
        yield f"Notice of {notice['event']} to {notice['station']}", due
    yield "Iterations", str(len(record["passes"]))
    yield "Last step", verdict.steps_by_id(record)[record["passes"][-1]["steps"][-1]["id"]]["title"]
    yield "Version of bandwalk", record["program"]["version"]


def changed_results(first: Record, second: Record) -> list[tuple[str, str, str]]:
    """Return each result that differs, with its value in either record."""
    before, after = dict(_results(first)), dict(_results(second))
    rows = ((what, before.get(what, _ABSENT), after.get(what, _ABSENT)) for what in before | after)
    return [row for row in rows if row[1] != row[2]]


_CHECK_RESULTS = ("status", "value", "limit", "unit", "margin_db")
_RESULTS_IN_WORDS = {"end": "last step", "applied": "measures that are used", "missing": "missing inputs"}
_RESULTS_IN_WORDS |= {"passes": "path through the flowchart"}
_MOST_TRIALS = 30
_LINES_SHOWN = 12
_LONGEST_COMPARED_TEXT = 500_000


@dataclass
class Difference:
    """One changed input or rule file. `graft` gives the first record with this change alone."""

    says: str
    graft: Callable[[Record], Record]
    lines: list[str] = field(default_factory=list)
    effect: str | None = None
    moved_verdict: bool = False


@dataclass(frozen=True)
class Comparison:
    inputs: list[Difference]
    rules: list[Difference]
    # Each result that differs, with its value in either record.
    results: list[tuple[str, str, str]]
    conclusion: str


def compare(first: Record, second: Record, resources: Resources | None = None) -> Comparison:
    """Try each change by itself on the first record, to see what it does."""
    inputs, rules = list(_changed_inputs(first, second)), list(_changed_files(first, second, "rules"))
    results_differ = any(changes(_summary(first), _summary(second)))
    differences = [*inputs, *rules]
    tried = results_differ and first["procedure"] == second["procedure"] and len(differences) <= _MOST_TRIALS
    if tried:
        resources = resources or Resources()
        for difference in differences:
            _try(difference, first, second, resources)
    conclusion = _conclusion(first, second, differences, tried, results_differ)
    return Comparison(inputs, rules, changed_results(first, second), conclusion)


def _summary(record: Record) -> dict[str, Any]:
    """Return the last pass's checks, and every pass's path."""
    checks = {name: {key: check.get(key) for key in _CHECK_RESULTS} for name, check in results_of(record).items()}
    notices = {
        f"{notice['event']} at {notice['station']}": {"due": notice["due"], "status": notice["status"]}
        for notice in record["notices"]
    }
    paths = {made["number"]: " ".join(visit["id"] for visit in made["steps"]) for made in record["passes"]}
    decision = {key: record.get(key) for key in ("outcome", "end", "applied", "missing")}
    return {**decision, "checks": checks, "notices": notices, "passes": paths}


def _conclusion(first: Record, second: Record, differences: list[Difference], tried: bool, results_differ: bool) -> str:
    before, after = outcome_in_words(first), outcome_in_words(second)
    if before == after:
        return f"The verdict is the same: {before}." if results_differ else f"The results are the same: {before}."
    moved = f"The verdict moved from {before} to {after}"
    if movers := [difference.says for difference in differences if difference.moved_verdict]:
        return f"{moved}. {'This change does it' if len(movers) == 1 else 'Each of these does it'}: {' '.join(movers)}"
    if not differences:
        return f"{moved}, with the same inputs and rules. Replay both records to see which this version confirms."
    return f"{moved}. No one change does it alone." if tried else f"{moved}. The cases differ too much to say why."


def _try(difference: Difference, first: Record, second: Record, resources: Resources) -> None:
    try:
        grafted = difference.graft(first)
        trial = decide(case_in(grafted), resources, parse_time(grafted["as_of"])[0])
    except BandwalkError:
        difference.effect = "cannot be tried without the other changes"
        return
    difference.moved_verdict = first["outcome"] != trial["outcome"] == second["outcome"]
    effects = [f"makes the case {outcome_in_words(trial)}"] if trial["outcome"] != first["outcome"] else []
    moved: dict[str, list[str]] = {}
    before, results = margins_of(first), results_of(trial)
    for name, after in margins_of(trial).items():
        if name in before and abs(after - before[name]) >= 0.005:
            moved.setdefault(f"{after - before[name]:+.2f} dB", []).append(results[name]["title"])
    if moved:
        amounts = (f"by {amount} ({', '.join(titles)})" for amount, titles in moved.items())
        effects.append(f"moves the margin {' and '.join(amounts)}")
    if others := list(changes(_summary(first), _summary(trial))):
        kinds = dict.fromkeys(str(change.keys[0]) for change in others)
        effects = effects or [f"changes the {', '.join(_RESULTS_IN_WORDS.get(kind, kind) for kind in kinds)}"]
    difference.effect = f"alone, it {' and '.join(effects) or 'changes no result'}"


def _with(data: Any, keys: Keys, value: Any) -> Any:
    """Return a copy with one value replaced, or removed if it is None."""
    if not keys:
        return value
    copy = data.copy()
    copy[keys[0]] = _with(data[keys[0]] if keys[1:] else None, keys[1:], value)
    if copy[keys[0]] is None and isinstance(copy, dict):
        del copy[keys[0]]
    return copy


def _changed_inputs(first: Record, second: Record) -> Iterator[Difference]:
    def graft(change: Change, record: Record) -> Record:
        files = {**second["input"]["files"], **record["input"]["files"]}
        return {**record, "input": {"case": _with(record["input"]["case"], change.keys, change.after), "files": files}}

    cases = [
        {key: value for key, value in record["input"]["case"].items() if key != "expect"} for record in (first, second)
    ]
    for change in changes(cases[0], cases[1]):
        yield Difference(changed_input(change), partial(graft, change))
    if first["as_of"] != second["as_of"] and not any("as_of" in case for case in cases):
        says = changed_input(Change(("as_of",), first["as_of"], second["as_of"]))
        yield Difference(says, lambda record: {**record, "as_of": second["as_of"]})
    yield from _changed_files(first, second, "input")


def _changed_files(first: Record, second: Record, section: Literal["input", "rules"]) -> Iterator[Difference]:
    def graft(name: str, record: Record) -> Record:
        grafted: Record = _with(record, (section, "files"), _with({name: None, **before}, (name,), after.get(name)))
        return grafted

    before, after = first[section]["files"], second[section]["files"]
    for name in sorted(before.keys() | after.keys()):
        if name not in before or name not in after or before[name]["sha256"] != after[name]["sha256"]:
            what = "added" if name not in before else "removed" if name not in after else "changed"
            yield Difference(
                f"The {'rule file' if section == 'rules' else 'file'} {name} was {what}.",
                partial(graft, name),
                _changed_lines(before, after, name),
            )


def _changed_lines(before: Mapping[str, Any], after: Mapping[str, Any], name: str) -> list[str]:
    try:
        texts = [
            decode(unpacked({name: files[name]}, limits.FILE_BYTES)[name], name) if name in files else ""
            for files in (before, after)
        ]
    except InputError:
        return []
    if max(map(len, texts)) > _LONGEST_COMPARED_TEXT:
        return []
    old, new = (text.splitlines() for text in texts)
    lines = []
    for action, old_from, old_to, new_from, new_to in difflib.SequenceMatcher(None, old, new).get_opcodes():
        if action != "equal":
            lines += [f"line {at + 1} was: {brief(old[at])}" for at in range(old_from, old_to)]
            lines += [f"line {at + 1} is:  {brief(new[at])}" for at in range(new_from, new_to)]
    return lines[:_LINES_SHOWN] + ([f"and {len(lines) - _LINES_SHOWN} more lines"] if lines[_LINES_SHOWN:] else [])
