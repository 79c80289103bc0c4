"""The active system, as a case describes it."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from bandwalk.core.case import only_one_of
from bandwalk.errors import InputError, Place
from bandwalk.inputs.fields import (
    Attenuation,
    BandField,
    Count,
    Density,
    Frequency,
    Gain,
    Longitude,
    Pfd,
    Power,
    SpectralPfd,
    Text,
    quantity_field,
    text_or,
)
from bandwalk.inputs.filters import Filter, in_frequency_order
from bandwalk.inputs.tables import table_field
from bandwalk.inputs.validation import Model
from bandwalk.quantities import Kind, Quantity

# A closed list, since a misspelt BSS would get the other services' steeper mask.
Service = Literal["BSS", "FSS", "MSS", "RNSS", "RDSS", "EESS", "MetSat", "SRS", "SOS", "other"]
Mask = Literal["sm1541", "appendix-3", "regulatory", "occupied-bandwidth"]


class Orbit(Model):
    gso: Longitude = Field(description="The longitude of a geostationary satellite")


class Amplifier(Model):
    """Equation (2)."""

    power: Power = Field(description="The amplifier's rated power")
    back_off: Attenuation | None = Field(None, description="Output back-off")
    feeder_loss: Attenuation | None = Field(None, description="Loss between the amplifier and the antenna")


class Payload(Model):
    """Equation (4)."""

    power: Power = Field(description="The satellite's total RF power")
    beams: Count
    assigned_bandwidth: Frequency
    reuse: Count = Field(description="The number of parts into which frequency reuse divides the assigned bandwidth")
    back_off: Attenuation | None = Field(None, description="Output back-off")


class InBand(Model):
    """The wanted emission, in one of these ways. A pfd or an e.i.r.p. is the one toward the station."""

    pfd: SpectralPfd | None = Field(None, description="In a reference bandwidth")
    total_pfd: Pfd | None = Field(None, description="Over the necessary bandwidth")
    eirp: Density | None = Field(None, description="In a reference bandwidth")
    total_eirp: Power | None = Field(None, description="Over the necessary bandwidth")
    power_density: Density | None = Field(None, description="At the antenna's input")
    amplifier: Amplifier | None = None
    payload: Payload | None = None

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        only_one_of(self, *type(self).model_fields)
        return self


class SpectrumPoint(Model):
    frequency: Frequency
    level: Annotated[Quantity, quantity_field(Kind.SPECTRAL_PFD, Kind.DENSITY)] | None = None
    pfd: SpectralPfd | None = None
    eirp: Density | None = None

    @model_validator(mode="after")
    def _one_level(self) -> Self:
        only_one_of(self, "level", "pfd", "eirp")
        if not (self.level or self.pfd or self.eirp):
            raise InputError("this point has no level", "Give a pfd or an e.i.r.p., with its reference bandwidth.")
        return self

    @property
    def density(self) -> Quantity:
        density = self.level or self.pfd or self.eirp
        assert density
        return density


def _of_one_kind(points: tuple[SpectrumPoint, ...]) -> tuple[SpectrumPoint, ...]:
    if len({point.density.kind for point in points}) > 1:
        raise InputError("this spectrum mixes pfd and e.i.r.p.", "Give every point as the same kind of level.")
    return in_frequency_order(points)


Spectrum = Annotated[tuple[SpectrumPoint, ...], table_field(SpectrumPoint), AfterValidator(_of_one_kind)]


class Unwanted(Model):
    """The emission in the passive band, toward the station. With none of these, the regulatory mask is taken."""

    pfd: SpectralPfd | None = Field(None, description="Taken as flat across the passive band")
    eirp: Density | None = Field(None, description="Taken as flat across the passive band")
    spectrum: Spectrum | None = Field(None, description="Rows of frequency and level, or a table file")
    mask: Mask | None = Field(None, description="Applied to the in-band level")
    peak_pfd: SpectralPfd | None = Field(None, description="The highest density, for spectral-line and VLBI checks")

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        only_one_of(self, "pfd", "eirp", "spectrum", "mask")
        return self

    @property
    def is_stated(self) -> bool:
        return bool(self.pfd or self.eirp or self.spectrum)


class Active(Model):
    """The satellite system."""

    name: Text | None = None
    service: Service | None = None
    band: BandField | None = Field(None, description="The band that it transmits in")
    orbit: Annotated[Literal["gso"] | Orbit, text_or(Orbit, Literal["gso"])] | None = Field(
        None, description="'gso' puts the satellite overhead, which is the worst case"
    )
    necessary_bandwidth: Frequency | None = Field(None, description="Of one carrier; a mask needs it")
    antenna_gain: Gain | None = Field(None, description="Of the transmitting antenna")
    gain_to_station: Gain | None = Field(None, description="Where the station is off the beam's peak")
    transmitters: Count | None = Field(None, description="How many add their Appendix 3 level at the station")
    in_band: Annotated[Literal["regulatory-limit"] | InBand, text_or(InBand, Literal["regulatory-limit"])] | None = None
    unwanted: Unwanted = Unwanted()
    filter: Filter | None = Field(None, description="A transmit filter that the unwanted level does not yet include")

    @model_validator(mode="after")
    def _gain_is_used(self) -> Self:
        given = self.in_band if isinstance(self.in_band, InBand) else InBand()
        if self.gain_to_station and not (given.power_density or given.amplifier or given.payload):
            raise InputError(
                "a pfd or an e.i.r.p. is already the one toward the station, so this gain would be ignored",
                "Remove it, or offer the beam's discrimination as a refinement with 'isolation'.",
                Place(field="gain_to_station"),
            )
        return self
