"""The active system, as a case describes it."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from bandwalk.core.case import only_one_of
from bandwalk.errors import InputError, Place
from bandwalk.parsing.fields import (
    Attenuation,
    BandField,
    Count,
    Density,
    Flag,
    Frequency,
    Gain,
    Pfd,
    Power,
    SpectralPfd,
    Text,
    Time,
    quantity_field,
    text_or,
)
from bandwalk.parsing.filters import Filter, in_frequency_order
from bandwalk.parsing.limits import CURVE_POINTS
from bandwalk.parsing.tables import table_field
from bandwalk.parsing.validation import Model
from bandwalk.procedures.provisions import Service
from bandwalk.procedures.sm2091.orbit import Orbit
from bandwalk.procedures.sm2091.transmitting import ActiveArc, Beams, BoresightAvoidance, Pattern, PfdBySatellite
from bandwalk.quantities import Kind, Quantity
from bandwalk.radio.link import decibels, eirp_of_field

Bandwidth = Annotated[Quantity, quantity_field(Kind.FREQUENCY, minimum=1, maximum=20e9)]
OrbitKind = Literal["gso", "non-gso"]
Mask = Literal["sm1541", "sm1541-continued", "appendix-3", "regulatory", "occupied-bandwidth"]


class Amplifier(Model):
    """Equation (2)."""

    power: Power = Field(description="The amplifier's rated power")
    back_off: Attenuation | None = Field(None, description="Output back-off")
    feeder_loss: Attenuation | None = Field(None, description="Loss between the amplifier and the antenna")


class Payload(Model):
    """Equation (4)."""

    power: Power = Field(description="The satellite's total RF power")
    beams: Count = Field(description="How many beams share that power")
    assigned_bandwidth: Frequency = Field(description="The whole bandwidth that is assigned to the system")
    reuse: Count = Field(description="The number of parts into which frequency reuse divides the assigned bandwidth")
    back_off: Attenuation | None = Field(None, description="Output back-off")


class InBand(Model):
    """The wanted emission, in one of these ways. A pfd or an e.i.r.p. is the one toward the station."""

    pfd: SpectralPfd | None = Field(None, description="In a reference bandwidth")
    total_pfd: Pfd | None = Field(None, description="Over the necessary bandwidth")
    eirp: Density | None = Field(None, description="In a reference bandwidth")
    total_eirp: Power | None = Field(None, description="Over the necessary bandwidth")
    power_density: Density | None = Field(None, description="At the antenna's input")
    amplifier: Amplifier | None = Field(None, description="The level from one amplifier's power, by equation (2)")
    payload: Payload | None = Field(None, description="The level from the whole payload's power, by equation (4)")

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        only_one_of(self, *type(self).model_fields)
        return self


class SpectrumPoint(Model):
    frequency: Frequency = Field(description="The frequency of this point")
    level: Annotated[Quantity, quantity_field(Kind.SPECTRAL_PFD, Kind.DENSITY)] | None = Field(
        None, description="The pfd or the e.i.r.p. there, in a reference bandwidth"
    )
    pfd: SpectralPfd | None = Field(None, description="In place of level, where it is a pfd")
    eirp: Density | None = Field(None, description="In place of level, where it is an e.i.r.p.")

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


Spectrum = Annotated[tuple[SpectrumPoint, ...], table_field(SpectrumPoint, CURVE_POINTS), AfterValidator(_of_one_kind)]


class Unwanted(Model):
    """The emission in the passive band, toward the station. With none of these, the regulatory mask is taken."""

    pfd: SpectralPfd | None = Field(None, description="Taken as flat across the passive band")
    eirp: Density | None = Field(None, description="Taken as flat across the passive band")
    spectrum: Spectrum | None = Field(None, description="Rows of frequency and level, or a table file")
    mask: Mask | None = Field(None, description="Applied to the in-band level")
    pfd_by_satellite: PfdBySatellite | None = Field(None, description="Where a constellation's satellites differ")
    aggregate: Flag = Field(False, description="The pfd is that of a whole constellation at the station, as measured")
    peak_pfd: SpectralPfd | None = Field(None, description="The highest density, for spectral-line and VLBI checks")
    field_strength: Annotated[Quantity | None, quantity_field(Kind.FIELD_STRENGTH, minimum=-150, maximum=200)] = Field(
        None, description="Unintended radiation of each satellite's electronics, the same in all directions"
    )
    distance: Annotated[Quantity | None, quantity_field(Kind.LENGTH, minimum=0.1, maximum=100e6)] = Field(
        None, description="From the satellite, at which the field strength holds"
    )
    bandwidth: Bandwidth | None = Field(None, description="In which the field strength is measured")

    @model_validator(mode="after")
    def _field_is_whole(self) -> Self:
        keys = "field_strength", "distance", "bandwidth"
        given = [key for key in keys if getattr(self, key)]
        if given and (absent := next((key for key in keys if key not in given), None)):
            remedy = "Give all three, like 'field_strength: 30 dB(µV/m)', 'distance: 10 m' and 'bandwidth: 120 kHz'."
            raise InputError(f"'{given[0]}' means nothing without '{absent}'", remedy, Place(field=given[0]))
        return self

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        only_one_of(self, "pfd", "eirp", "spectrum", "mask", "pfd_by_satellite", "field_strength")
        if self.aggregate and not (self.pfd or (self.spectrum and self.spectrum[0].density.kind is Kind.SPECTRAL_PFD)):
            remedy = "Give 'pfd', or a 'spectrum' of pfd."
            raise InputError("an aggregate level is a pfd at the station", remedy, Place(field="aggregate"))
        return self

    @property
    def is_stated(self) -> bool:
        return bool(self.pfd or self.flat_eirp or self.spectrum or self.pfd_by_satellite)

    @property
    def stated_in(self) -> float:
        """The widest bandwidth, in Hz, in which a level is stated, or 0 if none is."""
        levels = [self.pfd, self.eirp, self.pfd_by_satellite and self.pfd_by_satellite.strongest]
        levels += (point.density for point in self.spectrum or ())
        widths = (level.reference_bandwidth or 0.0 for level in levels if level)
        return max(widths, default=self.bandwidth.value if self.bandwidth else 0.0)

    @property
    def flat_eirp(self) -> Quantity | None:
        """The e.i.r.p. density that is stated, or that gives the stated field strength."""
        if not (self.field_strength and self.distance and self.bandwidth):
            return self.eirp
        eirp = eirp_of_field(self.field_strength.value, self.distance.value)
        return Quantity.of(eirp - decibels(self.bandwidth.value), "dB(W/Hz)")

    def field_strength_at(self, eirp_density: float) -> Quantity | None:
        """Return this e.i.r.p. per hertz as a field strength on the stated terms, if the level is stated as one."""
        if not (self.field_strength and self.flat_eirp):
            return None
        return self.field_strength.in_unit("dB(µV/m)").plus(eirp_density - self.flat_eirp.value)


class Filing(Model):
    """How the system was filed with the ITU. A date that is left out never excuses it from a provision."""

    administration: Text | None = Field(None, description="The notifying administration")
    network: Text | None = Field(None, description="The name of the satellite network")
    notice: Text | None = Field(None, description="The Bureau's identifier of the notice")
    circular: Text | None = Field(None, description="The number of the BR IFIC that published it")
    section: Text | None = Field(None, description="The special section, such as CR/C 1234")
    api_received: Time | None = Field(None, description="When the advance publication information was received")
    appendix_4_received: Time | None = Field(None, description="When the complete Appendix 4 information was received")
    comments_due: Time | None = Field(None, description="The last day for comments on the section")


class Active(Model):
    """The satellite system."""

    name: Text | None = Field(None, description="The system, as the letters name it")
    service: Service | None = Field(
        None, description="It chooses the mask's slope, the in-band limit and the provisions"
    )
    filing: Filing = Field(
        Filing(),
        description="How the system was filed with the ITU. A date that is left out never excuses it from a provision",
    )
    band: BandField | None = Field(None, description="The band that it transmits in")
    inside_passive_band: Flag = Field(
        False, description="The band really does reach inside the passive band, and 'unwanted' is the level there"
    )
    orbit: Annotated[OrbitKind | Orbit, text_or(Orbit, OrbitKind)] | None = Field(
        None, description="'gso' puts the satellite overhead, the worst case; 'non-gso' leaves the orbits unstated"
    )
    necessary_bandwidth: Bandwidth | None = Field(None, description="Of one carrier; a mask needs it")
    antenna_gain: Gain | None = Field(None, description="Of the transmitting antenna")
    gain_to_station: Gain | None = Field(None, description="Where the station is off the beam's peak")
    transmitters: Count | None = Field(None, description="How many add their unwanted level at the station")
    in_band: Annotated[Literal["regulatory-limit"] | InBand, text_or(InBand, Literal["regulatory-limit"])] | None = (
        Field(None, description="The wanted emission, from which a mask derives the unwanted one")
    )
    unwanted: Unwanted = Field(
        Unwanted(),
        description="The emission in the passive band, toward the station; by default, the regulatory mask",
    )
    filter: Filter | None = Field(None, description="A transmit filter that the unwanted level does not yet include")
    duty_cycle: Annotated[Quantity | None, quantity_field(Kind.PERCENT, above=0, maximum=100)] = Field(
        None, description="The share of time that it transmits, in bursts far shorter than an observation"
    )
    pattern: Pattern | None = Field(
        None, description="A constellation's level over off-nadir angle or elevation; rows or a file"
    )
    beams: Beams | None = Field(None, description="Beams that a constellation steers to cells on the ground")
    active_arc: ActiveArc | None = Field(None, description="The part of each orbit in which a satellite transmits")
    boresight_avoidance: BoresightAvoidance | None = Field(None, description="A mitigation for a constellation")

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

    @model_validator(mode="after")
    def _antenna_counts_once(self) -> Self:
        antennas = [key for key in ("pattern", "beams", "gain_to_station") if getattr(self, key)]
        if antennas[1:]:
            problem = f"'{antennas[0]}' and '{antennas[1]}' would both give credit for the satellite's antenna"
            raise InputError(problem, "Keep one of them.", Place(field=antennas[0]))
        of_a_carrier = [*antennas, *(key for key in ("filter", "inside_passive_band") if getattr(self, key))]
        if self.unwanted.field_strength and of_a_carrier:
            problem = (
                f"unintended radiation does not leave through the transmitter, so '{of_a_carrier[0]}' cannot apply"
            )
            raise InputError(problem, "Remove it, or give the level as 'pfd' or 'eirp'.", Place(field=of_a_carrier[0]))
        return self

    @model_validator(mode="after")
    def _suits_the_orbit(self) -> Self:
        if self.unwanted.aggregate and self.is_geostationary:
            remedy = "Remove it, or give 'orbit: non-gso'."
            raise InputError("an aggregate level is for a constellation", remedy, Place(field="unwanted.aggregate"))
        lowest = self.active_arc and self.active_arc.min_altitude
        apogees = (apogee for _, apogee in self.constellation.inclinations_and_apogees()) if self.constellation else ()
        if isinstance(lowest, Quantity) and lowest.value > max(apogees, default=lowest.value) + 1:
            problem = f"no satellite rises to {lowest}, so none would ever transmit"
            raise InputError(
                problem, "Check it against the apogees.", Place(field="active_arc.min_altitude"), id="arc-never-reached"
            )
        if (levels := self.unwanted.pfd_by_satellite) and self.orbit and self.orbit != "non-gso":
            count = self.constellation.count if self.constellation else 1
            if len(levels.values) != count:
                problem = f"there are {len(levels.values)} levels for {count} satellites"
                raise InputError(problem, "Give one for each.", Place(field="unwanted.pfd_by_satellite.values"))
        return self

    @property
    def is_geostationary(self) -> bool:
        return self.orbit == "gso" or (isinstance(self.orbit, Orbit) and self.orbit.gso is not None)

    @property
    def orbit_name(self) -> Literal["geostationary", "non-geostationary"]:
        return "geostationary" if self.is_geostationary else "non-geostationary"

    @property
    def constellation(self) -> Orbit | None:
        """The orbits of a non-geostationary system, if the case describes them."""
        return self.orbit if isinstance(self.orbit, Orbit) and not self.is_geostationary else None

    @property
    def has_level_by_elevation(self) -> bool:
        return bool(self.pattern and self.pattern[0].elevation)

    @property
    def level_is_radiated(self) -> bool:
        """Whether the unwanted level comes from a power or an e.i.r.p., so that its pfd depends on the range."""
        if self.unwanted.is_stated:
            spectrum = self.unwanted.spectrum
            return bool(self.unwanted.flat_eirp or (spectrum and spectrum[0].density.kind is Kind.DENSITY))
        return isinstance(self.in_band, InBand) and not (self.in_band.pfd or self.in_band.total_pfd)
