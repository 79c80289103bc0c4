"""The files that a case names, from its folder or from a record."""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable, Mapping
from pathlib import Path
from typing import Any, TypeVar, cast

from bandwalk.errors import InputError, suggestion
from bandwalk.parsing.text import read_bytes
from bandwalk.quantities.numbers import quoted

T = TypeVar("T")


class Attachments:
    """Reads each file once. `used` holds what was read, by the name as the case wrote it."""

    def __init__(self, fetch: Callable[[str], bytes]) -> None:
        self._fetch = fetch
        self._parsed: dict[tuple[str, Hashable], Any] = {}
        self.used: dict[str, bytes] = {}

    @classmethod
    def beside(cls, folder: Path, within: Path | None = None) -> Attachments:
        """Read names relative to `folder`. Nothing outside `within` is read, even through a link."""

        def fetch(name: str) -> bytes:
            path = folder / name.replace("\\", "/")
            if within is not None and not _is_inside(path, within):
                raise InputError(
                    f"The file {quoted(name)} is outside the folder that may be read.",
                    "Copy it into the folder of the file that names it.",
                )
            try:
                return read_bytes(path)
            except InputError as error:
                # With no place of its own, the fault is shown at the line that names the file.
                raise InputError(f"{quoted(name)}: {error.faults[0].problem}", error.faults[0].remedy) from None

        return cls(fetch)

    @classmethod
    def held(cls, files: Mapping[str, bytes]) -> Attachments:
        """Read files in hand, such as those of a record. The disk is never touched."""

        def fetch(name: str) -> bytes:
            if name not in files:
                remedy = suggestion(name, files) or "Supply the file with the case, or write its content in the case."
                raise InputError(f"The file {quoted(name)} was not supplied.", remedy)
            return files[name]

        return cls(fetch)

    def read(self, name: str) -> bytes:
        if name not in self.used:
            self.used[name] = self._fetch(name)
        return self.used[name]

    def parsed(self, name: str, key: Hashable, parse: Callable[[bytes], T]) -> T:
        """Parse a file once for each `key`, because a case is validated again after every refinement."""
        if (name, key) not in self._parsed:
            self._parsed[name, key] = parse(self.read(name))
        return cast(T, self._parsed[name, key])


def _is_inside(path: Path, folder: Path) -> bool:
    try:
        # Resolving a network path would already contact its host, so another drive is refused by name.
        if path.drive and path.drive not in (folder.absolute().drive, folder.resolve().drive):
            return False
        return Path(os.path.realpath(path)).is_relative_to(os.path.realpath(folder))
    except (OSError, ValueError):
        return False
