"""The rules of the correspondence: when to chase, and what counts as a change."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, Literal

from bandwalk.errors import InputError, Place
from bandwalk.loading.rules import RuleLibrary
from bandwalk.parsing.fields import Text, quantity_field
from bandwalk.parsing.structured import parse_document
from bandwalk.parsing.validation import Model, ValidationContext, validate
from bandwalk.quantities import Kind, Quantity

_Time = Annotated[Quantity | None, quantity_field(Kind.DURATION, minimum=0, maximum=1e9)]
_Length = Annotated[Quantity | None, quantity_field(Kind.LENGTH, minimum=0)]


class Periods(Model):
    notice_acknowledgement: _Time = None
    letter_acknowledgement: _Time = None
    reply: _Time = None
    review: _Time = None


class Changes(Model):
    time: _Time = None
    duration: _Time = None
    position: _Length = None
    size: _Length = None
    angle: Annotated[Quantity | None, quantity_field(Kind.ANGLE, minimum=0)] = None
    margin: Annotated[Quantity | None, quantity_field(Kind.RATIO, minimum=0)] = None


class PolicyFile(Model):
    format: Literal["1", 1] = "1"
    release: Text | None = None
    periods: Periods = Periods()
    changes: Changes = Changes()


@dataclass(frozen=True)
class Policy:
    """In seconds, metres, degrees and decibels."""

    periods: dict[str, float]
    changes: dict[str, float]


def policy_in(library: RuleLibrary) -> Policy:
    """The administration's files outrank the shipped one, value by value."""
    policy = Policy({}, {})
    for source in library.layers_of("docket"):
        if not source.is_yaml:
            raise InputError("the docket's rules have no tables", "Remove this file.", Place(source.shown_as))
        file = validate(PolicyFile, parse_document(source.content, source.shown_as), ValidationContext())
        for values, stated in ((policy.periods, file.periods), (policy.changes, file.changes)):
            values.update({name: value.value for name, value in stated if value is not None})
    return policy
