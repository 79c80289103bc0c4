"""The types of the values that users write, each with its range and its JSON Schema."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date, datetime
from functools import lru_cache, partial
from typing import Annotated, Any, get_args

from pydantic import BaseModel, GetCoreSchemaHandler, GetJsonSchemaHandler, ValidationInfo
from pydantic_core import CoreSchema, PydanticCustomError, core_schema

from bandwalk.messages import say
from bandwalk.parsing import scalars
from bandwalk.parsing.scalars import QuantityReader
from bandwalk.parsing.validation import context_of
from bandwalk.quantities import Band, Kind, Quantity, format_time
from bandwalk.quantities.units import named

_MOST_WARNINGS = 20


def allowing_none(source: Any, schema: CoreSchema) -> CoreSchema:
    """Let None pass, for metadata that is attached to `X | None` as a whole."""
    return core_schema.nullable_schema(schema) if type(None) in get_args(source) else schema


def _as_text(value: Any) -> Any:
    if isinstance(value, Quantity):
        return value.in_full()
    if isinstance(value, date):
        return value.isoformat()
    return str(value) if isinstance(value, Band | int | float) else value


def _as_json(value: Any) -> Any:
    if isinstance(value, datetime):
        return format_time(value)
    return _as_text(value) if isinstance(value, Quantity | Band) else value


@dataclass(frozen=True, eq=False)
class Scalar:
    """Metadata for a field that is read from one piece of text. `kinds` tell forms and tables what it holds."""

    read: Callable[[str], Any]
    wanted: str
    kinds: tuple[str, ...]
    examples: tuple[Any, ...] = ()
    json_type: str | list[str] = "string"

    def validate(self, value: Any, info: ValidationInfo) -> Any:
        if type(value) is not str and not isinstance(value := _as_text(value), str):
            raise PydanticCustomError("scalar_type", "Expected {wanted}", {"wanted": self.wanted})
        result = self.read(value)
        if type(result) is Quantity:
            if scalars.is_positive_pfd(result) and len((context := context_of(info)).warnings) < _MOST_WARNINGS:
                context.warn(say("The pfd {level} is positive. Is a minus sign missing?", level=result))
        elif self.read is scalars.read_time:
            result, assumed = result
            for message in assumed:
                context_of(info).assume(message)
        return result

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        dump = core_schema.plain_serializer_function_ser_schema(_as_json, when_used="json")
        return allowing_none(source, core_schema.with_info_plain_validator_function(self.validate, serialization=dump))

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        description = f"{self.wanted[0].upper()}{self.wanted[1:]}."
        examples = {"examples": list(self.examples)} if self.examples else {}
        return {"type": self.json_type, "description": description, **examples, "x-kind": list(self.kinds)}


def quantity_field(
    *kinds: Kind, minimum: float | None = None, maximum: float | None = None, above: float | None = None
) -> Scalar:
    """Return metadata for `Annotated[Quantity, ...]`. Bounds are in base units; no kinds means any."""
    return Scalar(
        # Columns and registers repeat their values.
        lru_cache(maxsize=4096)(QuantityReader(kinds, minimum, maximum, above)),
        f"{named(kinds)} with its unit",
        tuple(kind.name.lower() for kind in kinds or Kind),
        tuple(kind.example for kind in kinds),
    )


def angle_range_field(minimum: float, maximum: float) -> Scalar:
    """Return metadata for `Annotated[Quantity, ...]`: an angle, or a range of them such as 30-35 deg."""
    read = partial(scalars.read_range, QuantityReader((Kind.ANGLE,), minimum, maximum))
    return replace(quantity_field(Kind.ANGLE), read=lru_cache(maxsize=4096)(read))


_LATITUDE = QuantityReader((Kind.ANGLE,), -90, 90, hemispheres="NS", remedy="Are latitude and longitude swapped?")
_ELEVATION = QuantityReader((Kind.ANGLE,), -90, 90, hemispheres="")
_LOSS = QuantityReader((Kind.RATIO,), 0, remedy="A filter cannot amplify. Write a loss as a positive number of dB.")

# Each range is wide enough for any real system. A procedure narrows it where a slip of units would still fit.
Frequency = Annotated[Quantity, quantity_field(Kind.FREQUENCY, above=0, maximum=scalars.HIGHEST_FREQUENCY)]
Bandwidth = Annotated[Quantity, quantity_field(Kind.FREQUENCY, minimum=1, maximum=20e9)]
Length = Annotated[Quantity, quantity_field(Kind.LENGTH, above=0)]
# Of a station. The shore of the Dead Sea is at -430 m, and the highest summit at 8849 m.
Height = Annotated[Quantity, quantity_field(Kind.LENGTH, minimum=-500, maximum=9000)]
DishDiameter = Annotated[Quantity, quantity_field(Kind.LENGTH, minimum=0.1, maximum=1000)]
Duration = Annotated[Quantity, quantity_field(Kind.DURATION, above=0)]
Angle = Annotated[Quantity, quantity_field(Kind.ANGLE, minimum=-360, maximum=360)]
Latitude = Annotated[Quantity, Scalar(_LATITUDE, "a latitude, north positive", ("angle",), ("50.5247 deg",))]
Longitude = Annotated[Quantity, Scalar(scalars.read_longitude, "a longitude, east positive", ("angle",), ("6.88 deg",))]
Elevation = Annotated[Quantity, Scalar(_ELEVATION, "an angle above the horizon", ("angle",), ("15 deg",))]
RightAscension = Annotated[
    Quantity, Scalar(scalars.read_right_ascension, "a right ascension, in hours or degrees", ("angle",), ("17h10m35s",))
]
Declination = Annotated[Quantity, Scalar(scalars.read_declination, "a declination", ("angle",), ("39.68 deg",))]
Temperature = Annotated[Quantity, quantity_field(Kind.TEMPERATURE, above=0, maximum=1e6)]
Decibels = Annotated[Quantity, quantity_field(Kind.RATIO)]
Attenuation = Annotated[Quantity, Scalar(_LOSS, "a loss of 0 dB or more", ("ratio",), ("30 dB",))]
Gain = Annotated[Quantity, quantity_field(Kind.GAIN, minimum=-100, maximum=100)]
MainBeamGain = Annotated[Quantity, quantity_field(Kind.GAIN, minimum=-20, maximum=90)]
Power = Annotated[Quantity, quantity_field(Kind.POWER, minimum=-300, maximum=150)]
Density = Annotated[Quantity, quantity_field(Kind.DENSITY, minimum=-350, maximum=120)]
Pfd = Annotated[Quantity, quantity_field(Kind.PFD, minimum=-400, maximum=250)]
SpectralPfd = Annotated[Quantity, quantity_field(Kind.SPECTRAL_PFD, minimum=-450, maximum=250)]

BandField = Annotated[Band, Scalar(scalars.read_band, "a band with its unit", ("band",), ("1400-1427 MHz",))]
Time = Annotated[datetime, Scalar(scalars.read_time, "a date and time", ("time",), ("2026-03-10T05:42:00Z",))]
Text = Annotated[str, Scalar(scalars.read_text, "text", ("text",))]
Count = Annotated[int, Scalar(scalars.read_count, "a whole number, 1 or more", ("count",), (8,), "integer")]
CatalogNumber = Annotated[
    int, Scalar(scalars.read_catalog_number, "a catalogue number", ("count",), (25544,), ["integer", "string"])
]
Number = Annotated[float, Scalar(scalars.read_number, "a number", ("number",), (1.5,), "number")]
Flag = Annotated[bool, Scalar(scalars.read_flag, "true or false", ("flag",), (), "boolean")]


def as_list(value: Any) -> Any:
    """Let one name stand for a list of one."""
    return [value] if isinstance(value, str) else value


def _form(value: Any) -> str | None:
    if isinstance(value, dict | BaseModel):
        return "[keys]"
    return None if value is None or isinstance(value, list) else "[text]"


@dataclass(frozen=True, eq=False)
class _TextOr:
    model: Any
    text_type: Any

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        schema = core_schema.tagged_union_schema(
            {"[text]": handler.generate_schema(self.text_type), "[keys]": handler.generate_schema(self.model)},
            _form,
            custom_error_type="text_or_type",
            custom_error_message="Expected {wanted}",
            custom_error_context={"wanted": "text, or keys with values"},
        )
        return allowing_none(source, schema)


def text_or(model: Any, text_type: Any = Text) -> _TextOr:
    """Return metadata for a field that is either text or a mapping. Only the form that was written is checked."""
    return _TextOr(model, text_type)
