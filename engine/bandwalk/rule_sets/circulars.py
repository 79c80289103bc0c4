"""What the examination of a circular expects of `rules/circulars`."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from bandwalk.core.facts import Plain
from bandwalk.core.procedure import RuleSetLayout, TableLayout
from bandwalk.core.rule_schema import Row
from bandwalk.parsing.fields import Count, Density, Frequency, Number, Text, quantity_field
from bandwalk.procedures.provisions import Service
from bandwalk.quantities import Kind, Quantity


class StationClass(Row):
    code: Text
    services: tuple[Service, ...] = Field(min_length=1)


LAYOUT = RuleSetLayout(
    "circulars",
    "The examination of a circular of satellite filings",
    parameters={"margin_in_bandwidths": Plain.NUMBER},
    forms={
        "margin": Annotated[Quantity, quantity_field(Kind.PERCENT, Kind.FREQUENCY, minimum=0)],
        "margin_in_bandwidths": Annotated[Number, Field(ge=0)],
        "comment_months": Annotated[Count, Field(le=120)],
        "sections_open_to_comment": tuple[Text, ...],
        "advance_publications": tuple[Text, ...],
        "density_bandwidth": Frequency,
        "highest_density": Density,
        "full_simulation_up_to": Count,
        "bounding_trials": tuple[Count, ...],
        "not_downlinks": dict[Text, Text],
    },
    tables={"services": TableLayout(StationClass, key=lambda row: row.code, columns=("code", "services"))},
)
