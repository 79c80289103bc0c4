"""What a model's annotations say about the value at a path."""

from __future__ import annotations

from collections.abc import Mapping
from enum import Enum
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel


def alternatives(annotation: Any) -> list[Any]:
    """Return each type that an annotation allows, and the metadata attached to them."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return [*alternatives(arguments[0]), *arguments[1:]]
    if origin in (Union, UnionType):
        return [shape for argument in arguments for shape in alternatives(argument)]
    return [annotation]


def keys_of(shape: Any) -> dict[str, list[Any]]:
    """Return the keys of a model, as a user writes them, each with its alternatives. Empty for any other shape."""
    if not (isinstance(shape, type) and get_origin(shape) is None and issubclass(shape, BaseModel)):
        return {}
    return {
        field.alias or name: [*alternatives(field.annotation), *field.metadata]
        for name, field in shape.model_fields.items()
    }


def step_into(shapes: list[Any], step: str | int) -> list[Any]:
    inner: list[Any] = []
    for shape in shapes:
        origin, arguments = get_origin(shape), get_args(shape)
        if origin in (dict, Mapping):
            inner += alternatives(arguments[1]) if arguments else []
        elif isinstance(step, str):
            inner += keys_of(shape).get(step, [])
        elif isinstance(origin, type) and arguments:
            inner += alternatives(arguments[step if ... not in arguments and step < len(arguments) else 0])
    return inner


def choices_of(shapes: list[Any]) -> list[str]:
    """Return the words that a Literal or an enumeration allows."""
    words: list[Any] = []
    for shape in shapes:
        if get_origin(shape) is Literal:
            words += get_args(shape)
        elif isinstance(shape, type) and get_origin(shape) is None and issubclass(shape, Enum):
            words += [member.value for member in shape]
    return [str(word) for word in words]
