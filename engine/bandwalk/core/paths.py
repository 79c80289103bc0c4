"""Dotted case paths: reading, setting and listing the values of a case, as written or as validated."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, TypeVar, cast

from pydantic import BaseModel

from bandwalk.errors import InputError

T = TypeVar("T")
Keys = tuple[str | int, ...]
Path = str | Sequence[str | int]


def split_path(path: Path) -> Keys:
    """Return a path's keys. `a.0.b` and `a[0].b` are the same path."""
    if not isinstance(path, str):
        return tuple(path)
    keys = path.replace("[", ".").replace("]", "").split(".")
    return tuple(int(key) if key.isdecimal() and len(key) < 10 else key for key in keys if key)


def joined(keys: Sequence[str | int]) -> str:
    return ".".join(map(str, keys))


def value_at(data: Any, path: Path) -> Any:
    """Return what stands at a path, or None if nothing does."""
    for key in split_path(path):
        if isinstance(data, list | tuple):
            data = data[key] if isinstance(key, int) and key < len(data) else None
        elif isinstance(data, Mapping):
            data = data.get(str(key))
        else:
            data = getattr(data, str(key), None) if isinstance(data, BaseModel) else None
    return data


def with_value(data: T, path: Path, value: Any) -> T:
    """Return a copy with one value replaced, making the mappings on the way. A model is not validated again."""
    if not (keys := split_path(path)):
        raise InputError(f"'{path}' is not a case path", "Join the keys with dots.")
    return cast(T, _replaced(data, keys, 0, value))


def _replaced(data: Any, keys: Keys, depth: int, value: Any) -> Any:
    if depth == len(keys):
        return value
    key, above = keys[depth], joined(keys[:depth])
    if isinstance(data, BaseModel):
        return data.model_copy(update={str(key): _replaced(getattr(data, str(key)), keys, depth + 1, value)})
    if isinstance(data, list | tuple):
        if not isinstance(key, int) or key >= len(data):
            raise InputError(f"'{above}' has no item '{key}'", f"It is a list of {len(data)}, numbered from 0.")
        return type(data)((*data[:key], _replaced(data[key], keys, depth + 1, value), *data[key + 1 :]))
    # A station that was given by its name alone opens into a mapping.
    if isinstance(data, str) and (keys[depth - 1] == "station" or joined(keys[: depth - 1]).endswith("stations")):
        data = {"name": data}
    if data is not None and not isinstance(data, dict):
        raise InputError(f"'{above}' is '{data}', which has no parts", f"Set the whole of '{above}'.")
    return {**(data or {}), str(key): _replaced((data or {}).get(str(key)), keys, depth + 1, value)}


def with_values(values: Mapping[Any, Any], data: T) -> T:
    """Return a copy with these values, by path, leaving out any whose holder is not there."""
    for path, value in values.items():
        if value_at(data, split_path(path)[:-1]) is not None:
            data = with_value(data, path, value)
    return data


def setting(path: Path, value: Any) -> Callable[[T], T]:
    return lambda case: with_values({split_path(path): value}, case)


def leaves(data: Any, above: Keys = (), *, into_lists: bool = True) -> Iterator[tuple[Keys, Any]]:
    """Yield each single value with its keys. An empty mapping or list counts as a value."""
    if data and (isinstance(data, Mapping) or (into_lists and isinstance(data, list))):
        for key, part in data.items() if isinstance(data, Mapping) else enumerate(data):
            yield from leaves(part, (*above, key), into_lists=into_lists)
    else:
        yield above, data
