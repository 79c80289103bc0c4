"""What the office expects of `rules/office`."""

from __future__ import annotations

from bandwalk.core.facts import Plain, words
from bandwalk.core.procedure import Decision, RuleSetLayout

_KIND = Decision(
    given={
        "stated_kind": words("radio-astronomy", "deep-space", "both", "blank"),
        **dict.fromkeys(("has_bands", "receives_in_deep_space_band", "has_deep_space_values"), Plain.FLAG),
        **dict.fromkeys(("is_a_listed_observatory", "is_a_listed_deep_space_station"), Plain.FLAG),
    },
    gives=dict.fromkeys(("counts_for_radio_astronomy", "counts_for_deep_space", "is_in_doubt"), Plain.FLAG),
)

LAYOUT = RuleSetLayout("office", "The kinds of the office's stations", decisions={"kind": _KIND})
