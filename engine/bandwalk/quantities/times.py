"""Dates and times in their usual spellings. Every result is in UTC."""

from __future__ import annotations

import re
from contextlib import suppress
from datetime import UTC, datetime, time, timedelta

from bandwalk.errors import InputError
from bandwalk.quantities.numbers import quoted, tidy

FIRST_YEAR, LAST_YEAR = 1900, 2200
ISO_TIME = r"[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9]{2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]{1,9})?)?"
_ISO = re.compile(rf"{ISO_TIME}(?:Z|[-+](?:0[0-9]|1[0-4]):[0-5][0-9])?")
_EXAMPLE = "Write it like 2026-03-10T05:42:00Z."

# The days of 2000 to 2049 as a spreadsheet counts them. Today's modified Julian dates lie above this range.
SERIAL = re.compile(r"([0-9]{5}(?:[.,][0-9]+)?)(?: (.+))?")
_SERIALS, _SERIAL_ZERO = range(36526, 54789), datetime(1899, 12, 30, tzinfo=UTC)
# Seconds since 1970, up to 2033, or milliseconds. Other lengths could be a date and time written as digits alone.
UNIX_TIME = re.compile(r"1[0-9]{9}(?:\.[0-9]+)?|([1-7][0-9]{12})(?:\.0+)?")
_INTERVAL = r"([0-9]{4}[^/]{4,40}?|P[^/]{2,20}?) ?/ ?([0-9]{4}[^/]{4,40}|P[^/]{2,20})"
_PERIOD = r"P(?:([0-9]{1,4})D)?(?:T(?:([0-9]{1,5})H)?(?:([0-9]{1,5})M)?(?:([0-9]{1,7}(?:\.[0-9]+)?)S)?)?"

# Abbreviations with two meanings, such as CST, IST and BST, are left out.
_ZONES = {"z": 0, "ut": 0, "utc": 0, "gmt": 0, "cet": 1, "cest": 2, "eet": 2, "eest": 3, "msk": 3, "мск": 3, "jst": 9}
_MONTHS = [
    "january janvier enero januar январь января",
    "february février febrero februar февраль февраля",
    "march mars marzo märz mrz март марта",
    "april avril abril апрель апреля",
    "may mai mayo май мая",
    "june juin junio juni июнь июня",
    "july juillet julio juli июль июля",
    "august août agosto август августа",
    "september septembre septiembre сентябрь сентября",
    "october octobre octubre oktober октябрь октября",
    "november novembre noviembre ноябрь ноября",
    "december décembre diciembre dezember декабрь декабря",
]
# These are compiled on first use: most cases hold only ISO times.
_WEEKDAY = r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? "
_CLOCK = (
    r"(?:,? (?:at |в |à )?|t|_|(?<=日))(?P<h>[0-9]{1,2})"
    r"(?:[:h](?P<m>[0-9]{2})(?::(?P<s>[0-9]{2}(?:[.,][0-9]+)?))?|(?= ?[ap]\.?m))"
    r"(?: ?(?P<half>[ap])\.?m\b\.?)? ?(?P<zone>.*)"
)
_DAY_ZONE = rf" ?(?P<day_zone>(?:{'|'.join(_ZONES)})(?: ?[-+][0-9:]+)?|(?<= )[-+][0-9:]+)"
_DATES = [
    r"(?P<year>[0-9]{4})(?P<mark>[-/.])(?P<month>[0-9]{1,2})(?P=mark)(?P<day>[0-9]{1,2})",
    r"(?P<year>[0-9]{4}) ?年 ?(?P<month>[0-9]{1,2}) ?月 ?(?P<day>[0-9]{1,2}) ?日",
    r"(?P<year>[0-9]{4})(?P<month>[0-9]{2})(?P<day>[0-9]{2})",
    r"(?P<year>[0-9]{4})-(?P<ordinal>[0-9]{3})",
    r"(?P<day>[0-9]{1,2})\. ?(?P<month>[0-9]{1,2})\. ?(?P<year>[0-9]{4})",
    r"(?P<first>[0-9]{1,2})(?P<mark>[-/])(?P<second>[0-9]{1,2})(?P=mark)(?P<year>[0-9]{4})",
    r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th|er|\.)?(?: de | of |[-/ ])?"
    r"(?P<name>[^\W\d]+)\.?(?: de |, |[-/ ])?(?P<year>[0-9]{4})",
    r"(?P<name>[^\W\d]+)\.?[- ](?P<day>[0-9]{1,2})(?:st|nd|rd|th)?(?:, ?|[- ])(?P<year>[0-9]{4})",
    r"(?P<year>[0-9]{4})[-/ ](?P<name>[^\W\d]+)[-/ ](?P<day>[0-9]{1,2})",
    r"(?P<day>[0-9]{1,2})-(?P<name>[^\W\d]+)-(?P<short>[0-4][0-9])",
]


def parse_time(text: str) -> tuple[datetime, bool]:
    """Return the moment in UTC, and whether UTC had to be assumed because the text gave no zone."""
    if _ISO.fullmatch(text) and FIRST_YEAR <= int(text[:4]) < LAST_YEAR:
        try:
            moment = datetime.fromisoformat(text)
        except ValueError:
            pass
        else:
            return (moment.astimezone(UTC), False) if moment.tzinfo else (moment.replace(tzinfo=UTC), True)
    moment, zone = _local_time(text)
    if not FIRST_YEAR <= moment.year < LAST_YEAR:
        raise InputError(f"{quoted(text)} is not between the years {FIRST_YEAR} and {LAST_YEAR}.", "Check the year.")
    return (moment - zone_offset(zone), False) if zone else (moment, True)


def split_interval(text: str) -> tuple[str, str] | None:
    """Return the start and the end of an ISO 8601 interval, of which either may be a period such as PT10S."""
    if "/" not in text or not (interval := re.fullmatch(_INTERVAL, text.strip())):
        return None
    start, end = interval.groups()
    with suppress(InputError):
        if period := re.fullmatch(_PERIOD, end):
            return start, _shifted(start, period, 1)
        if period := re.fullmatch(_PERIOD, start):
            return _shifted(end, period, -1), end
        if parse_time(start)[1] == parse_time(end)[1]:  # A zone on one side alone may or may not hold for both.
            return start, end
    return None


def _shifted(text: str, period: re.Match[str], sign: int) -> str:
    moment, lacks_zone = parse_time(text)
    days, hours, minutes, seconds = map(float, period.groups("0"))
    shifted = format_time(moment + sign * timedelta(days, seconds, minutes=minutes, hours=hours))
    return shifted.removesuffix("Z") if lacks_zone else shifted


def is_date_alone(text: str) -> bool:
    """Return whether a valid time gives no time of day, as in 2026-03-12 or 12.03.2026 CET."""
    spelling = re.sub(r" ?\+[0-9:]+$|(?<=[ a-z])-[0-9]{1,2}:[0-9]{2}$", "", tidy(text).lower())
    if UNIX_TIME.fullmatch(spelling) or re.search(r"[0-9](?:[:ht][0-9]| ?[ap]\.?m)", spelling):
        return False
    return _local_time(text)[0].time() == time.min


def format_time(moment: datetime) -> str:
    """Write a moment like 2026-03-03T05:42:00Z. A moment with no zone is taken to be in UTC."""
    text = (moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment).isoformat()
    return f"{text.rstrip('0') if '.' in text else text}Z"


def zone_offset(text: str) -> timedelta:
    zone = re.fullmatch(
        r"([^\W\d]*) ?(?:([-+]) ?([0-9]{1,2})(?::?([0-5][0-9]))?)?(?: ?utc)?", text.lower().strip("() ")
    )
    if zone and (zone[1] in _ZONES or (zone[2] and not zone[1])) and int(zone[3] or 0) <= 14:
        hours = _ZONES.get(zone[1], 0)
        shift = timedelta(hours=int(zone[3] or 0), minutes=int(zone[4] or 0))
        if not (hours and shift):
            return timedelta(hours=hours) + (-shift if zone[2] == "-" else shift)
    raise InputError(
        f"The time zone {quoted(text.upper())} is unknown or ambiguous.", "Write Z, UTC or an offset like +03:00."
    )


def _local_time(text: str) -> tuple[datetime, str]:
    """Return the time on the local clock, labelled UTC, and the text of its zone."""
    spelling = re.sub(_WEEKDAY, "", tidy(text).lower())
    if unix := UNIX_TIME.fullmatch(spelling):
        since = timedelta(milliseconds=int(unix[1])) if unix[1] else timedelta(seconds=float(spelling))
        return datetime(1970, 1, 1, tzinfo=UTC) + since, "z"
    if (serial := SERIAL.fullmatch(spelling)) and int(serial[1][:5]) in _SERIALS:
        return _SERIAL_ZERO + timedelta(seconds=round(float(serial[1].replace(",", ".")) * 86400)), serial[2] or ""
    spelling = re.sub(r"^([0-9]{8}t[0-9]{2})([0-9]{2})([0-9]{2})?", lambda m: f"{m[1]}:{m[2]}:{m[3] or '00'}", spelling)
    for pattern in _DATES:
        if found := re.fullmatch(rf"{pattern}(?: ?г\.?)?(?:{_CLOCK}|{_DAY_ZONE})?", spelling):
            parts = {name: part for name, part in found.groupdict().items() if part}
            try:
                return _date(parts, text) + _clock(parts), parts.get("zone") or parts.get("day_zone", "")
            except InputError:
                raise
            except (ValueError, OverflowError):
                raise InputError(f"There is no such date or time as {quoted(text)}.", _EXAMPLE) from None
    if re.match(r"[0-9]{1,2}([-/.])[0-9]{1,2}\1[0-9]{2}\b", spelling):
        raise InputError(f"{quoted(text)} is ambiguous: its year has only two digits.", _EXAMPLE)
    raise InputError(f"{quoted(text)} is not a date and time.", _EXAMPLE)


def _date(parts: dict[str, str], text: str) -> datetime:
    year = int(parts.get("year") or f"20{parts['short']}")
    if "ordinal" in parts:
        date = datetime(year, 1, 1, tzinfo=UTC) + timedelta(int(parts["ordinal"]) - 1)
        if date.year != year:
            raise ValueError(text)
        return date
    if "first" not in parts:
        return datetime(
            year, _month(parts["name"]) if "name" in parts else int(parts["month"]), int(parts["day"]), tzinfo=UTC
        )
    first, second = int(parts["first"]), int(parts["second"])
    if first != second and 0 < first <= 12 and 0 < second <= 12:
        raise InputError(
            f"{quoted(text)} is ambiguous: the day or the month may come first.",
            f"Write the date as {year}-{second:02}-{first:02} or {year}-{first:02}-{second:02}.",
        )
    return datetime(year, min(first, second), max(first, second), tzinfo=UTC)


def _month(name: str) -> int:
    (month,) = (
        number
        for number, names in enumerate(_MONTHS, 1)
        if len(name) >= 3 and any(full.startswith(name) for full in names.split())
    )
    return month


def _clock(parts: dict[str, str]) -> timedelta:
    hour, minute, second = int(parts.get("h", 0)), int(parts.get("m", 0)), float(parts.get("s", "0").replace(",", "."))
    if "half" in parts:
        if not 1 <= hour <= 12:
            raise ValueError(hour)
        hour = hour % 12 + (12 if parts["half"] == "p" else 0)
    leap_second = minute == 59 and second < 61
    if minute > 59 or (second >= 60 and not leap_second) or (hour, minute, second) > (24, 0, 0):
        raise ValueError(hour, minute, second)
    return timedelta(hours=hour, minutes=minute, seconds=second)
