"""The regulations that set no level, which any procedure can record for its letters to cite."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from bandwalk.core.context import AnyContext, CheckedRow, ProvisionResult
from bandwalk.core.facts import Plain
from bandwalk.core.procedure import Decision, TableLayout
from bandwalk.core.rule_schema import Row
from bandwalk.messages import say
from bandwalk.parsing.fields import BandField, Flag, Text
from bandwalk.quantities import Band, Kind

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
OVERLAP_DECISION = Decision(
    {
        **dict.fromkeys(("active_band", "protected_band", "band"), Plain.BAND),
        **dict.fromkeys(("is_prohibited", "is_published"), Plain.FLAG),
        "above_horizon": Kind.ANGLE,
    },
    checks=("prohibited-band", "filed-inside-the-band"),
)


def _reaches(band: Band | None, listed: Sequence[Band]) -> bool:
    return not listed or (band is not None and any(map(band.overlaps, listed)))


def cite_provisions(context: AnyContext, service: str | None, active: Band | None, passive: Band | None = None) -> None:
    """Records each row of the table `cited_provisions` that is known to match."""
    for row in context.rows("cited_provisions"):
        is_its_service = not row.services or service in row.services
        if is_its_service and _reaches(active, row.active) and _reaches(passive, row.passive):
            result = ProvisionResult(row.id, row.title, row.clause, say(context.rely_on(row).says))
            if broken := prohibited_part(row, active, passive):
                named = CheckedRow(row.id, f"{row.id} prohibited band", say("Prohibited band").wording, row.clause)
                protected = next(band for band in row.passive if broken.within(band))
                facts = {"active_band": active, "protected_band": protected, "band": broken}
                result = replace(result, kind="limit", checks=[context.check("prohibited-band", facts, named)])
            context.provision(result)


def prohibited_part(row: CitedProvision, active: Band | None, passive: Band | None) -> Band | None:
    """Where the downlink lies in a prohibited band that the passive band is part of."""
    bands = [band for band in row.passive if passive and band.overlaps(passive)] if row.prohibits else []
    return next(filter(None, (band.shared_with(active) for band in bands)), None) if active else None
