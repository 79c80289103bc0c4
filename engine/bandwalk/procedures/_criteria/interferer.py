"""An interferer as a case describes it: a level at the receiver, a pfd, a link budget or a time series."""

from __future__ import annotations

from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from bandwalk.core.case import only_one_of
from bandwalk.errors import InputError, Place
from bandwalk.messages import Message
from bandwalk.parsing.fields import (
    Attenuation,
    Bandwidth,
    Duration,
    Frequency,
    Gain,
    Text,
    quantity_field,
    text_or,
)
from bandwalk.parsing.validation import Model
from bandwalk.phrases import phrase
from bandwalk.procedures._criteria.time_series import Level, Series
from bandwalk.quantities import Band, Kind, Quantity

PFD_KINDS = (Kind.PFD, Kind.SPECTRAL_PFD)
Emitted = Annotated[Quantity, quantity_field(Kind.POWER, Kind.DENSITY)]


# As far as the Moon.
_Distance = Annotated[Quantity, quantity_field(Kind.LENGTH, minimum=1, maximum=500_000e3)]


class LinkBudget(Model):
    """A transmitter, and a free-space path from it."""

    eirp: Emitted | None = Field(None, description="Toward the receiver: a total, or a density")
    power: Emitted | None = Field(None, description="Into the transmitting antenna, in place of the e.i.r.p.")
    gain: Gain | None = Field(None, description="Of the transmitting antenna toward the receiver; goes with power")
    distance: _Distance | None = Field(None, description="From the transmitter to the receiver")
    losses: Attenuation | None = Field(None, description="All but free space: gases, terrain, polarisation, feeders")

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        only_one_of(self, "eirp", "power")
        only_one_of(self, "eirp", "gain")
        return self


StatedLevel = Annotated[Quantity | LinkBudget, text_or(LinkBudget, Level)]


class Interferer(Model):
    """The system whose signal reaches the protected receiver."""

    LEVEL_KEYS: ClassVar[tuple[str, ...]] = ("level",)

    name: Text | None = Field(None, description="The interfering system or station")
    frequency: Frequency | None = Field(None, description="The centre of its emission; in the band, if left out")
    bandwidth: Bandwidth | None = Field(None, description="The width of its emission, taken as flat")
    level: StatedLevel | None = Field(
        None, description="A steady level at the receiver's input, a pfd at its antenna, or a link budget"
    )
    series: Series | None = Field(None, description="Levels or pfds over time: a table with the columns time and level")
    longest_step: Duration | None = Field(None, description="Samples of the series further apart than this leave a gap")
    rejection: Attenuation | None = Field(
        None, description="What the receiver rejects of the total power, in place of the share by bandwidth"
    )
    receive_gain: Gain | None = Field(
        None, description="The receiving antenna's gain toward the interferer; its main beam, if left out"
    )

    @model_validator(mode="after")
    def _narrower_than_its_frequency(self) -> Self:
        if self.frequency and self.bandwidth and self.bandwidth.value > self.frequency.value:
            problem = f"a bandwidth of {self.bandwidth} cannot be right for an emission at {self.frequency}"
            raise InputError(problem, "Check both units.", Place(field="bandwidth"))
        return self

    @model_validator(mode="after")
    def _nothing_is_ignored(self) -> Self:
        for key in self.LEVEL_KEYS:
            only_one_of(self, key, "series")
        if self.longest_step and not self.series:
            raise InputError("there is no series for this to apply to", "Remove it.", Place(field="longest_step"))
        if self.receive_gain and (self.series or self.levels) and not (self.gives_pfd or self.budgets):
            problem = "a level at the receiver's input already includes the antenna's gain"
            raise InputError(problem, "Remove it, or give a pfd or a link budget.", Place(field="receive_gain"))
        if self.frequency and self.bandwidth and self.bandwidth.value >= 2 * self.frequency.value:
            problem = f"an emission at {self.frequency} cannot be {self.bandwidth} wide"
            raise InputError(problem, "Check both units.", Place(field="bandwidth"))
        return self

    @property
    def levels(self) -> dict[str, Quantity | LinkBudget]:
        return {key: level for key in self.LEVEL_KEYS if (level := getattr(self, key))}

    @property
    def budgets(self) -> dict[str, LinkBudget]:
        return {key: level for key, level in self.levels.items() if isinstance(level, LinkBudget)}

    @property
    def gives_pfd(self) -> bool:
        stated = [self.series] if self.series else self.levels.values()
        return any(not isinstance(given, LinkBudget) and given.kind in PFD_KINDS for given in stated)

    def frequency_toward(self, band: Band) -> Quantity | None:
        """Return the frequency of the emission whose level is given, for a receiver in this band."""
        return self.frequency

    def described(self) -> list[tuple[Message, object]]:
        return [
            (phrase("particulars.system"), self.name),
            (phrase("particulars.frequency"), self.frequency),
            (phrase("particulars.bandwidth"), self.bandwidth),
            (phrase("particulars.rejection-by-the-receiver"), self.rejection),
            (phrase("particulars.receiving-gain-toward-it"), self.receive_gain),
            (
                phrase("particulars.time-series"),
                self.series and (self.series.file or phrase("particulars.tabulated")),
            ),
        ]
