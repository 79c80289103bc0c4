"""Which provisions concern a case, and whether the dates and the station's registration bring them into force."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime

from bandwalk.messages import Message, say
from bandwalk.parsing.names import name_key
from bandwalk.procedures.sm2091.active import Active
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.procedures.sm2091.passive import Station
from bandwalk.procedures.sm2091.provision_tables import Level, Provision, ProvisionScope

_FILING_DATES = {
    "api_received": say("the advance publication information"),
    "appendix_4_received": say("the complete Appendix 4 information"),
}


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
    row: Provision, scope: ProvisionScope, active: Active, site: Station | None, path: str
) -> Applicability:
    """`path` is the station's place in the case."""
    if _is_exempt(row, active):
        return Applicability([], [say("It does not apply to {system}.", system=active.filing.network or active.name)])
    found = Applicability(row.levels_for(active.orbit_name))
    _by_filing_date(found, row, active.filing.api_received)
    if found.levels and scope.notified_before:
        _by_notification(
            found, scope, getattr(active.filing, scope.notified_before), site.notified if site else None, path
        )
    if found.levels and scope.by_registration:
        _by_registration(found, site.registered_as if site else None, path)
    if not found.reasons:
        found.reasons.append(say("It applies at any station, whatever the dates."))
    if not found.levels:
        found.missing.clear()
    return found


def _by_filing_date(found: Applicability, row: Provision, received: datetime | None) -> None:
    starts = [level.api_from or row.api_from for level in found.levels]
    for start in sorted({each for each in starts if each}):
        dates = {"start": day_of(start), "received": day_of(received)}
        if received is None:
            found.missing.append("active.filing.api_received")
            says = say(
                "It is taken to apply, since the advance publication information may have been received on or after "
                "{start}.",
                **dates,
            )
        elif received.date() < start.date():
            says = say(
                "The advance publication information was received on {received}, too early for the levels that came "
                "into force on {start}.",
                **dates,
            )
        else:
            says = say(
                "The advance publication information was received on {received}, and the levels came into force "
                "on {start}.",
                **dates,
            )
        found.reasons.append(says)
    pairs = zip(found.levels, starts, strict=True)
    found.levels = [level for level, start in pairs if not (start and received and received.date() < start.date())]


def _by_notification(
    found: Applicability, scope: ProvisionScope, received: datetime | None, notified: datetime | None, path: str
) -> None:
    assert scope.notified_before
    values = {"information": _FILING_DATES[scope.notified_before], "notified": day_of(notified)}
    if notified and scope.always_before and notified.date() < scope.always_before.date():
        says = say("The station was notified on {notified}, before {date}.", **values, date=day_of(scope.always_before))
    elif not (notified and received):
        found.missing += [] if received else [f"active.filing.{scope.notified_before}"]
        found.missing += [] if notified else [f"{path}.notified"]
        says = say("The station is taken to have been notified before {information} was received.", **values)
    elif notified.date() < received.date():
        says = say("The station was notified on {notified}, before {information} was received.", **values)
    else:
        found.levels = []
        says = say(
            "The station was notified on {notified}, which is not before {information} was received on {received}.",
            **values,
            received=day_of(received),
        )
    found.reasons.append(says)


def _by_registration(found: Applicability, registered_as: str | None, path: str) -> None:
    if registered_as is None:
        found.missing.append(f"{path}.registered_as")
        found.reasons.append(
            say("The station's registration is not stated, so the levels for every kind of station count.")
        )
        return
    is_vlbi = registered_as == "vlbi"
    found.levels = [level for level in found.levels if not level.mode or (level.mode == "vlbi") == is_vlbi]
    found.reasons.append(
        say("The station is registered for VLBI, so only a VLBI level counts.")
        if is_vlbi
        else say("The station is registered as a single dish, so no VLBI level counts.")
    )
