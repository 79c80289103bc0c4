"""The beam of a rectangular antenna that is lit evenly, which is how an imaging radar transmits."""

from __future__ import annotations

import math

from bandwalk.radio.earth import SPEED_OF_LIGHT

# In beam widths off the axis. At 0.5 the main lobe touches the envelope of the side lobes.
_STEPS = (*(step / 50 for step in range(25)), *(0.5 * 1.05**step for step in range(250)))


def aperture_gain(length_m: float, height_m: float, frequency_hz: float) -> float:
    """In dBi, with no loss."""
    return 10 * math.log10(4 * math.pi * length_m * height_m * (frequency_hz / SPEED_OF_LIGHT) ** 2)


def aperture_cut(side_m: float, frequency_hz: float) -> list[tuple[float, float]]:
    """Degrees and dB from the peak, in the plane of this side: the main lobe, then the side lobes' envelope."""
    wavelengths = side_m * frequency_hz / SPEED_OF_LIGHT

    def gain(u: float) -> float:
        return 20 * math.log10(math.sin(math.pi * min(u, 0.5)) / (math.pi * u)) if u else 0.0

    inner = [(math.degrees(math.asin(u / wavelengths)), gain(u)) for u in _STEPS if u < wavelengths]
    return [*inner, (90.0, gain(wavelengths))]
