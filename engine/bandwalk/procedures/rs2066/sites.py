"""The stations to screen against, from the rule files and the case, with the filters and isolation at each."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from bandwalk.core.case import Refinement
from bandwalk.core.facts import MissingInput, Plain
from bandwalk.core.paths import setting, with_value
from bandwalk.core.procedure import Facts, calculation
from bandwalk.errors import InputError
from bandwalk.messages import Message, say
from bandwalk.procedures._radars.case import AS_STATED, assessed_names
from bandwalk.procedures.mitigation import bearer_of, loss_curve, place_of
from bandwalk.procedures.particulars import with_semicolons
from bandwalk.procedures.rs2066.case import OwnStation
from bandwalk.procedures.rs2066.findings import Context
from bandwalk.procedures.rs2066.radar import FiledRadar, swept_band
from bandwalk.procedures.stations import Observatory, distance_from, far_from_its_place, listed_station
from bandwalk.quantities import Quantity
from bandwalk.radio.sar.ground import Stations

_BOUNDS = ("north", "south", "east", "west")


class Site(Observatory):
    """A dish as it is screened. `loss_db` is what its filters and isolation take from the radar's pulse."""

    loss_db: float = 0.0


def all_stations(listed: Sequence[Observatory], own: Sequence[OwnStation], same_site_within: Quantity) -> list[Site]:
    """Return every station. A listed one keeps its own dish beside the case's, unless the case `replaces` it."""
    stations = [Site.model_construct(**{key: getattr(row, key) for key in Observatory.model_fields}) for row in listed]
    for station in own:
        values = {key: value for key, value in station if value and key not in ("name", "replaces")}
        if station.latitude:
            values |= {**dict.fromkeys((*_BOUNDS, "source")), "position": "unchecked"}
        if not (row := listed_station(stations[: len(listed)], station.name)):
            stations.append(Site.model_construct(name=station.name, clause="", **values))
            continue
        # The row's own remark may be about the very value that is replaced.
        stated = row.model_copy(update={**values, "reading": None})
        if station.replaces:
            stations[stations.index(row)] = stated
        elif distance_from(row, stated.latitude, stated.longitude).value > same_site_within.value:
            stations.append(
                Site.model_construct(**{**values, "diameter": stated.diameter}, name=row.name + AS_STATED, clause="")
            )
        else:
            stations.append(stated)
    return stations


def _geometry(station: Observatory) -> tuple[float, float, float, float, float]:
    north, south, east, west = bounds = station.north, station.south, station.east, station.west
    if not station.diameter:
        raise InputError(f"the station '{station.name}' in the rule files has no 'diameter'", "Its zone needs one.")
    if north and south and east and west and north.value >= south.value:
        across = (east.value - west.value) % 360
        if across < 180:
            middle = (north.value + south.value) / 2, (west.value + across / 2 + 180) % 360 - 180
            return *middle, station.diameter.value, north.value - south.value, across
    if any(bounds):
        problem = f"the bounds of the station '{station.name}' in the rule files make no area"
        raise InputError(problem, "Give 'north', 'south', 'east' and 'west', each on its own side.")
    return station.latitude.value, station.longitude.value, station.diameter.value, 0.0, 0.0


def on_the_ground(stations: Sequence[Site]) -> Stations:
    """Count a loss as a smaller dish, since both take the same from every direction."""
    if not stations:
        raise InputError("the rule files list no stations", "Put the rows of 'stations.csv' back.")
    ground = Stations.of(*zip(*map(_geometry, stations), strict=True))
    return replace(ground, diameter_m=ground.diameter_m * [10 ** (-station.loss_db / 20) for station in stations])


def correction_of(station: Observatory) -> Message | None:
    if station.position != "corrected" or not station.printed_latitude:
        return None
    return say(
        "Annex 2 prints {station} at {printed}. We used {used} instead (source: {source}).",
        station=station.name,
        printed=with_semicolons([station.printed_latitude, station.printed_longitude]),
        used=with_semicolons([station.latitude, station.longitude]),
        source=station.source,
    )


def _note_own_stations(context: Context, same_site_within: Quantity) -> None:
    own = context.case.stations
    for index, given in enumerate(own):
        if row := listed_station(context.rows("stations"), given.name):
            distance = distance_from(row, given.latitude or row.latitude, given.longitude or row.longitude)
            if distance.value > same_site_within.value:
                context.warn(far_from_its_place(row, distance))
            if given.replaces:
                says = say("Our own values replace those that Annex 2 lists for {station}.", station=row.name)
                context.warn(says)
                context.claim("replaced-station", setting(f"stations.{index}.replaces", False), station=row.name)
            else:
                context.default("stations.replaces", f"stations.{index}.replaces", station=row.name)
    if dropped := [station for station in context.filed.stations if station not in own]:
        context.claim(
            "dropped-stations",
            lambda case: with_value(case, "stations", (*case.stations, *dropped)),
            names=[station.name for station in dropped],
        )


def _loss_db(context: Context, offer: Refinement, radars: Sequence[FiledRadar]) -> float:
    """Return a loss in dB across the radar's own band."""
    isolation = offer.isolation.value if offer.isolation else 0.0
    if not isinstance(offer.filter, tuple):
        return isolation + (offer.filter.value if offer.filter else 0.0)
    if lacking := [f"{filed.group.path}.bandwidth" for filed in radars if not filed.group.sar.bandwidth]:
        raise MissingInput(*lacking, why=say("A filter curve is read across the radar's band."))
    band = swept_band(context, radars)
    return isolation + min(loss_curve(offer.filter, band, f"{place_of(context, offer)}.filter").levels)


def _station_losses(
    context: Context, stations: Sequence[Observatory], radars: Sequence[FiledRadar], unassigned_loss_counts: bool
) -> dict[str, list[tuple[str, float]]]:
    """Return the title and the decibels of each loss that a station bears, by station."""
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


@calculation(gives={"stations": Plain.INTERMEDIATE, "every_station": Plain.INTERMEDIATE})
def listed_stations(
    context: Context, filed: Sequence[FiledRadar], same_site_within: Quantity, unassigned_loss_counts: bool
) -> Facts:
    """Return the `stations` that are assessed, and `every_station`, all of which a move must clear."""
    stations = all_stations(context.rows("stations"), context.case.stations, same_site_within)
    assessed = assessed_names(context, [station.name for station in stations], context.rows("stations"))
    _note_own_stations(context, same_site_within)
    losses = _station_losses(context, stations, filed, unassigned_loss_counts)
    titles = {name: [title for title, _ in loss] for name, loss in losses.items() if name in assessed}
    context.report({"losses": titles, "assessed_stations": sorted(assessed)})
    totals = {name: sum(loss for _, loss in parts) for name, parts in losses.items()}
    stations = [station.model_copy(update={"loss_db": totals.get(station.name, 0.0)}) for station in stations]
    return {"stations": [station for station in stations if station.name in assessed], "every_station": stations}


def contacts_of(context: Context, stations: Sequence[Observatory], names: Sequence[str]) -> dict[str, dict[str, str]]:
    """Return the contacts by station. The case's contact outranks that of the rule files."""
    contacts = {}
    for contact in (*context.rows("contacts"), *context.case.contacts):
        if station := listed_station(stations, contact.station):
            contacts[station.name] = contact.model_dump(exclude={"station", "clause", "reading"}, exclude_none=True)
        else:
            context.warn(say("The rule files have a contact for {name}, which is no station.", name=contact.station))
    return {name: contacts[name] for name in names if name in contacts}
