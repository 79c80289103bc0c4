"""Every key that a procedure's cases can have, as its models declare them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, get_args

from pydantic import BaseModel

from bandwalk.core.facts import FactType, Plain, Words
from bandwalk.core.paths import Keys, joined
from bandwalk.parsing.fields import Scalar
from bandwalk.parsing.shapes import choices_of
from bandwalk.quantities import Kind

_PLAIN = {"flag": Plain.FLAG, "count": Plain.NUMBER, "number": Plain.NUMBER, "band": Plain.BAND}


@dataclass
class CaseKey:
    """`paths` are all the places where it can stand, as a station's keys can under `station` and under `stations`.

    `left_out` is its value where a case does not state it.
    """

    paths: list[tuple[str, ...]]
    fact_type: FactType
    left_out: Any

    def places_in(self, case: BaseModel) -> Iterator[tuple[Keys, Any, BaseModel]]:
        """Yield each place in a case that can hold this key, with its value there and the model that holds it."""
        for path in self.paths:
            yield from _places(case, path, ())


def _places(holder: Any, path: tuple[str, ...], above: Keys) -> Iterator[tuple[Keys, Any, BaseModel]]:
    if isinstance(holder, tuple | dict):
        for key, item in holder.items() if isinstance(holder, dict) else enumerate(holder):
            yield from _places(item, path, (*above, key))
    elif isinstance(holder, BaseModel):
        value, keys = getattr(holder, path[0]), (*above, path[0])
        yield from _places(value, path[1:], keys) if path[1:] else [(keys, value, holder)]


def _shapes(annotation: Any) -> Iterator[Any]:
    """Return the forms that a field's value can take.

    A field that is either text or a mapping keeps the mapping's model in its metadata.
    """
    yield annotation
    is_model = isinstance(annotation, type) and issubclass(annotation, BaseModel)
    for part in () if is_model else (*get_args(annotation), *filter(None, [getattr(annotation, "model", None)])):
        yield from _shapes(part)


def _fact_type(shapes: list[Any]) -> FactType:
    kinds = {kind for shape in shapes if isinstance(shape, Scalar) for kind in shape.kinds} - {"file"}
    if choices := choices_of(shapes):
        return Words(tuple(choices))
    if len(kinds) != 1:
        return Plain.INTERMEDIATE
    (kind,) = kinds
    return Kind[kind.upper()] if kind.upper() in Kind.__members__ else _PLAIN.get(kind, Plain.INTERMEDIATE)


@cache
def case_keys(model: type[BaseModel]) -> dict[str, CaseKey]:
    """Return the keys by their paths. Those of a model that stands in several places go by the first."""
    keys: dict[str, CaseKey] = {}
    first_at: dict[type, tuple[str, ...]] = {}

    def add(holder: type[BaseModel], above: tuple[str, ...]) -> None:
        named = first_at.setdefault(holder, above)
        for name, field in holder.model_fields.items():
            shapes = [shape for part in (field.annotation, *field.metadata) for shape in _shapes(part)]
            parts = {shape: None for shape in shapes if isinstance(shape, type) and issubclass(shape, BaseModel)}
            if (path := joined((*named, field.alias or name))) not in keys:
                left_out = None if field.is_required() else field.get_default(call_default_factory=True)
                keys[path] = CaseKey([], _fact_type(shapes), left_out)
            keys[path].paths.append((*above, name))
            for part in parts:
                add(part, (*above, name))

    add(model, ())
    return keys
