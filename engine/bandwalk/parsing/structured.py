"""YAML and JSON documents, in which every scalar stays the text that was typed."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from numbers import Number
from os import PathLike
from typing import Any

from bandwalk.errors import InputError, Place
from bandwalk.parsing import limits
from bandwalk.parsing.faults import dotted, excerpt
from bandwalk.parsing.text import decode, with_plain_line_ends
from bandwalk.parsing.yaml_tree import Positions, Steps, build
from bandwalk.quantities import Band, Quantity

_FIRST_VALUES = 20_000
# Text pasted from a word processor has these where YAML needs a plain space.
_HARD_SPACE = "\xa0\u2007\u2009\u202f\u3000"
_HARD_LAYOUT = re.compile(rf"^[- {_HARD_SPACE}]+|[:,][ {_HARD_SPACE}]+|[{_HARD_SPACE}]#", re.MULTILINE)


@dataclass(frozen=True)
class Document:
    """`data` is made of dicts, lists, strings and None."""

    name: str
    data: Any
    text: str = field(default="", repr=False)

    @classmethod
    def of(cls, data: Any, name: str) -> Document:
        """Build a document from Python data. Numbers, booleans, times and quantities become their text."""
        return cls(name, _Texts(name).of(data, ()))

    def place(self, path: Sequence[str | int]) -> Place:
        """Return where `path` is written, or else its nearest ancestor."""
        positions = self._first_positions if self._written(path) in self._first_positions else self._positions
        for length in range(len(path), -1, -1):
            if position := positions.get(tuple(path[:length])):
                line, column = position
                shown = excerpt("".join(self._lines[line - 1 : line]), column) if length else ""
                return Place(self.name, line, column, dotted(path), shown)
        return Place(self.name, field=dotted(path))

    def _written(self, path: Sequence[str | int]) -> Steps:
        """Return as much of the path as the data has."""
        data = self.data
        for depth, step in enumerate(path):
            if not (step in data if isinstance(data, dict) else isinstance(data, list) and step in range(len(data))):
                return tuple(path[:depth])
            data = data[step]
        return tuple(path)

    @cached_property
    def _first_positions(self) -> Positions:
        """The faults that are shown mostly lie near the top, and a long file takes seconds to parse."""
        with suppress(InputError):
            return build(self.text, self.name, _FIRST_VALUES)[1]
        return {}

    @cached_property
    def _positions(self) -> Positions:
        """Found by a second parse, which only a faulty document needs."""
        with suppress(InputError):
            return build(self.text, self.name)[1]
        return {}

    @cached_property
    def _lines(self) -> list[str]:
        return self.text.split("\n")


def parse_document(content: bytes | str, name: str) -> Document:
    text = decode(content, name) if isinstance(content, bytes) else with_plain_line_ends(content)
    if len(text) > limits.DOCUMENT_CHARACTERS:
        problem = f"The file is over the limit of {limits.DOCUMENT_CHARACTERS // limits.MEGABYTE} MB for YAML and JSON."
        raise InputError(problem, "Move its tables to CSV files.", Place(name))
    if text.lstrip()[:1] in ("{", "[") and text.count(",") <= limits.DOCUMENT_VALUES:
        # YAML reads most JSON and places its faults better, but not surrogate pairs or very long keys.
        with suppress(ValueError, RecursionError):
            data = json.loads(text, parse_int=str, parse_float=str, parse_constant=str, object_pairs_hook=_unique)
            return Document(name, _Texts(name).of(data, ()), text)
    if any(space in text for space in _HARD_SPACE):
        text = _HARD_LAYOUT.sub(lambda layout: re.sub(r"\s", " ", layout[0]), text)
    return Document(name, build(text, name)[0], text)


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping = dict(pairs)
    if len(mapping) < len(pairs):
        raise ValueError("a key is given twice")
    return mapping


class _Texts:
    """Turns every scalar into text, within the limits of a document."""

    def __init__(self, name: str) -> None:
        self.name, self.count = name, 0

    def refuse(self, problem: str, remedy: str, path: Steps) -> InputError:
        return InputError(problem, remedy, Place(self.name, field=dotted(path[:10])))

    def of(self, value: Any, path: Steps) -> Any:
        self.count += 1
        if self.count > limits.DOCUMENT_VALUES:
            raise self.refuse(f"There are over {limits.DOCUMENT_VALUES:,} values.", "Move tables to CSV files.", ())
        if value is None or (type(value) is str and value.isascii()):
            return value
        if not isinstance(value, dict | list | tuple | Mapping):
            return self.scalar(value, path)
        if len(path) >= limits.NESTING:
            raise self.refuse(f"The nesting is over {limits.NESTING} levels deep.", "Does the data hold itself?", path)
        if isinstance(value, list | tuple):
            return [self.of(item, (*path, index)) for index, item in enumerate(value)]
        mapping = {self.scalar(key, path): self.of(item, (*path, key)) for key, item in value.items()}
        if len(mapping) < len(value):
            raise self.refuse("A key is given twice, as text and as a number.", "Keep one of the two.", path)
        return mapping

    def scalar(self, value: Any, path: Steps) -> str:
        if isinstance(value, bool):
            return str(value).lower()
        if isinstance(value, date):
            return value.isoformat()
        if isinstance(value, Quantity):
            return value.in_full()
        if isinstance(value, str | Number | Band | PathLike):
            with suppress(ValueError):
                return str(value).encode().decode()
        raise self.refuse(f"This {type(value).__name__} cannot be read.", "Give valid text or a number.", path)
