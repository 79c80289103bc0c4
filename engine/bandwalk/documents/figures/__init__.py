"""Figures as SVG. Each public module here is one figure: `draw(voice, **data)` returns its text."""

from __future__ import annotations

import pkgutil
from collections.abc import Mapping
from importlib import import_module
from typing import Any

from bandwalk.documents.wording.formatter import Formatter


def draw(name: str, formatter: Formatter, data: Mapping[str, Any]) -> str:
    """Imports the figure only now, since plotting is slow to load."""
    if name.startswith("_") or name not in {module.name for module in pkgutil.iter_modules(__path__)}:
        raise LookupError(f"there is no figure called '{name}'")
    svg: str = import_module(f"{__name__}.{name}").draw(formatter, **data)
    return svg
