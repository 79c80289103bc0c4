"""Puts pydantic's errors into plain words, each at the path that the user wrote."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from pydantic import BaseModel, ValidationError

from bandwalk.errors import Fault, InputError, Place, likely_spelling, suggestion
from bandwalk.parsing.limits import FAULTS_COUNTED
from bandwalk.parsing.shapes import choices_of, keys_of, step_into
from bandwalk.parsing.yaml_tree import Steps
from bandwalk.quantities.numbers import quoted

_EXPECTED = {
    "model": "keys with values",
    "dict": "keys with values",
    "mapping": "keys with values",
    "list": "a list",
    "tuple": "a list",
    "set": "a list",
    "frozen": "a list",
    "string": "text",
    "int": "a whole number",
    "float": "a number",
    "finite": "a number",
    "bool": "true or false",
}
_BOUNDS = {"gt": "above", "ge": "at least", "lt": "below", "le": "at most"}
_SHORT_LIST = 10


@dataclass
class _Problem:
    error: Any
    path: Steps
    # For each union on the way: where it is, and which branch was tried.
    branches: tuple[tuple[Steps, str | int], ...]
    shapes: list[Any]
    parent_shapes: list[Any]


def faults_of(
    error: ValidationError, model: type[BaseModel], data: Any, locate: Callable[[Steps], Place]
) -> list[Fault]:
    complaints = _likeliest(
        [_trace(detail, model, data) for detail in error.errors(include_url=False)[:FAULTS_COUNTED]]
    )
    worded = [(complaint, path, fault) for complaint in complaints for path, fault in _word(complaint)]
    # A misspelt key is one fault, not an unknown key and a missing one.
    hints = {
        (path[:-1], fault.remedy) for complaint, path, fault in worded if complaint.error["type"] == "extra_forbidden"
    }
    return [
        fault if fault.place.file else replace(fault, place=locate(path))
        for complaint, path, fault in worded
        if complaint.error["type"] != "missing" or (path[:-1], f"Did you mean '{path[-1]}'?") not in hints
    ]


def _trace(error: Any, model: type[BaseModel], data: Any) -> _Problem:
    """Follow pydantic's path, which mixes in the names of union branches, by the data and the types."""
    complaint = _Problem(error, (), (), [model], [])
    for position, step in enumerate(error["loc"], 1):
        inner = step_into(complaint.shapes, step)
        written = step in data if isinstance(data, dict) else isinstance(data, list) and step in range(len(data))
        named = position == len(error["loc"]) and error["type"] in ("missing", "extra_forbidden")
        if written or named or (inner and (isinstance(step, int) or any(step in keys_of(s) for s in complaint.shapes))):
            data = data[step] if written else None
            complaint.path += (step,)
            complaint.parent_shapes, complaint.shapes = complaint.shapes, inner
        else:
            complaint.branches += ((complaint.path, step),)
            chosen = [shape for shape in complaint.shapes if keys_of(shape) and _is_branch(shape, str(step))]
            complaint.shapes = chosen or complaint.shapes
    return complaint


def _is_branch(model: type[BaseModel], label: str) -> bool:
    tags = [choices_of(shapes) for shapes in keys_of(model).values()]
    return model.__name__ in re.split(r"\W", label) or [label] in tags


def _likeliest(complaints: list[_Problem], depth: int = 0) -> list[_Problem]:
    """Keep, for each union, the branch that the user most likely meant."""
    kept = [complaint for complaint in complaints if len(complaint.branches) <= depth]
    unions: dict[Steps, dict[str | int, list[_Problem]]] = {}
    for complaint in complaints:
        if len(complaint.branches) > depth:
            where, branch = complaint.branches[depth]
            unions.setdefault(where, {}).setdefault(branch, []).append(complaint)
    for where, branches in unions.items():
        tried = [_likeliest(branch, depth + 1) for branch in branches.values()]
        kept += min(tried, key=lambda branch: _unlikeliness(branch, where))
    return kept


def _unlikeliness(branch: list[_Problem], where: Steps) -> tuple[bool, int, int]:
    """Rank a branch. A word that is nearly one of the choices was meant as one; any other was meant elsewhere."""
    first = branch[0]
    wrong_word = 0
    if first.path == where and first.error["type"] in ("literal_error", "enum"):
        wrong_word = -1 if likely_spelling(str(first.error["input"]), choices_of(first.shapes)) else 1
    return all(_wrong_shape(one, where) for one in branch), wrong_word, len(branch)


def _wrong_shape(complaint: _Problem, where: Steps) -> bool:
    error = complaint.error
    scalar_wanted = error["type"] in ("literal_error", "enum", "value_error") and isinstance(
        error["input"], dict | list
    )
    from_model = (
        error["type"] == "value_error" and isinstance(error["input"], dict) and all(map(keys_of, complaint.shapes))
    )
    return complaint.path == where and (error["type"].endswith("_type") or (scalar_wanted and not from_model))


def _word(complaint: _Problem) -> Iterator[tuple[Steps, Fault]]:
    cause = complaint.error.get("ctx", {}).get("error")
    if isinstance(cause, InputError):
        for fault in cause.faults:
            steps = (int(step) if step.isdecimal() else step for step in fault.place.field.split(".") if step)
            yield (*complaint.path, *steps), fault
    elif isinstance(cause, Exception):
        yield complaint.path, Fault(str(cause))
    elif complaint.error["type"].startswith("union_tag") and "'" in complaint.error["ctx"]["discriminator"]:
        key = complaint.error["ctx"]["discriminator"].split("'")[1]
        choices = choices_of(step_into(complaint.shapes, key))
        tag = complaint.error["ctx"].get("tag")
        yield (*complaint.path, key), _bad_choice(tag, choices) if tag else _missing(key, choices, [])
    else:
        yield complaint.path, _plain(complaint)


def _plain(complaint: _Problem) -> Fault:
    kind, got, context = complaint.error["type"], complaint.error["input"], complaint.error.get("ctx", {})
    choices = choices_of(complaint.shapes)
    if kind == "extra_forbidden":
        return _unknown_key(str(complaint.path[-1]), got, _keys_in(complaint.parent_shapes))
    if kind == "missing":
        return _missing(complaint.path[-1], choices, complaint.shapes)
    if kind in ("literal_error", "enum") and isinstance(got, str):
        return _bad_choice(got, choices or re.findall("'([^']*)'", context["expected"]), _keys_in(complaint.shapes))
    if kind.endswith(("too_short", "too_long")):
        return _wrong_length(kind, got, context)
    if bounds := [f"{words} {context[bound]}" for bound, words in _BOUNDS.items() if bound in context]:
        return Fault(f"This must be {bounds[0]}, but it is {described(got)}.")
    if kind == "string_pattern_mismatch":
        return Fault(
            f"{described(got)} does not have the form that is needed here.", f"The form is {context['pattern']}"
        )
    return _wrong_type(complaint, context.get("wanted"), choices)


def _keys_in(shapes: list[Any]) -> list[str]:
    return [key for shape in shapes for key in keys_of(shape)]


def _unknown_key(key: str, value: Any, keys: list[str]) -> Fault:
    cut_off = "Inside { } a comma ends a value: put a value that holds a comma in quotes." if value is None else ""
    unspaced = "Put a space after the colon." if ":" in key else ""
    remedy = unspaced or likely_spelling(key, keys) or cut_off or suggestion(key, keys)
    return Fault(f"The key {quoted(key)} is not known.", remedy)


def _wrong_length(kind: str, got: Any, context: dict[str, Any]) -> Fault:
    side, count = ("least", context.get("min_length")) if "short" in kind else ("most", context.get("max_length"))
    unit = ("character", "characters") if isinstance(got, str) else ("entry", "entries")
    return Fault(f"This must have at {side} {count} {unit[count != 1]}.")


def _wrong_type(complaint: _Problem, wanted: str | None, choices: list[str]) -> Fault:
    kind, got = complaint.error["type"], complaint.error["input"]
    expected = wanted or _EXPECTED.get(kind.partition("_")[0])
    if kind in ("literal_error", "enum"):
        expected = f"one of {', '.join(choices)}"
    if not expected:
        return Fault(f"{complaint.error['msg'].replace('Input', 'This', 1)}.")
    keys = _keys_in(complaint.shapes)
    remedy = f"The keys are: {', '.join(dict.fromkeys(keys))}." if keys else ""
    if expected == "a list":
        remedy = "Start each entry on its own line with '- ', or write [first, second]."
    return Fault(f"Expected {expected}, but found {described(got)}.", remedy)


def _missing(key: str | int, choices: list[str], shapes: list[Any]) -> Fault:
    examples = [f"Add it, like {shape.examples[0]}." for shape in shapes if getattr(shape, "examples", None)]
    remedy = f"Add it, as one of: {', '.join(choices)}." if choices else (examples or ["Add it."])[0]
    return Fault(f"'{key}' is missing." if isinstance(key, str) else "An entry is missing.", remedy)


def _bad_choice(word: str, choices: list[str], keys: Sequence[str] = ()) -> Fault:
    """Word a bad choice. The nearest spelling may mean something else altogether, so a short list is given whole."""
    remedy, names = suggestion(word, choices), list(dict.fromkeys(choices))
    if likely_spelling(word, choices) and 1 < len(names) <= _SHORT_LIST:
        remedy += f" The choices are: {', '.join(names)}."
    if keys:
        remedy += f" Or write {{key: value}}, with a key among: {', '.join(keys)}."
    return Fault(f"{quoted(word)} is not one of the choices.", remedy)


def described(value: Any) -> str:
    if isinstance(value, dict):
        return "keys with values"
    if isinstance(value, list | tuple):
        return "a list"
    return "nothing" if value is None else quoted(str(value))
