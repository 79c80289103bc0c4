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
from bandwalk.core.results import deciding_check, results_of, worst_margin
from bandwalk.documents.figures import draw
from bandwalk.documents.wording import verdict
from bandwalk.documents.wording.case_words import path_in_words
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.studies.audits.changes import brief
from bandwalk.studies.guided.fields import in_words
from bandwalk.web import lists
from bandwalk.web.step_words import comparison_in_words, fact_name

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
    return f"{_day(moment)}, {moment[11:16]} UTC"


def _second(moment: str) -> str:
    return f"{_day(moment)}, {moment[11:19].removesuffix(':00')} UTC"


def _bar_scale(margins: list[float | None]) -> int:
    """The margin, in dB, that fills half a bar. One scale serves every pass, so that bars can be compared."""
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
    "in_sentence": comparison_in_words,
    "fact": fact_name,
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
