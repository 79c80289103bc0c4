"""A case file that is being edited."""

from __future__ import annotations

import codecs
import hashlib
import json
import os
import stat
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from bandwalk.core.validated_case import ValidatedCase
from bandwalk.documents.files import write_atomically
from bandwalk.documents.locking import locked
from bandwalk.errors import InputError, Place
from bandwalk.guided.yaml_editing import as_text, edited_yaml
from bandwalk.loading.cases import validate_case
from bandwalk.loading.rules import RuleLibrary
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.structured import Document, parse_document
from bandwalk.parsing.text import read_bytes, with_plain_line_ends


class ChangedMeanwhile(InputError):
    def __init__(self, name: str) -> None:
        remedy = "Nothing was saved. Open the case again, and repeat the change."
        super().__init__("This file was changed elsewhere after it was opened.", remedy, Place(name))


@dataclass(frozen=True)
class CaseFile:
    """`on_disk` is what the file held when it was read, or None if there was no file.

    Messages call the file `name`. With `within`, the case can name no file outside that folder. `new_files` are
    those that the case names and that will be written with it.
    """

    path: Path
    name: str
    content: bytes = b""
    on_disk: bytes | None = None
    within: Path | None = None
    new_files: Mapping[str, bytes] = field(default_factory=dict)

    @classmethod
    def read(cls, path: Path, name: str, within: Path | None = None) -> CaseFile:
        content = read_bytes(path)
        return cls(path, name, content, content, within)

    @property
    def version(self) -> str:
        return hashlib.sha256(self.on_disk or b"").hexdigest()

    def document(self) -> Document:
        return parse_document(self.content, self.name)

    def validated(self, library: RuleLibrary) -> ValidatedCase:
        beside = Attachments.beside(self.path.parent, self.within)
        attachments = Attachments(lambda name: self.new_files[name] if name in self.new_files else beside.read(name))
        return validate_case(self.document(), attachments, library)

    def holding(self, data: dict[str, Any]) -> CaseFile:
        """Return the file with these values, and its comments and layout as they were. JSON stays JSON."""
        document = self.document()
        if document.data == as_text(data):
            return self
        try:
            original = json.loads(document.text, parse_int=_Number, parse_float=_Number)
        except ValueError:
            is_json = document.data is None and self.path.suffix.lower() == ".json"
            edited = self.with_text(f"{_as_json(data)}\n" if is_json else edited_yaml(document, data))
        else:
            edited = self.with_text(f"{_as_json(_as_typed(original, data))}\n")
        if edited.document().data != as_text(data):
            remedy = "Make the change in a text editor."
            raise InputError("This change cannot be written without altering another value.", remedy, Place(self.name))
        return edited

    def with_text(self, text: str) -> CaseFile:
        """Return the file with this text, in UTF-8, with the line ends and the byte-order mark that it had."""
        text = with_plain_line_ends(text)
        mark = codecs.BOM_UTF8 if self.content.startswith(codecs.BOM_UTF8) else b""
        is_windows = b"\r\n" in self.content or b"\r\0\n" in self.content
        return replace(self, content=mark + (text.replace("\n", "\r\n") if is_windows else text).encode())

    def saved(self) -> CaseFile:
        """Write all or nothing, and never over a file that is no longer as it was read."""
        target = Path(os.path.realpath(self.path))
        files = {self.path.parent / name: content for name, content in self.new_files.items()}
        with locked(target.parent):
            if (read_bytes(target) if target.exists() else None) != self.on_disk:
                raise ChangedMeanwhile(self.name)
            for path, content in files.items():
                if path.is_symlink() or (path.exists() and read_bytes(path) != content):
                    raise ChangedMeanwhile(path.name)
            mode = None if self.on_disk is None else stat.S_IMODE(target.stat().st_mode)
            if mode is not None and not mode & stat.S_IWUSR:
                raise InputError("This file is read-only.", "Allow writing to it, or work on a copy.", Place(self.name))
            write_atomically({**files, target: self.content} if self.content != self.on_disk else files)
            if mode is not None:
                with suppress(OSError):
                    target.chmod(mode)
        return replace(self, on_disk=self.content, new_files={})


class _Number(str):
    """A JSON number, as it was typed."""


def _as_typed(original: Any, new: Any) -> Any:
    """Return `new`, with the original's numbers and flags wherever the value is the same."""
    if as_text(original) == as_text(new):
        return original
    if isinstance(original, dict) and isinstance(new, dict):
        return {key: _as_typed(original.get(key), value) for key, value in new.items()}
    if isinstance(original, list) and isinstance(new, list):
        same = {repr(as_text(item)): item for item in original}
        paired = zip(new, [*original, *[None] * len(new)], strict=False)
        return [_as_typed(same.get(repr(as_text(item)), before), item) for item, before in paired]
    return new


def _as_json(value: Any, margin: str = "\n") -> str:
    inner = f"{margin}  "
    if isinstance(value, dict) and value:
        pairs = (f"{inner}{_as_json(key)}: {_as_json(part, inner)}" for key, part in value.items())
        return "{" + ",".join(pairs) + margin + "}"
    if isinstance(value, list) and value:
        return "[" + ",".join(inner + _as_json(part, inner) for part in value) + margin + "]"
    return value if isinstance(value, _Number) else json.dumps(value, ensure_ascii=False)
