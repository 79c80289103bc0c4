"""Which provisions concern a case, and the facts from which the rules decide whether each level is in force."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from difflib import get_close_matches
from typing import Any

from bandwalk.core.facts import FactType, Plain, Unknown, lacking, words
from bandwalk.core.procedure import Decision
from bandwalk.messages import Message, say
from bandwalk.parsing.names import name_key
from bandwalk.procedures.sm2091.active import Active
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.procedures.sm2091.passive import MODES, Station
from bandwalk.procedures.sm2091.stations import may_be_in, region_of
from bandwalk.procedures.sm2091.tables import Level, Provision, ProvisionScope
from bandwalk.quantities import Band, Kind, Quantity

_FILING_DATES = {
    "api_received": say("the advance publication information"),
    "appendix_4_received": say("the complete Appendix 4 information"),
}
# About one wrong letter in five.
_SIMILAR_FROM = 0.8
_FACTS: dict[str, FactType] = {
    **dict.fromkeys(("system", "network", "similar_exempt_name", "information", "region"), Plain.TEXT),
    **dict.fromkeys(("is_regional", "holds_in_region"), Plain.FLAG),
    **dict.fromkeys(("is_exempt", "protects_earlier_stations", "depends_on_registration"), Plain.FLAG),
    **dict.fromkeys(("in_force_from", "api_received", "received", "notified", "always_protected_before"), Plain.DATE),
    "above_horizon": Kind.ANGLE,
    "registered_as": words("single-dish", "vlbi"),
    "level_is_for": words(*MODES, "any"),
}
# In the order asked. A level that one of them excuses is not put to the next.
SCOPE_DECISIONS = dict.fromkeys(
    ("provision-system", "provision-dates", "provision-stations", "provision-registration"),
    Decision(_FACTS, dict.fromkeys(("applies", "name_is_in_doubt"), Plain.FLAG)),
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
            found: ProvisionScope = context.cite_row(scope)
            return found
    says = say("It sets a level for unwanted emissions in this band.")
    return ProvisionScope.model_construct(id=row.id, title=row.clause, clause=row.clause, says=says.wording)


def provides_vlbi_level(context: Context, site: Station | None, band: Band) -> bool:
    """Return whether a provision that goes by a station's registration sets a VLBI level for this system and band."""
    active = context.case.active
    if not (active.service and active.band):
        return False
    rows = [
        row
        for row in _for_emitter(context)
        if row.passive.overlaps(band)
        and any(level.mode == "vlbi" for level in row.levels_for(active.orbit_name))
        and (not row.regions or region_of(context, site) in row.regions)
    ]
    return any(
        scope.by_registration and scope.id == row.id for row in rows for scope in context.rows("provision_scopes")
    )


def advise_of_other_bands(context: Context) -> None:
    active, passive = context.case.active, context.case.passive
    for row in _for_emitter(context) if active.service and active.band and active.orbit else ():
        if row.passive.overlaps(passive.band) or _is_exempt(row, active):
            continue
        if any(may_be_in(context, station, row.regions) for station in passive.all_stations or (None,)):
            says = say("This system must also protect {band}, which needs a case of its own.", band=row.passive)
            context.advise(says, row.clause)


def _is_exempt(row: Provision, active: Active) -> bool:
    name = active.filing.network or active.name
    return bool(name and row.exempt) and name_key(name or "") in map(name_key, row.exempt)


def _similar_exempt_name(row: Provision, active: Active) -> str | None:
    """Return an exempt name that the system's name contains, or that one of its words nearly spells."""
    name = active.filing.network or active.name or ""
    words = [name_key(word) for word in (name, *name.replace("-", " ").split())] if row.exempt else []
    for exempt in row.exempt:
        if name_key(exempt) in words[0] or get_close_matches(name_key(exempt), words, cutoff=_SIMILAR_FROM):
            return exempt
    return None


def _ask_for_the_network(context: Context, scope: ProvisionScope, facts: dict[str, Any]) -> None:
    says = say(
        "The name {system} resembles {exempt}, which {provision} exempts, but it earns no exemption. If the network is "
        "filed under the exempt name, give that name as {keys}.",
        system=facts["system"],
        exempt=facts["similar_exempt_name"],
        provision=say(scope.title),
        keys=["active.filing.network"],
    )
    context.warn(says, for_author=True)


def _system_facts(active: Active, row: Provision, scope: ProvisionScope) -> dict[str, Any]:
    """Return the facts of the system's name and of its filing's dates."""
    filing, filed_on = active.filing, scope.notified_before or "api_received"
    return {
        "system": filing.network or active.name or Unknown(),
        "is_exempt": _is_exempt(row, active),
        "network": filing.network or lacking("active.filing.network"),
        "similar_exempt_name": _similar_exempt_name(row, active) or Unknown(),
        "api_received": day_of(filing.api_received) or lacking("active.filing.api_received"),
        "information": _FILING_DATES[filed_on],
        "received": day_of(getattr(filing, filed_on)) or lacking(f"active.filing.{filed_on}"),
    }


def _station_facts(
    context: Context, row: Provision, scope: ProvisionScope, site: Station | None, path: str
) -> dict[str, Any]:
    """Return the facts of the station's Region and of its registration."""
    region, unplaced = region_of(context, site) if row.regions else None, lacking(f"{path}.region")
    return {
        "is_regional": bool(row.regions),
        "region": str(region) if region else unplaced,
        "holds_in_region": not row.regions or (region in row.regions if region else unplaced),
        "protects_earlier_stations": scope.notified_before is not None,
        "notified": day_of(site.notified if site else None) or lacking(f"{path}.notified"),
        "always_protected_before": day_of(scope.always_before) or Unknown(),
        "depends_on_registration": scope.by_registration,
        "registered_as": (site and site.registered_as) or lacking(f"{path}.registered_as"),
    }


def applicability(
    context: Context, row: Provision, scope: ProvisionScope, site: Station | None, path: str, above_horizon: Quantity
) -> Applicability:
    """Ask the rules about each of the row's levels. `path` is the station's place in the case."""
    active = context.case.active
    facts = _system_facts(active, row, scope) | _station_facts(context, row, scope, site, path)
    facts["above_horizon"] = above_horizon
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
            elif decided.facts.get("name_is_in_doubt") is True:
                _ask_for_the_network(context, scope, facts)
    return found if found.levels else Applicability([], found.reasons)
