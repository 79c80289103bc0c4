"""The kinds of system that a form can be made for, and the fields that each needs."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from bandwalk.core.paths import value_at
from bandwalk.guided.fields import Field
from bandwalk.parsing.structured import parse_document
from bandwalk.shipped import shipped


@dataclass(frozen=True)
class SystemKind:
    """templates/web/systems.yaml explains the keys."""

    id: str
    procedure: str
    title: str
    says: str
    shows: Mapping[str, Mapping[str, Any]]
    when: Sequence[str] = ()
    hides: Sequence[str] = ()
    implies: Mapping[str, str] = field(default_factory=dict)

    def describes(self, data: Any) -> bool:
        def holds(path: str, _: str, word: str) -> bool:
            value = value_at(data, path.split("."))
            return str(value).casefold() == word if word else bool(value)

        is_ours = value_at(data, ["procedure"]) == self.procedure
        return is_ours and (not self.when or any(holds(*test.partition("=")) for test in self.when))

    def can_show(self, data: Any, paths: Collection[str]) -> bool:
        """Return whether its form hides neither a value that the case has, nor one of these paths."""
        return not any(
            value_at(data, hidden.split(".")) or any(f"{path}.".startswith(f"{hidden}.") for path in paths)
            for hidden in self.hides
        )

    def form(self, of: Field, path: str = "") -> Field:
        """Return the whole case, or the field at `path`, with what this kind needs in front."""
        above = f"{path}." if path else ""
        wanted = [shown.removeprefix(above).partition(".")[0] for shown in self.shows if shown.startswith(above)]
        words: dict[str, Any] = {key: text or "" for key, text in self.shows.get(path, {}).items()}
        of = replace(of, **words)
        if path in self.implies:
            of = replace(of, choices=(), implied=self.implies[path])
        if not wanted:
            return of
        if of.item:
            return replace(of, item=replace(self.form(of.item, path), usual=True))
        parts = [
            replace(self.form(part, above + part.key), usual=part.required or is_wanted, essential=is_wanted)
            for part in of.parts
            if above + part.key not in self.hides
            for is_wanted in [part.key in wanted]
        ]
        parts.sort(key=lambda part: wanted.index(part.key) if part.essential else len(wanted))
        return replace(of, parts=tuple(parts))


@cache
def system_kinds() -> dict[str, SystemKind]:
    path = shipped("templates") / "web" / "systems.yaml"
    return {entry["id"]: SystemKind(**entry) for entry in parse_document(path.read_bytes(), path.name).data}


def kind_of(data: Any) -> SystemKind | None:
    return next((kind for kind in system_kinds().values() if kind.describes(data)), None)
