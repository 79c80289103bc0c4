"""The main lobe of ITU-R RA.1631's radio astronomy antenna. Angles are degrees and gains dBi."""

from __future__ import annotations

import math
from dataclasses import dataclass

from bandwalk.errors import InputError
from bandwalk.radio.earth import SPEED_OF_LIGHT


@dataclass(frozen=True)
class Dish:
    """`diameter` in metres, `frequency` in hertz. Where RA.1631's pieces overlap, the one nearest the axis holds.

    An aperture `efficiency` under 1 lowers the main lobe, and leaves the side lobes as they are.
    """

    diameter: float
    frequency: float
    efficiency: float = 1.0

    def __post_init__(self) -> None:
        if not self.wavelengths >= 0.5:
            raise InputError(
                f"A {self.diameter:g} m dish is under half a wavelength wide, so RA.1631's pattern does not apply.",
                "Check the station's diameter and the band.",
            )
        if not self.peak_gain > self.shoulder_gain:
            raise InputError(
                f"At an aperture efficiency of {100 * self.efficiency:g} %, this dish has no main lobe.",
                "Check the efficiency, the station's diameter and the band.",
            )

    @property
    def wavelengths(self) -> float:
        return self.diameter * self.frequency / SPEED_OF_LIGHT

    @property
    def peak_gain(self) -> float:
        """G_max."""
        return 20 * math.log10(math.pi * self.wavelengths) + 10 * math.log10(self.efficiency)

    @property
    def shoulder_gain(self) -> float:
        """G₁, the level between the main lobe and the side lobes."""
        return -1 + 15 * math.log10(self.wavelengths)

    @property
    def main_lobe_edge(self) -> float:
        """φ_m."""
        return 20 / self.wavelengths * math.sqrt(self.peak_gain - self.shoulder_gain)

    @property
    def shoulder_edge(self) -> float:
        """φ_r, or φ_m for a dish too small to have a shoulder."""
        return max(self.main_lobe_edge, 15.85 * math.pow(self.wavelengths, -0.6))

    @property
    def beamwidth(self) -> float:
        """The full width at half power."""
        return 40 * math.sqrt(3) / self.wavelengths
