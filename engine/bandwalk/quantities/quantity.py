"""A number with its unit."""

from __future__ import annotations

from dataclasses import dataclass

from bandwalk.errors import InputError
from bandwalk.quantities.kinds import Kind, named
from bandwalk.quantities.numbers import plain
from bandwalk.quantities.units import Unit, handy_prefix, parse_unit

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
        """For a level in dB. It keeps its unit."""
        return Quantity(self.kind, self.value + decibels, self.unit)

    @property
    def reference_bandwidth(self) -> float | None:
        """In Hz, for a power density or a spectral pfd."""
        return parse_unit(self.unit).bandwidth

    def in_full(self) -> str:
        """Text that keeps every digit that matters, where `str` rounds for reading."""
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
    """A frequency or a bandwidth, shown with a handy prefix."""
    whole_gigahertz = hz % 1e9 == 0
    return Quantity(Kind.FREQUENCY, float(hz), handy_prefix(hz, 1e9 if whole_gigahertz else GIGAHERTZ_FROM).name)
