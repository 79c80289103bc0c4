"""From an interferer as stated to its power in a bandwidth at the receiver's input."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from bandwalk.core.facts import MissingInput, Plain, Unknown, lacking
from bandwalk.core.procedure import Facts, calculation
from bandwalk.core.study import Study
from bandwalk.messages import Message, say
from bandwalk.procedures.interferer import PFD_KINDS, Interferer, LinkBudget
from bandwalk.procedures.mitigation import offered_guard_band, offered_losses
from bandwalk.quantities import Band, Kind, Quantity, frequency, per_bandwidth
from bandwalk.radio.link import decibels, effective_area, free_space_loss

# Stands for an emission of unknown width, where a band is needed.
_LINE_HZ = 1.0


@dataclass(frozen=True)
class Receiver:
    """It may be tuned anywhere in `band`. `gain` is that of its main beam."""

    band: Band
    gain: Quantity | Unknown
    frequency: Quantity | None = None


def _emission(study: Study[Any], receiver: Receiver) -> Band | None:
    """Where the interferer transmits, after any guard band has moved it away from the middle of the receiver's band."""
    interferer: Interferer = study.case.interferer
    if not interferer.frequency:
        return None
    centre, half = interferer.frequency.value, _LINE_HZ / 2
    if interferer.bandwidth:
        half = interferer.bandwidth.value / 2
        centre += offered_guard_band(study) * (1 if centre >= receiver.band.centre else -1)
    return Band(centre - half, centre + half)


def _shared(emission: Band | None, band: Band) -> Band | None:
    if emission is None:
        return band
    low, high = max(emission.low, band.low), min(emission.high, band.high)
    return Band(low, high) if low < high else None


@calculation(
    gives={
        "emission_overlaps": Plain.FLAG,
        "frequency_given": Plain.FLAG,
        "bandwidth_given": Plain.FLAG,
        "rejection_given": Plain.FLAG,
        "guard_band_offered": Plain.FLAG,
        "pfd_given": Plain.FLAG,
        "bandwidth": Kind.FREQUENCY,
    }
)
def interfering_emission(study: Study[Any], receiver: Receiver) -> Facts:
    """Whether the emission reaches into the receiver's band, and what the case says of it."""
    interferer: Interferer = study.case.interferer
    emission = _emission(study, receiver)
    if emission and interferer.bandwidth and not interferer.rejection and offered_guard_band(study):
        says = say("The guard band moves the emission to {band}, and only its overlap counts.", band=emission)
        study.assume(says)
    return {
        "emission_overlaps": _shared(emission, receiver.band) is not None,
        "frequency_given": bool(interferer.frequency),
        "bandwidth_given": bool(interferer.bandwidth),
        "rejection_given": bool(interferer.rejection),
        "guard_band_offered": bool(offered_guard_band(study)),
        "pfd_given": interferer.gives_pfd,
        "bandwidth": interferer.bandwidth or lacking("interferer.bandwidth"),
    }


def working_frequency(study: Study[Any], receiver: Receiver) -> float:
    if stated := receiver.frequency or study.case.interferer.frequency:
        return float(stated.value)
    lowest = frequency(receiver.band.low)
    says = say("The wavelength is that of {frequency}, the edge of the band that receives most.", frequency=lowest)
    study.assume(says, "interferer.frequency")
    return lowest.value


def _receive_gain(study: Study[Any], receiver: Receiver) -> Quantity:
    interferer: Interferer = study.case.interferer
    if interferer.receive_gain:
        return interferer.receive_gain
    if isinstance(receiver.gain, Unknown):
        raise MissingInput(*receiver.gain.missing)
    says = say("The interferer is in the receiving antenna's main beam, of {gain}.", gain=receiver.gain)
    study.assume(says, "interferer.receive_gain")
    return receiver.gain


def _power(value: float, like: Quantity) -> Quantity:
    """A power, or a density in the same reference bandwidth as `like`."""
    if hertz := like.reference_bandwidth:
        return Quantity(Kind.DENSITY, value, per_bandwidth(Kind.DENSITY, hertz))
    return Quantity.of(value, "dBW")


def _add(study: Study[Any], item: Message, change_db: float) -> float:
    study.budget(item, Quantity.of(change_db, "dB"))
    return change_db


def _over_the_path(study: Study[Any], receiver: Receiver, title: Message, link: LinkBudget, path: str) -> Quantity:
    emitted = link.eirp or link.power
    needed = {"eirp": emitted, "distance": link.distance, **({"gain": link.gain} if link.power else {})}
    missing = [f"{path}.{key}" for key, value in needed.items() if value is None]
    try:
        gain = _receive_gain(study, receiver)
    except MissingInput as also:
        raise MissingInput(*missing, *also.unknown.missing) from None
    if missing or not (emitted and link.distance):
        raise MissingInput(*missing)
    eirp = _power(emitted.value + (link.gain.value if link.gain else 0.0), emitted)
    study.budget(say("{level}: e.i.r.p. toward the receiver", level=title), eirp)
    loss = max(0.0, free_space_loss(link.distance.value, working_frequency(study, receiver)))
    level = eirp.value + _add(study, say("Free-space loss over {distance}", distance=link.distance), -loss)
    if link.losses:
        level += _add(study, say("Other losses"), -link.losses.value)
    else:
        study.assume(say("The path has no loss but that of free space."), f"{path}.losses")
    study.budget(say("Receiving antenna gain"), gain)
    return _power(level + gain.value, emitted)


def at_input(
    study: Study[Any], receiver: Receiver, title: Message, stated: Quantity | LinkBudget, key: str
) -> Quantity:
    """The interferer's total power or its density, less the filters and isolation in force. Writes the link budget."""
    if isinstance(stated, LinkBudget):
        level = _over_the_path(study, receiver, title, stated, f"interferer.{key}")
    else:
        study.budget(say("{level}, as stated", level=title), stated)
        level = _power(stated.value, stated)
        if stated.kind in PFD_KINDS:
            gain = _receive_gain(study, receiver)
            area = effective_area(gain.value, working_frequency(study, receiver))
            item = say("Effective area of an antenna of {gain}, relative to 1 m²", gain=gain)
            level = _power(stated.value + _add(study, item, area), stated)
    emission = _emission(study, receiver)
    losses = offered_losses(study, _shared(emission, receiver.band) or emission or receiver.band)
    return _power(level.value + sum(_add(study, item, -min(curve.levels)) for item, curve in losses), level)


def _total(study: Study[Any], level: Quantity, width: Quantity | None) -> float | None:
    """In dBW. None for a density of unknown extent."""
    if not (reference := level.reference_bandwidth):
        return level.value
    if width and width.value < reference:
        says = say(
            "The level is stated in {reference}, which is wider than the emission, so it is the whole power.",
            reference=frequency(reference),
        )
        study.assume(says)
    return level.value + decibels(max(width.value, reference)) if width else None


def _power_within(study: Study[Any], receiver: Receiver, level: Quantity, window: float) -> float:
    interferer: Interferer = study.case.interferer
    total, width = _total(study, level, interferer.bandwidth), interferer.bandwidth
    if total is None:
        if interferer.rejection:
            why = say("A rejection applies to the total power, which a density gives only with its bandwidth.")
            raise MissingInput("interferer.bandwidth", why=why)
        if window != level.reference_bandwidth:
            says = say("The interferer's density is flat, and fills {window}.", window=frequency(window))
            study.assume(says, "interferer.bandwidth")
        return level.value + decibels(window)
    if interferer.rejection:
        return total - interferer.rejection.value
    if not width:
        says = say("All of the interferer's power falls within {window}.", window=frequency(window))
        study.assume(says, "interferer.bandwidth")
        return total
    # Where the rules assess an emission that misses the band, it counts as if it were on tune.
    shared = _shared(_emission(study, receiver), receiver.band) if interferer.frequency else None
    return total + decibels(min(window, width.value, shared.width if shared else window) / width.value)


def in_bandwidth(study: Study[Any], receiver: Receiver, title: Message, level: Quantity, window: float) -> Quantity:
    """The most power that any `window` Hz of the receiver's band takes from a level at its input."""
    power = _power_within(study, receiver, level, window)
    if abs(change := power - level.to(level.unit)) > 1e-9:
        rejected = study.case.interferer.rejection
        _add(study, say("Rejection") if rejected else say("Conversion to {window}", window=frequency(window)), change)
    received = Quantity.of(power, per_bandwidth(Kind.DENSITY, window))
    study.budget(say("{level} at the receiver, in {window}", level=title, window=frequency(window)), received)
    return received
