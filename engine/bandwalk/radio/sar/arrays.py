"""Array types, and the array chores that these modules share."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]


def columns(*values: ArrayLike) -> list[Floats]:
    """Return numbers and lists as one-dimensional float arrays of one length. None becomes NaN."""
    return list(np.broadcast_arrays(*(np.atleast_1d(np.asarray(value, dtype=float)) for value in values)))


def batches(count: int, size: int) -> Iterator[Indices]:
    """Return the indices below `count`, `size` at a time, so that memory does not grow with the plan."""
    for first in range(0, count, size):
        yield np.arange(first, min(first + size, count))


def dot(a: Floats, b: Floats) -> Floats:
    """Return the dot products, row by row."""
    return np.asarray(np.einsum("...k,...k->...", a, b))


def norm(vectors: Floats) -> Floats:
    return np.sqrt(dot(vectors, vectors))
