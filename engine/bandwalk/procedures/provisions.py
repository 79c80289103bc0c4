"""The regulations that set no level, which any procedure can record for its letters to cite."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

from bandwalk.core.context import AnyContext, ProvisionResult
from bandwalk.core.procedure import TableLayout
from bandwalk.core.rule_schema import Row
from bandwalk.messages import say
from bandwalk.parsing.fields import BandField, Text
from bandwalk.quantities import Band

# A closed list, since a misspelt service would escape its provisions, and a misspelt BSS would get a steeper mask.
Service = Literal["BSS", "FSS", "MSS", "MMSS", "RNSS", "RDSS", "EESS", "MetSat", "SRS", "SOS", "other"]


class CitedProvision(Row):
    """A list that is left out restricts nothing."""

    id: Text
    title: Text
    says: Text
    services: tuple[Service, ...] = ()
    active: tuple[BandField, ...] = ()
    passive: tuple[BandField, ...] = ()


CITED_PROVISIONS = TableLayout(CitedProvision, key=lambda row: row.id)


def _reaches(band: Band | None, listed: Sequence[Band]) -> bool:
    return not listed or (band is not None and any(map(band.overlaps, listed)))


def cite_provisions(context: AnyContext, service: str | None, active: Band | None, passive: Band | None = None) -> None:
    """Records each row of the table `cited_provisions` that is known to match."""
    for row in context.rows("cited_provisions"):
        is_its_service = not row.services or service in row.services
        if is_its_service and _reaches(active, row.active) and _reaches(passive, row.passive):
            context.provision(ProvisionResult(row.id, row.title, row.clause, say(context.rely_on(row).says)))
