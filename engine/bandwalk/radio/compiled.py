"""The one way in which this package compiles a function."""

from __future__ import annotations

import hashlib
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

from bandwalk.radio.source_digest import source_digest

_Function = TypeVar("_Function", bound=Callable[..., Any])
_OPTIONS: dict[str, Any] = {"nogil": True, "fastmath": True, "error_model": "numpy"}
_compiling = threading.Lock()


class _Kernel:
    def __init__(self, function: Callable[..., Any]) -> None:
        self._function, self._name = function, function.__qualname__
        self._dispatcher: Any = None
        # numba names its cache files after this, and itself notices changes to the function's own file only.
        function.__qualname__ = f"{self._name}_{source_digest()[:16]}"

    def __call__(self, *arguments: Any) -> Any:
        if self._dispatcher is None:
            with _compiling:
                self._dispatcher = self._dispatcher or self._compile(tuple(map(numba.typeof, arguments)))
        return self._dispatcher(*arguments)

    def _compile(self, signature: tuple[Any, ...]) -> Any:
        # A cache can fail in any way. A fault in the kernel itself is raised again below.
        with suppress(Exception):
            return self._through_cache(signature)
        return numba.njit(**_OPTIONS)(self._function)

    def _through_cache(self, signature: tuple[Any, ...]) -> Any:
        """Load the cached files only if their checksum holds: damaged machine code could crash or miscalculate."""
        dispatcher = numba.njit(cache=True, **_OPTIONS)(self._function)
        folder, stem = Path(dispatcher.stats.cache_path), self._function.__qualname__
        kept = folder / f"{stem}.sha256"

        def checksum() -> bytes:
            return hashlib.sha256(b"".join(map(Path.read_bytes, sorted(folder.glob(f"*.{stem}-*.nb[ci]"))))).digest()

        if not (kept.is_file() and kept.read_bytes() == checksum()):
            for path in folder.glob(f"*{self._name}[-_]*.*"):
                path.unlink(missing_ok=True)
        dispatcher.compile(signature)
        if not dispatcher.stats.cache_hits:
            kept.write_bytes(checksum())
        return dispatcher


def compiled(function: _Function) -> _Function:
    """Compile a kernel, cached on disk where that works, and free of the GIL. It must meet no NaN or infinity."""
    return cast(_Function, _Kernel(function))


def inlined(function: _Function) -> _Function:
    """Inline a kernel's helper, since a loop that makes a call is not vectorised."""
    return cast(_Function, numba.njit(forceinline=True, fastmath=True, error_model="numpy")(function))
