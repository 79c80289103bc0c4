"""The one way in which this package compiles a function."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

_Function = TypeVar("_Function", bound=Callable[..., Any])


def compiled(function: _Function) -> _Function:
    """Cached on disk and free of the GIL. It must meet no NaN or infinity.

    The cache notices changes to the function's own file only, so a kernel keeps its helpers and constants there.
    """
    options: dict[str, Any] = {"nogil": True, "fastmath": True, "error_model": "numpy"}
    try:
        return cast(_Function, numba.njit(cache=True, **options)(function))
    except RuntimeError:
        # No folder that numba tries can be written to.
        return cast(_Function, numba.njit(**options)(function))


def inlined(function: _Function) -> _Function:
    """For a kernel's helper: a loop that makes a call is not vectorised."""
    return cast(_Function, numba.njit(inline="always", fastmath=True, error_model="numpy")(function))
