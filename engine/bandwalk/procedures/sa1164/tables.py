"""The layout of SA.1164's tables in the rule files."""

from __future__ import annotations

from typing import Annotated, Literal

from bandwalk.core.procedure import TableLayout
from bandwalk.core.rule_schema import Row
from bandwalk.parsing.fields import BandField, Count, Density, Flag, quantity_field
from bandwalk.quantities import Kind, Quantity

Station = Literal["earth-station", "space-station"]
Column = Literal["space-to-earth", "terrestrial"]
Share = Annotated[Quantity, quantity_field(Kind.PERCENT, above=0, maximum=100)]


class ProtectedBand(Row):
    band: BandField
    station: Station
    aggregate: Density
    covers_space_to_space: Flag = False


class Criterion(Row):
    band: BandField
    path: Column
    long_term: Density
    long_term_footnote: Count
    short_term: Density
    short_term_percent: Share
    short_term_footnote: Count


class Apportionment(Row):
    band: BandField
    path: Column
    long_term_share: Share
    long_term_count: Count
    short_term_share: Share
    short_term_count: Count


TABLES = {
    "bands": TableLayout(ProtectedBand, key=lambda row: str(row.band)),
    "criteria": TableLayout(Criterion, key=lambda row: f"{row.band} {row.path}"),
    "apportionment": TableLayout(Apportionment, key=lambda row: f"{row.band} {row.path}"),
}
