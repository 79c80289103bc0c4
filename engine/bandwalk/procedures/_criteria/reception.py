"""From an interferer as stated to its power in a bandwidth at the receiver's input."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from bandwalk.core.context import AnyContext
from bandwalk.core.facts import MissingInput, Plain, Unknown, lacking
from bandwalk.core.paths import setting, with_value
from bandwalk.core.procedure import Facts, calculation
from bandwalk.messages import Message, say
from bandwalk.parsing.filters import Filter
from bandwalk.procedures._criteria.interferer import PFD_KINDS, Interferer, LinkBudget
from bandwalk.procedures.mitigation import bearer_of, loss_curve, offered_guard_band, place_of, receiver_filter
from bandwalk.quantities import Band, Kind, Quantity, frequency, per_bandwidth
from bandwalk.radio.link import decibels, effective_area, free_space_loss
from bandwalk.radio.spectrum import Curve

# Stands for an emission of unknown width, where a band is needed.
_LINE_HZ = 1.0


@dataclass(frozen=True)
class Receiver:
    """It may be tuned anywhere in `band`. `gain` is that of its main beam."""

    band: Band
    gain: Quantity | Unknown
    frequency: Quantity | None = None
    name: str | None = None


def _centre(context: AnyContext, receiver: Receiver) -> float | None:
    """Return where the interferer transmits, once any guard band has moved it from the middle of the band."""
    interferer: Interferer = context.case.interferer
    if not (stated := interferer.frequency_toward(receiver.band)):
        return None
    shift = offered_guard_band(context) if interferer.bandwidth else 0.0
    return stated.value + (shift if stated.value >= receiver.band.centre else -shift)


def _emission(context: AnyContext, receiver: Receiver) -> Band | None:
    if (centre := _centre(context, receiver)) is None:
        return None
    width = context.case.interferer.bandwidth
    half = (width.value if width else _LINE_HZ) / 2
    return Band(centre - half, centre + half)


def _shared(emission: Band | None, band: Band) -> Band | None:
    if emission is None:
        return band
    low, high = max(emission.low, band.low), min(emission.high, band.high)
    return Band(low, high) if low < high else None


def _as_first_tuned(filed: Interferer, case: Any) -> Any:
    for index in range(len(case.refinements)):
        case = with_value(case, f"refinements.{index}.guard_band", None)
    return with_value(
        with_value(case, "interferer.frequency", filed.frequency), "interferer.bandwidth", filed.bandwidth
    )


@calculation(
    gives={
        "emission_overlaps": Plain.FLAG,
        "frequency_given": Plain.FLAG,
        "bandwidth_given": Plain.FLAG,
        "rejection_given": Plain.FLAG,
        "guard_band_offered": Plain.FLAG,
        "pfd_given": Plain.FLAG,
        "main_beam_gain": Kind.GAIN,
        "bandwidth": Kind.FREQUENCY,
    }
)
def interfering_emission(context: AnyContext, receiver: Receiver, widest_emission: Quantity) -> Facts:
    """Find whether the emission reaches into the receiver's band, and what the case says of it."""
    interferer: Interferer = context.case.interferer
    emission = _emission(context, receiver)
    if emission and interferer.bandwidth and not interferer.rejection and offered_guard_band(context):
        context.assume(say("The guard band moves the emission to {band}.", band=emission))
    if receiver.frequency and emission and not emission.contains(receiver.frequency.value):
        context.assume(say("The receiver may be tuned anywhere in {band}.", band=receiver.band))
    if emission and not _shared(emission, receiver.band):
        _note_out_of_band(context, emission, receiver.band, widest_emission)
    return {
        "emission_overlaps": _shared(emission, receiver.band) is not None,
        "frequency_given": emission is not None,
        "bandwidth_given": bool(interferer.bandwidth),
        "rejection_given": bool(interferer.rejection),
        "guard_band_offered": bool(offered_guard_band(context)),
        "pfd_given": interferer.gives_pfd,
        "main_beam_gain": receiver.gain,
        "bandwidth": interferer.bandwidth or lacking("interferer.bandwidth"),
    }


def _note_out_of_band(context: AnyContext, emission: Band, band: Band, widest_emission: Quantity) -> None:
    """Note what keeps an emission out of the band: a width that is not stated, or a refinement."""
    if not (context.case.interferer.bandwidth or context.case.interferer.rejection):
        if Band.around(emission.centre, emission.centre * widest_emission.value / 100).overlaps(band):
            why = say("The emission is centred outside {band}, but may be wide enough to reach into it.", band=band)
            context.unstated("interferer.bandwidth", why, setting("interferer.frequency", None))
    elif context.applied:
        context.claim("moved-out-of-band", partial(_as_first_tuned, context.filed.interferer), band=band)


def working_frequency(context: AnyContext, receiver: Receiver) -> float:
    """Return the lower of the two frequencies, since a longer wave is received more strongly."""
    if stated := [
        found for found in (context.case.interferer.frequency_toward(receiver.band), receiver.frequency) if found
    ]:
        return float(min(quantity.value for quantity in stated))
    lowest = frequency(receiver.band.low)
    context.default("receiver.frequency", "interferer.frequency", frequency=lowest)
    return lowest.value


def _receive_gain(context: AnyContext, receiver: Receiver) -> Quantity:
    interferer: Interferer = context.case.interferer
    if interferer.receive_gain:
        return interferer.receive_gain
    if isinstance(receiver.gain, Unknown):
        raise MissingInput(*receiver.gain.missing)
    context.default("interferer.receive_gain", gain=receiver.gain)
    return receiver.gain


def _power(value: float, like: Quantity) -> Quantity:
    """Return a power, or a density in the same reference bandwidth as `like`."""
    if hertz := like.reference_bandwidth:
        return Quantity(Kind.DENSITY, value, per_bandwidth(Kind.DENSITY, hertz))
    return Quantity.of(value, "dBW")


def _add(context: AnyContext, item: Message, change_db: float) -> float:
    context.budget(item, Quantity.of(change_db, "dB"))
    return change_db


def _over_the_path(context: AnyContext, receiver: Receiver, title: Message, link: LinkBudget, path: str) -> Quantity:
    emitted = link.eirp or link.power
    needed = {"eirp": emitted, "distance": link.distance, **({"gain": link.gain} if link.power else {})}
    missing = [f"{path}.{key}" for key, value in needed.items() if value is None]
    try:
        gain = _receive_gain(context, receiver)
    except MissingInput as also:
        raise MissingInput(*missing, *also.unknown.missing) from None
    if missing or not (emitted and link.distance):
        raise MissingInput(*missing)
    eirp = _power(emitted.value + (link.gain.value if link.gain else 0.0), emitted)
    context.budget(say("{level}: e.i.r.p. toward the receiver", level=title), eirp)
    loss = max(0.0, free_space_loss(link.distance.value, working_frequency(context, receiver)))
    level = eirp.value + _add(context, say("Free-space loss over {distance}", distance=link.distance), -loss)
    if link.losses:
        level += _add(context, say("Other losses"), -link.losses.value)
    else:
        context.default("interferer.level.losses", f"{path}.losses")
    context.budget(say("Receiving antenna gain"), gain)
    return _power(level + gain.value, emitted)


def _filtered_band(context: AnyContext, receiver: Receiver, level: Quantity) -> Band:
    """Return where a filter must hold. A density of unknown width may fill the receiver's band."""
    emission = _emission(context, receiver)
    if emission is None or (level.reference_bandwidth and not context.case.interferer.bandwidth):
        return receiver.band
    return _shared(emission, receiver.band) or emission


def _passband_loss(loss: Filter, band: Band) -> float:
    """Return the least that a filter takes anywhere in the receiver's band, as far as it is known there."""
    if isinstance(loss, Quantity):
        return loss.value
    curve = Curve.through((point.frequency.value, point.attenuation.value) for point in loss)
    known = _shared(Band(curve.frequencies[0], curve.frequencies[-1]), band)
    return min(curve.within(known.low, known.high).levels) if known else 0.0


def _offered_losses(context: AnyContext, receiver: Receiver, band: Band) -> Iterator[tuple[Message, Curve]]:
    """Return the losses on offer. A filter helps only where it can tell the interference from the wanted signal."""
    interferer: Interferer = context.case.interferer
    centre = _centre(context, receiver)
    may_be_carrier = (centre is None or receiver.band.contains(centre)) and not getattr(interferer, "spurious", False)
    for offer in context.offers_of("filter", "isolation"):
        name, path = say("Filter: {title}", title=offer.title), f"{place_of(context, offer)}.filter"
        if offer.filter is not None:
            curve, borne = loss_curve(offer.filter, band, path), bearer_of(offer, interferer.name, [receiver.name])
            if borne.receives and band.overlaps(receiver.band):
                yield name, receiver_filter(context, name, curve, _passband_loss(offer.filter, receiver.band), path)
            elif may_be_carrier and centre is not None and offer.borne_by and not borne.receives:
                says = say(
                    "“{title}”: a filter at the transmitter passes its own signal, so it earns nothing.",
                    title=offer.title,
                ).with_id("loss-earns-nothing")
                context.warn(says)
            else:
                if may_be_carrier:
                    context.claim("filter-on-tune", setting(path, None), filter=name)
                yield name, curve
        if offer.isolation is not None:
            yield say("Isolation: {title}", title=offer.title), loss_curve(offer.isolation, band, path)


def at_input(
    context: AnyContext, receiver: Receiver, title: Message, stated: Quantity | LinkBudget, key: str
) -> Quantity:
    """Return the total power or the density, less the filters and isolation in force, and write the link budget."""
    if isinstance(stated, LinkBudget):
        level = _over_the_path(context, receiver, title, stated, f"interferer.{key}")
    else:
        context.budget(say("{level}, as stated", level=title), stated)
        level = _power(stated.value, stated)
        if stated.kind in PFD_KINDS:
            gain = _receive_gain(context, receiver)
            area = effective_area(gain.value, working_frequency(context, receiver))
            item = say("Effective area of an antenna of {gain}, relative to 1 m²", gain=gain)
            level = _power(stated.value + _add(context, item, area), stated)
    losses = _offered_losses(context, receiver, _filtered_band(context, receiver, level))
    return _power(level.value + sum(_add(context, item, -min(curve.levels)) for item, curve in losses), level)


def _total(context: AnyContext, level: Quantity, width: Quantity | None) -> float | None:
    """Return the total power in dBW, or None for a density of unknown extent."""
    if not (reference := level.reference_bandwidth):
        return level.value
    if width and width.value < reference:
        says = say(
            "The level is stated in {reference}, which is wider than the emission, so it is the whole power.",
            reference=frequency(reference),
        )
        context.assume(says)
    return level.value + decibels(max(width.value, reference)) if width else None


def _width_in_reach(context: AnyContext, receiver: Receiver, width: Quantity) -> float:
    """Return the width that the receiver takes: of an emission centred in its band, all; of any other, the overlap."""
    centre = _centre(context, receiver)
    if centre is None or receiver.band.contains(centre):
        return width.value
    # Where the rules assess an emission that misses the band, it counts as if it were on tune.
    shared = _shared(_emission(context, receiver), receiver.band)
    return shared.width if shared else width.value


def _power_within(context: AnyContext, receiver: Receiver, level: Quantity, window: float) -> float:
    interferer: Interferer = context.case.interferer
    total, width = _total(context, level, interferer.bandwidth), interferer.bandwidth
    if total is None:
        if interferer.rejection:
            why = say("A rejection applies to the total power, which a density gives only with its bandwidth.")
            raise MissingInput("interferer.bandwidth", why=why)
        if window != level.reference_bandwidth:
            # Into a narrower bandwidth, a flat density brings less than a narrow signal would.
            key = "interferer.level" if window < window_of(level) else "interferer.bandwidth"
            context.default(key, "interferer.bandwidth", window=frequency(window))
            if window < window_of(level) and not context.claim("flat-density", window=frequency(window)):
                return level.value + decibels(window_of(level))
        return level.value + decibels(window)
    if interferer.rejection:
        return total - interferer.rejection.value
    if not width:
        context.default("interferer.bandwidth", window=frequency(window))
        return total
    return total + decibels(min(window, _width_in_reach(context, receiver, width)) / width.value)


def window_of(density: Quantity) -> float:
    """Return a level's reference bandwidth, in Hz."""
    assert density.reference_bandwidth
    return density.reference_bandwidth


def in_bandwidth(context: AnyContext, receiver: Receiver, title: Message, level: Quantity, window: float) -> Quantity:
    """Return the most power that any `window` Hz of the receiver's band takes from a level at its input."""
    power = _power_within(context, receiver, level, window)
    if abs(change := power - level.to(level.unit)) > 1e-9:
        rejected = context.case.interferer.rejection
        _add(context, say("Rejection") if rejected else say("Conversion to {window}", window=frequency(window)), change)
    received = Quantity.of(power, per_bandwidth(Kind.DENSITY, window))
    context.budget(say("{level} at the receiver, in {window}", level=title, window=frequency(window)), received)
    return received
