"""The rules by which a circular is examined."""

from __future__ import annotations

from typing import Annotated, Any, Literal

from pydantic import Field

from bandwalk.errors import InputError, Place
from bandwalk.loading.rules import RuleLibrary
from bandwalk.parsing.fields import Count, Density, Frequency, Number, Text, quantity_field
from bandwalk.parsing.structured import parse_document
from bandwalk.parsing.validation import Model, ValidationContext, validate
from bandwalk.procedures.provisions import Service
from bandwalk.quantities import Band, Kind, Quantity

_FOLDER = "circulars"


class Policy(Model):
    format: Literal["1", 1] = "1"
    release: Text | None = None
    margin: Annotated[Quantity, quantity_field(Kind.PERCENT, Kind.FREQUENCY, minimum=0)]
    margin_in_bandwidths: Annotated[Number, Field(ge=0)]
    comment_months: Annotated[Count, Field(le=120)]
    sections_open_to_comment: tuple[Text, ...]
    advance_publications: tuple[Text, ...]
    density_bandwidth: Frequency
    highest_density: Density
    full_simulation_up_to: Count
    bounding_trials: tuple[Count, ...]
    services: dict[Text, Annotated[tuple[Service, ...], Field(min_length=1)]]
    not_downlinks: dict[Text, Text]

    def margin_about(self, passive: Band) -> float:
        return self.margin.value * (passive.centre / 100 if self.margin.kind is Kind.PERCENT else 1)


def policy_in(library: RuleLibrary) -> Policy:
    """The administration's files outrank the shipped one, value by value. `services` is merged class by class."""
    values: dict[str, Any] = {}
    for source in library.layers_of(_FOLDER):
        if not source.is_yaml:
            raise InputError("the rules for circulars have no tables", "Remove this file.", Place(source.shown_as))
        document = parse_document(source.content, source.shown_as)
        if isinstance(own := document.data, dict):
            if isinstance(own.get("services"), dict):
                own["services"] = values.get("services", {}) | own["services"]
            own.update(values | own)
            values = own
        policy = validate(Policy, document, ValidationContext())
    return policy
