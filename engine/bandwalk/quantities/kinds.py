"""What a quantity measures. Quantities of different kinds never compare or convert."""

from __future__ import annotations

from collections.abc import Iterable
from enum import StrEnum


class Kind(StrEnum):
    FREQUENCY = "frequency"
    LENGTH = "length"
    DURATION = "duration"
    ANGLE = "angle"
    TEMPERATURE = "temperature"
    PERCENT = "percentage"
    RATIO = "ratio in dB"
    GAIN = "antenna gain"
    POWER = "power"
    DENSITY = "power density"
    PFD = "pfd"
    SPECTRAL_PFD = "spectral pfd"
    FIELD_STRENGTH = "field strength"

    @property
    def logarithmic(self) -> bool:
        return self.base_unit.startswith("dB")

    @property
    def base_unit(self) -> str:
        return _BASE_AND_EXAMPLE[self][0]

    @property
    def example(self) -> str:
        return _BASE_AND_EXAMPLE[self][1]


_BASE_AND_EXAMPLE = {
    Kind.FREQUENCY: ("Hz", "1400 MHz"),
    Kind.LENGTH: ("m", "100 m"),
    Kind.DURATION: ("s", "10 s"),
    Kind.ANGLE: ("deg", "35 deg"),
    Kind.TEMPERATURE: ("K", "200 K"),
    Kind.PERCENT: ("%", "2 %"),
    Kind.RATIO: ("dB", "30 dB"),
    Kind.GAIN: ("dBi", "30 dBi"),
    Kind.POWER: ("dBW", "10 dBW"),
    Kind.DENSITY: ("dB(W/Hz)", "-60 dB(W/4 kHz)"),
    Kind.PFD: ("dB(W/m²)", "-180 dB(W/m2)"),
    Kind.SPECTRAL_PFD: ("dB(W/(m²·Hz))", "-137 dB(W/(m2·4 kHz))"),
    Kind.FIELD_STRENGTH: ("dB(µV/m)", "30 dB(µV/m)"),
}


def named(kinds: Iterable[Kind]) -> str:
    """For a message: "an angle", or "a power or a power density"."""
    return " or ".join(f"{'an' if kind[0] == 'a' else 'a'} {kind}" for kind in kinds) or "a quantity"
