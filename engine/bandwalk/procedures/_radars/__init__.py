"""What RS.2065 and RS.2066 share: a radar satellite's plan and its orbit.

Their calculations import numpy, pyproj and shapely, which are slow to load. So nothing that a case, a table or the
findings import may import those, and `CalculationsIn` is the only way from a procedure to its calculations.
"""

from __future__ import annotations

from collections.abc import Iterator
from importlib import import_module

from bandwalk.core.procedure import Calculation


class CalculationsIn:
    """A module's `CALCULATIONS`, imported when the rules are compiled and not to read a record or a list."""

    def __init__(self, module: str) -> None:
        self._module = module

    def __iter__(self) -> Iterator[Calculation]:
        yield from import_module(self._module).CALCULATIONS
