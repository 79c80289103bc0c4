"""How a constellation's satellites differ in what they send toward the station, as a case describes it."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from bandwalk.core.case import only_one_of
from bandwalk.errors import InputError, Place
from bandwalk.parsing import limits
from bandwalk.parsing.fields import Attenuation, Count, Decibels, Duration, Number, Text, quantity_field
from bandwalk.parsing.limits import CURVE_POINTS
from bandwalk.parsing.tables import table_field
from bandwalk.parsing.validation import Model
from bandwalk.procedures.sm2091.orbit import Altitude
from bandwalk.quantities import Kind, Quantity, parse_quantity

_MOST_PER_CELL = 32


class BeamPoint(Model):
    off_axis: Annotated[Quantity, quantity_field(Kind.ANGLE, minimum=0, maximum=180)] = Field(
        description="The angle from the beam's axis"
    )
    gain: Decibels = Field(description="Relative to the beam's peak, so 0 dB or less")

    @model_validator(mode="after")
    def _is_below_the_peak(self) -> Self:
        if self.gain.value > 0:
            remedy = "Subtract the peak gain, so that the peak is 0 dB."
            raise InputError(f"a gain of {self.gain} is above the beam's peak", remedy, Place(field="gain"))
        return self


def _in_off_axis_order(points: tuple[BeamPoint, ...]) -> tuple[BeamPoint, ...]:
    if len({point.off_axis.value for point in points}) < max(len(points), 2):
        raise InputError("a pattern needs two angles or more, each given once", "Check the off-axis angles.")
    return tuple(sorted(points, key=lambda point: point.off_axis.value))


BeamPattern = Annotated[tuple[BeamPoint, ...], table_field(BeamPoint, CURVE_POINTS), AfterValidator(_in_off_axis_order)]


class S1528(Model):
    """The circular beam of Recommendation ITU-R S.1528, recommends 1.2."""

    peak_gain: Annotated[Quantity, quantity_field(Kind.GAIN, above=0, maximum=70)] = Field(
        description="On the beam's axis"
    )
    beamwidth: Annotated[Quantity, quantity_field(Kind.ANGLE, minimum=0.01, maximum=90)] = Field(
        description="The full width, 3 dB below the peak"
    )
    near_side_lobe: Decibels = Field(description="Relative to the peak. S.1528 lists -15, -20, -25 and -30 dB")

    @model_validator(mode="after")
    def _side_lobe_is_below_the_peak(self) -> Self:
        if self.near_side_lobe.value >= 0:
            problem = f"a side lobe of {self.near_side_lobe} is not below the beam's peak"
            raise InputError(problem, "Write it with a minus sign, like -20 dB.", Place(field="near_side_lobe"))
        return self


class Beams(Model):
    """The stated level is then that of one beam: its pfd at the centre of its cell, or its peak e.i.r.p."""

    cell_spacing: Annotated[Quantity, quantity_field(Kind.LENGTH, minimum=1e3, maximum=2000e3)] = Field(
        description="Between the centres of neighbouring cells"
    )
    min_elevation: Annotated[Quantity, quantity_field(Kind.ANGLE, minimum=0, maximum=80)] = Field(
        description="The lowest from which a satellite serves a cell, as the cell sees it"
    )
    exclusion: Annotated[Quantity | None, quantity_field(Kind.LENGTH, minimum=0, maximum=5000e3)] = Field(
        None, description="No cell is served whose centre is nearer than this to the station"
    )
    s1528: S1528 | None = Field(None, description="The pattern of one beam, by Recommendation ITU-R S.1528")
    pattern: BeamPattern | None = Field(None, description="The pattern of one beam, as rows or a file")
    per_cell: Count | None = Field(None, description="How many satellites serve each cell at once")
    selection: Literal["highest", "random"] | None = Field(
        None, description="Whether a cell takes the highest satellites, or any that can serve it"
    )
    hold: Annotated[Quantity | None, quantity_field(Kind.DURATION, minimum=1, maximum=600)] = Field(
        None, description="How long a cell keeps its satellites before it chooses again"
    )

    @model_validator(mode="after")
    def _can_be_simulated(self) -> Self:
        only_one_of(self, "pattern", "s1528")
        if not (self.pattern or self.s1528):
            raise InputError("these beams have no pattern", "Give 's1528', or 'pattern' with 'off_axis' and 'gain'.")
        if (self.per_cell or 0) > _MOST_PER_CELL:
            problem = f"{self.per_cell} satellites for each cell are over the limit of {_MOST_PER_CELL}"
            raise InputError(problem, "Count only those that share one frequency.", Place(field="per_cell"))
        return self


class PfdBySatellite(Model):
    """One level for each satellite, in the order of the orbit."""

    unit: Text = Field(description="A pfd unit in dB with its reference bandwidth, such as dB(W/(m2·20 kHz))")
    values: tuple[Number, ...] = Field(min_length=1, description="In that unit")

    @model_validator(mode="after")
    def _are_levels(self) -> Self:
        try:
            is_in_decibels = self.strongest.unit.startswith("dB")
        except InputError as error:
            raise error.at(Place(field="unit")) from None
        if not is_in_decibels:
            raise InputError("these levels are not in dB", "Give them in dB(W/(m2·Hz)), say.", Place(field="unit"))
        if max(self.values) > 0 or min(self.values) < -limits.LARGEST_DECIBELS:
            problem = f"levels from {min(self.values):g} to {max(self.values):g} are not those of a satellite"
            raise InputError(problem, "Is a minus sign missing?", Place(field="values"))
        return self

    @property
    def strongest(self) -> Quantity:
        return parse_quantity(f"{max(self.values):.12e} {self.unit}", Kind.SPECTRAL_PFD)


class PatternPoint(Model):
    """A level by the angle at the satellite, or by the angle at the station."""

    off_nadir: Annotated[Quantity | None, quantity_field(Kind.ANGLE, minimum=0, maximum=180)] = Field(
        None, description="The angle at the satellite, from straight down"
    )
    gain: Decibels = Field(description="Added to the stated level at this angle")
    elevation: Annotated[Quantity | None, quantity_field(Kind.ANGLE, minimum=0, maximum=90)] = Field(
        None, description="The angle of arrival at the station, in place of the off-nadir angle"
    )

    @model_validator(mode="after")
    def _has_one_angle(self) -> Self:
        only_one_of(self, "off_nadir", "elevation")
        if not (self.off_nadir or self.elevation):
            raise InputError("this row has no angle", "Give 'off_nadir' or 'elevation'.")
        return self

    @property
    def degrees(self) -> float:
        angle = self.off_nadir or self.elevation
        assert angle
        return angle.value


def _in_angle_order(points: tuple[PatternPoint, ...]) -> tuple[PatternPoint, ...]:
    if len({point.elevation is None for point in points}) > 1:
        raise InputError("this pattern mixes off-nadir angles and elevations", "Give every row by the same angle.")
    if len({point.degrees for point in points}) < max(len(points), 2):
        raise InputError("a pattern needs two angles or more, each given once", "Check the angles.")
    return tuple(sorted(points, key=lambda point: point.degrees))


Pattern = Annotated[tuple[PatternPoint, ...], table_field(PatternPoint), AfterValidator(_in_angle_order)]


class ActiveArc(Model):
    """A satellite transmits only where all that is given here holds."""

    about_apogee: Duration | None = Field(None, description="The time on in each orbit, centred on the apogee")
    min_altitude: Altitude | None = Field(None, description="The altitude below which it is off")

    @model_validator(mode="after")
    def _is_bounded(self) -> Self:
        if not (self.about_apogee or self.min_altitude):
            raise InputError("this arc has no bounds", "Give 'about_apogee' or 'min_altitude'.")
        return self


class BoresightAvoidance(Model):
    """A satellite is turned down while it is near where the telescope points."""

    angle: Annotated[Quantity, quantity_field(Kind.ANGLE, above=0, maximum=90)] = Field(
        description="From the telescope's axis"
    )
    attenuation: Attenuation | None = Field(None, description="Within that angle; by default, the satellite is silent")
