"""A number with its unit, and how one is read from text."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

from bandwalk.errors import InputError
from bandwalk.quantities.angles import hemisphere, sexagesimal
from bandwalk.quantities.clock import clock_seconds
from bandwalk.quantities.numbers import NUMBER, parse_number, plain, quoted, tidy
from bandwalk.quantities.units import Kind, Unit, handy_prefix, named, parse_unit

# Spectrum managers write 1400 MHz and 8450 MHz, but 10.7 GHz.
GIGAHERTZ_FROM = 1e10


@dataclass(frozen=True, slots=True)
class Quantity:
    """`value` is always in the base unit of `kind`. `unit` is the spelling that it is shown in."""

    kind: Kind
    value: float
    unit: str

    @classmethod
    def of(cls, number: float, unit_text: str) -> Quantity:
        unit = parse_unit(unit_text)
        return cls(unit.kind, unit.to_base(float(number)), unit.name)

    def to(self, unit_text: str) -> float:
        return self._same_kind(unit_text).from_base(self.value)

    def in_unit(self, unit_text: str) -> Quantity:
        return Quantity(self.kind, self.value, self._same_kind(unit_text).name)

    def plus(self, decibels: float) -> Quantity:
        """Add to a level in dB, which keeps its unit."""
        return Quantity(self.kind, self.value + decibels, self.unit)

    @property
    def reference_bandwidth(self) -> float | None:
        """In Hz, for a power density or a spectral pfd."""
        return parse_unit(self.unit).bandwidth

    def in_full(self) -> str:
        """Return text that keeps every digit that matters, where `str` rounds for reading."""
        return f"{plain(self.to(self.unit), 15)} {self.unit}"

    def __str__(self) -> str:
        number = self.to(self.unit)
        if self.unit.startswith("dB"):
            number = round(number, 2)
        elif self.kind is not Kind.FREQUENCY:
            number = float(plain(number, 7))
        text = plain(number)
        return f"{text} {self.unit.removesuffix('s') if text == '1' and self.unit in ('days', 'weeks') else self.unit}"

    def _same_kind(self, unit_text: str) -> Unit:
        unit = parse_unit(unit_text)
        if unit.kind is not self.kind:
            raise InputError(f"{self} is {named([self.kind])}, and {unit.name} measures {named([unit.kind])}.")
        return unit


@dataclass(frozen=True, slots=True)
class QuantityRange(Quantity):
    """Any value from `lowest` up to `value`."""

    lowest: float

    def in_full(self) -> str:
        return f"{Quantity(self.kind, self.lowest, self.unit).in_full()} to {Quantity.in_full(self)}"

    def __str__(self) -> str:
        return f"{Quantity(self.kind, self.lowest, self.unit)} to {Quantity.__str__(self)}"


def frequency(hz: float) -> Quantity:
    """Return a frequency or a bandwidth, shown with a handy prefix."""
    whole_gigahertz = hz % 1e9 == 0
    return Quantity(Kind.FREQUENCY, float(hz), handy_prefix(hz, 1e9 if whole_gigahertz else GIGAHERTZ_FROM).name)


_NUMBER_AND_UNIT = re.compile(rf"({NUMBER}) ?(.*)")
_CLEAN = re.compile(r"(-?[0-9]{1,20}(?:\.[0-9]{1,20})?) (deg|[kMG]?Hz|k?m|s|dB[Wi]?)")
_LEVELS = {Kind.POWER, Kind.DENSITY, Kind.PFD, Kind.SPECTRAL_PFD}


def parse_quantity(text: str, *kinds: Kind, unit: str | None = None) -> Quantity:
    """Read a quantity of one of `kinds`, or of any kind. `unit` is that of a table's header, for a bare number."""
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
    """Return whether values in this unit stay below a thousand, so that 50,525 can only have a decimal comma."""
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
