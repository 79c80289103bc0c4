"""A refinement's filters and isolation: who bears them, what they take over a band, and how much would be enough."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from bandwalk.core.case import Refinement
from bandwalk.core.context import AnyContext
from bandwalk.core.facts import MissingInput
from bandwalk.core.paths import setting
from bandwalk.messages import Message, say
from bandwalk.parsing.filters import Filter
from bandwalk.parsing.names import name_key
from bandwalk.procedures.stations import StationRow, listed_station
from bandwalk.quantities import Band, Quantity
from bandwalk.radio.spectrum import Curve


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
    """Return who bears a measure.

    `receivers` are other names for the whole receiving side, `stations` the case's, and `listed` the rule files'.
    """
    name = name_key(offer.borne_by or "")
    if name in ("active", name_key(transmitter or "active")):
        return Bearer(False)
    if name in ("passive", *(name_key(receiver) for receiver in receivers if receiver)):
        return Bearer(True)
    if offer.borne_by and name != "both":
        row = listed_station(listed, offer.borne_by)
        own = (given for given in stations if name_key(given) == name or (row and name_key(given) in row.name_keys))
        if station := next(own, row and row.name):
            return Bearer(True, station)
        # A party that we do not know may run any one of several stations.
        if offer.kind == "reception" and stations[1:]:
            return Bearer(True, offer.borne_by)
    return Bearer(offer.kind == "reception")


def loss_curve(loss: Filter, band: Band, path: str) -> Curve:
    """Return a loss across `band`. A curve that stops short leaves the result open, since none is extrapolated."""
    if isinstance(loss, Quantity):
        return Curve.flat(band.low, band.high, loss.value)
    curve = Curve.through((point.frequency.value, point.attenuation.value) for point in loss)
    if not curve.covers(band.low, band.high):
        raise MissingInput(path, why=say("The curve in {path} does not cover all of {band}.", path=path, band=band))
    return curve.within(band.low, band.high)


def place_of(context: AnyContext, offer: Refinement) -> str:
    return f"refinements.{context.case.refinements.index(offer)}"


def offered_losses(context: AnyContext, band: Band) -> Iterator[tuple[Message, Curve]]:
    """Return the filters and isolation of the refinements in force, each with its name for a link budget."""
    for offer in context.offers_of("filter", "isolation"):
        path = f"{place_of(context, offer)}.filter"
        if offer.filter is not None:
            yield say("Filter: {title}", title=offer.title), loss_curve(offer.filter, band, path)
        if offer.isolation is not None:
            yield say("Isolation: {title}", title=offer.title), loss_curve(offer.isolation, band, path)


def receiver_filter(context: AnyContext, name: Message, loss: Curve, passband_loss: float, path: str) -> Curve:
    """Return what a receiver's filter takes beyond its loss to the wanted signal, since only that counts."""
    if max(loss.levels) <= passband_loss:
        says = say(
            "{filter} earns nothing, since it takes as much from the wanted signal as from the interference.",
            filter=name,
        ).with_id("flat-receiver-filter")
        context.warn(says)
    else:
        context.claim("receiver-filter", setting(path, None), filter=name)
    return Curve(loss.frequencies, tuple(max(0.0, level - passband_loss) for level in loss.levels))


def offered_guard_band(context: AnyContext) -> float:
    """Return the guard band on offer, in Hz."""
    return sum(refinement.guard_band.value for refinement in context.offers_of("guard_band") if refinement.guard_band)


def closing_loss(excess_db: float) -> Quantity:
    """Return the loss that closes a gap, rounded up to 0.1 dB, so that the figure as printed is enough."""
    return Quantity.of(math.ceil(round(excess_db * 10, 6)) / 10, "dB")


def rounded_up(value: float, digits: int = 3) -> float:
    step = math.pow(10, math.floor(math.log10(value)) - digits + 1)
    return float(f"{math.ceil(round(value / step, 6)) * step:.{digits}g}")
