"""What a spreadsheet's number format adds to a value: a unit, a hemisphere, a scale, a zone or packed digits.

A format's rounding is not applied, since the stored digits are the author's too. See ECMA-376 Part 1, §18.8.31.
"""

from __future__ import annotations

import operator
import re
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from typing import NamedTuple

from bandwalk.errors import InputError
from bandwalk.parsing.tables.headings import is_unit
from bandwalk.quantities.angles import hemisphere
from bandwalk.quantities.numbers import shifted, tidy
from bandwalk.quantities.times import zone_offset

_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|(?P<padding>[_*].)|\[(?P<elapsed>h+|m+|s+)\]|\[(?P<bracket>[^\]]*)\]'
    r"|(?P<code>general|e[-+][0#]+|am/pm|a/p|s+\.0+|[ymdhs]+|[0#?.,%@;])|(?P<plain>.)",
    re.IGNORECASE | re.DOTALL,
)
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_DIGITS = ("0", "#", "?", "general")
# Words that only join or label the parts of a date.
_DATE_WORDS = (
    r"(?i)\b(?:t|at|of|de|à|um|в|г|года?|ч|мин|uhr|h|hrs?|m|min|s|sec|st|nd|rd|th|a{3,4})\b|[年月日时時分秒년월일]"
)


class FormatError(Exception):
    """The format may mean something that cannot be read from it."""


class _Section(NamedTuple):
    """`parts` are codes in lower case, each with the literal text after it. `opening` is the text before them all."""

    opening: str
    parts: tuple[tuple[str, str], ...]
    condition: tuple[str, float] | None

    @property
    def codes(self) -> str:
        return "".join(code for code, _ in self.parts)


@lru_cache(maxsize=256)
def _sections(number_format: str) -> list[_Section]:
    sections, parts, condition = [], [["", ""]], None
    for token in _TOKEN.finditer(f"{number_format};"):
        if token["code"] == ";":
            sections.append(_Section(parts[0][1], tuple((code, text) for code, text in parts[1:]), condition))
            parts, condition = [["", ""]], None
        elif code := token["code"] or token["elapsed"]:
            parts.append([code.lower(), ""])
        elif test := re.fullmatch(
            r"([<>]=?|=|<>) *(-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?)", token["bracket"] or ""
        ):
            condition = test[1], float(test[2])
        elif symbol := re.match(r"\$([^-]*)", token["bracket"] or ""):
            parts[-1][1] += symbol[1]
        else:
            parts[-1][1] += token["quoted"] or token["escaped"] or token["plain"] or ""
    return sections


def _section_for(value: float, number_format: str) -> tuple[_Section, bool]:
    """Return the format's section for a number, and whether a minus sign is shown without its asking for one."""
    sections = _sections(number_format)[:3]
    usual = [(">=" if len(sections) < 3 else ">", 0.0), ("<", 0.0)]
    for index, section in enumerate(sections):
        condition = section.condition or (usual[index] if index < len(sections) - 1 else None)
        if not condition or _COMPARISONS[condition[0]](value, condition[1]):
            return section, len(sections) == 1
    raise FormatError


def shown_text(value: str, number_format: str) -> str:
    section = _sections(number_format)[-1]
    return f"{section.opening}{value}{section.parts[0][1]}" if section.codes == "@" else value


def shown_number(value: float, number_format: str) -> str:
    section, keeps_sign = _section_for(value, number_format)
    codes = section.codes
    places = [index for index, (code, _) in enumerate(section.parts) if code in _DIGITS]
    if not places or re.search("[ymdhs]", codes):
        if value and re.search(r"\w", section.opening + codes) and codes != "@":
            raise FormatError
        return f"{value:.15g}"
    thousands = len(re.findall(r",(?=,*(?:\.|%|$))", codes))
    value = shifted(value, 2 * codes.count("%") - 3 * thousands)
    if value > 0 and re.search("[-−]", section.opening) and not section.opening.strip(" (-−+"):
        value = -value
    digits = _digits(abs(value), section.parts[places[0] : places[-1] + 1], codes)
    return _labelled("-" * (value < 0), digits, section.opening, _text_after(section, places[-1]), keeps_sign)


def _text_after(section: _Section, last_digit: int) -> str:
    """Return the text that follows the digits, without the bracket or the dash that marks a negative number."""
    after = "".join(code * (code == "%") + text for code, text in section.parts[last_digit:]).strip()
    if "(" in section.opening:
        after = after.replace(")", "", after.count(")") - after.count("(")).strip()
    return after.removesuffix("-").strip()


def _labelled(sign: str, digits: str, opening: str, after: str, keeps_sign: bool) -> str:
    """Return the digits with the text round them, which must be a label, a hemisphere or a unit."""
    before = opening.strip(" (-−+")
    label = f"{before} 0 {after}"
    is_packed = not re.fullmatch(r"[-+0-9.e]+", digits)
    if re.fullmatch(r"\w+[-_/#]", opening) and not after and digits.isdecimal():
        return f"{sign}{opening}{digits}"  # A label, such as S-007.
    if side := hemisphere(tidy(re.sub("['\"]", "", label) if is_packed else label)):
        if sign and keeps_sign and side in "NE":
            return f"-{digits} deg"
        return tidy(f"{before} {sign * keeps_sign}{digits} {after}")
    if before and not after and not is_unit(before) and digits.isdecimal():
        return f"{sign}{opening}{digits}"
    unit = f"{before} {after}".strip()
    if unit and not is_unit(unit):
        raise FormatError
    return f"{sign}{digits} {unit}".strip()


def _digits(value: float, parts: tuple[tuple[str, str], ...], codes: str) -> str:
    """Fill the placeholders. Text between them splits the digits, as when 503129 is shown as 50°31'29"."""
    plain = f"{value:.15g}"
    pattern = "".join(("0" if code in _DIGITS else code) + text for code, text in parts[:-1]) + "0"
    if re.fullmatch(r"[0,]*(?:[ \xa0\u202f']000)*(?:\.[0 ]*)?|[0 ]+/0+", pattern):
        return plain.zfill(len(codes)) if set(codes) == {"0"} else plain
    whole_pattern, _, decimals = pattern.partition(".")
    if decimals.strip("0") or "e" in plain or re.search("[1-9,]", whole_pattern):
        raise FormatError
    whole, point, fraction = plain.partition(".")
    whole = whole.zfill(width := whole_pattern.count("0"))
    filling = iter([whole[: len(whole) - width + 1], *whole[len(whole) - width + 1 :]])
    return re.sub("0", lambda _: next(filling), whole_pattern) + point + fraction


def shown_date(value: date, number_format: str, *, whole_day: bool) -> str:
    """Return a date as shown. It has no time of day if it holds none or, with `whole_day`, if the format hides it."""
    section = _sections(number_format)[0]
    if re.search(r"[#?]|^0", section.codes):
        raise FormatError
    zone = _zone(section)
    hides_time = re.search("[dy]", section.codes) and not re.search("[hs]", section.codes)
    if isinstance(value, datetime) and hides_time and (whole_day or value.time() == time.min):
        value = value.date()
    return f"{value.isoformat()} {zone}".strip()


def _zone(section: _Section) -> str:
    text = section.opening + "".join((code if code in "0.," else "\n") + text for code, text in section.parts)
    words = (re.sub(_DATE_WORDS, "", line).strip(" .,:/()'\xa0\u200e") for line in text.split("\n"))
    match [word for word in words if re.search(r"[\w°]", word) and word != "General"]:
        case []:
            return ""
        case [zone]:
            with suppress(InputError):
                zone_offset(zone)
                return zone
    raise FormatError


def shown_clock(value: time | timedelta, number_format: str, *, as_parts: bool) -> str:
    """Return seconds, or with `as_parts` 17:10:34.9. The format [h]°mm'ss" makes an angle of it."""
    if isinstance(value, time):
        value = timedelta(hours=value.hour, minutes=value.minute, seconds=value.second, microseconds=value.microsecond)
    section, keeps_sign = _section_for(seconds := value.total_seconds(), number_format)
    minutes, rest = divmod(abs(seconds), 60)
    sign, clock = "-" * (seconds < 0), f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{rest:09.6f}"
    if section.parts and "°" in tidy(section.parts[0][1]):
        side = tidy(section.opening + section.parts[-1][1]).strip("°'\" +-")
        if not section.codes.startswith("h") or (side and not hemisphere(f"0 {side}")):
            raise FormatError
        return f"{sign * (keeps_sign or not side)}{clock} deg {side}".strip()
    if re.search(r"[#?]|^0", section.codes) or _zone(section) not in ("", "UTC", "Z"):
        raise FormatError
    return sign + clock if as_parts else f"{seconds:.15g} s"
