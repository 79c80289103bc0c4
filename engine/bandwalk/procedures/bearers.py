"""Where a refinement's filter or isolation is: at the transmitter, or at the receivers that bear it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from bandwalk.core.case import Refinement
from bandwalk.parsing.names import name_key
from bandwalk.procedures.stations import StationRow, listed_station


@dataclass(frozen=True)
class Bearer:
    """A loss at the receiving side is at the one `station` that it names, or else at all."""

    receives: bool
    station: str | None = None

    def counts_at(self, station: str | None) -> bool:
        return self.station is None or name_key(self.station) == name_key(station or "")


def bearer_of(
    offer: Refinement,
    transmitter: str | None,
    receivers: Iterable[str | None] = (),
    stations: Sequence[str] = (),
    listed: Sequence[StationRow] = (),
) -> Bearer:
    """`receivers` are other names for the whole receiving side, `stations` the case's, and `listed` the rule files'."""
    name = name_key(offer.borne_by or "")
    if name in ("active", name_key(transmitter or "active")):
        return Bearer(False)
    if name in ("passive", *(name_key(each) for each in receivers if each)):
        return Bearer(True)
    if offer.borne_by and name != "both":
        row = listed_station(listed, offer.borne_by)
        own = (each for each in stations if name_key(each) == name or (row and name_key(each) in row.name_keys))
        if station := next(own, row and row.name):
            return Bearer(True, station)
        # A party that we do not know may run any one of several stations.
        if offer.kind == "reception" and stations[1:]:
            return Bearer(True, offer.borne_by)
    return Bearer(offer.kind == "reception")
