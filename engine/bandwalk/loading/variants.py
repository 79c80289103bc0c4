"""A case made of a base case and some values laid over it: a row of a register, or a step of a sweep."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeVar, cast, get_args, get_origin

from bandwalk.core.case import Case
from bandwalk.core.paths import Keys, leaves, split_path, value_at
from bandwalk.errors import InputError, Place, suggestion
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.faults import dotted
from bandwalk.parsing.fields import Scalar
from bandwalk.parsing.shapes import alternatives, choices_of, keys_of, step_into
from bandwalk.parsing.structured import Document, parse_document
from bandwalk.parsing.text import read_bytes


@dataclass(frozen=True)
class CasePath:
    """`kinds` are those of `Scalar`, and are empty where the model does not say. `choices` are its set words."""

    keys: Keys
    kinds: frozenset[str]
    choices: tuple[str, ...] = ()


def find_path(model: type[Case], path: str, typed: str = "") -> CasePath:
    """Return what a dotted path means, and refuse one that no case of this model can have.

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


def _no_such_key(above: str, key: str | int, shapes: list[Any], names: list[str]) -> InputError:
    if step_into(shapes, 0) and not names:
        remedy = f"It is a list: give a position, counted from 0, like '{above}.0'."
    else:
        remedy = suggestion(str(key), names) or f"Give the whole of '{above}'."
    return InputError(f"'{above}' has no '{key}'" if above else f"a case has no '{key}'", remedy)


def _follow(model: type[Case], keys: list[str | int], spellings: list[str]) -> CasePath:
    shapes: list[Any] = [model]
    for depth, key in enumerate(keys):
        if Any in shapes:
            # A field that is text or a mapping keeps its model in its metadata.
            shapes = [way for shape in shapes if hasattr(shape, "model") for way in alternatives(shape.model)]
            if not shapes:
                break
        names = [name for shape in shapes for name in _names_in(shape)]
        if isinstance(key, int) and depth and isinstance(keys[depth - 1], int) and key < len(names):
            key = names[key]  # A table's row may be written as a list.
        elif not names and any(get_origin(shape) in (dict, Mapping) for shape in shapes):
            key = keys[depth] = spellings[depth]
        inner = step_into(shapes, key)
        if not inner or (names and isinstance(key, str) and key not in names):
            raise _no_such_key(".".join(map(str, keys[:depth])), key, shapes, names)
        shapes = inner
    kinds = (kind for shape in shapes if isinstance(shape, Scalar) for kind in shape.kinds)
    return CasePath(tuple(keys), frozenset(kinds), tuple(choices_of(shapes)))


def _names_in(shape: Any) -> list[str]:
    if get_origin(shape) in (dict, Mapping):
        return choices_of(alternatives(get_args(shape)[0]))
    return list(keys_of(shape))


T = TypeVar("T")
ParsedFiles = dict[tuple[str, Hashable, bytes], Any]

_MOST_PARSED_FILES = 16


def case_document(path: Path) -> Document:
    document = parse_document(read_bytes(path), str(path))
    if not isinstance(document.data, dict):
        problem = "this is not a case, which has keys with values"
        raise InputError(problem, "Start from 'bandwalk new PROCEDURE'.", Place(str(path)))
    return document


@dataclass(frozen=True)
class Base:
    document: Document
    folder: Path
    # Files in hand, which are taken before those in the folder.
    files: Mapping[str, bytes] = field(default_factory=dict, repr=False)

    @classmethod
    def read(cls, path: Path) -> Base:
        """Read a base case. It need not be a whole case. Its `expect` block is about itself, and is left out."""
        document = case_document(path)
        if "passes" in document.data and "digest" in document.data:
            raise InputError("this is a record, not a case", "Name the case file.", Place(str(path)))
        data = {key: value for key, value in document.data.items() if key != "expect"}
        return cls(replace(document, data=data), path.parent)


NO_BASE = Base(Document("", {}), Path())


@dataclass(frozen=True, kw_only=True)
class Variant(Document):
    """`origins` has the keys under which each value was given, by the keys under which it stands in `data`."""

    base: Base = field(repr=False)
    folder: Path
    origins: Mapping[Keys, Keys] = field(repr=False)
    place_of: Callable[[Keys], Place] = field(repr=False)

    @classmethod
    def over(cls, base: Base, values: Mapping[Keys, Any], folder: Path, place_of: Callable[[Keys], Place]) -> Variant:
        """Return the base case with these values laid over it.

        `folder` holds the files that `values` name. `place_of` says where one of them was written.
        """
        origins: dict[Keys, Keys] = {}

        def merged(below: Any, given: list[Keys], at: Keys) -> Any:
            depth = len(at)
            if whole := [keys for keys in given if len(keys) == depth]:
                if parts := [keys for keys in given if len(keys) > depth]:
                    problem = f"'{dotted(whole[0])}' and its part '{dotted(parts[0])}' are both given"
                    raise InputError(problem, "Keep one of the two.", place_of(parts[0]))
                origins[at] = whole[0]
                return values[whole[0]]
            groups: dict[Any, list[Keys]] = {}
            for keys in given:
                groups.setdefault(keys[depth], []).append(keys)
            if groups and all(isinstance(key, int) for key in groups) and not isinstance(below, dict):
                items = list(below) if isinstance(below, list) else []
                for position in sorted(groups):
                    if position < len(items):
                        items[position] = merged(items[position], groups[position], (*at, position))
                    else:
                        items.append(merged(None, groups[position], (*at, len(items))))
                return items
            if isinstance(below, list):
                problem = f"'{dotted(at)}' is a list in {base.document.name}"
                raise InputError(problem, "Name its items by position, counted from 0.", place_of(given[0]))
            mapping = dict(below) if isinstance(below, dict) else {}
            for key, group in groups.items():
                mapping[str(key)] = merged(mapping.get(str(key)), group, (*at, key))
            return mapping

        data = merged(base.document.data, list(values), ())
        return cls(place_of(()).file, data, base=base, folder=folder, origins=origins, place_of=place_of)

    def place(self, path: Sequence[str | int]) -> Place:
        path = tuple(path)
        for at, given in self.origins.items():
            if path[: len(at)] == at:
                return self.place_of((*given, *path[len(at) :]))
        touched = any(at[: len(path)] == path for at in self.origins)
        if path and not touched and value_at(self.base.document.data, path) is not None:
            return self.base.document.place(path)
        return self.place_of(path)

    def folders_of(self, name: str) -> list[Path]:
        """Return where a file of this name is looked for: beside whatever names it."""
        if self.base is NO_BASE or self.base.folder == self.folder:
            return [self.folder]
        return list(dict.fromkeys(folder for folder, text in self._texts() if text == name.strip())) or [self.folder]

    def names_file(self, path: Path) -> bool:
        """Return whether any value names this file, be the case valid or not."""
        name = path.name.casefold()
        named = (folder / text.replace("\\", "/") for folder, text in self._texts() if text.casefold().endswith(name))
        return any(is_same_file(file, path) for file in named)

    def _texts(self) -> Iterator[tuple[Path, str]]:
        for keys, text in (leaf for leaf in leaves(self.data) if isinstance(leaf[1], str)):
            is_own = any(keys[:length] in self.origins for length in range(len(keys) + 1))
            yield self.folder if is_own else self.base.folder, text.strip()


def is_same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except (OSError, ValueError):
        return False


def values_of(data: Mapping[str, Any]) -> dict[Keys, Any]:
    """Return a case file's values by their keys. A list is one value, and an empty value is absent."""
    return {keys: value for keys, value in leaves(data, into_lists=False) if value not in (None, {})}


class VariantFiles(Attachments):
    """The files that a variant names. Those in `shared` are not parsed again for the next variant."""

    def __init__(self, variant: Variant, shared: ParsedFiles) -> None:
        def fetch(name: str) -> bytes:
            if name in variant.base.files:
                return variant.base.files[name]
            first, *others = (Attachments.beside(folder).read(name) for folder in variant.folders_of(name))
            if any(other != first for other in others):
                raise InputError(f"this case and its base each have a different '{name}'", "Rename one of the files.")
            return first

        super().__init__(fetch)
        self._shared, self._reads = shared, 0

    def read(self, name: str) -> bytes:
        self._reads += 1
        return super().read(name)

    def parsed(self, name: str, key: Hashable, parse: Callable[[bytes], T]) -> T:
        content = self.read(name)
        if (name, key, content) in self._shared:
            return cast(T, self._shared[name, key, content])
        reads, result = self._reads, parse(content)
        # A file that names other files is parsed each time, so that every record holds them too.
        if self._reads == reads:
            if len(self._shared) >= _MOST_PARSED_FILES:
                self._shared.clear()
            self._shared[name, key, content] = result
        return result
