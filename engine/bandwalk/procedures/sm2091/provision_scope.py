"""Which provisions concern a case, and the facts from which the rules decide whether each level is in force."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from bandwalk.core.facts import FactType, Plain, Unknown, lacking, words
from bandwalk.core.procedure import Decision
from bandwalk.messages import Message, say
from bandwalk.parsing.names import name_key
from bandwalk.procedures.sm2091.active import Active
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.procedures.sm2091.modes import MODES
from bandwalk.procedures.sm2091.passive import Station
from bandwalk.procedures.sm2091.provision_tables import Level, Provision, ProvisionScope
from bandwalk.quantities import Kind, Quantity

_FILING_DATES = {
    "api_received": say("the advance publication information"),
    "appendix_4_received": say("the complete Appendix 4 information"),
}
_FACTS: dict[str, FactType] = {
    **dict.fromkeys(("system", "information"), Plain.TEXT),
    **dict.fromkeys(("is_exempt", "protects_earlier_stations", "depends_on_registration"), Plain.FLAG),
    **dict.fromkeys(("in_force_from", "api_received", "received", "notified", "always_protected_before"), Plain.DATE),
    "above_horizon": Kind.ANGLE,
    "registered_as": words("single-dish", "vlbi"),
    "level_is_for": words(*MODES, "any"),
}
# In the order asked. A level that one of them excuses is not put to the next.
SCOPE_DECISIONS = dict.fromkeys(
    ("provision-system", "provision-dates", "provision-stations", "provision-registration"),
    Decision(_FACTS, {"applies": Plain.FLAG}),
)


@dataclass
class Applicability:
    """The levels in force, and why. `missing` are the inputs that could still show them not to be."""

    levels: list[Level]
    reasons: list[Message] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)


def day_of(moment: datetime | None) -> str | None:
    return moment.date().isoformat() if moment else None


def _for_emitter(context: Context) -> Iterator[Provision]:
    """A service or a band that the case leaves out may be any. Unintended radiation is no emission, so none applies."""
    active = context.case.active
    for row in () if active.unwanted.field_strength else context.rows("provisions"):
        may_match = active.service in (None, *row.services) and (not active.band or row.active.overlaps(active.band))
        if may_match and row.levels_for(active.orbit_name):
            yield row


def matching_provisions(context: Context) -> list[Provision]:
    return [row for row in _for_emitter(context) if row.passive.overlaps(context.case.passive.band)]


def scope_of(context: Context, row: Provision) -> ProvisionScope:
    for scope in context.rows("provision_scopes"):
        if scope.id == row.id:
            found: ProvisionScope = context.rely_on(scope)
            return found
    says = say("It sets a level for unwanted emissions in this band.")
    return ProvisionScope.model_construct(id=row.id, title=row.clause, clause=row.clause, says=says.wording)


def advise_of_other_bands(context: Context) -> None:
    active = context.case.active
    for row in _for_emitter(context) if active.service and active.band and active.orbit else ():
        if not row.passive.overlaps(context.case.passive.band) and not _is_exempt(row, active):
            says = say("This system must also protect {band}, which needs a case of its own.", band=row.passive)
            context.advise(says, row.clause)


def _is_exempt(row: Provision, active: Active) -> bool:
    name = active.filing.network or active.name
    return bool(name and row.exempt) and name_key(name or "") in map(name_key, row.exempt)


def applicability(
    context: Context, row: Provision, scope: ProvisionScope, site: Station | None, path: str, above_horizon: Quantity
) -> Applicability:
    """Ask the rules about each of the row's levels. `path` is the station's place in the case."""
    active, filed_on = context.case.active, scope.notified_before or "api_received"
    facts: dict[str, Any] = {
        "system": active.filing.network or active.name or Unknown(),
        "is_exempt": _is_exempt(row, active),
        "above_horizon": above_horizon,
        "api_received": day_of(active.filing.api_received) or lacking("active.filing.api_received"),
        "protects_earlier_stations": scope.notified_before is not None,
        "information": _FILING_DATES[filed_on],
        "received": day_of(getattr(active.filing, filed_on)) or lacking(f"active.filing.{filed_on}"),
        "notified": day_of(site.notified if site else None) or lacking(f"{path}.notified"),
        "always_protected_before": day_of(scope.always_before) or Unknown(),
        "depends_on_registration": scope.by_registration,
        "registered_as": (site and site.registered_as) or lacking(f"{path}.registered_as"),
    }
    starts = {id(level): day_of(level.api_from or row.api_from) or Unknown() for level in row.all_levels}
    found = Applicability(row.levels_for(active.orbit_name))
    for step in SCOPE_DECISIONS:
        for level in list(found.levels):
            decided = context.decide(
                step, facts | {"in_force_from": starts[id(level)], "level_is_for": level.mode or "any"}
            )
            found.reasons += [reason for reason in decided.reasons if reason not in found.reasons]
            found.missing += decided.missing
            if decided.facts.get("applies") is False:
                found.levels.remove(level)
    return found if found.levels else Applicability([], found.reasons)
