"""The regulations that set no level, which any procedure can record for its letters to cite."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field

from bandwalk.core.context import AnyContext, CheckedRow, ProvisionResult
from bandwalk.core.facts import FactType, Plain
from bandwalk.core.procedure import Decision, TableLayout
from bandwalk.core.rule_schema import Row
from bandwalk.errors import InputError
from bandwalk.messages import say
from bandwalk.parsing.fields import BandField, Count, Flag, Text
from bandwalk.parsing.validation import Model
from bandwalk.quantities import Band, Kind

# A closed list, since a misspelt service would escape its provisions, and a misspelt BSS would get a steeper mask.
Service = Literal["BSS", "FSS", "MSS", "MMSS", "RNSS", "RDSS", "EESS", "MetSat", "SRS", "SOS", "other"]
REGIONS = (1, 2, 3)


def _a_region(number: int) -> int:
    if number not in REGIONS:
        raise InputError(f"there is no Region {number}", "Give 1, 2 or 3.")
    return number


Region = Annotated[Count, AfterValidator(_a_region)]


class RegionalBand(Model):
    band: BandField
    regions: tuple[Region, ...] = Field(min_length=1)


class CitedProvision(Row):
    """A list that is left out restricts nothing. One that `prohibits` is broken by a downlink in a `passive` band.

    `passive_by_region` adds the passive bands that it names for some Regions only.
    """

    id: Text
    title: Text
    says: Text
    services: tuple[Service, ...] = ()
    active: tuple[BandField, ...] = ()
    passive: tuple[BandField, ...] = ()
    passive_by_region: tuple[RegionalBand, ...] = ()
    prohibits: Flag = False

    def in_regions(self, regions: Collection[int]) -> Self:
        """Return the provision with all the passive bands that it names for any of these Regions."""
        bands = [listed.band for listed in self.passive_by_region if set(listed.regions) & set(regions)]
        return self.model_copy(update={"passive": (*self.passive, *bands)})


CITED_PROVISIONS = TableLayout(CitedProvision, key=lambda row: row.id)
_OVERLAP_FACTS: dict[str, FactType] = {
    **dict.fromkeys(("active_band", "protected_band", "band"), Plain.BAND),
    **dict.fromkeys(("is_prohibited", "is_published"), Plain.FLAG),
    "above_horizon": Kind.ANGLE,
}
OVERLAP_DECISIONS = {
    "prohibition": Decision(_OVERLAP_FACTS, checks=("prohibited-band",)),
    "band-overlap": Decision(_OVERLAP_FACTS, checks=("filed-inside-the-band",)),
}


def _reaches(band: Band | None, listed: Sequence[Band]) -> bool:
    return not listed or (band is not None and any(map(band.overlaps, listed)))


def cite_provisions(
    context: AnyContext,
    service: str | None,
    active: Band | None,
    passive: Band | None = None,
    rows: Sequence[CitedProvision] | None = None,
) -> None:
    """Record each of these rows that is known to match. By default they are the table `cited_provisions`."""
    for row in context.rows("cited_provisions") if rows is None else rows:
        is_its_service = not row.services or service in row.services
        is_its_band = _reaches(passive, row.passive) and bool(row.passive or not row.passive_by_region)
        if is_its_service and is_its_band and _reaches(active, row.active):
            result = ProvisionResult(row.id, row.title, row.clause, say(context.cite_row(row).says))
            if broken := prohibited_part(row, active, passive):
                named = CheckedRow(row.id, f"{row.id} prohibited band", say("Prohibited band").wording, row.clause)
                protected = next(band for band in row.passive if broken.within(band))
                facts = {"active_band": active, "protected_band": protected, "band": broken}
                result = replace(result, kind="limit", checks=[context.check("prohibited-band", facts, named)])
            context.provision(result)


def prohibited_part(row: CitedProvision, active: Band | None, passive: Band | None) -> Band | None:
    """Return where the downlink lies in a prohibited band that the passive band is part of."""
    bands = [band for band in row.passive if passive and band.overlaps(passive)] if row.prohibits else []
    return next(filter(None, (band.shared_with(active) for band in bands)), None) if active else None
