"""Reads one value from its text, and refuses what cannot be right. `fields` makes model types of these."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from datetime import datetime

from bandwalk.errors import InputError
from bandwalk.messages import Message, say
from bandwalk.parsing import limits
from bandwalk.quantities import Band, Kind, Quantity, frequency, parse_band, parse_number, parse_quantity, parse_time
from bandwalk.quantities.angles import hemisphere
from bandwalk.quantities.clock import hours_of_arc
from bandwalk.quantities.numbers import plain, quoted, readings, tidy
from bandwalk.quantities.quantity import QuantityRange
from bandwalk.quantities.times import ISO_TIME, SERIAL, UNIX_TIME, is_date_alone

NO_ZONE = say("Times that name no zone are read as UTC.")
_NO_CLOCK = say("A date with no time of day is read as the start of that day.")
_SERIAL_DATE = say("A five-digit number given as a time is read as a spreadsheet date, in the 1900 date system.")
_UNIX_TIME = say("A time of 10 digits is read as seconds since 1970 in UTC, and one of 13 as milliseconds.")

_ISO_CLOCK = re.compile(ISO_TIME)
_RANGE = re.compile(r"([0-9.,]+) ?(deg|°|rad|)(?: ?(?:-|to|до|/) ?| \.\. )([0-9.,]+) ?([^\W\d]*|°)")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_FLAGS = dict.fromkeys(["true", "yes", "y", "on", "1", "да", "истина"], True)
_FLAGS |= dict.fromkeys(["false", "no", "n", "off", "0", "нет", "ложь"], False)
# Radio waves end at 3000 GHz (RR No. 1.5), and the allocations begin at 8.3 kHz.
HIGHEST_FREQUENCY, _LOWEST_ALLOCATION = 3e12, 8.3e3
_PFDS = {Kind.PFD, Kind.SPECTRAL_PFD}
_LARGEST = {kind: limits.LARGEST_DECIBELS if kind.logarithmic else limits.LARGEST_MAGNITUDE for kind in Kind}
# Added to any accepted date, this still gives a date.
_LARGEST[Kind.DURATION] = 1e10


@dataclass(frozen=True)
class QuantityReader:
    """Bounds are in base units. `hemispheres` are the letters that an angle may carry."""

    kinds: tuple[Kind, ...]
    minimum: float | None = None
    maximum: float | None = None
    above: float | None = None
    hemispheres: str = "NSEW"
    remedy: str = "Check the number, its sign and its unit."

    def __call__(self, text: str) -> Quantity:
        quantity = parse_quantity(text, *self.kinds)
        if quantity.unit == "deg" and not (text.endswith("deg") and text[0] in "-0123456789"):
            side = hemisphere(tidy(text))
            if side not in self.hemispheres:
                allowed = f"Use {' or '.join(self.hemispheres)}, or a sign." if self.hemispheres else "Use a sign."
                raise InputError(
                    f"{quoted(text)} has the hemisphere {side}, which does not belong here.",
                    allowed,
                    id="misplaced-hemisphere",
                )
        if problem := self.objection(quantity.kind, quantity.value):
            raise InputError(f"{quoted(text)} cannot be right: {problem}.", self.remedy, id="implausible-value")
        return quantity

    def objection(self, kind: Kind, value: float) -> str:
        if self.minimum is not None and value < self.minimum:
            return f"it must be at least {bound_in_words(kind, self.minimum)}"
        if self.maximum is not None and value > self.maximum:
            return f"it must be at most {bound_in_words(kind, self.maximum)}"
        if self.above is not None and value <= self.above:
            return f"it must be above {plain(self.above)} {kind.base_unit}"
        if abs(value) > _LARGEST[kind] or (self.above == 0 and value < limits.SMALLEST_MAGNITUDE):
            return f"it is far beyond any real {kind}"
        return ""


def read_range(read: QuantityReader, text: str) -> Quantity:
    """Return one value, or a `QuantityRange` for two such as 30-35 deg. The second's unit serves a bare first."""
    if not (ends := _RANGE.fullmatch(tidy(text))):
        return read(text)
    first, second = read(f"{ends[1]} {ends[2] or ends[4]}"), read(f"{ends[3]} {ends[4]}")
    low, high = sorted((first.value, second.value))
    return QuantityRange(second.kind, high, second.unit, low) if low < high else second


def bound_in_words(kind: Kind, value: float) -> str:
    if kind is Kind.LENGTH and value >= 10_000:
        return f"{plain(value / 1000)} km"
    return str(frequency(value)) if kind is Kind.FREQUENCY else f"{plain(value)} {kind.base_unit}"


_LONGITUDE = QuantityReader((Kind.ANGLE,), -180, 360, hemispheres="EW")


def read_longitude(text: str) -> Quantity:
    """Read a longitude, from -180 to 180 deg. Orbital positions are often written from 0 to 360 deg east."""
    angle = _LONGITUDE(text)
    return angle if angle.value <= 180 else Quantity(Kind.ANGLE, round(angle.value - 360, 12), angle.unit)


_FULL_CIRCLE = QuantityReader((Kind.ANGLE,), -360, 360, hemispheres="")
_DECLINATION = QuantityReader((Kind.ANGLE,), -90, 90, hemispheres="NS")
_HOURS_OR_DEGREES = "Write hours like 17h10m34.9s or 17:10:34.9, or degrees like 257.6455 deg."


def read_right_ascension(text: str) -> Quantity:
    """Read a right ascension in degrees. Parts set off by colons or spaces are hours, as astronomers write them."""
    spelling = tidy(text)
    if (hours := hours_of_arc(spelling)) is not None:
        if hours > 24:
            raise InputError(f"{quoted(text)} cannot be right: it must be at most 24 hours.", _HOURS_OR_DEGREES)
        return Quantity(Kind.ANGLE, hours * 15, "deg")
    if re.match(r"\+?(?:[01]?[0-9]|2[0-3])[: ][0-9]", spelling) or re.fullmatch(r"[-+0-9.,]+", spelling):
        raise InputError(
            f"{quoted(text)} is ambiguous: a right ascension may be in hours.", _HOURS_OR_DEGREES, id="hours-or-degrees"
        )
    return _FULL_CIRCLE(text)


def read_declination(text: str) -> Quantity:
    """Read a declination as any angle, and also +39:40:32, +39 40 32 or 39d40m32s, which can only be degrees."""
    parts = re.fullmatch(r"([-+]? ?[0-9]+)(?:d ?|[: ])([0-9.]+)(?:(?:m ?|[: ])([0-9.,]+)s?|m)?", tidy(text))
    return _DECLINATION(":".join(filter(None, parts.groups())) + " deg" if parts else text)


def read_catalog_number(text: str) -> int:
    """Read a catalogue number. Past 99999, a letter stands for the first two digits: A0001 is 100001."""
    if alpha5 := re.fullmatch(r"([A-HJ-NP-Z])([0-9]{4})U?", text.strip().upper()):
        return (10 + "ABCDEFGHJKLMNPQRSTUVWXYZ".index(alpha5[1])) * 10_000 + int(alpha5[2])
    return read_count(text.strip().removesuffix("U"))


def is_positive_pfd(quantity: Quantity) -> bool:
    return quantity.kind in _PFDS and quantity.value + 10 * math.log10(quantity.reference_bandwidth or 1) > 0


def read_band(text: str) -> Band:
    band = parse_band(text)
    if band.high > HIGHEST_FREQUENCY or band.high < _LOWEST_ALLOCATION or band.low < limits.SMALLEST_MAGNITUDE:
        raise InputError(
            f"{quoted(text)} cannot be right: it is far beyond any real band.", "Check the numbers and the unit."
        )
    return band


def read_time(text: str) -> tuple[datetime, list[Message]]:
    """Return the moment in UTC, and what had to be assumed."""
    moment, no_zone = parse_time(text)
    assumed = [NO_ZONE] if no_zone else []
    if ":" not in text and SERIAL.fullmatch(text.strip()):
        assumed.append(_SERIAL_DATE)
    elif ":" not in text and UNIX_TIME.fullmatch(text.strip()):
        assumed.append(_UNIX_TIME)
    elif not _ISO_CLOCK.match(text) and is_date_alone(text):
        assumed.append(_NO_CLOCK)
    return moment, assumed


def read_text(text: str) -> str:
    text = text.strip()
    if not text:
        raise InputError("The text is empty.", "Write something, or leave the key out.")
    if len(text) > limits.TEXT_CHARACTERS:
        raise InputError(f"The text is over the limit of {limits.TEXT_CHARACTERS:,} characters.", "Shorten it.")
    if not text.isprintable():
        text = text.replace("\r\n", "\n")
        if control := _CONTROL.search(text):
            raise InputError(f"The text holds a control character (U+{ord(control[0]):04X}).", "Type it again.")
    return text


def read_number(text: str) -> float:
    number = parse_number(text)
    if abs(number) > limits.LARGEST_COUNT:
        raise InputError(f"{quoted(text)} is far beyond any real value.", "Check the exponent.")
    return number


def read_count(text: str) -> int:
    number, spelling = read_number(text), tidy(text)
    if len(readings(spelling)) == 2 and "." in spelling:
        raise InputError(f"{quoted(text)} is ambiguous: the point may separate thousands.", "Write digits only.")
    if number < 1 or not number.is_integer():
        raise InputError(f"{quoted(text)} is not a count.", "Write a whole number, 1 or more.")
    return int(spelling) if spelling.isdecimal() else int(number)


def read_flag(text: str) -> bool:
    flag = _FLAGS.get(text.strip().casefold())
    if flag is None:
        raise InputError(f"{quoted(text)} is neither true nor false.", "Write true or false.")
    return flag
