"""The rules of the correspondence: when to chase, and what counts as a change."""

from __future__ import annotations

from dataclasses import dataclass

from bandwalk.loading.rules import RuleLibrary
from bandwalk.rule_sets.docket import LAYOUT


@dataclass(frozen=True)
class Policy:
    """In seconds, metres, degrees and decibels."""

    periods: dict[str, float]
    changes: dict[str, float]


def policy_in(library: RuleLibrary) -> Policy:
    policy, values = Policy({}, {}), library.rule_set(LAYOUT).values
    for key, parameter in LAYOUT.short_keys.items():
        group, _, name = key.partition(".")
        getattr(policy, group)[name] = values[parameter].value
    return policy
