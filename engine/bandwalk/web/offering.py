"""Reads the measures that were filled in on a page."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from bandwalk.studies.guided.measures import Measure


def offered(measures: Iterable[Measure], form: Mapping[str, str]) -> list[dict[str, Any]]:
    """A measure's controls are called "ID:PATH". An upload stands in `form` under its file's name."""
    found = []
    for measure in measures:
        typed = {path: form.get(f"{measure.id}:{path}", "").strip() for path in measure.asks}
        if any(typed.values()) or form.get("measure") == measure.id:
            found.append(measure.refinement(typed, form.get(f"{measure.id}:borne_by", measure.borne_by).strip()))
    return found
