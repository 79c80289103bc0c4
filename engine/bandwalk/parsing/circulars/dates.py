"""Hands a circular's dates to the common reader. mdb-export writes them month first, with a year of two digits."""

from __future__ import annotations

import re
from datetime import date
from functools import lru_cache

from bandwalk.quantities import parse_time

_CLOCK = re.compile(r"[ T_]+[0-9]{1,2}:[0-9]{2}.*")
_SHORT_YEAR = re.compile(r"((?:0?[1-9]|1[0-2])/([0-9]{1,2})/)([0-9]{2})")
_FIRST_SHORT_YEAR = 57  # No filing is older than the first satellite.


def without_clock(text: str) -> str:
    """Return the date alone, so that no zone can move it to another day."""
    return _CLOCK.sub("", text.strip())


def shows_month_first(day: str) -> bool:
    """Return whether a date with a short year can only be mdb-export's, as 06/23/26 is."""
    return bool((parts := _SHORT_YEAR.fullmatch(day)) and int(parts[2]) > 12)


def with_full_year(day: str) -> str:
    if not (parts := _SHORT_YEAR.fullmatch(day)):
        return day
    return f"{parts[1]}{19 if int(parts[3]) >= _FIRST_SHORT_YEAR else 20}{parts[3]}"


@lru_cache(maxsize=4096)
def read_day(text: str) -> date:
    day = without_clock(text)
    return parse_time(with_full_year(day) if shows_month_first(day) else day)[0].date()
