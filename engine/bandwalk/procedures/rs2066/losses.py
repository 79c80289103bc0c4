"""The filters and isolation on offer. The radar's own pulse does the damage, so only a loss at a station counts."""

from __future__ import annotations

from collections.abc import Sequence

from bandwalk.core.case import Refinement
from bandwalk.core.facts import MissingInput
from bandwalk.messages import say
from bandwalk.procedures.bearers import bearer_of
from bandwalk.procedures.mitigation import loss_curve, place_of
from bandwalk.procedures.rs2066.findings import Context
from bandwalk.procedures.rs2066.radar import FiledRadar, swept_band
from bandwalk.procedures.stations import Observatory
from bandwalk.quantities import Quantity


def _loss_db(context: Context, offer: Refinement, radars: Sequence[FiledRadar]) -> float:
    """Across the radar's own band."""
    isolation = offer.isolation.value if offer.isolation else 0.0
    if not isinstance(offer.filter, tuple):
        return isolation + (offer.filter.value if offer.filter else 0.0)
    if lacking := [f"{filed.group.path}.bandwidth" for filed in radars if not filed.group.sar.bandwidth]:
        raise MissingInput(*lacking, why=say("A filter curve is read across the radar's band."))
    band = swept_band(context, radars)
    return isolation + min(loss_curve(offer.filter, band, f"{place_of(context, offer)}.filter").levels)


def station_losses(
    context: Context, stations: Sequence[Observatory], radars: Sequence[FiledRadar], unassigned_loss_counts: bool
) -> dict[str, list[tuple[str, float]]]:
    """By station: the title and the decibels of each loss that it bears."""
    names = list(dict.fromkeys(station.name for station in stations))
    losses: dict[str, list[tuple[str, float]]] = {}
    for offer in context.offers_of("filter", "isolation", "guard_band"):
        title = offer.title
        if offer.guard_band:
            says = say(
                "“{title}”: a guard band leaves the radar's peak power as it is, so it earns nothing.", title=title
            ).with_id("loss-earns-nothing")
            context.warn(says)
        if not (offer.filter or offer.isolation):
            continue
        borne = bearer_of(offer, context.case.sar.name, (), names, stations)
        is_assigned = borne.receives and offer.borne_by not in (None, "both")
        is_counted = offer.kind != "emission" and (is_assigned or (unassigned_loss_counts and not offer.borne_by))
        if not (bearers := [name for name in names if is_counted and borne.counts_at(name)]):
            says = say(
                "“{title}” earns nothing: a loss counts only at the station that bears it, and the radar's own pulse "
                "passes any filter on the satellite.",
                title=title,
            ).with_id("loss-earns-nothing")
            context.warn(says)
            continue
        loss = _loss_db(context, offer, radars)
        item = say("Loss at {station}: {title}", station=borne.station, title=title)
        context.budget(item if borne.station else say("Loss: {title}", title=title), Quantity.of(-loss, "dB"))
        if not borne.station:
            context.assume(
                say("“{title}” weakens the radar's own pulse before the amplifier of every station.", title=title)
            )
        for name in bearers:
            losses.setdefault(name, []).append((title, loss))
    return losses
