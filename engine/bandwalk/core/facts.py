"""Facts: the named values that calculations give and that rules compare."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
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
    INTERMEDIATE = "working data"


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
    """Return the value of a fact that needs these dotted case paths."""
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


# A table, since looking up an enum's members is slow, and every fact of every case comes through here.
_IS_PLAIN: dict[Plain, Callable[[object], bool]] = {
    Plain.FLAG: lambda value: isinstance(value, bool),
    Plain.NUMBER: lambda value: isinstance(value, (int, float)) and type(value) is not bool and math.isfinite(value),
    Plain.BAND: lambda value: isinstance(value, Band),
    Plain.BANDS: lambda value: isinstance(value, tuple) and all(isinstance(band, Band) for band in value),
    Plain.TEXT: lambda value: isinstance(value, (str, Message)),
    Plain.DATE: lambda value: isinstance(value, (str, Message)),
    Plain.INTERMEDIATE: lambda value: True,
}


def is_of_type(value: object, fact_type: FactType) -> bool:
    if isinstance(value, Unknown):
        return True
    if type(fact_type) is Plain:
        return _IS_PLAIN[fact_type](value)
    if type(fact_type) is Words:
        return value in fact_type.choices
    return isinstance(value, Quantity) and value.kind is fact_type and math.isfinite(value.value)


def filled(wording: str, facts: Mapping[str, Any]) -> Message:
    """Return a rule file's sentence, with the facts that it names."""
    values = {name: facts.get(name, Unknown()) for name in slots_in(wording)}
    return Message(wording, {name: say("unknown") if isinstance(v, Unknown) else v for name, v in values.items()})
