"""Facts: the named values that calculations give and that rules compare."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from bandwalk.messages import Message, say, slots_in
from bandwalk.quantities import Band, Kind, Quantity


class Plain(StrEnum):
    """The types of fact that have no unit."""

    FLAG = "true or false"
    NUMBER = "number"
    BAND = "band"
    BANDS = "list of bands"
    TEXT = "text"
    # Held as YYYY-MM-DD.
    DATE = "date"
    # Passed between calculations only: no rule can compare it, and no record holds it.
    WORKING = "working data"


@dataclass(frozen=True)
class Words:
    """The type of a fact that is one of a few words."""

    choices: tuple[str, ...]

    def __str__(self) -> str:
        return " or ".join(self.choices)


FactType = Kind | Plain | Words


def words(*choices: str) -> Words:
    return Words(choices)


@dataclass(frozen=True)
class Unknown:
    """A fact that could not be established. It is never zero and never "no"."""

    missing: tuple[str, ...] = ()
    reasons: tuple[Message, ...] = ()

    @staticmethod
    def joining(parts: Iterable[Unknown]) -> Unknown:
        missing: list[str] = []
        reasons: list[Message] = []
        for part in parts:
            missing += [path for path in part.missing if path not in missing]
            reasons += [reason for reason in part.reasons if reason not in reasons]
        return Unknown(tuple(missing), tuple(reasons))

    def __bool__(self) -> bool:
        raise TypeError("an unknown fact is neither true nor false")


def lacking(*paths: str, why: Message | None = None) -> Unknown:
    """The value of a fact that needs these dotted case paths."""
    return Unknown(paths, (why,) if why else ())


class MissingInput(Exception):
    """Raised in a calculation: all that it gives is unknown for want of these dotted case paths."""

    def __init__(self, *paths: str, why: Message | None = None) -> None:
        super().__init__(*paths)
        self.unknown = lacking(*paths, why=why)


@dataclass(frozen=True)
class Cited:
    """A fact with the clause that states it. A check cites the clause of its limit."""

    value: Any
    clause: str


def is_of_type(value: object, fact_type: FactType) -> bool:
    if isinstance(value, Unknown) or fact_type is Plain.WORKING:
        return True
    if isinstance(fact_type, Kind):
        return isinstance(value, Quantity) and value.kind is fact_type and math.isfinite(value.value)
    if isinstance(fact_type, Words):
        return value in fact_type.choices
    if fact_type is Plain.NUMBER:
        return isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value)
    if fact_type is Plain.BAND:
        return isinstance(value, Band)
    if fact_type is Plain.BANDS:
        return isinstance(value, tuple) and all(isinstance(each, Band) for each in value)
    return isinstance(value, bool if fact_type is Plain.FLAG else str | Message)


def filled(wording: str, facts: Mapping[str, Any]) -> Message:
    """A rule file's sentence, with the facts that it names."""
    values = {name: facts.get(name, Unknown()) for name in slots_in(wording)}
    return Message(wording, {name: say("unknown") if isinstance(v, Unknown) else v for name, v in values.items()})
