"""A procedure that is all rule files: its `inputs` table declares the case's keys, and each is a fact."""

from __future__ import annotations

from typing import Annotated, Any, Literal, Self

from pydantic import Field, create_model, model_validator

from bandwalk.core.case import Case, only_one_of
from bandwalk.core.conditions import CASE_BANDS
from bandwalk.core.context import CalculationContext
from bandwalk.core.facts import FactType, Plain, Words, lacking
from bandwalk.core.procedure import Facts, Procedure, TableLayout, calculation
from bandwalk.core.rule_merging import RawRules
from bandwalk.core.rule_schema import FactName, Row
from bandwalk.core.rulebook import REFINEMENT_FACTS, SUMMARY_FACTS
from bandwalk.errors import InputError, Place
from bandwalk.messages import say
from bandwalk.parsing.fields import Flag, Text, quantity_field
from bandwalk.procedures.mitigation import offered_guard_band
from bandwalk.quantities import Band, Kind, Quantity


class Input(Row):
    """A quantity if it has a `unit`, a word if it has `choices`, and otherwise true or false."""

    name: FactName
    says: Text
    unit: Text | None = None
    choices: tuple[Text, ...] | None = Field(None, min_length=1)
    # Filters and isolation come off an input that is marked so.
    interference: Flag = False

    @model_validator(mode="after")
    def _usable(self) -> Self:
        only_one_of(self, "unit", "choices")
        if hasattr(Case, self.name) or self.name in {*Case.model_fields, *REFINEMENT_FACTS, *SUMMARY_FACTS}:
            raise InputError(f"'{self.name}' is a name that bandwalk uses", "Choose another.", Place(field="name"))
        fact_type = self.fact_type
        if self.interference and not (isinstance(fact_type, Kind) and fact_type.logarithmic):
            raise InputError("only a level in dB can be filtered", "Give it a unit in dB.", Place(field="interference"))
        return self

    @property
    def fact_type(self) -> FactType:
        if self.unit:
            return Quantity.of(1, self.unit).kind
        return Words(self.choices) if self.choices else Plain.FLAG


TABLES = {"inputs": TableLayout(Input, key=lambda row: row.name)}


def _annotation(fact_type: FactType) -> Any:
    if isinstance(fact_type, Kind):
        return Annotated[Quantity, quantity_field(fact_type)]
    return Literal[fact_type.choices] if isinstance(fact_type, Words) else Flag


def _offered_loss(context: CalculationContext[Case]) -> float:
    losses = [
        loss
        for offer in context.offers_of("filter", "isolation")
        for loss in (offer.filter, offer.isolation)
        if loss is not None
    ]
    if offered_guard_band(context) or not all(isinstance(loss, Quantity) for loss in losses):
        raise InputError("these rules know nothing of frequency", "Give a filter in dB.", Place(field="refinements"))
    return sum(loss.value for loss in losses if isinstance(loss, Quantity))


def procedure_of(rules: RawRules) -> Procedure:
    inputs = [row for row in rules.tables["inputs"].rows.values() if isinstance(row, Input)]
    has_frequency = any(row.name == "frequency" and row.fact_type is Kind.FREQUENCY for row in inputs)
    gives = {row.name: row.fact_type for row in inputs} | ({CASE_BANDS: Plain.BANDS} if has_frequency else {})

    @calculation(gives=gives)
    def case_inputs(context: CalculationContext[Case]) -> Facts:
        """Return the case's values, with the interference less the filters and isolation in force."""
        facts: dict[str, Any] = {}
        loss = _offered_loss(context)
        for row in inputs:
            value = getattr(context.case, row.name)
            if isinstance(value, Quantity):
                context.budget(say(row.says), value, context.cite_row(row).clause)
                if row.interference and loss:
                    context.budget(say("Filters and isolation"), Quantity.of(loss, "dB"))
                    value = value.plus(-loss)
            facts[row.name] = lacking(row.name) if value is None else value
        if has_frequency:
            tuned = facts["frequency"]
            facts[CASE_BANDS] = (Band.around(tuned.value),) if isinstance(tuned, Quantity) else tuned
        return facts

    fields: dict[str, Any] = {
        row.name: (_annotation(row.fact_type) | None, Field(None, description=row.says)) for row in inputs
    }
    return Procedure(create_model("DeclaredCase", __base__=Case, **fields), (case_inputs,), TABLES)
