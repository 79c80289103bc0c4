"""How a record holds files, and the digest that shows whether it was edited."""

from __future__ import annotations

import base64
import binascii
import hashlib
import json
import re
import zlib
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from pydantic_core import to_json

from bandwalk.core.record import HeldFile, Record
from bandwalk.errors import InputError
from bandwalk.parsing import limits

_NOT_ASCII = re.compile(rb"[\x7f-\xff]+")
_LARGEST_AS_TEXT = 200_000
_PIECE = 8192  # Unpacks to 9 MB at most.


def packed(content: bytes) -> HeldFile:
    """Return a file as a record holds it. A small UTF-8 file stays readable in the record; any other is compressed."""
    return _packed_small(content).copy() if len(content) <= _LARGEST_AS_TEXT else _compressed(content)


@lru_cache(maxsize=64)  # The same rule files go into every record of a register.
def _packed_small(content: bytes) -> HeldFile:
    try:
        return {"sha256": hashlib.sha256(content).hexdigest(), "text": content.decode("utf-8")}
    except UnicodeDecodeError:
        return _compressed(content)


def _compressed(content: bytes) -> HeldFile:
    return {"sha256": hashlib.sha256(content).hexdigest(), "zlib": base64.b64encode(zlib.compress(content, 1)).decode()}


def unpacked(files: Mapping[str, HeldFile], most_bytes: int) -> dict[str, bytes]:
    """Return the files of a record, which may not add up to more than `most_bytes`."""
    contents = {}
    for name, entry in files.items():
        try:
            content = entry["text"].encode("utf-8") if "text" in entry else _inflated(entry["zlib"], most_bytes)
        except (KeyError, UnicodeError, binascii.Error, zlib.error):
            raise InputError(f"the record's copy of '{name}' is damaged", "Use an intact copy of the record.") from None
        if content is None or (most_bytes := most_bytes - len(content)) < 0:
            raise InputError(
                f"the record's copy of '{name}' is past the limit on file size", "Ask for the case itself."
            )
        contents[name] = content
    return contents


def _inflated(encoded: str, most_bytes: int) -> bytes | None:
    """Return the content unpacked, or None if it is too large, which is found without holding it."""
    data, stream, size = base64.b64decode(encoded), zlib.decompressobj(), 0
    for start in range(0, len(data), _PIECE):
        if (size := size + len(stream.decompress(data[start : start + _PIECE]))) > most_bytes:
            return None
    return zlib.decompressobj().decompress(data)


def _digest_of(record: Mapping[str, Any]) -> str:
    """SHA-256 of the record without its digest. Spacing, key order and `1` against `1.0` do not count."""
    text = json.dumps({key: value for key, value in record.items() if key != "digest"}, ensure_ascii=False)
    content = json.loads(text, parse_int=float)
    return hashlib.sha256(json.dumps(content, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


def with_digest(record: Record) -> Record:
    return {**record, "digest": _digest_of(record)}


def is_intact(record: Mapping[str, Any]) -> bool:
    try:
        return bool(record.get("digest") == _digest_of(record))
    except RecursionError:
        return False


def has_too_many_values(content: bytes) -> bool:
    return sum(map(content.count, b",[{")) > limits.RECORD_VALUES


def as_json(record: Mapping[str, Any], *, in_ascii: bool = False) -> bytes:
    """Return the record as a file that can be read back. `in_ascii`, it survives any console's code page."""
    # The standard encoder is ten times slower once it indents.
    for indent in (1, None):
        content = to_json(record, indent=indent) + b"\n"
        if has_too_many_values(content):
            break
        if in_ascii:
            content = _NOT_ASCII.sub(lambda others: json.dumps(others[0].decode())[1:-1].encode(), content)
        if len(content) <= limits.FILE_BYTES:
            return content
    raise InputError("the record would be too large to open again", "Split the plan, and run each part.")
