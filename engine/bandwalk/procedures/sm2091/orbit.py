"""Where the satellites are, as a case describes it."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import Field, PrivateAttr, ValidationInfo, field_validator, model_validator

from bandwalk.core.case import only_one_of
from bandwalk.errors import InputError, Place
from bandwalk.parsing.fields import Angle, Count, Longitude, Number, Text, Time, quantity_field
from bandwalk.parsing.tables import table_field
from bandwalk.parsing.validation import Model, context_of
from bandwalk.quantities import Kind, Quantity
from bandwalk.radio.earth import EQUATORIAL_RADIUS

if TYPE_CHECKING:
    from bandwalk.parsing.orbit_files import ElementSet

MOST_SATELLITES = 200_000
_LOWEST_M, _HIGHEST_M = 80e3, 2e9
_AXIS_OF_A_ONE_DAY_ORBIT_M = 42_241e3

Altitude = Annotated[Quantity, quantity_field(Kind.LENGTH, minimum=_LOWEST_M, maximum=_HIGHEST_M)]
# A higher one is most likely metres typed as kilometres.
ShellAltitude = Annotated[Quantity, quantity_field(Kind.LENGTH, minimum=_LOWEST_M, maximum=100e6)]
Inclination = Annotated[Quantity, quantity_field(Kind.ANGLE, minimum=0, maximum=180)]


class Shell(Model):
    """Circular orbits of one height and inclination. Its satellites are numbered plane by plane."""

    altitude: ShellAltitude = Field(description="Above the equatorial radius")
    inclination: Inclination = Field(description="Of each plane")
    planes: Count = Field(description="How many orbital planes")
    per_plane: Count = Field(description="How many satellites each plane holds, evenly spaced")
    phase_step: Angle | None = Field(None, description="The offset along the orbit from one plane to the next")
    nodes: tuple[Angle, ...] | None = Field(None, description="Each plane's ascending node; by default, evenly spread")
    node_spread: Annotated[Quantity | None, quantity_field(Kind.ANGLE, above=0, maximum=360)] = Field(
        None, description="The arc that the planes share evenly: 180 deg for a polar star, and by default 360 deg"
    )

    @field_validator("nodes", mode="before")
    @classmethod
    def _nodes_are_listed(cls, nodes: Any) -> Any:
        if isinstance(nodes, str):
            remedy = "List a node for each plane, or give the arc that they share as 'node_spread', like 180 deg."
            raise InputError("'nodes' is a list", remedy)
        return nodes

    @model_validator(mode="after")
    def _a_node_for_each_plane(self) -> Self:
        only_one_of(self, "nodes", "node_spread")
        if self.nodes is not None and len(self.nodes) != self.planes:
            problem = f"there are {len(self.nodes)} nodes for {self.planes} planes"
            raise InputError(problem, "Give one node for each plane.", Place(field="nodes"))
        return self


class Satellite(Model):
    """Keplerian elements. Its size is an altitude, an apogee and a perigee, or a semi-major axis and eccentricity."""

    name: Text | None = Field(None, description="For your own reference")
    altitude: Altitude | None = Field(None, description="Of a circular orbit")
    apogee: Altitude | None = Field(None, description="The greatest altitude")
    perigee: Altitude | None = Field(None, description="The least altitude")
    semi_major_axis: Altitude | None = Field(None, description="From the Earth's centre")
    eccentricity: Number | None = Field(None, description="From 0 to under 1; goes with the semi-major axis")
    inclination: Inclination = Field(description="Of the orbit")
    raan: Angle | None = Field(None, description="The right ascension of the ascending node, at the epoch")
    argument_of_perigee: Angle | None = Field(None, description="An elliptical orbit needs it")
    mean_anomaly: Angle | None = Field(None, description="At the epoch")
    true_anomaly: Angle | None = Field(None, description="At the epoch, in place of the mean anomaly")

    @model_validator(mode="after")
    def _is_an_orbit(self) -> Self:
        only_one_of(self, "mean_anomaly", "true_anomaly")
        ways = (("altitude",), ("apogee", "perigee"), ("semi_major_axis", "eccentricity"))
        given = tuple(key for way in ways for key in way if getattr(self, key) is not None)
        if given not in ways and not (given == ("altitude", "eccentricity") and self.eccentricity == 0):
            remedy = "Give 'altitude', or 'apogee' and 'perigee', or 'semi_major_axis' and 'eccentricity'."
            raise InputError("this orbit's size is not given in one whole way", remedy)
        if self.apogee and self.perigee and self.apogee.value < self.perigee.value:
            raise InputError("the apogee is below the perigee", "Are they swapped?", Place(field="apogee"))
        axis, eccentricity = self.ellipse
        if not 0 <= eccentricity < 1:
            raise InputError("this is not a closed orbit", "Give 0 or more, and under 1.", Place(field="eccentricity"))
        if self.semi_major_axis and axis * (1 - eccentricity) < EQUATORIAL_RADIUS + _LOWEST_M:
            remedy = "A semi-major axis counts from the Earth's centre, not from the ground."
            raise InputError("the perigee is too low for an orbit", remedy, Place(field="semi_major_axis"))
        return self

    @property
    def ellipse(self) -> tuple[float, float]:
        """The semi-major axis in metres, and the eccentricity."""
        if self.semi_major_axis:
            return self.semi_major_axis.value, self.eccentricity or 0.0
        high, low = self.apogee or self.altitude, self.perigee or self.altitude
        assert high and low
        axis = EQUATORIAL_RADIUS + (high.value + low.value) / 2
        return axis, (high.value - low.value) / (2 * axis)


class Orbit(Model):
    """A geostationary position, or shells and satellites, or an orbit file."""

    gso: Longitude | None = Field(None, description="The longitude of a geostationary satellite")
    inclination: Annotated[Quantity | None, quantity_field(Kind.ANGLE, minimum=0, maximum=30)] = Field(
        None, description="Of a geostationary satellite's orbit; the most that it will reach"
    )
    shells: Annotated[tuple[Shell, ...] | None, table_field(Shell, MOST_SATELLITES)] = Field(
        None, description="Walker shells. Their satellites are numbered before those listed singly"
    )
    satellites: Annotated[tuple[Satellite, ...] | None, table_field(Satellite, MOST_SATELLITES)] = Field(
        None, description="Keplerian elements for each satellite, or a table file"
    )
    elements: Text | None = Field(
        None, description="A TLE or OMM file, relative to the case", json_schema_extra={"x-kind": ["file"]}
    )
    epoch: Time | None = Field(None, description="When the elements hold; for an orbit file, when the trials begin")
    _element_sets: Any = PrivateAttr(())

    @model_validator(mode="after")
    def _holds_satellites(self, info: ValidationInfo) -> Self:
        only_one_of(self, "gso", "elements", "shells")
        only_one_of(self, "gso", "elements", "satellites")
        if self.gso and self.epoch:
            raise InputError("a geostationary position has no epoch", "Remove it.", Place(field="epoch"))
        if self.inclination and not self.gso:
            remedy = "Give it in each shell or satellite."
            raise InputError(
                "only a geostationary position has its inclination here", remedy, Place(field="inclination")
            )
        if name := self.elements:
            from bandwalk.parsing.orbit_files import read_element_sets

            try:
                held = context_of(info).attachments.parsed(name, "orbits", partial(read_element_sets, name=name))
            except InputError as error:
                raise error.at(Place(field="elements")) from None
            self._element_sets = tuple(held)
        if not (self.gso or self.count):
            raise InputError("this orbit has no satellite", "Give 'gso', 'shells', 'satellites' or 'elements'.")
        if self.count > MOST_SATELLITES:
            problem = f"{self.count:,} satellites are over the limit of {MOST_SATELLITES:,}"
            raise InputError(problem, "Check 'planes' and 'per_plane'.")
        return self

    @property
    def element_sets(self) -> tuple[ElementSet, ...]:
        held: tuple[ElementSet, ...] = self._element_sets
        return held

    @property
    def count(self) -> int:
        """How many non-geostationary satellites it describes."""
        in_shells = sum(shell.planes * shell.per_plane for shell in self.shells or ())
        return in_shells + len(self.satellites or ()) + len(self.element_sets)

    def inclinations_and_apogees(self) -> Iterator[tuple[float, float]]:
        """Return the inclinations in degrees, and the apogees in metres above the equatorial radius."""
        for shell in self.shells or ():
            yield shell.inclination.value, shell.altitude.value
        for satellite in self.satellites or ():
            axis, eccentricity = satellite.ellipse
            yield satellite.inclination.value, axis * (1 + eccentricity) - EQUATORIAL_RADIUS
        for element_set in self.element_sets:
            axis = _AXIS_OF_A_ONE_DAY_ORBIT_M / element_set.mean_motion ** (2 / 3)
            yield element_set.inclination, axis * (1 + element_set.eccentricity) - EQUATORIAL_RADIUS
