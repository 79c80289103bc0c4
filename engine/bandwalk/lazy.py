"""Lets a package import its modules on first use."""

from __future__ import annotations

import sys
from collections.abc import Callable
from importlib import import_module
from typing import Any


def imported_on_use(package: str, *modules: str) -> Callable[[str], Any]:
    """Return a `__getattr__` that finds each name of the package's `__all__` in the first module that has it."""

    def find(name: str) -> Any:
        if name in sys.modules[package].__all__:
            for module in modules:
                if found := getattr(import_module(module, package), name, None):
                    return found
        raise AttributeError(f"module '{package}' has no attribute '{name}'")

    return find
