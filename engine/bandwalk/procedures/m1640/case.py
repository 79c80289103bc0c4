"""An M.1640 case: one interferer, and one radar of Table 1 or the user's own."""

from __future__ import annotations

from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, ValidationInfo, model_validator

from bandwalk.core.case import Case, only_one_of, rule_rows
from bandwalk.core.rule_schema import Row
from bandwalk.errors import InputError
from bandwalk.parsing.fields import (
    BandField,
    Count,
    Flag,
    MainBeamGain,
    Power,
    Scalar,
    Temperature,
    Text,
    quantity_field,
    text_or,
)
from bandwalk.parsing.names import name_key
from bandwalk.parsing.scalars import QuantityReader
from bandwalk.parsing.validation import Model
from bandwalk.procedures._criteria.interferer import Interferer
from bandwalk.quantities import Kind, Quantity

Role = Literal["imager", "metric", "seeker", "search-and-track", "other"]
NoiseFigure = Annotated[Quantity, quantity_field(Kind.RATIO, minimum=0, maximum=50)]


# Wide around 33.4-36 GHz, but not so wide that MHz could stand for GHz.
_Carrier = Annotated[Quantity, quantity_field(Kind.FREQUENCY, minimum=1e9, maximum=300e9)]
_Width = Annotated[Quantity, quantity_field(Kind.FREQUENCY, minimum=100, maximum=20e9)]
_PulseWidth = Annotated[Quantity, quantity_field(Kind.DURATION, minimum=1e-11, maximum=0.1)]
_PulseRate = Annotated[Quantity, quantity_field(Kind.FREQUENCY, minimum=1, maximum=100e6)]
_Beamwidth = Annotated[Quantity, quantity_field(Kind.ANGLE, above=0, maximum=360)]


class Radar(Model):
    """A radar of your own. The criteria rest on its role, noise, IF bandwidth and gain; the rest is reported."""

    name: Text | None = Field(None, description="What the radar is called")
    role: Role | None = Field(None, description="What it is for, which decides the criteria")
    band: BandField | None = Field(
        None, description="All that it receives, over its tuning range; 33.4-36 GHz if left out"
    )
    if_bandwidth: _Width | None = Field(None, description="Of the receiver")
    noise_figure: NoiseFigure | None = Field(None, description="Of the receiver")
    noise_temperature: Temperature | None = Field(None, description="Of the system, in place of a noise figure")
    antenna_gain: MainBeamGain | None = Field(None, description="Of the main beam")
    sensor: Literal["active", "passive"] | None = Field(None, description="Whether it transmits")
    modulation: Literal["pulse", "linear-fm", "linear-fm-pulse"] | None = Field(None, description="Of its signal")
    compression_ratio: Count | None = Field(None, description="Of its pulses")
    pulse_width: _PulseWidth | None = Field(None, description="As transmitted")
    peak_power: Power | None = Field(None, description="Of the transmitter")
    repetition_rate: _PulseRate | None = Field(None, description="Of its pulses; the lowest, if it varies")
    highest_repetition_rate: _PulseRate | None = Field(None, description="If the rate varies")
    rf_bandwidth: _Width | None = Field(None, description="Of its emission")
    beamwidth: tuple[_Beamwidth, ...] | None = Field(None, min_length=1, max_length=2, description="In its two planes")
    sensitivity: Power | None = Field(None, description="Of the receiver")
    tuning: Literal["fixed", "hopping"] | None = Field(None, description="Whether it keeps to one frequency")

    @model_validator(mode="after")
    def _one_noise(self) -> Self:
        only_one_of(self, "noise_figure", "noise_temperature")
        return self


class ListedRadar(Radar, Row):
    name: Text


def listed_radar(rows: list[ListedRadar], name: str) -> ListedRadar:
    for row in rows:
        if name_key(name) in (name_key(row.name), name_key(f"radar {row.name}")):
            return row
    remedy = (
        f"Choose one of {', '.join(row.name for row in rows)}, or describe your own with 'role' and 'if_bandwidth'."
    )
    raise InputError(f"Table 1 has no radar called '{name}'", remedy)


def _known(radar: str | Radar, info: ValidationInfo) -> str | Radar:
    if isinstance(radar, str):
        listed_radar(rule_rows(info, "radars"), radar)
    return radar


def _read_duration(text: str) -> Quantity | str:
    if text.strip().casefold() == "continuous":
        return "continuous"
    return QuantityReader((Kind.DURATION,), above=0)(text)


_DURATION = Scalar(_read_duration, "a duration with its unit, or 'continuous'", ("duration",), ("4 s", "continuous"))


class RadarInterferer(Interferer):
    """The interfering system. Give a level with its duration, or a series."""

    frequency: _Carrier | None = Field(None, description="The centre of its emission; in the band, if left out")
    duration: Annotated[Any, _DURATION] | None = Field(None, description="Of the longest episode, or 'continuous'")
    pulsed: Flag = Field(False, description="Whether its signal is pulsed; give the level during a pulse")

    @model_validator(mode="after")
    def _one_timing(self) -> Self:
        only_one_of(self, "series", "duration")
        return self


class RadarCase(Case):
    """Interference into a radar in 33.4-36 GHz (Recommendation ITU-R M.1640)."""

    radar: Annotated[str | Radar, text_or(Radar), AfterValidator(_known)] = Field(
        description="A to F from Table 1, or a radar of your own"
    )
    interferer: RadarInterferer = Field(
        description="The interfering system. Give a level with its duration, or a series"
    )
