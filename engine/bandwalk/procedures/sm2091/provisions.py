"""Holds the active system against each regulation with a level, on that regulation's own terms."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from typing import Any

from bandwalk.core.checks import severity
from bandwalk.core.context import CheckResult, ProvisionResult
from bandwalk.core.facts import MissingInput, Plain, Unknown
from bandwalk.core.paths import with_value
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import say
from bandwalk.procedures.sm2091.case import SharingCase
from bandwalk.procedures.sm2091.ceilings import Ceiling, spreading_to_stated
from bandwalk.procedures.sm2091.emission import Emission, require
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.procedures.sm2091.passive import Station
from bandwalk.procedures.sm2091.provision_checks import LevelCheck
from bandwalk.procedures.sm2091.provision_epfd import EpfdSetting
from bandwalk.procedures.sm2091.provision_scope import applicability, matching_provisions, scope_of
from bandwalk.procedures.sm2091.provision_tables import Provision
from bandwalk.procedures.sm2091.stations import bearer
from bandwalk.procedures.sm2091.unwanted import emission_at_site
from bandwalk.quantities import Band, Quantity

_UNKNOWN = Unknown()
Judge = Callable[[LevelCheck], Ceiling]


@calculation(gives={"provision_ceilings": Plain.WORKING})
def regulatory_provisions(
    context: Context,
    site: Station | None,
    site_path: str,
    passive_band: Band,
    basis: str,
    above_horizon: Quantity,
    horizon: Quantity,
    default_transmitters: float,
    reference_dish: Quantity,
    default_min_elevation: Quantity,
    single_system_loss: Quantity,
    confidence_level: Quantity,
    silent_sky: Quantity,
    clear_without_epoch: bool,
    emission: Emission | Unknown = _UNKNOWN,
    slant_range: Quantity | Unknown = _UNKNOWN,
    mask_over: Any = _UNKNOWN,
    fleets: Any = _UNKNOWN,
    trials: Any = _UNKNOWN,
    trial_cap: float | Unknown = _UNKNOWN,
    telescope: Any = _UNKNOWN,
    ra769: Any = _UNKNOWN,
) -> Facts:
    """Each provision is worked once for a station, over its own passive band."""
    if not passive_band.same_as(context.case.passive.band) or not (rows := matching_provisions(context)):
        return {"provision_ceilings": []}
    of_case = context, site, site_path, basis, fleets, trials, trial_cap, telescope, ra769
    of_rules = reference_dish, default_min_elevation, single_system_loss, confidence_level, silent_sky
    setting, spreading = (
        EpfdSetting(*of_case, *of_rules, clear_without_epoch),
        spreading_to_stated(context, slant_range),
    )

    @cache
    def emitted(band: Band) -> Emission:
        passive, offers = context.case.passive, context.applied
        has_credit = (
            passive.filter or passive.atmospheric_loss or any(bearer(context, each).receives for each in offers)
        )
        if band.same_as(passive_band) and not has_credit:
            found: Emission = require(emission)[0]
            return found
        return emission_at_site(context, site, band, default_transmitters, slant_range, mask_over)

    def judge(check: LevelCheck) -> Ceiling:
        if check.level.epfd:
            return setting.judge(check, emitted(check.row.passive), spreading)
        if context.case.active.beams and basis == "simulation":
            raise MissingInput(why=say("A satellite's beams add up, so one beam's level does not bound its pfd."))
        # A limit on each satellite's pfd must hold at the peak of its pattern.
        pattern = context.case.active.pattern if basis == "simulation" else None
        peak = max(point.gain.value for point in pattern) if pattern else 0.0
        return check.by_offset(emitted(check.row.passive), peak, spreading)

    in_sight = above_horizon.value >= horizon.value
    ceilings = [each for row in rows for each in _hold_against(context, row, site, site_path, in_sight, judge)]
    return {"provision_ceilings": ceilings}


def _hold_against(
    context: Context, row: Provision, site: Station | None, site_path: str, in_sight: bool, judge: Judge
) -> list[Ceiling]:
    active, scope = context.case.active, scope_of(context, row)
    found = applicability(context.rely_on(row), scope, active, site, site_path)
    if found.levels and not in_sight:
        found = replace(found, levels=[], reasons=[say("The satellite is below the horizon.")], missing=[])
    ceilings: list[Ceiling] = []
    checks: list[CheckResult] = []
    for check in (LevelCheck(context, row, level) for level in found.levels):
        try:
            ceilings.append(judge(check))
            checks.append(ceilings[-1].result)
        except MissingInput as error:
            checks.append(check.undetermined(error.unknown))
    status = min(checks, key=severity).status if checks else "not-applicable"
    missing = [*found.missing, *(path for check in checks for path in check.unknown.missing)]
    station = context.subject.station if context.subject else None
    result = ProvisionResult(
        row.id, scope.title, row.clause, say(scope.says), row.kind, status, found.reasons, missing, checks, station
    )
    if unstated := [f"active.{key}" for key in ("service", "band") if not getattr(active, key)]:
        if status in ("exceeded", "undetermined"):
            _leave_to_the_emitter(context, row, result, unstated)
        return []
    context.provision(result)
    if checks and scope.advise:
        context.advise(say(scope.advise), scope.clause)
    return ceilings


def _leave_to_the_emitter(context: Context, row: Provision, result: ProvisionResult, unstated: list[str]) -> None:
    """A provision that may concern the system, and would not be met, keeps the case from being cleared."""
    why = say(
        "{provision} would not be shown to be met if the system is in the {service} in {band}.",
        provision=say(result.title),
        service=say(row.services[0]),
        band=row.active,
    )
    for path in unstated:
        context.unstated(path, why, partial(_as_its_emitter, row))
    context.provision(replace(result, status="undetermined", reasons=[why], missing=unstated, checks=()))


def _as_its_emitter(row: Provision, case: SharingCase) -> SharingCase:
    case = with_value(case, "active.service", case.active.service or row.services[0])
    return with_value(case, "active.band", case.active.band or row.active)
