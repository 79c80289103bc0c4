"""An SA.1164 case: one interferer, and one link of a data collection system."""

from __future__ import annotations

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, ValidationInfo, model_validator

from bandwalk.core.case import Case, only_one_of, rule_rows
from bandwalk.errors import InputError, Place
from bandwalk.parsing.fields import (
    BandField,
    Count,
    Elevation,
    Flag,
    MainBeamGain,
    Temperature,
    Text,
    quantity_field,
)
from bandwalk.parsing.validation import Model
from bandwalk.procedures._criteria.interferer import Interferer, StatedLevel
from bandwalk.quantities import Band, Kind, Quantity

Path = Literal["terrestrial", "earth-to-space", "space-to-earth", "air-to-ground", "space-to-space"]
Antenna = Literal["fixed-low-gain", "fixed-high-gain", "tracking"]
Service = Literal["MetSat", "EESS"]


# Wide around the bands of Table 1, but not so wide that kHz or GHz could stand for MHz.
_Carrier = Annotated[Quantity, quantity_field(Kind.FREQUENCY, minimum=10e6, maximum=100e9)]


# Metres: several times the radio horizon of an aircraft.
_FARTHEST_ON_EARTH = 3000e3
# A geostationary satellite on the horizon is 41,700 km away. This adds the reach of an aircraft.
_FARTHEST_FROM_ORBIT = 43_000e3


class Victim(Model):
    """The link to be protected."""

    name: Text | None = Field(None, description="The link, or its receiving station")
    service: Service | None = Field(None, description="MetSat, if left out")
    band: BandField | None = Field(None, description="A band of Table 1, or the part of one that the link uses")
    frequency: _Carrier | None = Field(None, description="Gives the wavelength, and the band if that is left out")
    elevation: Elevation | None = Field(None, description="Of the satellite, seen from the link's earth station")
    antenna_gain: MainBeamGain | None = Field(None, description="Of the receiving antenna's main beam")
    antenna: Antenna | None = Field(None, description="The kind of receiving antenna, for Note 4")
    noise_temperature: Temperature | None = Field(None, description="The link's equivalent noise temperature")

    @model_validator(mode="after")
    def _tuned_in_band(self) -> Self:
        if self.band and self.frequency and not self.band.contains(self.frequency.value):
            problem = f"{self.frequency} is outside the link's band, {self.band}"
            raise InputError(problem, "Correct one of the two.", Place(field="frequency"))
        return self

    def lies_in(self, band: Band) -> bool:
        return band.overlaps(self.band) if self.band else bool(self.frequency and band.contains(self.frequency.value))


class LinkInterferer(Interferer):
    """The interfering system. Give a steady level, or long_term and short_term, or a series."""

    LEVEL_KEYS: ClassVar[tuple[str, ...]] = ("level", "long_term", "short_term", "peak")

    frequency: _Carrier | None = Field(None, description="The centre of its emission; in the band, if left out")
    path: Path | None = Field(None, description="How its signal arrives")
    long_term: StatedLevel | None = Field(None, description="The level, pfd or link budget exceeded 20 % of the time")
    short_term: StatedLevel | None = Field(None, description="The same for Table 1's p % of the time")
    peak: StatedLevel | None = Field(None, description="The highest, for the rise in noise temperature")
    count: Count | None = Field(None, description="How many such long-term interferers share this kind of path")
    spurious: Flag = Field(False, description="Whether the levels are those of a spurious emission in the band")

    @model_validator(mode="after")
    def _steady_or_not(self) -> Self:
        for key in self.LEVEL_KEYS[1:]:
            only_one_of(self, "level", key)
        return self

    def frequency_toward(self, band: Band) -> Quantity | None:
        """Return the emission's frequency. One outside the band is the carrier's, and does not place a spurious one."""
        elsewhere = self.spurious and self.frequency and not band.contains(self.frequency.value)
        return None if elsewhere else self.frequency


class LinkCase(Case):
    """Interference into a geostationary data collection link (Recommendation ITU-R SA.1164)."""

    victim: Victim = Field(description="The link to be protected")
    interferer: LinkInterferer = Field(
        description="The interfering system. Give a steady level, or long_term and short_term, or a series"
    )

    @model_validator(mode="after")
    def _narrower_than_the_link_frequency(self) -> Self:
        width, band, tuned = self.interferer.bandwidth, self.victim.band, self.victim.frequency
        highest = band.high if band else tuned.value if tuned else None
        if width and highest and not self.interferer.frequency and width.value > highest:
            problem = f"a bandwidth of {width} cannot be right: it is more than the link's frequency"
            raise InputError(problem, "Check the unit.", Place(field="interferer.bandwidth"))
        return self

    @model_validator(mode="after")
    def _within_sight(self, info: ValidationInfo) -> Self:
        """Refuse a distance that cannot be: a source near the ground is far only if the receiver is the satellite."""
        interferer = self.interferer
        for key in interferer.LEVEL_KEYS if interferer.path in ("terrestrial", "air-to-ground") else ():
            if not (distance := getattr(getattr(interferer, key), "distance", None)):
                continue
            rows = rule_rows(info, "bands")
            on_earth = any(row.station == "earth-station" and self.victim.lies_in(row.band) for row in rows)
            if distance.value > (_FARTHEST_ON_EARTH if on_earth else _FARTHEST_FROM_ORBIT):
                receiver = "an earth station" if on_earth else "a geostationary satellite"
                problem = f"{distance} cannot be right for a path that is {interferer.path}, into {receiver}"
                raise InputError(problem, "Check the unit.", Place(field=f"interferer.{key}.distance"))
        return self
