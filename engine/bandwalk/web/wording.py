"""What the page templates can call. The sentences are the documents' own, so that the two never disagree."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Mapping
from datetime import date
from typing import Any

from markupsafe import Markup

from bandwalk.core.paths import split_path
from bandwalk.core.record import Record
from bandwalk.documents.figures import draw
from bandwalk.documents.wording import verdict
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.studies.audits.changes import brief
from bandwalk.studies.guided.fields import in_words
from bandwalk.web import lists

_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_formatter = Formatter(in_document=True)


def _fixed(value: float | None, decimals: int = 2, signed: bool = False) -> str:
    return "–" if value is None else _formatter.number(value, decimals, signed=signed, padded=True)


def _sentence(text: str) -> str:
    """Messages are worded to follow a place, and here they stand alone."""
    return _stopped(text[:1].upper() + text[1:])


def _stopped(text: str) -> str:
    return text if text.endswith((".", "?", "!")) or not text else f"{text}."


def _day(moment: str) -> str:
    day = date.fromisoformat(moment[:10])
    return f"{day.day} {_MONTHS[day.month - 1]} {day.year}"


def _minute(moment: str) -> str:
    return f"{_day(moment)}, {moment[11:19].removesuffix(':00')} UTC"


def _bar_scale(margins: list[float | None]) -> int:
    """The margin, in dB, that fills half a bar. One scale serves every pass, so that bars can be compared."""
    widest = max((abs(margin) for margin in margins if margin is not None), default=0)
    return min(100, max(10, 10 * math.ceil(widest / 10)))


def _worst(checks: Mapping[str, Any]) -> Any:
    return checks.get(verdict.deciding_check(checks) or "")


def worst_result(record: Record) -> Any:
    """A provision can flag a case whose checks are all met."""
    results = [_worst(record["checks"]), *record.get("provisions", {}).values()]
    measured = (each for each in results if each and each.get("margin_db") is not None)
    return min(measured, key=lambda each: each["margin_db"], default=results[0])


def _times_in_words(text: str) -> str:
    return re.sub(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ", lambda found: _minute(found[0]), text)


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
    "words": in_words,
    "bar_scale": _bar_scale,
    "worst": _worst,
    "worst_result": worst_result,
    "times_in_words": _times_in_words,
}
GLOBALS: dict[str, Any] = {
    "verdict": verdict,
    "this_page": lists.this_page,
    "LIST_PAGE": lists.PAGE,
    "flowchart": _flowchart,
    "split_path": split_path,
}
