"""What a dotted path, typed as a heading or an argument, means in a procedure's cases."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, get_args, get_origin

from bandwalk.core.case import Case
from bandwalk.core.paths import Keys, split_path
from bandwalk.errors import InputError, suggestion
from bandwalk.parsing.fields import Scalar
from bandwalk.parsing.shapes import alternatives, choices_of, keys_of, step_into


@dataclass(frozen=True)
class CasePath:
    """`kinds` are those of `Scalar`, and are empty where the model does not say. `choices` are its set words."""

    keys: Keys
    kinds: frozenset[str]
    choices: tuple[str, ...] = ()


def find_path(model: type[Case], path: str, typed: str = "") -> CasePath:
    """Refuses a path that no case of this model can have.

    Where `path` has been put in small letters, `typed` gives back the spelling of the user's own names, such as ids.
    """
    keys = list(split_path(path))
    if not keys:
        raise InputError(f"'{path}' is not a case path", "Join the keys with dots, like passive.band.")
    spellings = _steps(path)
    for at, (step, as_typed) in enumerate(zip(spellings, _steps(typed), strict=False)):
        if "_".join(as_typed.casefold().split()) == step:
            spellings[at] = as_typed
    if keys[0] == "refinements" and keys[2:3] == ["set"] and keys[3:]:
        # What follows is itself a dotted path, and so one key.
        _follow(model, keys[:3], spellings)
        inner = _follow(model, keys[3:], spellings[3:])
        return CasePath((*keys[:3], ".".join(map(str, inner.keys))), inner.kinds, inner.choices)
    return _follow(model, keys, spellings)


def _steps(path: str) -> list[str]:
    return [step.strip() for step in re.split(r"[].[]", path) if step]


def _follow(model: type[Case], keys: list[str | int], spellings: list[str]) -> CasePath:
    shapes: list[Any] = [model]
    for depth, key in enumerate(keys):
        if Any in shapes:
            # A field that is text or a mapping keeps its model in its metadata.
            shapes = [each for shape in shapes if hasattr(shape, "model") for each in alternatives(shape.model)]
            if not shapes:
                break
        names = [name for shape in shapes for name in _names_in(shape)]
        if isinstance(key, int) and depth and isinstance(keys[depth - 1], int) and key < len(names):
            key = names[key]  # A table's row may be written as a list.
        elif not names and any(get_origin(shape) in (dict, Mapping) for shape in shapes):
            key = keys[depth] = spellings[depth]
        inner = step_into(shapes, key)
        if not inner or (names and isinstance(key, str) and key not in names):
            above = ".".join(map(str, keys[:depth]))
            if step_into(shapes, 0) and not names:
                remedy = f"It is a list: give a position, counted from 0, like '{above}.0'."
            else:
                remedy = suggestion(str(key), names) or f"Give the whole of '{above}'."
            raise InputError(f"'{above}' has no '{key}'" if above else f"a case has no '{key}'", remedy)
        shapes = inner
    kinds = (kind for shape in shapes if isinstance(shape, Scalar) for kind in shape.kinds)
    return CasePath(tuple(keys), frozenset(kinds), tuple(choices_of(shapes)))


def _names_in(shape: Any) -> list[str]:
    if get_origin(shape) in (dict, Mapping):
        return choices_of(alternatives(get_args(shape)[0]))
    return list(keys_of(shape))
