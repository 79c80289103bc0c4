"""How a constellation's satellites differ in what they send toward the station, as a case describes it."""

from __future__ import annotations

from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from bandwalk.core.case import only_one_of
from bandwalk.errors import InputError, Place
from bandwalk.parsing import limits
from bandwalk.parsing.fields import Attenuation, Decibels, Duration, Number, Text, quantity_field
from bandwalk.parsing.tables import table_field
from bandwalk.parsing.validation import Model
from bandwalk.procedures.sm2091.orbit import Altitude
from bandwalk.quantities import Kind, Quantity, parse_quantity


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
