"""Reads a quantity from text."""

from __future__ import annotations

import math
import re

from bandwalk.errors import InputError
from bandwalk.quantities.angles import hemisphere, sexagesimal
from bandwalk.quantities.clock import clock_seconds
from bandwalk.quantities.kinds import Kind, named
from bandwalk.quantities.numbers import NUMBER, parse_number, quoted, tidy
from bandwalk.quantities.quantity import Quantity
from bandwalk.quantities.units import Unit, parse_unit

_NUMBER_AND_UNIT = re.compile(rf"({NUMBER}) ?(.*)")
_CLEAN = re.compile(r"(-?[0-9]{1,20}(?:\.[0-9]{1,20})?) (deg|[kMG]?Hz|k?m|s|dB[Wi]?)")
_LEVELS = {Kind.POWER, Kind.DENSITY, Kind.PFD, Kind.SPECTRAL_PFD}


def parse_quantity(text: str, *kinds: Kind, unit: str | None = None) -> Quantity:
    """A quantity of one of `kinds`, or of any kind. `unit` is that of a table's header, for a bare number."""
    if clean := _CLEAN.fullmatch(text):
        number, found = float(clean[1]), parse_unit(clean[2])
    else:
        number, found = _number_and_unit(tidy(text), kinds, unit)
    if kinds and found.kind not in kinds:
        if found.kind is not Kind.RATIO or Kind.GAIN not in kinds:
            raise _wrong_kind(text, found.kind, kinds)
        found = parse_unit("dBi")
    value = found.to_base(number)
    if not math.isfinite(value):
        raise InputError(f"{quoted(text)} is too large.", "Check the exponent.")
    return Quantity(found.kind, value, found.name)


def never_thousands(unit: Unit) -> bool:
    """Whether values in this unit stay below a thousand, so that 50,525 can only have a decimal comma."""
    return unit.name.startswith("dB") or unit.name in ("deg", "rad", "%")


def _number_and_unit(text: str, kinds: tuple[Kind, ...], header: str | None) -> tuple[float, Unit]:
    if Kind.DURATION in kinds and Kind.ANGLE not in kinds and (seconds := clock_seconds(text)) is not None:
        return seconds, parse_unit("s")
    if not kinds or Kind.ANGLE in kinds:
        # In an angle's place "10 W" is a longitude, but a small "10 s" is more likely a misplaced duration.
        sided = kinds == (Kind.ANGLE,) and bool(hemisphere(text)) and not text.endswith((" s", " с"))
        if angle := sexagesimal(text, in_degrees=sided or (header is not None and parse_unit(header).name == "deg")):
            return angle[0], parse_unit("deg")
    parts = _NUMBER_AND_UNIT.fullmatch(text)
    if not parts:
        raise InputError(f"{quoted(text)} is not {named(kinds)}.", f"Write a number and its unit, {_like(kinds)}.")
    spelling = parts[2] or header
    if not spelling:
        raise InputError(f"{quoted(text)} has no unit.", f"Write {named(kinds)} with its unit, {_like(kinds)}.")
    try:
        unit = parse_unit(spelling)
    except InputError as error:
        fault = error.faults[0]
        raise InputError(fault.problem, fault.remedy or f"Write {named(kinds)} {_like(kinds)}.") from None
    return parse_number(parts[1], small=never_thousands(unit)), unit


def _like(kinds: tuple[Kind, ...]) -> str:
    return "like " + " or ".join(kind.example for kind in kinds or (Kind.FREQUENCY,))


def _wrong_kind(text: str, got: Kind, kinds: tuple[Kind, ...]) -> InputError:
    remedy = f"Write it {_like(kinds)}."
    if got in _LEVELS and _LEVELS.intersection(kinds):
        remedy += " A pfd is per square metre; a power density or a spectral pfd names its reference bandwidth."
    return InputError(f"{quoted(text)} is {named([got])}, but {named(kinds)} is expected.", remedy)
