"""The comparisons that a step made, as sentences."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cache
from typing import Any

from bandwalk.documents.wording.case_words import CHOICES_IN_WORDS
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.parsing.structured import parse_document
from bandwalk.shipped import shipped
from bandwalk.studies.guided.fields import in_words

_formatter = Formatter(in_document=True)
_COMPARISON = re.compile(r"(\w+)\s*(<=|>=|==|!=|[<>=≤≥≠]|is not|is within|is|overlaps|does not overlap)\s*(.+)")
# What is said if the comparison holds, and if it does not.
_RELATIONS = {
    "<": ("is below", "is not below"),
    ">": ("is above", "is not above"),
    "<=": ("does not exceed", "exceeds"),
    ">=": ("is at least", "is below"),
    "is": ("is", "is not"),
    "is not": ("is not", "is"),
    "overlaps": ("overlaps", "does not overlap"),
    "does not overlap": ("does not overlap", "overlaps"),
    "is within": ("lies within", "does not lie within"),
}
_SPELLINGS = {"≤": "<=", "≥": ">=", "=": "is", "==": "is", "≠": "is not", "!=": "is not"}
_COMPOUND = re.compile(r"(?i)\b(long term|short term|in band|near earth|deep space|spectral line)(?= )")
_DATE = re.compile(r"\d{4}-\d\d-\d\d.*")
_OF_DATES = {"<": ("is before", "is not before"), ">=": ("is not before", "is before")}
_PARTICIPLE = re.compile(r"(\w+)_(given|known|\w+ed)")


@cache
def _words() -> dict[str, Any]:
    path = shipped("templates") / "web" / "facts.yaml"
    words: dict[str, Any] = parse_document(path.read_bytes(), path.name).data
    return words


def fact_name(fact: str) -> str:
    name: str = _words()["names"].get(fact) or in_words(fact)
    name = _COMPOUND.sub(lambda found: found[0].replace(" ", "-").replace("earth", "Earth"), name)
    return name if name[1:2].isupper() or name[1:2] == "/" else name[:1].lower() + name[1:]


def _value(value: Any) -> str:
    if isinstance(value, str):
        if _DATE.fullmatch(value):
            return value[:10]
        return CHOICES_IN_WORDS.get(value) or value.replace("-", " ")
    return _formatter.show(value, 2)


def _flag(fact: str, value: bool | None) -> str:
    if sentences := _words()["flags"].get(fact):
        true, false = sentences
    elif found := _PARTICIPLE.fullmatch(fact):
        subject = f"The {fact_name(found[1])}{' limit' * (found[2] == 'exceeded')}"
        true, false = f"{subject} is {found[2]}", f"{subject} is not {found[2]}"
    else:
        true, false = (f"“{in_words(fact)}” {verb}" for verb in ("holds", "does not hold"))
    return f"It is not known whether {true[:1].lower()}{true[1:]}." if value is None else f"{true if value else false}."


def comparison_in_words(comparison: Mapping[str, Any]) -> str:
    """Return what a recorded comparison found, with its values."""
    test, holds, operands = comparison["test"], comparison["holds"], comparison["operands"]
    fact, value = next(iter(operands.items()), (test, None))
    if isinstance(value, bool) or not (found := _COMPARISON.fullmatch(test)) or re.fullmatch(r"(not )?\w+", test):
        return _flag(fact, value)
    relation, right = _RELATIONS[_SPELLINGS.get(found[2], found[2])], found[3]
    if right == "stated" and holds is not None:
        return f"The {fact_name(fact)} is {'not stated' if value is None else _value(value)}."
    if fact in _words()["dates"]:
        relation = _OF_DATES.get(found[2], relation)
    if right in operands:
        other = f"the {fact_name(right)}" + ("" if operands[right] is None else f" ({_value(operands[right])})")
    else:
        other = _value(right) if right[:1].isalpha() else right.replace(" deg", "°")
    if holds is None:
        return f"It is not known whether the {fact_name(fact)} {relation[0]} {other}."
    said = relation[not holds]
    if said in ("is", "is not") and right not in operands:
        return f"The {fact_name(fact)} is {_value(value)}" + (
            "." if said == "is" or other == "none" else f", and not {other}."
        )
    return f"The {fact_name(fact)} ({_value(value)}) {said} {other}."
