"""What the docket expects of `rules/docket`."""

from __future__ import annotations

from typing import Annotated

from bandwalk.core.procedure import RuleSetLayout
from bandwalk.parsing.fields import quantity_field
from bandwalk.quantities import Kind, Quantity

_PERIODS = dict.fromkeys(("notice_acknowledgement", "letter_acknowledgement", "reply", "review"), Kind.DURATION)
_CHANGES = {
    "time": Kind.DURATION,
    "duration": Kind.DURATION,
    "position": Kind.LENGTH,
    "size": Kind.LENGTH,
    "angle": Kind.ANGLE,
    "margin": Kind.RATIO,
}
_PARAMETERS = {
    **{f"{name}_period": kind for name, kind in _PERIODS.items()},
    **{f"{name}_change": kind for name, kind in _CHANGES.items()},
}

LAYOUT = RuleSetLayout(
    "docket",
    "The correspondence of each matter",
    parameters=_PARAMETERS,
    forms={
        name: Annotated[Quantity, quantity_field(kind, minimum=0, maximum=1e9)] for name, kind in _PARAMETERS.items()
    },
    short_keys={
        **{f"periods.{name}": f"{name}_period" for name in _PERIODS},
        **{f"changes.{name}": f"{name}_change" for name in _CHANGES},
    },
)
