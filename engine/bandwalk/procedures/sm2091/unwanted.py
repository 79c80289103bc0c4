"""Block (ii): from the stated or masked emission to the pfd at the station."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Literal

from bandwalk.core.facts import MissingInput, Plain, Unknown, lacking
from bandwalk.core.paths import with_value
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import Message, say
from bandwalk.parsing.filters import Filter
from bandwalk.procedures.mitigation import loss_curve, offered_guard_band, place_of, receiver_filter
from bandwalk.procedures.sm2091.active import Active
from bandwalk.procedures.sm2091.case import SharingCase, system_path
from bandwalk.procedures.sm2091.emission import Emission, PeakFill, Shape, require
from bandwalk.procedures.sm2091.findings import Context
from bandwalk.procedures.sm2091.passive import Station
from bandwalk.procedures.sm2091.stations import bearer, passive_at
from bandwalk.procedures.sm2091.thresholds import Observations, fact_of, for_each_mode
from bandwalk.quantities import Band, Kind, Quantity, frequency, per_bandwidth
from bandwalk.radio.link import decibels, spreading_loss
from bandwalk.radio.spectrum import NEGLIGIBLE_DB, Curve

_UNKNOWN = Unknown()
_MOST_PLOTTED_POINTS = 400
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


def _transmitter_sum(context: Context, band: Band, default_transmitters: float) -> list[Curve]:
    """Return what several transmitters add, as a negative loss. An aggregate level counts them already."""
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


def _stated_losses(context: Context, site: Station | None) -> Iterator[tuple[Message, Filter | None, str, _Place]]:
    """Return each loss with its name, its case path, and where it is."""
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


def _losses_on_the_way(context: Context, site: Station | None, band: Band) -> Iterator[tuple[Curve, bool]]:
    """Return each loss with whether it is at the satellite, and write it into the link budget."""
    for name, loss, path, place in _stated_losses(context, site):
        if loss is not None:
            curve = loss_curve(loss, band, path)
            if place == "receiver":
                curve = receiver_filter(context, name, curve, min(curve.levels), path)
            item = name if len(set(curve.levels)) == 1 else say("{loss}, at its least", loss=name)
            context.budget(item, Quantity.of(min(curve.levels), "dB"), "SM.2091 eq. (8)")
            yield curve, place == "satellite"


def _as_pfd(density: Quantity, spreading: float) -> float:
    return density.value - spreading if density.kind is Kind.DENSITY else density.value


def _stated_shape(context: Context, band: Band, spreading: float, guard: float, fill: Quantity | None = None) -> Shape:
    active = context.case.active
    if by_satellite := active.unwanted.pfd_by_satellite:
        context.budget(say("Unwanted pfd of the strongest satellite, as stated"), by_satellite.strongest)
        context.default("active.unwanted.spectrum")
        return Shape.flat(band, by_satellite.strongest.value)
    if (field := active.unwanted.field_strength) and (eirp := active.unwanted.flat_eirp):
        at = {"distance": active.unwanted.distance, "bandwidth": active.unwanted.bandwidth}
        context.budget(say("Field strength at {distance} in {bandwidth}, as stated", **at), field)
        context.budget(say("E.i.r.p. that gives this field"), eirp)
        context.assume(say("The unintended radiation is the same in all directions, and falls with range."))
        context.default("active.unwanted.spectrum")
        return Shape.flat(band, _as_pfd(eirp, spreading))
    if level := active.unwanted.pfd or active.unwanted.eirp:
        context.budget(
            say("Unwanted e.i.r.p., as stated") if active.unwanted.eirp else say("Unwanted pfd, as stated"), level
        )
        context.default("active.unwanted.spectrum")
        return Shape.flat(band, _as_pfd(level, spreading))
    table = Curve.through(
        (point.frequency.value, _as_pfd(point.density, spreading)) for point in active.unwanted.spectrum or ()
    )
    if guard:
        require(active.band or lacking("active.band"))
        context.assume(say("A guard band moves the whole tabulated spectrum away from the passive band."))
    away = -1 if active.band and band.centre > active.band.centre else 1
    if not table.moved(away * guard).covers(band.low, band.high):
        return _part_of_a_spectrum(context, band, table.moved(away * guard), fill)
    reach = table.frequencies[-1] - band.high if away < 0 else band.low - table.frequencies[0]
    return Shape(
        lambda guard: table.moved(away * guard).within(band.low, band.high),
        reach if active.band else 0.0,
        falls_steadily=False,
    )


def _part_of_a_spectrum(context: Context, band: Band, table: Curve, peak: Quantity | None) -> Shape:
    """Count nothing in the rest of the band, which can flag a check but not clear it, or else the stated peak."""
    covered = Band(table.frequencies[0], table.frequencies[-1])
    why = say(
        "The spectrum covers {covered}, not all of {band}, and is never extrapolated.", covered=covered, band=band
    )
    lacks = lacking("active.unwanted.spectrum", why=why)
    if not (part := covered.shared_with(band)):
        if peak:
            return _peak_alone(context, band, peak, lacks)
        raise MissingInput(*lacks.missing, why=why)
    known = table.padded(band.low, band.high, min(table.levels) - NEGLIGIBLE_DB)
    if peak:
        says = say("The spectrum is known only in {part}. The rest of the band is taken at the stated peak.", part=part)
        context.assume(says.with_id("peak-across-the-band"))
        filled = table.padded(band.low, band.high, peak.value)
        return Shape(lambda guard: filled, 0.0, fill=PeakFill(lacks, known))
    says = say(
        "The spectrum is known only in {part}. Nothing is counted in the rest of the band, so the interference may be "
        "higher.",
        part=part,
    )
    context.warn(says.with_id("part-of-a-spectrum"))
    return Shape(lambda guard: known, 0.0, lacks=lacks)


def _peak_alone(context: Context, band: Band, peak: Quantity, lacks: Unknown) -> Shape:
    says = say("Only the peak level is known. Taken across the whole band, it can meet a threshold but not exceed it.")
    context.assume(says.with_id("peak-across-the-band"))
    if not lacks.missing:
        why = say("The peak, taken across the whole band, would exceed the threshold, but the mean level may be lower.")
        lacks = lacking("active.unwanted.pfd", why=why)
    return replace(Shape.flat(band, peak.value), fill=PeakFill(lacks))


def _inside_the_band(context: Context, band: Band, spreading: float) -> Shape:
    """No mask or guard band describes a downlink in its own band, and the Report's method cannot clear one."""
    why = say("The emission reaches inside the radio astronomy band, and SM.2091 covers nearby bands only.")
    if not context.case.active.unwanted.is_stated:
        raise MissingInput("active.unwanted.eirp", why=why)
    return replace(_stated_shape(context, band, spreading, 0.0), known_up_to=0.0, lacks=lacking(why=why))


@calculation(
    gives={
        "emission": Plain.INTERMEDIATE,
        "guard_band": Kind.FREQUENCY,
        "spare_bandwidth": Kind.FREQUENCY,
        "level_is_complete": Plain.FLAG,
    }
)
def unwanted_emission(
    context: Context,
    system: int,
    site: Station | None,
    passive_band: Band,
    default_transmitters: float,
    slant_range: Quantity | Unknown = _UNKNOWN,
    masked: Shape | Unknown = _UNKNOWN,
) -> Facts:
    """Return the density across the passive band, stated or from a mask, with every filter and loss on the way."""
    active = context.case.systems[system]
    spreading = _spreading(active, slant_range)
    if not system:
        return _emission(context, site, passive_band, default_transmitters, spreading, masked)
    if context.applied:
        context.assume(say("A filter, isolation or guard band that is offered does not act on the other systems."))
    passive = passive_at(context, site)
    alone = replace(context, case=context.case.model_copy(update={"active": active, "passive": passive}), applied=())
    try:
        return _emission(alone, site, passive_band, default_transmitters, spreading, masked, is_another_system=True)
    except MissingInput as error:
        paths = (path.replace("active", system_path(system), 1) for path in error.unknown.missing)
        raise MissingInput(*paths, why=next(iter(error.unknown.reasons), None)) from None


def _spreading(active: Active, slant_range: Quantity | Unknown) -> float:
    """Return the spreading loss. A constellation's stated pfd can be judged without its orbits."""
    needs_range = active.orbit != "non-gso" or active.level_is_radiated
    return spreading_loss(require(slant_range)[0].value) if needs_range else 0.0


def emission_at_site(
    context: Context,
    site: Station | None,
    band: Band,
    default_transmitters: float,
    slant_range: Quantity | Unknown,
    mask_over: Callable[[Context, Band], Shape] | Unknown,
) -> Emission:
    """Return the active system's emission in any band, with no credit for the atmosphere or for the station's side."""
    passive = with_value(context.case.passive, "filter", None)
    if passive.atmospheric_loss:
        passive = with_value(passive, "atmospheric_loss", Quantity.of(0, "dB"))
    offers = [offer for offer in context.applied if not bearer(context, offer).receives]
    bare = replace(context.without_budget(), case=with_value(context.case, "passive", passive), applied=offers)
    masked = mask_over if isinstance(mask_over, Unknown) else mask_over(bare, band)
    facts = _emission(bare, site, band, default_transmitters, _spreading(context.case.active, slant_range), masked)
    emission: Emission = facts["emission"]
    return emission


def _shape(context: Context, band: Band, spreading: float, masked: Shape | Unknown, fill: Quantity | None) -> Shape:
    """Return the radiated density: as stated, from the peak alone, or from the mask."""
    unwanted = context.case.active.unwanted
    if context.case.overlap:
        return _inside_the_band(context, band, spreading)
    if unwanted.is_stated:
        return _stated_shape(context, band, spreading, offered_guard_band(context), fill)
    if unwanted.peak_pfd and isinstance(masked, Unknown):
        return _peak_alone(context, band, unwanted.peak_pfd, masked)
    shape: Shape = require(masked)[0]
    return shape


def _note_guard_band(context: Context, shape: Shape, guard: float) -> None:
    context.budget(say("Guard band"), frequency(guard), "SM.2091 §2.2.13.1.2")
    if not shape.known_up_to and not context.case.active.unwanted.spectrum and shape.lacks is None:
        says = say("The guard band changes nothing, since this emission is flat over frequency.")
        context.warn(says, for_author=True)


def _note_peak(context: Context, shape: Shape, guard: float) -> None:
    unwanted = context.case.active.unwanted
    if peak := unwanted.peak_pfd:
        context.budget(say("Peak pfd, as stated"), peak)
        if unwanted.is_stated and peak.value < max(shape.radiated(guard).levels) - 1e-6:
            context.warn(say("The stated peak lies below the stated emission, so the higher of the two is used."))
    elif shape.is_total_only:
        context.default("active.unwanted.peak_pfd")


def _spare_bandwidth(context: Context, guard: float) -> Quantity | Unknown:
    """Return the room that the active band has beside one carrier. A wider guard band is a claim."""
    active = context.case.active
    if not active.band:
        return lacking("active.band")
    carrier = active.necessary_bandwidth.value if active.necessary_bandwidth else 0.0
    spare = frequency(max(0.0, active.band.width - carrier))
    if guard > spare.value:
        context.claim("wide-guard-band", partial(_with_guard_bands_cut, spare.value / guard))
    return spare


def _emission(
    context: Context,
    site: Station | None,
    band: Band,
    default_transmitters: float,
    spreading: float,
    masked: Shape | Unknown,
    *,
    is_another_system: bool = False,
) -> Facts:
    """Return the facts of one system's emission in a band, with every loss on its way to a station."""
    guard, unwanted = offered_guard_band(context), context.case.active.unwanted
    peak = unwanted.peak_pfd
    # A sum over systems can allow for a fill in the active one only.
    shape = _shape(context, band, spreading, masked, None if is_another_system else peak)
    if guard:
        _note_guard_band(context, shape, guard)
    summed = _transmitter_sum(context, band, default_transmitters)
    on_the_way = list(_losses_on_the_way(context, site, band))
    _note_peak(context, shape, guard)
    spare = _spare_bandwidth(context, guard)
    emission = Emission(
        band,
        shape.radiated,
        guard,
        shape.known_up_to,
        spare.value if isinstance(spare, Quantity) else 0.0,
        (*summed, *(loss for loss, _ in on_the_way)),
        peak.value if peak else None,
        is_stated=unwanted.is_stated,
        is_total_only=shape.is_total_only,
        falls_steadily=shape.falls_steadily,
        fill=shape.fill,
        lacks=shape.lacks,
        stated_in=unwanted.stated_in,
        peak_in=(peak and peak.reference_bandwidth) or 0.0,
        is_flat=partial(context.claim, "flat-spectrum"),
        ground_losses=tuple(loss for loss, at_satellite in on_the_way if not at_satellite),
        bound=shape.bound,
    )
    complete = True if shape.lacks is None else shape.lacks
    return {
        "emission": emission,
        "guard_band": frequency(guard),
        "spare_bandwidth": spare,
        "level_is_complete": complete,
    }


def _with_guard_bands_cut(share: float, case: SharingCase) -> SharingCase:
    for index, offer in enumerate(case.refinements):
        if offer.guard_band:
            case = with_value(case, f"refinements.{index}.guard_band", frequency(offer.guard_band.value * share))
    return case


def _note_idle_keys(context: Context, system: int, peak_is_used: bool) -> None:
    """Note the keys that are not used. A refinement may bring them into play, so they are not refused."""
    active = context.case.systems[system]
    is_idle = {
        "transmitters": (active.transmitters or 1) > 1 and active.unwanted.aggregate,
        "inside_passive_band": active.inside_passive_band and (system or not context.case.overlap),
        "gain_to_station": active.gain_to_station and active.unwanted.is_stated,
        "unwanted.peak_pfd": active.unwanted.peak_pfd and not peak_is_used,
    }
    if keys := [f"{system_path(system)}.{key}" for key, idle in is_idle.items() if idle]:
        context.warn(say("These keys change none of the levels that are checked: {keys}.", keys=keys), for_author=True)


def _plotted(curve: Curve, is_partial: bool) -> list[list[float]]:
    """Keep the highest point of each stretch of a long table, so that no peak is lost from the plot."""
    points = curve.points
    if is_partial:
        # Leave out the parts of the band in which nothing is counted.
        points = [point for point in points if point[1] > min(curve.levels) + NEGLIGIBLE_DB / 2] or points
    stride = math.ceil(len(points) / _MOST_PLOTTED_POINTS)
    inner = [max(points[at : at + stride], key=lambda point: point[1]) for at in range(1, len(points) - 1, stride)]
    return [[round(hertz), round(level, 2)] for hertz, level in (points[0], *inner, points[-1])]


@calculation(gives=for_each_mode("pfd", Kind.PFD))
def pfd_at_station(context: Context, system: int, emission: Emission, observations: Observations) -> Facts:
    """Sum the density over the whole band, or over its worst channel, by equations (6) and (7)."""
    uses_peak = any(emission.uses_peak(observation.bandwidth) for observation in observations.values())
    _note_idle_keys(context, system, uses_peak or emission.fill is not None)
    received = emission.received()
    if not system:
        is_partial = emission.is_stated and emission.lacks is not None and not context.case.overlap
        context.report({"spectrum": _plotted(received, is_partial)})
    if emission.peak is not None:
        context.report({"peak_density": emission.peak - emission.least_loss})
    per_hertz = per_bandwidth(Kind.SPECTRAL_PFD, 1.0)
    if not emission.is_total_only:
        context.budget(say("Unwanted pfd at the station, at its highest"), Quantity.of(max(received.levels), per_hertz))
    levels: dict[float, Quantity] = {}
    for bandwidth in dict.fromkeys(observation.bandwidth for observation in observations.values()):
        level = levels[bandwidth] = Quantity.of(emission.pfd_in(bandwidth), "dB(W/m²)")
        whole = math.isclose(bandwidth, emission.band.width)
        width = frequency(round(bandwidth, 3))
        item = say("Pfd in the whole {width}", width=width) if whole else say("Pfd in the worst {width}", width=width)
        context.budget(item, level, "SM.2091 eq. (6)")
        if emission.is_bounded_in(bandwidth):
            says = say(
                "Appendix 3 limits single spurious emissions, and a carrier has too little power to fill {width} at "
                "that level. Beyond its roll-off, it is taken to put there the share of its power that lies outside "
                "its occupied bandwidth, or one spurious emission if that is more.",
                width=width,
            )
            context.assume(says.with_id("spurs-bounded"))
    return {fact_of(mode, "pfd"): levels[observation.bandwidth] for mode, observation in observations.items()}
