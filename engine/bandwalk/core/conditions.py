"""Conditions: comparisons joined by all and any. Each is true, false or unknown."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Iterator, KeysView, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from itertools import product
from typing import Any, Literal

from bandwalk.core.facts import FactType, Plain, Unknown, Words
from bandwalk.errors import InputError, suggestion
from bandwalk.quantities import Band, Kind, Quantity, parse_band, parse_number, parse_quantity, parse_time

# The fact that `bands` on a rule or a check is held against.
CASE_BANDS = "case_bands"
_MOST_IN_A_CONDITION = 24
# Unit conversion must not flip a verdict.
TOLERANCE_DB = 1e-6
_RELATIVE_TOLERANCE = 1e-12

_OPERATORS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
_SPELLINGS = {"≤": "<=", "≥": ">=", "=": "==", "is": "==", "is not": "!=", "≠": "!="}
_COMPARISON = re.compile(r"(\w+)\s*(<=|>=|==|!=|[<>=≤≥≠]|(?<= )is not(?= )|(?<= )is(?= ))\s*(\S.*)")
_BAND_TEST = re.compile(r"(\w+) (overlaps|is within|does not overlap) (\S.*)")
_STATED = re.compile(r"(\w+) is (not )?stated")
_FLAG = re.compile(r"(not )?(\w+)")
_BAND_TYPES = (Plain.BAND, Plain.BANDS)
_ABSENT = Unknown()

Truth = bool | Unknown


@dataclass(frozen=True)
class Comparison:
    """One comparison as written, reduced to `operand <operator> bound` on plain numbers."""

    text: str
    fact: str
    fact_type: FactType
    operator: str
    bound: float
    other_fact: str | None = None
    # Equality of measured values compares their distance from this with the tolerance.
    distance_from: float | None = None
    # A test of bands has the operand 1 or 0. `band` is the one that is written out, if any.
    relation: Callable[[Band, Band], bool] | None = None
    band: Band | None = None
    # It asks only whether the fact is known, so its answer never is unknown.
    of_presence: bool = False

    @property
    def facts(self) -> tuple[str, ...]:
        return (self.fact, self.other_fact) if self.other_fact else (self.fact,)

    def operand(self, facts: Mapping[str, Any]) -> float | Unknown:
        value = facts.get(self.fact, _ABSENT)
        if self.of_presence:
            return float(not isinstance(value, Unknown))
        other_value = facts.get(self.other_fact, _ABSENT) if self.other_fact else None
        if isinstance(value, Unknown) or isinstance(other_value, Unknown):
            return Unknown.joining(operand for operand in (value, other_value) if isinstance(operand, Unknown))
        if self.relation:
            ours, theirs = (
                bands if isinstance(bands, tuple) else (bands,) for bands in (value, other_value or self.band)
            )
            return float(any(self.relation(*pair) for pair in product(ours, theirs)))
        number = _as_number(value, self.fact_type)
        if self.other_fact:
            other = _as_number(other_value, self.fact_type)
            scale = 1.0 if _is_level(self.fact_type) else max(abs(number), abs(other)) or 1.0
            number = (number - other) / scale
        return number if self.distance_from is None else abs(number - self.distance_from)

    def holds_for(self, operand: float) -> bool:
        return bool(_OPERATORS[self.operator](operand, self.bound))


@dataclass(frozen=True)
class Junction:
    """All, or any, of its parts. With no parts, "all" holds."""

    kind: Literal["all", "any"]
    parts: tuple[Condition, ...]

    @cached_property
    def comparisons(self) -> tuple[Comparison, ...]:
        return tuple(comparison for part in self.parts for comparison in comparisons(part))

    @cached_property
    def _hash(self) -> int:
        return hash((self.kind, self.parts))

    def __hash__(self) -> int:
        # Every match looks its conditions up by this.
        return self._hash


Condition = Comparison | Junction
ALWAYS = Junction("all", ())


def comparisons(condition: Condition) -> tuple[Comparison, ...]:
    return (condition,) if isinstance(condition, Comparison) else condition.comparisons


def facts_in(condition: Condition) -> KeysView[str]:
    """Return the names of the facts that it compares, in the order written."""
    return {name: None for comparison in comparisons(condition) for name in comparison.facts}.keys()


def evaluate(condition: Condition, facts: Mapping[str, Any]) -> Truth:
    return truth_of(condition, (comparison.operand(facts) for comparison in comparisons(condition)))


def truth_of(condition: Condition, operands: Iterator[float | Unknown]) -> Truth:
    """Evaluate a condition, given an operand for each of its comparisons, in order."""
    if isinstance(condition, Comparison):
        operand = next(operands)
        return operand if isinstance(operand, Unknown) else condition.holds_for(operand)
    return joined(condition, [truth_of(part, operands) for part in condition.parts])


def joined(junction: Junction, truths: list[Truth]) -> Truth:
    """Join truths by Kleene's logic: an unknown part matters only where the known parts leave the answer open."""
    decisive = junction.kind == "any"
    if any(truth is decisive for truth in truths):
        return decisive
    unknown = [truth for truth in truths if isinstance(truth, Unknown)]
    return Unknown.joining(unknown) if unknown else not decisive


def within_bands(condition: Condition, bands: Sequence[Band]) -> Condition:
    """Return the condition, for a case that has a band which overlaps one of these."""
    tests = [f"{CASE_BANDS} overlaps {band}" for band in bands]
    limited = parse_condition({"any": tests}, {CASE_BANDS: Plain.BANDS})
    return limited if condition == ALWAYS else Junction("all", (limited, condition))


def in_words(condition: Condition, nested: bool = False) -> str:
    if isinstance(condition, Comparison):
        return condition.text
    if len(condition.parts) == 1:
        return in_words(condition.parts[0], nested)
    text = (" and " if condition.kind == "all" else " or ").join(in_words(part, True) for part in condition.parts)
    return f"({text})" if nested else text


def parse_condition(written: object, types: Mapping[str, FactType]) -> Condition:
    """Read a `when`: a comparison, a list that must all hold, or `{any: [...]}` or `{all: [...]}`."""
    if written is None:
        return ALWAYS
    condition = _parse(written, types)
    if len(comparisons(condition)) > _MOST_IN_A_CONDITION:
        raise InputError(f"this condition has over {_MOST_IN_A_CONDITION} comparisons", "Split it into several rules.")
    return condition


def _parse(written: object, types: Mapping[str, FactType]) -> Condition:
    if isinstance(written, str):
        return _parse_comparison(" ".join(written.split()), types)
    if isinstance(written, list):
        written = {"all": written}
    if isinstance(written, dict) and len(written) == 1:
        ((kind, parts),) = written.items()
        if kind in ("all", "any") and isinstance(parts, list) and parts:
            return Junction(kind, tuple(dict.fromkeys(_parse(part, types) for part in parts)))
    raise InputError("this is not a condition", "Write a comparison, a list of them, or 'any:' with a list.")


def _parse_comparison(text: str, types: Mapping[str, FactType]) -> Comparison:
    if flag := _FLAG.fullmatch(text):
        if (fact_type := type_of(flag[2], types)) is not Plain.FLAG:
            raise InputError(f"'{flag[2]}' is {fact_type}, not true or false", "Compare it with a value.")
        return Comparison(text, flag[2], fact_type, "==", 0.0 if flag[1] else 1.0)
    if stated := _STATED.fullmatch(text):
        return Comparison(text, stated[1], type_of(stated[1], types), "==", float(not stated[2]), of_presence=True)
    if test := _BAND_TEST.fullmatch(text):
        return _band_test(text, test[1], test[2], test[3], types)
    if not (match := _COMPARISON.fullmatch(text)):
        raise InputError(f"'{text}' is not a comparison", "Write it like 'elevation > 5 deg' or 'mode is routine'.")
    fact, sign, right = match[1], _SPELLINGS.get(match[2], match[2]), match[3]
    fact_type = type_of(fact, types)
    if isinstance(fact_type, Kind) or fact_type in (Plain.NUMBER, Plain.DATE):
        return _measured(text, fact, fact_type, sign, right, types)
    if fact_type in _BAND_TYPES:
        raise InputError(f"'{fact}' is a band", "Test it with 'overlaps', 'does not overlap' or 'is within'.")
    if not isinstance(fact_type, Words) and fact_type is not Plain.FLAG:
        raise InputError(f"'{fact}' is {fact_type}, which a rule cannot compare")
    if sign not in ("==", "!="):
        raise InputError(f"'{fact}' is {fact_type}, which has no order", "Use 'is' or 'is not'.")
    return Comparison(text, fact, fact_type, sign, _as_number(parse_constant(right, fact_type), fact_type))


def _band_test(text: str, fact: str, verb: str, right: str, types: Mapping[str, FactType]) -> Comparison:
    other_fact = right if right.isidentifier() else None
    for name in filter(None, (fact, other_fact)):
        if type_of(name, types) not in _BAND_TYPES:
            raise InputError(f"'{name}' is {types[name]}, not a band", "Compare it with a value.")
    relation = Band.within if verb == "is within" else Band.overlaps
    band, holds = None if other_fact else parse_band(right), float(verb != "does not overlap")
    return Comparison(text, fact, types[fact], "==", holds, other_fact, relation=relation, band=band)


def _measured(
    text: str, fact: str, fact_type: FactType, sign: str, right: str, types: Mapping[str, FactType]
) -> Comparison:
    other_fact, target = None, 0.0
    if right.isidentifier():
        other_fact = right
        if (other_type := type_of(right, types)) != fact_type:
            raise InputError(f"'{fact}' ({fact_type}) cannot be compared with '{right}' ({other_type})")
    else:
        target = _as_number(parse_constant(right, fact_type), fact_type)
    slack = TOLERANCE_DB if _is_level(fact_type) else _RELATIVE_TOLERANCE * (abs(target) or 1.0)
    if sign in ("==", "!="):
        return Comparison(text, fact, fact_type, "<=" if sign == "==" else ">", slack, other_fact, target)
    bound = target + slack if sign in ("<=", ">") else target - slack
    return Comparison(text, fact, fact_type, sign, bound, other_fact)


def type_of(fact: str, types: Mapping[str, FactType]) -> FactType:
    if fact not in types:
        raise InputError(f"there is no fact called '{fact}'", suggestion(fact, types))
    return types[fact]


def parse_constant(text: str, fact_type: FactType) -> Any:
    """Return a value written in a rule file, as a fact of the given type."""
    if isinstance(fact_type, Kind):
        return parse_quantity(text, fact_type)
    if fact_type is Plain.NUMBER:
        return parse_number(text)
    if fact_type is Plain.BAND:
        return parse_band(text)
    if fact_type is Plain.DATE:
        return parse_time(text)[0].date().isoformat()
    if fact_type is Plain.TEXT:
        return text
    choices = fact_type.choices if isinstance(fact_type, Words) else ("true", "false")
    if text not in choices:
        raise InputError(f"'{text}' is not {fact_type}", suggestion(text, choices))
    return text if isinstance(fact_type, Words) else text == "true"


def _is_level(fact_type: FactType) -> bool:
    return isinstance(fact_type, Kind) and fact_type.logarithmic


def _as_number(value: Any, fact_type: FactType) -> float:
    if isinstance(fact_type, Words):
        return float(fact_type.choices.index(value))
    if fact_type is Plain.DATE:
        return float(date.fromisoformat(value).toordinal())
    return value.value if isinstance(value, Quantity) else float(value)
