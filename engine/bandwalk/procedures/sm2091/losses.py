"""Equation (8): what adds to and takes from the unwanted emission on its way to one station."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Literal

from bandwalk.core.facts import MissingInput
from bandwalk.messages import Message, say
from bandwalk.parsing.filters import Filter
from bandwalk.procedures.mitigation import loss_curve, place_of, receiver_filter
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.procedures.sm2091.passive import Station
from bandwalk.procedures.sm2091.stations import bearer, passive_at
from bandwalk.quantities import Band, Quantity
from bandwalk.radio.link import decibels
from bandwalk.radio.spectrum import Curve

_Place = Literal["satellite", "ground", "receiver"]


def _unstated_count(context: Context, default_transmitters: float) -> float:
    """Return the default, which is a claim if more carriers than that may fit in the band."""
    band, carrier = context.case.active.band, context.case.active.necessary_bandwidth
    fitting = math.floor(band.width / carrier.value + 1e-9) if band and carrier else math.inf
    if (
        not carrier
        or fitting <= default_transmitters
        or context.claim("few-transmitters", count=int(default_transmitters))
    ):
        return default_transmitters
    if not band:
        raise MissingInput("active.band")
    return fitting


def transmitter_sum(context: Context, band: Band, default_transmitters: float) -> list[Curve]:
    """What several transmitters add, as a negative loss. An aggregate level counts them already."""
    active = context.case.active
    count = active.transmitters or (1 if active.unwanted.is_stated else default_transmitters)
    if not (active.transmitters or active.unwanted.is_stated):
        context.default("active.transmitters")
        count = _unstated_count(context, default_transmitters)
    if count == 1 or active.unwanted.aggregate:
        return []
    if active.unwanted.is_stated:
        says = say(
            "The stated level is taken as that of each of the {count} transmitters. If it is their sum, remove {path}.",
            count=count,
            path="active.transmitters",
        )
        context.warn(says, for_author=True)
    context.budget(say("Sum of {count} transmitters", count=count), Quantity.of(decibels(count), "dB"))
    return [Curve.flat(band.low, band.high, -decibels(count))]


def _stated(context: Context, site: Station | None) -> Iterator[tuple[Message, Filter | None, str, _Place]]:
    """Each loss with its name, its case path, and where it is."""
    active, passive = context.case.active, passive_at(context, site)
    yield say("Transmit filter"), active.filter, "active.filter", "satellite"
    yield say("Atmospheric loss"), passive.atmospheric_loss, "passive.atmospheric_loss", "ground"
    yield say("Receiver filter"), passive.filter, "passive.filter", "receiver"
    if passive.atmospheric_loss is None:
        context.default("passive.atmospheric_loss")
    if active.duty_cycle:
        context.assume(say("The bursts of a duty cycle are far shorter than an observation, so they average out."))
        loss = Quantity.of(decibels(100 / active.duty_cycle.value), "dB")
        yield say("Duty cycle"), loss, "active.duty_cycle", "satellite"
    for offer in context.offers_of("filter", "isolation"):
        if (borne := bearer(context, offer)).counts_at(site.name if site else None):
            path = place_of(context, offer)
            places: tuple[_Place, _Place] = ("receiver", "ground") if borne.receives else ("satellite", "satellite")
            yield say("Filter: {title}", title=offer.title), offer.filter, f"{path}.filter", places[0]
            yield say("Isolation: {title}", title=offer.title), offer.isolation, f"{path}.isolation", places[1]


def losses_on_the_way(context: Context, site: Station | None, band: Band) -> Iterator[tuple[Curve, bool]]:
    """Each with whether it is at the satellite. Writes each into the link budget."""
    for name, loss, path, place in _stated(context, site):
        if loss is not None:
            curve = loss_curve(loss, band, path)
            if place == "receiver":
                curve = receiver_filter(context, name, curve, min(curve.levels), path)
            item = name if len(set(curve.levels)) == 1 else say("{loss}, at its least", loss=name)
            context.budget(item, Quantity.of(min(curve.levels), "dB"), "SM.2091 eq. (8)")
            yield curve, place == "satellite"
