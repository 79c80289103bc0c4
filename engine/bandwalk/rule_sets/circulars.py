"""What the examination of a circular expects of `rules/circulars`."""

from __future__ import annotations

from typing import Annotated, get_args

from pydantic import Field

from bandwalk.core.facts import FactType, Plain, words
from bandwalk.core.procedure import Decision, RuleSetLayout, TableLayout
from bandwalk.core.record import Outcome
from bandwalk.core.rule_schema import Row
from bandwalk.parsing.fields import Count, Density, Frequency, Number, Text, quantity_field
from bandwalk.procedures.provisions import Service
from bandwalk.quantities import Kind, Quantity


class StationClass(Row):
    code: Text
    services: tuple[Service, ...] = Field(min_length=1)


NOTICE_TYPES = {
    "G": "geostationary",
    "N": "non-geostationary",
    "R": "radio-astronomy",
    "S": "earth-station",
    "T": "earth-station",
}
STATION_CLASSES = tuple(f"E{letter}" for letter in "123456ABCDEFGHIJKMNOQRSTUVWY")

_CLASS: dict[str, FactType] = {
    "station_class": words(*STATION_CLASSES, "other"),
    "is_downlink": Plain.FLAG,
    "use": Plain.TEXT,
}
_BANDS = _CLASS | dict.fromkeys(("active_band", "passive_band"), Plain.BAND)
_DECISIONS = {
    "notice": Decision(
        given={
            "notice_type": words(*dict.fromkeys(NOTICE_TYPES.values()), "other"),
            "reference_body": Plain.TEXT,
            **dict.fromkeys(("notice_is_suppressed", "orbits_the_earth", "transmits", "receives"), Plain.FLAG),
        },
        gives={"passed_over": Plain.FLAG},
    ),
    "group": Decision(given=_CLASS | {"group_is_suppressed": Plain.FLAG}, gives={"passed_over": Plain.FLAG}),
    "band": Decision(
        given={
            **_BANDS,
            **dict.fromkeys(("gap", "margin_at_this_band", "out_of_band_reach"), Kind.FREQUENCY),
            **dict.fromkeys(("bands_are_named", "has_harmonic"), Plain.FLAG),
            "named_by": Plain.TEXT,
        },
        gives={"concerns": Plain.FLAG, "service": words(*get_args(Service))},
    ),
    "no-case": Decision(given=_BANDS),
    "rank": Decision(
        given={
            "outcome": words(*get_args(Outcome)),
            "best_margin": Kind.RATIO,
            **dict.fromkeys(("active_band", "passive_band"), Plain.BAND),
            **dict.fromkeys(("needs_comments", "is_inside", "is_prohibited"), Plain.FLAG),
            **dict.fromkeys(("has_harmonic", "exceeds_a_limit"), Plain.FLAG),
        },
        gives={"priority": Plain.NUMBER},
    ),
}

LAYOUT = RuleSetLayout(
    "circulars",
    "The examination of a circular of satellite filings",
    parameters={"margin_in_bandwidths": Plain.NUMBER},
    forms={
        "margin": Annotated[Quantity, quantity_field(Kind.PERCENT, Kind.FREQUENCY, minimum=0)],
        "margin_in_bandwidths": Annotated[Number, Field(ge=0)],
        "comment_months": Annotated[Count, Field(le=120)],
        "sections_open_to_comment": tuple[Text, ...],
        "sections_closed_to_comment": tuple[Text, ...],
        "advance_publications": tuple[Text, ...],
        "density_bandwidth": Frequency,
        "highest_density": Density,
        "full_simulation_up_to": Count,
        "bounding_trials": tuple[Count, ...],
        "not_downlinks": dict[Text, Text],
    },
    tables={"services": TableLayout(StationClass, key=lambda row: row.code, columns=("code", "services"))},
    decisions=_DECISIONS,
)
