"""What the page templates can call. The sentences are the documents' own, so that the two never disagree."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Mapping
from datetime import date
from functools import cache
from typing import Any

from markupsafe import Markup

from bandwalk.audits.changes import brief
from bandwalk.core.paths import split_path
from bandwalk.core.results import deciding_check, results_of, worst_margin
from bandwalk.documents.figures import draw
from bandwalk.documents.wording import verdict
from bandwalk.documents.wording.case_words import CHOICES_IN_WORDS, path_in_words
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.guided.fields import in_words
from bandwalk.parsing.structured import parse_document
from bandwalk.shipped import shipped
from bandwalk.web import lists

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
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_STATUSES = {
    **{"to-write": "letter to draft", "to-send": "letter to send", "waiting": "awaiting an answer"},
    **{"missed": "notice missed", "notified": "stations notified", "falls-short": "agreement falls short"},
    **{"broken": "needs correcting", "long": "a long run: open it", "working": "assessing…"},
    **{
        "unsent": "not sent",
        "unsent-change": "amendment not sent",
        "unsent-late": "late, not sent",
        "draft": "not sent",
    },
    **{"lifted": "lifted by an offer", "replaced": "replaced by a later case", "past": "past, with no notice"},
    **{"in-time": "not yet due", "late": "deadline passed"},
}


@cache
def _words() -> dict[str, Any]:
    path = shipped("templates") / "web" / "facts.yaml"
    words: dict[str, Any] = parse_document(path.read_bytes(), path.name).data
    return words


def _fact_name(fact: str) -> str:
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
        subject = f"The {_fact_name(found[1])}{' limit' * (found[2] == 'exceeded')}"
        true, false = f"{subject} is {found[2]}", f"{subject} is not {found[2]}"
    else:
        true, false = (f"“{in_words(fact)}” {verb}" for verb in ("holds", "does not hold"))
    return f"It is not known whether {true[:1].lower()}{true[1:]}." if value is None else f"{true if value else false}."


def _comparison_in_words(comparison: Mapping[str, Any]) -> str:
    """Return what a recorded comparison found, with its values."""
    test, holds, operands = comparison["test"], comparison["holds"], comparison["operands"]
    fact, value = next(iter(operands.items()), (test, None))
    if isinstance(value, bool) or not (found := _COMPARISON.fullmatch(test)) or re.fullmatch(r"(not )?\w+", test):
        return _flag(fact, value)
    relation, right = _RELATIONS[_SPELLINGS.get(found[2], found[2])], found[3]
    if right == "stated" and holds is not None:
        return f"The {_fact_name(fact)} is {'not stated' if value is None else _value(value)}."
    if fact in _words()["dates"]:
        relation = _OF_DATES.get(found[2], relation)
    if right in operands:
        other = f"the {_fact_name(right)}" + ("" if operands[right] is None else f" ({_value(operands[right])})")
    else:
        other = _value(right) if right[:1].isalpha() else right.replace(" deg", "°")
    if holds is None:
        return f"It is not known whether the {_fact_name(fact)} {relation[0]} {other}."
    said = relation[not holds]
    if said in ("is", "is not") and right not in operands:
        return f"The {_fact_name(fact)} is {_value(value)}" + (
            "." if said == "is" or other == "none" else f", and not {other}."
        )
    return f"The {_fact_name(fact)} ({_value(value)}) {said} {other}."


def _fixed(value: float | None, decimals: int = 2, signed: bool = False) -> str:
    return "–" if value is None else _formatter.number(value, decimals, signed=signed, padded=True)


def _sentence(text: str) -> str:
    """Make a sentence of a message, which is worded to follow a place."""
    return _stopped(text[:1].upper() + text[1:])


def _stopped(text: str) -> str:
    return text if text.endswith((".", "?", "!")) or not text else f"{text}."


def _day(moment: str) -> str:
    day = date.fromisoformat(moment[:10])
    return f"{day.day} {_MONTHS[day.month - 1]} {day.year}"


def _minute(moment: str) -> str:
    return f"{_day(moment)}, {moment[11:16]} UTC"


def _second(moment: str) -> str:
    return f"{_day(moment)}, {moment[11:19].removesuffix(':00')} UTC"


def _bar_scale(margins: list[float | None]) -> int:
    """Return the margin, in dB, that fills half a bar. One scale serves every pass, so that bars can be compared."""
    widest = max((abs(margin) for margin in margins if margin is not None), default=0)
    return min(100, max(10, 10 * math.ceil(widest / 10)))


def _worst(results: Mapping[str, Any]) -> Any:
    """Return the deciding check of a pass or a subject, which may be a provision's."""
    checks = results_of(results)
    return checks.get(deciding_check(checks) or "")


def status_in_words(status: str) -> str:
    """Return the word for an outcome, for the result of a check, or for the state of a matter, letter or notice."""
    words = _formatter.show(
        _STATUSES.get(status) or verdict.OUTCOMES.get(status) or verdict.STATUSES.get(status, status)
    )
    return words[:1].upper() + words[1:]


def _times_in_words(text: str) -> str:
    return re.sub(r"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ|\s\d\d:\d\d:\d\d\sUTC)", lambda found: _minute(found[0]), text)


def _flowchart(flow: Mapping[str, Any], passes: list[Any], link: str | None = None) -> Markup:
    return Markup(draw("flowchart", _formatter, {"flow": flow, "passes": passes, "link": link}))


FILTERS: dict[str, Any] = {
    "show": _formatter.show,
    "fixed": _fixed,
    "sentence": _sentence,
    "stopped": _stopped,
    "as_json": json.dumps,
    "brief": brief,
    "day": _day,
    "minute": _minute,
    "second": _second,
    "words": in_words,
    "bar_scale": _bar_scale,
    "worst": _worst,
    "worst_margin": worst_margin,
    "status": status_in_words,
    "in_sentence": _comparison_in_words,
    "fact": _fact_name,
    "path": lambda path: _formatter.show(path_in_words(path)),
    "times_in_words": _times_in_words,
}
GLOBALS: dict[str, Any] = {
    "verdict": verdict,
    "this_page": lists.this_page,
    "LIST_PAGE": lists.PAGE,
    "flowchart": _flowchart,
    "split_path": split_path,
}
