"""The forms that values take in a record, as `messages.recorded` writes them."""

from __future__ import annotations

from datetime import datetime
from typing import Annotated, Any, NotRequired

from pydantic import GetPydanticSchema
from typing_extensions import TypedDict

from bandwalk.messages import Message
from bandwalk.quantities import Band, Quantity


class Sentence(TypedDict):
    """English text. Its wording and values are kept apart too, so that it can be translated."""

    text: str
    wording: NotRequired[str]
    values: NotRequired[dict[str, Any]]
    id: NotRequired[str]


class RecordedQuantity(TypedDict):
    value: float | None
    unit: str


class RecordedBand(TypedDict):
    low_hz: float
    high_hz: float


class RecordedTime(TypedDict):
    time: str


def _recorded_as(form: type) -> GetPydanticSchema:
    return GetPydanticSchema(lambda _, handler: handler.generate_schema(form))


# For findings models: a calculation gives the first type, and the record holds the second.
MessageValue = Annotated[Message, _recorded_as(Sentence)]
QuantityValue = Annotated[Quantity, _recorded_as(RecordedQuantity)]
BandValue = Annotated[Band, _recorded_as(RecordedBand)]
TimeValue = Annotated[datetime, _recorded_as(RecordedTime)]
