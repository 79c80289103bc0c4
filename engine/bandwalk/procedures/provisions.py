"""The regulations that set no level, which any procedure can record for its letters to cite."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from bandwalk.core.context import AnyContext, CheckResult, ProvisionResult
from bandwalk.core.facts import Unknown
from bandwalk.core.procedure import TableLayout
from bandwalk.core.record import CheckEntry
from bandwalk.core.rule_schema import Row
from bandwalk.messages import recorded, say
from bandwalk.parsing.fields import BandField, Flag, Text
from bandwalk.quantities import Band

# A closed list, since a misspelt service would escape its provisions, and a misspelt BSS would get a steeper mask.
Service = Literal["BSS", "FSS", "MSS", "MMSS", "RNSS", "RDSS", "EESS", "MetSat", "SRS", "SOS", "other"]


class CitedProvision(Row):
    """A list that is left out restricts nothing. One that `prohibits` is broken by a downlink in a `passive` band."""

    id: Text
    title: Text
    says: Text
    services: tuple[Service, ...] = ()
    active: tuple[BandField, ...] = ()
    passive: tuple[BandField, ...] = ()
    prohibits: Flag = False


CITED_PROVISIONS = TableLayout(CitedProvision, key=lambda row: row.id)


def _reaches(band: Band | None, listed: Sequence[Band]) -> bool:
    return not listed or (band is not None and any(map(band.overlaps, listed)))


def cite_provisions(context: AnyContext, service: str | None, active: Band | None, passive: Band | None = None) -> None:
    """Records each row of the table `cited_provisions` that is known to match."""
    for row in context.rows("cited_provisions"):
        is_its_service = not row.services or service in row.services
        if is_its_service and _reaches(active, row.active) and _reaches(passive, row.passive):
            result = ProvisionResult(row.id, row.title, row.clause, say(context.rely_on(row).says))
            if broken := prohibited_part(row, active, passive):
                result = replace(result, kind="limit", status="exceeded", checks=[_breach(row, broken)])
            context.provision(result)


def prohibited_part(row: CitedProvision, active: Band | None, passive: Band | None) -> Band | None:
    """Where the downlink lies in a prohibited band that the passive band is part of."""
    bands = [band for band in row.passive if passive and band.overlaps(passive)] if row.prohibits else []
    return next(filter(None, (band.shared_with(active) for band in bands)), None) if active else None


def _breach(row: CitedProvision, band: Band) -> CheckResult:
    """It has no level, and so no margin."""
    entry: CheckEntry = {
        "status": "exceeded",
        "value": None,
        "limit": None,
        "unit": None,
        "margin_db": None,
        "clause": row.clause,
        "title": say("Prohibited band").wording,
        "reads": recorded(say("The system transmits in {band}, where all emissions are prohibited", band=band)),
    }
    return CheckResult(f"{row.id} prohibited band", "exceeded", None, None, None, Unknown(), entry)
