"""What changed between two records, and which of the changes moved the result."""

from __future__ import annotations

import difflib
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Literal

from bandwalk.core.context import Resources
from bandwalk.core.digest import unpacked
from bandwalk.core.paths import Keys
from bandwalk.core.record import Record
from bandwalk.core.results import margins_of, results_of
from bandwalk.errors import BandwalkError, InputError
from bandwalk.loading.records import case_in
from bandwalk.parsing import limits
from bandwalk.parsing.text import decode
from bandwalk.quantities import parse_time
from bandwalk.studies.audits.change_words import changed_input, changed_results, outcome_in_words
from bandwalk.studies.audits.changes import Change, brief, changes
from bandwalk.studies.deciding import decide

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
    """Tries each change by itself on the first record, to see what it does."""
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
    """The last pass's checks, and every pass's path."""
    checks = {name: {key: check.get(key) for key in _CHECK_RESULTS} for name, check in results_of(record).items()}
    notices = {
        f"{each['event']} at {each['station']}": {"due": each["due"], "status": each["status"]}
        for each in record["notices"]
    }
    paths = {each["number"]: " ".join(visit["id"] for visit in each["steps"]) for each in record["passes"]}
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
    """A copy with one value replaced, or removed if it is None."""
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
        {key: value for key, value in each["input"]["case"].items() if key != "expect"} for each in (first, second)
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
