"""The rules of the correspondence: which letter is owed, when to chase, and what counts as a change."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any

from bandwalk.core.rule_sets import Decided, RuleSet
from bandwalk.core.rule_sources import RuleSource
from bandwalk.docket.matters import Letter, Matter
from bandwalk.docket.store import Docket
from bandwalk.loading.rules import RuleLibrary
from bandwalk.rule_sets.docket import LAYOUT

_KEPT = "rules/"


class Answer:
    """What the rules have set, by fact. `rule` is the id of the one that decided."""

    def __init__(self, decided: Decided, first_fact: str) -> None:
        self._decided, self.rule = decided, decided.rule_for(first_fact).written.id
        self._values: dict[str, Any] = {}

    def __getitem__(self, fact: str) -> Any:
        if fact not in self._values:
            self._values[fact] = self._decided.value(fact)
        return self._values[fact]


@dataclass(frozen=True, eq=False)
class Policy:
    """The rules, with their values in seconds, degrees and decibels. `own_files` are the office's, by name.

    A letter is chased by the periods that it was drafted under, unless this policy `is_for_all_letters`.
    """

    rules: RuleSet
    own_files: Mapping[str, bytes]
    is_for_all_letters: bool = False
    _answers: dict[Any, Answer] = field(default_factory=dict)

    def _values(self, suffix: str) -> dict[str, float]:
        values = self.rules.values.items()
        return {name.removesuffix(suffix): quantity.value for name, quantity in values if name.endswith(suffix)}

    @cached_property
    def periods(self) -> dict[str, float]:
        return self._values("_period")

    @cached_property
    def changes(self) -> dict[str, float]:
        return self._values("_change")

    @cached_property
    def window_margin(self) -> float:
        return float(self.rules.values["window_margin"].value)

    @cached_property
    def unstated_duration(self) -> float:
        return float(self.rules.values["unstated_duration"].value)

    @cached_property
    def own_time_limit(self) -> float | None:
        """How far a start may move, if the office has said. Otherwise the window decides."""
        return self.changes["time"] if self.rules.written.parameters["time_change"].is_own else None

    def periods_of(self, letter: Letter) -> Mapping[str, float]:
        return self.periods if self.is_for_all_letters else letter.details["periods"]

    def decide(self, step: str, **facts: Any) -> Answer:
        if (question := (step, *facts.values())) not in self._answers:
            self._answers[question] = Answer(self.rules.decide(step, facts), next(iter(LAYOUT.decisions[step].gives)))
        return self._answers[question]

    def wording_of(self, rule: str) -> str:
        return str(self.rules.written.rules[rule].item.says)

    @property
    def kept(self) -> tuple[dict[str, Any], dict[str, bytes]]:
        """The details and the files by which an entry keeps these rules."""
        files = {_KEPT + name: content for name, content in self.own_files.items()}
        return {"docket_rules": list(files)}, files


def policy_in(library: RuleLibrary) -> Policy:
    own = {source.name: source.content for source in library.own if source.folder == LAYOUT.name}
    return Policy(library.rule_set(LAYOUT), own)


@lru_cache(maxsize=32)
def _policy_from(files: tuple[tuple[str, bytes], ...]) -> Policy:
    return policy_in(RuleLibrary(RuleSource(name, content, f"the docket's copy of {name}") for name, content in files))


def policy_of(docket: Docket, matter: Matter) -> Policy:
    """Return the rules that the matter's latest draft was made under."""
    for entry in matter.entries[::-1]:
        if entry.kind in ("assessed", "note") and "docket_rules" in entry.details and entry.number not in matter.struck:
            if not (names := entry.details["docket_rules"]):
                break
            digests = entry.details["files"]
            return _policy_from(tuple((name.removeprefix(_KEPT), docket.file(digests[name])) for name in names))
    return _policy_from(())
