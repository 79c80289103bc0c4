"""What the docket expects of `rules/docket`."""

from __future__ import annotations

from typing import Annotated

from bandwalk.core.facts import Plain, words
from bandwalk.core.procedure import Decision, RuleSetLayout
from bandwalk.parsing.fields import quantity_field
from bandwalk.quantities import Kind, Quantity

_PERIODS = dict.fromkeys(
    (
        "notice_acknowledgement",
        "letter_acknowledgement",
        "reply",
        "between_reminders",
        "our_letter",
        "review",
        "review_warning",
    ),
    Kind.DURATION,
)
_CHANGES = {
    "time": Kind.DURATION,
    "duration": Kind.DURATION,
    "position": Kind.LENGTH,
    "size": Kind.LENGTH,
    "angle": Kind.ANGLE,
    "margin": Kind.RATIO,
}
_PARAMETERS = {
    **dict.fromkeys(("window_margin", "unstated_duration"), Kind.DURATION),
    **{f"{name}_period": kind for name, kind in _PERIODS.items()},
    **{f"{name}_change": kind for name, kind in _CHANGES.items()},
}
_DECISIONS = {
    "notice": Decision(
        given={
            **dict.fromkeys(("needed", "has_begun", "foreseen"), Plain.FLAG),
            "told": words("nothing", "the-same", "another-time", "other-particulars"),
        },
        gives={
            "change": words("none", "new", "amended", "cancelled", "missed"),
            "due_by": words("notice-deadline", "start", "whichever-is-earlier"),
        },
    ),
    "cancellation": Decision(
        given={
            "grounds": words("covers", "plan", "offer", "measures", "rules", "reassessed", "correction", "withdrawal")
        },
        gives={"letter": words("notice", "closing"), "by_hand": Plain.FLAG},
    ),
    "request": Decision(
        given=dict.fromkeys(("written_before", "has_changed"), Plain.FLAG),
        gives={"letter": words("none", "request", "follow-up")},
    ),
    "consultation": Decision(
        given={
            **dict.fromkeys(("written_before", "has_changed", "has_reply", "has_measures"), Plain.FLAG),
            "outcome": words("compatible", "conditional", "flagged", "not-applicable", "undetermined"),
        },
        gives={"letter": words("none", "request", "follow-up", "agreement")},
    ),
    "reminder": Decision(
        given={"to_a_station": Plain.FLAG, "awaited": words("acknowledgement", "reply")},
        gives={"written_by": words("none", "remind", "draft")},
    ),
    "closure": Decision(given={"asked_for": Plain.FLAG}, gives={"letter": words("none", "closing")}),
}

LAYOUT = RuleSetLayout(
    "docket",
    "The correspondence of each matter",
    parameters=_PARAMETERS,
    decisions=_DECISIONS,
    forms={
        name: Annotated[Quantity, quantity_field(kind, minimum=0, maximum=1e9)] for name, kind in _PARAMETERS.items()
    },
    short_keys={
        **{f"periods.{name}": f"{name}_period" for name in _PERIODS},
        **{f"changes.{name}": f"{name}_change" for name in _CHANGES},
    },
)
