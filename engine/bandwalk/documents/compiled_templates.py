"""Keeps compiled Jinja templates, since compiling one takes many times as long as filling it."""

from __future__ import annotations

from types import CodeType

from jinja2.bccache import Bucket, BytecodeCache

from bandwalk.caching import LruCache

_MOST_TEMPLATES = 200


class CompiledTemplates(BytecodeCache):
    """Holds code in memory by a template's name, file and text. Environments that share it must have the same options.

    Jinja applies a filter to a constant when it compiles, so a filter that differs between them must take the context.
    """

    def __init__(self) -> None:
        self._code: LruCache[tuple[str, str], CodeType | None] = LruCache(_MOST_TEMPLATES)

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.code = self._code.get((bucket.key, bucket.checksum))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._code[bucket.key, bucket.checksum] = bucket.code
