"""One package for each ITU-R text: its case model and the calculations that its rule files call."""

from __future__ import annotations

from importlib import import_module
from pathlib import Path

from bandwalk.core.procedure import Procedure


def procedure_names() -> list[str]:
    """List the procedures. A package whose name starts with an underscore holds what several procedures share."""
    return sorted(marker.parent.name for folder in __path__ for marker in Path(folder).glob("[!_]*/__init__.py"))


def find_procedure(name: str) -> Procedure | None:
    """Import the one procedure that is asked for, and only from this package."""
    if name not in procedure_names():
        return None
    procedure: Procedure = import_module(f"{__name__}.{name}").PROCEDURE
    return procedure
