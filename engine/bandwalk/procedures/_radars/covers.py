"""The scope of a plan: which scenes of earlier plans it replaces in the docket."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from bandwalk.errors import InputError, Place
from bandwalk.parsing.fields import Text, Time, text_or
from bandwalk.parsing.validation import Model
from bandwalk.procedures._radars.satellites import as_list


class Covers(Model):
    """What a plan is complete for. An earlier scene inside this scope that the plan does not hold is withdrawn."""

    satellites: Annotated[tuple[Text, ...] | None, BeforeValidator(as_list)] = Field(
        None, description="By default, those that the plan names"
    )
    start: Time | None = Field(None, alias="from", description="The earliest start that the plan covers")
    until: Time | None = Field(None, description="The latest start that the plan covers")
    modes: Annotated[tuple[Literal["routine", "emergency"], ...], BeforeValidator(as_list)] = Field(
        ("routine",), description="Emergency scenes are withdrawn only if this names them"
    )

    @model_validator(mode="after")
    def _is_in_order(self) -> Self:
        if self.start and self.until and self.until < self.start:
            raise InputError("'until' is before 'from'", "Check both times.", Place(field="until"))
        return self


CoversField = Annotated[Literal["additions"] | Covers, text_or(Covers, Literal["additions"])]
