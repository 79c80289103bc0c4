"""One module for each rules folder that has no flowchart: what the code expects of that folder's files."""

from __future__ import annotations

from functools import cache
from importlib import import_module
from pathlib import Path

from bandwalk.core.procedure import RuleSetLayout


@cache
def rule_set_names() -> list[str]:
    return sorted(path.stem for path in Path(__file__).parent.glob("[!_]*.py"))


def find_rule_set(name: str) -> RuleSetLayout | None:
    """Import only the one that is asked for."""
    return import_module(f"{__name__}.{name}").LAYOUT if name in rule_set_names() else None
