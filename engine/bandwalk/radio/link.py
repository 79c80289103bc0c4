"""The terms of a link budget. Lengths are in metres and frequencies in hertz."""

from __future__ import annotations

import math

from bandwalk.radio.earth import SPEED_OF_LIGHT

BOLTZMANN = 1.380649e-23


def decibels(ratio: float) -> float:
    return 10 * math.log10(ratio)


def linear(level_db: float) -> float:
    return math.pow(10, level_db / 10)


def spreading_loss(distance_m: float) -> float:
    """Return 10·log(4πd²), which takes an e.i.r.p. to a pfd."""
    return decibels(4 * math.pi * distance_m**2)


def eirp_of_field(field_strength: float, distance_m: float) -> float:
    """Return the e.i.r.p. in dBW of a source that gives this field, in dB(µV/m), at this distance in free space."""
    return field_strength - 120 + decibels(distance_m**2 / 30)


def free_space_loss(distance_m: float, frequency_hz: float) -> float:
    return 2 * decibels(4 * math.pi * distance_m * frequency_hz / SPEED_OF_LIGHT)


def effective_area(gain_dbi: float, frequency_hz: float) -> float:
    """Return 10·log(Gλ²/4π) in dB(m²), which takes a pfd to a received power."""
    return gain_dbi + decibels((SPEED_OF_LIGHT / frequency_hz) ** 2 / (4 * math.pi))


def radiometer_threshold(
    system_temperature: float, bandwidth: float, frequency_hz: float, integration_time: float, share: float
) -> float:
    """Return the pfd in dB(W/m²) that gives a 0 dBi antenna `share` of the least power it can detect (RA.769)."""
    fluctuation = system_temperature / math.sqrt(bandwidth * integration_time)
    return decibels(share * BOLTZMANN * fluctuation * bandwidth) - effective_area(0.0, frequency_hz)
